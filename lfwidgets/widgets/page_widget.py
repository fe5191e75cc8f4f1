"""Shows the view of one page after another, and carries the user's gestures back to the store."""

from collections.abc import Callable
from functools import partial

import ipywidgets as w
from markupsafe import Markup

from lfwidgets.export.names import file_name
from lfwidgets.pages import PAGE_NAMES, load_page
from lfwidgets.stock import Store
from lfwidgets.stock.examples import example_record
from lfwidgets.stock.jobs import explain
from lfwidgets.view import Action, Chart, View
from lfwidgets.view.items import Notice, Table
from lfwidgets.view.markup import EMPTY, banner_html, joined, passages_html, table_html
from lfwidgets.widgets.parts.base import box, retire, set_class
from lfwidgets.widgets.parts.chart_frame import ChartFrame
from lfwidgets.widgets.parts.downloads import Downloads
from lfwidgets.widgets.parts.html import Html
from lfwidgets.widgets.parts.side_panel import SidePanel, table_button
from lfwidgets.widgets.slots import Host, make_slot
from lfwidgets.widgets.unit_question import unit_question


class PageWidget:
    """`go` is None where there are no other pages to go to. Without `can_open`, no example is offered."""

    def __init__(
        self,
        store: Store,
        key: str,
        go: Callable[[str], None] | None = None,
        can_open: bool = True,
        shares_data: bool = True,
    ) -> None:
        self._store, self._go, self._can_open = store, go, can_open
        self._shares_data = shares_data
        self._tabs: dict[str, str] = {}
        self._unfolded: dict[str, set[str]] = {}
        self._slots: dict[str, w.Widget] = {}
        self._frames: dict[str, ChartFrame] = {}
        self._error, self._failed_on = "", store.record
        self._draws = 0
        self.gravest = ""  # The first grave caution on the page.
        self.downloads = Downloads()
        self._head, self._notices, self._tables = (
            Html(f"lf-{n}", self.guard) for n in ("page-head", "notices", "tables")
        )
        self._rows = (box("lf-row"), box("lf-row"))
        self._stage, self._centre, self._body = box("lf-stage"), box("lf-centre"), box("lf-body")
        self._side: SidePanel | None = None
        self.widget = box("lf-page", self._head, self._body, self.downloads)
        self.open(key)

    def open(self, key: str) -> None:
        """Turn to a page. The one before it is closed, and does no more work."""
        self._page, self.key, self._error = load_page(key), key, ""
        self._outline: tuple[list[str], str, list[Chart]] = ([], "", [])
        old = self._side
        self._side = SidePanel(self._page.about, self.guard, self._toggle_fold, self._slot)
        self.draw()
        if old is not None:
            old.show(())  # Frees the slots, which outlive the page.
            retire(old.widget)

    def guard(self, action: Callable[[], object]) -> None:
        """Do what the user asked. If it is refused, say why, and put the controls back as they were."""
        self._error, draws = "", self._draws
        try:
            action()
        except Exception as error:
            self._error, self._failed_on = explain(error), self._store.record
        if self._error or draws == self._draws:
            self.draw()

    def hand_in(self) -> bool:
        """Enter any text that waits in this page's slots for a button, and say whether there was some."""
        assert self._side is not None
        shown = [slot for slot in self._slots.values() if slot in self._side.widget.children]
        return any(getattr(slot, "hand_in", bool)() for slot in shown)

    def draw(self) -> None:
        self._draws += 1
        error = self._error if self._failed_on is self._store.record else ""
        try:
            view, draws = self._view(), self._draws
            for run in view.wanted_runs:
                if not self._store.was_started_on_this(run):
                    self._store.start(run)
            if draws == self._draws:  # Else the start of a run has drawn the page already.
                self._show(view, error)
        except Exception as fault:
            # Whatever was on screen is out of date, so none of it stays.
            self._show(View(self._store, self._page.emptied()), explain(fault))

    def _view(self) -> View:
        make = partial(View, self._store, self._page, unfolded=self._unfolded.setdefault(self.key, set()))
        with self._store.errands.without_waiting():
            view = make(tab=self._tabs.get(self.key, ""))
            return view if not view.tabs or view.shown_tab in view.tabs else make()

    def _show(self, view: View, error: str) -> None:
        assert self._side is not None
        self._keep_outline(view)
        # Charts that have just lost their result keep their room, so that the page holds still.
        were_shown = any(place.startswith(f"{self.key} ") for place in self._frames)
        charts = view.charts if were_shown or view.busy_runs or any(chart.layers for chart in view.charts) else []
        self._show_charts(charts)
        self._side.show(view.side)
        self._show_head(view)
        notices = [Notice(error, "error")] * bool(error) + view.notices
        self.gravest = next((notice.text for notice in notices if notice.grave), "")
        self._notices.show(joined(map(self._notice, notices)))
        self._tables.show(passages_html(view.passages) + joined(map(self._table, view.tables)))
        slots = [self._slot(slot.name) for slot in view.slots]
        self._centre.children = [self._stage, self._notices, *slots, self._tables]
        set_class(self._stage, "lf-hidden", not charts)
        self._body.children = [self._centre, self._side.widget]
        set_class(self.widget, "lf-waiting", view.is_waiting)
        if not (view.busy_runs or view.is_waiting):  # A table that is about to come back keeps its room.
            set_class(self._body, "lf-over-table", any(not table.folded for table in view.tables))
        set_class(self._body, "lf-concluded", view.banner is not None)
        set_class(self._body, "lf-bare", not (charts or view.tables or slots))

    def _keep_outline(self, view: View) -> None:
        """A page that waits before it has named any chart keeps its tabs and the empty frames of its charts."""
        if not view.is_waiting:
            self._outline = (view.tabs, view.shown_tab, view.charts)
        elif not view.charts and self._outline[2]:
            view.tabs, view.shown_tab, charts = self._outline
            view.charts = [Chart(one.title, one.x, one.y, one.place) for one in charts]

    def _show_charts(self, charts: list[Chart]) -> None:
        old, self._frames = self._frames, {}
        rows: tuple[list[w.Box], list[w.Box]] = ([], [])
        for chart in charts:
            row = rows[chart.place == "below"]
            place = f"{self.key} {chart.place == 'below'} {len(row)}"
            frame = self._frames[place] = old.pop(place) if place in old else ChartFrame(self.guard, self._save_chart)
            frame.show(chart)
            row.append(frame.widget)
        for holder, frames in zip(self._rows, rows, strict=True):
            holder.children = frames
        self._stage.children = [holder for holder in self._rows if holder.children]
        for frame in old.values():
            retire(frame.widget)

    def _show_head(self, view: View) -> None:
        def tab(name: str) -> Markup:
            turn = Action(name, partial(self._tabs.__setitem__, self.key, name))
            return self._head.button(turn, "lf-tab lf-current" if name == view.shown_tab else "lf-tab")

        has_tabs = len(view.tabs) > 1
        tabs = Markup('<div class="lf-tabs">{}</div>').format(joined(map(tab, view.tabs))) if has_tabs else EMPTY
        head = Markup('<h2 data-page="{}" tabindex="-1">{}</h2><p>{}</p>{}')
        question = unit_question(self._store, self._head)
        self._head.show(
            question + head.format(self.key, self._page.title, view.instruction, banner_html(view.banner) + tabs)
        )

    def _notice(self, notice: Notice) -> Markup:
        buttons = []
        if (
            self._go
            and notice.page in PAGE_NAMES
            and notice.page != self.key
            and (self._can_open or notice.page != "open")
        ):
            buttons.append(Action(f"Go to {PAGE_NAMES[notice.page]}", partial(self._go, notice.page)))
        if self._can_open and notice.example:
            example = Action(
                "Open an example that has it",
                lambda: self._store.open(example_record(notice.example)),
                tip="Undo brings your work back",
            )
            buttons.append(example)
        if notice.hint:
            buttons.append(notice.hint)
        role = "alert" if notice.kind == "error" else "note"
        markup = Markup('<p class="lf-message lf-{}" role="{}">{}{}</p>')
        return markup.format(
            notice.kind + " lf-grave" * notice.grave,
            role,
            notice.text,
            joined(table_button(self._notices, b) for b in buttons),
        )

    def _table(self, table: Table) -> Markup:
        frame = (
            "<details><summary>{}</summary>{}</details>" if table.folded else "<div><h4 aria-level=3>{}</h4>{}</div>"
        )
        body = Markup('<div class="lf-scroll" tabindex="0">{}</div>').format(
            table_html(table, partial(table_button, self._tables))
        )
        return Markup(frame).format(table.title, body)

    def _toggle_fold(self, label: str) -> None:
        self._unfolded[self.key] ^= {label}

    def _slot(self, name: str) -> w.Widget:
        if name not in self._slots:
            host = Host(
                self._store, self._go or (lambda key: None), self.guard, self.downloads.offer, self._shares_data
            )
            self._slots[name] = make_slot(name, host)
        getattr(self._slots[name], "refresh", lambda: None)()
        return self._slots[name]

    def _save_chart(self, chart: Chart, kind: str) -> None:
        from lfwidgets.export.figures import figure_bytes

        name = file_name(f"{self._store.record.dataset.name} {chart.title}", f".{kind}")
        self.downloads.offer(name, figure_bytes(chart, kind))
