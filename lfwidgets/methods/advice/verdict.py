"""The one rule that words every verdict: how an uncertain quantity stands to its reference level."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from lfwidgets.data import Estimate, FloatArray

NEAR = 0.1  # A reference level is a convention, so a tenth either way is no departure from it.
PROBABLY = 0.7  # At 2 in 3, over 5% of simulated stocks were told the opposite of the truth.
VERY_LIKELY = 0.9
CANNOT_TELL = "cannot tell"
_Z_95 = 1.959964

Side = Literal["above", "below", "near", "unknown"]


@dataclass(frozen=True)
class Verdict:
    """`chance_above` is the probability that the quantity exceeds the level. It is None where there is no interval.

    A verdict on weak evidence is not `firm`, and is never more than probable.
    """

    side: Side
    chance_above: float | None
    firm: bool = True

    @property
    def chance(self) -> float | None:
        """The probability of the likelier side."""
        return None if self.chance_above is None else max(self.chance_above, 1 - self.chance_above)

    @property
    def sureness(self) -> str:
        if self.chance is None:
            return "perhaps"
        return "very likely" if self.firm and self.chance >= VERY_LIKELY else "probably"

    def phrase(self, above: str, below: str, near: str) -> str:
        """The verdict in a few words, such as "probably too heavy"."""
        if self.side in ("near", "unknown"):
            return near if self.side == "near" else CANNOT_TELL
        return f"{self.sureness} {above if self.side == 'above' else below}"

    def clause(self, subject: str, level: str, verb: str = "is") -> str:
        """The verdict as a clause, such as "E is probably above the limit"."""
        if self.side == "unknown":
            return f"these data {CANNOT_TELL} whether {subject} {verb} above or below {level}"
        return f"{subject} {verb} {self.phrase('above', 'below', 'near')} {level}"


def judge(quantity: Estimate | FloatArray, reference: float = 1.0) -> Verdict:
    """Set an estimate with its 95% interval, or random draws of it, against a positive `reference` level.

    It is near the level if it is more likely than not to be within a tenth of it. Otherwise it is probably on a side
    that has seven chances in ten, and very likely on one that has nine in ten. Less than that cannot tell. An
    estimate without an interval is only perhaps on its side.
    """
    levels = (reference * (1 - NEAR), reference, reference * (1 + NEAR))
    if not isinstance(quantity, Estimate):
        draws = quantity[~np.isnan(quantity)]
        if not draws.size:
            return Verdict("unknown", None)
        over_low, over, over_high = (float(np.mean(draws > level)) for level in levels)
    elif math.isnan(quantity.value):
        return Verdict("unknown", None)
    elif quantity.low is None or quantity.high is None or math.isnan(quantity.high - quantity.low):
        is_near = levels[0] <= quantity.value <= levels[2]
        return Verdict("near" if is_near else "above" if quantity.value > reference else "below", None)
    else:
        over_low, over, over_high = (
            _chance_over(quantity.value, quantity.low, quantity.high, level) for level in levels
        )
    if over_low - over_high > 0.5:
        return Verdict("near", over)
    return Verdict("above" if over >= PROBABLY else "below" if 1 - over >= PROBABLY else "unknown", over)


def either(one: Verdict, other: Verdict) -> Verdict:
    """The verdict where a known bias puts the truth anywhere from `one` to `other`: only what both of them say."""
    if one.side != other.side:
        return Verdict("unknown", None)
    return min(one, other, key=lambda verdict: verdict.chance or 0)


def sentence(text: str) -> str:
    """A clause with a capital and a full stop."""
    return f"{text[:1].upper()}{text[1:]}."


def in_ten(chance: float) -> str:
    """A probability as people say it. No method here earns more digits, or certainty."""
    if not 0.05 <= chance < 0.95:
        return "more than 9 in 10" if chance > 0.5 else "less than 1 in 10"
    if 0.65 <= max(chance, 1 - chance) < PROBABLY:  # Rounded, this would pass for "probably".
        return "just under 7 in 10" if chance > 0.5 else "just over 3 in 10"
    return f"about {max(round(10 * chance), 1)} in 10"


def _chance_over(value: float, low: float, high: float, level: float) -> float:
    """Each half of the interval is half a normal curve, on a log scale where the interval stays above zero."""
    value = min(max(value, low), high)
    if low > 0:
        value, low, high, level = map(math.log, (value, low, high, level))
    spread = (high - value if level > value else value - low) / _Z_95
    if not spread:
        return 0.5 if value == level else float(value > level)
    return 0.5 * math.erfc((level - value) / spread / math.sqrt(2))
