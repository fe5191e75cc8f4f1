"""The charts of the advice page. None needs a symbol to be read."""

from collections.abc import Sequence
from dataclasses import astuple

import numpy as np

from lfwidgets.analyses.advice.changes import FIRST_CAPTURE
from lfwidgets.analyses.advice.pressure import recent_lengths
from lfwidgets.analyses.advice.trend import Trend
from lfwidgets.analyses.mortality.rates import lc
from lfwidgets.analyses.status.lbspr import STATUS_L50, indicators
from lfwidgets.data import Estimate, FloatArray
from lfwidgets.data.results import number
from lfwidgets.methods.status.comparison import Reading
from lfwidgets.view import Axis, View, palette

_WIDEST = 10.0  # An axis of multiples runs from 1 / _WIDEST to _WIDEST at most; what lies beyond stands at its end.
_TICKS: dict[float, str] = {0.1: "⅒", 0.2: "⅕", 0.5: "½", 1: "1", 2: "2", 5: "5", 10: "10"}
ANSWERS, SIZES, TREND = "How hard it is fished", "Sizes caught", "Fishing over the years"
LIMIT_AXIS = "Fishing, times its limit"
KEY = "A dot is the best estimate. A thick line shows what is likely, and a thin line or a band what is possible."


def _multiples(label: str, estimates: Sequence[Estimate]) -> tuple[Axis, FloatArray]:
    """A log axis around 1, and each estimate's value and limits within it."""
    places = np.array([astuple(one) for one in estimates], dtype=float).clip(1 / _WIDEST, _WIDEST)
    reach = 1.1 * min(max(1.2 * np.nanmax([places, 1 / places]), 2.5), _WIDEST)
    return Axis(label, 1 / reach, reach, "log", _TICKS), places


def answers_chart(view: View, title: str, readings: Sequence[Reading], names: Sequence[str], axis: str) -> None:
    """Each reading on a row of its own, as a multiple of its reference point. The worse side is shaded.

    A thick line has seven chances in ten, and a thin one 95%.
    """
    x, places = _multiples(axis, [one.multiple for one in readings])
    likely = _multiples(axis, [one.likely_multiple for one in readings])[1]
    reach, rows, is_fishing = x.high or _WIDEST, -np.arange(len(readings)), readings[0].question == "fishing"
    with view.chart(title, x, Axis("", min(rows[-1], -1) - 0.5, 1.3, ticks={})) as chart:
        chart.rule_x(*((1, reach) if is_fishing else (1 / reach, 1)), colour=palette.FIT)
        chart.rule_x(1, colour=palette.INK, dash="solid")
        worse = "too heavy" if is_fishing else "too small"
        chart.texts(reach ** (0.5 if is_fishing else -0.5), 1.3, [worse], colour=palette.FIT, offset=(0, -10))
        for counts, colour in ((True, palette.ACCENT), (False, palette.GREY)):
            own = [at for at, one in enumerate(readings) if one.counts == counts]
            tips = [f"{readings[at].method}: {readings[at].verdict}" for at in own]
            for ends, width in ((places, 1.5), (likely, 6)):
                chart.segments(ends[own, 1], rows[own], ends[own, 2], rows[own], colour=colour, width=width)
            chart.points(places[own, 0], rows[own], colour=colour, filled=counts, size=13, tips=tips)
        labels = [name + " (not counted)" * (not one.counts) for name, one in zip(names, readings, strict=True)]
        chart.texts(1 / reach, rows, labels, align="start", offset=(4, 14))


def sizes_chart(view: View) -> None:
    case = view.case
    data = case[recent_lengths]
    with view.chart(SIZES, "Length ({length})", Axis("% of the catch", low=0)) as chart:
        shares, mature = 100 * data.totals / data.n_fish, case.get(STATUS_L50)
        young = data.midpoints < (mature or 0)
        chart.bars(data.midpoints[young], shares[young], data.width, colour=palette.AMBER, label="Too young to spawn")
        chart.bars(data.midpoints[~young], shares[~young], data.width, label="Mature" if mature else "")
        chart.points(data.midpoints[0], 1.38 * shares.max(), size=0)  # Room for the names of the rules.
        rules = {}
        if first := case.get(lc):
            rules["First caught"] = (first.value, palette.GREY)
        if found := case.get(indicators):
            rules["Best size"] = (found.lopt, palette.GREEN)
        if case.is_made(FIRST_CAPTURE) and not view.whole:
            rules["What if"] = (case[FIRST_CAPTURE], palette.ACCENT)
        chart.points([length for length, _ in rules.values()], 0, size=0)  # Keeps the rules in view.
        for row, (name, (length, colour)) in enumerate(rules.items()):  # Rules are often close, so names are stacked.
            chart.rule_x(length, colour=colour)
            is_right = length > (data.edges[0] + data.edges[-1]) / 2
            height, offset = shares.max() * (1.32 - 0.12 * row), (-4 if is_right else 4, 0)
            chart.texts(length, height, [name], colour=colour, align="end" if is_right else "start", offset=offset)


def trend_chart(view: View, trend: Trend) -> None:
    y, places = _multiples(LIMIT_AXIS, list(trend.years.values()))
    years = np.array(list(trend.years))
    with view.chart(TREND, Axis("Year", years[0] - 0.5, years[-1] + 0.5, "whole"), y) as chart:
        chart.rule_y(1, y.high or _WIDEST, colour=palette.FIT)
        chart.rule_y(1, colour=palette.INK, dash="solid")
        chart.texts(years[0], y.high or _WIDEST, ["too heavy"], colour=palette.FIT, align="start", offset=(4, -10))
        chart.band(years, places[:, 1], places[:, 2], colour=palette.ACCENT)
        chart.line(years, places[:, 0], colour=palette.ACCENT)
        tips = [
            f"{year}: {number(one.value, 2)} times the limit, by {trend.method}" for year, one in trend.years.items()
        ]
        chart.points(years, places[:, 0], size=6, tips=tips)
