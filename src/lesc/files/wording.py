"""Users' text: compared loosely, and shown safely."""

import unicodedata
from collections.abc import Sequence


def shown(text: str) -> str:
    """For a message: short, and with no control characters for a terminal to obey."""
    return repr(text if len(text) <= 60 else text[:57] + "…")


def listed(texts: Sequence[str], most: int = 40) -> str:
    """
    >>> listed(["a", "b", "c"], most=2)
    "'a', 'b' and 1 more"
    """
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(shown, texts[:most])) + more


def composed(text: str) -> str:
    """One form for an accented letter, which some systems save as the letter and then the accent."""
    return unicodedata.normalize("NFC", text)


def folded(text: str) -> str:
    """Without letter case and spare spaces; and without the mark and quotes of a file that was joined on."""
    return " ".join(
        composed(text.strip("\ufeff").strip('"') if text.startswith("\ufeff") else text).split()
    ).casefold()
