"""Theorems 1 and 2."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.plots import style, wording


def _draw_constant(axes: Axes, constants: pd.DataFrame) -> None:
    for number, (chance, rows) in enumerate(constants.groupby("failure"), 2):
        label = f"Best design, failing with chance {chance:g}"
        axes.plot(rows["log10_n"], rows["constant"], label=label, **style.series(number))
    for value, name, colour in ((0.5, "Theorem 1", style.BLUE), (2, "Theorem 2, as n → ∞", style.RED)):
        axes.axhline(value, color=colour, linestyle="-.", linewidth=0.8)
        axes.text(
            0.98, value + 0.03, name, ha="right", size=style.small(), transform=axes.get_yaxis_transform()
        )
    axes.set(
        xlabel="log₁₀ n",
        ylabel="Queries saved, over nD / log n (bits)",
        title="The constant between the two\ntheorems, which are asymptotic",
    )
    axes.margins(y=0.1)


@style.applied()
def draw(scheme: pd.DataFrame, constants: pd.DataFrame, epsilon: float) -> Figure:
    figure, (queries, failure, constant) = style.panels(3, columns=3, height=2.8)
    _draw_constant(constant, constants)
    for theorem, colour, marker in ((1, style.BLUE, "o"), (2, style.RED, "s")):
        rows = scheme[scheme["theorem"] == theorem]
        name = f"Theorem {theorem}'s queries"
        queries.plot(rows["n"], rows["theorem_rate"], color=colour)
        queries.plot(rows["n"], rows["rate"], marker, color=colour)
        failure.plot(rows["n"], rows["exact"], color=colour, label=f"{name}: exact")
        seen = rows[rows["error"] > 0]  # A logarithmic axis has no place for the others.
        style.bars(
            failure, seen, "n", color=colour, marker=marker, label=f"{name}: simulated" if len(seen) else None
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
        title="Queries: the theorems (lines)\nand the scheme (dots)",
    )
    title = (
        f"Markers simulated: {wording.counted([scheme['trials'].min()])},"
        " 95% intervals,\ndrawn where a failure was seen"
    )
    failure.set(xlabel="Elements, n", ylabel="Probability of any wrong label", title=title)
    figure.suptitle(f"The group scheme, p = {scheme['p'].iloc[0]:g}; Theorem 2 with ε = {epsilon:g}")
    style.legend(figure, columns=3)
    return figure
