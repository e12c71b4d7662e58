"""Naming each cluster as the sorters named their piles."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from lesc.files.sheet import Sheet
from lesc.files.wording import folded

# What a tool, or a sorter in a hurry, calls a pile that has no name.
UNNAMED = re.compile(
    r"(group|pile|heap|cluster|category|stack|set|untitled|unnamed|new group|g|p|c)?[ _#-]*([\d.]*|[a-z])"
)

Placements = Counter[tuple[str, str]]  # How often an item was put in a pile of each name.


def placements(sheet: Sheet) -> Placements:
    """Count the placements in piles that have a real name."""
    counts = Counter(zip(sheet.columns["item"].tolist(), sheet.columns["pile name"].tolist(), strict=True))
    piles = {pile for _, pile in counts}
    named = {pile for pile in piles if not UNNAMED.fullmatch(folded(sheet.texts[pile]))}
    placed = Placements()
    for (item, pile), count in counts.items():
        if pile in named:
            placed[sheet.texts[item], sheet.texts[pile]] = count
    return placed


def commonest(placed: Placements, items: Sequence[str], labels: Sequence[int]) -> dict[int, str]:
    """Return each cluster's commonest name, whatever its letter case, in its commonest spelling.

    >>> placed = Counter({("a", "Tools"): 2, ("b", "tools"): 1, ("b", "Shed"): 2})
    >>> commonest(placed, ["a", "b", "c"], [0, 0, 1])
    {0: 'Tools'}
    """
    label_of = dict(zip(items, labels, strict=True))
    spellings = defaultdict[int, dict[str, Counter[str]]](dict)
    for (item, name), count in placed.items():
        spellings[label_of[item]].setdefault(folded(name), Counter())[name] += count
    return {
        label: max(names.values(), key=Counter.total).most_common(1)[0][0]
        for label, names in spellings.items()
    }
