"""The decoders on real answers."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style

LOOKS: dict[tuple[str, bool], dict[str, Any]] = {
    ("bp", True): dict(label="Default, k given", color=style.BLUE, marker="o"),
    ("bp", False): dict(label="Default, k learnt", color=style.SKY, marker="P"),
    ("spectral", True): dict(label="Spectral, k given", color=style.RED, marker="s"),
    ("algorithm1", True): dict(label="Algorithm 1", color=style.PINK, marker="D"),
    ("closure", False): dict(label="Majority and closure", color=style.BLACK, marker="x"),
}


@style.applied()
def draw(scores: pd.DataFrame) -> Figure:
    figure, (f1, calibration) = style.panels(2, height=2.9)
    sets = list(scores["set"].unique())
    for at, ((method, given), look) in enumerate(LOOKS.items()):
        rows = scores[(scores["method"] == method) & (scores["clusters_given"].notna() == given)]
        f1.plot(
            rows["set"].map(sets.index) + 0.12 * (at - 2),
            rows["pair_f1"],
            linestyle="none",
            markersize=5,
            **look,
        )
        calibration.plot(rows["mean_confidence"], rows["accuracy"], linestyle="none", markersize=5, **look)
    f1.set(
        xticks=np.arange(len(sets)), xticklabels=sets, xlabel="Set", ylabel="Pairwise F1", ylim=(-0.03, 1.03)
    )
    calibration.axline((0, 0), slope=1, color=style.GREY, linestyle="--", linewidth=0.8)
    calibration.set(
        xlabel="Mean confidence, a marker a set", ylabel="Accuracy", xlim=(0, 1.03), ylim=(0, 1.03)
    )
    credits = "; ".join(
        f"{', '.join(rows['set'].unique())}: {credit}"
        for credit, rows in scores.groupby("credit", sort=False)
    )
    figure.suptitle("Real answers of crowd workers\n" + style.wrapped(credits, 135), size=style.small())
    style.caption(figure, "Each decoder's pairwise F1, and its accuracy against its mean confidence.")
    style.legend(figure, columns=5)
    return figure
