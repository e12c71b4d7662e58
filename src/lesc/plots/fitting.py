"""Legends and titles that are too wide for their figure take more lines, and keep the size of their text."""

import re
import textwrap
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.text import Text

FEWEST_LETTERS = 12


def wrapped(text: str, letters: int) -> str:
    """Return the text in lines of so many letters. A formula stays on one line."""
    formula = r"\$[^$]*\$| = " if mpl.rcParams["text.parse_math"] else " = "
    protected = re.sub(formula, lambda found: found[0].replace(" ", "\0"), text)
    has_math = mpl.rcParams["text.parse_math"] and "$" in text
    lines = textwrap.fill(protected, letters, break_long_words=not has_math, break_on_hyphens=not has_math)
    return lines.replace("\0", " ")


def _wrap(text: Text, room: float) -> None:
    """Wrap the text until it is no wider than so many pixels."""
    lines = text.get_text().split("\n")
    for letters in range(max(map(len, lines)), FEWEST_LETTERS, -2):
        if text.get_window_extent().width <= room:
            return
        text.set_text("\n".join(wrapped(line, letters) for line in lines))


def _heighten(figure: Figure, pixels: float) -> None:
    figure.set_figheight(figure.get_figheight() + max(pixels, 0) / figure.dpi)


def legend(
    figure: Figure, handles: Sequence[Any], labels: Sequence[str], most_columns: int, adds_height: bool
) -> None:
    """Put a legend under the panels, in as many columns as fit. The figure grows by any further rows.

    With `adds_height` it grows by the whole legend.
    """
    heights = []
    for columns in range(most_columns, 0, -1):
        drawn = figure.legend(handles, labels, loc="outside lower center", ncols=columns)
        heights.append(drawn.get_window_extent().height)
        if columns == 1 or drawn.get_window_extent().width <= figure.bbox.width:
            break
        drawn.remove()
    if drawn.get_window_extent().width > figure.bbox.width:
        widest = max(text.get_window_extent().width for text in drawn.texts)
        room = 0.97 * figure.bbox.width - (drawn.get_window_extent().width - widest)
        for text in drawn.texts:
            _wrap(text, room)
    _heighten(figure, drawn.get_window_extent().height - (0 if adds_height else heights[0]))


def titles(figure: Figure) -> None:
    """Wrap the titles that would run off the figure, or into the next panel's."""
    for text in figure.texts:
        before = text.get_window_extent().height
        _wrap(text, figure.bbox.width)
        _heighten(figure, text.get_window_extent().height - before)
    for axes in figure.axes:
        columns = grid.ncols if (grid := axes.get_gridspec()) else 1
        # The panel is narrower than its share of the figure, by its ticks and its label.
        room = figure.bbox.width / columns - 0.5 * figure.dpi * (columns == 1)
        shown = [axes.get_title(place) for place in ("left", "center", "right")]
        for child in axes.get_children():
            if isinstance(child, Text) and child.get_text() in shown:
                _wrap(child, room)
