"""What the report opens and closes with: the advice, and its limits."""

from collections.abc import Sequence

from lfwidgets.analyses.advice.advice import advice
from lfwidgets.analyses.advice.pressure import pressure
from lfwidgets.analyses.data.samples import lengths
from lfwidgets.analyses.growth.chosen import growth_basis
from lfwidgets.analyses.mortality import rates
from lfwidgets.analyses.report.standing import standings
from lfwidgets.analyses.report.summary import headlines
from lfwidgets.analyses.yields.yield_per_recruit import yield_curve
from lfwidgets.export.contents import Section, section_of
from lfwidgets.export.decisions import out_of_date
from lfwidgets.export.report.data import in_brief
from lfwidgets.export.report.document import Document, listed
from lfwidgets.export.report.pages import drawn_charts, notices
from lfwidgets.methods.advice.verdict import sentence
from lfwidgets.pages.advice import charts
from lfwidgets.stock import Store

_CAPTIONS = {
    charts.ANSWERS: "how hard the stock is fished by each method",
    charts.SIZES: "the sizes in the catch",
}
_RANGES = " A dot is the best estimate. The thick line has 7 chances in 10 of holding the truth, and the thin line 95%."


def write_summary(document: Document, store: Store) -> None:
    case = store.case
    document.heading("Summary")
    if (found := case.get(advice)) is None:
        document.say(case.reason(advice))
        return
    view = section_of(store, "advice").view
    if view.banner:
        document.blocks.append(view.banner)
    drawn = drawn_charts(view)
    pair = [chart for chart in drawn if chart.title in _CAPTIONS]
    document.say(
        f"This assessment rests on {in_brief(case)}.",
        f"The verdict describes {found.period}." if found.period not in ("", "undated") else "",
        f"{document.next_figure} shows the evidence." if pair else "",
    )
    if pair:
        sides = [" (left)", " (right)"] if len(pair) > 1 else [""]
        caption = ", and ".join(_CAPTIONS[chart.title] + side for chart, side in zip(pair, sides, strict=True))
        document.figure(sentence(caption) + _RANGES * (pair[0].title == charts.ANSWERS), *pair, height=2.4)
    for title, lines in found.lists.items():
        if lines:
            document.heading(title, 2)
            document.bullets(*lines)
    for chart in drawn:
        if chart.title == charts.TREND:
            document.say(f"{document.next_figure} shows how fishing has changed over the years.")
            document.figure("Fishing in each year as a multiple of its limit, with any 95% range.", chart, height=2)


def write_limits(document: Document, store: Store, further: Sequence[Section]) -> None:
    case = store.case
    document.heading("Limits")
    suggested = [line.label for line in case[headlines] if case[standings].get(line.key) == "suggested"]
    document.say(
        "The length methods assume that the samples stand for the catch, and that recruitment and mortality have been "
        "steady for about the life of a fish."
        if case.get(pressure)
        else "",
        "The forecasts assume that as many young fish arrive whatever the fishing." if case.get(yield_curve) else "",
        "No interval covers a failed assumption, and the limits of fishing are rules of thumb.",
        f"Suggestions of the program that nobody has checked lie behind {listed(suggested)}." if suggested else "",
        f"These were left out, because their inputs changed after they were run: {listed(stale)}."
        if (stale := out_of_date(case))
        else "",
    )
    on_path = {
        "data": case.get(lengths),
        **{key: case.get(growth_basis) == key for key in ("ages", "tags")},
        "catch_curve": case.get(rates.z) and case[rates.Z_SOURCE] not in (rates.TYPED, "shape", *rates.BY_AGE),
        "yield_per_recruit": case.get(yield_curve),
    }
    sections = [*(section_of(store, key) for key, is_used in on_path.items() if is_used), *further]
    said = set(found.reasons) if (found := case.get(advice)) else set()
    cautions = {text: one.page.title for one in reversed(sections) for text in notices(one.view, "caution")}
    lines = [
        f"{one.page.title}: {text}"
        for one in sections
        for text in notices(one.view, "caution")
        if cautions[text] == one.page.title and text not in said
    ]
    if lines:
        document.say("The analyses raised these cautions:")
        document.bullets(*lines)
