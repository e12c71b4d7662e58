"""A study of a user's own answers."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style

BELIEF_PROPAGATION = {"and": "and_bp", "same": "block_model"}


@style.applied()
def error(table: pd.DataFrame, heading: str, simulated: bool, query: str) -> Figure:
    figure, (axes,) = style.panels(height=2.7)
    for method, rows in table.assign(percent=100 * table["share"]).groupby("method", sort=False):
        name = BELIEF_PROPAGATION[query] if method == "bp" else method
        style.band(axes, rows, "percent", **style.METHODS[str(name)])
    title = f"{style.heading(heading, simulated)}\n95% intervals over {table['n'].iloc[0]:,} items"
    axes.set(xlabel="Answers used, %", ylabel="Share of wrong labels", title=title, ylim=(0, None))
    style.caption(figure, "Each decoder's error, against the share of the answers that it is given.")
    style.legend(figure)
    return figure


@style.applied()
def confidence(bins: pd.DataFrame, workers: pd.DataFrame, heading: str, simulated: bool) -> Figure:
    figure, panels = style.panels(1 if workers.empty else 2)
    panels[0].stairs(bins["items"], np.append(bins["low"], 1), fill=True, color=style.BLUE)
    panels[0].set(xlabel="Confidence in the label", ylabel="Items", xlim=(0, 1))
    if not workers.empty:
        ranked = workers["reliability"].sort_values(ascending=False)
        panels[1].plot(range(1, len(ranked) + 1), ranked, "o", color=style.RED)
        panels[1].set(
            xlabel="Workers, from the most reliable",
            ylabel="Estimated reliability",
            ylim=(0, 1.02),
        )
        panels[1].locator_params(axis="x", integer=True)
    figure.suptitle(style.heading(heading, simulated, len(panels)))
    style.caption(figure, "The confidence in each label, and the reliability of any named workers.")
    return figure
