"""What a platform's module says about its exports."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lesc.files.wanted import Cells
from lesc.files.wording import folded

TRUE = ("true", "1")


class Mark(NamedTuple):
    """A column by which a platform marks the rows that do not count."""

    heading: str
    rows_called: str
    values: tuple[str, ...] | None  # None stands for any mark at all.
    usual: tuple[str, ...] | None = None  # If given, any further value brings a warning.
    is_outside_study: bool = False  # Then the row's items are not listed either.


@dataclass(frozen=True)
class Export:
    worker: str | None = None  # The heading of its workers.
    roles: Mapping[str, str] = field(default_factory=dict)  # Headings that are taken if all are there.
    marks: Callable[[Cells], list[Mark]] = lambda header: []


class GridQuestion(NamedTuple):
    """A survey tool's headings, each split into a question and a card if it can be."""

    tool: str
    headings: list[tuple[str, str] | None]
    heading_rows: int  # How many further rows of headings lie below the header.
    unsorted: tuple[str, ...] = ()  # What it writes for a card that was not sorted.


def has(header: Cells, *names: str) -> bool:
    return set(map(folded, names)) <= set(map(folded, header))


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", folded(text))


def spelt(header: Cells, name: str) -> str:
    """Return a platform's heading as this header spells it, since R, pandas and people respell such names."""
    alike = (cell for cell in header if _letters(cell) == _letters(name))
    return name if has(header, name) else next(alike, name)


def has_any_spelling(header: Cells, *names: str) -> bool:
    return set(map(_letters, names)) <= set(map(_letters, header))
