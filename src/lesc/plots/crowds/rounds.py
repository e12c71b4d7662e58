"""What rounds buy."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording

KINDS = {"and": "AND", "same": "Same-cluster"}


@style.applied()
def draw(table: pd.DataFrame) -> Figure:
    cases = table.groupby(["query", "prior", "q"], sort=False)
    figure, panels = style.panels(len(cases))
    for axes, ((query, prior, q), rows) in zip(panels, cases, strict=True):
        for number, (rounds, curve) in enumerate(rows.groupby("rounds")):
            label = "One round" if rounds == 1 else f"{rounds} rounds"
            style.band(axes, curve, "size", label=label, **style.series(number))
        style.log_axis(axes, "y", (1, 3))
        axes.set(
            title=f"{KINDS[query]} questions, {wording.prior(prior)}, q = {q:g}",
            xticks=rows["size"].unique(),
        )
        axes.set(xlabel="Mean questions that an item is in, over all rounds", ylabel="Share of wrong labels")
    figure.suptitle(wording.simulated(table))
    style.caption(figure, "The error when the same number of questions is asked at once, or in rounds.")
    style.legend(figure, columns=3)
    return figure
