"""Figure 5."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style


def draw(survey: pd.DataFrame) -> Figure:
    figure, (axes,) = style.panels(height=2.7)
    for number, (threshold, rows) in enumerate(survey.groupby("threshold")):
        style.band(axes, rows, "queries", label=f"T = {threshold}", **style.series(number))
    theory = survey.drop_duplicates("degree")
    label = f"Theory, q = {theory['q'].iloc[0]:.3g}"
    axes.plot(
        theory["queries"], theory["algorithm2_error"], "--x", color=style.BLACK, markersize=4, label=label
    )
    title = f"Simulated movie survey (not the authors' answers)\n{style.simulated(survey)}"
    axes.set(xlabel="Number of queries", ylabel="Share of wrong labels", title=title, ylim=(0, None))
    style.legend(figure, columns=3)
    return figure
