"""Figure 10."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style

SERIES: dict[tuple[int, str], dict[str, Any]] = {
    (3, "printed"): dict(label="Theorem 3, as printed", color=style.BLUE, marker="o"),
    (11, "like_for_like"): dict(label="Theorem 11, like for like", color=style.RED, marker="s"),
    (3, "natural_log"): dict(label="Theorem 3, natural log", color=style.BLUE, marker="o", fillstyle="none"),
    (11, "natural_log"): dict(label="Theorem 11, natural log", color=style.RED, marker="s", fillstyle="none"),
}
SPACING = 0.2  # Between the series within a rate's band. They often agree, and would hide each other.


def _points(rows: pd.DataFrame, theorem: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Return the points that hold on a range, and those that come only from an empty range."""
    if theorem == 3:
        return rows[~rows["only_empty_range"]], rows[rows["only_empty_range"]]
    further = rows[rows["p_max_empty_range"] > 1.001 * rows["p_max"]]
    return rows[rows["p_max"] > 0], further.assign(p_max=further["p_max_empty_range"])


def draw(ldpc: pd.DataFrame, miller_burshtein: pd.DataFrame, localities: list[int]) -> Figure:
    figure, panels = style.panels(len(localities), height=3.2)
    for axes, locality in zip(panels, localities, strict=True):
        tables = {3: ldpc[ldpc["locality"] == locality], 11: miller_burshtein.query("locality == @locality")}
        for number, ((theorem, reading), look) in enumerate(SERIES.items()):
            usual, empty = _points(tables[theorem][tables[theorem]["reading"] == reading], theorem)
            shift = (1.5 - number) * SPACING
            axes.plot(usual["p_max"], usual["c"] + shift, linestyle="none", markersize=4, **look)
            axes.plot(empty["p_max"], empty["c"] + shift, "x", color=look["color"], markersize=4)
        degrees = tables[3]["c"].unique()
        for c in degrees[::2]:
            axes.axhspan(c - 0.5, c + 0.5, color="#F2F2F2", zorder=0)
        labelled = degrees[:: -(-len(degrees) // 10)]
        axes.set_yticks(labelled, [f"{c / locality:.2f}" for c in labelled])
        axes.grid(False, axis="y")
        vacuous = (tables[11].query("reading == 'printed'")["p_max"] == 0).all()
        style.log_axis(axes, "x")
        axes.set(
            title=f"Δ = {locality}" + "\nTheorem 11 as printed admits no p ≥ 0.0001" * int(vacuous),
            xlabel="Largest prior probability p",
            ylabel="Queries per element, m/n (a band each)",
            ylim=(degrees.min() - 0.5, degrees.max() + 0.5),
        )
    panels[-1].plot([], [], "x", color=style.GREY, markersize=4, label="Only from an empty range")
    style.legend(figure, columns=3 if len(localities) > 1 else 2)
    return figure
