"""Which kind of query to ask."""

from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.plots import style, wording

PAPER_NOISE = (0.105, 0.234)


def _name(prior: str) -> str:
    shares = prior.split()
    is_lopsided_pair = len(shares) == len(set(shares)) == 2
    return f"2 clusters, AND asks about a share of {shares[1]}" if is_lopsided_pair else wording.prior(prior)


def _curve(axes: Axes, rows: pd.DataFrame, column: str, **look: Any) -> None:
    limit = rows[f"{column}_limit"].fillna("")
    axes.plot(rows["q"], rows[column].where(limit == ""), **look)
    style.limits(axes, rows["q"], rows[column], limit, look["color"])


@style.applied()
def draw(needed: pd.DataFrame, checked: pd.DataFrame) -> Figure:
    figure, (ratio, even, check) = style.panels(3, columns=3, height=3.1)
    for number, (prior, rows) in enumerate(needed.groupby("prior", sort=False)):
        look = style.series(number)
        _curve(ratio, rows, "ratio", label=_name(str(prior)), **look)
        _curve(even, rows, "break_even", **look)
        for query, dots in checked[checked["prior"] == prior].groupby("query"):
            style.bars(
                check,
                dots.assign(ci_low=dots["relative_low"], ci_high=dots["relative_high"]),
                "size",
                "relative",
                markerfacecolor=look["color"] if query == "and" else "none",
                markersize=4,
                **look,
            )
    for axes in (ratio, even):
        style.explain_if_empty(
            axes, "No noise level has a value: both kinds need fewer questions than were tried, or more"
        )
    ratio.axhline(1, color=style.GREY, linestyle="--", linewidth=0.8)
    style.log_axis(ratio, "y", (1, 2, 5))
    ratio.set(
        title="At equal noise\nBelow 1, ask AND",
        xlabel="Probability of a wrong answer, q",
        ylabel="Questions: AND over same-cluster",
    )
    even.axline((0, 0), slope=1, color=style.GREY, linestyle="--", linewidth=0.8)
    even.plot(*PAPER_NOISE, "*", color=style.BLACK, markersize=9, label="The paper's measured noise")
    even.margins(y=0.1)
    even.set(
        title="Break-even lines\nAbove its line, ask AND",
        xlabel="Noise of AND answers",
        ylabel="Noise of same-cluster answers",
    )
    check.axhline(1, color=style.GREY, linestyle="--", linewidth=0.8)
    style.log_axis(check, "x", (1, 3))
    check.set(
        title="Simulated check\nFilled: AND; hollow: same",
        xlabel="Questions that an item is in, d",
        ylabel="Simulated error, over predicted",
        ylim=(0, None),
    )
    target = needed["target_error"].iloc[0]
    figure.suptitle(
        f"Questions for an error of {target:g}, by density evolution. "
        f"{wording.simulated(checked, 'Check simulated')}"
    )
    style.legend(figure, columns=3)
    return figure
