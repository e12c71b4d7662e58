"""The queries that each method needs for a target accuracy, read off its sweep."""

import numpy as np
import pandas as pd

from lesc.experiments.columns import INTERVAL, PRIOR, TRIALS, N, Q
from lesc.support.declarations import declares, key, noted, simulated


def _crossing(curve: pd.DataFrame, column: str, target: float) -> float:
    """Where `column` first falls to the target, interpolated in log(queries); NaN if it never does."""
    values, queries = curve[column].to_numpy(), curve["queries"].to_numpy()
    reached = np.flatnonzero(values <= target)
    if len(reached) == 0:
        return np.nan
    at = reached[0]
    if at == 0:
        return float(queries[0])
    return float(np.exp(np.interp(target, values[[at, at - 1]], np.log(queries[[at, at - 1]]))))


@declares(
    "simulations/queries_for_accuracy",
    "extensions/queries_for_accuracy",
    method=key("the decoder"),
    n=N,
    prior=PRIOR,
    q=Q,
    accuracy=key("the target"),
    trials=TRIALS,
    reached=noted("whether any size tried was enough"),
    queries=simulated("where the mean error first falls to the target", slack=0.2),
    **INTERVAL,
    first_tried_enough=noted("the fewest queries tried that were enough"),
    fewest_tried=key("the grid's lower end"),
    most_tried=key("its upper end"),
    limit=noted("at_most if `queries` is only the grid's lower end; more_than if no size was enough"),
    sizes_tried=key("the points of the grid, between which `queries` is interpolated"),
)
def table(*sweeps: pd.DataFrame, methods: list[str], accuracy: float) -> pd.DataFrame:
    """One row per method and noise level. The interval is where the error's own interval crosses."""
    rows, target = [], round(1 - accuracy, 10)
    for method, sweep in zip(methods, sweeps, strict=True):
        for (n, prior, q), curve in sweep.sort_values("queries").groupby(["n", "prior", "q"]):
            enough = curve.loc[curve["error"] <= target, "queries"]
            limit = "at_most" if curve["error"].iloc[0] <= target else "" if len(enough) else "more_than"
            # An interval that reaches the grid's lower end may go on below it.
            low = 0 if curve["ci_low"].iloc[0] <= target else _crossing(curve, "ci_low", target)
            rows.append(
                dict(method=method, n=n, prior=prior, q=q, accuracy=accuracy, trials=curve["trials"].min())
                | dict(reached=len(enough) > 0, queries=_crossing(curve, "error", target))
                | dict(ci_low=low, ci_high=_crossing(curve, "ci_high", target))
                | dict(first_tried_enough=enough.min(), fewest_tried=curve["queries"].min())
                | dict(most_tried=curve["queries"].max(), limit=limit, sizes_tried=len(curve))
            )
    return pd.DataFrame(rows)
