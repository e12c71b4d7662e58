"""Theorem 7."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording


@style.applied()
def draw(scheme: pd.DataFrame) -> Figure:
    figure, (axes,) = style.panels(height=2.6)
    for number, (p, rows) in enumerate(scheme.groupby("p")):
        axes.plot(rows["rate"], rows["theory"], color=style.GREY, linewidth=0.8, label="Theorem 7")
        style.bars(axes, rows, "rate", label=f"p = {p:g}", **style.series(number))
    title = f"Theorem 7's same-cluster scheme\n{wording.simulated(scheme)}"
    axes.set(xlabel="Queries per element, m/n", ylabel="Distortion δ", title=title)
    style.legend(figure, columns=4)
    return figure
