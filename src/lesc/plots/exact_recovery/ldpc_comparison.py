"""Figure 10."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style


def draw(ldpc: pd.DataFrame, miller_burshtein: pd.DataFrame, localities: list[int]) -> Figure:
    figure, panels = style.panels(len(localities), height=2.3)
    # The two theorems often agree, so Theorem 11's markers are the smaller and lie on top.
    dots: list[tuple[pd.DataFrame, str, str, dict[str, Any]]] = [
        (ldpc, "printed", "Theorem 3, as printed", dict(color=style.BLUE, marker="o", markersize=6)),
        (
            miller_burshtein,
            "like_for_like",
            "Theorem 11, like for like",
            dict(color=style.RED, marker="s", markersize=3),
        ),
    ]
    hollow = dict(markerfacecolor="none", markeredgewidth=0.7)
    dots += [
        (
            ldpc,
            "natural_log",
            "Theorem 3, natural log",
            dict(color=style.BLUE, marker="o", markersize=9, **hollow),
        ),
        (
            miller_burshtein,
            "natural_log",
            "Theorem 11, natural log",
            dict(color=style.RED, marker="s", markersize=5, **hollow),
        ),
    ]
    for axes, locality in zip(panels, localities, strict=True):
        for table, reading, label, look in dots:
            rows = table[
                (table["locality"] == locality) & (table["reading"] == reading) & (table["p_max"] > 0)
            ]
            axes.plot(rows["p_max"], rows["rate"], linestyle="none", label=label, **look)
        printed = miller_burshtein.query("locality == @locality and reading == 'printed'")
        remark = "\nTheorem 11 as printed admits no p ≥ 0.0001" if (printed["p_max"] == 0).all() else ""
        style.log_axis(axes, "x")
        axes.margins(0.07)
        axes.set(
            title=f"Δ = {locality}{remark}",
            xlabel="Largest prior probability p",
            ylabel="Queries per element, m/n",
        )
    style.legend(figure, columns=4 if len(localities) > 1 else 2)
    return figure
