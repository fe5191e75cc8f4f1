import pytest

import lfwidgets as lf
from tests.views import said_by, view_of


def age_box(stock):
    side = view_of(stock, "species", whole=False).side
    return next(item for item in side if getattr(item, "key", "") == "m_max_age")


def test_the_greatest_age_gives_m_and_a_verdict_until_it_is_taken_back():
    stock = lf.Stock.example()
    by_growth = stock["m"].value
    assert stock["advice"].verdict == "cannot tell"
    assert [one.page for one in view_of(stock, "advice", whole=False).notices] == ["species"]

    age_box(stock).change(6)
    assert stock["m"].value == pytest.approx(5.4 / 6)  # Hamel and Cope (2022).
    assert stock["advice"].verdict == "fished too hard" and not view_of(stock, "advice", whole=False).notices
    age_box(stock).change(None)
    assert stock["m"].value == by_growth
    stock.undo()
    assert (age_box(stock).value, stock["m_estimator"]) == (6, "hamel_cope_age")


@pytest.mark.parametrize("own", [{"m_typed": 0.7}, {"m_estimator": "then_growth"}])
def test_it_does_not_replace_an_m_that_the_user_chose(own):
    stock = lf.Stock.example()
    stock.choose(**own)
    chosen = stock["m"].value
    age_box(stock).change(6)
    assert "not in use" in said_by(view_of(stock, "species", whole=False))
    assert stock["m"].value == chosen
    age_box(stock).change(None)
    assert stock["m"].value == chosen


def test_the_oldest_fish_of_the_samples_is_not_offered_but_checks_the_age():
    stock = lf.Stock.example("picarel")
    assert age_box(stock).value is None
    for age, too_low in ((stock["m_max_age"], False), (1, True)):
        age_box(stock).change(age)
        assert ("have older fish" in said_by(view_of(stock, "species", whole=False))) == too_low
