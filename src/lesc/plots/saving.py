"""A figure's files, free of dates."""

import io
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.text import Text

OPTIONS: dict[str, dict[str, Any]] = {
    "pdf": dict(metadata={"CreationDate": None}),
    "svg": dict(metadata={"Date": None}),
    "tiff": dict(pil_kwargs={"compression": "tiff_lzw"}),
}


def _says_simulated(figure: Figure) -> bool:
    return any("simulat" in text.get_text().lower() for text in figure.findobj(Text))


def _remove_titles(figure: Figure) -> str:
    """Return the titles, as a caption. Panels get letters instead, and simulated data keeps that word."""
    was_simulated = _says_simulated(figure)
    titles = [figure.get_suptitle()]
    if titles[0]:
        figure.suptitle("").set_visible(False)
    panels = [axes for axes in figure.axes if axes.get_title()]
    for number, axes in enumerate(panels):
        letter = f"({chr(ord('a') + number % 26) * (1 + number // 26)})" if len(figure.axes) > 1 else ""
        titles.append(f"{letter} {axes.get_title()}")
        axes.set_title(letter)
    if was_simulated and not _says_simulated(figure):
        figure.axes[0].set_title("Simulated", loc="right", fontsize="small", color="#555555")
    # A line that goes on with a word in lower case was only wrapped.
    unwrapped = (re.sub(r"\n(?=[a-z]{2})", " ", title).strip() for title in titles if title)
    return "".join(title.replace("\n", " | ") + ".\n" for title in unwrapped)


def _make_bands_opaque(figure: Figure) -> None:
    """EPS has no transparency, and a band in its curve's full colour would hide the curve."""
    for band in figure.findobj(PolyCollection):
        for *colour, alpha in np.asarray(band.get_facecolor())[:1]:
            band.set(alpha=1, facecolor=[1 - alpha * (1 - part) for part in colour])


def render(figure: Figure, formats: Sequence[str] = ("pdf", "png")) -> list[bytes]:
    """Return the figure in each format. If "txt" is among them, the titles move there."""
    files = {"txt": _remove_titles(figure).encode()} if "txt" in formats else {}
    for kind in sorted((kind for kind in formats if kind != "txt"), key=lambda kind: kind == "eps"):
        if kind == "eps":
            _make_bands_opaque(figure)
        content = io.BytesIO()
        figure.savefig(content, format=kind, **OPTIONS.get(kind, {}))
        figure.set_layout_engine("none")  # Keeps the layout just found.
        files[kind] = content.getvalue()
    return [files[kind] for kind in formats]
