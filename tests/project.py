"""A scratch copy of the project, and Snakemake run in it."""

import os
import re
import shlex
import shutil
import subprocess
import sys
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import forked
import yaml

from lesc.config import loading

ROOT = Path(__file__).parents[1]
INPUTS = ROOT / "tests/data/inputs"
SMALL = ROOT / "tests/data/small.yaml"


# Of the real Snakefile, all above its first `include`.
HEAD = (ROOT / "Snakefile").read_text().partition("include:")[0]


def _figure_7():
    preamble, *noisy = re.split(r"(?m)^(?=rule )", (ROOT / "workflow/rules/noisy_queries.smk").read_text())
    rules = "".join(rule for rule in noisy if rule.startswith(("rule simulate_algorithm2:", "rule fig07:")))
    ending = 'include: "workflow/rules/merges.smk"\npipeline.finish(after_rebuilding=provenance.refresh)\n'
    return f'include: "workflow/rules/common.smk"\n{preamble}{rules}{ending}'


def _with_kernels(package):
    """Return the folder in which Numba caches this package's kernels. All copies share it."""
    cache = ROOT / "src/lesc" / package / "__pycache__"
    cache.mkdir(exist_ok=True)
    return cache


class Project:
    def __init__(self, root, only_figure_7=False):
        """Snakemake reads Figure 7's three rules in half the time that it takes for all."""
        self.root = root
        for name in ("src", "scripts", "workflow", "profiles", "reference", "docs"):
            shutil.copytree(ROOT / name, root / name, ignore=shutil.ignore_patterns("*.nb[ic]"))
        for name in ("exact_recovery", "approximate_recovery", "noisy_queries"):
            shutil.copytree(ROOT / "tests" / name, root / "tests" / name)
        for name in ("CITATION.cff", "Snakefile", "requirements.txt"):
            shutil.copy2(ROOT / name, root / name)
        for cache in map(
            _with_kernels,
            ("decoders", "decoders/shared", "decoders/partitions", "files", "crowd", "contests"),
        ):
            copied = root / cache.relative_to(ROOT)
            shutil.rmtree(copied, ignore_errors=True)
            copied.symlink_to(cache)
        if only_figure_7:
            (root / "Snakefile").write_text(HEAD + _figure_7())
        small = loading.merge(loading.read(ROOT / "config.yaml"), loading.read(SMALL))
        (root / "config.yaml").write_text(yaml.safe_dump(small))

    def command(self, *arguments, cores=2, changes=None):
        command = [sys.executable, "-m", "snakemake", *map(str, arguments), "--cores", str(cores)]
        if changes:
            (self.root / "changes.yaml").write_text(yaml.safe_dump(changes))
            command += ["--configfile", str(self.root / "changes.yaml")]
        return command

    def run(self, *arguments, succeeds=True, **options):
        has_succeeded, said = forked.snakemake(self.root, *self.command(*arguments, **options)[3:])
        assert has_succeeded == succeeds, said[-3000:]
        return said

    def planned(self, *arguments, **options):
        """The rule of each job that a run would start, sorted."""
        return jobs_in(self.run(*arguments, "--dry-run", **options))

    @contextmanager
    def edited(self, name, change):
        path = self.root / name
        saved = path.with_name(f"saved {path.stem}")
        shutil.copy2(path, saved)
        path.write_bytes(change(path.read_bytes()))
        try:
            yield
        finally:
            saved.replace(path)


def in_folder(folder, *arguments, succeeds=True):
    """Run this checkout's workflow in another folder."""
    has_succeeded, said = forked.snakemake(folder, *arguments, "-s", ROOT / "Snakefile", "--cores", 2)
    assert has_succeeded == succeeds, said[-3000:]
    return said


def pasted(command, folder=None):
    """Run a command as a user would, in a shell with this environment activated."""
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    output = dict(stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    done = subprocess.run(command, shell=True, cwd=folder, env=environment, **output)
    assert done.returncode == 0, done.stdout[-3000:]
    return done.stdout


@contextmanager
def serving(folder, kind=SimpleHTTPRequestHandler):
    """Serve a folder on loopback, and yield its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(kind, directory=folder)) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def jobs_in(output):
    targets = {
        "all",
        "paper",
        "bounds",
        "simulations",
        "audit",
        "extensions",
        "studies",
        "methods",
        "contests",
    }
    return sorted(
        rule for rule in re.findall(r"^(?:local)?rule ([\w-]+):", output, re.M) if rule not in targets
    )


def artifacts(directory):
    """The bytes of each table and figure."""
    files = [*directory.glob("results/**/*.csv"), *directory.glob("figures/**/*.p[dn][fg]")]
    names = {path.relative_to(directory).as_posix(): path for path in files}
    return {name: path.read_bytes() for name, path in names.items() if not name.startswith("results/parts/")}


def snapshot(directory):
    """The date and the bytes of each result, and of all that Snakemake remembers of them."""
    folders = ("results", "figures", ".snakemake/metadata", ".snakemake/incomplete")
    files = [path for folder in folders for path in (directory / folder).rglob("*") if path.is_file()]
    return {path: (path.stat().st_mtime_ns, path.read_bytes()) for path in files}


def with_a_statement(source):
    return source + b"EDITED = 1\n"


def follow(page, lesc, is_released=False):
    """Run a page's commands and Python, and check that they print what it shows.

    A released page's estimates from AND answers gave each worker one error rate, so they may differ a little.
    """

    def comparable(text):
        text = text.replace("blank cells", "unanswered rows") if is_released else text
        estimates = r"(?m)^(Prior .estimated.|Workers' reliability|Mean confidence).*"
        return (
            re.sub(estimates, lambda line: re.sub(r"(\.\d)\d+", r"\1", line[0]), text)
            if is_released
            else text
        )

    blocks = re.findall(r"```(\w+)\n(.*?)```", page.read_text("utf-8"), re.S)
    assert {kind for kind, _ in blocks} == {"sh", "text", "python"}
    for kind, block in blocks:
        if kind == "sh":
            done = lesc(*shlex.split(block.replace("\\\n", ""))[1:])
        elif kind == "text":
            assert comparable(block) in comparable(done.out + done.err)
        else:
            exec(block, {})


def groups(rows):
    """The items of each label, in a fixed order."""
    found = {}
    for row in rows:
        found.setdefault(row["label"], set()).add(row["item"])
    return sorted(found.values(), key=min)


def leaves(settings, place=()):
    for key, value in settings.items():
        yield from leaves(value, (*place, key)) if isinstance(value, dict) else [((*place, key), value)]


def follow_in_shell(page, folder):
    """Run a page's commands and Python in the folder. In the output that it shows, … stands for any text."""
    printed = ""
    for kind, block in re.findall(r"```(\w+)\n(.*?)```", page.read_text("utf-8"), re.S):
        if kind == "sh":
            printed = pasted(f"set -e\n{block}", folder)
        elif kind == "python":
            printed = pasted(shlex.join(["python", "-c", block]), folder)
        elif kind == "text":
            assert re.search(".*".join(map(re.escape, block.strip().split("…"))), printed, re.S), printed
