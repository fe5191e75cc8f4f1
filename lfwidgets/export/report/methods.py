"""The report's account of the methods. It tells what was done to these data, and who made each choice."""

import re
from collections.abc import Sequence

from lfwidgets.analyses.advice.pressure import pressure
from lfwidgets.analyses.biometrics.measurements import length_weight_fit, weight_relation
from lfwidgets.analyses.data.samples import unit
from lfwidgets.analyses.gear.chosen import selectivity
from lfwidgets.analyses.growth.chosen import growth
from lfwidgets.analyses.mortality import rates
from lfwidgets.analyses.mortality.catch_curve import (
    CATCH_CURVE_CLASSES,
    MORTALITY_YEAR,
    catch_curve_fit,
    catch_curve_points,
    picked_classes,
)
from lfwidgets.analyses.yields.yield_per_recruit import YIELD_B, YIELD_SELECTION, yield_curve
from lfwidgets.data.results import number
from lfwidgets.export.contents import Section
from lfwidgets.export.report.document import Document, listed
from lfwidgets.export.report.growth import write_method
from lfwidgets.export.report.pages import describe_page
from lfwidgets.methods.growth.evidence.doubt import DRAWS
from lfwidgets.stock import Case

_MANUAL, _PAULY, _BEVERTON_HOLT = "Sparre and Venema (1998)", "Pauly (1984)", "Beverton and Holt (1957)"
_Z_METHODS = {
    "catch_curve": ("the length-converted catch curve", (_PAULY, _MANUAL)),
    "pauly": ("Pauly's regression on the length classes", (_PAULY,)),
    "jones_van_zalinge": ("the cumulated catch curve of Jones and van Zalinge", (_MANUAL,)),
    "mean_length": ("the mean length of the fully caught fish", (_MANUAL,)),
    "shape": ("the shape of all the lengths together, for fish that differ in their own L∞", ()),
    "age_curve": ("the catch curve by age", ("Ricker (1975)",)),
    "chapman_robson": ("the catch at age, by the estimator of Chapman and Robson", ("Ricker (1975)",)),
}
_LC_METHODS = {
    "ogive": "is where a logistic curve, fitted to the rising side of the catch curve, reaches 50%",
    "mean_length": "was worked out from the mean length, growth and Z",
    "shape": "was fitted with Z, to the shape of all the lengths",
    "gear": "is where the gear's own curve first reaches 50%",
    rates.TYPED: "was given by the author",
}


def write(document: Document, case: Case, further: Sequence[Section]) -> None:
    document.heading("Methods")
    if case.get(growth):
        write_method(document, case)
    of_z = _of_z(document, case) if case.get(rates.z) else []
    document.say(*of_z, *_of_m(document, case), lead="Mortality")
    if case.get(yield_curve):
        document.say(*_of_yield(document, case), lead="Yield")
    for section in further:
        if section.page.reported is weight_relation and case.get(length_weight_fit) is None:
            document.say("The relation of weight to length was given by the author.", lead=section.page.title)
        else:
            describe_page(document, section.page, lead=section.page.title)
    if case.get(pressure):
        document.say(*_of_uncertainty(document, case), lead="Uncertainty")
    document.say(*_of_advice(document, case), lead="Advice")


def _of_z(document: Document, case: Case) -> list[str]:
    source = case[rates.Z_SOURCE]
    if source == rates.TYPED:
        return ["Total mortality Z was given by the author."]
    method, citations = _Z_METHODS.get(source, (f"the method “{rates.Z_SOURCES[source]}”", ()))
    said = [f"Total mortality Z was estimated from {method}{document.cite(*citations)}."]
    if source == "shape":
        said.append("Growth was held, births were taken as steady, and the gear's selection was fitted too.")
        said.append("The catch curve gave no Z." * (case.get(catch_curve_fit) is None))
    if source in (*rates.BY_AGE, "shape"):
        return said
    classes, year = picked_classes(case), case[MORTALITY_YEAR]
    who = "The author chose" if case.is_made(CATCH_CURVE_CLASSES) else "The program suggested"
    samples = f"the samples of {year}" if year else "all samples together"
    said.append(
        f"{who} {len(classes)} classes for it, from {classes[0]:g} to {classes[-1]:g} {case[unit]}, in {samples}."
    )
    if case.get(selectivity):
        said.append("The counts were first divided by the gear's selectivity curve, since it misses large fish.")
    if source == "catch_curve" and case[catch_curve_points].seasonal:
        said.append(f"The curve allows for seasonal growth{document.cite('Pauly (1990)')}.")
    return said


def _of_m(document: Document, case: Case) -> list[str]:
    if case.get(rates.m) is None:
        return []
    split = "Fishing mortality is F = Z − M, and the exploitation rate is E = F / Z."
    split *= case.get(rates.z) is not None
    if (key := case[rates.M_ESTIMATOR]) == rates.TYPED:
        return ["Natural mortality M was given by the author.", split]
    estimator = rates.estimate_m(case, key).estimator
    inputs = [
        f"{choice.label.removesuffix(', for M').lower()} {number(value)} {choice.unit.format(length=case.get(unit))}"
        for choice in rates.m_inputs(case)
        if (value := case.get(choice))
    ]
    inputs += ["a factor of 0.8 for schooling fish"] * (key == "pauly" and case[rates.SCHOOLING])
    given = f", with {listed(inputs)}" if inputs else ""
    cited = document.cite(*estimator.citation.split("; "))
    return [f"Natural mortality M was predicted by formula{cited}: {_raised(estimator.written)}{given}.", split]


def _raised(formula: str) -> str:
    """With its powers written as superscripts."""
    raised = str.maketrans("0123456789.−", "⁰¹²³⁴⁵⁶⁷⁸⁹˙⁻")
    return re.sub(r"\^(−?\d+(?:\.\d+)?)", lambda found: found[1].translate(raised), formula)


def _of_yield(document: Document, case: Case) -> list[str]:
    selection = "knife-edge selection" if case[YIELD_SELECTION] == "knife_edge" else "the fitted selection curve"
    return [
        f"The length at first capture Lc {_LC_METHODS.get(case[rates.LC_SOURCE], 'was estimated')}.",
        f"Relative yield and biomass per recruit{document.cite(_BEVERTON_HOLT, _MANUAL)} were worked out with "
        f"{selection}, and with weight rising as length to the power {case[YIELD_B]:g}.",
    ]


def _of_uncertainty(document: Document, case: Case) -> list[str]:
    if case.is_made(rates.M_ERROR):
        source = ", as the author set it"
    else:
        source = ", as for an M from the maximum age" * (case[rates.M_ESTIMATOR] == rates.TYPED)
        source += document.cite("Cope and Hamel (2022)")
    return [
        f"Brackets hold 95% intervals. Those of Z, M, F and E come from {DRAWS:,} random draws of growth, of the error "
        "in Z and of the error in M, carried together through every step.",
        "A typed Z is taken as exact." if case[rates.Z_SOURCE] == rates.TYPED else "",
        f"The standard deviation of ln M is {case[rates.M_ERROR]:.2f}{source}.",
    ]


def _of_advice(document: Document, case: Case) -> list[str]:
    now = case.get(pressure)
    return [
        "The verdict comes from the probability that fishing is above its limit.",
        f"For the lengths, the limit is E = 0.5, where F equals M{document.cite('Gulland (1971)')}." if now else "",
        f"Only the samples of {now.period} were used for this, so that it describes today."
        if now and now.recent
        else "",
        "“Probably” stands for at least 7 chances in 10, “very likely” for at least 9 in 10, and “near” for more "
        "likely than not within a tenth of the limit. Anything less clear is “cannot tell”.",
        "Methods that share their data have one voice, and opposite answers give no verdict.",
        "Where a method has a known bias, its verdict must hold both with and without it.",
    ]
