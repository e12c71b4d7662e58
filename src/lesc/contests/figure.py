"""A contest, drawn."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.contests import layout, wording
from lesc.contests.layout import Panel
from lesc.contests.wording import About
from lesc.plots import style
from lesc.plots.wording import prior as prior_in_words

# Okabe and Ito's palette, and then some of Tol's. Grey is kept for the floors.
COLOURS = (*style.COLOURS, "#882255", "#999933", "#332288", "#44AA99", "#661100")
LINES = ("-", "--", "-.")  # Curves that coincide stay visible.
FLOORS: dict[str, dict[str, Any]] = {
    "and": dict(linestyle=":", label="Floor for AND queries"),
    "same": dict(linestyle=(0, (5, 1.5, 1, 1.5, 1, 1.5)), label="Floor for same-cluster queries, as n grows"),
}


def _look(number: int) -> dict[str, Any]:
    return style.series(number) | dict(
        color=COLOURS[number % len(COLOURS)], linestyle=LINES[number % len(LINES)]
    )


def _places(rows: pd.DataFrame, panel: Panel) -> pd.Series:
    """Return where these rows lie along the x-axis."""
    if panel.x == "prior":
        return rows["prior"].map(list(panel.rows["prior"].unique()).index)
    return rows["queries" if panel.x == "size" else panel.x]


def _draw_floors(axes: Axes, panel: Panel, floors: pd.DataFrame, about: About) -> None:
    points = panel.rows.drop_duplicates(panel.x).astype({"q": float})
    floors = floors.astype({"q": float})
    if panel.x == "size":  # The floor is known between the points too.
        between = floors[floors["degree"].between(points["size"].min(), points["size"].max())]
        shown = between.merge(points.head(1), on=["prior", "q"]).eval("queries = n * degree / 2")
    else:
        shown = points.merge(floors, left_on=["prior", "q", "size"], right_on=["prior", "q", "degree"])
    has_own_design = any(method.design is None for method in about.methods)
    for query in dict.fromkeys(method.query for method in about.methods):
        rows = shown[shown["query"] == query]
        label = FLOORS[query]["label"] + (", if no pair is asked twice" if has_own_design else "")
        look: dict[str, Any] = FLOORS[query] | dict(label=label, color=style.GREY, zorder=1.5)
        axes.plot(_places(rows, panel), rows["floor"], **look)


def _curves(panel: Panel, about: About, is_logarithmic: bool) -> Iterator[pd.DataFrame]:
    for method in about.methods:
        rows = panel.rows[panel.rows["method"] == method.name]
        curve = rows.assign(place=_places(rows, panel), value=rows[about.column])
        if about.column == "score":
            curve = curve.assign(ci_low=rows["score_low"], ci_high=rows["score_high"])
        # A logarithmic axis has no place for 0.
        yield curve.assign(value=curve["value"].where(curve["value"] > 0)) if is_logarithmic else curve


def _draw_panel(axes: Axes, panel: Panel, floors: pd.DataFrame | None, about: About, log: bool) -> None:
    for number, (method, curve) in enumerate(zip(about.methods, _curves(panel, about, log), strict=True)):
        # matplotlib leaves a label that starts with an underscore out of the legend.
        label = f" {method.label}" if method.label.startswith("_") else method.label
        mark = style.bars if len(curve) == 1 else style.band
        mark(axes, curve, "place", "value", label=label, **_look(number))
    if floors is not None:
        _draw_floors(axes, panel, floors, about)
    if panel.x in ("size", "n"):
        style.log_axis(axes, "x", (1, 3))
    elif panel.x == "prior":
        priors = [prior_in_words(prior).removeprefix("prior ") for prior in panel.rows["prior"].unique()]
        axes.set_xticks(
            range(len(priors)), [prior.replace(", ", "\n").replace(" clu", "\nclu") for prior in priors]
        )
    axes.set_xlabel(wording.AXES[panel.x])


def _make_logarithmic(panels: list[Axes], values: pd.Series) -> None:
    """The floors and the intervals may fall to 0, so the methods' own values set the lower end."""
    positive = values[values > 0]
    if positive.empty:
        return
    for axes in panels:
        style.log_axis(axes, "y", (1, 3))
    top = max(axes.dataLim.y1 for axes in panels)
    for axes in panels:
        axes.set_ylim(positive.min() / 2, top * 1.3)


@style.applied()
def draw(
    table: pd.DataFrame,
    floors: pd.DataFrame | None = None,
    *,
    about: dict[str, Any],
    noise: list[float] | None = None,
    log: bool = False,
) -> Figure:
    """`noise` has the levels to show, if not all are."""
    contest = About.of(**about)
    table = style.rows_at(table, "q", *noise) if noise else table
    if contest.sets:  # A name such as 2020 or NA is not read as text.
        sets = np.array([each.name for each in contest.sets])
        table = table.assign(set=sets[pd.factorize(table["set"], use_na_sentinel=False)[0]])
    names = [method.name for method in contest.methods]
    table = table.assign(method=np.repeat(names, len(table) // len(names)))

    panels = list(layout.panels(table, contest.x, contest.set_titles))
    figure, all_axes = style.panels(
        len(panels), height=2.2 if len(panels) == 1 else 1.7, sharey=not contest.sets
    )
    credits = {each.name: each.credit for each in contest.sets}
    for axes, panel in zip(all_axes, panels, strict=True):
        _draw_panel(axes, panel, floors, contest, log)
        credit = credits[panel.rows["set"].iloc[0]] if credits else None
        axes.set_title(style.wrapped(panel.title, 50) + (f"\n{credit}" if credit else ""))
    if log:
        _make_logarithmic(all_axes, table[contest.column])
    for axes in style.first_column(all_axes):
        axes.set_ylabel(contest.metric_label)

    figure.suptitle(style.wrapped(contest.settings(table), 55 * min(len(panels), 2)))
    against = dict.fromkeys(wording.AXES[panel.x].lower() for panel in panels)
    zeros = ["Values of 0 are not drawn."] if log and (table[contest.column] <= 0).any() else []
    what = f"{contest.metric_label} against the {' or the '.join(against)}, with 95% intervals."
    style.caption(figure, what, *zeros, *contest.how_asked(table))
    style.legend(figure, columns=3 if len(panels) > 1 else 2, keeps_panels=True)
    return figure
