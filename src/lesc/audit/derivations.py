"""The sections of docs/findings.md and docs/proofs.md, as HTML with MathML."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from latex2mathml.converter import convert
from markdown_it import MarkdownIt

# A section opens by naming its claims, if it has any.
SECTION = re.compile(r"^## (.+)\n\n(?:Claims?: ((?:`[\w-]+`,?\s*)+)\.\n)?((?s:.*?))(?=^## |\Z)", re.M)
FORMULA = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.S)
LINK = re.compile(r"\[([^\]]+)\]\(([^ )]+)(?: \"[^\"]*\")?\)")


class Derivation(NamedTuple):
    anchor: str
    title: str
    claims: list[str]
    html: str


def anchor(title: str) -> str:
    """As GitHub makes it.

    >>> anchor("Theorem 3's error rate, for even c")
    'theorem-3s-error-rate-for-even-c'
    >>> anchor("δ̃: a mark stays") == "δ̃-a-mark-stays"
    True
    """
    return re.sub(r"[^\w\u0300-\u036f\- ]", "", title.lower()).replace(" ", "-")


def as_html(text: str, anchors: Container[str]) -> str:
    """Typeset Markdown and its formulas. A link stays only if it leads to one of these anchors."""
    formulas = []

    def set_aside(formula: re.Match[str]) -> str:
        formulas.append(convert(formula[1] or formula[2], display="block" if formula[1] else "inline"))
        return f"FORMULA{len(formulas) - 1}X"

    def within_page(link: re.Match[str]) -> str:
        place = link[2].partition("#")[2]
        return f"[{link[1]}](#{place})" if place in anchors else link[1]

    text = re.sub(r"<img .*?>", "", text)  # The report has the figure itself.
    plain = re.sub(r"<!--.*?-->", "", LINK.sub(within_page, FORMULA.sub(set_aside, text)), flags=re.S)
    rendered = MarkdownIt("commonmark", {"html": False}).enable("table").render(plain)
    readable = re.sub(r'href="#[^"]+"', lambda link: unquote(link[0]), rendered)  # Anchors may hold ρ or β.
    return re.sub(r"FORMULA(\d+)X", lambda mark: formulas[int(mark[1])], readable)


def read(pages: Sequence[Path], places: Mapping[str, str] | None = None) -> Iterator[Derivation]:
    """Yield the sections of these pages that derive a claim. A name in `places` links to its anchor."""

    def linked(name: re.Match[str]) -> str:
        return f'<a href="#{places[name[1]]}">{name[0]}</a>' if places and name[1] in places else name[0]

    sections = [found for page in pages for found in SECTION.findall(page.read_text(encoding="utf-8"))]
    anchors = {anchor(title) for title, _, _ in sections}
    for title, claims, body in sections:
        html = re.sub(r"<code>([\w./]+)</code>", linked, as_html(body, anchors))
        yield Derivation(anchor(title), title, re.findall(r"`(.+?)`", claims), html)
