"""Growth from dated length samples, steadied by a prior."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lfwidgets.data import Growth, InputError, LengthFrequency, Progress, no_progress
from lfwidgets.data.periods import Period
from lfwidgets.methods.gear.curves import GearCurve
from lfwidgets.methods.growth.cohorts.likelihood import Top
from lfwidgets.methods.growth.cohorts.search import NO_SEASON, CohortSearch, distinct, richest_run
from lfwidgets.methods.growth.evidence.doubt import Doubt
from lfwidgets.methods.growth.evidence.result import AGE_SOME_FISH, GrowthEvidence, Level
from lfwidgets.methods.growth.prior import Published, as_fish, length_below, lengths_prior, without_strays

_MOST_SAMPLES, _MOST_CLASSES = 48, 60
_MOST_WORTH = 200  # Fish in a sample, however well it fits.
_FAR_BEHIND = 15  # Log-likelihood behind the best fit, at which another has no weight.
_CAUTION = 3  # Log-likelihoods are divided by this when fits are averaged, since none of the models is true.
_SEEN, _CLEAR = 8, 25  # Log-likelihood by which cohorts must beat steady births to count as seen, and as clear.
_MOST_PACE_SD = {"good": 0.1, "fair": 0.25, "published": 0.35}
_PATTERNED = 0.15  # Correlation of neighbouring residuals.
# What the fit cannot see. On real fish the curve from ages is often flatter, with a higher L∞ and a lower K.
_UNSEEN_ERRORS = {
    "good": {"reach": 0.08, "pace": 0.08, "unseen": 0.25},
    "some cohorts": {"reach": 0.2, "pace": 0.2, "unseen": 0.46},
    "no cohorts": {"reach": 0.2, "pace": 0.3, "unseen": 0.5},
    # Stocks that spawn all year are mostly tropical, and faster than the rule for fish in general.
    "none all year": {"reach": 0.2, "pace": 0.3, "unseen": 0.5, "faster": 0.7},
}


@dataclass(frozen=True)
class _Signs:
    """What the verdict goes by. `gain` is the log-likelihood of cohorts over steady births.

    `piled_up`: the fit would put L∞ below its floor.
    """

    gain: float
    months: int
    pace_sd: float
    patterned: bool
    piled_up: bool
    pulses: int
    published: bool

    @property
    def without_cohorts(self) -> bool:
        return self.gain < _SEEN or self.months < 3 or self.piled_up

    @property
    def level(self) -> Level:
        if self.without_cohorts or self.pace_sd > _MOST_PACE_SD["fair"]:
            return "fair" if self.published and self.pace_sd <= _MOST_PACE_SD["published"] else "weak"
        sure = self.gain >= _CLEAR and self.months >= 6 and self.pace_sd <= _MOST_PACE_SD["good"]
        return "good" if sure and not self.patterned else "fair"

    @property
    def unseen_errors(self) -> dict[str, float]:
        if self.level == "good":
            return _UNSEEN_ERRORS["good"]
        if self.gain >= _SEEN or self.published:
            return _UNSEEN_ERRORS["some cohorts"]
        return _UNSEEN_ERRORS["none all year" if self.months >= 6 else "no cohorts"]


def growth_from_lengths(
    data: LengthFrequency,
    *,
    published: Sequence[Published] = (),
    gear: GearCurve | None = None,
    progress: Progress = no_progress,
) -> GrowthEvidence:
    """Average the fits of one pulse of births a year, of two, and of steady births, each by how well it does.

    The prior comes from `published` studies, or else from fish in general. Where no cohorts show, it is the answer.
    """
    if data.dates is None:
        raise InputError("Lengths give K only if the samples have dates. Use published growth, ages or tags.")
    if not data.n_fish:
        raise InputError("There are no fish in these samples.")
    data = as_fish(data)
    kept = without_strays(data)
    used = _manageable(kept)
    prior = lengths_prior(kept, published)
    search = CohortSearch(used, prior, gear, NO_SEASON, progress)
    cohorts = search.explore()
    search.weigh(search.likelihood.climb(cohorts[0].point, 20), _MOST_WORTH)
    near = [top for top in cohorts if top.surprise < cohorts[0].surprise + _FAR_BEHIND]
    cohorts = distinct([search.likelihood.climb(top.point, 20) for top in near])
    steady = search.likelihood.climb(search.steady().point, 20)
    pivot = min(float(length_below(used, [0.25, 0.5]).mean()), 0.6 * prior.large)
    growth, doubt = _averaged([*cohorts, steady], pivot)
    signs = _Signs(
        gain=(steady.surprise - cohorts[0].surprise) * _stand_apart(cohorts[0], pivot, used.width),
        months=len({day.month for day in used.dates or ()}),
        pace_sd=doubt.pace_sd,
        patterned=search.scatter.correlation > _PATTERNED,
        piled_up=cohorts[0].values["linf"] < prior.floor,
        pulses=cohorts[0].pulses,
        published=bool(published),
    )
    reasons = _reasons(signs)
    if kept is not data:
        reasons.append(
            f"Fish over {kept.edges[-1]:g} {data.unit} are far longer than all the others, and were left out."
        )
    doubt = doubt.widened(**signs.unseen_errors)
    return GrowthEvidence(
        growth, doubt, signs.level, tuple(reasons), _to_collect(signs), None, without_cohorts=signs.without_cohorts
    )


def _manageable(data: LengthFrequency) -> LengthFrequency:
    """Finer classes and more samples than these cost time and add nothing."""
    data = replace(data, records=None).without_empty_samples()
    classes = int(np.ptp(np.flatnonzero(data.totals))) + 1
    period: Period | None = "month" if data.n_samples > _MOST_SAMPLES / 2 else None
    return richest_run(data.regrouped(data.width * math.ceil(classes / _MOST_CLASSES), period), _MOST_SAMPLES)


def _stand_apart(top: Top, length: float, width: float) -> bool:
    """Whether fish of this length outgrow their own spread and two classes in a year, as they must to make modes."""
    values = top.values
    return (values["linf"] - length) * -math.expm1(-values["k"]) > max(1.5 * values["linf_cv"] * length, 2 * width)


def _averaged(tops: list[Top], pivot: float) -> tuple[Growth, Doubt]:
    surprises = np.array([top.surprise for top in tops])
    weights = np.exp((surprises.min() - surprises) / _CAUTION)
    weights /= weights.sum()
    linfs, ks = np.exp([top.theta[:2] for top in tops]).T
    pivot = min(pivot, 0.7 * linfs.min())
    logs = np.log([linfs - pivot, ks * (linfs - pivot)]).T
    mean = weights @ logs
    within = [
        Doubt.of_logs(linf, pivot, top.covariance[:2, :2]).covariance for linf, top in zip(linfs, tops, strict=True)
    ]
    covariance = np.tensordot(weights, within, 1) + (weights * (logs - mean).T) @ (logs - mean)
    reach, pace = np.exp(mean)
    return Growth(pivot + reach, pace / reach, tops[0].point.values["t_anchor"]), Doubt(pivot, covariance)


def _reasons(signs: _Signs) -> list[str]:
    if signs.gain < _SEEN:
        known = (
            "the published studies" if signs.published else "a rule for fish in general, which can be three times out"
        )
        return [
            "The samples show no cohorts that can be followed, as when fish spawn all year, grow slowly or are caught "
            f"only as adults. So K comes mostly from {known}."
        ]
    if signs.months < 3:
        return ["The samples are from one time of year, so no mode is seen to grow. K assumes the modes' ages."]
    if signs.piled_up:
        return ["Many fish are close to the largest size, where ages run together. L∞ may well be higher than this."]
    cohorts = "Two cohorts a year" if signs.pulses == 2 else "Cohorts"
    if signs.level == "good":
        return [f"{cohorts} can be followed through {signs.months} months of the year, and one curve fits them well."]
    doubts = {
        "they stand out only faintly": signs.gain < _CLEAR,
        f"the samples cover only {signs.months} months of the year": signs.months < 6,
        "slower and faster curves fit them nearly as well": signs.pace_sd > _MOST_PACE_SD["good"],
        "some modes do not lie on the curve": signs.patterned,
    }
    return [f"{cohorts} can be seen, but {', and '.join([doubt for doubt, holds in doubts.items() if holds][:2])}."]


def _to_collect(signs: _Signs) -> tuple[str, ...]:
    wanted = {
        AGE_SOME_FISH: True,
        "Look up published growth for this species, and enter it.": not signs.published and signs.level != "good",
        "Measure 100 fish or more, from several boats, in every month of a year.": signs.months < 9,
    }
    return tuple(step for step, needed in wanted.items() if needed)
