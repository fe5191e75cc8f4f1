"""The advice page: what a manager needs, in words that need no training. A dashboard opens on it."""

from collections.abc import Sequence
from typing import Literal

from lfwidgets.analyses.advice.advice import VERDICTS, advice
from lfwidgets.analyses.advice.changes import EFFORT, FIRST_CAPTURE, percent_change, todays_cohorts, tried_change
from lfwidgets.analyses.advice.grounds import m_is_well_known
from lfwidgets.analyses.advice.pressure import pressure, recent_lengths
from lfwidgets.analyses.advice.trend import trend
from lfwidgets.analyses.data.samples import lengths
from lfwidgets.analyses.growth.chosen import growth
from lfwidgets.analyses.report.contents import SPECIES
from lfwidgets.analyses.status.comparison import CATCHES, FROM_Z_AND_M, SOURCES, all_methods, source_of
from lfwidgets.methods.status.comparison import Reading
from lfwidgets.pages.advice import charts
from lfwidgets.view import About, Page, View
from lfwidgets.view.items import Banner, Passage

_TONES: dict[str, Literal["bad", "near", "good", "unknown"]] = {
    VERDICTS["above"]: "bad",
    VERDICTS["near"]: "near",
    VERDICTS["below"]: "good",
}


def draw(view: View) -> None:
    case = view.case
    found = case[advice]
    name = case[SPECIES] or case.record.dataset.name
    view.instruction = name if found.period in ("", "undated") else f"{name}, {found.period}"
    tone = _TONES.get(found.verdict, "unknown")
    if found.warnings and tone != "bad":
        tone = "near"
    if tone == "good" and found.evidence == "weak":  # Green would reassure more than the evidence can.
        tone = "unknown"
    view.banner = Banner(found.headline, found.text, f"Evidence: {found.evidence}", tone)
    view.passages = [Passage(title, lines) for title, lines in found.lists.items()]
    if case.data("lengths") is not None and case.get(lengths) is None:
        view.caution(f"The length samples cannot be used. {case.reason(lengths)}", grave=True)
    _charts(view)
    if view.whole:
        return
    if case.get(todays_cohorts):
        _what_if(view)
    if found.verdict == VERDICTS["unknown"]:
        _offer_runs(view)
        if case.get(pressure) and not m_is_well_known(case):
            view.finding("If you know how old these fish get, say so. That often brings a verdict.", page="species")


def _charts(view: View) -> None:
    """Three side by side would be too narrow, so beside a trend the sizes get a tab of their own."""
    case = view.case
    years, has_sizes = case.get(trend), case.get(recent_lengths) is not None
    is_tabbed = years is not None and has_sizes
    if not is_tabbed or view.tab("Fishing"):
        # An answer from Z and M that is set aside only repeats another.
        asked = [one for one in case[all_methods].readings if one.question == "fishing"]
        if readings := [one for one in asked if not (one.aside and source_of(one).page in FROM_Z_AND_M)]:
            names = [_name(one, readings) for one in readings]
            charts.answers_chart(view, charts.ANSWERS, readings, names, charts.LIMIT_AXIS)
            if not view.whole:
                view.note(charts.KEY)
        if years:
            charts.trend_chart(view, years)
    if has_sizes and (not is_tabbed or view.tab("Sizes caught")):
        charts.sizes_chart(view)


def _name(reading: Reading, shown: Sequence[Reading]) -> str:
    """A method is named only where its data alone would not tell it from the others."""
    name = "From the catches" if reading.data == CATCHES else "From the sizes of the fish"
    return f"{name}: {reading.method}" if sum(one.data == reading.data for one in shown) > 1 else name


def _offer_runs(view: View) -> None:
    case = view.case
    if any(one.counts and one.data == CATCHES for one in case[all_methods].readings):
        return
    if waiting := [(one.name, one.run) for one in SOURCES if one.run and one.data == CATCHES and one.is_waiting(case)]:
        view.heading("The catches may tell more")
        for method, run in waiting:
            view.run(run, f"Run {method}")


def _what_if(view: View) -> None:
    case = view.case
    view.heading("What if the fishing changed?")
    view.slider(EFFORT, 0, 200, step=5)
    view.slider(FIRST_CAPTURE, 0, 0.9 * case[growth].linf)
    moved = case.is_made(EFFORT) or case.is_made(FIRST_CAPTURE)
    with view.attempt():
        change = case[tried_change]
        for label, estimate in (("Catch", change.catch), ("Fish in the sea", change.biomass)):
            amount, _, spread = percent_change(estimate).partition(" ")
            view.value(label, amount if moved else "as today", spread, main=True)
    view.note("By weight, once the stock has settled. Brackets hold the range that the data allow.")
    view.button("Back to today", lambda: view.choose({EFFORT: None, FIRST_CAPTURE: None}), enabled=moved)


PAGE = Page(
    "Advice",
    "What the results mean for the fishery.",
    draw,
    About(
        "The verdict comes from the chance that fishing is above its limit: “probably” from 7 chances in 10, and “very "
        "likely” from 9 in 10. From lengths, the limit is where fishing kills as many fish as natural causes do. "
        "Methods that share their data have one voice, and opposite answers give no verdict. A dot is a method's "
        "best estimate. Its thick line has 7 chances in 10 of holding the truth, and its thin line 95%. The best "
        "size is that at which a year's young fish, left unfished, would together weigh most.",
        assumptions="that the samples stand for the catch, that fishing has been steady for some years, and that as "
        "many young fish arrive each year whatever the fishing.",
        citations=("Gulland (1971), The Fish Resources of the Ocean",),
    ),
    reported=advice,
)
