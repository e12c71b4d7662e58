"""Cutting long names so that they can still be told apart."""

import re
from collections import defaultdict
from collections.abc import Iterable

WORD = re.compile(r"\S{1,10}\s*|\s+")  # An address or a code counts as several.


def _telling_places(words: dict[str, list[str]]) -> dict[str, list[int]]:
    """Return, for each text, the places of the words at which it parts from other texts."""
    places: dict[str, list[int]] = {text: [] for text in words}
    alike = [(list(words), 0)]  # Texts that agree up to a place.
    while alike:
        texts, place = alike.pop()
        by_word = defaultdict(list)
        for text in texts:
            by_word["".join(words[text][place : place + 1])].append(text)
        if len(by_word) > 1:
            for text in texts:
                places[text].append(min(place, len(words[text]) - 1))
        alike += [(group, place + 1) for group in by_word.values() if len(group) > 1]
    return places


def _excerpt(words: list[str], telling: list[int], width: int) -> str:
    """Keep the telling words, and as many of those after the first as fit."""
    kept = set(telling or [0])
    room = width - sum(len(words[place]) for place in kept)
    for place in sorted(set(range(min(kept), len(words))) - kept):
        room -= len(words[place])
        if room < 0:
            break
        kept.add(place)
    marked = [word if place in kept else "…" for place, word in enumerate(words)]
    return re.sub(" ?…+", "…", "".join(marked))


def shortened(texts: Iterable[str], width: int) -> dict[str, str]:
    """Return each text in about `width` letters, with the words in which it differs from the others.

    >>> list(shortened(["How do I pay my bill online?", "How do I pay my bill by post?"], 12).values())
    ['…online?', '…by post?']
    """
    words = {text: WORD.findall(text) for text in texts}
    telling = _telling_places(words)
    return {
        text: text if len(text) <= width else _excerpt(words[text], telling[text], width) for text in words
    }
