"""The floor under noise, and every sweep beside it."""

from typing import Any

import numpy as np
import pandas as pd

from lesc.bounds import noisy_floor
from lesc.experiments.columns import PRIOR, N, Q, prior_text
from lesc.support import sampling
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.tables import Rows

KINDS: tuple[noisy_floor.Query, ...] = ("and", "same")
DEGREES = (*range(1, 71), 80, 90, 100, 125, 150, 200, 250, 300, 400, 500, 700, 1000)
QUERY = key("its kind: and or same")


@declares(
    "extensions/noisy_floor",
    query=QUERY,
    prior=PRIOR,
    q=Q,
    degree=key("2m/n, the mean number of queries that an element is in"),
    floor=exact("under the error of every design that is fixed in advance, and every decoder"),
)
def table(cases: list[dict[str, Any]], more_degrees: list[int]) -> pd.DataFrame:
    """Each case has a `prior` and its levels of `noise`."""
    degrees = sorted({*DEGREES, *more_degrees})
    points = {(prior_text(case["prior"]), q): case["prior"] for case in cases for q in case["noise"]}
    return pd.concat(
        pd.DataFrame(dict(query=query, prior=name, q=q, degree=degrees)).assign(
            floor=noisy_floor.error(query, prior, q, degrees).round(9)
        )
        for query in KINDS
        for (name, q), prior in sorted(points.items())
    )


@declares(
    "extensions/above_floor",
    sweep=key("the table of simulated points"),
    query=QUERY,
    n=N,
    prior=PRIOR,
    q=Q,
    points=noted("how many"),
    least_lead=noted("the least by which a point's error exceeds its floor, in standard errors"),
)
def sweeps_against_it(*sweeps: pd.DataFrame, kinds: dict[str, str | None]) -> Rows:
    """`kinds` names each sweep with its kind of query, or with None if it has a column for that."""
    rows = []
    for (name, kind), sweep in zip(kinds.items(), sweeps, strict=True):
        case = ["query", "n", "prior", "q"]
        for _, points in (sweep.assign(query=kind) if kind else sweep).groupby(case):
            first = points.iloc[0]
            prior = np.array(first["prior"].split(), float)
            floor = noisy_floor.error(first["query"], prior, first["q"], 2 * points["queries"] / first["n"])
            leads = sampling.excess(points, sampling.exactly(pd.Series(floor)))
            rows.append(dict(sweep=name, **first[case], points=len(points), least_lead=round(leads.min(), 2)))
    return rows
