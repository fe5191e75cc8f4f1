"""Setting the answers of several methods side by side, and finding the verdict that they support.

Answers are never averaged, and methods that share their data are never counted as separate votes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from lfwidgets.data import Estimate, FloatArray
from lfwidgets.data.results import number
from lfwidgets.methods.advice.per_recruit import with_range
from lfwidgets.methods.advice.verdict import CANNOT_TELL, PROBABLY, Verdict, either, judge

Question = Literal["biomass", "fishing", "size"]

# For each question: its name, then what is found above, below and near the reference point.
WORDING: dict[Question, tuple[str, str, str, str]] = {
    "biomass": ("Size of the stock", "large enough", "too small", "near the target"),
    "fishing": ("Fishing pressure", "too heavy", "not too heavy", "near the limit"),
    "size": ("Size of the fish caught", "large enough", "too small", "near the target"),
}


@dataclass(frozen=True)
class Reading:
    """One method's answer to one question. `period` says which years it describes, and `data` what it rests on.

    `estimate` is the method's own. Where that leaves out some doubt, `draws` have it all and give the verdict. Where
    the method has a known bias, `unbiased` are the draws with the most of it taken out, in a row for each bias, and
    the verdict must hold for all.

    Three fields hold a reason, or nothing. An `unsound` fit gets no verdict. A reading that is set `aside` gets one,
    but has no say. A `weak` one has a say, but is never more than probable. Nor is one that is not `firm`.
    """

    method: str
    question: Question
    quantity: str
    estimate: Estimate
    reference: float
    reference_name: str = ""
    period: str = ""
    assumption: str = ""
    unsound: str = ""
    aside: str = ""
    weak: str = ""
    firm: bool = True
    data: str = ""
    draws: FloatArray | None = field(default=None, compare=False, repr=False)
    unbiased: FloatArray | None = field(default=None, compare=False, repr=False)

    @cached_property
    def whole(self) -> Estimate:
        """The estimate, with an interval that holds all the known doubt."""
        return with_range(self.estimate.value, *self._drawn) if self._drawn else self.estimate

    @property
    def ratio(self) -> Estimate:
        """The estimate as a multiple of its reference point."""
        return self.estimate.scaled(1 / self.reference)

    @property
    def multiple(self) -> Estimate:
        """`whole` as a multiple of the reference point. E stops at 1, so it is turned into F to stand with the rest."""
        return self._as_multiple(self.whole)

    @property
    def likely_multiple(self) -> Estimate:
        """The same, with the narrower range that has seven chances in ten."""
        if drawn := self._drawn:
            return self._as_multiple(with_range(self.estimate.value, *drawn, share=PROBABLY))
        value, low, high = self.estimate.value, self.estimate.low, self.estimate.high
        if low is None or high is None:
            return self.multiple
        return self._as_multiple(Estimate(value, (value + low) / 2, (value + high) / 2))  # As of a normal curve.

    @property
    def _drawn(self) -> list[FloatArray]:
        return [*([] if self.draws is None else [self.draws]), *self._without_bias]

    @property
    def _without_bias(self) -> list[FloatArray]:
        return [] if self.unbiased is None else list(np.atleast_2d(self.unbiased))

    def _as_multiple(self, estimate: Estimate) -> Estimate:
        if self.quantity != "E":
            return estimate.scaled(1 / self.reference)
        limits = () if estimate.low is None or estimate.high is None else (estimate.low, estimate.high)
        return Estimate(*(_odds(e) / _odds(self.reference) for e in (estimate.value, *limits)))

    @cached_property
    def judged(self) -> Verdict:
        found = judge(self.estimate if self.draws is None else self.draws, self.reference)
        for draws in self._without_bias:
            found = either(found, judge(draws, self.reference))
        return replace(found, firm=self.firm and not self.weak)

    @property
    def counts(self) -> bool:
        return not (self.unsound or self.aside)

    @property
    def is_worse(self) -> bool:
        """Whether the estimate itself is on the worse side, however slightly."""
        return self.ratio.value > 1 if self.question == "fishing" else self.ratio.value < 1

    @property
    def is_clear(self) -> bool:
        """Whether the verdict is for one side, and rests on an interval."""
        return self.judged.side in ("above", "below") and self.judged.chance is not None

    @property
    def verdict(self) -> str:
        return f"none: {self.unsound}" if self.unsound else self.judged.phrase(*WORDING[self.question][1:])


@dataclass(frozen=True)
class Comparison:
    """What the methods say to one question, in `brief` and in a few sentences. `agree` is False where they differ.

    `verdict` is that of the `leading` reading, unless another says the opposite. It is `confirmed` if a method on
    other data finds the same.
    """

    question: Question
    agree: bool
    brief: str
    text: str
    verdict: Verdict
    leading: Reading
    confirmed: bool = False

    @property
    def is_split(self) -> bool:
        """Whether the methods give opposite verdicts."""
        return not self.agree and self.verdict.side == "unknown"

    @property
    def is_bad(self) -> bool:
        return self.verdict.side == ("above" if self.question == "fishing" else "below")


def compare(readings: Sequence[Reading]) -> tuple[Comparison, ...]:
    """The verdict on each question that has an answer. `readings` stand in order of trust, the most trusted first.

    Each kind of data speaks through its first reading that counts, and the first of those that can tell decides.
    """
    asked = {question: [one for one in readings if one.question == question and one.counts] for question in WORDING}
    return tuple(_compare(question, answers) for question, answers in asked.items() if answers)


def _compare(question: Question, answers: Sequence[Reading]) -> Comparison:
    title, *words = WORDING[question]
    above, below = ([one for one in answers if one.judged.side == side] for side in ("above", "below"))
    if above and below:
        text = f"{title}: the methods disagree. It is {words[0]} by {_names(above)}, but {words[1]} by {_names(below)}."
        return Comparison(question, False, CANNOT_TELL, text, Verdict("unknown", None), answers[0])
    voices = [one for at, one in enumerate(answers) if all(one.data != other.data for other in answers[:at])]
    telling = [one for one in voices if one.judged.side != "unknown"]
    if not telling:
        text = f"{title}: these data {CANNOT_TELL}, by {_names(voices)}."
        return Comparison(question, True, CANNOT_TELL, text, voices[0].judged, voices[0])
    leading = telling[0]
    alike = [one for one in telling[1:] if one.judged.side == leading.judged.side]
    text = f"{title}: {leading.verdict}, by {leading.method}."
    if alike:
        text += f" On other data, {_names(alike)} finds the same."
    confirmed = any(not one.weak for one in alike)
    gaps = "".join(_gaps(answers))
    return Comparison(question, not gaps, leading.verdict, text + gaps, leading.judged, leading, confirmed and not gaps)


def _gaps(answers: Sequence[Reading]) -> Iterator[str]:
    """For each quantity that several methods estimate, the two farthest apart, if their intervals do not meet."""
    for quantity in dict.fromkeys(one.quantity for one in answers):
        alike = [one for one in answers if one.quantity == quantity and one.whole.low is not None]
        lowest = min(alike, key=lambda one: one.whole.high or 0, default=None)
        highest = max(alike, key=lambda one: one.whole.low or 0, default=None)
        if lowest and highest and (lowest.whole.high or 0) < (highest.whole.low or 0):
            yield (
                f" The methods disagree on how far: {quantity} is {number(lowest.estimate.value, 2)} by "
                f"{lowest.method} but {number(highest.estimate.value, 2)} by {highest.method}, and the "
                "intervals do not meet."
            )


def _odds(share: float) -> float:
    share = min(max(share, 0.0), 0.999)
    return share / (1 - share)


def _names(readings: Sequence[Reading]) -> str:
    *first, last = (one.method for one in readings)
    return f"{', '.join(first)} and {last}" if first else last
