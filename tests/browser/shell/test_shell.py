"""What all pages share: picking, boxes, autosave and downloads."""

import io
import runpy
import zipfile
from dataclasses import replace

import openpyxl
import pytest

import lfwidgets as lf
from lfwidgets.pages import PAGE_NAMES
from tests.browser.driver import Driver

NAME = '<img src=x onerror=window.hacked=1> "Mérou"\n=1+1'


def z_of(classes, **growth):
    stock = lf.Stock.example()
    stock.choose(catch_curve_classes=classes, **growth)
    return pytest.approx(stock["z"].value, abs=0.0051)


def test_points_are_picked_by_dragging_and_from_the_keyboard(page, app_url):
    app = Driver(page, app_url)
    app.go("catch_curve")
    (left, _), (right, y) = app.point("14.25"), app.point("20.25")
    app.drag((left - 4, y - 150), (right + 4, y - 150))
    assert app.estimate("z") == z_of([(14, 20.5)])

    handle = app.points("drag")[1][1]
    app.drag(handle, (app.point("21.25")[0], handle[1]))
    assert app.estimate("z") == z_of([(14, 21.5)])
    app.press("Undo")
    assert app.estimate("z") == z_of([(14, 20.5)]), "a drag is one step"

    app.select("catch_curve_classes_to", "18.25 cm")
    assert app.estimate("z") == z_of([(14, 18.5)])
    position = [tip.split()[0] for tip, _ in app.points()].index("18.25")
    app.chart().locator(".lf-plot").focus()
    for key in ["ArrowRight"] * (position + 1) + ["Space"]:
        page.keyboard.press(key)
    app.settle()
    assert app.estimate("z") == z_of([(14, 18)])

    page.mouse.move(*app.point("16.25"))
    assert "16.25 cm" in page.locator(".lf-tip").inner_text()
    app.press("Clear")
    assert app.estimate("z") is app.estimate("e") is None
    assert "at least 3 points" in app.text()
    app.assert_sound()


def test_work_comes_back_after_a_reload_a_dead_kernel_and_a_restart(page, serve):
    server = serve()
    app = Driver(page, server.url)
    assert "was kept" not in app.text()
    suggested = app.estimate("k")
    app.go("elefan")
    app.type("k", "fast")
    assert "K must be a number" in app.text()

    app.drag_slider("linf", 60)
    assert "suggested" in app.control("k").inner_text(), "a slider that only follows is not taken as moved"

    def type_k(text):
        app.go("elefan")
        before = page.evaluate("JSON.stringify(localStorage)")
        app.type("k", text)
        app.until(lambda: page.evaluate("JSON.stringify(localStorage)") != before)

    def restore():
        """The tab takes its own work back unasked."""
        app.ready()
        app.until(lambda: app.estimate("k") != suggested)
        assert "was kept" not in app.text()
        return app.estimate("k")

    type_k("0,77")
    page.reload()
    assert restore() == 0.77

    page.wait_for_timeout(1000)
    type_k("0.55")
    own = page.evaluate("JSON.parse(document.getElementById('jupyter-config-data').textContent).kernelId")
    max(server.kernels(), key=lambda kernel: kernel.cpu_times().user).kill()  # The others wait for a visitor.
    app.until(lambda: "ended" in app.text())
    page.reload()
    assert restore() == 0.55
    for gone in (f"api/kernels/{own}/channels", "voila/labextensions/absent.js"):
        assert page.request.get(server.url + gone).status >= 400
    assert "Traceback" not in server.output

    page.wait_for_timeout(1000)
    type_k("0.66")
    port = server.url.rstrip("/").rsplit(":", 1)[1]
    server.process.terminate()
    app.until(lambda: "connection" in app.text().lower())
    server.process.wait(30)
    serve("--port", port)
    page.evaluate("sessionStorage.clear()")  # As in a new tab.
    page.reload()
    app.ready()
    assert app.text().count("was kept") == 1
    assert app.estimate("k") == suggested
    app.press("Restore")
    assert restore() == 0.66

    page.evaluate("() => { Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') } }")
    app.go("elefan")
    app.type("k", "0.5")
    app.until(lambda: "Autosave cannot hold this work" in app.text())


def test_every_download_and_an_awkward_name(page, serve, tmp_path):
    stock = lf.Stock(replace(lf.Stock.example().data, name=NAME, notes=(NAME,), unit_stated=False))
    stock.choose(k=0.9, report_left_out=[key for key in PAGE_NAMES if key != "catch_curve"])
    stock.save(tmp_path / "work.lfw.json")
    app = Driver(page, serve(tmp_path / "work.lfw.json").url)
    assert page.locator(".lf-stock-name").text_content() == NAME
    m_in_cm = app.estimate("m")
    app.press("Lengths are in mm")
    assert app.estimate("m") == pytest.approx(m_in_cm * 10**0.33, rel=0.01)  # Then's M goes with L∞^-0.33.
    assert "No unit is given" not in app.text()

    def fetched(label):
        download = app.download(label)
        assert download.suggested_filename.startswith("img-src-x-onerror")
        return download.path()

    assert b"<svg" in fetched("SVG").read_bytes()
    assert fetched("PNG").read_bytes().startswith(b"\x89PNG")
    saved = lf.Stock.open(fetched("Save"))
    assert saved["z"].value == pytest.approx(app.estimate("z"), abs=0.0051)
    app.press("Export")
    assert str(saved["z"]) in fetched("Web report").read_text(encoding="utf-8")
    assert "Catch curve" in openpyxl.load_workbook(io.BytesIO(fetched("Workbook").read_bytes())).sheetnames
    assert repr(saved["z"].value) in fetched("CSV").read_text(encoding="utf-8")
    assert len(zipfile.ZipFile(fetched("Charts")).namelist()) == 4
    assert runpy.run_path(fetched("Python script"))["assess"]().summary().equals(saved.summary())
    assert page.evaluate("window.hacked") is None
    app.assert_sound()


def test_a_computer_that_is_slow_to_load_its_widgets_still_follows_the_stock(page, app_url):
    page.add_init_script("""{
        const make = URL.createObjectURL;
        window.delayed = 0;
        URL.createObjectURL = (blob) => {
            if (blob.type !== "text/javascript" || delayed++ >= 12) return make(blob);
            return make(new Blob(["await new Promise((go) => setTimeout(go, 2500));", blob], {type: blob.type}));
        };
    }""")
    app = Driver(page, app_url)
    app.go("catch_curve")
    suggested = app.estimate("z")
    app.click(app.points()[-3][1])
    assert suggested != app.value("Z") == app.estimate("z")
    assert page.evaluate("delayed") > 12
    app.assert_sound()


def test_controls_that_come_and_go_leave_the_others_in_order_and_in_use(page, app_url):
    app = Driver(page, app_url)
    app.open_example("lobster-fishery")
    app.go("lbspr")
    app.press("More settings")
    page.locator(".lf-about summary").click()
    keys = "rows => rows.map(row => row.className.match(/lf-control-(\\w+)/)[1])"
    before, spr = page.locator(".lf-control").evaluate_all(keys), app.value("SPR")
    assert before.index("status_year") < before.index("lbspr_cv_linf")

    app.type("lbspr_cv_linf", 0.15)  # The list of years goes with the old result, and comes back with the new one.
    assert app.value("SPR") != spr
    assert page.locator(".lf-control").evaluate_all(keys) == before
    assert app.control("lbspr_cv_linf").locator("input:focus").count() == 1
    assert page.locator(".lf-about[open]").count() == 1


@pytest.mark.parametrize(("key", "tab", "control"), [("gear", "", "gear"), ("gillnets", "Holt", "holt_classes_to")])
def test_the_lower_chart_keeps_its_place_without_its_result(page, app_url, key, tab, control):
    app = Driver(page, app_url)
    app.open_example("gillnet")
    app.go(key)
    if tab:
        app.press(tab)
    said = app.text()
    app.control(control).locator("select").select_option(index=0)
    app.settle()
    assert app.text() != said and page.locator(".lf-chart").count() == 2
    for reason in page.locator(".lf-chart-reason").all():
        assert reason.bounding_box()["height"] > 100, "it fills the frame"
    app.assert_sound()
