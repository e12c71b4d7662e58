"""Run one job of a saved plan, with one of the scripts beside this one. Every rule's command starts here.

A script defines `make(job, plan)`, which returns the contents of the job's outputs, or else `main(plan)`.

lesc is imported from a snapshot of its source. Python's own bytecode cache goes by a file's date and size,
and an import may come long after the job began. Either could run other code than the job records.
"""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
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
    parser = argparse.ArgumentParser(description="Run one job of a plan that the Snakefile has saved.")
    parser.add_argument("script")
    parser.add_argument("plan", type=Path)
    parser.add_argument("--output", type=Path, help="the job's first output")
    parser.add_argument("--log", type=Path, help="where its messages go")
    return parser.parse_args()


def run_script(arguments: argparse.Namespace, parent: int) -> None:
    from lesc.pipeline import running
    from lesc.pipeline.plan import Plan
    from lesc.support import sources

    base = arguments.plan.parents[2]  # In a module, its prefix.
    plan = Plan.load(arguments.plan, SCRIPTS.parent, Path())
    sources.DIGESTS.update(plan.digests)
    os.chdir(base)
    script: dict[str, Any] = {}
    exec(compiled(SCRIPTS / f"{arguments.script}.py"), script)
    if "make" in script:
        running.run(script["make"], plan, arguments.output.relative_to(base).as_posix(), parent)
    else:
        script["main"](plan)


def main() -> None:
    parent = os.getppid()
    arguments = parse_arguments()
    if arguments.log:
        # Not by the shell's `>`, which fails in a pasted command if Snakemake has not made the folder.
        arguments.log.parent.mkdir(parents=True, exist_ok=True)
        with arguments.log.open("wb") as log:
            os.dup2(log.fileno(), sys.stdout.fileno())
            os.dup2(log.fileno(), sys.stderr.fileno())
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # As under Snakemake, for the same bytes.
    gc.set_threshold(500_000)  # Collecting garbage while the libraries load takes a third of a short job.
    if (SCRIPTS.parent / "src" / "lesc").is_dir():  # A checkout runs its own library.
        sys.path.insert(0, str(SCRIPTS.parent / "src"))
    sys.meta_path.insert(0, FromSnapshot)
    from lesc.support import sources
    from lesc.support.errors import InputError

    sources.SNAPSHOT = SNAPSHOT
    try:
        run_script(arguments, parent)
    except (InputError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
    gc.freeze()  # Nor is it worth collecting on the way out.


main()
