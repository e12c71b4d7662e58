"""The one style of all figures: journal column widths, a colour-blind-safe palette, legends off the data."""

import math
import textwrap
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from lesc.plots import fitting, wording
from lesc.support.errors import InputError

# The widths of a column and of a page, in inches.
COLUMN = 3.5
PAGE = 7.16
NARROWEST_PANEL = 2.3

# Okabe and Ito's palette. Markers and dashes repeat what the colours say.
BLUE = "#0072B2"
RED = "#D55E00"
GREEN = "#009E73"
PINK = "#CC79A7"
ORANGE = "#E69F00"
SKY = "#56B4E9"
BLACK = "#000000"
GREY = "#7F7F7F"
COLOURS = (BLUE, RED, GREEN, PINK, ORANGE, SKY, BLACK)
MARKERS = ("o", "s", "^", "D", "v", "P", "X", "*")
EMPTY = "why it is empty"
LIMIT = "A limit:"
ARROW = np.array(
    [(-0.25, 0), (0.25, 0), (0, 0), (0, 1), (-0.2, 0.65), (0, 1), (0.2, 0.65), (0, 1), (0, 0), (-0.25, 0)]
)

METHODS: dict[str, dict[str, Any]] = {
    "algorithm1": dict(color=PINK, marker="D", label="Same-cluster: Algorithm 1"),
    "algorithm2": dict(color=BLUE, marker="o", label="AND: Algorithm 2"),
    "spectral": dict(color=RED, marker="s", label="Same-cluster: spectral"),
    "and_bp": dict(color=BLACK, marker="^", label="AND: belief propagation"),
    "block_model": dict(color=GREEN, marker="v", label="Same-cluster: block model"),
    "anchors": dict(color=SKY, marker="D", label="Same-cluster: anchors, by majority"),
    "block_model_learnt": dict(color=ORANGE, marker="x", label="Block model, parameters learnt"),
}

SETTINGS: dict[Any, Any] = {
    "font.size": 8,
    "axes.titlesize": "medium",
    "figure.titlesize": "medium",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#E6E6E6",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.1,
    "lines.markersize": 3,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "pdf.fonttype": 42,
    "savefig.dpi": 300,
    "svg.hashsalt": "lesc",  # Otherwise the ids in an SVG file are random.
    "text.parse_math": False,  # Users' names stay text, even with a $ in them.
}
SMALL_TEXTS: tuple[Any, ...] = ("legend.fontsize", "xtick.labelsize", "ytick.labelsize")


class Page(NamedTuple):
    """What the config asks of a figure, beside matplotlib's settings."""

    width: float | None = None  # In inches.
    has_titles: bool = True
    height: float | None = None


_page: ContextVar[Page | None] = ContextVar("page", default=None)


@contextmanager
def applied(own: Mapping[Any, str] = {}, on: Page | None = None) -> Iterator[None]:
    """Draw in our style, with a user's own settings over it. Afterwards the caller's settings are back.

    Every plot has it as a decorator. Within another, it does nothing.
    """
    if _page.get():
        yield
        return
    with mpl.rc_context():
        mpl.rcdefaults()  # A user's matplotlibrc must not change the bytes.
        mpl.rcParams.update(SETTINGS | dict(own))
        mpl.rcParams.update({key: small() for key in SMALL_TEXTS if key not in own})
        if not mpl.rcParams["text.parse_math"]:  # The ticks would show their source.
            mpl.rcParams["axes.formatter.use_mathtext"] = False
        if on and (on.width or on.height):  # Cropping would change it.
            mpl.rcParams["savefig.bbox"] = "standard"
        token = _page.set(on or Page())
        try:
            yield
        finally:
            _page.reset(token)


def small() -> float:
    """Return the size of ticks, legends and notes, which follows that of the font."""
    return mpl.rcParams["font.size"] * 7 / 8


def page() -> Page:
    return _page.get() or Page()


@applied()
def panels(
    count: int = 1, columns: int = 2, height: float = 2.5, **sharing: Any
) -> tuple[Figure, list[Axes]]:
    """One panel at column width, or several at page width, unless the page has a width of its own.

    `height` is that of a row.
    """
    columns = min(columns, count)
    width = page().width or (COLUMN if columns == 1 else PAGE)
    columns = min(columns, int(width // NARROWEST_PANEL))
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(width, rows * height + 0.6), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)
    for spare in axes[count:]:
        spare.remove()
    return figure, axes[:count]


def first_column(panels: list[Axes]) -> list[Axes]:
    return [axes for axes in panels if (place := axes.get_subplotspec()) and place.is_first_col()]


def rows_at(table: pd.DataFrame, column: str, *values: float) -> pd.DataFrame:
    """Return the rows with these values, which the table must have. It keeps ten digits of each."""
    matches = np.isclose(table[column].to_numpy(float)[:, None], values, rtol=1e-9, atol=0)
    for value, is_match in zip(values, matches.T, strict=True):
        if not is_match.any():
            others = textwrap.shorten(", ".join(f"{other:g}" for other in sorted(set(table[column]))), 80)
            raise InputError(f"the table has no rows with {column} = {value:g}; it has {others or 'none'}")
    return table[matches.any(axis=1)]


def series(number: int) -> dict[str, Any]:
    return dict(color=COLOURS[number % len(COLOURS)], marker=MARKERS[number % len(MARKERS)])


def band(axes: Axes, rows: pd.DataFrame, x: str, y: str = "error", **look: Any) -> None:
    """A simulated curve with its 95% interval as a band."""
    axes.plot(rows[x], rows[y], **look)
    axes.fill_between(rows[x], rows["ci_low"], rows["ci_high"], color=look["color"], alpha=0.2, linewidth=0)


def bars(axes: Axes, rows: pd.DataFrame, x: str, y: str = "error", **look: Any) -> None:
    """Simulated points with their 95% intervals as bars."""
    reach = np.clip([rows[y] - rows["ci_low"], rows["ci_high"] - rows[y]], 0, None)
    axes.errorbar(rows[x], rows[y], yerr=reach, elinewidth=0.7, capsize=1.5, **{"linestyle": "none", **look})


def limits(
    axes: Axes, x: pd.Series, y: pd.Series, which: pd.Series, colour: str, size: float = 16, words: str = ""
) -> None:
    """Arrows from the values that are only limits, towards where the truth lies."""
    for limit, arrow, usual_words in (
        ("at_most", ARROW * [1, -1], "at most this"),
        ("more_than", ARROW, "more than this"),
    ):
        if (marked := which == limit).any():
            look: dict[str, Any] = dict(
                linestyle="none", marker=arrow, markersize=size, fillstyle="none", markeredgewidth=0.8
            )
            axes.plot(x[marked], y[marked], color=colour, **look)
            # In the legend it is centred and smaller, so that it stays within its own row.
            look |= dict(marker=arrow - [0, arrow[3, 1] / 2], markersize=7)
            axes.plot([], [], color=GREY, label=f"{LIMIT} {words or usual_words}", **look)


def log_axis(axes: Axes, which: str, ticks: tuple[float, ...] = (1,)) -> None:
    """A logarithmic axis, labelled with plain numbers at these multiples of each power of ten.

    Call it after plotting: it takes fewer multiples if the data span too many powers, and more if too few.
    """
    span = axes.dataLim.intervalx if which == "x" else axes.dataLim.intervaly
    least = axes.dataLim.minposx if which == "x" else axes.dataLim.minposy
    if not 0 < least <= span[1] < math.inf:
        return  # Such an axis could show none of the data.
    powers = math.log10(span[1] / least)
    if powers * len(ticks) > (6.5 if which == "x" else 12):
        ticks = (1,)
    elif powers < 1 and len(ticks) < 3:
        ticks = (1, 2, 5) if powers > 0.6 else (1, 1.5, 2, 3, 5, 7)
    axes.set(**{f"{which}scale": "log"})
    if powers < 0.2:  # Between such close ends, the ticks would be linear, with many digits each.
        axes.set(**{f"{which}lim": (least / 1.5, span[1] * 1.5)})
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_major_locator(LogLocator(subs=ticks))
    axis.set_major_formatter(FuncFormatter(_tick))
    axis.set_minor_formatter(NullFormatter())


def _tick(value: float, _position: int) -> str:
    if 1e-3 <= value < 1e5:
        return f"{value:,g}"
    digit, power = f"{value:.0e}".split("e")
    raised = str(int(power)).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"10{raised}" if digit == "1" else f"{digit}×10{raised}"


def mark_lone_points(figure: Figure) -> None:
    """Give a marker to each curve of one point, which a line alone would not show."""
    for line in (line for axes in figure.axes for line in axes.lines):
        is_lone = np.isfinite(line.get_xydata()).all(axis=1).sum() == 1
        if is_lone and str(line.get_marker()) in ("None", "") and line.get_linestyle() != "None":
            line.set_marker("o")


def legend(figure: Figure, columns: int = 2, keeps_panels: bool = False) -> None:
    """One legend under all panels, with each label once. With `keeps_panels`, it takes no room of theirs."""
    mark_lone_points(figure)
    entries: dict[str, Any] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries |= {
            label: handle for label, handle in zip(labels, handles, strict=True) if label not in entries
        }
    labels = sorted(entries, key=lambda label: label.startswith(LIMIT))
    fitting.legend(figure, [entries[label] for label in labels], labels, columns, keeps_panels)


def caption(figure: Figure, *sentences: str) -> None:
    """Give the figure what its caption says before its titles."""
    figure.set_label(" ".join(sentences))


def explain_if_empty(axes: Axes, why: str) -> None:
    """If nothing has been drawn in a panel so far, write into it why."""
    if any(np.isfinite(line.get_xydata()).all(axis=1).any() for line in axes.lines):
        return
    look: dict[str, Any] = dict(
        ha="center", va="center", size=small(), bbox=dict(facecolor="white", linewidth=0)
    )
    axes.text(0.5, 0.5, textwrap.fill(why, 30), transform=axes.transAxes, gid=EMPTY, **look)


def wrapped(text: str, letters: int) -> str:
    """Return a title in lines. One that goes into a caption stays whole."""
    return fitting.wrapped(text, letters) if page().has_titles else text


def heading(text: str, is_simulated: bool, columns: int = 1) -> str:
    """A user's title, wrapped."""
    return wrapped(wording.marked(text, is_simulated), 50 * columns)
