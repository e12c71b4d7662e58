import csv
import gc
import io
import os
import sys
from types import SimpleNamespace

# Two test processes share the cores, so BLAS must not start threads of its own.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pytest
from hypothesis import settings
from project import Project

from lesc.cli import app

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("quick")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "built" in item.fixturenames:
            item.add_marker("slow")


@pytest.fixture
def rng():
    return np.random.default_rng(7)


@pytest.fixture
def lesc(capsysbinary, monkeypatch, tmp_path):
    """The command, run in this process and in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(gc, "freeze", lambda: None)

    def run(*arguments, code=0):
        monkeypatch.setattr(sys, "argv", ["lesc", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            app.main()
        out, err = (stream.decode() for stream in capsysbinary.readouterr())
        assert ended.value.code == code, err
        return SimpleNamespace(out=out, err=err, rows=list(csv.DictReader(io.StringIO(out, newline=""))))

    return run


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """The small config, built once. Tests leave it as they found it."""
    project = Project(tmp_path_factory.mktemp("workflow") / "a project's copy")
    project.run()
    return project
