"""What the lengths say about fishing today: joint draws of growth and mortality, and why they may mislead."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from lfwidgets.analyses.data.samples import lengths
from lfwidgets.analyses.gear.chosen import selectivity
from lfwidgets.analyses.growth.trust import growth_trust
from lfwidgets.analyses.mortality import rates
from lfwidgets.analyses.mortality.ages import catch_at_age
from lfwidgets.analyses.mortality.catch_curve import catch_curve_fit, corrected_mortality_lengths, mortality_lengths
from lfwidgets.analyses.status.annual import sample_doubts
from lfwidgets.analyses.uncertainty.chain import chain
from lfwidgets.data import FloatArray, Grave, LengthFrequency
from lfwidgets.methods.advice.per_recruit import Cohorts
from lfwidgets.methods.mortality.m_estimators import GROWTH_LOG_SD
from lfwidgets.methods.uncertainty.chain import Chain
from lfwidgets.stock.case import Case
from lfwidgets.stock.nodes import result

RECENT_YEARS = 3


@dataclass(frozen=True, eq=False)
class Pressure:
    """Z and M in `period`, with the draws of the whole `chain`. Those with M above Z are kept.

    It is `recent` if older years were left out, so that Z is not the stock's own. `doubts` are the grave cautions of
    its catch curve.
    """

    period: str
    z: float
    m: float
    chain: Chain
    doubts: tuple[str, ...] = ()
    recent: bool = False

    @property
    def e(self) -> float:
        return max(1 - self.m / self.z, 0)

    @property
    def draws(self) -> dict[str, FloatArray]:
        return self.chain.draws

    def with_z(self, z: float) -> "Pressure":
        """With another Z that is as doubtful."""
        z = max(z, 1e-9)
        return replace(self, z=z, chain=Chain.of(**self.draws | {"z": self.draws["z"] * z / self.z}))

    def cohorts(self, lc: float) -> Cohorts:
        k = self.draws["k"]
        return Cohorts.of(m=self.draws["m"] / k, z=self.draws["z"] / k, lc=lc / self.draws["linf"])


def span(years: Iterable[int]) -> str:
    ordered = sorted(set(years))
    return "undated" if not ordered else str(ordered[0]) if len(ordered) == 1 else f"{ordered[0]}–{ordered[-1]}"


@result(page="data")
def recent_lengths(case: Case) -> LengthFrequency:
    """The samples of the last few years. Advice is about today, and pooling a long series would hide a rise in F."""
    data = case[mortality_lengths]
    if not data.years or max(data.years) - min(data.years) < RECENT_YEARS:
        return data
    return data.samples(np.flatnonzero(np.array(data.years) > max(data.years) - RECENT_YEARS))


@result(page="catch_curve")
def pooled_pressure(case: Case) -> Pressure:
    """From the stock's own Z."""
    data, z, m = case.get(mortality_lengths), case[rates.z].value, case[rates.m].value
    curve = None if case[rates.Z_SOURCE] in (rates.TYPED, "shape", *rates.BY_AGE) else case.get(catch_curve_fit)
    doubts = tuple(text for text in (curve.cautions if curve else ()) if isinstance(text, Grave))
    return Pressure(span((data and data.years) or ()), z, m, case[chain], doubts)


@result(page="catch_curve")
def pressure(case: Case) -> Pressure:
    """From the last few years alone, where there are more and they give a Z of their own."""
    pooled, recent = case[pooled_pressure], case.get(recent_lengths)
    if recent is None or recent is case[mortality_lengths] or case[rates.Z_SOURCE] in (rates.TYPED, *rates.BY_AGE):
        return pooled
    gear = case[selectivity]
    held: dict[Any, Any] = {
        mortality_lengths: recent,
        corrected_mortality_lengths: gear.corrected(recent) if gear else recent,
    }
    found = case.what_if(held | {growth_trust: case[growth_trust]}).get(pooled_pressure)
    return replace(found, recent=True) if found else pooled


@result()
def doubt_of_m(case: Case) -> float:
    """The standard deviation of ln (M / Z), for the methods that take M/K as known."""
    if (found := case.get(pooled_pressure)) is None:
        return case.get(rates.M_ERROR) or GROWTH_LOG_SD
    low, high = np.nanquantile(found.draws["m"] / np.maximum(found.draws["z"], 1e-12), [0.16, 0.84])
    return float(np.log(high / low) / 2)


@result()
def m_is_from_fished_ages(case: Case) -> bool:
    """Whether M rests on an age no greater than the samples hold. Fishing removes the old, so such an M is too high."""
    if rates.MAX_AGE not in rates.m_inputs(case):
        return False
    aged = case.get(catch_at_age)
    return not case.is_made(rates.MAX_AGE) or (aged is not None and bool(case[rates.MAX_AGE] <= aged.age[-1]))


@result()
def growth_is_weak(case: Case) -> bool:
    """Whether it is, or shows no cohorts, and Z or M rests on it."""
    trust, is_from_lengths = case.get(growth_trust), case.get(rates.Z_SOURCE) not in (rates.TYPED, *rates.BY_AGE)
    is_weak = trust is not None and (trust.level == "weak" or trust.without_cohorts)
    return is_weak and (is_from_lengths or rates.m_needs_growth(case))


@result()
def length_weaknesses(case: Case) -> tuple[str, ...]:
    """Why the answer of the lengths may be wrong by more than its interval shows."""
    found = list(case[sample_doubts])
    if (data := case.get(lengths)) and not data.unit_stated:
        found.append(f"The file gives no unit of length, and {data.unit} is only a guess. If it is wrong, so is this.")
    if case[m_is_from_fished_ages]:
        found.append("The natural deaths come from the oldest fish in a fished sample, so fishing is understated.")
    if case[growth_is_weak]:
        found.append("How these fish grow is poorly known, and that can make heavy fishing look light.")
    if (now := case.get(pressure)) and now.doubts:
        found.append("Deaths are counted from how fast fish get scarcer with size, and here that is unclear.")
    if now and now.m > now.z:
        found.append(
            "The fish seem to die more slowly than natural causes alone would kill them. Either fishing is very "
            "light, or the growth or the natural deaths are wrong."
        )
    return tuple(found)
