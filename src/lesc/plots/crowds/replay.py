"""Figure 5's form, on answers that are replayed from real labels."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording

LOOKS: dict[str, dict[str, Any]] = {
    "bp": dict(color=style.BLACK, marker="^", label="Our decoder, told nothing"),
    "algorithm2": dict(color=style.BLUE, marker="o", label="Algorithm 2, told nothing"),
    "algorithm2_told": dict(
        color=style.ORANGE,
        marker="s",
        fillstyle="none",
        markersize=5,
        linestyle="--",
        label="Algorithm 2, told the prior and the noise",
    ),
}


@style.applied()
def draw(errors: pd.DataFrame, noise: pd.DataFrame) -> Figure:
    figure, panels = style.panels(len(noise), columns=3, height=2.3, sharey=True)
    for axes, case in zip(panels, noise.itertuples(), strict=True):
        of_case = errors[(errors["set"] == case.set) & (errors["label"] == case.label)]
        for method, look in LOOKS.items():
            rows = of_case[of_case["method"] == method]
            style.bars(axes, rows, "queries", **dict(linestyle="-") | look)
        axes.plot(
            rows["queries"],
            rows["theory"],
            ":",
            color=style.RED,
            label="Algorithm 2 in theory, at the measured noise",
        )
        axes.axhline(
            rows["no_questions"].iloc[0],
            color=style.GREY,
            linestyle="-.",
            label="No questions: every item gets the commoner label",
        )
        axes.locator_params(axis="x", nbins=4)
        wrong = f"{1000 * case.wrong_and:.0f} AND, {1000 * case.wrong_same:.0f} same-cluster"
        axes.set(
            title=f"{case.set}, label {case.label} (p = {case.p:.2f})\n{wrong}", xlabel="Number of questions"
        )
    for axes in style.first_column(panels):
        axes.set(ylabel="Share of wrong labels", ylim=(0, None))
    credits = "; ".join(
        f"{name}: {credit}" for name, credit in noise.groupby("set")["credit"].first().items()
    )
    figure.suptitle(
        f"AND answers replayed from real workers' labels of single items; "
        f"{wording.counted(errors['trials'], 'design')}, "
        "95% intervals\nEach panel gives its wrong answers in 1,000. The paper's survey had 105 AND and 234 "
        f"same-cluster\n{style.wrapped(credits, 140)}",
        size=style.small(),
    )
    style.legend(figure)
    return figure
