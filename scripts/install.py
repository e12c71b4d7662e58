"""Install into .venv at the pinned versions, for `make`. The arguments are pip's.

uv does it several times faster. It cannot reach every index that pip is set up for, so pip stands behind it.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

PYTHON, UV = ".venv/bin/python", ".venv/bin/uv"
PINNED = ["--quiet", "--constraint", "requirements.txt"]
# Never imported by us. Compiling them would take most of the set-up's time.
UNUSED = r"/(tests?|pip|sample_data|sklearn/datasets|networkx|mypyc?|pygments/lexers)/"


def pip(*arguments: str) -> str:
    done = subprocess.run([PYTHON, "-m", "pip", *arguments], capture_output=True, text=True, check=False)
    if done.returncode and arguments[0] == "install":
        sys.exit(done.stderr)
    return done.stdout.strip()


def index() -> list[str]:
    """pip's own, if it has been given one."""
    address = os.environ.get("PIP_INDEX_URL") or pip("config", "get", "global.index-url")
    return ["--default-index", address] if address else []


print("Installing into .venv …", flush=True)
if not Path(PYTHON).exists():
    venv.create(".venv", symlinks=True, with_pip=True)
if not Path(UV).exists():
    pip("install", *PINNED, "uv")
command = [UV, "pip", "install", "--python", PYTHON, "--build-constraint", "requirements.txt", *index()]
if subprocess.run([*command, *PINNED, *sys.argv[1:]], capture_output=True, check=False).returncode:
    pip("install", "--no-compile", *PINNED, *sys.argv[1:])
subprocess.run([PYTHON, "-m", "compileall", "-qq", "-j", "0", "-x", UNUSED, ".venv/lib", "src"], check=False)
