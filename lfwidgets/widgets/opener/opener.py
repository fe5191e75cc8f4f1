"""Choosing a file, checking how it was read, and opening it."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import ipywidgets as w
from markupsafe import Markup

from lfwidgets.data import InputError, Unit
from lfwidgets.pages import PAGE_NAMES
from lfwidgets.readers.any_file import FILE_KINDS
from lfwidgets.readers.cells.grid import listing
from lfwidgets.readers.cells.source import Upload, load
from lfwidgets.stock.jobs import Job
from lfwidgets.stock.project import looks_like_project, parse_project
from lfwidgets.view import Action
from lfwidgets.view.markup import EMPTY, joined
from lfwidgets.widgets.opener.draft import Draft, others_open, put_on, read
from lfwidgets.widgets.opener.guesses import Guess, guesses_of
from lfwidgets.widgets.opener.offers import Offers
from lfwidgets.widgets.opener.pointing import PointingBar, pointed_at, ways_past_a_fault
from lfwidgets.widgets.opener.preview import largest_without_unit, preview, summary
from lfwidgets.widgets.opener.request import Request, request_for
from lfwidgets.widgets.opener.sheet import SheetView
from lfwidgets.widgets.parts.base import box, set_class, styled
from lfwidgets.widgets.parts.file_input import FileInput
from lfwidgets.widgets.parts.html import Html
from lfwidgets.widgets.slots import Host

_QUICK_BYTES = 100_000  # A larger file is read in the background, so that the page stays alive.
_UNITS: tuple[Unit, ...] = ("cm", "mm")


class Opener(w.Box):
    def __init__(self, host: Host) -> None:
        self._host = host
        self._draft: Draft | None = None
        self._job: Job | None = None
        self._close_others = False
        self._held_back = ""
        self._place: tuple[int, int | None] | None = None
        self._earlier: Request | None = None  # The length files read before this one, which it can be joined to.
        self._name = styled(w.Text, "lf-opener-name", description="Name")
        self._verdict, self._guesses, self._pointing, self._preview = (
            Html(f"lf-{part}", host.guard) for part in ("verdict", "guesses", "pointing", "preview")
        )
        self._sheet = SheetView(self._dragged, self._clicked, host.guard)
        settings = box("lf-settings", self._name, self._guesses)
        self._review = box("lf-review", box("lf-in-file", self._sheet, self._pointing, self._preview), settings)
        hint = "or drop it, or several: CSV, Excel, ods, R or a project."
        files = FileInput(self._receive, host.guard, label="Choose a file", hint=hint, paste=True)
        super().__init__([files, self._verdict, self._review, Offers(host)], _dom_classes=("lf-opener",))
        if host.store.opened_from:
            path, keywords = host.store.opened_from
            options = {key: value for key, value in keywords.items() if key != "kind" and value is not None}
            with suppress(InputError):  # The file may be gone by now; its data are not.
                self._ask(Request(load(path), keywords.get("kind"), options))

    def refresh(self) -> None:
        draft = self._draft
        set_class(self._review, "lf-hidden", draft is None or not (draft.sheet or guesses_of(draft)))
        set_class(self._review, "lf-waiting", self._job is not None)
        set_class(self._name, "lf-hidden", draft is None or draft.record is None)
        if self._job is not None:
            cancel = self._verdict.button(Action("Cancel", self._cancel))
            self._verdict.show(
                Markup('<div class="lf-running">Reading the file <progress></progress>{}</div>').format(cancel)
            )
        elif draft is None:
            self._verdict.show(EMPTY)
        else:
            self._verdict.show(self._verdict_on(draft))
            self._show_guesses(draft)
            self._sheet.show(draft, self._place[0] if self._place else None)
            self._pointing.show(PointingBar(self._pointing, draft, self._place, self._ask).html())
            self._preview.show(preview(draft))

    def _receive(self, uploads: list[Upload]) -> None:
        self._cancel()
        if len(uploads) == 1 and looks_like_project(uploads[0].content[:200]):
            self._host.store.open(parse_project(uploads[0].content, uploads[0].name))
            self._draft = None
            self._host.go("data" if self._host.store.record.dataset.lengths else "fishery")
            return
        old, dataset = self._draft, self._host.store.record.dataset
        self._close_others, self._place = False, None
        self._earlier = old.request if old and old.kind == "lengths" and old.record else None
        own_lengths = dataset.lengths is not None and not dataset.example
        request = partial(request_for, uploads, old.request if old else None, beside_lengths=own_lengths)
        self._read(request, sum(len(upload.content) for upload in uploads))

    def _ask(self, request: Request, then: Callable[[], None] = lambda: None) -> None:
        self._read(lambda: request, request.size, then)

    def _change(self, option: str, value: object, then: Callable[[], None] = lambda: None) -> None:
        if (draft := self._draft) is not None:
            # An option of one kind's reader says that the kind is right; another sheet may hold something else.
            self._ask(
                replace(draft.request, kind=None if option == "sheet" else draft.kind).changing(option, value), then
            )

    def _dragged(self, cells: str) -> None:
        if self._draft is not None and self._draft.sheet is not None:
            self._place = None
            self._ask(pointed_at(self._draft, cells))

    def _clicked(self, column: int, row: int | None) -> None:
        self._place = None if self._place == (column, row) else (column, row)

    def _join_earlier(self, request: Request) -> None:
        if (earlier := self._earlier) is not None:
            self._earlier = None
            self._ask(replace(earlier, kind="lengths", more=(*earlier.more, *request.uploads)))

    def _read(self, request: Callable[[], Request], size: int, then: Callable[[], None] = lambda: None) -> None:
        def take(draft: Draft | None, failure: str = "") -> None:
            self._job = None
            if draft is None:
                raise InputError(failure)
            self._take(draft)
            then()

        def finished(draft: Draft | None, failure: str) -> None:
            self._host.guard(partial(take, draft, failure))

        self._cancel()
        if size <= _QUICK_BYTES:
            take(read(request()))
        else:
            self._job = Job(lambda _: read(request()), lambda: None, finished)
            self._job.start()

    def _take(self, draft: Draft) -> None:
        old, self._draft, self._held_back = self._draft, draft, ""
        suggested = old.record.dataset.name if old and old.record else ""
        typed = old is not None and old.request.upload is draft.request.upload and self._name.value != suggested
        if not (typed and self._name.value):
            self._name.value = draft.record.dataset.name if draft.record else ""

    def _set_close_others(self, index: int) -> None:
        self._close_others = bool(index)

    def _cancel(self) -> None:
        if self._job is not None:
            self._job.cancel()
            self._job = None

    def _open_in(self, unit: Unit) -> None:
        def weights() -> object:
            return self._draft and self._draft.reading and self._draft.reading.used.get("weight_unit")

        def open_unless_weights_changed() -> None:
            if weights() == seen:
                self._open()
            elif weights():
                self._held_back = f"Not opened yet: with lengths in {unit}, the weights seem to be in {weights()}."
                self._held_back += " Check both units below."

        seen = weights()
        self._change("unit", unit, then=open_unless_weights_changed)

    def _open(self) -> None:
        draft = self._draft
        if draft is None or draft.record is None:
            return
        dataset = draft.record.dataset
        name = self._name.value.strip() or dataset.name
        renamed = {part: replace(data, name=name) for part, data in dataset.parts.items()}
        put_on(
            self._host.store,
            replace(draft.record, dataset=replace(dataset, **renamed)),
            keep_others=not self._close_others,
        )
        page = FILE_KINDS[draft.kind].page if draft.kind in FILE_KINDS else "lbb" if draft.kind == "lbb_dat" else "data"
        self._host.go(page if page in PAGE_NAMES else "data")

    def _verdict_on(self, draft: Draft) -> Markup:
        request = draft.request
        name = listing([file.name for file in (*request.uploads, request.id_file) if file], 4)

        def message(
            text: str | Markup, answers: Mapping[str, Mapping[str, Any]], classes: str = "lf-caution"
        ) -> Markup:
            asked = replace(request, kind=draft.kind)
            actions = (Action(label, partial(self._ask, asked.answering(each))) for label, each in answers.items())
            markup = Markup('<p class="lf-message {}" role="alert">{} {}</p>')
            return markup.format(classes, text, joined(map(self._verdict.button, actions)))

        if draft.record is None:
            text = Markup("<b>{}</b>: {}").format(name, draft.error)
            return (
                message(text, draft.answers, "lf-caution lf-question")
                if draft.answers
                else message(text + " Your work is unchanged.", ways_past_a_fault(draft), "lf-error")
            )
        if (largest := largest_without_unit(draft)) is None:
            ask, actions = "", [Action("Open these data", self._open, primary=True)]
        else:
            ask = f"The file gives no unit. Is the largest fish {largest:g} cm or {largest:g} mm?"
            actions = [
                Action(f"Open, lengths in {unit}", partial(self._open_in, unit), primary=True) for unit in _UNITS
            ]
        if self._earlier and draft.kind == "lengths" and self._earlier.upload.content != request.upload.content:
            earlier = listing([file.name for file in self._earlier.uploads], 1)
            actions.insert(0, Action(f"Join to {earlier}", partial(self._join_earlier, request)))
        questions = [question for question in (draft.reading.questions if draft.reading else ()) if not question.option]
        return Markup('<div class="lf-found"><p><b>{}</b>: {}</p><p>{} <span>{}</span></p></div>{}{}').format(
            name,
            summary(draft.record.dataset),
            ask,
            joined(map(self._verdict.button, actions)),
            message(self._held_back, {}) if self._held_back else EMPTY,
            joined(message(question.text, question.answers) for question in questions),
        )

    def _show_guesses(self, draft: Draft) -> None:
        def row(guess: Guess) -> Markup:
            values, names = list(guess.choices), list(guess.choices.values())
            current = values.index(guess.value)
            select = self._guesses.select(guess.label, names, current, lambda i: self._change(guess.option, values[i]))
            doubt = Markup("<p>{}</p>").format(guess.doubt) if guess.doubt else EMPTY
            markup = Markup('<div class="lf-guess lf-control-{}{}">{}{}</div>')
            return markup.format(guess.option, " lf-doubted" * bool(doubt), select, doubt)

        guesses = guesses_of(draft)
        shown = joined(row(guess) for guess in guesses if not guess.rare)
        if draft.record and (others := others_open(self._host.store, draft.record)):
            choices = ("Keep: same stock", "Close: another stock")
            select = self._guesses.select(
                f"The open {listing(others)}", choices, self._close_others, self._set_close_others
            )
            shown = Markup('<div class="lf-guess lf-control-others lf-doubted">{}</div>').format(select) + shown
        if rare := joined(row(guess) for guess in guesses if guess.rare):
            shown += Markup("<details><summary>More settings</summary>{}</details>").format(rare)
        self._guesses.show(shown)
