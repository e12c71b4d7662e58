"""Theorems 9 and 10."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.plots import style, wording

TITLES = {
    1: "Theorem 9: Algorithm 1, simulated, 95% intervals\nclaimed: k² log(k/δ)",
    2: "Theorem 10: Algorithm 2, exact\nclaimed: k log(k/δ)",
}


def _curve(axes: Axes, rows: pd.DataFrame, number: int, label: str) -> None:
    first = rows.iloc[0]
    axes.plot(rows["k"], rows["claimed_curve"], "--", color=style.GREY, label="Claimed law, constant fitted")
    style.bars(axes, rows, "k", "queries_per_element", label=label, **style.series(number))
    if pd.notna(first["exponent"]):
        power = "{exponent:.2f} ({exponent_low:.2f} to {exponent_high:.2f})".format(**first)
        note = f"{label.partition(' (')[0]}: power {power}"
        axes.text(0.02, 0.95 - 0.06 * number, note, size=style.small(), transform=axes.transAxes)


@style.applied()
def draw(fit: pd.DataFrame, changed: pd.DataFrame) -> Figure:
    """`changed` is Algorithm 1 with its first stage summed over all the elements."""
    figure, panels = style.panels(2, height=3, sharey=True)
    _curve(panels[0], changed, 2, f"First stage on all elements (ours, n = {changed['n'].iloc[0]:,})")
    for axes, (algorithm, title) in zip(panels, TITLES.items(), strict=True):
        for number, (imbalance, rows) in enumerate(fit[fit["algorithm"] == algorithm].groupby("imbalance")):
            _curve(
                axes, rows, number, "Equal prior" if imbalance == 1 else f"Prior falling {imbalance:g} : 1"
            )
        style.explain_if_empty(axes, f"Algorithm {algorithm} does not reach the target at any size tried")
        style.log_axis(axes, "y", (1, 3))
        style.log_axis(axes, "x")
        axes.margins(y=0.2)
        axes.set(
            xlabel="Clusters, k", ylabel="Queries per element, m/n", title=title, xticks=fit["k"].unique()
        )
    figure.suptitle(
        f"Queries for an error of δ = {fit['target_error'].iloc[0]:g}, at q = {fit['q'].iloc[0]:g}. "
        f"Powers of k are fitted from k = {fit['fit_from'].iloc[0]:g}; "
        f"{wording.counted([changed['trials'].max()])}"
    )
    style.legend(figure, columns=2)
    return figure
