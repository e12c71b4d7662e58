"""Keeping names from being run as spreadsheet formulas: they are written behind an apostrophe."""

import re

SIGNS = "=+\\-@＝＋－＠"
_RISKY = re.compile(f"'*[{SIGNS}]")
_NEGATIVE_NUMBER = re.compile(r"-\d+(\.\d+)?")


def guarded(text: str) -> str:
    """Put an apostrophe before a text that a spreadsheet would run.

    >>> guarded("=1+1"), guarded("-5"), guarded("'Tis")
    ("'=1+1", '-5', "'Tis")
    """
    return "'" + text if _RISKY.match(text) and not _NEGATIVE_NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _RISKY.match(text) else text
