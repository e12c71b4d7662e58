"""Records of two tables, in which equal names may stand for different items."""

import re
from dataclasses import replace

import numpy as np

from lesc.crowd.reading.mixtures import TWO_FILES
from lesc.files.sheet import BLANK, Sheet
from lesc.files.wording import folded, quoted
from lesc.support.arrays import Ints

SOURCE_ROLES = ("source of left", "source of right")


def _suggested_by(left: str, right: str) -> bool:
    """Return whether these headings seem to name two tables, and not just the two sides of a pair.

    >>> _suggested_by("ltable_id", "rtable_id"), _suggested_by("idAbt", "idBuy")
    (True, True)
    >>> _suggested_by("id1", "id2"), _suggested_by("unique_id_l", "unique_id_r")
    (False, False)
    """
    sides = {"left", "right", "l", "r", "a", "b", "x", "y", "i", "j", "first", "second", "other"}
    word = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
    words = [set(map(str.lower, word.findall(name))) - sides for name in (left, right)]
    return "table" in folded(left) or (words[0] != words[1] and all("id" in each for each in words))


def shared_names(sheet: Sheet) -> list[str]:
    """Return a warning if the two columns seem to come from different tables, and have names in common."""
    headings = [sheet.wanted.headings[side] for side in ("left", "right")]
    if not _suggested_by(*headings):
        return []
    common = np.setdiff1d(np.intersect1d(sheet.columns["left"], sheet.columns["right"]), BLANK)
    if not len(common):
        return []
    example, left, right = map(quoted, (sheet.texts[common[0]], *headings))
    return [
        f"{len(common):,} names, such as {example}, are under both {left} and {right}, "
        "and each was taken as one item. If those are two tables, give --two-tables."
    ]


def names_its_sources(sheet: Sheet) -> bool:
    """Return whether the rows say which table each item is from. Refuse it if only some do."""
    if SOURCE_ROLES[0] not in sheet.columns:
        return False
    names_one = np.any([sheet.columns[role] != BLANK for role in SOURCE_ROLES], axis=0)
    names_none = ~names_one & (sheet.columns["left"] != BLANK)
    if names_one.any() and names_none.any():
        raise sheet.fault(
            names_none.argmax(), f"it names no source tables, though other rows do; {TWO_FILES}"
        )
    return bool(names_one.any())


def told_apart(sheet: Sheet) -> tuple[Sheet, dict[int, str]]:
    """Give equal names in different tables different codes. Also return each new code's table."""
    texts = [*sheet.texts, "left", "right"]
    columns = dict(sheet.columns)
    is_named = names_its_sources(sheet)
    ends: list[Ints] = []
    for at, side in enumerate(("left", "right")):
        source = (
            sheet.columns[SOURCE_ROLES[at]] if is_named else np.full(len(sheet.rows), len(sheet.texts) + at)
        )
        ends.append(source.astype(np.int64) * len(texts) + sheet.columns[side])
    distinct, codes = np.unique(np.concatenate(ends), return_inverse=True)
    sources, names = (part.tolist() for part in np.divmod(distinct, len(texts)))
    for side, own in zip(("left", "right"), np.split(codes + len(texts), 2), strict=True):
        columns[side] = np.where(sheet.columns[side] == BLANK, BLANK, own)
    source_of = {len(texts) + at: texts[source] for at, source in enumerate(sources)}
    return replace(sheet, columns=columns, texts=[*texts, *map(texts.__getitem__, names)]), source_of
