"""lesc as a module of another workflow."""

import json
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from project import jobs_in, pasted, serving

pytestmark = pytest.mark.xdist_group("built")

IMPORTER = """
configfile: "config.yaml"

rule theirs:
    input: "{prefix}results/simulations/algorithm2.csv"
    output: "copy.csv"
    shell: "cp {{input:q}} {{output}}"

module lesc:
    snakefile: {snakefile!r}
    config: config["lesc"]
    {prefix_line}

use rule * from lesc as lesc_*
"""
SWEEPS = "{noise: [0.1], sizes: [4], trials: 2}"
JOBS = ["lesc_merge_algorithm2", "lesc_simulate_algorithm2"]


def write_importer(snakefile, prefix=""):
    Path("config.yaml").write_text(f"theirs: 1\nlesc: {{seed: 7, sweeps: {SWEEPS}}}\n")
    prefix_line = f"prefix: {prefix!r}" if prefix else ""
    Path("Snakefile").write_text(IMPORTER.format(snakefile=snakefile, prefix=prefix, prefix_line=prefix_line))


@pytest.mark.parametrize("prefix", ["", "their copy/"])
def test_the_importer_keeps_its_default_and_can_trace_and_rebuild(built, lesc, prefix):
    write_importer(str(built.root / "Snakefile"), prefix)
    assert jobs_in(pasted("snakemake --cores 2")) == [*JOBS, "theirs"]
    assert pd.read_csv("copy.csv").trials.tolist() == [2]
    assert "update pending" not in pasted("snakemake --summary")

    table = f"{prefix}results/simulations/algorithm2.csv"
    step = json.loads(lesc("trace", "--config", "seed=7", f"sweeps={SWEEPS}", table, "--json").out)
    assert (step["current"], step["seed"]) == (True, 7)
    assert "add --config seed=7" in lesc("trace", table).out
    assert jobs_in(pasted(step["rebuild"])) == JOBS


def test_a_url_is_refused_in_one_line(built, lesc):
    with serving(built.root) as address:
        write_importer(f"{address}/Snakefile")
        done = subprocess.run(built.command("--dry-run"), capture_output=True, text=True)
    assert done.returncode
    assert "lesc cannot be loaded from a URL" in done.stderr.splitlines()[-1]
