"""Run one of the scripts beside this one, importing lesc from a snapshot of its source.

Python's own bytecode cache goes by a file's date and size, and an import may come long after the job began.
Either could run other code than the job records.
"""

import gc
import json
import os
import signal
import socket
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType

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


def hand_over(address: str) -> None:
    """Have the preloader fork this job, and end as that does. Returns if there is none to ask."""
    with socket.socket(socket.AF_UNIX) as preloader:
        if preloader.connect_ex(address):
            return
        libraries = list(json.loads(sys.argv[2]).get("software", {}).get("libraries", []))
        request = dict(
            arguments=sys.argv, directory=str(Path.cwd()), environment=dict(os.environ), libraries=libraries
        )
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        socket.send_fds(preloader, [b"."], [1, 2])
        preloader.sendall(json.dumps(request).encode() + b"\n")
        os._exit((preloader.recv(1) or b"\1")[0])


def main() -> None:
    if address := os.environ.pop("LESC_PRELOADER", None):
        hand_over(address)
    gc.set_threshold(500_000)  # Collecting garbage while the libraries load takes a third of a short job.
    scripts = Path(__file__).resolve().parent
    if (scripts.parent / "src" / "lesc").is_dir():  # A checkout runs its own library.
        sys.path.insert(0, str(scripts.parent / "src"))
    sys.meta_path.insert(0, FromSnapshot)
    from lesc.support import sources

    sources.SNAPSHOT = SNAPSHOT
    script = scripts / f"{sys.argv.pop(1)}.py"
    exec(compiled(script), {"__name__": "__main__", "__file__": str(script)})


main()
