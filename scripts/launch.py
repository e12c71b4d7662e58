"""Run one job, with one of the scripts beside this one. Every rule's command starts here.

A script defines `make(job)`, which returns the contents of the job's outputs. One that describes the whole
workflow defines `make(job, build)`, or else `main(build)`.

lesc is imported from a snapshot of its source. Python's own bytecode cache goes by a file's date and size,
and an import may come long after the job began. Either could run other code than the job records.
"""

import argparse
import gc
import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType
from typing import Any

SCRIPTS = Path(__file__).resolve().parent
SNAPSHOT: dict[Path, bytes] = {}


def compiled(path: Path) -> CodeType:
    if path not in SNAPSHOT:
        SNAPSHOT[path] = path.read_bytes()
    return compile(SNAPSHOT[path], path, "exec", dont_inherit=True)


class FromSnapshot(SourceFileLoader):
    def get_code(self, fullname: str) -> CodeType:
        return compiled(Path(self.path).resolve())

    @classmethod
    def find_spec(cls, name: str, path: Sequence[str] | None, _target: object = None) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path) if name.partition(".")[0] == "lesc" else None
        if spec and spec.origin:
            spec.loader = cls(name, spec.origin)
        return spec


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Run one job of the workflow, and write its record.")
    parser.add_argument("script")
    parser.add_argument("words", nargs="*", help="the function, as MODULE:NAME, and its values, as NAME=JSON")
    parser.add_argument("--input", nargs="*", default=[])
    parser.add_argument("--output", nargs="*", default=[], help="its files, and then their record")
    parser.add_argument("--build", type=Path, help="all the jobs, for a script that describes the workflow")
    parser.add_argument("--rule", default="", help="the rule's name, for the record")
    parser.add_argument("--overrides", type=json.loads, default={}, help="the run's --config, for the record")
    parser.add_argument("--module", metavar="PREFIX", help="another workflow imports lesc, with this prefix")
    parser.add_argument("--log", type=Path, help="where its messages go")
    parser.add_argument("--show", action="store_true", help="print the log when it is done")
    arguments = parser.parse_args()
    words = arguments.words
    arguments.function = words.pop(0) if words and "=" not in words[0] else None
    arguments.values = {}
    for name, _, value in (word.partition("=") for word in words):
        try:
            arguments.values[name] = json.loads(value)
        except ValueError:
            parser.error(f'{name}: must be JSON, such as 0.3, [2, 4] or "text"')
    return arguments


def run_script(arguments: argparse.Namespace, parent: int) -> None:
    from lesc.pipeline import records, running
    from lesc.pipeline.build import Build
    from lesc.pipeline.job import Job
    from lesc.support.paths import within

    prefix = arguments.module or ""
    inputs = [within(prefix, name) for name in arguments.input]
    outputs = records.without_record([within(prefix, name) for name in arguments.output])
    script: dict[str, Any] = {}
    exec(compiled(SCRIPTS / f"{arguments.script}.py"), script)
    build = Build.load(arguments.build, SCRIPTS.parent, Path()) if arguments.build else None
    Path(prefix).mkdir(parents=True, exist_ok=True)
    os.chdir(Path(prefix))
    if build and "main" in script:
        script["main"](build)
        return
    if build:
        job = build.jobs[outputs[0]]
        make = partial(script["make"], build=build)
        overrides = build.overrides_for(outputs[0])
    else:
        job = Job(arguments.rule, arguments.script, arguments.function, arguments.values, inputs, outputs)
        make = script["make"]
        overrides = arguments.overrides
    run = dict(overrides=overrides, module=arguments.module is not None)
    running.run(job, make, SCRIPTS.parent, run, parent)


@contextmanager
def logging_to(path: Path, show: bool) -> Iterator[None]:
    """The shell's `>` would fail in a pasted command if the folder is new, and `tee` would hide a failure."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w+b") as log, os.fdopen(os.dup(sys.stdout.fileno()), "wb") as terminal:
        os.dup2(log.fileno(), sys.stdout.fileno())
        os.dup2(log.fileno(), sys.stderr.fileno())
        try:
            yield
        finally:
            if show:
                sys.stdout.flush()
                log.seek(0)
                terminal.write(log.read())


def main() -> None:
    parent = os.getppid()
    arguments = parse_arguments()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As under Snakemake, for the same bytes.
    os.environ["MPLBACKEND"] = "agg"  # A job has no screen, and a user's method may import pyplot.
    gc.set_threshold(500_000)  # Collecting garbage while the libraries load takes a third of a short job.
    if (SCRIPTS.parent / "src" / "lesc").is_dir():  # A checkout runs its own library.
        sys.path.insert(0, str(SCRIPTS.parent / "src"))
    sys.meta_path.insert(0, FromSnapshot)
    from lesc.support import sources
    from lesc.support.errors import InputError

    sources.SNAPSHOT = SNAPSHOT
    with logging_to(arguments.log, arguments.show) if arguments.log else nullcontext():
        try:
            run_script(arguments, parent)
        except (InputError, OSError) as error:
            print(f"error: {error}", file=sys.stderr)
            sys.exit(2)
        except MemoryError:
            print("error: this machine has too little memory for these values", file=sys.stderr)
            sys.exit(2)
        except KeyboardInterrupt:
            sys.exit(130)
    gc.freeze()  # Nor is it worth collecting on the way out.


if __name__ == "__main__":  # A method's worker processes import this file.
    main()
