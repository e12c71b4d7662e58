"""Figures 3 and 4."""

import pandas as pd
import seaborn as sns
from matplotlib.figure import Figure

from lesc.plots import style


def _curves(rows: pd.DataFrame, x: str, by: str, xlabel: str, title: str) -> Figure:
    figure, (axes,) = style.panels()
    rows = rows.assign(curve=[f"{by} = {value:g}" for value in rows[by]])
    palette = [style.series(number)["color"] for number in range(rows["curve"].nunique())]
    sns.lineplot(rows, x=x, y="error", hue="curve", style="curve", palette=palette, estimator=None, ax=axes)
    axes.legend().remove()
    axes.set(
        xlabel=xlabel,
        ylabel="Share of wrong labels",
        title=f"{title}\nTeeth: its threshold moves in whole steps",
    )
    style.legend(figure, columns=3)
    return figure


@style.applied()
def by_degree(table: pd.DataFrame, p: float, noise: list[float], max_degree: int) -> Figure:
    rows = style.rows_at(style.rows_at(table, "p", p), "q", *noise)
    rows = rows[rows["d"] <= max_degree]
    return _curves(
        rows, "d", "q", "Queries that each element is in, d", f"Algorithm 2's exact error, p = {p:g}"
    )


@style.applied()
def by_noise(table: pd.DataFrame, p: list[float], degree: int) -> Figure:
    rows = style.rows_at(style.rows_at(table, "d", degree), "p", *p)
    rows = rows[rows["q"] <= 0.5]
    return _curves(
        rows, "q", "p", "Probability of a wrong answer, q", f"Algorithm 2's exact error, d = {degree}"
    )
