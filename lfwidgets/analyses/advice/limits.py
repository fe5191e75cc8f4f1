"""Today's fishing against each of its limits. Every page words its verdict from these readings."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from lfwidgets.analyses.advice.pressure import (
    Pressure,
    growth_is_weak,
    length_weaknesses,
    m_is_from_fished_ages,
    pooled_pressure,
)
from lfwidgets.analyses.gear.dome import dome_doubt
from lfwidgets.analyses.growth.chosen import growth
from lfwidgets.analyses.growth.trust import growth_trust
from lfwidgets.analyses.mortality import rates
from lfwidgets.analyses.uncertainty.chain import chain
from lfwidgets.analyses.yields.absolute_yield import absolute_yield_curve
from lfwidgets.analyses.yields.yield_per_recruit import yield_curve
from lfwidgets.data import Estimate, FloatArray
from lfwidgets.methods.advice.per_recruit import Cohorts, Level
from lfwidgets.methods.advice.verdict import PROBABLY, VERY_LIKELY, in_ten
from lfwidgets.methods.mortality.exploitation import GULLAND_LIMIT
from lfwidgets.methods.status.comparison import Reading
from lfwidgets.stock.case import Case
from lfwidgets.stock.nodes import result

_OFTEN = 0.1  # A share of draws with M above Z that is worth telling.
# Z / M may be this many times too low. Where no cohorts show, heavy fishing passes for a small L∞, and so for a low Z.
_UNDERSTATED = 2
_IMPOSSIBLE = "M is probably above Z, so one of them is wrong"


def e_reading(case: Case, name: str, found: Pressure) -> Reading:
    own = None if found.recent else case.get(rates.e)
    reading = Reading(name, "fishing", "E", own or Estimate(found.e), GULLAND_LIMIT, "rule of thumb", found.period)
    return _with_doubt(case, reading, found, lambda one: one.draws["e"])


def level_reading(case: Case, name: str, found: Pressure, key: Level) -> Reading:
    """F as a multiple of the F at a level of the yield curve. Each draw has its own level, since M and L∞ move it."""
    curve, lc = case[growth], case[rates.lc].value
    if key == "f_01":
        level = case[absolute_yield_curve].f_01
    else:
        level = curve.k * float(case[yield_curve].cohort.f_over_k(getattr(case[yield_curve], key)))
    # The draws have knife-edge selection, so they are scaled to agree with the page's curve at the best estimates.
    best = curve.k * Cohorts.of(m=found.m / curve.k, z=found.z / curve.k, lc=lc / curve.linf).level(key)
    levels = found.cohorts(lc).level(key) * found.draws["k"] * level / best
    reading = Reading(
        name, "fishing", "F / its level", Estimate(max(found.z - found.m, 0) / level), 1, "", found.period
    )
    return _with_doubt(case, reading, found, lambda one: one.draws["f"] / levels)


def _with_doubt(case: Case, reading: Reading, found: Pressure, drawn: Callable[[Pressure], FloatArray]) -> Reading:
    dome, other_z = case[dome_doubt], []
    if case[m_is_from_fished_ages] or case[growth_is_weak] or found.doubts:
        other_z.append(_UNDERSTATED * found.z)
    if dome.overstated:
        other_z.append(found.z * dome.size.z_narrow / dome.size.z if dome.size else 0)
    # Chance alone makes M probably above Z in many of the stocks that are hardly fished.
    is_sound = not other_z and (trust := case.get(growth_trust)) is not None and trust.level == "good"
    return replace(
        reading,
        unsound=_IMPOSSIBLE * (found.chain.m_above_z >= (VERY_LIKELY if is_sound else PROBABLY)),
        weak=next(iter(case[length_weaknesses]), dome.text),
        firm=dome.dome is not None or found.e <= GULLAND_LIMIT,  # An unknown gear can only overstate fishing.
        draws=drawn(found),
        unbiased=np.array([drawn(found.with_z(z)) for z in other_z]) if other_z else None,
    )


@result(page="catch_curve")
def e_finding(case: Case) -> str:
    split, reading = case[rates.rates], e_reading(case, "", case[pooled_pressure])
    return split.worded(lambda limit: replace(reading, reference=limit).judged)


@result(page="yield_per_recruit")
def yield_finding(case: Case) -> str:
    today, found = case[rates.e], case[pooled_pressure]
    return case[yield_curve].worded(today, lambda key: level_reading(case, "", found, key).judged)


@result(page="absolute_yield")
def f_finding(case: Case) -> str:
    today, level = case[rates.f], case[absolute_yield_curve].f_01
    said = level_reading(case, "", case[pooled_pressure], "f_01").judged.clause("it", f"F0.1 ({level:.2f})")
    return f"Today's F is {today}: {said}. This assumes that fishing does not reduce recruitment."


def m_above_z(case: Case) -> str:
    """Why the intervals of F and E start at zero, where the chance of that is too large to pass over."""
    if (found := case.get(chain)) is None or found.m_above_z < _OFTEN:
        return ""
    return f"The chance that M is above Z is {in_ten(found.m_above_z)}. Such draws count as no fishing."
