"""The few things that only the user knows, and that change the advice."""

import numpy as np

from lfwidgets.analyses.data.samples import lengths, unit
from lfwidgets.analyses.gear.chosen import GEAR, GEAR_NAMES, GEARS, selectivity
from lfwidgets.analyses.growth.published import PUBLISHED, published_estimate, suitable_studies
from lfwidgets.analyses.mortality import rates
from lfwidgets.analyses.mortality.ages import catch_at_age
from lfwidgets.analyses.report.contents import SPECIES
from lfwidgets.analyses.status.lbspr import STATUS_L50
from lfwidgets.data import LengthFrequency
from lfwidgets.data.results import number
from lfwidgets.view import Axis, Page, View, palette
from lfwidgets.view.items import Box


def draw(view: View) -> None:
    view.heading("Which species is it?")
    view.text(SPECIES, label="Name", hint="for the report")
    if view.case.data("lengths") is None:
        view.instruction = "Name the species, for the advice and the report."
        return
    _gear(view)
    _greatest_age(view)
    view.heading("At what length are half of them mature?")
    view.number(STATUS_L50, label="Length", hint="not known")
    view.note("From your own fish, a paper or FishBase. It lets the advice count the spawners that are left.")
    _published(view)
    with view.chart("Sizes caught", "Length ({length})", Axis("Number of fish", 0)) as chart:
        data, maturity = view.case[lengths], view.case.get(STATUS_L50)
        if maturity is None:
            chart.bars(data.midpoints, data.totals, data.width, colour=palette.ACCENT, opacity=0.7)
            return
        young = data.midpoints < maturity
        for part, colour, name in (
            (young, palette.AMBER, "Mostly immature"),
            (~young, palette.ACCENT, "Mostly mature"),
        ):
            chart.bars(data.midpoints[part], data.totals[part], data.width, colour=colour, opacity=0.7, label=name)
        chart.rule_x(maturity, text="Half are mature")
        _judge_maturity(view, data, maturity)


def _gear(view: View) -> None:
    view.heading("Which gear caught the fish?")
    view.select(GEAR, GEAR_NAMES)
    view.note("A gear that misses large fish makes fishing look heavier than it is.")
    if GEARS[view.case[GEAR]].dome and view.case.get(selectivity) is None:
        view.caution(
            "This gear misses large fish, and the advice will say so. If you know which sizes it holds best, "
            "the samples can be corrected.",
            page="gear",
        )


def _greatest_age(view: View) -> None:
    """The box holds only an age that was typed, never the oldest fish of these samples."""
    if view.whole:  # The page of natural mortality reports it.
        return
    case = view.case
    age = case[rates.MAX_AGE] if case.is_made(rates.MAX_AGE) else None

    def enter(new: float | None) -> None:
        view.choose(rates.with_max_age(view.store.case, new), "typed")

    view.heading("How old do they get?")
    view.side.append(
        Box(key=rates.MAX_AGE.key, label="Greatest age", value=age, change=enter, unit="years", hint="not known")
    )
    view.note("The oldest on record, as in FishBase. Too low an age makes fishing look lighter than it is.")
    if age is None:
        return
    if (aged := case.get(catch_at_age)) is not None and aged.age[-1] > age + 1:
        view.caution(f"Your own samples have older fish than {age:g} years, so M would be too high.", grave=True)
    if rates.MAX_AGE not in rates.m_inputs(case):
        view.finding("The greatest age is not in use, since you chose another M.", page="natural_mortality")
    elif m := case.get(rates.own_m):
        view.finding(f"That gives a natural mortality M of {number(m.value, 2)} per year.", page="natural_mortality")


def _published(view: View) -> None:
    if view.whole:
        return
    view.heading("Has its growth been published?")
    view.slot("published", side=True)
    studies, used = view.case[PUBLISHED], view.case[suitable_studies]
    if len(used) < len(studies):
        view.caution(
            "A published L∞ is far from the size of these fish, so it is not used. Check its unit.",
            page="published_growth",
        )
    if mean := view.case.get(published_estimate):
        count = "One study gives" if len(used) == 1 else f"{len(used)} studies give on average"
        linf, k = number(mean.growth.linf), number(mean.growth.k, 2)
        view.finding(f"{count} L∞ {linf} {view.case[unit]} and K {k} per year.", page="published_growth")


def _judge_maturity(view: View, data: LengthFrequency, maturity: float) -> None:
    if not data.largest / 5 <= maturity < data.largest:
        view.caution(
            f"The largest fish is {data.largest:g} {data.unit}, so {maturity:g} {data.unit} is an unlikely length at "
            "maturity. Check its unit.",
            grave=True,
        )
    elif data.n_fish:
        share = np.interp(maturity, data.edges, np.r_[0, np.cumsum(data.totals)]) / data.n_fish
        view.finding(f"{share:.0%} of these fish are below the length at maturity.")


PAGE = Page("Species and gear", "Say what you know. Leave empty what you do not.", draw)
