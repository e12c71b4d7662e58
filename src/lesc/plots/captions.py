"""A figure's caption, as LaTeX: what its plot says of it, and then its titles."""

from typing import Literal

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.text import Text

from lesc.support import latex

# A figure that loses its titles still says where its data come from.
ORIGINS = {"simulat": "Simulated", "real answers": "Real answers"}


def _sentences(title: str) -> list[str]:
    lines = filter(None, title.split("\n"))
    return [line if line.endswith((".", "?", "!")) else f"{line}." for line in lines]


def _origins(figure: Figure) -> set[str]:
    said = " ".join(text.get_text() for text in figure.findobj(Text)).lower()
    return {origin for word, origin in ORIGINS.items() if word in said}


def letter(number: int) -> str:
    """Return the mark of a panel: (a) for the first, and (aa) after (z)."""
    return f"({chr(ord('a') + number % 26) * (1 + number // 26)})"


def _titled_panels(figure: Figure) -> list[tuple[Axes, str, str]]:
    """Return each panel that has a title, with its letter and that title."""
    place = mpl.rcParams["axes.titlelocation"]
    panels = []
    for number, axes in enumerate(axes for axes in figure.axes if axes.get_title(place)):
        mark = letter(number) if len(figure.axes) > 1 else ""
        panels.append((axes, mark, axes.get_title(place).removeprefix(mark).strip()))
    return panels


def of(figure: Figure) -> str:
    lines = [str(figure.get_label()), *_sentences(figure.get_suptitle())]
    lines += [" ".join([mark, *_sentences(title)]) for _, mark, title in _titled_panels(figure)]
    return "".join(f"{latex.text(line, mpl.rcParams['text.parse_math'])}\n" for line in lines if line)


def remove_titles(figure: Figure) -> None:
    """Leave only each panel's letter."""
    origins = _origins(figure)
    figure.suptitle("").set_visible(False)
    for axes, mark, _ in _titled_panels(figure):
        axes.set_title(mark)
    if lost := origins - _origins(figure):
        corner: Literal["left", "right"] = (
            "left" if mpl.rcParams["axes.titlelocation"] == "right" else "right"
        )
        figure.axes[0].set_title("; ".join(sorted(lost)), loc=corner, fontsize="small", color="#555555")
