"""Theorems 1 and 2."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style


def draw(scheme: pd.DataFrame) -> Figure:
    figure, (queries, failure) = style.panels(2, height=2.6)
    for theorem, colour, marker in ((1, style.BLUE, "o"), (2, style.RED, "s")):
        rows, name = scheme[scheme["theorem"] == theorem], f"Theorem {theorem}'s queries"
        queries.plot(rows["n"], rows["theorem_rate"], color=colour)
        queries.plot(rows["n"], rows["rate"], marker, color=colour)
        failure.plot(rows["n"], rows["exact"], color=colour, label=f"{name}: exact")
        seen, unseen = rows[rows["error"] > 0], rows[rows["error"] == 0]
        style.bars(
            failure, seen, "n", color=colour, marker=marker, label=f"{name}: simulated" if len(seen) else None
        )
        if len(unseen):
            label = f"{name}: no failure seen (upper limit)"
            failure.plot(
                unseen["n"], unseen["ci_high"], "v", color=colour, markerfacecolor="none", label=label
            )
    rows = scheme[scheme["theorem"] == 2]
    failure.plot(rows["n"], rows["theorem1_bound"], "--", color=style.BLACK, label="Theorem 1's bound")
    failure.plot(
        rows["n"],
        rows["least_of_any_scheme"],
        ":",
        color=style.BLACK,
        label="Floor for any scheme, at Theorem 2's queries",
    )
    for axes in (queries, failure):
        style.log_axis(axes, "x")
    style.log_axis(failure, "y")
    queries.set(
        xlabel="Elements, n",
        ylabel="Queries per element, m/n",
        title="Queries: theorems (lines) and scheme (dots)",
    )
    title = f"Markers simulated: {scheme['trials'].min():,} trials, 95% intervals"
    failure.set(xlabel="Elements, n", ylabel="Probability of any wrong label", title=title)
    figure.suptitle(f"The group scheme, p = {scheme['p'].iloc[0]:g}")
    style.legend(figure)
    return figure
