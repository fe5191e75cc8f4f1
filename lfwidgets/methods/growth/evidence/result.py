"""An estimate of growth with its verdict."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import pandas as pd

from lfwidgets.data import Estimate, Growth, Result
from lfwidgets.methods.growth.evidence.doubt import Doubt, GrowthDraws, interval_of

Level = Literal["good", "fair", "weak"]
LEVELS: tuple[Level, ...] = ("good", "fair", "weak")

AGE_SOME_FISH = (
    "Age about 30 fish from otoliths or scales, from the smallest to the largest. On real stocks, 30 aged fish gave "
    "growth with about half the error of all the lengths."
)


def worst(*levels: Level) -> Level:
    return max(levels, key=LEVELS.index)


@dataclass(frozen=True, eq=False, repr=False)
class GrowthEvidence(Result):
    """A `growth` curve, and how far to trust it: the `level`, its `reasons`, and what to `collect` next.

    `rival` is another curve that cannot be ruled out. The intervals of `linf` and `k` then cover both. It is
    `without_cohorts` if it rests on lengths in which none can be followed, however well published studies steady it.
    """

    growth: Growth
    doubt: Doubt
    level: Level
    reasons: tuple[str, ...]
    collect: tuple[str, ...]
    rival: "GrowthEvidence | None"
    without_cohorts: bool = field(default=False, kw_only=True)

    @cached_property
    def draws(self) -> GrowthDraws:
        own = self.doubt.draws(self.growth)
        return own.mixed_with(self.rival.draws) if self.rival else own

    @cached_property
    def linf(self) -> Estimate:
        return interval_of(self.growth.linf, self.draws.linf)

    @cached_property
    def k(self) -> Estimate:
        return interval_of(self.growth.k, self.draws.k)

    def to_frame(self) -> pd.DataFrame:
        rows = {name: (one.value, one.low, one.high) for name, one in (("linf", self.linf), ("k", self.k))}
        return pd.DataFrame.from_dict(rows, "index", columns=["value", "low", "high"])
