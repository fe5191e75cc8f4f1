"""The panel beside a page's charts. It keeps each control's widget for as long as the page asks for it."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby

import ipywidgets as w
from markupsafe import Markup

from lfwidgets.view import About, Action
from lfwidgets.view.items import Control, Fold, Note, Running, SideItem, Slot, Table, Value
from lfwidgets.view.markup import about_html, joined, table_html, value_html
from lfwidgets.widgets.parts.base import box, retire
from lfwidgets.widgets.parts.controls import ControlRow
from lfwidgets.widgets.parts.html import Guard, Html


class SidePanel:
    def __init__(
        self, about: About | None, guard: Guard, toggle_fold: Callable[[str], None], slot: Callable[[str], w.Widget]
    ) -> None:
        self._guard, self._toggle_fold, self._slot = guard, toggle_fold, slot
        self._rows: dict[tuple[object, ...], ControlRow] = {}
        self._blocks: list[Html] = []
        self._about: list[Html] = []
        if about:
            self._about = [Html("lf-block", guard)]
            fold = Markup('<details class="lf-about"><summary>About this method</summary>{}</details>')
            self._about[0].show(fold.format(about_html(about)))
        self.widget = box("lf-side")

    def show(self, items: Sequence[SideItem]) -> None:
        old_rows, old_blocks = self._rows, self._blocks
        self._rows, self._blocks, children = {}, [], []
        for is_widget, run in groupby(items, lambda item: isinstance(item, Control | Slot)):
            if not is_widget:
                block = old_blocks.pop(0) if old_blocks else Html("lf-block", self._guard)
                block.show(joined(self._markup(item, block) for item in run))
                self._blocks.append(block)
                children.append(block)
                continue
            for item in run:
                if isinstance(item, Slot):
                    children.append(self._slot(item.name))
                elif isinstance(item, Control) and (key := (type(item), item.key, not item.origin)) not in self._rows:
                    row = self._rows[key] = old_rows.pop(key) if key in old_rows else ControlRow(item, self._guard)
                    row.show(item)
                    children.append(row.widget)
        self.widget.children = [*children, *self._about]
        for unused in (*old_blocks, *(row.widget for row in old_rows.values())):
            retire(unused)

    def _markup(self, item: SideItem, block: Html) -> Markup:
        match item:
            case Action():
                return block.button(item)
            case Value():
                return value_html(item)
            case Table():
                return Markup('<div class="lf-scroll" tabindex="0">{}</div>').format(
                    table_html(item, partial(table_button, block))
                )
            case Note():
                return Markup("<h4 aria-level=3>{}</h4>" if item.heading else '<p class="lf-note">{}</p>').format(
                    item.text
                )
            case Fold():
                classes = "lf-fold lf-open" if item.is_open else "lf-fold"
                return block.button(Action(item.label, partial(self._toggle_fold, item.label)), classes)
            case Running():
                return running_html(item, block)
        raise TypeError(item)


def table_button(block: Html, action: Action) -> Markup:
    return block.button(action, "lf-button lf-small")


def running_html(item: Running, block: Html) -> Markup:
    template = Markup('<div class="lf-running"><progress aria-label="{}" value="{:.3f}"></progress>{}</div>')
    return template.format(item.label, item.share, block.button(Action("Cancel", item.cancel)))
