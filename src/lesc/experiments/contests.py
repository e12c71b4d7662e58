"""Where one simulated method beats another on the same grid, beyond sampling error."""

import pandas as pd

from lesc.audit import sampling
from lesc.tables import Rows


def _outcomes(first: pd.DataFrame, second: pd.DataFrame) -> pd.DataFrame:
    """The points of `second`, with whether `first` is surely better there, or surely worse."""
    return sampling.contest(second[["q", "size"]].merge(first, on=["q", "size"]), second)


def _degrees(rows: pd.DataFrame, outcome: str) -> str:
    return " ".join(map(str, rows.loc[rows[outcome], "size"])) or "none"


def and_against_same(and_bp: pd.DataFrame, block_model: pd.DataFrame) -> Rows:
    return [
        dict(
            q=q, same_detectable_from_degree=round(2 * rows["detectable_from"].iloc[0] / rows["n"].iloc[0], 2)
        )
        | dict(and_wins_at_degrees=_degrees(rows, "won"), same_wins_at_degrees=_degrees(rows, "lost"))
        for q, rows in _outcomes(and_bp, block_model).groupby("q")
    ]


def block_model_against_paper(
    known: pd.DataFrame, learnt: pd.DataFrame, algorithm1: pd.DataFrame, spectral: pd.DataFrame
) -> Rows:
    rows = []
    for parameters, ours in dict(known=known, learnt=learnt).items():
        for name, rival in dict(algorithm1=algorithm1, spectral=spectral).items():
            points = _outcomes(ours, rival[rival["q"].isin(ours["q"])])
            rows.append(
                dict(parameters=parameters, rival=name, points=len(points), surely_better=points["won"].sum())
                | dict(
                    surely_worse=points["lost"].sum(),
                    least_lead_in_standard_errors=round(points["lead"].min(), 1),
                )
            )
    return rows
