"""The config section that restyles the figures."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator

from lesc.config.fields import Section
from lesc.config.names import File
from lesc.files import text
from lesc.support.backend import import_matplotlib

MAX_BYTES = 100_000
BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|[^#])*')


def _check_setting(key: str, value: str) -> None:
    import_matplotlib()  # Slow, and most runs have no style.
    import matplotlib as mpl

    if key not in mpl.rcParams:
        raise ValueError(f"matplotlib has no setting {key!r:.60}")
    if mpl.RcParams({key: value}).get("text.usetex"):
        raise ValueError("text.usetex must be off, since our labels are Unicode and not TeX")


def read_style(name: str) -> dict[str, str]:
    """Return a matplotlib style's settings. Its own reader would skip a faulty line, and only log that."""
    path = Path(name)
    content, _ = text.decode(text.read_bytes(path, MAX_BYTES), path)
    settings = {}
    for number, line in enumerate(content.splitlines(), 1):
        key, _, value = (part.strip() for part in BEFORE_COMMENT.findall(line)[0].partition(":"))
        if not key:
            continue
        settings[key] = re.sub(r'^"(.*)"$', r"\1", value)
        try:
            _check_setting(key, settings[key])
        except ValueError as error:
            raise ValueError(f"{name}, line {number}: {error}") from None
    return settings


def _readable(name: str) -> str:
    read_style(name)
    return name


def _as_list(formats: Any) -> Any:
    return [formats] if isinstance(formats, str) else formats or []


class Figures(Section):
    formats: Annotated[list[Literal["svg", "eps", "tiff", "jpg", "pdf", "png"]], BeforeValidator(_as_list)]
    style: Annotated[File, AfterValidator(_readable)] | None
    titles: bool

    @property
    def suffixes(self) -> list[str]:
        """Those of a figure's files. The text file has the titles that were left out."""
        return [*dict.fromkeys(["pdf", "png", *self.formats]), *([] if self.titles else ["txt"])]

    @property
    def own_style(self) -> dict[str, str]:
        return read_style(self.style) if self.style else {}
