"""Text that plain pdflatex prints as it is, whatever signs it holds."""

import re
import unicodedata

GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
SIGNS = {"\\": "backslash", "~": "asciitilde", "^": "asciicircum", "<": "less", ">": "greater", "|": "bar"}
MATHEMATICS = {"≤": r"\le", "≥": r"\ge", "×": r"\times", "−": "-", "·": r"\cdot", "½": r"\frac12", "²": "^2"}
MATHEMATICS |= {"‖": r"\|", "≈": r"\approx", "±": r"\pm", "→": r"\to", "∞": r"\infty"}
ESCAPES = {sign: "\\" + sign for sign in "%&_#${}"} | {sign: rf"\text{it}{{}}" for sign, it in SIGNS.items()}
ESCAPES |= {sign: f"${command}$" for sign, command in MATHEMATICS.items()} | {'"': "''"}
# What pdflatex has in its default fonts, without a further package.
KNOWN = re.compile(f"[ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿČčĆćĚěŁłŃńŐőŘřŚśŠšŰűŹ-ž–—‘’“”{GREEK}{''.join(MATHEMATICS)}]*")
FORMULA = re.compile(r"((?<!\\)\$.+?(?<!\\)\$)")


def can_print(words: str) -> bool:
    return bool(KNOWN.fullmatch(" ".join(words.split())))


def _escaped(letter: str) -> str:
    if letter not in GREEK:
        return ESCAPES.get(letter, letter)
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return f"$\\{name.title() if letter.isupper() else name.lower()}$"


def _plain(words: str) -> str:
    return "".join(map(_escaped, words)).replace("--", "-{}-")


def _formula(source: str) -> str:
    """matplotlib takes a Greek letter or a bare % in a formula, and LaTeX does not."""
    source = re.sub(r"(?<!\\)[%#&]", r"\\\g<0>", source)
    return re.sub(f"[{GREEK}{''.join(MATHEMATICS)}]", lambda sign: _escaped(sign[0]).strip("$") + " ", source)


def text(words: str, has_math: bool = False) -> str:
    r"""Return LaTeX that prints these words. With `has_math`, what stands between two $ is a formula.

    >>> print(text('5% of "δ_1"'), text(r"at $\lambda_1$", has_math=True))
    5\% of ``$\delta$\_1'' at $\lambda_1$
    """
    words = " ".join(words.split())
    words = re.sub(r"(?<![^\s(\[])[\"']", lambda opening: "``" if opening[0] == '"' else "`", words)
    if not has_math:
        return _plain(words)
    # The split leaves the formulas in the odd places.
    parts = enumerate(FORMULA.split(words))
    return "".join(_formula(part) if at % 2 else _plain(part.replace(r"\$", "$")) for at, part in parts)
