"""The base of the widgets that have a script of their own in the browser."""

from typing import Any
from uuid import uuid4

import traitlets
from anywidget import AnyWidget

from lfwidgets.widgets.parts.base import Plain, asset


def script(name: str) -> str:
    """The `_esm` of a `Scripted` widget, from a file that exports its hooks with `stayingAlive`."""
    return asset(name) + asset("scripted.js")


class Scripted(Plain, AnyWidget):
    """Keeps following the kernel however long its script took to load."""

    own_id = traitlets.Unicode().tag(sync=True)

    def __init__(self, classes: str, **traits: Any) -> None:
        own_id = uuid4().hex
        super().__init__(model_id=own_id, own_id=own_id, _dom_classes=tuple(classes.split()), **traits)
