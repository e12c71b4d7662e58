"""Figure 10, and its other readings."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import captions, style
from lesc.plots.exact_recovery.rates import CROSS, EMPTY_RANGE

# The series often agree, so their markers nest.
THEOREM_3: dict[str, Any] = dict(color=style.BLUE, marker="o", markersize=3.5)
THEOREM_11: dict[str, Any] = dict(color=style.RED, marker="o", markersize=7, fillstyle="none")
DOTS = "Each dot is an ensemble, at the largest p that a theorem admits."
Series = tuple[pd.DataFrame, str, dict[str, Any]]  # Its rows, the column of p, and its look.


def _reading(table: pd.DataFrame, reading: str) -> pd.DataFrame:
    return table[table["reading"] == reading]


def _dots(comparisons: dict[str, list[Series]], localities: list[int]) -> Figure:
    """Draw a row of panels for each comparison, and a column for each Δ."""
    count = len(comparisons) * len(localities)
    figure, panels = style.panels(count, columns=min(len(localities), 2), height=2.4, sharey=True)
    places = ((title, locality) for title in comparisons for locality in localities)
    for number, (axes, (title, locality)) in enumerate(zip(panels, places, strict=True)):
        for table, column, look in comparisons[title]:
            rows = table[(table["locality"] == locality) & (table[column] > 0)]
            if len(rows):
                axes.plot(rows[column], rows["rate"], linestyle="none", **look)
        style.explain_if_empty(axes, "In this reading, neither theorem admits any p ≥ 0.0001")
        style.log_axis(axes, "x", (1, 3))
        letter = f"{captions.letter(number)} " if count > 1 else ""
        axes.set(title=f"{letter}{title}Δ = {locality}", xlabel="Prior probability p", ylim=(0, 1))
    for axes in style.first_column(panels):
        axes.set_ylabel("Queries per element, m/n")
    style.legend(figure, columns=min(len(localities), 2))
    return figure


@style.applied()
def draw(ldpc: pd.DataFrame, miller_burshtein: pd.DataFrame, localities: list[int]) -> Figure:
    ldpc, miller_burshtein = (
        style.rows_at(table, "locality", *localities) for table in (ldpc, miller_burshtein)
    )
    repaired = _reading(miller_burshtein, "like_for_like")
    printed = _reading(ldpc, "printed")
    proved = [
        (printed, "p_max", THEOREM_3 | dict(label="Theorem 3 (blue dots)")),
        (
            repaired,
            "p_max_empty_range",
            THEOREM_11 | dict(label="Theorem 11 (Miller and Burshtein), repaired (red dots)"),
        ),
        (printed[printed["only_empty_range"]], "p_max", EMPTY_RANGE),
    ]
    figure = _dots({"XOR queries that suffice, ": proved}, localities)
    rings = "Further right is tighter. The red dots are hollow, so that a blue one within shows."
    style.caption(figure, DOTS, rings, CROSS)
    return figure


@style.applied()
def other_readings(ldpc: pd.DataFrame, miller_burshtein: pd.DataFrame, localities: list[int]) -> Figure:
    ldpc, miller_burshtein = (
        style.rows_at(table, "locality", *localities) for table in (ldpc, miller_burshtein)
    )
    printed = _reading(ldpc, "printed")
    theorem3 = THEOREM_3 | dict(label="Theorem 3")
    theorem11 = THEOREM_11 | dict(label="Theorem 11 (Miller and Burshtein)")
    spectrum = dict(color=style.GREEN, marker="+", markersize=6, label="Theorem 3, by the exact spectrum")
    comparisons = {
        "Each log as natural, ": [
            (_reading(ldpc, "natural_log"), "p_max", theorem3),
            (_reading(miller_burshtein, "natural_log"), "p_max", theorem11),
        ],
        "Only dots with a distance to check, ": [
            (printed[~printed["only_empty_range"]], "p_max", theorem3),
            (_reading(miller_burshtein, "like_for_like"), "p_max", theorem11),
            (_reading(ldpc, "exact_spectrum"), "p_max", spectrum),
        ],
    }
    figure = _dots(comparisons, localities)
    style.caption(figure, DOTS)
    return figure
