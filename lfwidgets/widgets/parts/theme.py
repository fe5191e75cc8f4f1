"""The look of every widget, and whether anybody can see it."""

from collections.abc import Callable
from importlib.resources import files
from typing import Any

from lfwidgets.widgets.parts.base import asset
from lfwidgets.widgets.parts.courier import Courier
from lfwidgets.widgets.parts.scripted import Scripted, script


class Theme(Scripted):
    """One in each outermost widget. It counts as visible until the browser says otherwise."""

    _esm = "".join(map(asset, ("children.js", "courier.js", "room.js", "sliders.js"))) + script("theme.js")
    _css = files("lfwidgets.view").joinpath("content.css").read_text(encoding="utf-8")
    _css += "".join(map(asset, ("theme.css", "frame.css", "narrow.css")))

    def __init__(self, appeared: Callable[[], None], grabbed: Callable[[], None]) -> None:
        super().__init__("lf-theme")
        self._appeared, self._grabbed = appeared, grabbed
        self._views: dict[str, bool] = {}
        self.on_msg(self._received)

    def close(self) -> None:
        if Courier.serving is not None and Courier.serving.carrier is self:
            Courier.serving.send()
            Courier.serving = None
        super().close()

    @property
    def visible(self) -> bool:
        return not self._views or any(self._views.values())

    def _received(self, _: object, message: dict[str, Any], buffers: object) -> None:
        if message.get("grabbed"):
            self._grabbed()
        elif message.get("listening"):
            Courier.serving = Courier.serving or Courier(self)
        else:
            self._seen(message)

    def _seen(self, message: dict[str, Any]) -> None:
        if Courier.serving is None:
            self.send({})  # An answer shows that messages reach the script.
        was_visible = self.visible
        self._views[str(message.get("view"))] = bool(message.get("visible"))
        if self.visible and not was_visible:
            self._appeared()
