"""Users' text: compared loosely, and shown safely."""

import unicodedata
from collections.abc import Sequence


def quoted(text: str) -> str:
    """Quote a text for a message: short, and with no control characters for a terminal to obey."""
    return repr(text if len(text) <= 60 else text[:57] + "…")


def listed(texts: Sequence[str], most: int = 40) -> str:
    """Quote some texts for a message, and count the rest.

    >>> listed(["a", "b", "c"], most=2)
    "'a', 'b' and 1 more"
    """
    more = f" and {len(texts) - most:,} more" if len(texts) > most else ""
    return ", ".join(map(quoted, texts[:most])) + more


def composed(text: str) -> str:
    """Return one form for an accented letter, which some systems save as the letter and then the accent."""
    return unicodedata.normalize("NFC", text)


def folded(text: str) -> str:
    """Return a text in the form in which headings and words are compared.

    It loses letter case and spare spaces, and the byte-order mark of a file that was appended to another.
    """
    if text.startswith("\ufeff"):
        text = text.strip("\ufeff").strip('"')
    return " ".join(composed(text).split()).casefold()
