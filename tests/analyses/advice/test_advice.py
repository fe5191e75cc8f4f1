import io
import re

import openpyxl
import pytest

import lfwidgets as lf
from lfwidgets.examples.simulator import Truth, simulate
from lfwidgets.export.tables import workbook_bytes
from lfwidgets.stock import store_of
from tests.views import said_by, view_of

M = 1.0


def fished(f, *, months=12, **choices):
    truth = Truth(30, 0.7, M, f, l50=11, birth_sd=0.05)
    stock = lf.Stock(simulate(truth, months=months, steady_effort=True, class_width=1))
    stock.choose(**choices)
    return stock


@pytest.mark.parametrize(("f", "verdict"), [(0.2, "not fished too hard"), (3, "fished too hard")])
def test_a_clear_case_gets_the_true_verdict_and_every_page_says_the_same(f, verdict):
    stock = fished(f, m_typed=M, gear="trawl")
    advice = stock["advice"]
    assert (advice.verdict, advice.evidence) == (verdict, "good")
    assert advice.chance == (stock["chain"].draws["e"] > 0.5).mean()
    words = re.match("very likely|probably", advice.headline.lower())[0] + (" above" if f > M else " below")
    for said in (stock["rates"].verdict, said_by(view_of(stock, "catch_curve"))):
        assert f"{words} the 0.5 rule of thumb" in said
    for page in ("yield_per_recruit", "absolute_yield"):
        stock.choose(w_inf=300)
        assert re.search(f"(probably|very likely) {words.split()[-1]} [EF]", said_by(view_of(stock, page)))


def test_more_doubt_about_m_takes_the_verdict_away_and_asks_for_a_better_m():
    sure, unsure = (fished(2, m_typed=M, bootstrap_m_error=error)["advice"] for error in (0.1, 2))
    assert (sure.verdict, unsure.verdict) == ("fished too hard", "cannot tell")
    assert "greatest age" in " ".join(unsure.collect) and "greatest age" not in " ".join(sure.collect)


def test_an_unknown_gear_keeps_heavy_fishing_at_probable():
    known, unknown = (fished(5, m_typed=M, gear=gear)["advice"] for gear in ("trawl", "unknown"))
    assert known.chance == unknown.chance > 0.9
    assert known.headline.startswith("Very likely") and unknown.headline.startswith("Probably")


def test_m_far_above_z_is_a_fault_and_no_sign_of_light_fishing():
    stock = fished(3, m_typed=8 * M)
    assert stock["advice"].verdict == "cannot tell" and "fewer deaths" in stock["advice"].text
    assert all(not chart.reason for chart in view_of(stock, "yield_per_recruit").charts[:2])


def test_weak_growth_does_not_reassure_and_puts_ages_first():
    stock = fished(0.2, m_typed=M, linf=30, k=0.7)
    assert stock["advice"].verdict == "not fished too hard"
    stock.choose(linf=27, k=0.25, m_typed=0.25)
    assert stock["growth_trust"].level == "weak"
    assert stock["advice"].verdict == "cannot tell" and stock["advice"].collect[0].startswith("Age about 30 fish")
    assert "poorly known" in " ".join(stock["advice"].reasons)


def test_the_chance_of_m_above_z_is_told_only_where_it_matters():
    for stock, told in ((fished(0.2, m_typed=M), True), (fished(3, m_typed=M), False)):
        sheet = openpyxl.load_workbook(io.BytesIO(workbook_bytes(store_of(stock))))["Summary"]
        rows = {row[0]: row[1:4] for row in sheet.values}
        assert rows["E"] == pytest.approx((stock["e"].value, stock["e"].low, stock["e"].high))
        assert rows["Advice"][0].startswith(stock["advice"].headline)
        for said in (said_by(view_of(stock, "yield_per_recruit")), str([*sheet.values])):
            assert ("chance that M is above Z" in said) == told


def test_with_good_growth_m_a_little_above_z_is_a_stock_that_is_hardly_fished():
    stock = fished(0.05, m_typed=1.5 * M)
    assert stock["growth_trust"].level == "good" and 0.7 < stock["chain"].m_above_z < 0.9
    assert (stock["advice"].headline, stock["advice"].evidence) == ("Probably not fished too hard", "weak")


def test_an_age_no_greater_than_the_samples_hold_is_doubted_whoever_typed_it():
    stock = lf.Stock.example("picarel")
    oldest = stock["m_max_age"]
    for age, doubted in ((None, True), (oldest, True), (2 * oldest, False)):
        stock.choose(m_estimator="hamel_cope_age", m_max_age=age)
        assert ("oldest fish in a fished sample" in " ".join(stock["advice"].reasons)) == doubted


def test_a_published_study_does_not_let_lengths_without_cohorts_reassure():
    stock = lf.Stock(simulate(Truth(30, 0.7, M, 0.3, l50=11, birth_sd=0.5), steady_effort=True, class_width=1))
    stock.choose(m_typed=M, published_growth=[(30, 0.7, "cm", "A study")])
    assert stock["growth_trust"].level == "fair" and (stock["chain"].draws["e"] < 0.5).mean() > 0.7
    assert stock["advice"].verdict == "cannot tell" and "poorly known" in " ".join(stock["advice"].reasons)
