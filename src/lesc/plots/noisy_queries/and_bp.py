"""Belief propagation on AND answers against Algorithm 2."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording

LOOKS: dict[str, dict[str, Any]] = {"known": dict(marker="o"), "learnt": dict(marker="x", markersize=5.5)}
FLOOR: dict[str, Any] = dict(linewidth=3.5, alpha=0.3, zorder=1, solid_capstyle="butt")


@style.applied()
def draw(sweep: pd.DataFrame, gain: pd.DataFrame, floors: pd.DataFrame) -> Figure:
    priors = sweep["prior"].unique()
    figure, panels = style.panels(2 * len(priors), height=2.2)
    for prior, errors, degrees in zip(priors, panels[::2], panels[1::2], strict=True):
        title = wording.prior(prior).capitalize()
        for number, (q, curve) in enumerate(sweep[sweep["prior"] == prior].groupby("q")):
            colour, once = style.series(number)["color"], curve.drop_duplicates("size")
            errors.plot(once["size"], once["theory"], color=colour, label=f"q = {q:g}")
            errors.plot(once["size"], once["algorithm2"], ":", color=colour)
            floor = floors[(floors["query"] == "and") & (floors["prior"] == prior) & (floors["q"] == q)]
            floor = floor[floor["degree"].between(once["size"].min(), once["size"].max())]
            errors.plot(floor["degree"], floor["floor"], color=colour, **FLOOR)
            for parameters, rows in curve.groupby("parameters"):
                style.bars(errors, rows, "size", color=colour, **LOOKS[str(parameters)])
        style.log_axis(errors, "x", (1, 2, 5))
        style.log_axis(errors, "y", (1, 3))
        errors.set(title=title, xlabel="Queries that an element is in, d", ylabel="Share of wrong labels")

        rows = gain[gain["prior"] == prior]
        degrees.plot(
            rows["q"],
            rows["bp_degree"],
            color=style.BLACK,
            marker="|",
            markersize=6,
            label="BP: density evolution",
        )
        degrees.plot(
            rows["q"],
            rows["algorithm2_degree"],
            ":",
            color=style.BLACK,
            marker="|",
            markersize=6,
            label="Algorithm 2: exact",
        )
        label = "Floor for any fixed design"
        degrees.plot(rows["q"], rows["floor_degree"], color=style.BLACK, marker="_", label=label, **FLOOR)
        for row in rows.dropna(subset="ratio").itertuples():
            degrees.annotate(
                f"×{row.ratio:.2f}",
                (row.q, row.bp_degree),
                (0, -11),
                textcoords="offset points",
                size=style.small(),
                ha="center",
            )
        needed = f"d for an error of {rows['target_error'].iloc[0]:g}"
        style.explain_if_empty(degrees, "No design reaches the target")
        style.log_axis(degrees, "y", (1, 2, 5))
        degrees.margins(x=0.08, y=0.2)
        degrees.set(title=title, xlabel="Probability of a wrong answer, q", ylabel=needed)
    for parameters, look in LOOKS.items():
        panels[-1].plot(
            [],
            [],
            linestyle="none",
            color=style.BLACK,
            label=f"BP: simulated, {parameters} parameters",
            **look,
        )
    figure.suptitle(
        f"AND queries with belief propagation (BP). {wording.simulated(sweep, 'Points simulated')}"
    )
    style.legend(figure, columns=4)
    return figure
