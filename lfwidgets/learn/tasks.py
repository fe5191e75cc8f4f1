"""A page of the app under a card that sets one task at a time."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import ipywidgets as w
import jinja2
import traitlets

from lfwidgets.data import InputError
from lfwidgets.learn.sheet import Sheet
from lfwidgets.learn.steps import Choose, Step, resolved
from lfwidgets.stock import Stock
from lfwidgets.stock.jobs import explain
from lfwidgets.widgets import Analysis
from lfwidgets.widgets.parts.base import asset, set_class
from lfwidgets.widgets.parts.scripted import Scripted

HERE = Path(__file__).parent
_CARD = jinja2.Environment(loader=jinja2.FileSystemLoader(HERE), autoescape=True)


class Card(Scripted):
    _esm = (HERE / "card.js").read_text(encoding="utf-8") + asset("scripted.js")
    _css = (HERE / "card.css").read_text(encoding="utf-8")
    html = traitlets.Unicode().tag(sync=True)


class Tasks(w.Box):
    """`steps` on a `page` of `stock`, numbered from `first`. Given a function for the stock, it offers another."""

    def __init__(self, stock: Stock | Callable[[], Stock], page: str, steps: Sequence[Step], *, first: int = 1) -> None:
        if not steps:
            raise InputError("Tasks needs at least one step.")
        super().__init__(_dom_classes=("lf-tasks",))
        self._source, self._first_page, self._steps, self.first = stock, page, steps, first
        self._card = Card("lf-card")
        self._card.on_msg(self._used)
        self._analysis: Analysis | None = None
        self._shown: tuple[Stock, str] | None = None
        self._begin()
        self._draw()

    @property
    def stock(self) -> Stock:
        return self.sheet.stock

    def _begin(self) -> None:
        self.sheet = Sheet(self._source() if callable(self._source) else self._source, self._first_page, self._steps)

    def _used(self, _: object, message: dict[str, Any], buffers: object) -> None:
        sheet, act, value, trouble = self.sheet, message.get("act"), str(message.get("value", ""))[:100], ""
        if message.get("at") != sheet.at:  # The second half of a double click.
            return
        try:
            if act == "turn" and int(value) in range(len(sheet.steps)):
                sheet.turn_to(int(value))
            elif act == "choose" and isinstance(sheet.step, Choose):
                sheet.answer(sheet.step.offered()[int(value)])
            elif act == "check":
                sheet.answer(value)
            elif act == "give_up":
                sheet.give_up()
            elif act == "again":
                self._begin()
        except Exception as error:
            trouble = explain(error)
        self._draw(trouble)

    def _draw(self, trouble: str = "") -> None:
        sheet, old = self.sheet, self._analysis
        try:
            text = resolved(sheet.step.text, sheet.stock)
        except InputError as error:
            text = f"Do the tasks before this one first. {error}"
        self._card.html = _CARD.get_template("card.html").render(
            sheet=sheet,
            kind=type(sheet.step).__name__,
            text=text,
            first=self.first,
            trouble=trouble,
            renewable=callable(self._source),
        )
        if self._shown != (sheet.stock, sheet.page):
            self._shown, self._analysis = (sheet.stock, sheet.page), Analysis(sheet.stock, sheet.page)
            self.children = [self._card, self._analysis]
            if old is not None:
                old.close()
        set_class(self, "lf-locked", sheet.is_locked)
