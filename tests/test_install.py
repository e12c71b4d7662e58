"""scripts/install.py, with stand-ins for interpreters, so that nothing is downloaded."""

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
        command = [sys.executable, "-c", AS_OLD_PYTHON, ROOT / "scripts/install.py"]
        environment = os.environ | {"PATH": str(tmp_path / "old")}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)

    return run


def test_without_a_suitable_python_it_names_the_versions_and_leaves_nothing(install, tmp_path):
    done = install()
    assert (done.returncode, "3.11, 3.12 or 3.13" in done.stderr) == (1, True)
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
