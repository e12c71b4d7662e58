"""The config section that restyles the figures."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from lesc.config.fields import Real, Section
from lesc.config.names import File
from lesc.files import text
from lesc.support.backend import import_matplotlib

MAX_BYTES = 100_000
BEFORE_COMMENT = re.compile(r'(?:"[^"]*"|[^#])*')


def _validated(key: str, value: str) -> Any:
    import_matplotlib()  # Slow, and most runs have no style.
    import matplotlib as mpl

    if key not in mpl.rcParams:
        raise ValueError(f"matplotlib has no setting {key!r:.60}")
    (validated,) = mpl.RcParams({key: value}).values()
    return validated


def read_style(name: str) -> dict[str, str]:
    """Return a matplotlib style's settings. Its own reader would skip a faulty line, and only log that."""
    path = Path(name)
    content = text.decode(text.read_bytes(path, MAX_BYTES), path)
    settings = {}
    usetex_line = None
    for number, line in enumerate(content.splitlines(), 1):
        key, _, value = (part.strip() for part in BEFORE_COMMENT.findall(line)[0].partition(":"))
        if not key:
            continue
        settings[key] = re.sub(r'^"(.*)"$', r"\1", value)
        try:
            validated = _validated(key, settings[key])
        except ValueError as error:
            raise ValueError(f"{name}, line {number}: {error}") from None
        if key == "text.usetex":  # Where styles are joined, a later line may turn it off again.
            usetex_line = number if validated else None
    if usetex_line:
        raise ValueError(f"{name}, line {usetex_line}: text.usetex must be off, since our labels are not TeX")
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
    width: Annotated[Real, Field(ge=2.5, le=30)] | None
    height: Annotated[Real, Field(ge=1, le=60)] | None = None

    def suffixes(self, with_caption: bool) -> list[str]:
        """Return those of a figure's files. The text file is the caption, which takes in the titles."""
        has_caption = with_caption or not self.titles
        return [*dict.fromkeys(["pdf", "png", *self.formats]), *(["txt"] if has_caption else [])]

    @property
    def page(self) -> dict[str, Any]:
        """Those fields of `style.Page` that the config sets."""
        sizes = {key: size for key, size in dict(width=self.width, height=self.height).items() if size}
        return sizes if self.titles else sizes | dict(has_titles=False)

    @property
    def has_math(self) -> bool:
        """Whether a label may hold a formula."""
        setting = self.own_style.get("text.parse_math")
        return setting is not None and _validated("text.parse_math", setting)

    @property
    def own_style(self) -> dict[str, str]:
        return read_style(self.style) if self.style else {}
