"""Figures 8 and 9, for any set of methods."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.plots import style, wording

FLOORS: dict[str, dict[str, Any]] = {
    "and": dict(color=style.RED, linestyle=":", label="Floor for AND queries"),
    "same": dict(color=style.ORANGE, linestyle="-.", label="Floor for same-cluster queries, as n grows"),
}
FEWEST_SUFFICE = "the fewest tried suffice"


def _look(method: str, prior: str) -> dict[str, Any]:
    """Only two clusters can be told apart by a majority."""
    is_by_algorithm1 = method == "anchors" and len(prior.split()) > 2
    return style.METHODS[method] | (dict(label="Same-cluster: anchors") if is_by_algorithm1 else {})


@style.applied()
def queries_for_accuracy(needed: pd.DataFrame) -> Figure:
    figure, (axes,) = style.panels(height=2.8)
    fewest = needed["fewest_tried"].min()
    most = needed["most_tried"].max()
    for number, (method, rows) in enumerate(needed.groupby("method", sort=False)):
        look = _look(str(method), rows["prior"].iloc[0])
        # An interval that never closes runs to the most that was tried.
        estimates = rows.assign(queries=rows["queries"].where(rows["limit"].isna()))
        style.bars(axes, estimates.fillna({"ci_high": most}), "q", "queries", linestyle="-", **look)
        # Several methods may be at the grid's lower end, so their arrows differ in length.
        at_most = rows["limit"].replace("more_than", "")
        style.limits(
            axes,
            rows["q"],
            rows["queries"],
            at_most,
            look["color"],
            size=26 - 7 * number,
            words=FEWEST_SUFFICE,
        )
        never = rows.loc[~rows["reached"], "q"]
        height = np.full(len(never), most * 1.3 * 1.17**number)
        axes.plot(
            never,
            height,
            linestyle="none",
            color=look["color"],
            marker=look["marker"],
            markerfacecolor="none",
        )
    top = most * 1.3 * 1.17 ** needed["method"].nunique()
    note_above = most * 1.08
    # The note is at the left. If a marker is there too, the note gets a row of its own.
    if (needed.loc[~needed["reached"], "q"] <= (needed["q"].min() + needed["q"].max()) / 2).any():
        note_above = top
        top *= (top / fewest) ** 0.1
    axes.axhspan(most * 1.08, top, color="#EEEEEE", zorder=0)
    note = f"Hollow: not reached with {most:,.0f} queries"
    axes.text(
        0.02,
        np.sqrt(note_above * top),
        note,
        va="center",
        size=style.small(),
        transform=axes.get_yaxis_transform(),
    )
    style.log_axis(axes, "y", (1, 2, 5))
    first = needed.iloc[0]
    target = f"Queries for {first.accuracy * 100:g}% accuracy"
    title = f"{target}\n{wording.simulated(needed)}"
    style.caption(
        figure,
        f"The queries at which the mean error first falls to the target, for {wording.prior(first.prior)}.",
        "An arrow means that the fewest queries tried were enough, so the true number lies below it.",
        "A hollow marker in the grey band means that the most tried were not enough.",
    )
    axes.set(
        xlabel="Probability of a wrong answer, q",
        ylabel="Number of queries",
        title=title,
        ylim=(fewest * 0.6, top),
    )
    style.legend(figure, columns=2 if needed["method"].nunique() < 3 else 1)
    return figure


def _draw_floors(axes: Axes, floors: pd.DataFrame, sweep: pd.DataFrame, q: float) -> None:
    n, degrees = sweep["n"].iloc[0], sweep["size"]
    of_panel = floors[(floors["prior"] == sweep["prior"].iloc[0]) & np.isclose(floors["q"], q)]
    for query, rows in of_panel[of_panel["degree"].between(degrees.min(), degrees.max())].groupby("query"):
        axes.plot(n * rows["degree"] / 2, rows["floor"], zorder=4, **FLOORS[str(query)])


@style.applied()
def error_above_floors(floors: pd.DataFrame, *sweeps: pd.DataFrame, **shown: Any) -> Figure:
    return error_against_queries(*sweeps, floors=floors, **shown)


@style.applied()
def error_against_queries(
    *sweeps: pd.DataFrame,
    methods: list[str],
    noise: list[float],
    floors: pd.DataFrame | None = None,
) -> Figure:
    figure, panels = style.panels(len(noise), height=1.9 if len(noise) > 2 else 2.8, sharey=True)
    for axes, q in zip(panels, noise, strict=True):
        for method, sweep in zip(methods, sweeps, strict=True):
            rows = style.rows_at(sweep, "q", q)
            look = _look(method, rows["prior"].iloc[0])
            style.band(axes, rows, "queries", **look)
            threshold = rows["detectable_from"].iloc[0] if "detectable_from" in rows else np.inf
            if method == "block_model" and threshold <= rows["queries"].max():
                axes.axvline(
                    threshold,
                    linestyle="--",
                    color=style.GREY,
                    linewidth=0.9,
                    label="Threshold for random same-cluster pairs",
                )
        if floors is not None:
            _draw_floors(axes, floors, sweeps[0], q)
        style.log_axis(axes, "x", (1, 3))
        axes.set(title=f"q = {q:g}", xlabel="Number of queries")
    for axes in style.first_column(panels):
        axes.set_ylabel("Share of wrong labels")
    figure.suptitle(
        f"{wording.prior(sweeps[0]['prior'].iloc[0]).capitalize()}\n{wording.simulated(pd.concat(sweeps))}"
    )
    style.legend(figure, columns=3 if len(noise) > 1 else 1)
    style.caption(figure, "The share of wrong labels against the number of queries.")
    return figure
