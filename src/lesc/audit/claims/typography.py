"""Numbers in evidence as a person writes them, and not as Python formats them."""

import re

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _raised(exponent: str) -> str:
    return str(int(exponent)).translate(SUPERSCRIPTS)


def _scientific(number: re.Match[str]) -> str:
    factor = "" if number[1] == "1" else f"{number[1]} × "
    return f"{factor}10{_raised(number[2])}"


def _power(power: re.Match[str]) -> str:
    whole, _, decimals = power[1].partition(".")
    return f" to the power {power[1]}" if decimals.strip("0") else _raised(whole)


def typeset(text: str) -> str:
    """Return the text with powers of ten, superscripts and minus signs.

    >>> typeset("5.6e-14 at n = 1e+12, as n^-1.00 or k^-0.53")
    '5.6 × 10⁻¹⁴ at n = 10¹², as n⁻¹ or k to the power −0.53'
    """
    text = re.sub(r"\b(\d(?:\.\d+)?)e([-+]\d+)", _scientific, text)
    text = re.sub(r"\^(-?\d+(?:\.\d+)?)", _power, text)
    return re.sub(r"(?<=\s)-(?=\d)", "−", text)
