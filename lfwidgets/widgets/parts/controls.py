"""The widget of each kind of control."""

import math
import re
from functools import partial
from typing import Any

import ipywidgets as w
import numpy as np

from lfwidgets.data import InputError
from lfwidgets.view import Action
from lfwidgets.view.items import Box, Control, Select, Slider, Toggle
from lfwidgets.view.markup import badge
from lfwidgets.widgets.parts.base import box, set_class, styled
from lfwidgets.widgets.parts.html import Guard, Html

_STOPS = 200


class ControlRow:
    """A labelled input, with the origin of its value and the way back to the suggestion."""

    def __init__(self, control: Control, guard: Guard) -> None:
        self._guard, self._control, self._showing = guard, control, False
        self._origin = Html("lf-origin", guard) if control.origin else None
        self._slider: w.IntSlider | None = None
        if isinstance(control, Select):
            self._input = styled(w.Dropdown, "lf-input")
        elif isinstance(control, Toggle):
            self._input = styled(w.Checkbox, "lf-toggle", indent=False)
        else:
            self._input = styled(w.Text, "lf-input", continuous_update=False)
        self._input.observe(partial(self._changed, self._entered), "value")
        if isinstance(control, Slider):
            # The slider holds a stop's number, not the value: a FloatSlider writes back what it was given, rounded.
            self._slider = styled(w.IntSlider, "lf-slider", readout=False)
            self._slider.observe(partial(self._changed, self._dragged), "value")
        parts = [part for part in (self._input, self._origin, self._slider) if part is not None]
        self.widget = box(f"lf-control lf-control-{control.key}", *parts)

    def show(self, control: Control) -> None:
        self._control, self._showing = control, True
        try:
            with self._input.hold_sync():
                self._show_input(control)
            if isinstance(control, Slider):
                self._show_slider(control)
        finally:
            self._showing = False
        set_class(self.widget, "lf-half", control.half)
        if self._origin is not None:
            action = control.accept and Action("✓", control.accept, tip="Keep this suggestion as your own choice")
            action = action or (control.reset and Action("↺", control.reset, tip="Go back to the suggestion"))
            origin = badge(control.origin if control.value is not None else None)
            self._origin.show(origin + (self._origin.button(action, "lf-link") if action else ""))

    def _show_input(self, control: Control) -> None:
        unit = control.unit if isinstance(control, Box) else ""
        self._input.description = f"{control.label} ({unit})" if unit else control.label
        if isinstance(control, Select):
            options = tuple((name, position) for position, name in enumerate(control.options.values()))
            if options != self._input.options:
                self._input.options = options
            self._input.value = next((i for i, value in enumerate(control.options) if value == control.value), None)
        elif isinstance(control, Box):
            set_class(self.widget, "lf-words", not control.numeric)
            self._input.placeholder = control.hint
            self._input.value = _written(control)
        else:
            self._input.value = bool(control.value)

    def _show_slider(self, control: Slider) -> None:
        assert self._slider is not None
        stops = _stops(control)
        with self._slider.hold_sync():
            self._slider.max = len(stops) - 1
            if control.value is not None and stops[self._slider.value] != control.value:
                self._slider.value = int(np.argmin(np.abs(np.array(stops) - control.value)))

    def _changed(self, answer: Any, change: dict[str, Any]) -> None:
        if not self._showing:
            self._guard(partial(answer, change["new"]))

    def _entered(self, value: Any) -> None:
        control = self._control
        if isinstance(control, Select):
            value = None if value is None else list(control.options)[value]
        elif isinstance(control, Box):
            value = parse_number(value, control.label) if control.numeric else value.strip() or None
        control.change(value)

    def _dragged(self, stop: int) -> None:
        assert isinstance(self._control, Slider)
        self._control.drag(_stops(self._control)[stop])


def parse_number(text: str, label: str) -> float | None:
    """Read a typed number, with a decimal point or comma. An empty box is None."""
    compact = re.sub(r"\s", "", text).replace("−", "-")
    if not compact:
        return None
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", compact):
        whole, decimal = compact.replace(",", ""), compact.replace(",", ".")
        raise InputError(f"{label}: {compact} could mean {whole} or {decimal}. Type one of those.")
    if not re.fullmatch(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d{1,3})?", compact):
        raise InputError(f"{label} must be a number such as 1.5, not “{text.strip():.40}”.")
    return float(compact.replace(",", "."))


def _written(control: Box) -> str:
    if control.value is None or not control.numeric:
        return control.value or ""
    exact = f"{control.value:.12g}"
    if control.origin == "typed" or len(exact) <= 6 or abs(control.value) >= 1e4:
        return exact
    return f"{control.value:.4g}"


def _stops(slider: Slider) -> list[float]:
    """The round values that a slider can stop at."""
    low, high = slider.low, max(slider.high, slider.low + 1e-9)
    if slider.log:
        return sorted({float(f"{value:.3g}") for value in np.geomspace(low, high, _STOPS + 1)})
    least = (high - low) / (1.5 * _STOPS)
    power = 10.0 ** math.floor(math.log10(least))
    step = slider.step or next(size * power for size in (1, 2, 5, 10) if size * power >= least)
    first = low if slider.step else math.ceil(low / step - 1e-9) * step
    return [float(f"{first + i * step:.10g}") for i in range(math.floor((high - first) / step + 1e-9) + 1)]
