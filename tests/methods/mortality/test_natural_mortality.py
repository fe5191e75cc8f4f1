import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lfwidgets.data import Estimate, Growth, InputError
from lfwidgets.methods.mortality.exploitation import exploitation
from lfwidgets.methods.mortality.natural_mortality import ESTIMATORS, combined_mortality, natural_mortality


def m_of(*args, **options):
    return natural_mortality(*args, **options).m.value


@pytest.mark.parametrize(
    ("key", "linf", "unit", "k", "temperature", "expected"),
    [
        ("pauly", 20.78, "cm", 0.2968, 21.65, "0.79334"),  # Rizkalla
        ("pauly", 27.51, "cm", 0.1524, 21.65, "0.47431"),
        ("pauly", 18.81, "cm", 0.55, 27, "1.353"),  # Abohweyere et al.
        ("pauly", 102.5, "cm", 0.31, 13, "0.413"),  # Haddadi and Hemida, who fed it millimetres
        ("pauly", 102.5, "mm", 0.31, 13, "0.785"),
        ("cruz", 199.5, "mm", 0.22, 22, "0.273"),  # Sow et al.
        ("cruz", 220.5, "mm", 0.32, 22, "0.319"),
        ("cruz", 220.5, "mm", 0.21, 22, "0.259"),
    ],
)
def test_m_of_the_papers(key, linf, unit, k, temperature, expected):
    assert f"{m_of(key, Growth(linf, k), unit=unit, temperature=temperature):.{len(expected) - 2}f}" == expected


@pytest.mark.parametrize(
    ("key", "by_hand"),
    [
        ("then_growth", 0.5847),
        ("then_age", 0.5944),
        ("hoenig", 0.4399),
        ("hoenig_fish", 0.4208),
        ("alverson_carney", 0.2638),
        ("rikhter_efanov", 0.5346),
        ("hamel_cope_age", 0.54),
        ("hamel_cope_k", 0.775),
        ("jensen_k", 0.75),
        ("jensen_maturity", 0.55),
        ("gislason", 1.2560),
        ("charnov", 1.4142),
        ("lorenzen", 0.4103),
    ],
)
def test_the_other_formulas_against_a_calculation_by_hand(key, by_hand):
    assert m_of(key, Growth(80, 0.5), max_age=10, maturity_age=3, length=40, weight=1000) == pytest.approx(
        by_hand, abs=1e-4
    )


@given(key=st.sampled_from(list(ESTIMATORS)), linf=st.floats(3, 30), k=st.floats(0.1, 1))
def test_the_unit_of_length_does_not_change_m(key, linf, k):
    known = {"temperature": 25, "max_age": 8, "maturity_age": 2, "weight": 50}
    in_mm = m_of(key, Growth(10 * linf, k), unit="mm", length=5 * linf, **known)
    assert in_mm == pytest.approx(m_of(key, Growth(linf, k), length=linf / 2, **known))


def test_schooling_lowers_paulys_m_only():
    options = {"growth": Growth(20, 0.5), "temperature": 20}
    assert m_of("pauly", schooling=True, **options) == pytest.approx(0.8 * m_of("pauly", **options))
    assert m_of("then_growth", schooling=True, **options) == m_of("then_growth", **options)


@pytest.mark.parametrize(
    ("key", "options", "message"),
    [
        ("guess", {}, "no estimator of M called 'guess'"),
        ("then_growth", {}, "needs L∞ and K"),
        ("pauly", {"growth": Growth(20, 1)}, "needs the mean water temperature"),
        ("pauly", {"growth": Growth(20, 1), "temperature": 77}, "at most 40 °C, not 77"),
        ("pauly", {"growth": Growth(20, 1), "temperature": 0}, "above 0"),
        ("hoenig", {"max_age": 0}, "The maximum age must be above zero"),
        ("hoenig", {"max_age": math.nan}, "The maximum age must be above zero"),
        ("rikhter_efanov", {"maturity_age": 30}, "not possible"),
        ("cruz", {"growth": Growth(200, 0.1), "temperature": 10}, "not possible"),
    ],
)
def test_what_an_estimator_lacks_is_named(key, options, message):
    with pytest.raises(InputError, match=message):
        natural_mortality(key, **options)


@pytest.mark.parametrize(
    ("z", "m", "s", "u"), [(1.74410, 0.7933, 0.17480, 0.44986), (0.89085, 0.4741, 0.41031, 0.27590)]
)
def test_the_picarels_survival_and_cushings_u(z, m, s, u):
    rates = exploitation(z, m)
    assert (rates.s.value, rates.a.value, rates.u.value) == pytest.approx((s, 1 - s, u), abs=4e-5)
    assert rates.e.value > rates.u.value + 0.09


def test_f_and_e_of_the_prawn_and_the_crab():
    prawn = exploitation(2.67, m_of("pauly", Growth(18.81, 0.55), temperature=27))
    assert (prawn.f.value, prawn.e.value) == pytest.approx((1.32, 0.49), abs=0.005)
    crab = [exploitation(1.94, m_of("pauly", Growth(102.5, 0.31), unit=u, temperature=13)) for u in ("cm", "mm")]
    assert [rates.e.value for rates in crab] == pytest.approx([0.79, 0.60], abs=0.005)


def test_intervals_follow_z_and_stop_at_no_fishing():
    rates = exploitation(Estimate(2, -1, 5), 1)
    assert (rates.f, rates.e) == (Estimate(1, 0, 4), Estimate(0.5, 0, 0.8))
    assert (rates.s.low, rates.s.high) == (math.exp(-5), 1)


@pytest.mark.parametrize(
    ("z", "words"),
    [
        (3, "perhaps above the 0.5"),
        (Estimate(3, 2.5, 3.5), "very likely above the 0.5"),
        (Estimate(1.96, 1.9, 2.02), "near the 0.5 rule of thumb, but it is very likely above the 0.4"),
        (Estimate(1.2, 1.1, 1.3), "very likely below the 0.5 rule of thumb."),
        (Estimate(2, 1.2, 4), "cannot tell"),
    ],
)
def test_the_verdict_places_e_and_names_its_assumption(z, words):
    verdict = exploitation(z, 1).verdict
    assert words in verdict and "that M is 1.00" in verdict


@pytest.mark.parametrize(("z", "m", "message"), [(1, 1.2, r"M \(1.2\) is above Z \(1.0\)"), (1, 0, "M must be above")])
def test_rates_that_cannot_be_split_are_named(z, m, message):
    with pytest.raises(InputError, match=message):
        exploitation(z, m)


@pytest.mark.parametrize(
    ("key", "growth", "caution"),
    [
        ("then_growth", Growth(15, 0.8), "an L∞ of only 1.5 cm"),
        ("cruz", Growth(200, 0.2), "for spiny lobsters"),
        ("pauly", Growth(40, 0.05), "M/K is 7"),
    ],
)
def test_a_formula_far_from_its_stocks_is_a_caution(key, growth, caution):
    assert caution in " ".join(natural_mortality(key, growth, unit="mm", temperature=22).cautions)


KNOWN = {
    "temperature": 25,
    "max_age": 8,
    "maturity_age": 2,
    "length": 150,
    "weight": 50,
    "unit": "mm",
    "schooling": True,
}


def estimates(*keys, linf=200, k=0.5):
    return [natural_mortality(key, Growth(linf, k), **KNOWN) for key in keys]


@given(st.sets(st.sampled_from(list(ESTIMATORS)), min_size=1))
def test_a_combination_lies_among_its_parts_and_is_no_surer_than_the_surest(keys):
    parts = estimates(*sorted(keys))
    both, values = combined_mortality(parts), [part.m.value for part in parts]
    assert min(values) - 1e-12 <= both.m.value <= max(values) + 1e-12
    assert both.log_sd >= min(part.log_sd for part in parts)
    other = combined_mortality(estimates(*sorted(keys), linf=300, k=0.8))
    assert both.at([200, 300], [0.5, 0.8]) == pytest.approx([both.m.value, other.m.value])


def test_more_formulas_from_growth_do_not_outvote_the_maximum_age():
    age, k = estimates("hamel_cope_age", "jensen_k")
    assert (age.log_sd, k.log_sd) == (0.31, 0.85)
    share = 0.85**2 / (0.85**2 + 0.31**2)
    assert combined_mortality([age, k, k, k]).m.value == pytest.approx(0.675**share * 0.75 ** (1 - share))
