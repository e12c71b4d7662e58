"""What matplotlib has said about fonts. It says so in each figure's log, where nobody would look."""

import re
from collections.abc import Iterable
from pathlib import Path

WARNING = "warning: "
ABSENT = re.compile(r"findfont: (?:Font family \[?'(.+?)'\]? not found|Generic family .* were found: (.+))")
LACKING = re.compile(r"Glyph (\d+) .* missing from|does not have a glyph for .* \[U\+(\w+)\]")
MOST_LETTERS = 12


def warning(logs: Iterable[Path]) -> str:
    """Return one line about all these logs, or nothing."""
    said = "".join(log.read_text(errors="replace") for log in logs if log.is_file())
    absent = sorted({family or generic for family, generic in ABSENT.findall(said)})
    codes = {
        int(decimal) if decimal else int(hexadecimal, 16) for decimal, hexadecimal in LACKING.findall(said)
    }
    letters = " ".join(letter for letter in map(chr, sorted(codes)[:MOST_LETTERS]) if letter.isprintable())
    faults = [f"no font called {' or '.join(absent)} is installed, so another was used"] if absent else []
    faults += [f"the font lacks letters such as {letters}, which are drawn as boxes"] if codes else []
    advice = "Set font.family in the file that figures.style names."
    if absent:
        advice += (
            " If you have installed the font since, delete fontlist-*.json from matplotlib's cache, which is "
            "usually ~/.cache/matplotlib, and draw the figures again with --force FIGURE."
        )
    return f"{WARNING}in the figures, {', and '.join(faults)}. {advice}" if faults else ""
