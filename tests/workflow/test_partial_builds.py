"""A reviewer who builds, verifies and rebuilds one figure, in a checkout that is not the installed one."""

import json

import pytest
from project import Project, pasted

pytestmark = pytest.mark.xdist_group("interrupted")

FIGURE = "figures/fig07_algorithm2.png"
FLAGS = ["--config", "seed=7", "sweeps={noise: [0.15], n: 200}"]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    project = Project(tmp_path_factory.mktemp("partial") / "project")
    project.run("fig07", "fig03", *FLAGS)
    return project


def test_verify_checks_what_is_built_and_says_in_one_line_what_is_not(project):
    said = project.run("verify", "--quiet", "all", *FLAGS).splitlines()
    assert [line.rpartition(" ")[2] for line in said if line[:2] in ("1.", "2.", "3.")] == ["Yes"] * 3
    assert sum(line.startswith("Not built") for line in said) == 1
    assert len(said) < 10
    assert "4. Is everything built? NO" in project.run("verify_all", *FLAGS, succeeds=False)


@pytest.mark.parametrize("table", ["bounds/algorithm2_error", "bounds/ldpc"], ids=["built", "not built"])
def test_a_gutted_reference_is_still_a_no(project, table):
    with project.edited(f"reference/{table}.csv", lambda text: text.partition(b"\n")[0]):
        assert "the published table has no rows" in project.run("verify", *FLAGS, succeeds=False)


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

    with project.edited("src/lesc/plots/style.py", lambda source: source.replace(b"dpi=250", b"dpi=50")):
        size = (project.root / FIGURE).stat().st_size
        pasted(step["rebuild"], project.root)
    assert (project.root / FIGURE).stat().st_size < size / 2
    project.run("fig07", *FLAGS)


def test_the_command_for_a_study_carries_that_study_alone(project, tmp_path):
    (tmp_path / "a.csv").write_text("x,y,answer\na,b,oui\nb,c,no\n")
    first = "{answers: a.csv, query: same, 'yes': [oui], simulated: true, columns: {left: x, right: y}}"
    studies = f"studies={{first: {first}, first_too: {first}}}"
    table = "results/studies/first/labels.csv"
    project.run(table, "--directory", tmp_path, "--config", studies)
    before = (tmp_path / table).read_bytes()
    command = json.loads(pasted(f"lesc trace {table} --json", tmp_path))["rebuild"]
    assert "first_too" not in command
    assert "Ran 1 job" in pasted(command, tmp_path)
    assert (tmp_path / table).read_bytes() == before
