"""tools/install.py, with stand-ins for interpreters, so that nothing is downloaded."""

import os
import subprocess
import sys

import pytest
from project import ROOT

# The script, run as if by an interpreter that will not do.
AS_OLD_PYTHON = "import runpy, sys; sys.executable = 'old/python3'; runpy.run_path(sys.argv[1])"


@pytest.fixture
def install(tmp_path):
    def interpreter(name, script):
        (path := tmp_path / name).parent.mkdir(exist_ok=True)
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)

    def run(**others):
        for name, script in {"python3": "echo 3.10", **others}.items():
            interpreter(f"old/{name}", script)
        command = [sys.executable, "-c", AS_OLD_PYTHON, ROOT / "tools/install.py"]
        environment = os.environ | {"PATH": str(tmp_path / "old"), "PYTHON": ""}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)

    return run


def test_without_a_suitable_python_it_names_the_versions_and_leaves_nothing(install, tmp_path):
    done = install()
    assert (done.returncode, "Python 3.11 or later" in done.stderr) == (1, True)
    assert not (tmp_path / ".venv").exists()


def test_it_finds_another_python_and_a_failure_leaves_nothing(install, tmp_path):
    done = install(**{"python3.12": '[ "$1" = -c ] && echo 3.12 || { /bin/mkdir .venv; exit 1; }'})
    assert (done.returncode, "old/python3.12" in done.stdout) == (1, True)
    assert not (tmp_path / ".venv").exists()


def test_it_does_not_delete_a_users_own_environment(install, tmp_path):
    (theirs := tmp_path / ".venv/lib/python3.10/site-packages/theirs-1.dist-info").mkdir(parents=True)
    (tmp_path / ".venv/pyvenv.cfg").touch()
    assert "Remove .venv" in install(**{"python3.12": "echo 3.12"}).stderr
    assert theirs.exists()


WITHOUT_HEADERS = 'case "$2" in *Python.h*) exit 1;; esac; echo 3.14'


def test_it_prefers_a_python_that_has_every_wheel(install):
    done = install(python3="echo 3.14", cc="", **{"python3.11": '[ "$1" = -c ] && echo 3.11'})
    assert "old/python3.11" in done.stdout


@pytest.mark.parametrize("others", [dict(python3=WITHOUT_HEADERS, cc=""), dict(python3="echo 3.14")])
def test_if_it_must_compile_and_cannot_one_line_says_what_to_install(install, others):
    (line,) = install(**others).stderr.splitlines()
    assert "a C compiler and Python's headers" in line and "python3.14-dev" in line


def test_a_later_python_gets_no_pins_and_a_peer_without_wheels_is_left_out(tmp_path):
    (tmp_path / "requirements.txt").write_text("numpy==1\nldpc==2\nstim==3\n")
    (tmp_path / ".venv/bin").mkdir(parents=True)
    script = '[ "$1" = -c ] && echo 3.15; echo "$*" >> calls; case "$*" in *ldpc*) echo no >&2; exit 1;; esac'
    (tmp_path / ".venv/bin/python").write_text(f"#!/bin/sh\n{script}\n")
    (tmp_path / ".venv/bin/python").chmod(0o755)
    command = [sys.executable, ROOT / "tools/install.py", "--for-tests"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "do not support Python 3.15" in done.stdout and "tests will be skipped" in done.stdout
    calls = (tmp_path / "calls").read_text()
    assert "constraint" not in calls and " numpy\n" in calls
