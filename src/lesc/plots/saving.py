"""A figure's files, free of dates."""

import io
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from lesc.plots import captions, fitting, style

OPTIONS: dict[str, dict[str, Any]] = {
    "pdf": dict(metadata={"CreationDate": None}),
    "svg": dict(metadata={"Date": None}),
    "tiff": dict(pil_kwargs={"compression": "tiff_lzw"}),
}


def _tint(colour: Any, strength: float) -> tuple[float, float, float]:
    red, green, blue = (1 - strength * (1 - part) for part in to_rgb(colour))
    return red, green, blue


def _make_opaque(figure: Figure) -> None:
    """EPS has no transparency. What was translucent takes its tint on white, and goes under the curves."""
    for axes in figure.axes:
        for band in axes.findobj(PolyCollection):
            for *colour, alpha in np.asarray(band.get_facecolor())[:1]:
                band.set(alpha=1, facecolor=_tint(colour, alpha), zorder=0.3)
                # The outlines lie over all the bands, so that no band hides another's extent.
                corners = [path.vertices for path in band.get_paths()]
                outline = PolyCollection(
                    corners, facecolor="none", edgecolor=_tint(colour, 0.5), linewidth=0.3
                )
                axes.add_collection(outline, autolim=False)
    for line in figure.findobj(Line2D):
        if (alpha := line.get_alpha() or 1) < 1:
            line.set(alpha=1, color=_tint(line.get_color(), alpha), zorder=0.9)


def render(figure: Figure, formats: Sequence[str] = ("pdf", "png")) -> list[bytes]:
    """Return the figure in each format. If "txt" is among them, the titles move there."""
    files = {"txt": captions.take_titles(figure).encode()} if "txt" in formats else {}
    if style.page().width:
        fitting.titles(figure)
    for kind in sorted((kind for kind in formats if kind != "txt"), key=lambda kind: kind == "eps"):
        if kind == "eps":
            _make_opaque(figure)
        content = io.BytesIO()
        # Journals refuse Type 3 fonts. Set for a PDF too, this would change its bytes.
        with mpl.rc_context({"ps.fonttype": 42} if kind == "eps" else {}):
            figure.savefig(content, format=kind, **OPTIONS.get(kind, {}))
        figure.set_layout_engine("none")  # Keeps the layout just found.
        files[kind] = content.getvalue()
    return [files[kind] for kind in formats]
