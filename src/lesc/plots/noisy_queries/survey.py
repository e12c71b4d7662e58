"""Figure 5."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording


def _draw(survey: pd.DataFrame, title: str) -> Figure:
    figure, (axes,) = style.panels(height=2.7)
    for number, (threshold, rows) in enumerate(survey.groupby("threshold")):
        look = style.series(number)
        style.bars(axes, rows, "queries", label=f"T = {threshold}", **look)
        axes.plot(rows["queries"], rows["theory"], color=look["color"], linewidth=0.8)
    own = survey.drop_duplicates("degree")
    axes.plot([], [], color=style.GREY, linewidth=0.8, label=f"Exact at each T, q = {own['q'].iloc[0]:.3g}")
    label = "Exact at Algorithm 2's midway T"
    axes.plot(own["queries"], own["algorithm2_error"], ":", color=style.BLACK, label=label)
    axes.set(xlabel="Number of queries", ylabel="Share of wrong labels", title=title, ylim=(0, None))
    style.caption(
        figure,
        f"A film with more than T yeses is called an action film, as a share p = {own['p'].iloc[0]:.3g} are.",
        "Algorithm 2's own T lies midway between the two labels' mean counts, and so grows with the queries.",
        "That need not be the best T: with 10 queries a film at q = 0.105 it is 3, where the paper takes 2.",
    )
    style.legend(figure, columns=3)
    return figure


@style.applied()
def draw(survey: pd.DataFrame) -> Figure:
    return _draw(survey, f"Movie survey (not the authors' answers)\n{wording.simulated(survey)}")


@style.applied()
def from_answers(survey: pd.DataFrame, heading: str, simulated: bool) -> Figure:
    return _draw(
        survey, f"{style.heading(heading, simulated)}\n95% intervals over {survey['n'].iloc[0]:,} items"
    )
