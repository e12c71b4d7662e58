import os
import pty
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest
from project import ROOT, SMALL

from lesc.cli import watching
from lesc.cli.reproduce import _snakemake

pytestmark = pytest.mark.xdist_group("interrupted")


def on_a_terminal(directory, *arguments):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "lesc", "reproduce", "-d", directory, *arguments]
    process, shown = (
        subprocess.Popen(command, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"}),
        b"",
    )
    os.close(theirs)
    with os.fdopen(ours, "rb", buffering=0) as terminal, suppress(OSError):
        while piece := terminal.read(4096):
            shown += piece
    return process.wait(), shown.decode()


def test_a_run_is_a_few_lines_and_a_failure_shows_the_jobs_own_message(tmp_path):
    code, shown = on_a_terminal(tmp_path, "results/simulations/survey.csv", "--configfile", SMALL)
    assert (code, "Ran 1 job." in shown, shown.count("\n") < 6) == (0, True, True)
    (tmp_path / "bad.csv").write_text("left,right,answer\na,b,perhaps\n")
    code, shown = on_a_terminal(
        tmp_path, "studies", "--config", "studies={s: {answers: bad.csv, query: same}}"
    )
    assert code == 1
    assert "error: bad.csv, row 2: unknown answer 'perhaps'" in shown
    assert f"Its log is {tmp_path}/logs/study_decode_s.log" in shown


def reproduce(directory, *arguments, **environment):
    command = [sys.executable, "-m", "lesc", "reproduce", "-d", directory, "results/audit/lemma1.csv"]
    environment = os.environ | environment
    done = subprocess.run([*command, *arguments], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout + done.stderr


def test_the_summary_is_true_under_a_quiet_profile_and_says_why_an_edit_is_lost(tmp_path):
    (tmp_path / "profile").mkdir()
    (tmp_path / "profile/config.yaml").write_text("quiet: all\ncores: 1\n")
    profile = dict(SNAKEMAKE_PROFILE=str(tmp_path / "profile"))
    assert "Ran 1 job." in reproduce(tmp_path, **profile)
    assert "Everything was up to date." in reproduce(tmp_path, **profile)
    (tmp_path / "results/audit/lemma1.csv").write_text("edited")
    assert "results/audit/lemma1.csv is not the file that was recorded" in reproduce(tmp_path, **profile)


@pytest.mark.parametrize("setting", ["cores: 77", "jobs: 77", "keep-going: true"])
def test_a_profiles_cores_hold_and_it_need_not_give_any(tmp_path, setting):
    (tmp_path / "config.yaml").write_text(setting)
    command = _snakemake(ROOT, tmp_path, ["--profile", str(tmp_path)])
    assert ("--cores" in command) != ("77" in setting)


def test_every_config_flag_counts(tmp_path):
    (tmp_path / "a.yaml").write_text("audit: {lemma1: {priors: [0.2]}}")
    (tmp_path / "b.yaml").write_text("audit: {lemma4: {n: 12}}")
    files = ["--configfile", tmp_path / "a.yaml", f"--configfile={tmp_path}/b.yaml"]
    reproduce(tmp_path, "--config", "audit={lemma1: {sizes: [7]}}", *files, "-C", "seed=7")
    assert pd.read_csv(tmp_path / "results/audit/lemma1.csv")[["p", "n"]].values.tolist() == [[0.2, 7]]


def test_the_ten_figures_are_announced_as_the_last_of_them_is_done(capsys):
    stats = ["all    1", "fig01    1", "fig10    1", "fig_scaling    1", "total    4"]

    def lines():
        yield from stats
        for rule in ("fig10", "fig01", "fig_scaling"):
            yield f"Finished jobid: 1 (Rule: {rule})"
            announced.append(capsys.readouterr().err.count("ten figures are in run/figures"))

    announced = []
    watching._follow(lines(), Path("run"))
    stats[0] = "paper    1"
    watching._follow(lines(), Path("run"))
    assert announced == [0, 1, 0, 0, 0, 0]


def test_it_runs_where_home_cannot_be_written_and_from_a_notebook(tmp_path):
    (tmp_path / "home").touch()  # Permissions do not stop root, but a file in place of a folder does.
    home = dict(HOME=str(tmp_path / "home"), XDG_CACHE_HOME="", XDG_CONFIG_HOME="")
    home["MPLBACKEND"] = "module://matplotlib_inline.backend_inline"
    assert "Ran 3 jobs." in reproduce(tmp_path, "fig03", **home)
    assert (tmp_path / "logs/fig03.log").read_text().startswith("wrote")
