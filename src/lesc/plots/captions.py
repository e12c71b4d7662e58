"""A figure's titles, moved into a caption."""

import re
from typing import Literal

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.text import Text

# A title gives the settings in as few words as it can.
SENTENCES = {
    r"^(\d+ (equal )?clusters)": r"There are \1",
    r"^Prior (?=\d)": "The prior is ",
    r"\bSimulated: ": "The results are simulated: ",
    r"\b(Dots|Markers|Points) simulated: ": r"\1 are simulated: ",
    r": (n = [\d,]+), (.+ trials?), (95% intervals)": r", with \1 and \2, and have \3",
    r"^95% intervals over": "The 95% intervals are over",
    r"^On the ring$": "The queries are on the ring",
    r"^claimed: ": "The claimed law is ",
}


def _as_sentences(title: str) -> str:
    lines = []
    # A line that goes on with a word in lower case was only wrapped.
    for line in re.sub(r"\n(?=[a-z]{2}\w*[^\w:])", " ", title).strip().split("\n"):
        for fragment, sentence in SENTENCES.items():
            line = re.sub(fragment, sentence, line)
        lines.append(line if line.endswith((".", "?", "!")) else f"{line}.")
    return " ".join(lines)


def _says_simulated(figure: Figure) -> bool:
    return any("simulat" in text.get_text().lower() for text in figure.findobj(Text))


def take_titles(figure: Figure) -> str:
    """Return the titles, as a caption. Panels get letters instead, and simulated data keeps that word."""
    was_simulated = _says_simulated(figure)
    captions = []
    if figure.get_suptitle():
        captions.append(_as_sentences(figure.get_suptitle()))
        figure.suptitle("").set_visible(False)
    place = mpl.rcParams["axes.titlelocation"]
    panels = [axes for axes in figure.axes if axes.get_title(place)]
    for number, axes in enumerate(panels):
        letter = f"({chr(ord('a') + number % 26) * (1 + number // 26)})" if len(figure.axes) > 1 else ""
        captions.append(f"{letter} {_as_sentences(axes.get_title(place))}".strip())
        axes.set_title(letter)
    if was_simulated and not _says_simulated(figure):
        corner: Literal["left", "right"] = "left" if place == "right" else "right"
        figure.axes[0].set_title("Simulated", loc=corner, fontsize="small", color="#555555")
    return "".join(f"{caption}\n" for caption in captions)
