"""The gear page: what took the samples, and the curve that corrects them if it misses large fish."""

from functools import partial

import numpy as np

from lfwidgets.analyses.data.samples import lengths
from lfwidgets.analyses.gear import chosen
from lfwidgets.analyses.gear.chosen import CURVE_SOURCE, GEAR, GEAR_MESHES, GEAR_MODE, GEAR_SD, selectivity
from lfwidgets.analyses.gear.dome import dome_doubt
from lfwidgets.analyses.gear.experiments import gillnets
from lfwidgets.analyses.mortality.catch_curve import catch_curve_fit
from lfwidgets.data import LengthFrequency
from lfwidgets.data.results import number
from lfwidgets.methods.gear.curves import LEAST_HELD, GearCurve
from lfwidgets.pages.mortality.catch_curve import AGE, LOG_RATE
from lfwidgets.pages.parts import mortality as parts
from lfwidgets.pages.parts.gear import gear_cautions
from lfwidgets.view import About, Axis, Chart, Page, View, palette
from lfwidgets.view.items import Box, Toggle


def draw(view: View) -> None:
    case = view.case
    data = case[lengths]
    view.select(GEAR, chosen.GEAR_NAMES, clears=[CURVE_SOURCE])
    if chosen.GEARS[case[GEAR]].dome or case[CURVE_SOURCE] != "none":
        _curve_controls(view, data)
    length = Axis("Length ({length})", low=data.edges[0], high=data.edges[-1])
    with view.chart("The samples and the gear's curve", length, Axis("% of the highest", low=0, high=112)) as chart:
        chart.bars(data.midpoints, 100 * data.totals / data.totals.max(), data.width, label="Caught")
        if curve := case[selectivity]:
            _curve(view, chart, curve, data)
    with view.attempt():
        if case[selectivity]:
            _corrected(view)
        else:
            _uncorrected(view)
    if size := case[dome_doubt].size:
        rows = [
            ("As it stands", size.z, size.e),
            ("Wide dome", size.z_wide, size.e_wide),
            ("Narrow dome", size.z_narrow, size.e_narrow),
        ]
        view.table("What a dome may hide", ["", "Z", "E"], rows, digits=2, side=True)
    gear_cautions(view, page="")
    if case[CURVE_SOURCE] == "typed" and view.fold():
        view.select(chosen.GEAR_SHAPE, chosen.SHAPES, label="Shape")
        if case[chosen.GEAR_SHAPE] == "normal":
            view.number(chosen.GEAR_SD_RIGHT, label="Spread on the right")
        view.number(chosen.GEAR_WITHIN)


def _curve_controls(view: View, data: LengthFrequency) -> None:
    view.select(CURVE_SOURCE, chosen.CURVE_SOURCES, label="Its curve")
    source = view.case[CURVE_SOURCE]
    if view.whole:  # The report has no controls to show these.
        _state_curve(view)
    elif source == "typed":
        view.instruction = "Type the curve from a study of this gear. The samples alone cannot tell it."
        view.slider(GEAR_MODE, data.midpoints[0], data.edges[-1])
        view.slider(GEAR_SD, data.largest / 40, data.largest / 2, label="Spread, SD")
    elif source != "none" and (nets := view.case.get(gillnets)):
        view.instruction = "Tick the meshes that took the samples."
        used = set(view.case[GEAR_MESHES])

        def put(mesh: float | None, ticked: bool = True) -> None:
            if mesh is not None:
                view.choose({GEAR_MESHES: sorted(used | {mesh} if ticked else used - {mesh})})

        for at, mesh in enumerate(sorted({*nets.meshes.tolist(), *used})):
            name, change = nets.mesh_name(mesh), partial(put, mesh)
            view.side.append(Toggle(key=f"gear_mesh_{at}", label=name, value=mesh in used, change=change, half=True))
        view.side.append(Box(key="gear_mesh_added", label="Another mesh", value=None, change=put, unit=nets.mesh_unit))


def _state_curve(view: View) -> None:
    case = view.case
    view.value("Gear", chosen.GEAR_NAMES[case[GEAR]])
    view.value("Its curve", chosen.CURVE_SOURCES[case[CURVE_SOURCE]])
    if case[CURVE_SOURCE] == "typed":
        view.value("Shape", chosen.SHAPES[case[chosen.GEAR_SHAPE]])
        view.value(GEAR_MODE.label, case[GEAR_MODE], "{length}")
        view.value("Spread, SD", case[GEAR_SD], "{length}")
        if case[chosen.GEAR_SHAPE] == "normal" and case[chosen.GEAR_SD_RIGHT] != case[GEAR_SD]:
            view.value("Spread on the right", case[chosen.GEAR_SD_RIGHT], "{length}")
    elif case[CURVE_SOURCE] != "none" and (nets := case.get(gillnets)):
        view.value(GEAR_MESHES.label, ", ".join(map(nets.mesh_name, case[GEAR_MESHES])))


def _curve(view: View, chart: Chart, curve: GearCurve, data: LengthFrequency) -> None:
    x = np.linspace(data.edges[0], data.edges[-1], 150)
    if curve.errors:
        low, high = curve.band(x)
        chart.band(x, 100 * low, 100 * high, label="95% band", fit=False)
    chart.line(x, 100 * curve.at(x), width=2.5, label="Held by the gear", fit=False)
    corrected = view.case[chosen.corrected_lengths].totals
    held = curve.holds(data)
    chart.points(data.midpoints[held], 100 * corrected[held] / corrected.max(), size=7, label="In the sea (corrected)")
    chart.rule_y(100 * LEAST_HELD)
    low_end, high_end = curve.span(LEAST_HELD)
    view.value(
        "Lengths used", f"{number(max(low_end, data.edges[0]))} to {number(min(high_end, data.edges[-1]))}", "{length}"
    )


def _uncorrected(view: View) -> None:
    case = view.case
    if not view.whole and (fit := case.get(catch_curve_fit)) is not None:
        with view.chart("The catch curve, not corrected", AGE, LOG_RATE, place="below") as chart:
            chart.points(fit.points.age, fit.points.log_rate, filled=fit.chosen, size=7)
            parts.draw_line(chart, fit.line, fit.points.age[fit.chosen], band=False)
    if case[dome_doubt].dome is None:
        view.finding("Gillnets, hooks and traps miss large fish, which makes Z and E too high. Say which gear it was.")
    elif not case[dome_doubt].dome:
        view.finding("This gear is taken to hold all large fish, so the samples are used as they are.")


def _corrected(view: View) -> None:
    case = view.case
    with view.chart("The corrected catch curve", AGE, LOG_RATE, place="below") as chart:
        fit = case[catch_curve_fit]
        points = fit.points
        chart.points(points.age, np.log(points.measured / points.dt), colour=palette.GREY, size=5, label="Caught")
        chart.points(points.age, points.log_rate, filled=fit.chosen, size=7, label="Corrected")
        parts.draw_line(chart, fit.line, points.age[fit.chosen], band=False)
        view.value("Z, corrected", fit.z, "per year", main=True)
        view.note("This interval has the doubt of the line and the curve. The strip's adds that of growth.")
        view.value("Lc, half held", case[chosen.gear_lc], "{length}")
        view.finding("Growth, the catch curve and Thompson-Bell use this curve.", page="catch_curve")


PAGE = Page(
    "Gear",
    "Say which gear took the length samples.",
    draw,
    About(
        "Gillnets, hooks and traps hold one range of sizes best, and miss larger fish, which then look dead. Each "
        "length class is divided by the share that the gear holds, and classes under a tenth are left out.",
        "N(L) = C(L) / Σ pⱼ sⱼ(L), summed over the meshes in use",
        "that the curve is right: a small error in it changes Z a lot, and the interval of Z allows for that. Without "
        "a curve, the wide and narrow domes have an assumed SD of 40% and 15% of the commonest length.",
        (parts.SPARRE_VENEMA,),
    ),
    reported=chosen.curve_in_use,
)
