import os
import pty
import subprocess
import sys
from contextlib import suppress

import pytest
from project import SMALL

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
