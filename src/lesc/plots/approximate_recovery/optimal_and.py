"""Figure 2, with optimal decoding."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording

NAMES = {"matching": "AND: matching", "regular": "AND: regular on a subset", "random": "AND: random pairs"}


@style.applied()
def draw(simulated: pd.DataFrame, same: pd.DataFrame) -> Figure:
    figure, (axes,) = style.panels(height=2.7)
    axes.plot(
        same["rate"], same["achievable"], color=style.ORANGE, linewidth=2.6, label="Same-cluster: Theorem 7"
    )
    least = simulated.sort_values("rate")
    axes.plot(
        least["rate"],
        least["least_of_any_design"],
        "--",
        color=style.BLACK,
        linewidth=0.9,
        label="AND: least of any design",
    )
    for number, (design, name) in enumerate(NAMES.items()):
        style.bars(axes, simulated[simulated["design"] == design], "rate", label=name, **style.series(number))
    title = f"Optimal decoding, p = {same['p'].iloc[0]:g}\n{wording.simulated(simulated, 'Dots simulated')}"
    axes.set(xlabel="Queries per element, m/n", ylabel="Distortion δ", title=title)
    style.legend(figure)
    return figure
