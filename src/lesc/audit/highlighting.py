"""Python source as HTML for the report, whose style sheet colours it and numbers its lines."""

import html
import re

from pygments.lexers import PythonLexer
from pygments.token import Comment, Keyword, Number, Operator, String

from lesc.audit.excerpts import Excerpt

CLASSES = {Keyword: "k", Operator.Word: "k", String: "s", Number: "m", Comment: "c"}
# An entry is typeset beside its source, so the listing skips it.
ENTRY = re.compile(r"^    Result: .*?^    Claims: [^\n]*\n\n?", re.M | re.S)


def _coloured_lines(text: str) -> list[str]:
    lines = [""]
    for token, value in PythonLexer(ensurenl=False).get_tokens(text):
        name = next((name for kind, name in CLASSES.items() if token in kind), None)
        for at, piece in enumerate(html.escape(value, quote=False).split("\n")):
            if at:
                lines.append("")
            lines[-1] += f"<span class={name}>{piece}</span>" if name and piece else piece
    return lines


def listing(excerpt: Excerpt) -> str:
    """Return a <code> element for each line. After a gap, it states its number."""
    skipped = range(0)
    if entry := ENTRY.search(excerpt.text):
        skipped = range(*(excerpt.text.count("\n", 0, end) for end in entry.span()))
    shown = []
    for at, line in enumerate(_coloured_lines(excerpt.text)):
        if at not in skipped:
            restart = f' style="counter-set:line {excerpt.first + at}"' if at in (0, skipped.stop) else ""
            shown.append(f"<code{restart}>{line}\n</code>")
    return "".join(shown)
