"""Uses the app as a person does: real mouse events at the places where things are drawn."""

import re
import time
from itertools import pairwise

from playwright.sync_api import expect

from lfwidgets.pages import SECTIONS

expect.set_options(timeout=60_000)
BROKEN = re.compile(r"Traceback|Something went wrong|\bnan\b|\bNaN\b|\binf\b|Error displaying|Javascript Error")
SLOW_TO_LOAD = "[anywidget] Failed to initialize model"  # Any busy computer may say so; scripted.js mends it.


def parse(text):
    return None if text.strip() == "–" else float(text.replace(",", "").replace("−", "-"))


class Driver:
    """`Driver(page, url)` opens the app. Reading methods do not wait: call `settle()` or use `until` first.

    Every action ends with `settle()`, which waits until the kernel has answered and the page has stopped changing.
    """

    def __init__(self, page, url):
        self.page = page
        self._unanswered = set()
        self._script_errors = []
        page.on("websocket", self._watch)
        page.on("pageerror", lambda error: self._script_errors.append(error.stack))
        page.goto(url)
        self.ready()

    def ready(self):
        self.page.locator(".lf-page-head h2").first.wait_for()
        self.settle()

    def _watch(self, socket):
        def text(frame):
            return frame if isinstance(frame, str) else bytes(frame[:3000]).decode(errors="replace")

        def sent(frame):
            if "comm_msg" in text(frame) and (found := re.search(r'"msg_id": ?"([^"]+)"', text(frame))):
                self._unanswered.add(found[1])

        def received(frame):
            if re.search(r'"execution_state": ?"idle"', body := text(frame)):
                self._unanswered = {sent for sent in self._unanswered if sent not in body}

        self._unanswered.clear()
        socket.on("framesent", sent)
        socket.on("framereceived", received)

    def settle(self, runs=True, quiet=150):
        """Wait until nothing has changed for `quiet` milliseconds. With `runs`, also wait for slow runs to end."""
        # The browser handles the kernel's messages in order, so this answer comes after all earlier ones are applied.
        caught_up = "() => window.jupyterapp?.widgetManager?.kernel?.requestKernelInfo().then(() => true) ?? true"
        still = """([runs, quiet]) => new Promise(done => {
            const finish = () => { watcher.disconnect(); done(!document.querySelector(
                '.lf-figure:not(:has(.tick)), .lf-nav:empty, .lf-page-head:empty, .lf-waiting'
                + (runs ? ', .lf-running' : '')
            ) || !!document.querySelector('.lf-empty') && !document.querySelector('.lf-running, .lf-waiting')) };
            let timer = setTimeout(finish, quiet);
            const watcher = new MutationObserver(changes => {
                if (changes.every(change => change.target.nodeName == 'PROGRESS')) return;
                if (!runs && document.querySelector('.lf-running')) return;
                clearTimeout(timer); timer = setTimeout(finish, quiet) });
            watcher.observe(document.body, {subtree: true, childList: true, attributes: true, characterData: true});
        })"""

        def settled():
            steps = ((caught_up, None), (still, [runs, quiet]))
            return all(not self._unanswered and self.page.evaluate(*step) for step in steps) and not self._unanswered

        self.until(settled, 180)

    def until(self, condition, seconds=60):
        """Return the first true value of `condition()`."""
        deadline = time.monotonic() + seconds
        while not (value := condition()):
            assert time.monotonic() < deadline, f"Still waiting after {seconds} s. The page says:\n{self.text()}"
            self.page.wait_for_timeout(20)
        return value

    def go(self, key):
        """Open a page from the side list, unfolding its section if need be."""
        if not self.page.locator(".lf-nav").is_visible():
            self.page.locator(".lf-menu").click()
        entry = self.page.locator(f'.lf-nav [data-go="{key}"]').first
        if not entry.count():
            section = next(name for name, listed in SECTIONS.items() if any(one.key == key for one in listed))
            self.page.locator(f'.lf-nav [data-section="{section}"]').click()
        entry.click()
        self.page.locator(f'h2[data-page="{key}"]').wait_for()
        self.settle()

    def next(self):
        """Press Next, and return the key of the page that it leads to."""
        self.page.locator(".lf-next").click()
        self.settle()
        return self.shown()

    def shown(self):
        return self.page.locator("h2[data-page]").get_attribute("data-page")

    def marks(self):
        """The state of each step."""
        read = "all => all.map(step => [step.dataset.step, step.querySelector('i').dataset.state])"
        return dict(self.page.locator("[data-step]").evaluate_all(read))

    def press(self, label, *, index=0, runs=True):
        """Click a button, tab or fold outside the side list."""
        buttons = self.page.locator("button:not(.lf-nav *, .lf-strip *)")
        buttons.filter(has_text=re.compile(f"^{re.escape(label)}$")).nth(index).click()
        self.settle(runs)

    def open_example(self, key):
        from lfwidgets.examples import EXAMPLES

        self.go("open")
        self.press(EXAMPLES[key])

    def control(self, key):
        """The row of the control for a choice."""
        return self.page.locator(f".lf-control-{key}")

    def type(self, key, value):
        field = self.control(key).locator("input[type=text]")
        field.fill(str(value))
        field.press("Enter")
        self.settle()

    def typed(self, key):
        return self.control(key).locator("input[type=text]").input_value()

    def select(self, key, label):
        """Choose from a control's list, or from the header's with the key "group"."""
        where = self.page.locator(".lf-header") if key == "group" else self.control(key)
        where.locator("select").select_option(label=label)
        self.settle()

    def tick(self, key):
        self.control(key).locator("input[type=checkbox]").click()
        self.settle()

    def drag_slider(self, key, pixels):
        handle = self.control(key).locator(".noUi-handle")
        handle.scroll_into_view_if_needed()
        box = handle.bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.drag((x, y), (x + pixels, y))

    def drag(self, start, end):
        """Drag between two places on the screen."""
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=6)
        self.page.mouse.up()
        self.settle()

    def click(self, place):
        self.page.mouse.click(*place)
        self.settle()

    def chart(self, title=None):
        """A chart by (part of) its title, or else the first one."""
        charts = self.page.locator(".lf-chart")
        return (charts.filter(has=self.page.locator(f'[data-chart*="{title}"]')) if title else charts).first

    def place(self, x, y, chart=None):
        """The place on the screen at these shares of a chart's plot area, from its lower left."""
        area = self.chart(chart).locator(".lf-gestures")
        area.scroll_into_view_if_needed()
        box = area.bounding_box()
        return box["x"] + x * box["width"], box["y"] + (1 - y) * box["height"]

    def points(self, kind="click", chart=None):
        """The points that can be clicked (or "drag"ged), as pairs of tip and place on the screen."""
        targets = self.chart(chart).locator(".lf-gestures").evaluate("area => area.targets")
        (left, bottom), (right, top) = self.place(0, 0, chart), self.place(1, 1, chart)
        return [
            (one["text"], (left + one["x"] * (right - left), bottom + one["y"] * (top - bottom)))
            for one in targets
            if one["kind"] == kind
        ]

    def point(self, tip, chart=None):
        """The place of the clickable point whose tip starts with these words."""
        return next(place for text, place in self.points("click", chart) if text.startswith(tip))

    def estimate(self, key):
        """A number in the strip: linf, k, z, m, f, e or lc. With three digits, or None for a dash."""
        return parse(self.page.locator(f'[data-estimate="{key}"]').get_attribute("data-digits"))

    def value(self, label):
        """A number in the side panel."""
        return parse(self.page.locator(f'[data-value="{label}"] b').first.inner_text())

    def table(self, title):
        """The rows of a table as text, the header first."""
        rows = self.page.locator(f'[data-table="{title}"] tr')
        return rows.evaluate_all("rows => rows.map(row => [...row.cells].map(cell => cell.textContent.trim()))")

    def download(self, label, *, index=0):
        with self.page.expect_download() as started:
            self.press(label, index=index)
        return started.value

    def text(self):
        return self.page.locator("body").inner_text()

    def assert_sound(self):
        errors = [error for error in self._script_errors if SLOW_TO_LOAD not in error]
        assert not errors, errors
        assert not BROKEN.search(text := self.text()), text
        for drawn, room in self.page.locator(".lf-chart:not(.lf-empty) .lf-plot:visible").evaluate_all(
            """plots => plots.map(plot => ['.plotarea_background', '.lf-gestures'].map(
                part => plot.querySelector(part).getBoundingClientRect().height))"""
        ):
            assert abs(drawn - room) < 2, "a figure does not fill its frame"
        for labels in self.page.locator(".lf-figure .axis").evaluate_all(
            "axes => axes.map(axis => [...axis.querySelectorAll('.tick text')].map(text => text.textContent))"
        ):
            # Signs that bqplot has fallen back on its own format, or kept the labels of other ticks.
            assert not any(a == b for a, b in pairwise(labels) if not a.isalpha()), labels
            assert not any(re.fullmatch(r"20\d\d\.\d+", label) for label in labels), labels

    def screenshot(self, path, width=1366):
        self.page.set_viewport_size({"width": width, "height": 768})
        self.page.wait_for_timeout(400)
        self.settle(runs=False)
        self.page.screenshot(path=path)
