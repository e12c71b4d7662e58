"""Where one simulated method beats another on the same grid, beyond sampling error."""

import pandas as pd

from lesc.experiments.columns import PARAMETERS, Q
from lesc.support import sampling
from lesc.support.declarations import declares, key, noted
from lesc.support.tables import Rows


def _outcomes(first: pd.DataFrame, second: pd.DataFrame) -> pd.DataFrame:
    """The points of `second`, with whether `first` is surely better there, or surely worse."""
    first, second = (rows.astype({"q": float}) for rows in (first, second))  # A lone q = 0 reads as whole.
    return sampling.contest(second[["q", "size"]].merge(first, on=["q", "size"]), second)


def _degrees(rows: pd.DataFrame, outcome: str) -> str:
    return " ".join(map(str, rows.loc[rows[outcome], "size"])) or "none"


@declares(
    "extensions/winners",
    q=Q,
    same_detectable_from_degree=noted("the detectability threshold"),
    and_wins_at_degrees=noted("where AND queries are significantly better than random same-cluster pairs"),
    same_wins_at_degrees=noted("where same-cluster queries on random pairs are"),
    and_beats_anchors_at_degrees=noted("where AND queries are significantly better than anchors"),
    anchors_win_at_degrees=noted("where same-cluster queries on anchors are"),
)
def and_against_same(and_bp: pd.DataFrame, block_model: pd.DataFrame, anchors: pd.DataFrame) -> Rows:
    against_anchors, rows = _outcomes(and_bp, anchors).groupby("q"), []
    for q, on_random in _outcomes(and_bp, block_model).groupby("q"):
        on_anchors, first = against_anchors.get_group(q), on_random.iloc[0]
        rows.append(
            dict(
                q=q,
                same_detectable_from_degree=round(2 * first["detectable_from"] / first["n"], 2),
                and_wins_at_degrees=_degrees(on_random, "won"),
                same_wins_at_degrees=_degrees(on_random, "lost"),
                and_beats_anchors_at_degrees=_degrees(on_anchors, "won"),
                anchors_win_at_degrees=_degrees(on_anchors, "lost"),
            )
        )
    return rows


@declares(
    "extensions/block_model_margins",
    parameters=PARAMETERS,
    rival=key("the paper's decoder"),
    points=noted("the points compared"),
    surely_better=noted("those at which the block model wins"),
    surely_worse=noted("those at which it loses"),
    least_lead_in_standard_errors=noted("its worst point"),
)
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
