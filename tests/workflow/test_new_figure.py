"""The docs' "Adding a figure" and "Adding a claim", with the slips that people make on the way."""

import re

import pandas as pd
import pytest
from project import Project, jobs_in, pasted

pytestmark = pytest.mark.xdist_group("interrupted")

RULES = "workflow/rules/exact_recovery.smk"
CAPTION = "workflow/report/entropy.rst"
PLOT = "src/lesc/plots/exact_recovery/entropy.py"


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("new figure") / "project")
    page = (project.root / "docs/architecture.md").read_text("utf-8")
    experiment, plot, project.rules, project.claim = re.findall(r"```python\n(.*?)```", page, re.S)
    (project.root / "src/lesc/experiments/exact_recovery/entropy.py").write_text(experiment)
    (project.root / PLOT).write_text(plot)
    (project.root / CAPTION).write_text("Entropy\n\nH(p).\n\nReading: In bits.\n")
    return project


def adding(project, file=RULES, change=("", "")):
    return project.edited(file, lambda text: text + b"\n" + project.rules.replace(*change).encode())


def test_the_examples_work(project):
    with adding(project):
        assert jobs_in(project.run("fig_entropy")) == ["entropy", "fig_entropy"]
    assert pd.read_csv(project.root / "results/extensions/entropy.csv").bits.iloc[-1] == 1

    claims = "src/lesc/audit/claims/exact_recovery/side_claims.py"
    with adding(project), project.edited(claims, lambda text: text + project.claim.encode()):
        assert "add that to JUDGED" in pasted("! lesc report", project.root)
        listing = b"JUDGED = [", b'JUDGED = ["extensions/entropy",'
        with project.edited("workflow/rules/audit.smk", lambda text: text.replace(*listing)):
            pasted("lesc report", project.root)
    page = (project.root / "results/report-so-far.html").read_text("utf-8")
    assert re.search(r'id="entropy-at-most-1"><td><span[^>]*>holds<', page)


@pytest.mark.parametrize(
    ("file", "change", "said"),
    [
        (RULES, ('figure("extensions/entropy', 'figure("extensions/other'), "report/other.rst is missing"),
        ("Snakefile", ("", ""), "exact_recovery.entropy:table comes too late in the Snakefile"),
        (RULES, ("entropy:table", "entropy:tabel"), "entropy:tabel, which does not exist"),
    ],
)
def test_a_slip_is_named(project, file, change, said):
    with adding(project, file, change):
        output = project.run("fig_entropy", succeeds=False)
    assert said in output
    assert "Traceback" not in output


def test_a_caption_must_have_its_three_paragraphs(project):
    with adding(project), project.edited(CAPTION, lambda _: b"Entropy\n"):
        assert "workflow/report/entropy.rst has 1" in project.run("fig_entropy", succeeds=False)


def test_a_style_file_is_an_input_like_any_other(project):
    style = project.root / "workflow/mine.mplstyle"
    style.write_text("lines.linewidth: 3\n")
    declared = (
        'table_paths("extensions/entropy")',
        'table_paths("extensions/entropy"), "workflow/mine.mplstyle"',
    )
    loading = (
        b"    import matplotlib.style\n    matplotlib.style.use('workflow/mine.mplstyle')\n    axes.plot"
    )
    figure = "figures/extensions/entropy.png"
    with (
        adding(project, change=declared),
        project.edited(PLOT, lambda source: source.replace(b"    axes.plot", loading)),
    ):
        project.run("fig_entropy")
        before = (project.root / figure).read_bytes()
        style.write_text("lines.linewidth: 5\n")
        assert "STALE: it was made from another version of workflow/mine.mplstyle" in pasted(
            f"lesc trace {figure}", project.root
        )
        assert jobs_in(project.run("fig_entropy")) == ["fig_entropy"]
    assert (project.root / figure).read_bytes() != before
