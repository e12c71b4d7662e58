"""The entry for each theorem, algorithm and curve of the paper, read from its function's docstring.

An entry is these fields, between the docstring's first lines and its doctest. A field's further lines are
indented. Its text is Markdown, with LaTeX between dollar signs.

    Result: the printed number | the LaTeX label, if any | the usual name
    As printed: the formula and its symbols, or the steps
    As evaluated: how our form differs, and why; it may be left out
    Curves: for each, figNN | its legend, with {COLUMN} for a value | table: the columns, x and y first.
        Then perhaps "per COLUMN", for a panel each; and "where ROWS", with @NAME for an argument of the plot
    Tests: FILE::FUNCTION, below tests/
    Claims: the ids of its verdicts
"""

import ast
import hashlib
import re
import textwrap
from pathlib import Path
from typing import NamedTuple

from lesc.audit import excerpts
from lesc.audit.excerpts import Excerpt, Place
from lesc.pipeline.build import Build
from lesc.pipeline.fingerprint import code_name, package_of
from lesc.support.errors import InputError

PAPER = "https://arxiv.org/abs/1904.00507"
NOTATION = (
    "There are n items and m queries. With two labels, p is the share of label 1, and H is binary entropy. "
    "With k labels, pᵢ is the share of label i. A query is about at most Δ items, each item is in d queries, "
    "and q is the chance of a wrong answer. An XOR query asks for the parity of its items' labels. "
    "The distortion δ is the share of wrong labels. Logarithms are in base 2, and ln is natural."
)
FIELD = re.compile(r"^(Result|As printed|As evaluated|Curves|Tests|Claims):(.*\n(?:(?: .*)?\n)*)", re.M)
NEEDED = ("Result", "As printed", "Tests", "Claims")
CURVE = re.compile(r"(fig\d\d) \| (.+?) \| ([\w/]+): (.+?)(?: per (\w+))?(?: where (.+?))?(?= fig\d\d \||$)")
KINDS = ("Theorem", "Conjecture", "Algorithm")


class Curve(NamedTuple):
    """A curve of one of the ten figures, and the rows that hold it."""

    figure: str  # Its rule.
    legend: str
    table: str
    columns: list[str]
    panel: str  # The column whose values each have a panel, or nothing.
    rows: str  # A condition for `DataFrame.query`, or nothing.


class Entry(NamedTuple):
    """A theorem or an algorithm, as its function states it."""

    number: str
    label: str
    name: str
    printed: str
    evaluated: str
    curves: list[Curve]
    function: Place
    tests: list[Place]
    claims: list[str]

    @property
    def title(self) -> str:
        return f"{self.number}: {self.name}"


def _text(field: str) -> str:
    first, _, rest = field.partition("\n")
    return f"{first}\n{textwrap.dedent(rest)}".strip()


def _entry(function: Place, docstring: str) -> Entry:
    fields = {name: _text(text) for name, text in FIELD.findall(docstring + "\n")}
    if not all(name in fields for name in NEEDED) or fields["Result"].count("|") != 2:
        raise InputError(
            f"{function.anchor}: its entry lacks a field or a part; audit/theorems.py has the form"
        )
    number, label, name = map(str.strip, fields["Result"].split("|"))
    curves = CURVE.findall(" ".join(fields.get("Curves", "").split()))
    return Entry(
        number=number,
        label=label,
        name=name,
        printed=fields["As printed"],
        evaluated=fields.get("As evaluated", ""),
        curves=[
            Curve(figure, legend, f"results/{table}.csv", columns.split(), panel, rows)
            for figure, legend, table, columns, panel, rows in curves
        ],
        function=function,
        tests=[Place(*f"tests/{test}".split("::")) for test in fields["Tests"].split()],
        claims=fields["Claims"].split(),
    )


def _in_the_papers_order(entry: Entry) -> tuple[int, int]:
    kind, _, number = entry.number.partition(" ")
    return (KINDS.index(kind), int(number)) if number.isdigit() else (len(KINDS), 0)


def entries(root: Path) -> list[Entry]:
    package = package_of(root)
    found = []
    for path in sorted([*package.glob("bounds/*.py"), *package.glob("decoders/*.py")]):
        file = code_name(root, path)
        if "    Result: " in excerpts.source(root, file):
            for name, node in excerpts.definitions(root, file).items():
                docstring = ast.get_docstring(node) if isinstance(node, ast.FunctionDef) else None
                if docstring and "\nResult: " in docstring:
                    found.append(_entry(Place(file, name), docstring))
    return sorted(found, key=_in_the_papers_order)


def quoted(build: Build) -> dict[Place, Excerpt]:
    """Return the source that the report shows: the entries, their tests, and the ten figures' steps."""
    places = [place for entry in entries(build.root) for place in (entry.function, *entry.tests)]
    figures = (name for name in build.jobs if re.fullmatch(r"figures/fig\d\d\w*\.png", name))
    functions = {job.function for name in figures for job in build.jobs_behind(name) if job.function}
    return excerpts.with_helpers(build.root, [*places, *map(Place.of_function, functions)])


def quoted_digests(build: Build) -> dict[str, str]:
    """Return a hash of that, file by file. The report prints comments and line numbers, so they count."""
    shown: dict[str, str] = {}
    for place, excerpt in quoted(build).items():
        shown[place.file] = f"{shown.get(place.file, '')}{excerpt.first}\n{excerpt.text}\n"
    return {file: hashlib.sha256(text.encode()).hexdigest()[:16] for file, text in shown.items()}
