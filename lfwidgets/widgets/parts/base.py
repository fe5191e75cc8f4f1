"""Making and ending widgets."""

from functools import cache
from pathlib import Path
from typing import Any

import ipywidgets as w

from lfwidgets.widgets.parts.courier import Courier, carried


def asset(name: str) -> str:
    """A script or style sheet from this folder."""
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


class Plain(w.DOMWidget):
    """A widget that is styled by its CSS classes alone.

    A layout and a style of its own would be two more models to send. Shared ones would keep every view that ever used
    them, and the browser would grow slower with each page.
    """

    layout = style = None


@cache
def _plain(kind: type) -> Any:
    return type(kind.__name__, (Plain, kind), {})


def styled(kind: type, classes: str, **traits: Any) -> Any:
    """A `Plain` widget of another library's class."""
    return _plain(kind)(_dom_classes=tuple(classes.split()), **traits)


def box(classes: str, *children: w.Widget) -> w.Box:
    return styled(carried(w.Box), classes, children=children)


def set_class(widget: w.DOMWidget, name: str, wanted: bool) -> None:
    (widget.add_class if wanted else widget.remove_class)(name)


def retire(widget: w.Widget) -> None:
    """`dispose` of a widget once the redraw that drops it has been sent."""
    if Courier.serving is None:
        dispose(widget)
    else:
        Courier.serving.afterwards(lambda: dispose(widget))


def dispose(widget: w.Widget) -> None:
    """Close a widget with all the widgets that it holds. Until then the kernel and the browser both keep them."""
    if widget.comm is None:
        return
    held = [getattr(widget, key) for key in widget.keys]
    widget.close()
    for value in held:
        parts = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else [value]
        for part in parts:
            if isinstance(part, w.Widget):
                dispose(part)
