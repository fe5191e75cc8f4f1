import numpy as np
import pytest

from lfwidgets import Stock
from lfwidgets.view.chart import Points
from tests.mortality_cases import steady_stock
from tests.views import press, said_by, values_of, view_of

WEIGHTS = {"weight_a": 0.01, "weight_b": 3}


def screen(stock, page, tab=""):
    return view_of(stock, page, tab=tab, whole=False)


def clickable(view):
    return next(layer for layer in view.charts[0].layers if isinstance(layer, Points) and layer.on_click)


def side_table(view):
    table = next(item for item in view.side if hasattr(item, "rows"))
    return {row[0]: row[1:] for row in table.rows}


@pytest.mark.parametrize(
    ("choices", "sentence", "gone"),
    [
        ({"catch_curve_classes": [20.5, 21.5]}, "Pick at least 3 points; 2 are picked.", "Z"),
        ({"catch_curve_classes": [(8, 12)]}, "does not fall", "Z"),
        ({"m_typed": 2}, "M (2.0) is above Z", "E"),
        ({"m_estimator": "pauly"}, "Pauly 1980 needs the mean water temperature.", "M"),
        ({"m_estimator": "typed"}, "Type a value of M", "F"),
    ],
)
def test_a_dead_end_is_a_sentence_and_the_points_can_still_be_picked(choices, sentence, gone):
    stock = steady_stock(**choices)
    view = screen(stock, "catch_curve")
    assert sentence in said_by(view) and gone not in values_of(view)
    assert len(clickable(view).x) > 30
    assert sentence in said_by(view_of(stock, "yield_per_recruit"))


def test_linf_below_many_fish_is_a_caution_beside_z():
    stock = steady_stock()
    stock.choose(linf=32)
    view = screen(stock, "catch_curve")
    assert "is below the largest fish" in said_by(view) and "Z" in values_of(view)


def test_a_click_takes_a_point_out_of_the_ogive():
    stock = steady_stock()
    before = stock["selection_fit"].classes
    points = clickable(screen(stock, "catch_curve", "Selection"))
    points.on_click(list(points.x).index(before[2]))
    assert stock["selection_fit"].classes == before[:2] + before[3:]
    assert values_of(screen(stock, "catch_curve", "Selection"))["L50"].value == pytest.approx(15, abs=0.2)


def test_the_catch_curve_says_when_its_z_is_not_the_one_in_use():
    stock = steady_stock(z_typed=3)
    view = screen(stock, "catch_curve")
    assert "Z comes from “Typed value”" in said_by(view)
    press(view, "Use this Z")
    assert stock["z"].value == pytest.approx(1.2, rel=0.02)


def test_a_click_on_an_estimator_moves_f_and_e():
    stock = steady_stock(m_max_age=10, z_typed=1)
    points = clickable(screen(stock, "natural_mortality"))
    points.on_click(next(i for i, tip in enumerate(points.tips) if tip.startswith("Hoenig 1983, all")))
    assert values_of(screen(stock, "natural_mortality"))["E"].value == pytest.approx(1 - 0.4399, abs=1e-4)


def test_a_click_on_the_histogram_sets_the_cut_off_of_the_mean_length():
    stock = steady_stock()
    screen(stock, "total_mortality", "Mean length").charts[0].on_click(24.3, 0)
    assert values_of(screen(stock, "total_mortality", "Mean length"))["L′"] == 24


def test_a_click_on_a_year_uses_it_and_a_second_pools_again():
    stock = Stock.example("prawn")
    for year in (2024, 0):
        clickable(screen(stock, "total_mortality", "By year")).on_click(1)
        assert stock["mortality_year"] == year


def test_unaged_fish_are_offered_the_picarel_and_still_give_lc():
    view = view_of(steady_stock(), "by_age")
    assert [notice.example for notice in view.notices if notice.kind == "reason"] == ["picarel"]
    assert values_of(view)["Lc from the mean length"] == pytest.approx(15, abs=0.5)


@pytest.mark.parametrize("axis", ["e", "f"])
def test_the_yield_page_shows_the_lobsters_reference_points(axis):
    stock = steady_stock(m_typed=0.3 * 0.26 / 0.21, z_typed=1.5 * 0.26 / 0.21, lc_typed=22, yield_axis=axis)
    view = screen(stock, "yield_per_recruit")
    rows = side_table(view)
    assert [rows[name][0] for name in ("Emax", "E0.1", "E0.5")] == pytest.approx([0.6253, 0.5724, 0.3466], abs=5e-5)
    today = next(layer for layer in view.charts[0].layers if layer.label == "Today")
    assert (today.x[0], today.y[0]) == pytest.approx((stock[axis].value, 0.0571), abs=5e-5)
    assert "probably above Emax" in said_by(view)


def test_the_curves_stay_when_m_is_above_z():
    stock = steady_stock(z_typed=0.3, m_typed=0.45)
    view = screen(stock, "yield_per_recruit")
    assert list(side_table(view)) == ["E0.5", "E0.1", "Emax"] and "is above Z" in said_by(view)
    view = screen(stock, "yield_per_recruit", "What if")
    assert list(values_of(view)) == ["What-if Y′/R", "What-if B′/R"] and "is above Z" in said_by(view)


def test_a_what_if_leaves_the_estimates_alone():
    stock = steady_stock(z_typed=1.2, m_typed=0.3)
    before = stock.summary()
    screen(stock, "yield_per_recruit", "What if").charts[0].on_click(0.5, 25)
    view = screen(stock, "yield_per_recruit", "What if")
    assert values_of(view)["Fishing effort"] == "−66.7"
    assert stock.summary().equals(before)
    press(view, "Back to today")
    assert values_of(screen(stock, "yield_per_recruit", "What if"))["Yield"] == "+0.0"


@pytest.mark.parametrize(
    ("page", "choices", "sentence"),
    [
        ("yield_per_recruit", {"lc_typed": 60}, "Lc (60.0 cm) must be below L∞ (50.0 cm)."),
        ("yield_per_recruit", {"what_if_lc": 60}, "The what-if Lc (60.0 cm) must be below"),
        ("yield_per_recruit", {"lc_typed": 45}, "no Emax"),
        ("by_age", {"lr": 60}, "Lr (60.0 cm) must be below L∞"),
        ("absolute_yield", {"lr": 60}, "Lr (60.0 cm) must be below L∞"),
        ("absolute_yield", {}, "This needs W∞"),
        ("absolute_yield", {"w_inf": 900, "cost": 1}, "needs a price and a cost"),
        ("absolute_yield", {"w_inf": 900, "price": 1, "cost": 1e6}, "does not pay"),
        ("cohort_analysis", {}, "until you type the landed weight"),
        ("cohort_analysis", {"landed_tonnes": 5}, "needs a and b"),
        ("cohort_analysis", {"plus_group_from": 0}, "Move it right"),
        ("thompson_bell", {}, "needs a and b"),
        ("thompson_bell", {"weight_a": 1e-5, "weight_b": 3}, "Check that a is for lengths in cm"),
    ],
)
def test_what_is_missing_or_meaningless_is_said(page, choices, sentence):
    assert sentence in said_by(view_of(steady_stock(**choices), page))


def test_thompson_bell_gives_back_the_landings_at_todays_effort():
    stock = steady_stock(landed_tonnes=200, price=3, **WEIGHTS)
    shown = values_of(screen(stock, "thompson_bell"))
    assert (shown["Yield"], shown["Value"]) == pytest.approx((200, 600_000), rel=0.02)
    stock.choose(effort_factor=0)
    assert values_of(screen(stock, "thompson_bell"))["Change in yield"] == "−100.0"


def test_the_cohort_analysis_finds_the_f_of_the_fully_caught_fish():
    stock = steady_stock(m_typed=0.4)
    f = screen(stock, "cohort_analysis").charts[1].layers[0]
    assert np.interp([25, 35], f.x, f.y) == pytest.approx(0.8, rel=0.02)


def test_groups_and_yield_that_rest_on_suggestions_say_so():
    stock = Stock(Stock.example("lobster").data)
    stock.choose(z_typed=1.0, m_typed=0.4)
    assert "Females: L∞, K, Z, M, F, E, Lc; " in said_by(view_of(stock, "catch_curve"))
    assert "All: L∞, K, Lc." in said_by(view_of(stock, "catch_curve"))
    assert "nobody has checked: Yield per recruit" in said_by(view_of(stock, "status"))
