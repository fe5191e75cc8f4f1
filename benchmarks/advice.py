"""How often the advice is right, silent or opposite to the truth, on simulated stocks whose F and M are known.

    python -m benchmarks.advice [--seed N] [--each N]

Nobody checks a suggestion. Each stock is judged from its lengths alone, then with a greatest age that is as good a
guide to M as it is in real fish, then also with the growth published for another stock of its species.
"""

import argparse
from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np
import pandas as pd

import lfwidgets as lf
from lfwidgets.analyses.advice.advice import VERDICTS
from lfwidgets.data import InputError, LengthFrequency
from lfwidgets.examples.simulator import Truth, simulate
from lfwidgets.methods.mortality.m_estimators import AGE_LOG_SD, GROWTH_LOG_SD

F_OVER_M = (0.1, 0.25, 0.5, 0.75, 1.33, 2, 3, 4)
CLEAR = 2  # A stock is a clear case if F is at least this many times M, or at most that fraction of it.
M_SCATTERS = (0.4, GROWTH_LOG_SD)  # Of the true ln M about the formula that the product suggests.
SAMPLES = {
    "Tidy": ({"linf_cv": 0.05, "birth_sd": 0.05}, {"per_sample": 400}),
    "Rough": (
        {"linf_cv": 0.1, "k_cv": 0.15, "year_class_sd": 0.5, "birth_sd": 0.16, "second_cohort": 0.2},
        {"per_sample": 200, "hauls": 2},
    ),
}

STUDY_SDS = (0.15, 0.3)  # Of ln L∞, and of ln K at one L∞, between stocks of a species.
MOST_OPPOSITE = 0.05

Simulated = tuple[str, LengthFrequency, Truth]  # Its kind, its samples, and what made them.


def formula_m(linf: float, k: float) -> float:
    """Then et al. (2015)."""
    return 4.118 * k**0.73 * linf**-0.33


def stocks(seed: int, each: int) -> Iterator[Simulated]:
    for at, (kind, scatter, ratio, _) in enumerate(product(SAMPLES, M_SCATTERS, F_OVER_M, range(each))):
        rng, (biology, sampling) = np.random.default_rng([seed, at]), SAMPLES[kind]
        while True:
            linf = float(np.exp(rng.uniform(np.log(15), np.log(100))))
            k = 4.5 * linf**-0.64 * float(rng.lognormal(0, 0.5))
            m = formula_m(linf, k) * float(rng.lognormal(0, scatter))
            truth = Truth(linf, k, m, ratio * m, linf * rng.uniform(0.25, 0.5), t_anchor=rng.uniform(), **biology)
            try:
                data = simulate(truth, steady_effort=True, seed=int(rng.integers(2**31)), **sampling)
            except InputError:  # Almost no fish reach the gear, so there would be no fishery.
                continue
            yield f"{kind}, SD {scatter}", data, truth
            break


def judged(simulated: Iterable[Simulated], seed: int) -> pd.DataFrame:
    """`exact` is the Z/M that would be found if Z and growth were known without error."""
    rows, rng, studies = [], np.random.default_rng(seed), np.random.default_rng(seed).spawn(1)[0]
    for kind, data, truth in simulated:
        ratio, by_age = truth.f / truth.m, truth.m * rng.lognormal(0, AGE_LOG_SD)
        stock, right = lf.Stock(data), VERDICTS["above" if ratio > 1 else "below"]
        longer, faster = studies.lognormal(0, STUDY_SDS)
        study = (truth.linf * longer, truth.k * faster / longer**2, "cm", "Simulated")
        for known, m, choices in (
            ("Lengths alone", formula_m(truth.linf, truth.k), {}),
            ("With the greatest age", by_age, {"m_estimator": "hamel_cope_age", "m_max_age": 5.4 / by_age}),
            ("With a study too", by_age, {"published_growth": [study]}),
        ):
            stock.choose(**choices)
            advice, exact = stock["advice"], (truth.f + truth.m) / m
            tells = advice.verdict in (VERDICTS["above"], VERDICTS["below"])
            outcome = "right" if advice.verdict == right else "opposite" if tells else "no verdict"
            rows.append((known, kind, round(ratio, 2), exact, outcome, advice.evidence, advice.headline.split()[0]))
    found = pd.DataFrame(rows, columns=["known", "kind", "ratio", "exact", "outcome", "evidence", "sureness"])
    return found.assign(clear=(found.ratio >= CLEAR) | (found.ratio <= 1 / CLEAR))


def best_possible(rows: pd.DataFrame) -> tuple[float, float]:
    """The shares right and opposite if the `exact` Z/M were judged by the two thresholds that suit the answers best."""
    rows = rows.sort_values("exact")
    heavy, clear = (rows.ratio > 1).to_numpy(), rows.clear.to_numpy()

    def told(if_called_light: np.ndarray, if_called_heavy: np.ndarray) -> np.ndarray:
        """The count when the lowest i stocks are called light (rows), and the highest j heavy (columns)."""
        return np.add.outer(np.r_[0, if_called_light.cumsum()], np.r_[0, if_called_heavy[::-1].cumsum()])

    right, opposite = told(~heavy & clear, heavy & clear), told(heavy, ~heavy)
    best = np.argmax(np.where(opposite < MOST_OPPOSITE * len(rows), right, -1))
    return right.flat[best] / clear.sum(), opposite.flat[best] / len(rows)


def print_tables(found: pd.DataFrame) -> None:
    cases = found.known.nunique()

    def share(rows: pd.DataFrame, outcome: str) -> str:
        return f"{(rows.outcome == outcome).mean():.{int(outcome == 'opposite')}%}" if len(rows) else "–"

    def table(heading: str, groups: Iterable[tuple[object, pd.DataFrame]], *, clear: bool = True) -> None:
        names = [f"{known}: {what}" for known in found.known.unique() for what in ("right", "opposite")]
        print(f"\n| {heading} | Stocks | {' | '.join(names)} |\n{'|---' * (2 + len(names))}|")
        for name, rows in groups:
            cells = []
            for _, own in rows.groupby("known", sort=False):
                cells += [share(own[own.clear] if clear else own, "right"), share(own, "opposite")]
            print(f"| {name} | {len(rows) // cases} | {' | '.join(cells)} |")

    print("In the first table, right is a share of the clear cases, and opposite is a share of all.")
    table("Stocks", [*found.groupby("kind", sort=False), ("All", found)])
    best = ("{:.0%} | {:.1%}".format(*best_possible(own)) for _, own in found.groupby("known", sort=False))
    print(f"| The best possible | {len(found) // cases} | {' | '.join(best)} |")
    table("True F/M", found.groupby("ratio"), clear=False)
    told = found[found.outcome != "no verdict"]
    for known, rows in told.groupby("known"):
        print(f"{known}: {len(rows)} verdicts, {share(rows, 'opposite')} opposite")
    for column in ("sureness", "evidence"):
        for (known, name), rows in told.groupby(["known", column]):
            print(f"{known}, {name}: {len(rows)} verdicts, {share(rows, 'opposite')} opposite")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--each", type=int, default=30, help="stocks of each kind at each level of fishing")
    args = parser.parse_args()
    print_tables(judged(stocks(args.seed, args.each), args.seed))


if __name__ == "__main__":
    main()
