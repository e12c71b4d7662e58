import html
import inspect
import re

import numpy as np
import pandas as pd
import pytest
from project import ROOT

from lesc.audit import catalogue, curves, derivations, excerpts, highlighting, theorems, tracing
from lesc.audit.claims.judging import CLAIMS
from lesc.audit.excerpts import Place
from lesc.bounds import converses
from lesc.support import tables
from lesc.support.errors import InputError

ENTRIES = theorems.entries(ROOT)


def test_each_result_has_one_entry_with_the_papers_label():
    labels = ["-1", "d2", "1", "Gallager", "2", "3", "", "4", "45", "5", "miller"]
    expected = [(f"Theorem {number}", label and f"thm:{label}") for number, label in enumerate(labels, 1)]
    expected += [("Conjecture 1", ""), ("Algorithm 1", "alg:same_cluster"), ("Algorithm 2", "alg1")]
    assert [(entry.number, entry.label) for entry in ENTRIES[:14]] == expected


@pytest.mark.parametrize("entry", ENTRIES, ids=lambda entry: entry.number)
def test_an_entry_names_only_what_is_there_and_can_be_typeset(entry):
    assert set(entry.claims) <= set(CLAIMS)
    for test in entry.tests:
        assert test.name.startswith("test_")
        assert excerpts.find(ROOT, test), test
    for curve in entry.curves:
        table = catalogue.declared()[curve.table.removeprefix("results/").removesuffix(".csv")]
        assert set(curve.columns) <= set(table.columns)
    assert not re.search(r"\$|\\[a-z]", derivations.as_html(f"{entry.printed}\n\n{entry.evaluated}", ()))


@pytest.mark.xdist_group("built")
@pytest.mark.parametrize("number", range(1, 11))
def test_each_curve_has_an_entry_whose_function_made_its_table(built, number, monkeypatch):
    monkeypatch.chdir(built.root)
    build = tracing.todays_build(built.root)
    job = next(job for name, job in build.jobs.items() if name.startswith(f"figures/fig{number:02}"))
    figure = job.call(*(tables.read(built.root / name) for name in job.input_tables))
    legends = [text.get_text() for text in figure.legends[0].get_texts()]
    of_figure = [(entry, curve) for entry in ENTRIES for curve in entry.curves if curve.figure == job.rule]
    listed = [line for _, curve in of_figure for line in curves.points(curve, job)]
    # "A limit" explains an arrow, and is no curve.
    assert {line.legend for line in listed} == {
        legend for legend in legends if not legend.startswith("A limit")
    }
    drawn = [line.get_xydata() for axes in figure.axes for line in axes.lines]
    drawn = [points[np.isfinite(points).all(axis=1)] for points in drawn]
    for line in listed:
        # An arrow or a hollow marker stands for a row with a limit.
        points = np.array([list(row.values())[:2] for row in line.rows if pd.isna(row.get("limit"))])
        assert points.tolist() == sorted(points.tolist())
        assert points.size == 0 or any(np.array_equal(points, sorted(other.tolist())) for other in drawn), (
            line
        )
    for entry, curve in of_figure:
        assert curve.table in job.inputs
        called = {step.function for step in build.jobs_behind(curve.table) if step.function}
        assert entry.function in excerpts.with_helpers(ROOT, map(Place.of_function, called))


def test_a_listing_is_the_source_without_its_entry():
    excerpt = excerpts.find(ROOT, Place("src/lesc/bounds/converses.py", "gallager"))
    lines, first = inspect.getsourcelines(converses.gallager)
    assert (excerpt.text + "\n", excerpt.first) == ("".join(lines), first)
    number, shown = 0, {}
    for restart, line in re.findall(
        r'<code(?: style="\D+(\d+)")?>(.*?)</code>', highlighting.listing(excerpt), re.S
    ):
        number = int(restart) if restart else number + 1
        shown[number] = html.unescape(re.sub("<.*?>", "", line))
    assert shown.items() < dict(enumerate(lines, first)).items()
    assert shown[first + len(lines) - 1] == lines[-1]
    assert not any("As printed" in line for line in shown.values())


def test_helpers_are_followed_through_both_kinds_of_import():
    used = excerpts.helpers(ROOT, Place("src/lesc/decoders/algorithm1.py", "decode"))
    assert Place("src/lesc/decoders/algorithm1.py", "_first_stage") in used
    assert Place("src/lesc/decoders/shared/bit_rows.py", "place") in used
    assert Place("src/lesc/answers.py", "Answers") in used


def test_an_entry_that_lacks_a_field_is_refused(tmp_path):
    (tmp_path / "src/lesc/bounds").mkdir(parents=True)
    (tmp_path / "src/lesc/bounds/new.py").write_text(
        'def f():\n    """Do.\n\n    Result: A | b | c\n    """\n'
    )
    with pytest.raises(InputError, match=r"bounds/new\.py::f: its entry lacks"):
        theorems.entries(tmp_path)
