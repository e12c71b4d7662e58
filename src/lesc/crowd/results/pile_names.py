"""Naming each cluster as the sorters named their piles."""

import itertools
import re
from collections import Counter, defaultdict
from collections.abc import Sequence

from lesc.files.sheet import Sheet
from lesc.files.wording import folded

# What a tool, or a sorter in a hurry, calls a pile that has no name.
PILE = "group|pile|heap|cluster|category|stack|set|untitled|unnamed"
NUMBERED = rf"((new |untitled |unnamed )?({PILE})|[gpc])?([ _#-]*[\d.]+|[ _-]*)"
LETTERED = rf"(({PILE})[ _#-]+|group|cluster|category)?[a-z](?<!groups)(?<!clusters)"
UNNAMED = re.compile(f"{NUMBERED}|{LETTERED}")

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


def _by_count(counts: Counter[str]) -> list[str]:
    return sorted(counts, key=lambda name: (-counts[name], name))


def commonest(placed: Placements, items: Sequence[str], labels: Sequence[int]) -> dict[int, str]:
    """Return each cluster's commonest name, whatever its letter case, in its commonest spelling.

    A name goes to the cluster that has it most. Another takes its next name if that is at least half as
    common, and otherwise a number.

    >>> placed = Counter({("a", "Tools"): 2, ("b", "tools"): 1, ("b", "Shed"): 2, ("c", "Tools"): 1})
    >>> commonest(placed, ["a", "b", "c", "d"], [0, 0, 1, 2])
    {0: 'Tools', 1: 'Tools (2)'}
    """
    label_of = dict(zip(items, labels, strict=True))
    counts = defaultdict[int, Counter[str]](Counter)
    spellings = defaultdict[str, Counter[str]](Counter)
    for (item, name), count in placed.items():
        counts[label_of[item]][folded(name)] += count
        spellings[folded(name)][name] += count
    names = {}
    taken = set[str]()
    for label in sorted(counts, key=lambda label: (-max(counts[label].values()), label)):
        own = counts[label]
        common = [
            _by_count(spellings[name])[0] for name in _by_count(own) if 2 * own[name] >= max(own.values())
        ]
        numbered = (f"{common[0]} ({number})" for number in itertools.count(2))
        names[label] = next(name for name in itertools.chain(common, numbered) if folded(name) not in taken)
        taken.add(folded(names[label]))
    return names
