"""Carries all the changes of one redraw to the browser as one message.

A message costs the kernel, the server and the browser about 2 ms together, a redraw makes 10 to 40, and the browser
would paint the states between them. Only a served page is sent to in this way: a notebook can have several windows,
which come and go.
"""

import asyncio
from collections.abc import Callable
from functools import cache
from typing import Any, ClassVar

import ipywidgets as w


class Courier:
    """Sends through `carrier`, a widget whose script passes each change on (`deliver` in `courier.js`)."""

    serving: ClassVar["Courier | None"] = None

    def __init__(self, carrier: w.Widget) -> None:
        self.carrier, self._loop = carrier, asyncio.get_running_loop()
        self._waiting: dict[tuple[str, ...], tuple[w.Widget, dict[str, Any], list[Any]]] = {}

    def take(self, widget: w.Widget, message: dict[str, Any], buffers: list[Any]) -> None:
        if not self._waiting:
            self._loop.call_soon_threadsafe(self.send)
        key = (widget.model_id, *sorted(message["state"]))
        self._waiting.pop(key, None)  # A page that is drawn twice is sent once.
        self._waiting[key] = (widget, message, buffers)

    def afterwards(self, action: Callable[[], None]) -> None:
        """Do this when the redraw under way has been sent."""
        self._loop.call_soon_threadsafe(self.send)
        self._loop.call_soon_threadsafe(action)

    def send(self) -> None:
        waiting, self._waiting = self._waiting, {}
        changes = [change for change in waiting.values() if change[0].comm is not None]
        if changes:
            self.carrier.send(
                {"changes": [(widget.model_id, message, len(buffers)) for widget, message, buffers in changes]},
                [buffer for _, _, buffers in changes for buffer in buffers],
            )


class Carried(w.Widget):
    """A widget whose changes go by the courier, where there is one. Not for inputs, whose echoes must keep in step."""

    def _send(self, msg: dict[str, Any], buffers: list[Any] | None = None) -> None:
        if Courier.serving is not None and msg["method"] == "update" and self.comm is not None:
            Courier.serving.take(self, msg, buffers or [])
        else:
            super()._send(msg, buffers)


@cache
def carried(kind: type[w.Widget]) -> Any:
    """Another library's class of widget, as one that is `Carried`."""
    return type(kind.__name__, (Carried, kind), {})
