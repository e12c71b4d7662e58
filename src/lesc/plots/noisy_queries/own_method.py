"""A user's own methods: beside those of Figure 9, or in a contest."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style
from lesc.plots.noisy_queries.comparison import error_against_queries
from lesc.support import wording

LOOK: dict[str, Any] = dict(color=style.PINK, marker="o", markersize=5.5, fillstyle="none", zorder=5)
PAPERS = {"and": "Algorithm 2", "same": "spectral clustering"}
LINES = ("-", "--", "-.")  # Curves that coincide stay visible.
Described = Mapping[str, Mapping[str, str]]  # Each method's label, query and design.


def _curves(
    sweeps: list[pd.DataFrame],
    methods: Described,
    looks: list[dict[str, Any]],
    noise: list[float],
    floors: pd.DataFrame | None,
    heading: str,
) -> Figure:
    # matplotlib leaves a label that starts with an underscore out of the legend.
    labels = [" " * label.startswith("_") + label for label in wording.legends(methods).values()]
    has_own_design = any(about["design"] not in wording.DESIGNS for about in methods.values())
    figure = error_against_queries(
        *sweeps,
        methods=list(methods),
        noise=noise,
        floors=floors,
        looks={name: look | dict(label=it) for name, look, it in zip(methods, looks, labels, strict=True)},
        floors_note=", if no pair is asked twice" if has_own_design else "",
    )
    figure.suptitle(f"{style.heading(heading, False, min(len(noise), 2))}\n{figure.get_suptitle()}")
    # These legends are longer than Figure 9's, and must not take their room from the panels.
    figure.set_figheight(figure.get_figheight() + figure.legends[0].get_window_extent().height / figure.dpi)
    return figure


@style.applied()
def beside_others(
    floors: pd.DataFrame,
    *sweeps: pd.DataFrame,
    others: Described,
    noise: list[float],
    label: str,
    query: str,
    design: str,
) -> Figure:
    """The user's sweep comes last."""
    methods = {**others, "own": dict(label=label, query=query, design=design)}
    looks = [*(style.METHODS[name] for name in others), LOOK]
    heading = f"{label}, with {wording.QUERIES[query]} queries on {wording.design(design)}"
    return _curves(list(sweeps), methods, looks, noise, floors[floors["query"] == query], heading)


@style.applied()
def contest(
    table: pd.DataFrame,
    floors: pd.DataFrame | None = None,
    *,
    methods: list[tuple[str, dict[str, str]]],
    noise: list[float],
    oracle: str | None,
) -> Figure:
    """The table has the methods' rows in their order. The heading says what they all share."""
    points = len(table) // len(methods)
    sweeps = [table[start : start + points] for start in range(0, len(table), points)]
    looks = [style.series(at) | dict(linestyle=LINES[at % len(LINES)]) for at in range(len(methods))]
    queries, designs = ({about[field] for _, about in methods} for field in ("query", "design"))
    kind = f"{wording.QUERIES[min(queries)]} " if len(queries) == 1 else ""
    asked_on = f" on {wording.design(min(designs))}" if len(designs) == 1 else ""
    answered = f"by the oracle {oracle}" if oracle else "with independent errors"
    heading = f"The {kind}queries{asked_on} are answered {answered}"
    shown_floors = None if floors is None else floors[floors["query"].isin(queries)]
    return _curves(sweeps, dict(methods), looks, noise, shown_floors, heading)


@style.applied()
def paired_difference(sweep: pd.DataFrame, noise: list[float], label: str, query: str, design: str) -> Figure:
    figure, (axes,) = style.panels(height=2.9)
    differences = sweep.assign(ci_low=sweep["difference_low"], ci_high=sweep["difference_high"])
    axes.axhline(0, color=style.GREY, linewidth=0.8)
    for number, q in enumerate(noise):
        rows = style.rows_at(differences, "q", q)
        style.band(axes, rows, "queries", "difference", label=f"q = {q:g}", **style.series(number))
    style.log_axis(axes, "x", (1, 3))
    first = sweep.iloc[0]
    asked = f"{wording.QUERIES[query]} queries on {wording.design(design)}"
    compared = f"{label} minus {PAPERS[query]}, on the same {asked}"
    settings = f"{style.prior(first.prior).capitalize()}\n{style.simulated(sweep)}"
    axes.set(
        xlabel="Number of queries",
        ylabel="Difference in the share of wrong labels",
        title=f"{style.heading(compared, False)}\n{settings}",
    )
    style.legend(figure, columns=3)
    return figure
