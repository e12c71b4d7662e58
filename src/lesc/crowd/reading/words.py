"""The ways in which people write yes and no."""

import re
from collections.abc import Callable, Container

import numpy as np

from lesc.files.sheet import Sheet
from lesc.files.wording import folded
from lesc.support.arrays import Bools

YES = ("yes", "y", "true", "same")
NO = ("0", "no", "n", "false", "different", "none")
# These can only answer "are they the same?".
SAME = ("match", "matched", "matching", "duplicate", "equal", "identical")
DIFFERENT = (
    "distinct",
    "non-match",
    "nonmatch",
    "non_match",
    "no match",
    "no_match",
    "not a match",
    "mismatch",
    "not same",
    "not the same",
    "non-duplicate",
    "not duplicate",
    "not a duplicate",
    "not equal",
    "unequal",
)
# How databases, programs and people write that there is no item.
MISSING = re.compile(r"\W*(null|n/?a|nan|none|nil|\\n|missing|unknown|undefined|blank|empty|[-–—?])\W*")
NOT = "(un|not |non[- ]?|nicht |sin )(yet )?"
SORTED = (
    r"(sort|categori|assign|group|class|clasific|plac|decid|sure|clear|known|tri[eé])\w*( cards?| items?)?"
)
CANNOT_TELL = (
    "(i )?(do ?n.?t|can.?t|cannot|do not) (know|tell|decide|say)|no (idea|group|category|pile)"
    "|wei(ß|ss) nicht|(je )?ne sais pas|no s[eé]|non so|weet niet"
)
UNSURE = re.compile(rf"\W*({NOT}{SORTED}|{CANNOT_TELL}|skip(ped)?|left ?overs?|n/?a|none|\?)\W*")


def plain(text: str) -> str:
    """Return a cell's word without letter case, and a whole number in its simplest spelling.

    >>> plain("Yes"), plain("1.0"), plain("2,00"), plain("+1"), plain("−1.0")
    ('yes', '1', '2', '1', '-1')
    """
    if re.fullmatch(r"[-+−]?[0-9]{1,9}([.,]0+)?([eE][+-]?0+)?", text):
        return str(int(float(text.replace(",", ".").replace("−", "-"))))
    return folded(text)


def loosely(text: str) -> str:
    """Return the same for a cell that may be a name, whose leading zeros count.

    >>> loosely("Tools"), loosely("7.0"), loosely("007")
    ('tools', '7', '007')
    """
    return text if re.fullmatch("0[0-9]+", text) else plain(text)


def form(name: str) -> str:
    """Return the name with # for each number in it, so that names that are numbered alike are equal.

    >>> form("img12_3.png")
    'img#_#.png'
    """
    return re.sub(r"\d+", "#", name)


def number(word: str) -> float | None:
    """Return the number that a word spells, or None.

    >>> number("0,5"), number("1e-3"), number("90 %"), number("nan")
    (0.5, 0.001, 90.0, None)
    """
    word = word.replace(",", ".").replace("−", "-").removesuffix("%").rstrip()
    return float(word) if re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?", word) else None


def is_answer(cell: str) -> bool:
    """Return whether the cell is one of the words for yes or no."""
    return plain(cell.strip()) in (*YES, *NO, *SAME, *DIFFERENT, "1", "-1")


def having(sheet: Sheet, role: str, words: Container[str], spell: Callable[[str], str] = plain) -> Bools:
    """Return whether each row's word in this column is one of these."""
    codes = [code for code in sheet.codes_in(role) if spell(sheet.texts[code]) in words]
    return np.isin(sheet.columns[role], codes)
