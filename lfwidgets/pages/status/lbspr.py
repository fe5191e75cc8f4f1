"""The LB-SPR page."""

from dataclasses import replace

import numpy as np

from lfwidgets.analyses.data.samples import lengths
from lfwidgets.analyses.status.annual import sample_doubts
from lfwidgets.analyses.status.lbspr import (
    LBSPR_CV_LINF,
    LBSPR_FECUNDITY,
    LBSPR_M_POWER,
    STATUS_L95,
    STATUS_LINF,
    lbspr_fit,
    life_history_guesses,
)
from lfwidgets.analyses.status.length_answers import lbspr_answers
from lfwidgets.methods.status.annual import year_name
from lfwidgets.methods.status.lbspr import SPR_LIMIT, SPR_TARGET
from lfwidgets.methods.status.lbspr.model import ogive
from lfwidgets.pages.status.life_history import life_history_controls
from lfwidgets.pages.status.years import Years
from lfwidgets.view import About, Axis, Page, View, palette

_OWN_INTERVAL = "If L∞ and M/K were exact"


def draw(view: View) -> None:
    case, years = view.case, Years(view)
    largest, fit = case[lengths].largest, case.get(lbspr_fit)
    # Above the results, which come and go with each run and would move a slider under the mouse.
    life_history_controls(view)
    view.slider(STATUS_L95, 0.2 * largest, largest, label="95% mature at")
    if case.reason(STATUS_LINF) or case.reason(STATUS_L95):
        _ask_for_life_history(view)
        return
    view.value("SPR", fit.spr if fit else None, main=True, digits=2, interval=_OWN_INTERVAL)
    view.value("F/M", fit.f_over_m if fit else None, digits=2, interval=_OWN_INTERVAL)
    view.value("F/M for an SPR of 0.4", fit.years[-1].target_f_over_m if fit else None, digits=2)
    view.value("50% selected at", fit.sl50 if fit else None, "{length}")
    if fit and fit.spr.low is not None:
        view.finding(_verdict(view))
    if view.tab("Fit"):
        _one_year(view, years)
    if view.tab("By year", "Click a year to leave it out."):
        _by_year(view, years)
    if fit:
        view.caution(*(text for text in case[sample_doubts] if text in fit.cautions))
        view.caution(*case[life_history_guesses], *fit.cautions)
    view.run(lbspr_fit, "Run LB-SPR", auto=True)
    if view.fold():
        view.number(LBSPR_CV_LINF, label="Spread of L∞ (CV)")
        view.number(LBSPR_FECUNDITY, label="Power of length in fecundity")
        view.number(LBSPR_M_POWER, label="Power of length in M")
        years.pool_control()


def _ask_for_life_history(view: View) -> None:
    data = view.case[lengths]
    with view.chart("Catch", "Length ({length})", Axis("Fish", low=0)) as chart:
        chart.bars(data.midpoints, data.totals, data.width)
    for needed in (STATUS_LINF, STATUS_L95):
        with view.attempt():
            view.case[needed]


def _verdict(view: View) -> str:
    spr = next(lbspr_answers(view.case, ""))
    if spr.unsound:
        return f"This gives no verdict, because {spr.unsound}."
    limit = replace(spr, reference=SPR_LIMIT)
    if limit.judged.side in ("below", "near"):
        said = limit.judged.clause("SPR", f"the usual limit of {SPR_LIMIT}", "was")
    else:
        said = spr.judged.clause("SPR", f"the usual target of {SPR_TARGET}", "was")
    year = year_name(view.case[lbspr_fit].year)
    return f"For {year}, allowing for the doubt about M: {said}. This assumes a steady stock."


def _one_year(view: View, years: Years) -> None:
    data = view.case[lengths]
    with view.chart("Fit of LB-SPR", "Length ({length})", Axis("Share of the catch", low=0)) as chart:
        if view.case.get(lbspr_fit) is None:
            chart.bars(data.midpoints, data.totals / data.n_fish, data.width, label="Catch of all samples")
        fit = view.case[lbspr_fit]
        one, life = fit.years[years.shown([one.year for one in fit.years])], fit.life
        chart.bars(fit.midpoints, one.observed, data.width, label=f"Catch of {year_name(one.year)}")
        chart.line(fit.midpoints, one.fitted, label="Fitted")
        chart.line(fit.midpoints, one.unfished, colour=palette.GREEN, dash="dashed", label="If it were unfished")
        chart.rule_x(life.linf, text="L∞")
    with view.chart("Selection and maturity", "Length ({length})", Axis("Share", 0, 1.05), place="below") as chart:
        life, grid = view.case[lbspr_fit].life, np.linspace(data.edges[0], data.edges[-1], 200)
        chart.line(grid, ogive(grid, one.sl50.value, one.sl95.value), colour=palette.ACCENT, label="Selected")
        chart.line(grid, ogive(grid, life.l50, life.l95), colour=palette.PURPLE, dash="dashed", label="Mature")


def _by_year(view: View, years: Years) -> None:
    fit = view.case.get(lbspr_fit)
    fitted = [one.year for one in fit.years] if fit else []
    charts = {
        "spr": ("Spawning potential ratio", Axis("SPR", 0, 1.02)),
        "f_over_m": ("Fishing", Axis("F/M", low=0)),
        "sl50": ("50% selected", Axis("Length ({length})")),
    }
    for name, (title, axis) in charts.items():
        is_main = name == "spr"
        with view.chart(title, years.axis, axis, place="main" if is_main else "below") as chart:
            if is_main:
                years.draw_others(chart, fitted)
                chart.rule_y(SPR_TARGET, text="Target", colour=palette.GREEN)
                chart.rule_y(SPR_LIMIT, text="Limit", dash="dotted")
            fit = view.case[lbspr_fit]
            chart.line(years.places(fitted), fit.smoothed[name], label="Smoothed" * (is_main and len(fitted) > 1))
            years.draw(
                chart, {one.year: getattr(one, name) for one in fit.years}, "Each year, with 95% limits" * is_main
            )
    rows = {f.year: (f.spr, f.spr_narrow, f.f_over_m, f.sl50, f.sl95.value) for f in (fit.years if fit else ())}
    columns = ["SPR", "In narrow classes", "F/M", "50% selected ({length})", "95% selected"]
    years.table("LB-SPR by year", columns, rows)


PAGE = Page(
    "LB-SPR",
    "Set L∞, M/K and the lengths at maturity, and check that the curve follows the catch.",
    draw,
    About(
        "Fishing takes fish before they grow large. LB-SPR fits F/M and the gear's selection to each year's lengths, "
        "and works out the share of its natural egg output that a recruit still gives. Its limits take L∞, M/K and "
        "maturity as exact.",
        "SPR = eggs per recruit with fishing / eggs per recruit without",
        "steady recruitment and mortality, the right L∞ and M/K, and a gear that does not miss the largest fish.",
        ("Hordyk, Ono, Prince and Walters (2016), Canadian Journal of Fisheries and Aquatic Sciences 73: 1787-1799",),
    ),
    reported=lbspr_fit,
)
