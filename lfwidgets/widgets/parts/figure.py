"""Draws a chart with bqplot. Marks are made once and kept; a redraw sends only the arrays that changed."""

import io
from typing import Any

import bqplot as bq
import ipywidgets as w
import numpy as np

from lfwidgets.view import Chart, palette
from lfwidgets.view.chart import Heat, Layer, Lines, Points, Texts
from lfwidgets.view.drawing import Drawing, heat_pixels, is_drawn
from lfwidgets.widgets.parts.base import dispose, styled
from lfwidgets.widgets.parts.courier import carried

MARGIN = {"top": 10, "right": 18, "bottom": 42, "left": 58}  # `.lf-gestures` in theme.css has the same inset.
_MOST_MARKERS = 150
_MOST_HIDDEN = 12


class Figure:
    def __init__(self) -> None:
        self._scales = {name: carried(bq.LinearScale)(min=0, max=1, allow_padding=False) for name in "xy"}
        look = {"grid_color": palette.GRID, "color": palette.GREY, "label_color": palette.INK}
        self._axes = {
            "x": carried(bq.Axis)(scale=self._scales["x"], label_offset="34px", **look),
            "y": carried(bq.Axis)(scale=self._scales["y"], side="left", label_offset="44px", **look),
        }
        self.widget = styled(
            carried(bq.Figure),
            "lf-figure",
            axes=list(self._axes.values()),
            scale_x=self._scales["x"],
            scale_y=self._scales["y"],
            fig_margin=MARGIN,
            padding_y=0,
            display_toolbar=False,
        )

    def draw(self, chart: Chart, drawing: Drawing) -> None:
        for name, axis, (low, high), ticks in (
            ("x", chart.x, drawing.x_limits, drawing.x_ticks),
            ("y", chart.y, drawing.y_limits, drawing.y_ticks),
        ):
            ticks = ticks or {low: " "}  # Given none, bqplot makes its own.
            places = np.round(list(ticks), 6) if 1e-3 < high - low < 1e15 else np.array(list(ticks))
            labels = {_as_javascript(place): text for place, text in zip(places, ticks.values(), strict=True)}
            # Labels go first and alone: bqplot writes new ticks a moment later, with the labels it had until then.
            known = self._axes[name].tick_labels or {}
            if not labels.items() <= known.items():  # Old labels stay, so that a slider's way back sends none.
                self._axes[name].tick_labels = (known if len(known) < 200 else {}) | labels
            _update(self._axes[name], {"label": axis.label, "tick_values": places})
            _update(self._scales[name], {"min": float(low), "max": float(high)})
        self._draw_layers(drawing)

    def _draw_layers(self, drawing: Drawing) -> None:
        """A mark that is not wanted now is hidden: a change to the list makes the browser rebuild all after it."""
        old, marks = list(self.widget.marks), []
        for layer in filter(is_drawn, drawing.layers):
            kind, traits = _describe(layer, drawing)
            role = (kind, *_role(layer))
            found = next((i for i, mark in enumerate(old) if mark.role == role), None)
            if found is None:
                extra = {"image": styled(carried(w.Image), "", value=traits.pop("png"))} if kind is bq.Image else {}
                mark = carried(kind)(scales=self._scales, enable_hover=False, **traits, **extra)
                mark.role = role
            else:
                *passed, mark = old[: found + 1]
                del old[: found + 1]
                marks += _hidden(passed)
                if kind is bq.Image:
                    mark.image.value = traits.pop("png")
                _update(mark, traits | {"visible": True})
            marks.append(mark)
        marks += _hidden(old)
        spare = [mark for mark in marks if not mark.visible]
        surplus = spare if len(spare) > _MOST_HIDDEN else []
        self.widget.marks = [mark for mark in marks if mark not in surplus]
        for mark in surplus:
            mark.close()
            if isinstance(mark, bq.Image):
                dispose(mark.image)


def _hidden(marks: list[Any]) -> list[Any]:
    for mark in marks:
        mark.visible = False
    return marks


def _role(layer: Layer) -> tuple[object, ...]:
    """A mark is used again only for a layer of the same look: bqplot does not restyle every part of one."""
    if isinstance(layer, Lines):
        return (layer.colour, layer.width, layer.dash, layer.opacity, layer.fill)
    if isinstance(layer, Points):
        return (layer.colour, layer.size, layer.shape, layer.opacity)
    return (layer.colour, layer.align, layer.offset) if isinstance(layer, Texts) else ()


def _describe(layer: Layer, drawing: Drawing) -> tuple[Any, dict[str, Any]]:
    if isinstance(layer, Heat):
        return bq.Image, {"x": layer.x, "y": layer.y, "png": _png(layer)}
    if isinstance(layer, Lines):
        traits = {"x": layer.x, "y": layer.y, "colors": [layer.colour], "stroke_width": layer.width}
        if layer.fill:
            return bq.Lines, traits | {"fill": "inside", "fill_colors": [layer.colour], "fill_opacities": [layer.fill]}
        return bq.Lines, traits | {"line_style": layer.dash, "opacities": [layer.opacity]}
    shown = drawing.visible(layer)
    traits = {"x": layer.x[shown], "y": layer.y[shown], "apply_clip": False}
    if isinstance(layer, Texts):
        texts = [text for text, visible in zip(layer.texts, shown, strict=True) if visible]
        offsets = {"x_offset": layer.offset[0], "y_offset": -layer.offset[1]}
        font = {"default_size": 12, "font_weight": "normal", "colors": [layer.colour], "align": layer.align}
        return bq.Label, traits | offsets | font | {"text": np.array(texts, dtype=str)}
    assert isinstance(layer, Points)
    if len(layer.x) > _MOST_MARKERS and layer.shape == "circle" and layer.filled.all():
        # One path of round dots, where a marker each would take the browser over 100 ms to move.
        dots = {name: np.c_[traits[name], np.full(shown.sum(), np.nan)].ravel()[:-1] for name in "xy"}
        look = {"colors": [layer.colour], "stroke_width": layer.size, "opacities": [layer.opacity]}
        return bq.Lines, traits | dots | look
    fills = [layer.colour] if layer.filled.all() else [layer.colour if f else "white" for f in layer.filled[shown]]
    return bq.Scatter, traits | {
        "colors": fills or [layer.colour],
        "stroke": layer.colour,
        "marker": layer.shape,
        "default_size": max(round(0.7 * layer.size**2), 1),
        "opacities": np.array([layer.opacity]),
    }


def _update(widget: w.Widget, traits: dict[str, Any]) -> None:
    with widget.hold_sync():
        for name, value in traits.items():
            old = getattr(widget, name)
            is_array = isinstance(value, np.ndarray) and old is not None
            if not (is_array and np.array_equal(np.ravel(old), value, equal_nan=value.dtype.kind == "f")):
                setattr(widget, name, value)


def _as_javascript(place: float) -> str:
    """bqplot finds a tick's label under the number as JavaScript writes it."""
    if place and not 1e-6 <= abs(place) < 1e21:
        return np.format_float_scientific(place, trim="-", exp_digits=1)
    return np.format_float_positional(place + 0.0, trim="-")


def _png(layer: Heat) -> bytes:
    from PIL import Image

    file = io.BytesIO()
    Image.fromarray(heat_pixels(layer)).save(file, "png", compress_level=1)
    return file.getvalue()
