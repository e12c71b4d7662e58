"""Figure 1, completed."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style

BOUNDS: list[dict[str, Any]] = [
    dict(label="XOR queries: Gallager (Theorem 4)", color=style.RED),
    dict(label="Any query: Theorem 5, ρ restricted", color=style.GREEN, linestyle="--"),
    dict(label="Any query: our floor", color=style.ORANGE, linestyle="-."),
    dict(label="XOR queries: the best floor", color=style.SKY, linewidth=2.5, zorder=1),
]
SCHEMES: dict[str, dict[str, Any]] = {
    "theorem3": dict(label="Theorem 3, as printed", color=style.BLUE, marker="o", linestyle="none"),
    "regular": dict(label="Regular ensembles, simulated", color=style.PINK, marker="^", linestyle="none"),
    "irregular": dict(label="Irregular designs, simulated", color=style.BLACK, marker="D", linewidth=0.7),
}


@style.applied()
def draw(
    ratios: pd.DataFrame,
    designs: pd.DataFrame,
    gallager: pd.DataFrame,
    theorem5: pd.DataFrame,
    any_query: pd.DataFrame,
    xor_floor: pd.DataFrame,
) -> Figure:
    """A row for each Δ: the queries on the left, and their ratio to the best floor on the right."""
    figure, panels = style.panels(2 * ratios["locality"].nunique(), height=2.3)
    for rates, over_bound, (locality, points) in zip(
        panels[::2], panels[1::2], ratios.groupby("locality"), strict=True
    ):
        for table, look in zip((gallager, theorem5, any_query, xor_floor), BOUNDS, strict=True):
            rows = table[table["locality"] == locality]
            rates.plot(rows["p"], rows["rate"], **look)
        over_bound.axhline(1, color=style.SKY, linewidth=2.5, zorder=1)
        over_bound.axhline(1.1, color=style.GREY, linestyle=":", label="10% above the best floor")
        for scheme, look in SCHEMES.items():
            rows = points[points["scheme"] == scheme]
            rates.plot(rows["p"], rows["rate"], **look)
            over_bound.plot(rows["p"], rows["over_best_bound"], **look)
        runs = designs[designs["locality"] == locality]
        recovered = f"{runs['recovered'].sum():,} of {runs['trials'].sum():,} words recovered exactly"
        rates.set(title=f"Δ = {locality}", ylabel="Queries per element, m/n", ylim=(0, 1.05))
        over_bound.set(title=f"Irregular designs: {recovered}", ylabel="Queries, over the best floor")
        for axes in (rates, over_bound):
            style.log_axis(axes, "x", (1, 3))
            axes.set(xlabel="Share of the rarer label, p", xlim=(0.7 * points["p"].min(), 0.55))
    figure.suptitle(f"Figure 1, completed. The irregular designs are simulated at n = {designs['n'].max():,}")
    style.legend(figure, columns=3)
    return figure
