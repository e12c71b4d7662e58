"""What a user's code reads is in the job's record, however it gets there."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from project import ROOT, in_folder, jobs_in

pytestmark = pytest.mark.slow
CASE = dict(n=40, prior=[0.5, 0.5], q=0.1)


def opened_by(folder, body, **environment):
    """Run a decoder's job, and return the files that its record lists."""
    (folder / "code").mkdir(exist_ok=True)
    (folder / "code/mine.py").write_text(body)
    method = dict(decoder=dict(file=0, function="decode"), query="and", design="ring", options={})
    values = dict(
        name="m", method=method, oracle=None, metric="error", case=CASE, sizes=[4], trials=1, seed=1
    )
    command = [sys.executable, ROOT / "scripts/launch.py", "run_contest", "lesc.contests.trials:run"]
    command += [f"{name}={json.dumps(value)}" for name, value in values.items()]
    command += ["--input", "code/mine.py", "--output", "results/a.csv"]
    subprocess.run(command, cwd=folder, env=os.environ | environment, check=True, timeout=120)
    record = json.loads((folder / "results/records/a.json").read_bytes())
    return {file["path"] for file in record.get("opened", [])}, record


IN_ANY_WAY = """
import glob, os, runpy, sqlite3, sys, tempfile
import numpy as np
import edited.inner
sys.path.append("lib")
import by_path
os.chdir(os.path.dirname(__file__))

def decode(answers, prior, q):
    __import__("by_name")
    runpy.run_path("by_file.py")
    np.loadtxt("../weights.txt")
    sqlite3.connect("weights.db")
    glob.glob("models/*")
    try:
        open("absent.json")
    except OSError:
        pass
    with tempfile.NamedTemporaryFile() as scratch, open("log", "a") as log:
        open(scratch.name).read()
    return [0] * answers.n
"""


def test_modules_and_data_are_watched_and_scratch_files_are_not(tmp_path):
    run = tmp_path / "run"
    used = ["code/by_name.py", "code/by_file.py", "code/weights.db", "lib/by_path.py", "weights.txt"]
    for name in (*used, "code/unused.py", "code/models/a", "../checkout/edited/inner.py"):
        (run / name).parent.mkdir(parents=True, exist_ok=True)
        (run / name).write_text("import igraph" if name.endswith("inner.py") else "1")
    opened, record = opened_by(run, IN_ANY_WAY, PYTHONPATH=str(tmp_path / "checkout"))
    assert opened == {*used, "code/models", "code/absent.json", "inner.py"}
    assert "igraph" in record["libraries"]
    assert str(tmp_path) not in json.dumps(record)


WITH_WORKERS = """
import multiprocessing, numba, kernels

@numba.njit(cache=True)
def label(_):
    return kernels.label()

def in_a_worker(item):
    return label(item)

def decode(answers, prior, q):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.map(in_a_worker, range(answers.n))
"""


def test_a_method_may_have_worker_processes_and_its_cached_kernels_follow_an_edit(tmp_path):
    (tmp_path / "code").mkdir()
    (tmp_path / "code/run.sh").touch()
    (tmp_path / "elsewhere.txt").touch()
    errors = []
    for label in (0, 1):
        (tmp_path / "code/kernels.py").write_text(f"import numba\nlabel = numba.njit(lambda: {label})")
        assert opened_by(tmp_path, WITH_WORKERS)[0] == {"code/kernels.py", "code/run.sh"}
        errors += pd.read_csv(tmp_path / "results/a.csv")["error"].tolist()
    assert errors[0] == pytest.approx(1 - errors[1]) != errors[1]


def test_an_edit_makes_stale_what_read_it_and_verify_says_what_does_not_repeat(lesc):
    shutil.copytree(ROOT / "tests/data/contest-traps", ".", dirs_exist_ok=True)
    shards = "results/parts/contests/{}/trials/{}.q0.1.csv"
    tuned, pooled = (shards.format("stale", name) for name in ("tuned", "pooled"))
    said = in_folder(Path.cwd(), tuned, pooled, shards.format("random", "unseeded"))
    assert "warning: the method unseeded does not repeat itself" in said
    Path("tuning.py").write_text("T = 0.9")
    assert jobs_in(in_folder(Path.cwd(), tuned, pooled, "-n")) == ["simulate_contest_stale"]
    Path("weights.json").write_text('{"threshold": 0.9}')
    assert "another version of weights.json" in lesc("trace", tuned).out
    said = in_folder(Path.cwd(), "verify", succeeds=False)
    assert f"{tuned}: it was made from another version of weights.json" in said
    assert "the same numbers? NO" in said
