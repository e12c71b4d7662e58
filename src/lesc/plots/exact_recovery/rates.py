"""Figure 1."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.plots import style

# Theorem 3's condition is about the distances from β to 2p, and at such a dot there are none.
EMPTY_RANGE: dict[str, Any] = dict(
    label="Theorem 3 has no x to check",
    marker="x",
    color=style.BLACK,
    markersize=8,
    markeredgewidth=0.7,
)
CROSS = (
    "Theorem 3 sets a condition on each x from β to 2p. At a cross, β exceeds 2p, so there is none to meet."
)


def draw_bounds(
    axes: Axes, ldpc: pd.DataFrame, gallager: pd.DataFrame, any_query: pd.DataFrame, locality: int
) -> None:
    dots, xor, anything = (
        style.rows_at(table, "locality", locality) for table in (ldpc, gallager, any_query)
    )
    dots = dots[(dots["reading"] == "printed") & (dots["p_max"] > 0)]
    axes.plot(
        dots["p_max"],
        dots["rate"],
        "o",
        color=style.BLUE,
        markersize=4 if len(dots) < 15 else 1.8,  # Many large dots would hide the curves.
        zorder=1.9,
        label="Theorem 3 (achievable)",
    )
    if len(empty := dots[dots["only_empty_range"]]):
        axes.plot(empty["p_max"], empty["rate"], linestyle="none", **EMPTY_RANGE)
    axes.plot(xor["p"], xor["rate"], color=style.RED, label="Theorem 4 (Gallager, XOR)")
    axes.plot(anything["p"], anything["rate"], "--", color=style.GREEN, label="Theorem 5, ρ restricted")
    axes.plot(anything["p"], anything["entropy"], ":", color=style.BLACK, label="H(p)")
    axes.plot(anything["p"], anything["coverage"], "-.", color=style.GREY, label="1/Δ")
    style.log_axis(axes, "x", (1, 5))
    axes.set(xlabel="Prior probability p", ylabel="Queries per element, m/n", ylim=(0, 1.03))


@style.applied()
def draw(ldpc: pd.DataFrame, gallager: pd.DataFrame, any_query: pd.DataFrame, locality: int) -> Figure:
    figure, (axes,) = style.panels()
    draw_bounds(axes, ldpc, gallager, any_query, locality)
    axes.set_title(f"Exact recovery, Δ = {locality}")
    style.caption(
        figure, "The queries that suffice for exact recovery (dots), and lower bounds on them.", CROSS
    )
    style.legend(figure)
    return figure
