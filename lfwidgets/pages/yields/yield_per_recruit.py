"""The yield per recruit page: today's fishing on the curves, and a what-if on the isopleth."""

import numpy as np
from contourpy import contour_generator
from numpy.typing import ArrayLike

from lfwidgets.analyses.advice.changes import what_if_ranges
from lfwidgets.analyses.advice.limits import m_above_z, yield_finding
from lfwidgets.analyses.data.samples import unit
from lfwidgets.analyses.gear.mesh import SELECTION_FACTOR
from lfwidgets.analyses.growth.chosen import growth
from lfwidgets.analyses.mortality import rates as mortality
from lfwidgets.analyses.mortality.catch_curve import selection_fit
from lfwidgets.analyses.yields.yield_per_recruit import (
    MOST_E,
    SELECTIONS,
    WHAT_IF_E,
    WHAT_IF_LC,
    YIELD_AXIS,
    YIELD_B,
    YIELD_SELECTION,
    Isopleth,
    what_if_curve,
    yield_curve,
    yield_isopleth,
    yield_what_if,
)
from lfwidgets.data import FloatArray
from lfwidgets.data.results import number
from lfwidgets.pages.parts import mortality as parts
from lfwidgets.pages.parts.gear import flat_yield_caution, mesh_box, show_mesh
from lfwidgets.view import About, Axis, Chart, Page, View, palette

TODAY, WHAT_IF, WHITE = palette.FIT, palette.GREEN, "#ffffff"
E_AXIS = Axis("Exploitation rate E", low=0, high=1)
YIELD, BIOMASS = Axis("Y′/R", low=0), Axis("% of unfished", low=0, high=105)
_GAP = np.full(2, np.nan)
_E = np.append(np.linspace(0, 0.99, 100), 0.999)


def draw(view: View) -> None:
    parts.linf_caution(view)
    parts.typed_controls(view)
    if view.tab("Today"):
        _today(view)
    if view.tab("What if", "Drag the green point to try another fishing pressure or size at first capture."):
        _what_if(view)
    if view.fold("Growth and M"):
        if view.case.data("lengths") is not None:
            parts.growth_controls(view)
            parts.m_controls(view)
        view.number(YIELD_B, label="Weight exponent b")
        view.number(SELECTION_FACTOR, label="Trawl's selection factor")


def _today(view: View) -> None:
    case = view.case
    view.select(YIELD_AXIS, {"e": "E", "f": "F"})
    if case.data("lengths") is not None:
        view.select(YIELD_SELECTION, SELECTIONS, label="Selection")
        parts.source_controls(view, mortality.LC_SOURCE, mortality.LC_SOURCES, mortality.LC_TYPED)
    with view.chart("Relative yield per recruit", E_AXIS, YIELD) as upper:
        curve, m, today = case[yield_curve], case[mortality.m].value, case.get(mortality.e)
        named = {"E0.5": curve.e_05, "E0.1": curve.e_01, "Emax": curve.e_max}
        marks = {name: e for name, e in named.items() if e is not None}
        now = {"Today": today.value} if today else {}

        def f_at(e: ArrayLike) -> FloatArray:
            return case[growth].k * curve.cohort.f_over_k(e)

        e, x_at = _E, f_at if case[YIELD_AXIS] == "f" else np.asarray
        if case[YIELD_AXIS] == "f":
            reach = 1.3 * max([min(f_at([*marks.values()]).max(), 10 * m), *f_at([*now.values()])])
            upper.x, f = Axis(parts.F_LABEL, low=0, high=reach), reach * _E**1.5
            e = f / (f + m)
        with view.chart("Relative biomass per recruit", upper.x, BIOMASS, place="below") as lower:
            for chart, y_at in ((upper, curve.yield_at), (lower, lambda e: 100 * curve.biomass_at(e))):
                chart.line(x_at(e), y_at(e), colour=palette.ACCENT, width=2.5)
                places = {name: (float(x_at(one)), float(y_at(one))) for name, one in (marks | now).items()}
                parts.mark_curve(chart, places, named=chart is upper)
                if today and today.low is not None and today.high is not None:
                    likely = np.linspace(today.low, today.high, 20)
                    label = "Its 95% interval" if chart is upper else ""
                    chart.band(x_at(likely), 0, y_at(likely), colour=TODAY, label=label, fit=False)
        view.value("Emax", curve.e_max or "none", main=True)
        if today:
            view.value("E today", today)
        rows = [
            (name, one, float(f_at(one)), float(curve.yield_at(one)), 100 * float(curve.biomass_at(one)))
            for name, one in (now | marks).items()
        ]
        columns = ["", "E", "F (per year)", "Y′/R", "B′/R %"]
        view.table("Reference points", columns, rows, digits=2, marked=range(len(now)), side=True)
        view.note("The curves and levels take the best estimates of growth, M and Lc, and are as doubtful as those.")
        view.value("M/K", curve.cohort.m_over_k)
        view.value("Lc/L∞", curve.cohort.lc)
        view.value("Optimum length Lopt", curve.lopt_over_linf * case[growth].linf, "{length}")
        show_mesh(view, "Mesh for today's Lc", case[mortality.lc].value)
        view.caution(*curve.cautions)
        flat_yield_caution(view)
        if case[mortality.LC_SOURCE] == "ogive" or (
            case[YIELD_SELECTION] == "ogive" and case[mortality.LC_SOURCE] != "gear"
        ):
            view.caution(*case[selection_fit].cautions)
        with view.attempt():  # The curves stand without today's fishing.
            view.finding(f"{case[yield_finding]} {m_above_z(case)}".rstrip())


def _what_if(view: View) -> None:
    case = view.case
    with view.chart("Yield isopleth", E_AXIS, "Length at first capture Lc ({length})") as chart:
        surface, linf = case[yield_isopleth], case[growth].linf
        view.slider(WHAT_IF_E, 0, MOST_E, step=0.01)
        view.slider(WHAT_IF_LC, 0, 0.95 * linf)
        mesh_box(view, WHAT_IF_LC)
        moved = case.is_made(WHAT_IF_E) or case.is_made(WHAT_IF_LC)
        view.button("Back to today", lambda: view.choose({WHAT_IF_E: None, WHAT_IF_LC: None}), enabled=moved)
        chart.heat(surface.e, surface.lc, surface.yields)
        _contours(chart, surface)
        e, lc = case[WHAT_IF_E], min(case[WHAT_IF_LC], linf)
        if today := case.get(mortality.e):
            lc_today, same = case[mortality.lc].value, _level(surface, float(case[yield_curve].yield_at(today.value)))
            chart.line(*same.T, colour=TODAY, dash="dashed", label="Same yield as today")
            chart.line([today.value, e], [lc_today, lc], colour=WHITE, width=1.5)
            chart.points(today.value, lc_today, colour=WHITE, size=17)
            chart.points(today.value, lc_today, colour=TODAY, size=13)

        def move(e: float, lc: float, *, dragging: bool = False) -> None:
            place = {WHAT_IF_E: round(min(e, MOST_E), 2), WHAT_IF_LC: float(f"{min(lc, 0.98 * linf):.3g}")}
            view.choose(place, dragging=dragging)

        chart.points(e, lc, colour=WHITE, shape="diamond", size=22)
        chart.points(
            e,
            lc,
            colour=WHAT_IF,
            shape="diamond",
            size=17,
            tips=[f"What if: E = {e:.2f}, Lc = {number(lc)} {case[unit]}"],
            on_drag=lambda _, e, lc: move(e, lc, dragging=True),
        )
        chart.on_click = move
        if view.whole and moved:  # The report has no sliders to show these.
            view.value("What-if E", e)
            view.value("What-if Lc", lc, "{length}")
            show_mesh(view, "What-if mesh", lc)
        if moved or not view.whole:
            _compare(view, Axis("Y′/R", low=0, high=1.05 * surface.yields.max()))


def _compare(view: View, y: Axis) -> None:
    case = view.case
    with view.chart("Yield at the two Lc", E_AXIS, y, place="beside") as chart:
        curve, tried, e = case[yield_curve], case[what_if_curve], case[WHAT_IF_E]
        chart.line(_E, curve.yield_at(_E), colour=TODAY)
        chart.line(_E, tried.yield_at(_E), colour=WHAT_IF, dash="dashed")
        if today := case.get(mortality.e):
            parts.mark_curve(chart, {"Today": (today.value, float(curve.yield_at(today.value)))})
        parts.mark_what_if(chart, e, tried.yield_at(e))
        view.value("What-if Y′/R", float(tried.yield_at(e)))
        view.value("What-if B′/R", 100 * float(tried.biomass_at(e)), "% of unfished")
        change = case[yield_what_if]
        view.heading("Change against today")
        view.value("Yield", parts.percent(change.yield_change), "%", main=True)
        view.value("Biomass of all sizes", parts.percent(change.whole_biomass_change), "%", main=True)
        if (case.is_made(WHAT_IF_E) or case.is_made(WHAT_IF_LC)) and (ranges := what_if_ranges(case)):
            view.note(ranges)
        view.value("Catchable biomass", parts.percent(change.catchable_change), "%")
        view.value("Fishing effort", parts.percent(change.effort_change), "%")
        flat_yield_caution(view)
        view.finding("These changes come only after the stock has settled. Your estimates stay as they are.")


def _level(surface: Isopleth, level: float) -> FloatArray:
    """A contour as rows of E and Lc, with NaN after each piece."""
    pieces = contour_generator(surface.e, surface.lc, surface.yields).lines(level)
    return np.vstack([_GAP, *(np.vstack([np.asarray(piece), _GAP]) for piece in pieces)])


def _contours(chart: Chart, surface: Isopleth) -> None:
    levels = Axis().tick_marks(0, surface.yields.max(), 7)
    lines = {text: line for level, text in levels.items() if len(line := _level(surface, level)) > 1}
    chart.line(*np.vstack([_GAP, *lines.values()]).T, colour=palette.GREY, width=0.8)
    e, lc = np.reshape([line[np.nanargmin(line[:, 0])] for line in lines.values()], (-1, 2)).T
    chart.texts(e, lc, list(lines), align="start", offset=(2, 0))


PAGE = Page(
    "Yield per recruit",
    "See where today's fishing stands on the curves, then try a change under “What if”.",
    draw,
    About(
        "The model follows one recruit through its life. Emax gives the most yield. At E0.1 the curve rises a tenth "
        "as fast as at the start. E0.5 leaves half of the unfished biomass. B′/R counts only catchable sizes.",
        "Y′/R = E U^(M/K) (1 − 3U/(1+m) + 3U²/(1+2m) − U³/(1+3m)), with U = 1 − Lc/L∞ and m = (1 − E)/(M/K)",
        "a steady stock with constant M, and recruitment that does not depend on the number of spawners.",
        (parts.BEVERTON_HOLT, parts.SPARRE_VENEMA),
    ),
    reported=yield_curve,
)
