"""The entries as Markdown for docs/theorems.md, with mathematics as GitHub renders it."""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from lesc.audit import derivations, theorems
from lesc.audit.excerpts import Place
from lesc.audit.theorems import Entry


def _for_github(text: str) -> str:
    """Fence the formulas, or Markdown would take their underscores and backslashes for its own.

    >>> print(_for_github("If $x_1$, then $$a_b.$$ So."))
    If $`x_1`$, then
    <BLANKLINE>
    ```math
    a_b.
    ```
    <BLANKLINE>
    So.
    """

    def fenced(formula: re.Match[str]) -> str:
        if formula[1]:
            return f"\n\n```math\n{formula[1]}\n```\n\n"
        return f"$`{' '.join(formula[2].split())}`$"

    return re.sub(r"\s*\n\n\s*", "\n\n", derivations.FORMULA.sub(fenced, text)).strip()


def _link(place: Place) -> str:
    return f"[`{place.name}`](../{place.file}) in `{place.file}`"


def _figures(entry: Entry) -> str:
    return ", ".join(dict.fromkeys(str(int(curve.figure.removeprefix("fig"))) for curve in entry.curves))


def _section(entry: Entry, claim_links: Mapping[str, str]) -> Iterator[str]:
    yield f"## {entry.title}"
    label = f" (`{entry.label}`)" if entry.label else ""
    yield _for_github(f"**As printed**{label}. {entry.printed}")
    if entry.evaluated:
        yield _for_github(f"**As evaluated.** {entry.evaluated}")
    verdicts = ", ".join(f"[`{claim}`]({claim_links[claim]})" for claim in entry.claims)
    tests = [f"- Test: {_link(test)}" for test in entry.tests]
    yield "\n".join([f"- Code: {_link(entry.function)}", *tests, f"- Verdicts: {verdicts}"])


def markdown(root: Path, claim_links: Mapping[str, str]) -> str:
    """Return the symbols, an index and the entries. `claim_links` lead to the claims' derivations."""
    entries = theorems.entries(root)
    index = ["| printed | LaTeX label | is | figures |", "| --- | --- | --- | --- |"]
    for entry in entries:
        link = f"[{entry.number}](#{derivations.anchor(entry.title)})"
        index.append(
            f"| {link} | {f'`{entry.label}`' if entry.label else ''} | {entry.name} | {_figures(entry)} |"
        )
    sections = (block for entry in entries for block in _section(entry, claim_links))
    return "\n\n".join([theorems.NOTATION, "\n".join(index), *sections]) + "\n"
