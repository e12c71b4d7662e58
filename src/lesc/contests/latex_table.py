"""A contest as a booktabs table that fits a journal's column: a row for each method."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd

from lesc.contests import layout
from lesc.contests.wording import About
from lesc.support import latex

POINTS_IN_A_ROW = 5
LONGEST_UNWRAPPED = 22  # Letters of a label.
LABEL_WIDTH = "95pt"
TABLE_WIDTH = "235pt"
SYMBOLS = {"size": "$d$", "q": "$q$", "n": "$n$", "prior": "Prior", "share": "Share of the answers"}


def _number(value: float) -> str:
    """Return three decimals, or more if three would show a small value as 0.

    >>> [_number(value) for value in (0, 0.0004, 0.2121, 1234.5, -0.5)]
    ['0.000', '0.0004', '0.212', '1234', '$-$0.500']
    """
    size = abs(value)
    if 1e-6 < size < 0.0005:
        decimals = math.ceil(-math.log10(size))
    elif size < 10:
        decimals = 3
    else:
        decimals = 1 if size < 1000 else 0
    return f"{'$-$' if value < 0 else ''}{size:.{decimals}f}"


def _stacked(lines: list[str]) -> str:
    return r"\begin{tabular}[t]{@{}r@{}}" + r"\\ ".join(lines) + r"\end{tabular}"


def _heading(value: Any) -> str:
    if not isinstance(value, str):
        return f"{value:,.0f}" if value >= 1000 else f"{value:g}"
    shares = [f"{float(share):.3g}" for share in value.split()]
    return _stacked([str(len(shares)), "equal"] if len(set(shares)) == 1 else shares)


def _paragraph(text: str, width: str) -> str:
    return rf"\parbox[t]{{{width}}}{{\raggedright {text}\strut}}"


def _line(cells: list[str], width: int) -> str:
    """An empty group comes first, since the line break before it would take a [ or a * for its own."""
    return "{}" + " & ".join(cells + [""] * (width - len(cells))) + r" \\"


def _block(rows: pd.DataFrame, x: str, about: About, has_math: bool, width: int) -> Iterator[str]:
    yield _line([SYMBOLS[x], *map(_heading, rows[x].unique())], width)
    yield r"\midrule"
    for method in about.methods:
        own = rows[rows["method"] == method.name]
        label = latex.text(method.printable_label, has_math)
        if len(method.printable_label) > LONGEST_UNWRAPPED:
            label = _paragraph(label, LABEL_WIDTH)
        numbers = zip(map(_number, own[about.column]), own["is_best"], strict=True)
        yield _line([label, *(rf"\textbf{{{it}}}" if is_best else it for it, is_best in numbers)], width)
        if not rows["is_fair"].all():
            yield _line(
                [r"\quad queries", *(rf"\scriptsize {count:,.0f}" for count in own["queries"])], width
            )


def of(scores: pd.DataFrame, about: About, has_math: bool) -> str:
    """Return the table, below a comment that will do for its caption."""
    panels = list(layout.panels(scores, about.x, about.set_titles))
    width = 1 + min(max(panel.rows[panel.x].nunique() for panel in panels), POINTS_IN_A_ROW)
    lines: list[str] = []
    for title, x, rows in panels:
        lines.append(r"\midrule" if lines else r"\toprule")
        if title:
            heading = rf"\emph{{{latex.text(title if latex.can_print(title) else rows['set'].iloc[0])}}}"
            is_long = len(title) > 2 * LONGEST_UNWRAPPED
            heading = _paragraph(heading, TABLE_WIDTH) if is_long else heading
            lines.append(rf"\multicolumn{{{width}}}{{@{{}}l@{{}}}}{{{heading}}} \\")
        values = rows[x].unique()
        for start in range(0, len(values), POINTS_IN_A_ROW):
            if start:
                lines.append(r"\midrule")
            shown = rows[rows[x].isin(values[start : start + POINTS_IN_A_ROW])]
            lines += _block(shown, x, about, has_math, width)

    caption = [
        f"{about.metric_label}. {about.settings(scores)}.",
        "The best is bold, and so is any whose paired 95% interval against it includes 0.",
    ]
    if not scores["is_fair"].all():
        caption.append("Where the numbers of queries differ by over a tenth, none is bold.")
    caption += about.how_asked(scores)
    caption += [f"{each.title}: {each.credit}." for each in about.sets if each.credit]
    comment = [f"% {latex.text(sentence, has_math)}" for sentence in caption]
    opening = [
        r"\begingroup\footnotesize\setlength{\tabcolsep}{3pt}%",
        rf"\begin{{tabular}}{{@{{}}l{'r' * (width - 1)}@{{}}}}",
    ]
    return "\n".join([*comment, *opening, *lines, r"\bottomrule", r"\end{tabular}%", r"\endgroup", ""])
