"""The numbers and tables that the docs quote, filled in from reference/ and benchmarks/scores/.

A number is a link to its table, whose title says how to find it: [0.303](TABLE "distortion where m == 500").
It keeps the form that it has. A table stands between <!-- table NAME: COLUMNS where ROWS --> and
<!-- end -->; the names in `BLOCK` make the other blocks.
"""

import re
import textwrap
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import api_page
import pandas as pd
import theorems_page

from lesc.audit import catalogue, derivations, headings, standings
from lesc.support import tables
from lesc.support.errors import InputError

NUMBER = re.compile(r'\[([-\d.,e%]+)\]\(((?:\.\./)?(?:reference|benchmarks)/[\w/]+\.csv) "([^"]+)"\)')
BLOCK = re.compile(
    r"(<!-- (table|contributions|standings|columns|theorems|api|bounds) ?(.*?) ?-->\n)"
    r".*?(<!-- end -->)",
    re.S,
)


def _in_form_of(shown: str, value: float) -> str:
    """Format a value as the number that it replaces is formatted.

    >>> _in_form_of("0.10", 0.256), _in_form_of("1,000", 2345.6), _in_form_of("5%", 0.123)
    ('0.26', '2,346', '12%')
    """
    decimals = len(re.split("[e%]", shown.partition(".")[2])[0])
    if "e" in shown:
        return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.{decimals}e}")
    return f"{value:,.{decimals}{'%' if shown.endswith('%') else 'f'}}"


def _rows(path: Path, spec: str) -> tuple[str, pd.DataFrame]:
    what, _, condition = " ".join(spec.split()).partition(" where ")
    table = tables.read(path)
    return what, table.query(condition, engine="python") if condition else table


def _number(page: Path, link: re.Match[str]) -> str:
    expression, rows = _rows(page.parent / link[2], link[3])
    values = set(pd.Series(rows.eval(expression, engine="python")).dropna())
    if len(values) != 1:
        raise InputError(f"{page}: {link[3]!r} gives {len(values)} values, and must give one")
    return f'[{_in_form_of(link[1], values.pop())}]({link[2]} "{link[3]}")'


def _markdown(header: Sequence[str], rows: Iterable[Sequence[Any]]) -> str:
    def cell(value: Any) -> str:
        if isinstance(value, float):
            return "" if value != value else f"{value:,.0f}" if value >= 1000 else f"{value:.3g}"
        return str(value).replace("|", "\\|")

    return "".join(f"| {' | '.join(map(cell, row))} |\n" for row in [header, ["---"] * len(header), *rows])


def _table(root: Path, spec: str) -> str:
    name, _, rest = spec.partition(": ")
    folder = root if name.startswith("benchmarks/") else root / "reference"
    columns, rows = _rows(folder / f"{name}.csv", rest)
    header = [headings.of(column) for column in columns.split()]
    return _markdown(header, rows[columns.split()].itertuples(index=False))


def _derivation_links(root: Path, from_page: str = "findings.md") -> dict[str, str]:
    """Return, for each claim, the link to its derivation."""
    links: dict[str, str] = {}
    for page in ("findings.md", "proofs.md"):
        for derivation in derivations.read([root / "docs" / page]):
            links |= dict.fromkeys(derivation.claims, f"{page}#{derivation.anchor}".removeprefix(from_page))
    return links


def _contributions(root: Path, folder: str) -> str:
    """A row for each part of the paper's contributions. `folder` leads from the page to the docs."""
    links = _derivation_links(root, "" if folder else "findings.md")
    parts = standings.of_contributions(tables.read_text(root / "reference/claims.csv"))
    rows = []
    for at, part in enumerate(parts):
        is_first = not at or parts[at - 1].contribution != part.contribution
        standing = f"[**{part.standing}**]({folder}{links[part.claim]})"
        rows.append((part.contribution if is_first else "", part.says, standing))
    return _markdown(["contribution", "the paper says", "as printed"], rows)


def _standings(root: Path, _spec: str) -> str:
    """A row for each of the paper's results."""
    results = standings.of(tables.read_text(root / "reference/claims.csv"))
    links = _derivation_links(root)
    rows = []
    for row in results:
        riders = "".join(f", but for [{what}]({links[id]})" for id, what in row.false_riders.items())
        about_proof = row.proved_by or row.discussed_with
        proof = f"[{row.proof}]({links[about_proof]})" if about_proof else row.proof
        proof += "; the paper's has a false step" if row.false_steps else ""
        rows.append((f"[{row.result}]({links[row.claim]})", row.says, f"**{row.standing}**{riders}", proof))
    return _markdown(["result", "says", "as printed", "proof"], rows)


def _columns() -> str:
    """A column that many tables share is described once."""
    declared = catalogue.declared()
    uses = Counter(
        (name, column.meaning) for found in declared.values() for name, column in found.columns.items()
    )
    shared: dict[str, str] = {}
    for (name, meaning), count in uses.most_common():
        if count >= 4:
            shared.setdefault(name, meaning)
    marks = dict(key="**`{}`**", exact="`{}`", simulated="`{}`~", noted="*`{}`*")

    def described(table: str) -> str:
        """The columns in one line, and then a line for each that needs words of its own."""
        columns = declared[table].columns
        names = ", ".join(marks[column.role].format(name) for name, column in columns.items())
        own = {name: column.meaning for name, column in columns.items() if shared.get(name) != column.meaning}
        meanings = "".join(f"- `{name}`: {meaning}\n" for name, meaning in own.items())
        return f"\n### `{table}`\n\n{textwrap.fill(names, 120)}\n" + (f"\n{meanings}" if own else "")

    rows = [(f"`{name}`", meaning) for name, meaning in shared.items()]
    common = _markdown(["column", "means, unless a table says otherwise"], rows)
    return f"{common}\n## Each table\n{''.join(map(described, declared))}"


def pages(root: Path) -> list[Path]:
    """Return the pages that may quote a number."""
    return [root / "README.md", *sorted(root.glob("docs/*.md"))]


def filled(root: Path, page: Path) -> str:
    """Return the page's text, with today's numbers and tables."""

    def block(found: re.Match[str]) -> str:
        makers: dict[str, Callable[[Path, str], str]] = dict(
            table=_table,
            contributions=_contributions,
            standings=_standings,
            columns=lambda *_: _columns(),
            bounds=lambda *_: api_page.bounds(root),
            api=lambda *_: api_page.markdown(root),
            theorems=lambda *_: theorems_page.markdown(root, _derivation_links(root, page.name)),
        )
        return found[1] + makers[found[2]](root, found[3]) + found[4]

    return NUMBER.sub(lambda link: _number(page, link), BLOCK.sub(block, page.read_text(encoding="utf-8")))
