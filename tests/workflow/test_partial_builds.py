"""A reviewer who builds, verifies and rebuilds one figure, in a checkout that is not the installed one."""

import json
import os
import re
import shlex
import shutil

import pytest
from project import Project, in_folder, pasted, snapshot, with_a_statement

pytestmark = pytest.mark.xdist_group("interrupted")

FIGURE = "figures/fig07_algorithm2.png"
PICTURE = "docs/pictures/fig07_algorithm2.png"
FLAGS = ["--config", "seed=7", "sweeps={noise: [0.15], n: 200}"]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("partial") / "project")
    project.run("fig07", "fig03", *FLAGS)
    return project


def test_verify_checks_what_is_built_and_says_in_one_line_what_is_not(project):
    said = project.run("verify", "--quiet", "all", *FLAGS).splitlines()
    answers = [line.rpartition("? ")[2] for line in said if line[:2] in ("1.", "2.", "3.")]
    assert answers == ["Yes", "Partly", "Yes"]
    assert any(line.startswith("This is not the published run: seed=7") for line in said)
    assert sum(line.startswith("Not built") for line in said) == 1
    assert len(said) < 12
    assert "4. Is everything built? NO" in project.run("verify_all", *FLAGS, succeeds=False)


def test_a_gutted_reference_is_still_a_no_whether_or_not_its_table_is_built(project):
    def gutted(table):
        return project.edited(f"reference/bounds/{table}.csv", lambda text: text.partition(b"\n")[0])

    with gutted("algorithm2_error"), gutted("ldpc"):
        assert project.run("verify", *FLAGS, succeeds=False).count("the published table has no rows") >= 2


def test_a_deleted_table_does_not_pass_for_one_that_was_never_built(project):
    table = "results/bounds/algorithm2_error.csv"
    record = "results/records/bounds/algorithm2_error.json"
    with project.edited(table, bytes), project.edited(record, bytes):
        for name in (table, record):
            (project.root / name).unlink()
        assert f"{table}: is missing" in project.run("verify", *FLAGS, succeeds=False)


def test_the_pasted_command_remakes_the_numbers_with_the_runs_config_and_this_checkouts_code(project):
    step = json.loads(pasted(f"lesc trace {FIGURE} --json", project.root))
    assert "Ran 3 jobs" in pasted(step["rebuild"], project.root)
    again = json.loads(pasted(f"lesc trace {FIGURE} --json", project.root))
    assert (again["sha256"], again["seed"]) == (step["sha256"], 7)

    with project.edited("src/lesc/plots/style.py", lambda source: source.replace(b'dpi": 300', b'dpi": 50')):
        size = (project.root / FIGURE).stat().st_size
        pasted(step["rebuild"], project.root)
    assert (project.root / FIGURE).stat().st_size < size / 2
    project.run("fig07", *FLAGS)


def test_the_command_for_a_study_carries_that_study_alone(tmp_path):
    (tmp_path / "a.csv").write_text("x,y,answer\na,b,oui\nb,c,no\n")
    first = "{answers: a.csv, query: same, 'yes': [oui], simulated: true, columns: {left: x, right: y}}"
    studies = f"studies={{first: {first}, first_too: {first}}}"
    table = "results/studies/first/labels.csv"
    in_folder(tmp_path, table, "--config", studies)
    before = (tmp_path / table).read_bytes()
    command = json.loads(pasted(f"lesc trace {table} --json", tmp_path))["rebuild"]
    assert "first_too" not in command
    assert "Ran 1 job" in pasted(command, tmp_path)
    assert (tmp_path / table).read_bytes() == before


def test_verify_names_the_commit_and_what_is_not_committed(project):
    identity = "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false"
    pasted(f"git init -q && git add -A && git {identity} commit -qm first", project.root)
    commit = pasted("git rev-parse HEAD", project.root)[:12]
    with (
        project.edited("reference/bounds/algorithm2_error.csv", lambda text: text + b"\n"),
        project.edited("src/lesc/oracle.py", lambda text: text + b"# A comment.\n"),
    ):
        said = project.run("verify", *FLAGS)
    shutil.rmtree(project.root / ".git")
    assert f"commit {commit}, with uncommitted changes to reference/bounds/algorithm2_error.csv, src/" in said
    assert "published one? Cannot tell" in said


@pytest.mark.parametrize(("then", "now"), [("degree: 20", "degree: 100"), ("degree: 100", "degree: 20")])
def test_the_traced_command_remakes_that_very_file_or_says_that_it_may_not(project, tmp_path, then, now):
    figure = tmp_path / "figures/fig04_error_vs_noise.png"
    (tmp_path / "config.yaml").write_text(f"error_by_noise: {{{then}}}")
    project.run("fig04", "--directory", tmp_path)
    before = figure.read_bytes()
    (tmp_path / "config.yaml").write_text(f"error_by_noise: {{{now}}}")
    # From a checkout that has a run of its own.
    trace = f"lesc trace {shlex.quote(os.path.relpath(figure, project.root))}"
    step = json.loads(pasted(f"{trace} --json", project.root))
    assert (step["current"], step["rebuild_differs"]) == (False, None)
    pasted(step["rebuild"], project.root)
    assert figure.read_bytes() == before
    with project.edited("src/lesc/bounds/binomial.py", with_a_statement):
        assert re.search("may not make this very file: .*bounds/binomial.py", pasted(trace, project.root))


def test_trace_knows_an_edited_table_and_the_published_copies(project):
    table = "results/bounds/algorithm2_error.csv"
    with project.edited(table, lambda text: text + b"1,1,1,1\n"):
        said = pasted(f"lesc trace {table}", project.root)
    assert "has been edited since it was made" in said
    assert "rule algorithm2_exact_error" in said
    for copy, original in [("reference/bounds/ldpc.csv", "results/bounds/ldpc.csv"), (PICTURE, FIGURE)]:
        assert json.loads(pasted(f"lesc trace {copy} --json", project.root))["copy_of"] == [original]


def test_the_report_on_a_part_builds_nothing_and_names_what_is_missing(project, tmp_path):
    before = snapshot(project.root)
    said = pasted(shlex.join(["lesc", "report", "-o", str(tmp_path / "page.html"), *FLAGS]), project.root)
    assert snapshot(project.root) == before
    assert "2 of the " in said
    page = (tmp_path / "page.html").read_text()
    assert re.findall(r'<article id="(fig\w+)"', page) == ["fig03", "fig07"]
    assert "<li>Figure 1. Queries for exact recovery" in page.partition('id="unbuilt"')[2]
    assert re.search(r'id="lemma1"><td><span[^>]*>not built<', page)
    assert re.search(r'id="half-noise-half-error"><td><span[^>]*>not testable<', page)
    # Without the run's flags, Figure 7 is stale.
    assert "1 of the " in pasted(f"lesc report -o {tmp_path}/page.html", project.root)


def test_report_and_trace_run_the_checkouts_code(project, lesc):
    for module, words, command in (
        ("cli/report", b"Open", ["report", "-o", "page.html", *FLAGS]),
        ("audit/tracing", b"STALE", ["trace", FIGURE]),
    ):
        with project.edited(f"src/lesc/{module}.py", lambda text, words=words: text.replace(words, b"Mine")):
            done = lesc(*command, "--directory", project.root)
        assert "Mine" in done.out + done.err


def test_the_report_says_so_if_all_that_is_built_is_stale(project, lesc):
    done = lesc("report", "--directory", project.root, "--config", "error_by_degree={p: 0.3}", code=2)
    assert "nothing that is built is current. Stale, and so left out: 4." in done.err
