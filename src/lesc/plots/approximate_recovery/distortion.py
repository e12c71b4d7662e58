"""Figure 2."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording


@style.applied()
def draw(floor: pd.DataFrame, same: pd.DataFrame, theorem8: pd.DataFrame, simulated: pd.DataFrame) -> Figure:
    figure, (axes,) = style.panels(height=2.7)
    floor = floor[floor["reading"] == "printed"]
    axes.plot(theorem8["rate"], theorem8["distortion"], color=style.BLUE, label="AND: Theorem 8")
    axes.plot(
        same["rate"], same["achievable"], color=style.ORANGE, linewidth=2.2, label="Same-cluster: Theorem 7"
    )
    axes.plot(same["rate"], same["conjectured"], "--", color=style.BLACK, linewidth=0.9, label="Conjecture 1")
    axes.plot(floor["rate"], floor["distortion"], "-.", color=style.GREEN, label="Lower bound: Theorem 6")
    axes.plot(
        floor["rate"], floor["rate_distortion"], ":", color=style.BLACK, label="Rate-distortion function"
    )
    style.bars(axes, simulated, "rate", color=style.BLUE, marker="o", label="AND: simulated")
    p = same["p"].iloc[0]
    scoring = ["Same-cluster labels are scored up to a swap."] if p == 0.5 else []
    bounded = f"The lower bound is for queries on at most Δ = {floor['locality'].iloc[0]} elements."
    style.caption(figure, "The share of wrong labels that noiseless queries leave.", bounded, *scoring)
    title = f"Approximate recovery, p = {p:g}\n{wording.simulated(simulated, 'Dots simulated')}"
    axes.set(xlabel="Queries per element, m/n", ylabel="Distortion δ", title=title)
    style.legend(figure)
    return figure
