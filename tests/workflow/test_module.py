"""lesc as a module of another workflow."""

import json
from pathlib import Path

import forked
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


def snakemake(*arguments, succeeds=True):
    has_succeeded, said = forked.snakemake(Path.cwd(), *arguments, "--cores", 2)
    assert has_succeeded == succeeds, said[-3000:]
    return said


def write_importer(snakefile, prefix=""):
    Path("config.yaml").write_text(f"theirs: 1\nlesc: {{seed: 7, sweeps: {SWEEPS}}}\n")
    prefix_line = f"prefix: {prefix!r}" if prefix else ""
    Path("Snakefile").write_text(IMPORTER.format(snakefile=snakefile, prefix=prefix, prefix_line=prefix_line))


@pytest.mark.parametrize("prefix", ["", "their copy/"])
def test_the_importer_keeps_its_default_and_can_trace_and_rebuild(built, lesc, prefix):
    write_importer(str(built.root / "Snakefile"), prefix)
    assert jobs_in(snakemake()) == [*JOBS, "theirs"]
    assert pd.read_csv("copy.csv").trials.tolist() == [2]
    assert "update pending" not in snakemake("--summary")

    table = f"{prefix}results/simulations/algorithm2.csv"
    step = json.loads(lesc("trace", "--config", "seed=7", f"sweeps={SWEEPS}", table, "--json").out)
    assert (step["current"], step["seed"]) == (True, 7)
    assert "add --config seed=7" in lesc("trace", table).out
    assert jobs_in(pasted(step["rebuild"])) == JOBS


def test_a_url_is_refused_in_one_line(built, lesc):
    with serving(built.root) as address:
        write_importer(f"{address}/Snakefile")
        said = snakemake("--dry-run", succeeds=False)
    assert "lesc cannot be loaded from a URL" in said.splitlines()[-1]


OVERRIDING = """
use rule algorithm2_exact_error from lesc as lesc_algorithm2_exact_error with:
    params: by_noise=dict(degree=6, p=[0.25], noise_step=0.25)

use rule simulate_algorithm2 from lesc as lesc_simulate_algorithm2 with:
    params: trials=3
    priority: 77

use rule fig04 from lesc as lesc_fig04 with:
    params: p=[0.25], degree=6

use rule fig06 from lesc as lesc_fig06 with:
    input: "copy.csv"
"""


def test_use_rule_with_changes_the_job_and_its_record(built, lesc):
    prefix = "their copy/"
    write_importer(str(built.root / "Snakefile"), prefix)
    Path("Snakefile").write_text(Path("Snakefile").read_text() + OVERRIDING)
    targets = "lesc_fig04", "lesc_fig06"
    assert "priority: 77" in snakemake(*targets)
    assert pd.read_csv("copy.csv").trials.tolist() == [3]
    assert jobs_in(snakemake(*targets)) == []
    assert not json.loads(Path(f"{prefix}results/provenance.json").read_bytes())["config_is_whole"]

    flags = ["--config", "seed=7", f"sweeps={SWEEPS}", "--json"]

    def trace(name):
        return json.loads(lesc("trace", prefix + name, *flags).out)

    table = trace("results/simulations/algorithm2.csv")
    assert (table["current"], table["parameters"]["trials"]) == (True, 3)
    assert trace("figures/fig04_error_vs_noise.png")["parameters"] == dict(p=[0.25], degree=6)
    assert [used["path"] for used in trace("figures/fig06_algorithm1.png")["inputs"]] == ["copy.csv"]

    Path("Snakefile").write_text(Path("Snakefile").read_text().replace("trials=3", "trails=3"))
    assert "run `snakemake -n`" in lesc("trace", prefix + table["path"], *flags, code=2).err
    said = snakemake("--show-failed-logs", succeeds=False)
    assert "does not fit" in said and "'trails'" in said


def test_a_failed_check_fails_whatever_the_shells_options(built, lesc):
    write_importer(str(built.root / "Snakefile"))
    Path("Snakefile").write_text('shell.prefix("true; ")\n' + Path("Snakefile").read_text())
    snakemake()
    assert "Is everything built? NO" in snakemake("lesc_verify_all", succeeds=False)
