import os
import resource
import shutil
import signal
import subprocess
import time

import pytest
from project import Project, artifacts, jobs_in

pytestmark = pytest.mark.xdist_group("interrupted")

CHANGES = {"sweeps": {"noise": [0.1, 0.2, 0.3], "trials": 300}}
JOBS = ["fig07", "merge_algorithm2", *["simulate_algorithm2"] * 3]


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    return Project(tmp_path_factory.mktemp("interrupted") / "project", only_figure_7=True)


@pytest.fixture(scope="module")
def undisturbed(project):
    project.run("fig07", changes=CHANGES)
    return artifacts(project.root)


def start(project, directory, **options):
    command = project.command("fig07", "--directory", directory, cores=1, changes=CHANGES)
    output = dict(stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    return subprocess.Popen(command, cwd=project.root, start_new_session=True, **output, **options)


def with_the_table_built(project, directory):
    """A test that interrupts the drawing need not repeat the simulation."""
    shutil.copytree(project.root / "results", directory / "results")
    (directory / "results/records/figures/fig07_algorithm2.json").unlink()


def wait_for(directory, pattern, count, process):
    while len(list(directory.glob(pattern))) < count:
        assert process.poll() is None, process.stdout.read()
        time.sleep(0.002)


def resume(project, directory, undisturbed):
    """The documented commands. Returns the jobs that they ran."""
    assert artifacts(directory).items() <= undisturbed.items()
    project.run("--unlock", "--directory", directory)
    ran = jobs_in(project.run("fig07", "--directory", directory, changes=CHANGES))
    assert artifacts(directory) == undisturbed
    # Snakemake must also still know what each file was made with.
    assert project.planned("fig07", "--directory", directory, changes=CHANGES | {"seed": 1}) == JOBS
    return ran


@pytest.mark.parametrize(
    ("send", "sent", "pattern", "count", "most_redone"),
    [
        (os.killpg, signal.SIGINT, "logs/simulate*/*.log", 2, 4),
        (os.killpg, signal.SIGKILL, "results/parts/**/*.csv", 2, 4),
        (os.killpg, signal.SIGKILL, "figures/*", 1, 1),
        (os.kill, signal.SIGKILL, "logs/fig07.log", 1, 1),
    ],
    ids=["Ctrl-C in a sweep", "kill as a part lands", "kill in mid-write", "kill Snakemake but not its job"],
)
def test_an_interrupted_run_keeps_its_work_and_resumes(
    project, undisturbed, tmp_path, send, sent, pattern, count, most_redone
):
    if most_redone == 1:
        with_the_table_built(project, tmp_path)
    # A shell starts its background jobs with Ctrl-C ignored.
    process = start(project, tmp_path, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    wait_for(tmp_path, pattern, count, process)
    send(process.pid, sent)
    process.communicate()
    assert process.returncode != 0
    assert 0 < len(resume(project, tmp_path, undisturbed)) <= most_redone
    assert list(tmp_path.rglob("*.part")) == []


def test_a_write_that_runs_out_of_room(project, undisturbed, tmp_path):
    # A limit on file size stands in for a full disk: the PNG fails after the PDF was written.
    with_the_table_built(project, tmp_path)
    room = len(undisturbed["figures/fig07_algorithm2.png"]) // 2
    project.planned("fig07", "--directory", tmp_path, changes=CHANGES)  # The saved build is larger than that.
    process = start(
        project, tmp_path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    assert "File too large" in process.communicate()[0]
    assert list(tmp_path.glob("figures/*")) == []
    assert resume(project, tmp_path, undisturbed) == ["fig07"]


def test_a_second_run_is_refused_even_if_snakemakes_lock_is_lifted(project, undisturbed, tmp_path):
    first = start(project, tmp_path)
    wait_for(tmp_path, "logs/simulate*/*.log", 1, first)
    os.killpg(first.pid, signal.SIGSTOP)
    try:
        shutil.rmtree(tmp_path / ".snakemake/locks")
        refusal = project.run("fig07", "--directory", tmp_path, "--config", "seed=1", succeeds=False)
    finally:
        os.killpg(first.pid, signal.SIGCONT)
    first.communicate()
    assert "another run is working" in refusal
    assert artifacts(tmp_path) == undisturbed
