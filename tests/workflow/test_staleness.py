"""The real pipeline, scripts and verification, on a DAG of five quick jobs."""

import ast
import base64
import json
import os
import random
import shutil
import subprocess
import sys
import time
from functools import partial

import forked
import pytest
import yaml
from project import HEAD, Project, artifacts, jobs_in, snapshot

pytestmark = pytest.mark.xdist_group("interrupted")

RULES = """
for name, function, sources, parameters in [
    ("a", "first:make", [], dict(value=settings.seed)),
    ("b", "second:make", [], dict(value=settings.survey.trials)),
    ("c", "second:make", ["a"], dict(value=0)),
    ("d", "first:make", ["b", "c"], dict(value=0)),
]:
    rule:
        name: name
        input: table_paths(*sources)
        output: table_with_record(name)
        log: f"logs/{name}.log"
        params: **study(function, **parameters)
        shell: RUN

rule record_provenance:
    default_target: True
    input: pipeline.artifacts(), pipeline.records()
    output: recorded(PROVENANCE)
    log: "logs/record_provenance.log"
    params: **describe("record_provenance", config=config)
    shell: RUN_ON_BUILD

rule verify:
    params: **describe("verify_results", recorded=False)
    log: "logs/verify.log"
    shell: RUN_AND_SHOW

pipeline.finish(after_rebuilding=provenance.refresh)
"""
IMPORTER = """
module lesc:
    snakefile: "Snakefile"

use rule * from lesc as lesc_*

onsuccess:
    print("the importer's own handler ran")
"""
MODULE = """
from lesc.experiments.helper import HELPER

def make(files, value):
    return [repr((VERSION, HELPER, value, [path.read_text() for path in files])).encode()]

VERSION = {}
"""
# What each job's result depends on, and its inputs.
JOBS = {
    "a": (("first", "helper", "seed"), ""),
    "b": (("second", "helper", "trials"), ""),
    "c": (("second", "helper"), "a"),
    "d": (("first", "helper"), "bc"),
}
# Questions 1 and 3 of `verify`, by the code under test. Question 2 needs the real tables.
VERIFY = """
import json, sys
from pathlib import Path
sys.path.insert(0, "src")
from lesc.audit import provenance, tracing, verification
print(json.dumps(list(verification.stale(tracing.todays_build(Path(), []), provenance.read()))))
"""


class World:
    """The project, beside a model of what each result was made with."""

    def __init__(self, root):
        self.project, self.root = Project(root), root
        (root / "Snakefile").write_text(HEAD + RULES)
        (root / "importer.smk").write_text(IMPORTER)
        self.config = (root / "config.yaml").read_text()
        self.now, self.made = dict(first=0, second=0, helper=0, seed=0, trials=1), {}
        self.misled = False
        self.write()

    def write(self):
        """Each file keeps its size and date, so that only its content tells."""
        modules = {name: MODULE.format(self.now[name]) for name in ("first", "second")}
        for name, text in (modules | {"helper": f"HELPER = {self.now['helper']}\n"}).items():
            (path := self.root / f"src/lesc/experiments/{name}.py").write_text(text)
            os.utime(path, (1e9, 1e9))
        settings = yaml.safe_load(self.config)
        settings["seed"], settings["survey"]["trials"] = self.now["seed"], self.now["trials"]
        (self.root / "config.yaml").write_text(yaml.safe_dump(settings))

    def clean(self, job):
        """What a build from nothing writes."""
        (module, *keys), inputs = JOBS[job]
        value = self.now[keys[1]] if len(keys) > 1 else 0
        return repr((self.now[module], self.now["helper"], value, list(map(self.clean, inputs))))

    def stale(self):
        found = []
        for job, (_, inputs) in JOBS.items():
            if self.made.get(job) != self.clean(job) or set(inputs) & set(found):
                found.append(job)
        return found

    def build(self, job, *flags, forced="", as_module=False):
        """Run Snakemake, and check that it runs the stale jobs, the forced ones and those after them.

        It may run others too, but only once it has been misled.
        """
        needed = {"a": "a", "b": "b", "c": "ac", "d": "abcd"}[job or "d"]
        prefix = "lesc_" * as_module
        for rule in forced:
            self.made.pop(rule, None)
        flags += ("--snakefile", "importer.smk") * as_module
        flags += ("-R", *(prefix + rule for rule in forced)) * bool(forced)
        output = self.project.run(*([prefix + job] if job else []), *flags)
        ran = {rule.removeprefix(prefix) for rule in jobs_in(output)} & JOBS.keys()
        stale = set(self.stale()) & set(needed)
        assert ran >= stale if self.misled else ran == stale
        # What follows a forced job outside this run is still current if that job gave the same bytes.
        self.made |= {rule: self.clean(rule) for rule in needed}
        return output

    def rebuild(self):
        """Start afresh, so that Snakemake's memory is right."""
        self.build(None, "--forceall", forced="ab")
        self.misled = False

    def act(self, rng):
        self.misled = True
        job, key = rng.choice("abcd"), rng.choice(list(self.now))
        table = self.root / f"results/{job}.csv"
        match rng.choice(
            ["edit"] * 4 + ["date", "delete", "spoil", "forget", "touch", "build", "force", "module"]
        ):
            case "edit":
                self.now[key] ^= 2
                self.write()
            case "date" if table.exists():
                os.utime(table, (date := time.time() + rng.choice([-1e6, 0, 1e6]), date))
            case "delete":
                rng.choice([table, self.root / f"results/records/{job}.json"]).unlink(missing_ok=True)
                self.made.pop(job, None)
            case "spoil":
                table.write_text("spoilt")
                self.made.pop(job, None)
            case "forget":
                shutil.rmtree(
                    self.root / rng.choice([".snakemake", ".snakemake/metadata"]), ignore_errors=True
                )
            case "touch":
                forked.snakemake(self.root, job, "--touch", "--cores", 2)
            case "build":
                self.build(job, *rng.choice([["--drop-metadata"], ["--persistence-backend", "db"]]))
            case "force":
                self.build("d", forced=job, as_module=rng.random() < 0.5)
            case "module":
                self.build(job, as_module=True)

    def check(self):
        document = json.loads((self.root / "results/provenance.json").read_text())
        if "seed" in document["config"] and "results/a.csv" in document["artifacts"]:
            assert document["artifacts"]["results/a.csv"]["parameters"]["value"] == document["config"]["seed"]
        for name, entry in document["artifacts"].items():
            record = self.root / name.replace("results", "results/records").replace(".csv", ".json")
            if record.exists():
                assert entry["parameters"] == json.loads(record.read_text())["parameters"]
        named = json.loads(subprocess.check_output([sys.executable, "-c", VERIFY], cwd=self.root))
        assert [line.partition(":")[0] for line in named] == [f"results/{job}.csv" for job in self.stale()]


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    made = World(tmp_path_factory.mktemp("staleness") / "project")
    made.build(None)
    return made


@pytest.mark.parametrize("seed", range(int(os.environ.get("LESC_SEQUENCES", 6))))
def test_after_any_sequence_verify_is_right_and_a_run_equals_a_clean_build(world, seed):
    rng = random.Random(seed)
    for _ in range(4):
        world.act(rng)
    world.check()
    world.build(None)
    assert artifacts(world.root) == {f"results/{job}.csv": world.clean(job).encode() for job in JOBS}


def test_a_job_that_finished_as_its_run_was_killed_hides_no_stale_one(world):
    world.misled = True
    marker = world.root / ".snakemake/incomplete" / base64.urlsafe_b64encode(b"results/a.csv").decode()
    marker.parent.mkdir(exist_ok=True)
    marker.write_text('{"external_jobid": null}')
    (world.root / "results/d.csv").write_text("spoilt")
    del world.made["d"]
    world.build(None)


def test_code_that_is_edited_after_the_run_began_is_recorded_as_it_ran(world):
    edit = "onstart:\n    Path('src/lesc/experiments/helper.py').write_text('HELPER = 9\\n')\n"
    with world.project.edited("Snakefile", lambda text: text + edit.encode()):
        world.project.run("a", "--force")
    assert ast.literal_eval((world.root / "results/a.csv").read_text())[1] == 9
    world.write()
    del world.made["a"]
    assert "the code has changed: src/lesc/experiments/helper.py" in world.build(None)


@pytest.mark.parametrize("kept", ["*.nbi", "*.nbc"])
def test_a_kernel_whose_cache_is_truncated_is_compiled_again(world, kept):
    probe = world.root / "src/lesc/doubled.py"
    probe.write_text("from lesc.support.compiled import kernel\n@kernel()\ndef double(a): return 2 * a\n")
    program = "from lesc.doubled import double; print(double(2), len(double.stats.cache_hits))"
    double = partial(subprocess.check_output, [sys.executable, "-c", program], cwd=world.root / "src")
    double()
    (cached,) = probe.parent.glob(f"__pycache__/doubled.{kept}")
    cached.write_bytes(cached.read_bytes()[:40])
    assert (double(), double()) == (b"4 0\n", b"4 1\n")


def test_truncated_builds_and_provenance_are_written_again(world):
    world.build(None)
    for path in [*world.root.glob(".snakemake/lesc/*"), world.root / "results/provenance.json"]:
        path.write_bytes(path.read_bytes()[:100])
    world.build(None)
    for path in world.root.glob(".snakemake/lesc/*"):
        path.write_bytes(b"")
    world.check()


def test_a_change_to_the_compile_options_gives_new_machine_code(world):
    probe = world.root / "src/lesc/probe.py"
    probe.write_text("from lesc.support.compiled import kernel\n@kernel()\ndef divide(a): return 1.0 / a\n")
    command = [sys.executable, "-c", "from lesc.probe import divide; print(divide(0.0))"]

    def divide():
        return subprocess.run(command, cwd=world.root / "src", capture_output=True, text=True)

    assert "ZeroDivisionError" in divide().stderr
    with world.project.edited(
        "src/lesc/support/compiled.py",
        lambda text: text.replace(b"cache=True", b"cache=True, error_model='numpy'"),
    ):
        assert divide().stdout == "inf\n"


def test_forcing_a_rule_reruns_all_that_follows_it(world):
    world.rebuild()
    world.build("d", forced="a")


def test_a_rule_reruns_when_its_command_changes(world):
    world.rebuild()
    longer = b'shell: RUN + " && cp {output[0]} copy.csv"'
    with world.project.edited("Snakefile", lambda text: text.replace(b"shell: RUN", longer, 1)):
        assert jobs_in(world.project.run("a")) == ["a"]
    assert (world.root / "copy.csv").read_text() == world.clean("a")
    world.misled = True


def test_a_dry_run_changes_nothing_whatever_the_dates(world):
    world.rebuild()
    world.now["seed"] ^= 2
    world.write()
    world.project.run("--touch")
    world.now["seed"] ^= 2
    world.write()
    os.utime(world.root / "results/b.csv")
    before = snapshot(world.root)
    world.project.run("--dry-run")
    assert snapshot(world.root) == before
    world.misled = True


def test_snakemake_says_what_changed(world):
    world.rebuild()
    before = world.now["trials"]
    by_value = f"before: {before} now: {before ^ 2}"
    by_file = "results/a.csv and 1 more, by the record: the code has changed: src/lesc/experiments/first.py"
    for key, said in [("trials", by_value), ("first", by_file)]:
        world.now[key] ^= 2
        world.write()
        assert said in " ".join(world.project.run("d", "--dry-run").split())
        world.build(None)
    (world.root / "results/b.csv").write_text("spoilt")
    del world.made["b"]
    assert "results/b.csv is not the file that was recorded" in world.project.run("--dry-run")
    world.build(None)


def test_a_module_keeps_the_provenance_true_and_the_importers_handlers(world):
    world.build(None)
    world.now["seed"] ^= 2
    world.write()
    assert "the importer's own handler ran" in world.build("a", as_module=True)
    world.check()
    world.build(None)
