import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats

from lfwidgets.data import Estimate
from lfwidgets.methods.advice.verdict import in_ten, judge, sentence

WORDS = ("large enough", "too small", "near the target")


@pytest.mark.parametrize(
    ("estimate", "said"),
    [
        (Estimate(0.98, 0.975, 0.985), "near the target"),
        (Estimate(0.98), "near the target"),
        (Estimate(0.98, 0.4, 2.4), "cannot tell"),
        (Estimate(0.5, 0.4, 0.6), "very likely too small"),
        (Estimate(0.7, 0.3, 1.6), "probably too small"),
        (Estimate(1.5, 0.6, 3.7), "probably large enough"),
        (Estimate(3.0), "perhaps large enough"),
        (Estimate(0.3, -0.2, 0.8), "very likely too small"),
        (Estimate(0.3, 0.1, np.inf), "cannot tell"),
        (Estimate(np.nan), "cannot tell"),
    ],
)
def test_the_words_follow_the_probability_and_not_the_side(estimate, said):
    assert judge(estimate).phrase(*WORDS) == said


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.floats(0.1, 10), st.floats(0.02, 1.5), st.floats(0.01, 100))
def test_an_interval_and_its_draws_give_the_chance_of_the_distribution(median, spread, reference):
    truth = stats.lognorm(spread, scale=median * reference)
    estimate = Estimate(*truth.ppf([0.5, 0.025, 0.975]))
    draws = truth.ppf((np.arange(2000) + 0.5) / 2000)
    assert judge(estimate, reference).chance_above == pytest.approx(truth.sf(reference), abs=1e-5)
    assert judge(draws, reference).chance_above == pytest.approx(truth.sf(reference), abs=1e-3)


def test_a_verdict_reads_as_a_sentence():
    assert sentence(judge(Estimate(3, 2, 4)).clause("F", "M", "was")) == "F was very likely above M."
    assert (
        sentence(judge(Estimate(1, 0.2, 5)).clause("F", "M")) == "These data cannot tell whether F is above or below M."
    )


def test_a_chance_is_never_said_to_be_certain():
    assert [in_ten(p) for p in (0, 0.05, 0.33, 0.68, 0.72, 0.94, 1)] == [
        "less than 1 in 10",
        "about 1 in 10",
        "just over 3 in 10",
        "just under 7 in 10",
        "about 7 in 10",
        "about 9 in 10",
        "more than 9 in 10",
    ]
