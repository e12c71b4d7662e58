"""Figure 1, with what a real decoder reaches and what the tighter reading proves."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording
from lesc.plots.exact_recovery.rates import draw_bounds


@style.applied()
def draw(
    measured: pd.DataFrame, ldpc: pd.DataFrame, gallager: pd.DataFrame, any_query: pd.DataFrame
) -> Figure:
    figure, panels = style.panels(measured["locality"].nunique(), height=2.9)
    for axes, (locality, rows) in zip(panels, measured.groupby("locality"), strict=True):
        draw_bounds(axes, ldpc, gallager, any_query, locality)
        tighter = ldpc[(ldpc["locality"] == locality) & (ldpc["reading"] == "exact_spectrum")]
        axes.plot(
            tighter["p_max"],
            tighter["rate"],
            "D",
            color=style.BLUE,
            markerfacecolor="none",
            markersize=4,
            label="Theorem 3, exact spectrum",
        )
        axes.plot(rows["theory"], rows["rate"], color=style.PINK, label="BP: density evolution")
        reach = [rows["threshold"] - rows["ci_low"], rows["ci_high"] - rows["threshold"]]
        axes.errorbar(
            rows["threshold"],
            rows["rate"],
            xerr=reach,
            fmt="^",
            color=style.BLACK,
            elinewidth=0.7,
            label="BP: simulated",
        )
        axes.set_title(f"Exact recovery, Δ = {locality}\n{wording.simulated(rows, 'BP simulated')}")
    style.legend(figure, columns=2 if len(panels) == 1 else 4)
    return figure
