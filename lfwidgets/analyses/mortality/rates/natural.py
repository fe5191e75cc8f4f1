"""The M in use, the choice of its estimator, and what the estimators need."""

import math
from typing import Any

import numpy as np

from lfwidgets.analyses.biometrics.measurements import maturity_fit, weight_relation
from lfwidgets.analyses.data.samples import lengths, unit
from lfwidgets.analyses.growth.chosen import growth
from lfwidgets.analyses.growth.trust import growth_trust
from lfwidgets.analyses.mortality.ages import catch_at_age
from lfwidgets.analyses.mortality.rates.sources import RATE, TYPED, growth_is_suggested, source_choice, typed_value
from lfwidgets.data import Estimate, FloatArray, InputError
from lfwidgets.methods.growth.evidence.doubt import interval_of
from lfwidgets.methods.mortality.natural_mortality import (
    COMBINED,
    ESTIMATORS,
    NaturalMortality,
    combined_mortality,
    natural_mortality,
)
from lfwidgets.methods.uncertainty.chain import m_draws
from lfwidgets.stock import kinds
from lfwidgets.stock.case import Case
from lfwidgets.stock.nodes import Choice, Unavailable, result
from lfwidgets.stock.record import ALL

M_SOURCES = {key: estimator.name for key, estimator in ESTIMATORS.items()} | {
    COMBINED: "Several combined",
    TYPED: "Typed value",
}
_FROM_GROWTH, _FROM_AGE = "then_growth", "hamel_cope_age"
M_TYPED: Choice[float] = Choice("m_typed", "Typed M", RATE, unit="per year")


def _mean_of_the_fully_caught(case: Case) -> float:
    """From the commonest class up: the fish that Z is read from."""
    data = case[lengths]
    first = int(np.argmax(data.totals))
    return float(np.average(data.midpoints[first:], weights=data.totals[first:]))


M_LENGTH = Choice(
    "m_length", "Length of the fish, for M", kinds.number(1e-3, 1e5), suggest=_mean_of_the_fully_caught, unit="{length}"
)


def weight_for_m(case: Case) -> float:
    return float(case[weight_relation].weight(case[M_LENGTH], case[unit]))


def _oldest_age(case: Case) -> float:
    return float(case[catch_at_age].age[-1])


def _age_at_maturity(case: Case) -> float:
    age = float(case[growth].age_at(case[maturity_fit].l50.value))
    if not 0 < age < math.inf:
        raise Unavailable("The length at maturity has no age on this growth curve.")
    return age


M_ESTIMATOR = source_choice("m_estimator", "M comes from", M_SOURCES, M_TYPED, lambda case: _FROM_GROWTH)
TEMPERATURE = Choice("temperature", "Mean water temperature", kinds.number(above=0, high=40), unit="°C", shared=True)
SCHOOLING = Choice("schooling", "Schooling fish (Pauly's M × 0.8)", kinds.flag, default=False, shared=True)
MAX_AGE = Choice("m_max_age", "Maximum age, for M", kinds.number(0.01, 1000), suggest=_oldest_age, unit="years")
MATURITY_AGE = Choice(
    "m_maturity_age", "Age at maturity, for M", kinds.number(0.01, 1000), suggest=_age_at_maturity, unit="years"
)
M_INPUTS = {"temperature": TEMPERATURE, "max_age": MAX_AGE, "maturity_age": MATURITY_AGE, "length": M_LENGTH}


def with_max_age(case: Case, age: float | None) -> dict[Choice[Any], object]:
    """The choices that give or take back the maximum age. M follows it, unless the user has chosen another M."""
    if age is None:
        return {MAX_AGE: None} | ({M_ESTIMATOR: None} if case[M_ESTIMATOR] == _FROM_AGE else {})
    is_free = not case.is_made(M_ESTIMATOR) and case[M_ESTIMATOR] == _FROM_GROWTH
    return {MAX_AGE: age} | ({M_ESTIMATOR: _FROM_AGE} if is_free else {})


def _usual_parts(case: Case) -> tuple[str, ...]:
    """One formula for each thing that is known. A sample's oldest fish is no maximum age, so that must be typed."""
    known = {"pauly": case.is_made(TEMPERATURE), "hamel_cope_age": case.is_made(MAX_AGE)}
    return ("then_growth", "hamel_cope_k", *(key for key, is_known in known.items() if is_known))


M_PARTS = Choice(
    "m_combined", "Estimators of M to combine", kinds.several(kinds.one_of(ESTIMATORS)), suggest=_usual_parts
)


def estimate_m(case: Case, key: str) -> NaturalMortality:
    """M by one estimator or by the combination, reading only what that one needs."""
    if key == COMBINED:
        return combined_mortality([estimate_m(case, part) for part in dict.fromkeys(case[M_PARTS])])
    needs = ESTIMATORS[key].needs
    known: dict[str, Any] = {name: case.get(choice) for name, choice in M_INPUTS.items() if name in needs}
    if "k" in needs:
        known |= {"growth": case[growth], "unit": case[unit]}
    if "weight" in needs:
        known["weight"] = weight_for_m(case)
    return natural_mortality(key, schooling=key == "pauly" and case[SCHOOLING], **known)


def m_inputs(case: Case) -> list[Choice[Any]]:
    """The choices that the M in use rests on, beside growth."""
    keys = {TYPED: (), COMBINED: case[M_PARTS]}.get(case[M_ESTIMATOR], (case[M_ESTIMATOR],))
    needs = {"length" if name == "weight" else name for key in keys for name in ESTIMATORS[key].needs}
    return [choice for name, choice in M_INPUTS.items() if name in needs]


@result()
def m_estimates(case: Case) -> dict[str, NaturalMortality | str]:
    """M by every estimator, or what that one lacks."""
    found: dict[str, NaturalMortality | str] = {}
    for key in (*ESTIMATORS, COMBINED):
        try:
            found[key] = estimate_m(case, key)
        except InputError as error:
            found[key] = str(error)
    return found


@result(page="natural_mortality")
def own_m(case: Case) -> Estimate:
    return typed_value(case, M_TYPED, "M") if case[M_ESTIMATOR] == TYPED else estimate_m(case, case[M_ESTIMATOR]).m


def usual_m_error(case: Case) -> float:
    """A typed M is taken to be as good as one from the maximum age, which is the best of the formulas."""
    key = case[M_ESTIMATOR]
    return ESTIMATORS[_FROM_AGE].log_sd if key == TYPED else estimate_m(case, key).log_sd


M_ERROR = Choice("bootstrap_m_error", "SD of ln M", kinds.number(0, 2), suggest=usual_m_error)


def m_needs_growth(case: Case) -> bool:
    keys = {TYPED: (), COMBINED: case[M_PARTS]}.get(case[M_ESTIMATOR], (case[M_ESTIMATOR],))
    return any("k" in ESTIMATORS[key].needs for key in keys)


@result(page="natural_mortality")
def m_drawn(case: Case) -> FloatArray:
    """On the same draws of growth as Z: both scale with K, so E is better known than either."""
    if not m_needs_growth(case):
        return m_draws(case[own_m].value, case[M_ERROR])
    draws = case[growth_trust].draws
    return m_draws(estimate_m(case, case[M_ESTIMATOR]).at(draws.linf, draws.k), case[M_ERROR])


@result(page="natural_mortality")
def m(case: Case) -> Estimate:
    return interval_of(case[own_m].value, case[m_drawn])


def m_is_suggested(case: Case) -> bool:
    if case[M_ESTIMATOR] == TYPED:
        return False
    keys = case[M_PARTS] if case[M_ESTIMATOR] == COMBINED else (case[M_ESTIMATOR],)
    from_growth = any("k" in ESTIMATORS[key].needs for key in keys)
    whole = case.of_group(ALL)
    chosen = case.is_made(M_ESTIMATOR) or (whole.is_made(M_ESTIMATOR) and whole[M_ESTIMATOR] != TYPED)
    return not (chosen and case.is_made(*m_inputs(case))) or (from_growth and growth_is_suggested(case))
