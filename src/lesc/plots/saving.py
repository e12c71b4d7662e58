"""A figure's files, free of dates."""

import io
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.font_manager import findfont
from matplotlib.lines import Line2D
from matplotlib.text import Text
from PIL import Image

from lesc.plots import captions, fitting, style

OPTIONS: dict[str, dict[str, Any]] = {
    "pdf": dict(metadata={"CreationDate": None}),
    "svg": dict(metadata={"Date": None}),
}
LINE_ART: dict[str, dict[str, Any]] = {
    "tiff": dict(format="TIFF", compression="tiff_lzw"),
    "jpg": dict(format="JPEG", quality=95),
}
LINE_ART_DPI = 600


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


def _has_postscript_outlines(figure: Figure) -> bool:
    """matplotlib would embed such an OpenType font as if it were TrueType, which no reader can open."""
    fonts = {findfont(text.get_fontproperties()) for text in figure.findobj(Text)}
    return any(Path(font).read_bytes().startswith(b"OTTO") for font in fonts)


def _line_art(figure: Figure, kind: str) -> bytes:
    """Return a raster as journals ask for it: fine, and with no alpha channel."""
    drawn = io.BytesIO()
    figure.savefig(
        drawn, format="png", dpi=LINE_ART_DPI, facecolor="white", pil_kwargs=dict(compress_level=0)
    )
    content = io.BytesIO()
    Image.open(drawn).convert("RGB").save(content, dpi=(LINE_ART_DPI, LINE_ART_DPI), **LINE_ART[kind])
    return content.getvalue()


def _saved(figure: Figure, kind: str) -> bytes:
    if kind in LINE_ART:
        return _line_art(figure, kind)
    if kind == "eps":
        _make_opaque(figure)
    fonts: dict[Any, int] = {"ps.fonttype": 42} if kind == "eps" else {}  # Journals refuse Type 3 fonts.
    if kind in ("eps", "pdf") and _has_postscript_outlines(figure):
        fonts = {"ps.fonttype": 3, "pdf.fonttype": 3}
    content = io.BytesIO()
    with mpl.rc_context(fonts):
        figure.savefig(content, format=kind, **OPTIONS.get(kind, {}))
    return content.getvalue()


def render(figure: Figure, formats: Sequence[str] = ("pdf", "png")) -> list[bytes]:
    """Return the figure in each format, as the page asks for it. "txt" is its caption."""
    page = style.page()
    files = {"txt": captions.of(figure).encode()}
    if not page.has_titles:
        captions.remove_titles(figure)
    if page.width:
        fitting.titles(figure)
    if page.height:
        figure.set_figheight(page.height)
    for kind in sorted((kind for kind in formats if kind != "txt"), key=lambda kind: kind == "eps"):
        files[kind] = _saved(figure, kind)
        figure.set_layout_engine("none")  # Keeps the layout just found.
    return [files[kind] for kind in formats]
