"""The verdict on a curve that was published, typed, or fitted by some other method."""

import math
from collections.abc import Sequence

import numpy as np

from lfwidgets.data import Growth, Unit
from lfwidgets.data.results import number
from lfwidgets.methods.growth.evidence.doubt import Doubt
from lfwidgets.methods.growth.evidence.result import AGE_SOME_FISH, GrowthEvidence, Level, worst
from lfwidgets.methods.growth.prior import Published, growth_prior

_BORROWED_ERRORS = {"reach": 0.25, "pace": 0.25}  # Between stocks of one species.
_CLOSE = 0.2  # In ln pace and ln reach: a curve this near the evidence shares its verdict.
_UNHEARD_OF = 8  # Times the K of the rule for all fish, or that fraction of it.
_BORROWED = "The curve is taken to be from another study. Stocks of one species often differ by a quarter in growth."


def published_growth(studies: Sequence[Published], unit: Unit) -> GrowthEvidence:
    """The curve of the studies' mean ln L∞ and mean φ′, as doubtful as they differ."""
    prior = growth_prior(1, unit, studies)
    linf = prior.linf or 1.0
    a, b = prior.linf_sd**2, prior.k_sd**2
    doubt = Doubt.of_logs(linf, linf / 2, np.array([[a, -2 * a], [-2 * a, 4 * a + b]]))
    if doubt.pace_sd > 0.5:
        reason = "The published studies differ widely. Check their units, and keep those nearest to this stock."
        return GrowthEvidence(Growth(linf, prior.k_at(linf)), doubt, "weak", (reason,), (AGE_SOME_FISH,), None)
    return GrowthEvidence(Growth(linf, prior.k_at(linf)), doubt, "fair", (_BORROWED,), (AGE_SOME_FISH,), None)


def unchecked(growth: Growth, *, borrowed: bool) -> GrowthEvidence:
    """A curve with nothing in the data to check it by. One that is `borrowed` comes from another study."""
    doubt = Doubt(growth.linf / 2, np.zeros((2, 2)))
    if borrowed:
        return GrowthEvidence(growth, doubt.widened(**_BORROWED_ERRORS), "fair", (_BORROWED,), (AGE_SOME_FISH,), None)
    reason = "No mode is seen to grow from one date to the next, so nothing checks the ages that this curve gives them."
    doubt = doubt.widened(reach=0.2, pace=0.4, unseen=0.55)
    return GrowthEvidence(growth, doubt, "weak", (reason,), (AGE_SOME_FISH,), None)


def _pace(growth: Growth, pivot: float) -> float:
    return max(growth.k * (growth.linf - pivot), 1e-9)


def allows(evidence: GrowthEvidence, growth: Growth, slack: float = 1.0) -> bool:
    """Whether the curve's pace is in the evidence's 95% interval, or beyond it by no more than this factor."""
    pivot = evidence.doubt.pivot
    slowest, fastest = np.quantile(evidence.draws.pace(pivot), [0.025, 0.975])
    return bool(slowest / slack <= _pace(growth, pivot) <= fastest * slack)


def against(growth: Growth, evidence: GrowthEvidence, name: str) -> GrowthEvidence:
    """Judge a curve by the best evidence, which `name` puts in words. Its intervals cover both."""
    best, pivot = evidence.growth, evidence.doubt.pivot
    pace, best_pace = _pace(growth, pivot), _pace(best, pivot)
    found = f"{name} (L∞ {number(best.linf)}, K {number(best.k, 2)})"
    level: Level = "weak"
    if not allows(evidence, growth):
        reason = f"On this curve fish grow much {'faster' if pace > best_pace else 'slower'} than by {found}."
    elif not (evidence.linf.low or 0) / 1.1 <= growth.linf <= 1.1 * (evidence.linf.high or math.inf):
        reason = f"This L∞ is far {'above' if growth.linf > best.linf else 'below'} that by {found}."
    else:
        gaps = np.log([pace / best_pace, (growth.linf - pivot) / (best.linf - pivot)])
        level = evidence.level if np.abs(gaps).max() < _CLOSE else worst(evidence.level, "fair")
        reason = f"This curve is {'close to' if np.abs(gaps).max() < _CLOSE else 'within the range of'} {found}."
    reasons = (reason, *evidence.reasons)
    return GrowthEvidence(
        growth, evidence.doubt, level, reasons, evidence.collect, evidence, without_cohorts=evidence.without_cohorts
    )


def implausible(growth: Growth, large: float | None, unit: Unit) -> str:
    """Why no fish like these could grow so, or nothing. `large` is the length of the samples' large fish."""
    if large is not None and not 0.7 * large <= growth.linf <= 3 * large:
        return (
            f"L∞ ({number(growth.linf)} {unit}) does not suit fish that reach about {number(large)} {unit}. "
            "Check its unit, and which length was measured."
        )
    ratio = growth.k / growth_prior(growth.linf, unit).k_at(growth.linf)
    if not 1 / _UNHEARD_OF < ratio < 2 * _UNHEARD_OF:
        return f"K ({number(growth.k, 2)}) is far {'above' if ratio > 1 else 'below'} that of most fish of this size."
    return ""
