"""The gillnet page: SELECT with four curves, its residuals, and Holt's line for two nets."""

import numpy as np

from lfwidgets.analyses.data.samples import lengths
from lfwidgets.analyses.gear import experiments as nets
from lfwidgets.analyses.gear.chosen import CURVE_SOURCE, GEAR
from lfwidgets.data import GillnetCatches
from lfwidgets.methods.gear.gillnets import CURVES, POWERS, MeshCurves
from lfwidgets.pages.parts import mortality as parts
from lfwidgets.view import About, Axis, Chart, Page, View, palette
from lfwidgets.view.items import Cell
from lfwidgets.view.picker import Picker

HELD = Axis("Share held", low=0, high=1.15)
_DOTS = ((0.0, 4), (1.0, 8), (2.0, 13), (4.0, 19))  # The least residual of each size of dot, and its pixels.


def draw(view: View) -> None:
    data = view.case[nets.gillnets]
    if view.tab("SELECT"):
        _select(view, data)
    if view.tab("Residuals", "Look for runs of one colour: they show lengths at which the curve has the wrong shape."):
        _residuals(view, data)
    wanted = (
        not view.whole
        or len(data.meshes) == 2
        or view.case.is_made(nets.HOLT_CLASSES)
        or view.case[CURVE_SOURCE] == "holt"
    )
    if wanted and view.tab("Holt", "Click the points that lie on a straight, rising line."):
        _holt(view, data)
    if view.fold("How the file was read"):
        for note in data.notes:
            view.note(note)


def _length_axis(data: GillnetCatches) -> Axis:
    return Axis(f"Length ({data.lengths.unit})", low=data.lengths.edges[0], high=data.lengths.edges[-1])


def _controls(view: View) -> None:
    view.select(nets.GILLNET_CURVE, CURVES, label="Curve")
    view.select(nets.GILLNET_POWER, POWERS, label="Fishing power")


def _bells(chart: Chart, curves: MeshCurves, meshes: list[float], *, named: bool = True) -> None:
    table = curves.data.lengths
    x = np.linspace(table.edges[0], table.edges[-1], 150)
    for index, mesh in enumerate(meshes):
        label = curves.data.mesh_name(mesh) if named else ""
        chart.line(x, np.exp(curves.bell(mesh).log_at(x)), colour=palette.series(index), label=label, fit=False)


def _offer(view: View, source: str) -> None:
    if view.case.get(lengths) is None:
        return
    if view.case[CURVE_SOURCE] == source:
        view.finding("These curves correct the length samples. Check which meshes took those.", page="gear")
    else:
        view.button("Correct the samples with this", lambda: view.choose({GEAR: "gillnet", CURVE_SOURCE: source}))


def _select(view: View, data: GillnetCatches) -> None:
    _controls(view)
    table, fit = data.lengths, view.case.get(nets.gillnet_fit)
    with view.chart("Catch of each mesh, and the fit", _length_axis(data), Axis("Fish", low=0)) as chart:
        for index, (mesh, counts) in enumerate(zip(data.meshes, table.counts.T, strict=True)):
            name, colour, some = data.mesh_name(mesh), palette.series(index), counts > 0
            tips = [
                f"Mesh {name}, {at:g} {table.unit}: {parts.fish(n)}"
                for at, n in zip(table.midpoints[some], counts[some], strict=True)
            ]
            chart.points(table.midpoints[some], counts[some], colour=colour, size=6, label=name, tips=tips)
            if fit:
                chart.line(table.midpoints, fit.expected[:, index], colour=colour, width=1.5)
    with view.chart("Selection curves", _length_axis(data), HELD, place="below") as chart:
        fit = view.case[nets.gillnet_fit]
        _bells(chart, fit.curves, data.meshes.tolist(), named=False)
        view.value(f"Best length of {data.mesh_name(data.meshes[0])}", fit.mode, table.unit, main=True)
        view.value("Its spread, SD", fit.sd, table.unit)
        view.value("Best length / mesh", fit.selection_factor, f"{table.unit} per {data.mesh_unit or 'unit'}")
        _offer(view, "select")
        view.caution(*fit.cautions)
        rows: list[list[Cell]] = [
            [CURVES[key], None, None] if isinstance(one, str) else [CURVES[key], one.mode.value, one.deviance]
            for key, one in view.case[nets.gillnet_fits].items()
        ]
        title = f"Curves, on {fit.degrees_of_freedom} degrees of freedom"
        view.table(title, ["Curve", "Top", "Deviance"], rows, marked=[list(CURVES).index(fit.curves.curve)], side=True)
        bells = [fit.curves.bell(mesh) for mesh in data.meshes]
        view.table(
            "The curve of each mesh",
            ["Mesh", "Fish", f"Best length ({table.unit})", f"SD ({table.unit})"],
            [
                [data.mesh_name(mesh), round(fish), fit.mode.scaled(bell.mode / fit.mode.value), bell.sd]
                for mesh, fish, bell in zip(data.meshes, table.counts.sum(axis=0), bells, strict=True)
            ],
            folded=not view.whole,
        )


def _residuals(view: View, data: GillnetCatches) -> None:
    if not view.whole:
        _controls(view)
    ticks = {float(row): f"{mesh:g}" for row, mesh in enumerate(data.meshes)}
    meshes = Axis(f"Mesh ({data.mesh_unit})" if data.mesh_unit else "Mesh", -0.7, len(ticks) - 0.3, ticks=ticks)
    with view.chart("Deviance residuals", _length_axis(data), meshes) as chart:
        fit, table = view.case[nets.gillnet_fit], data.lengths
        length, row = np.meshgrid(table.midpoints, list(ticks), indexing="ij")
        size = np.digitize(np.abs(fit.residuals), [least for least, _ in _DOTS]) - 1
        seen = (table.counts > 0) | (fit.expected >= 0.5)
        for sign, colour, label in ((1, palette.ACCENT, "More than fitted"), (-1, palette.FIT, "Fewer than fitted")):
            for level, (_, pixels) in enumerate(_DOTS):
                these = seen & (size == level) & (sign * fit.residuals > 0)
                tips = [
                    f"{parts.fish(n)}, {mean:.1f} fitted"
                    for n, mean in zip(table.counts[these], fit.expected[these], strict=True)
                ]
                named = label if level == 0 else ""
                chart.points(
                    length[these], row[these], colour=colour, size=pixels, filled=sign > 0, label=named, tips=tips
                )
        if not view.whole:
            view.value("Deviance", fit.deviance, main=True)
            view.value("Degrees of freedom", fit.degrees_of_freedom)
        view.note("The dots grow at residuals of 1, 2 and 4. By chance, about one in twenty passes 2.")
        view.caution(*fit.cautions)


def _holt(view: View, data: GillnetCatches) -> None:
    case, unit = view.case, data.lengths.unit
    if len(data.meshes) > 2:
        options = {mesh: data.mesh_name(mesh) for mesh in data.meshes.tolist()}
        view.select(nets.HOLT_FIRST, options, label="One mesh", clears=[nets.HOLT_CLASSES])
        view.select(nets.HOLT_SECOND, options, label="The other", clears=[nets.HOLT_CLASSES])
    with view.chart("Holt's line", f"Length ({unit})", "ln(larger mesh / smaller mesh)") as chart:
        points = case[nets.holt_points]
        x, y = points.length, points.log_ratio
        tips = [
            f"{at:g} {unit}: {small:g} and {large:g} fish" for at, (small, large) in zip(x, points.counts, strict=True)
        ]
        picker = Picker(view, nets.HOLT_CLASSES, x, data.lengths.width, x, y, tips, unit)
        picker.controls()
        parts.leave_headroom(chart, x, y)
        picker.draw(chart)
        chart.rule_y(0)
        fit = case[nets.holt_fit]
        parts.draw_line(chart, fit.line, x[fit.chosen])
    with view.chart("Holt's curves", _length_axis(data), HELD, place="below") as chart:
        fit, points = case[nets.holt_fit], case[nets.holt_points]
        _bells(chart, fit.curves, list(points.meshes))
        for mesh, mode in zip(points.meshes, (fit.mode, fit.larger_mode), strict=True):
            view.value(f"Holt: best length of {data.mesh_name(mesh)}", mode, unit, main=mode is fit.mode)
        view.value("Holt: spread, SD", fit.sd, unit)
        view.value("Holt: selection factor", fit.selection_factor, f"{unit} per {data.mesh_unit or 'unit'}")
        _offer(view, "holt")
        view.caution(*fit.cautions)


PAGE = Page(
    "Gillnets",
    "Choose the curve whose lines follow the points best: it has the lowest deviance.",
    draw,
    About(
        "Nets of several meshes fish side by side. How each length class is shared between them shows the curve of "
        "each, whatever the numbers in the sea. Holt's method does this for two nets, with a straight line.",
        "share of mesh j ∝ effort × power × s(L / meshⱼ);  Holt: ln(C_b / C_a) = a + b L",
        "that the best length grows in step with the mesh, that all nets meet the same fish, and that fish are "
        "gilled, not tangled. The catches cannot tell whether fishing power grows with the mesh.",
        ("Millar and Holst (1997), ICES Journal of Marine Science 54: 471-477", parts.SPARRE_VENEMA),
    ),
    reported=nets.gillnet_fit,
)
