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
from pathlib import Path

import pytest
import yaml
from project import ROOT, Project, artifacts, jobs_in

from lesc.support import sources

pytestmark = pytest.mark.xdist_group("interrupted")

# Of the real Snakefile, all above its first `include`.
HEAD = (ROOT / "Snakefile").read_text().partition("include:")[0]
RULES = """
from lesc.audit import provenance

for name, function, sources, parameters in [
    ("a", "first:make", [], dict(value=settings.seed)),
    ("b", "second:make", [], dict(value=settings.survey.trials)),
    ("c", "second:make", ["a"], dict(value=0)),
    ("d", "first:make", ["b", "c"], dict(value=0)),
]:
    rule:
        name: name
        input: tables(*sources)
        output: table(name)
        params: job=study(function, **parameters)
        shell: RUN

pipeline.complete_rules()

rule record_provenance:
    default_target: True
    input: pipeline.reads(*pipeline.artifacts(), *pipeline.records())
    output: PROVENANCE
    params: job=Call("record_provenance", parameters=dict(config=config))
    shell: RUN

pipeline.finish()
RECORDS_AT_START = provenance.dates_of_records(pipeline.plan)

onsuccess:
    provenance.refresh(pipeline.plan, RECORDS_AT_START)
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
print(json.dumps(list(verification.stale(tracing.todays_plan(Path(), []), provenance.read()))))
"""


class World:
    """The project, beside a model of what each result was made with."""

    def __init__(self, root):
        self.project, self.root = Project(root), root
        (root / "Snakefile").write_text(HEAD + RULES)
        self.config = (root / "config.yaml").read_text()
        self.now, self.made = dict(first=0, second=0, helper=0, seed=0, trials=1), {}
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

    def build(self, job, *flags):
        needed = {"a": "a", "b": "b", "c": "ac", "d": "abcd"}[job or "d"]
        ran = jobs_in(self.project.run(*filter(None, [job]), *flags))
        assert [rule for rule in ran if rule in JOBS] == [rule for rule in self.stale() if rule in needed]
        self.made |= {rule: self.clean(rule) for rule in needed}

    def act(self, rng):
        job, key = rng.choice("abcd"), rng.choice(list(self.now))
        table = self.root / f"results/{job}.csv"
        match rng.choice(["edit"] * 4 + ["date", "delete", "spoil", "forget", "touch", "build"]):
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
                subprocess.run(self.project.command(job, "--touch"), cwd=self.root, capture_output=True)
            case "build":
                self.build(job, *rng.choice([["--drop-metadata"], ["--persistence-backend", "db"]]))

    def check(self):
        document = json.loads((self.root / "results/provenance.json").read_text())
        if "seed" in document["config"] and "results/a.csv" in document["artifacts"]:
            assert document["artifacts"]["results/a.csv"]["parameters"]["value"] == document["config"]["seed"]
        named = json.loads(subprocess.check_output([sys.executable, "-c", VERIFY], cwd=self.root))
        assert [line.partition(":")[0] for line in named] == [f"results/{job}.csv" for job in self.stale()]


@pytest.fixture(scope="module")
def world(tmp_path_factory):
    made = World(tmp_path_factory.mktemp("staleness") / "project")
    made.build(None)
    return made


@pytest.mark.parametrize("seed", range(int(os.environ.get("LESC_SEQUENCES", 4))))
def test_after_any_sequence_verify_is_right_and_a_run_equals_a_clean_build(world, seed):
    rng = random.Random(seed)
    for _ in range(4):
        world.act(rng)
    world.check()
    world.build(None)
    assert artifacts(world.root) == {f"results/{job}.csv": world.clean(job).encode() for job in JOBS}


def test_a_job_that_finished_as_its_run_was_killed_is_kept_and_hides_no_stale_one(world):
    marker = world.root / ".snakemake/incomplete" / base64.urlsafe_b64encode(b"results/a.csv").decode()
    marker.parent.mkdir(exist_ok=True)
    marker.write_text('{"external_jobid": null}')
    (world.root / "results/d.csv").write_text("spoilt")
    del world.made["d"]
    world.build(None)


def test_a_job_refuses_code_that_was_edited_after_the_run_began(world):
    edit = "onstart:\n    Path('src/lesc/experiments/helper.py').write_text('HELPER = 9\\n')\n"
    with world.project.edited("Snakefile", lambda text: text + edit.encode()):
        output = world.project.run("a", "--force", succeeds=False)
    assert "src/lesc/experiments/helper.py changed during the run" in output
    world.write()
    del world.made["a"]
    world.build(None)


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


def test_parsing_to_the_last_import_misses_none():
    tricky = b'"""We import\ndef x\n"""\n@a\ndef f():\n    from b import c\nclass D: pass\n'
    for source in [
        tricky,
        tricky.replace(b"from b import c", b"pass"),
        *map(Path.read_bytes, ROOT.glob("s*/**/*.py")),
    ]:
        whole, cut = ast.parse(source), sources._parsed_to_last_import(source, Path("x.py"))
        assert list(sources._imported_names(cut)) == list(sources._imported_names(whole))
