"""Figure 10."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style
from lesc.plots.exact_recovery.rates import mark_empty_range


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
            if table is ldpc:
                empty = rows[rows["only_empty_range"]]
                mark_empty_range(axes, empty["p_max"], empty["rate"])
        # On equal terms, Theorem 11 may use an empty range too.
        further = miller_burshtein.query(
            "locality == @locality and reading == 'like_for_like' and p_max_empty_range > 1.001 * p_max"
        )
        axes.plot(further["p_max_empty_range"], further["rate"], "s", color=style.RED, markersize=3)
        mark_empty_range(axes, further["p_max_empty_range"], further["rate"])
        printed = miller_burshtein.query("locality == @locality and reading == 'printed'")
        remark = "\nTheorem 11 as printed admits no p ≥ 0.0001" if (printed["p_max"] == 0).all() else ""
        style.log_axis(axes, "x")
        axes.margins(0.07)
        axes.set(
            title=f"Δ = {locality}{remark}",
            xlabel="Largest prior probability p",
            ylabel="Queries per element, m/n",
        )
    style.legend(figure, columns=3 if len(localities) > 1 else 2)
    return figure
