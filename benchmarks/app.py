"""The app in a real Chromium: time to the first chart, time from each control to the redraw, and kernel memory.

`python -m benchmarks.app [--write] [PAGE ...]`. A redraw counts from the browser's input event to the frame after the
page's last change. A control that starts slow work counts until the page says so. `--write` puts the tables of a whole
run into docs/benchmarks.md.
"""

import argparse
import re
import sys
import time
from statistics import median

from lfwidgets.pages import PAGE_NAMES
from tests.browser.driver import Driver
from tests.browser.server import CHECKOUT, LAPTOP, chromium, serve

DOCS = CHECKOUT / "docs" / "benchmarks.md"
NEAR = 0.8  # A control that takes this share of its target is used six times, and any other twice.
EXAMPLE_OF = {
    **dict.fromkeys(("sizes", "sex_ratio", "length_weight", "length_length", "maturity"), "lobster"),
    **dict.fromkeys(("cohort_analysis", "thompson_bell", "absolute_yield"), "lobster"),
    **dict.fromkeys(
        ("fishery", "indicators", "lbb", "lbspr", "cmsy", "depletion", "pella_tomlinson"), "lobster-fishery"
    ),
    **dict.fromkeys(("condition", "codend", "fleets"), "fleets"),
    **dict.fromkeys(("gear", "gillnets"), "gillnet"),
    "ages": "otoliths",
    "tags": "tags",
    "by_age": "picarel",
    "surplus_production": "hake-fishery",
}
PATH_PAGES = {  # Every page to which Next can lead, and Bhattacharya.
    *("data", "fishery", "species", "elefan", "bhattacharya", "published_growth", "ages", "tags", "catch_curve"),
    *("by_age", "lbb", "lbspr", "indicators", "cmsy", "surplus_production", "depletion", "yield_per_recruit"),
    *("advice", "report"),
}
STUDIES = "24.5 0.9 cm One\n23 1.1 cm Two"
NO_ANALYSIS = ("open", "practice", "class_comparison")
OFFER = "Open an example that has it"
POINT = "a click on a point"
STOPWATCH = """() => {
    const clock = window.clock = {};
    for (const type of ['keydown', 'pointerup', 'change'])
        addEventListener(type, () => { clock.start ??= performance.now() }, true);
    new MutationObserver(changes => {
        const own = change => (change.target.closest?.('.lf-slider, .lf-gestures, .lf-banner'));
        if (clock.stopped || changes.every(own)) return;
        requestAnimationFrame(() => { clock.end = performance.now(); clock.drawn?.() });
        clock.stopped = !!document.querySelector('.lf-running, .lf-waiting');
    }).observe(document.body, {subtree: true, childList: true, attributes: true, characterData: true});
}"""

# Asking the page whether it has settled would take time from the redraw, so that waits for this.
FIRST_CHANGE = "() => clock.end || new Promise(done => { clock.drawn = done; setTimeout(done, 300) })"


def time_once(app, action, turn):
    """Milliseconds until `action(turn)` shows, or None if it changes nothing."""
    app.page.evaluate("() => { clock.start = clock.end = clock.stopped = null }")
    action(turn)
    app.page.evaluate(FIRST_CHANGE)
    app.settle(quiet=80)
    start, end = app.page.evaluate("[clock.start, clock.end]")
    return end - start if start and end else None


def timed(app, action, target):
    """The median time. Every second turn takes the control back to where it stood."""
    times = [time_once(app, action, turn) for turn in range(2)]
    if times[0] and not times[1] and not app.page.locator(".lf-error").count():  # It does not take itself back.
        for _ in range(4):
            app.press("Undo")
            times.append(time_once(app, action, 0))
    elif any(ms and ms > NEAR * target for ms in times):
        times += [time_once(app, action, turn) for turn in range(4)]
    return median(filter(None, times)) if any(times) else None


def target_of(key):
    return 75 if key in PATH_PAGES else 100


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def other_value(key, text):
    """One that the box will take: classes can only be joined, and an upper limit may be at its highest."""
    if "width" in key:
        return 2 * float(text)
    if key.endswith("_high"):
        return 0.98 * float(text)
    return float(text) + 2 if text.isdigit() else 1.02 * float(text)


def controls_of(app):
    """Each slider, list, tick box and filled number box in view, and a point to click, as names and actions."""
    page = app.page
    for classes in page.locator(".lf-control").evaluate_all("rows => rows.map(row => row.className)"):
        key = classes.split("lf-control-")[1].split()[0]
        row = app.control(key)
        if (handle := row.locator(".noUi-handle")).count():
            yield key, lambda turn, handle=handle: handle.press("ArrowLeft" if turn % 2 else "ArrowRight")
        elif (tick := row.locator("input[type=checkbox]")).count():
            yield key, lambda turn, tick=tick: tick.click()
        elif (options := row.locator("option").count()) > 1:
            first = max(row.locator("select").evaluate("list => list.selectedIndex"), 0)
            ends = ((first + 1) % options, first)
            yield key, lambda turn, row=row, ends=ends: row.locator("select").select_option(index=ends[turn % 2])
        elif (box := row.locator("input[type=text]")).count() and re.fullmatch(r"[\d.]+", text := box.input_value()):
            other = other_value(key, text)
            yield key, lambda turn, box=box, ends=(f"{other:g}", text): enter(box, ends[turn % 2])
    if page.locator(".lf-chart:not(.lf-empty)").count() and (points := app.points()):
        yield POINT, lambda turn: page.mouse.click(*points[len(points) // 2][1])


def measure_page(app, key):
    app.go(key)
    page, times = app.page, {}
    if page.locator(".lf-bare").get_by_text(OFFER).count():
        app.press(OFFER)
        app.go(key)
    if key == "published_growth":
        page.locator(".lf-published textarea").fill(STUDIES)
        app.press("Add these studies")
    for tab in page.locator(".lf-tab").all_inner_texts() or [None]:
        if tab:
            page.locator(".lf-tab").get_by_text(tab, exact=True).click()
            app.settle()
        while (fold := page.locator(".lf-fold:not(.lf-open)")).count():
            fold.first.click()
            app.settle()
        for name, action in controls_of(app):
            if name not in times and (name == POINT or app.control(name).count()):
                if name != POINT:  # The scrolling is no part of the redraw.
                    app.control(name).scroll_into_view_if_needed()
                    app.settle(quiet=80)
                times[name] = timed(app, action, target_of(key))
    return {name: ms for name, ms in times.items() if ms is not None}


def first_chart(browser, url):
    """Seconds from the request to the first drawn bars, with an empty browser cache."""
    time.sleep(4)  # Lets the server preheat the next kernel, as it would between visitors.
    with browser.new_context(viewport=LAPTOP) as context:
        page = context.new_page()
        page.goto(url, wait_until="commit")
        drawn = page.wait_for_function("document.querySelector('.lf-figure path.line[d]') && performance.now()")
        seconds = drawn.json_value() / 1000
        page.close()
    return seconds


def page_row(key, times):
    slowest, target = max(times, key=times.get), target_of(key)
    worst = f"{times[slowest]:.0f}" if times[slowest] < target else f"**{times[slowest]:.0f}**, `{slowest}`"
    return f"| {PAGE_NAMES[key]} | {len(times)} | {median(times.values()):.0f} | {worst} | {target} |"


def measure(keys):
    """The two tables: of the start and the memory, and of the controls."""
    rows = ["| Page | Controls | Median, ms | Slowest, ms | Target, ms |", "|---|---|---|---|---|"]
    with serve() as server, chromium() as browser:
        opening = median(first_chart(browser, server.url) for _ in range(3))
        page = browser.new_page(viewport=LAPTOP)
        app = Driver(page, server.url)
        page.evaluate(STOPWATCH)

        def kernel_megabytes():
            return max(kernel.memory_info().rss for kernel in server.kernels()) / 1e6

        for key in ("elefan", "bhattacharya", "catch_curve", "yield_per_recruit"):
            app.go(key)
        after_four = kernel_megabytes()
        for key in keys:
            app.open_example(EXAMPLE_OF.get(key, "sardine"))
            if times := measure_page(app, key):
                rows.append(page_row(key, times))
                print(key, {name: round(ms) for name, ms in times.items()}, file=sys.stderr, flush=True)
        start = [
            "| Measure | Result | Target |",
            "|---|---|---|",
            f"| First chart, with a preheated kernel and an empty browser cache | {opening:.1f} s | 3 s |",
            f"| A kernel's resident memory after the four main pages | {after_four:.0f} MB | 200 MB |",
            f"| The same after every page | {kernel_megabytes():.0f} MB | |",
        ]
    return "\n".join(start), "\n".join(rows)


def write(tables):
    """Each takes the place of the first table of the section that starts with the same word."""
    before, heading, text = DOCS.read_text(encoding="utf-8").partition("## The app\n")
    for table in tables:
        old = re.search(rf"^\| {table.split()[1]} \|.*(\n\|.*)*", text, re.MULTILINE)
        text = text[: old.start()] + table + text[old.end() :]
    DOCS.write_text(before + heading + text, encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", metavar="PAGE")
    parser.add_argument("--write", action="store_true")
    asked = parser.parse_args()
    if asked.write and asked.pages:
        parser.error("--write needs a run of every page.")
    tables = measure(asked.pages or [key for key in PAGE_NAMES if key not in NO_ANALYSIS])
    print(*tables, sep="\n\n")
    if asked.write:
        write(tables)


if __name__ == "__main__":
    main()
