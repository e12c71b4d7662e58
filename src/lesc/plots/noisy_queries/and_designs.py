"""What the design of AND queries is worth."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording

NAMES = {"regular": "Random regular", "ring": "The paper's ring", "random": "Random pairs"}


@style.applied()
def draw(table: pd.DataFrame) -> Figure:
    figure, (axes,) = style.panels()
    table = table.assign(ci_low=table["relative_low"], ci_high=table["relative_high"])
    for number, (design, name) in enumerate(NAMES.items()):
        style.band(
            axes, table[table["design"] == design], "size", "relative", label=name, **style.series(number)
        )
    axes.axhline(1, linestyle="--", color=style.BLACK, linewidth=0.8, label="Density evolution, regular")
    settings = f"q = {table['q'].iloc[0]:g}, {wording.prior(table['prior'].iloc[0])}"
    axes.set(
        xlabel="Mean queries that an element is in, d",
        ylabel="Error, relative to density evolution",
        title=f"Belief propagation on three designs\n{settings}\n{wording.simulated(table)}",
    )
    style.legend(figure)
    return figure
