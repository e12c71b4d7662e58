"""A booktabs table that plain pdflatex compiles, whatever text it holds."""

import re
import unicodedata
from collections.abc import Sequence

GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
SIGNS = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "<": "less", ">": "greater", "|": "bar"}
ESCAPES = {sign: "\\" + sign for sign in "%&_#${}"} | {sign: rf"\text{it}{{}}" for sign, it in SIGNS.items()}
# What pdflatex has in its default fonts, without a further package.
KNOWN = re.compile(f"[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿČčĆćĚěŁłŃńŐőŘřŚśŠšŰűŹ-ž–—‘’“”{GREEK}]*")


def _escaped(letter: str) -> str:
    if letter not in GREEK:
        return ESCAPES.get(letter, letter)
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return f"$\\{name.title() if letter.isupper() else name.lower()}$"


def text(words: str, otherwise: str) -> str:
    r"""Return LaTeX that prints these words, or the others if pdflatex lacks one of their letters.

    >>> print(text("5% of δ_1", "a"), text("猫", "cat_1"))
    5\% of $\delta$\_1 cat\_1
    """
    shown = " ".join(words.split())
    if not KNOWN.fullmatch(shown):
        shown = otherwise.encode("ascii", "replace").decode()
    return "".join(map(_escaped, shown)).replace("--", "-{}-")


def tabular(comment: str, header: Sequence[str], body: Sequence[Sequence[str]]) -> str:
    """The first two columns are keys. The others' headings wrap, since a label may be long."""
    wrapped = [rf"\parbox[b]{{9em}}{{\centering {heading}}}" for heading in header[2:]]
    first, *rows = (" & ".join(cells) + r" \\" for cells in [[*header[:2], *wrapped], *body])
    lines = [f"% {comment}", rf"\begin{{tabular}}{{rr{'c' * len(wrapped)}}}", r"\toprule", first, r"\midrule"]
    return "\n".join([*lines, *rows, r"\bottomrule", r"\end{tabular}", ""])
