"""Work in a background thread, with progress and Cancel."""

import asyncio
import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from lfwidgets.data import InputError

_SECONDS_BETWEEN_REPORTS = 0.2  # The page falls behind, and Cancel with it, at more than ten a second.
_SECONDS_TO_SEND = 0.06
UNEXPECTED = "Something went wrong inside lfwidgets ({}). Your work is safe: undo the last step, or save and report it."


class Cancelled(Exception):
    """Raised inside the work, at its next report of progress."""


def explain(error: Exception) -> str:
    """What to tell the user. A fault of ours is also logged in full."""
    if isinstance(error, InputError):
        return str(error)
    logging.getLogger("lfwidgets").error("Unexpected failure", exc_info=error)
    return UNEXPECTED.format(type(error).__name__)


def in_event_loop() -> asyncio.AbstractEventLoop | None:
    try:
        return asyncio.get_running_loop()
    except RuntimeError:
        return None


class Reporter:
    """A `Progress` that can also show the result so far."""

    def __init__(self, changed: Callable[[], None] = lambda: None) -> None:
        self.share = 0.0
        self.partial: Any = None
        self.cancelled = False
        self._changed = changed
        self._last = time.monotonic()

    def __call__(self, share: float) -> None:
        if self.cancelled:
            raise Cancelled
        self.share = share
        if time.monotonic() - self._last >= _SECONDS_BETWEEN_REPORTS:
            self._last = time.monotonic()
            self._changed()

    def show(self, partial: Any) -> None:
        """Offer the result so far, to be drawn at the next report."""
        self.partial = partial


class Job:
    """Runs `work` in a thread. The callbacks run in the caller's event loop, and never after `cancel`.

    `finished` gets the work's value and "", or None and the reason why it failed.
    """

    def __init__(
        self, work: Callable[[Reporter], Any], progressed: Callable[[], None], finished: Callable[[Any, str], None]
    ) -> None:
        self._loop = in_event_loop()
        self._work, self._progressed, self._finished = work, progressed, finished
        self._report_waiting = False
        self.progress = Reporter(self._report)
        self._drawn = threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)

    def start(self) -> None:
        if self._loop is None:
            self._drawn.set()
        else:
            self._loop.call_later(_SECONDS_TO_SEND, self._drawn.set)
        self._thread.start()

    def cancel(self) -> None:
        self.progress.cancelled = True

    def wait(self) -> None:
        self._thread.join()

    def _run(self) -> None:
        # The page is drawn and sent first. It would take several times as long if it shared the interpreter.
        self._drawn.wait(_SECONDS_BETWEEN_REPORTS)
        try:
            value, failure = self._work(self.progress), ""
        except Cancelled:
            return
        except Exception as error:
            value, failure = None, explain(error)
        self._post(lambda: self._finished(value, failure))

    def _report(self) -> None:
        def deliver() -> None:
            self._progressed()
            self._report_waiting = False

        if not self._report_waiting:  # A slow page skips reports; it never queues them.
            self._report_waiting = True
            self._post(deliver)

    def _post(self, callback: Callable[[], None]) -> None:
        def unless_cancelled() -> None:
            if not self.progress.cancelled:
                callback()

        if self._loop is None:
            unless_cancelled()
        else:
            with suppress(RuntimeError):  # The loop has closed, so nobody waits for this.
                self._loop.call_soon_threadsafe(unless_cancelled)
