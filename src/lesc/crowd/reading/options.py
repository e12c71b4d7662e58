"""What a user says about how their answers are written."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lesc.crowd.reading.words import plain
from lesc.files.wording import folded, listed, quoted
from lesc.support.errors import InputError

ROLES = ("left", "right", "answer", "worker", "item", "label", "group", "question")
REPEATABLE = ("left", "right", "answer")
LAYOUTS = ("item-per-row", "sorter-per-row", "pile-per-row", "matches")


class Condition(NamedTuple):
    column: str
    equal: bool
    value: str


def _texts(given: Any) -> list[str]:
    """Return an option's values as a list of texts, whether it has none, one or several."""
    if given is None:
        return []
    is_several = isinstance(given, Iterable) and not isinstance(given, str)
    return list(map(str, given)) if is_several else [str(given)]


def _words(given: Any) -> frozenset[str]:
    """Return the words of an option such as --yes.

    A text with commas is several words, and is also kept whole, as "same, probably" may be.
    """
    words = [word.strip() for text in _texts(given) for word in [text, *text.split(",")]]
    return frozenset(plain(word) for word in words if word)


def _matches(pattern: str, heading: str) -> bool:
    """Return whether a heading is this one, in which only * is special.

    >>> _matches("x*", "X1"), _matches("Sort [a]", "sort [a]"), _matches("X", "X1")
    (True, True, False)
    """
    wildcard = ".*".join(map(re.escape, folded(pattern).split("*")))
    return bool(pattern.strip() and re.fullmatch(wildcard, folded(heading)))


def _condition(text: str) -> Condition:
    if not (parts := re.fullmatch(r"(.+?)(!=|==?)(.*)", text, re.S)):
        raise InputError(f"where: must be COLUMN=VALUE or COLUMN!=VALUE, not {quoted(text)}")
    return Condition(parts[1].strip(), parts[2] != "!=", parts[3].strip())


@dataclass(frozen=True)
class Options:
    columns: Mapping[str, Sequence[str]] = field(default_factory=dict)
    yes: frozenset[str] = frozenset()
    no: frozenset[str] = frozenset()
    skip: frozenset[str] = frozenset()
    threshold: float | None = None
    where: Sequence[Condition] = ()
    two_tables: bool = False
    encoding: str | None = None
    layout: str | None = None
    header: Sequence[str] = ()
    ignore_columns: Sequence[str] = ()
    split: str | None = None

    def ignores(self, heading: str) -> bool:
        patterns = (part for text in self.ignore_columns for part in [text, *text.split(",")])
        return any(_matches(pattern, heading) for pattern in patterns)

    def check_ignored(self, headings: Sequence[str]) -> None:
        """Refuse a column to ignore that no table has, since the one that was meant would be read."""
        for text in self.ignore_columns:
            if not any(_matches(text, heading) for heading in headings):
                for pattern in filter(str.strip, text.split(",")):
                    if not any(_matches(pattern, heading) for heading in headings):
                        raise InputError(
                            f"ignore-columns: no column is called {quoted(pattern)} among {listed(headings)}"
                        )

    def named(self) -> dict[str, str]:
        """Return the first heading given for each role."""
        return {role: names[0] for role, names in self.columns.items()}

    @classmethod
    def checked(
        cls,
        columns: Mapping[str, Any],
        yes: Any = None,
        no: Any = None,
        skip: Any = None,
        threshold: Any = None,
        where: Any = None,
        two_tables: bool = False,
        encoding: str | None = None,
        layout: str | None = None,
        header: Any = None,
        ignore_columns: Any = None,
        split: str | None = None,
    ) -> "Options":
        """Return valid options, or raise an InputError.

        A list may be given as one value, and `where` as a mapping from columns to values.
        """
        named = {role: list(filter(None, _texts(given))) for role, given in columns.items()}
        named = {role: names for role, names in named.items() if names}
        for role, names in named.items():
            if role not in ROLES:
                raise InputError(f"columns: there is no role {role!r}; choose from {', '.join(ROLES)}")
            if len(names) > 1 and role not in REPEATABLE:
                raise InputError(f"columns: a row has one {role}, and {len(names)} columns are named for it")
        counts = {role: len(named.get(role, [role])) for role in REPEATABLE}
        sides = {counts["left"], counts["right"]}
        if sides - {1, counts["answer"]}:
            raise InputError(
                "columns: for several questions in a row, name an answer column for each, and as many left "
                "and right ones (one may serve for all); there are {left} left, {right} right and {answer} "
                "answer".format(**counts)
            )
        words = dict(yes=_words(yes), no=_words(no), skip=_words(skip))
        for first, second in (("yes", "no"), ("yes", "skip"), ("no", "skip")):
            if both := words[first] & words[second]:
                raise InputError(f"{first}: {quoted(min(both))} is listed under {second} too")
        if threshold is not None and not (isinstance(threshold, int | float) and math.isfinite(threshold)):
            raise InputError(f"threshold: must be a number, not {threshold!r}")
        if isinstance(where, Mapping):
            where = [f"{column}={value}" for column, values in where.items() for value in _texts(values)]
        conditions = list(map(_condition, _texts(where)))
        if layout is not None and layout not in LAYOUTS:
            raise InputError(f"layout: must be one of {', '.join(LAYOUTS)}, not {layout!r}")
        if split is not None and not (split and isinstance(split, str) and layout == "matches"):
            raise InputError("split: takes the text between a cell's items, and needs --layout matches")
        headings = header.split(",") if isinstance(header, str) else _texts(header)
        return cls(
            named,
            words["yes"],
            words["no"],
            words["skip"],
            threshold,
            conditions,
            bool(two_tables),
            encoding,
            layout,
            tuple(name.strip() for name in headings),
            _texts(ignore_columns),
            split,
        )
