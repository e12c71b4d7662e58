"""Install into .venv at the pinned versions, for `make`. The arguments are pip's.

uv does it several times faster. It cannot reach every index that pip is set up for, so pip stands behind it.
This script runs on Python 3.7 or later, so that it can look for a newer one.
"""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

PYTHON, UV = ".venv/bin/python", ".venv/bin/uv"
PINNED = ["--quiet", "--constraint", "requirements.txt"]
# Never imported by us. Compiling them would take most of the set-up's time.
UNUSED = r"/(tests?|pip|sample_data|sklearn/datasets|networkx|mypyc?|pygments/lexers)/"
# These have a wheel of every pin. 3.14 must compile one, and later versions lack too many.
VERSIONS = ["3.11", "3.12", "3.13"] + (["3.14"] if shutil.which("cc") else [])
NEEDS = "lesc needs Python 3.11, 3.12 or 3.13, or 3.14 and a C compiler, with the venv and ensurepip modules"


def version_of(python: str, modules: str = "sys") -> str | None:
    """Return its version, such as 3.11, if it runs and has these modules."""
    probe = f"import sys, {modules}; print('%d.%d' % sys.version_info[:2])"
    try:
        return subprocess.run([python, "-c", probe], capture_output=True, text=True).stdout.strip()
    except OSError:
        return None


def suitable_python() -> str:
    """Return this interpreter if it will do, and otherwise the first on the PATH that will."""
    names = [*(f"python{version}" for version in VERSIONS), "python3", "python"]
    on_path = [str(Path(folder, name)) for name in names for folder in os.get_exec_path()]
    for python in [sys.executable, *on_path]:
        if version_of(python, "venv, ensurepip") in VERSIONS:
            return python
    sys.exit(
        f"error: {NEEDS}. This is {platform.python_version()}, and the PATH has none that will do. "
        "Install one, or name it: make PYTHON=/path/to/python3.13"
    )


def holds_only_installers() -> bool:
    """Return whether .venv is what a failed installation leaves."""
    installed = {path.name.split("-")[0] for path in Path(".venv").glob("lib/*/site-packages/*.dist-info")}
    return Path(".venv/pyvenv.cfg").exists() and installed <= {"pip", "setuptools", "uv"}


def pip(*arguments: str) -> str:
    done = subprocess.run([PYTHON, "-m", "pip", *arguments], capture_output=True, text=True, check=False)
    if done.returncode and arguments[0] == "install":
        sys.exit(done.stderr)
    return done.stdout.strip()


def index() -> list[str]:
    """pip's own, if it has been given one."""
    address = os.environ.get("PIP_INDEX_URL") or pip("config", "get", "global.index-url")
    return ["--default-index", address] if address else []


def install(arguments: list[str]) -> None:
    if not Path(UV).exists():
        pip("install", *PINNED, "uv")
    command = [UV, "pip", "install", "--python", PYTHON, "--build-constraint", "requirements.txt", *index()]
    if subprocess.run([*command, *PINNED, *arguments], capture_output=True, check=False).returncode:
        pip("install", "--no-compile", *PINNED, *arguments)
    subprocess.run([PYTHON, "-m", "compileall", "-qq", "-j", "0", "-x", UNUSED, ".venv/lib", "src"])


def install_in_new_environment(arguments: list[str]) -> None:
    """If anything fails, leave no .venv to break the next try."""
    if (sys.platform, platform.machine()) == ("darwin", "x86_64"):
        sys.exit(
            "error: the pinned Numba has no wheel for Intel Macs. Use Linux, or Python for Apple silicon"
        )
    python = suitable_python()
    if Path(".venv").exists() and any(Path(".venv").iterdir()) and not holds_only_installers():
        sys.exit(f"error: {NEEDS}, and .venv has no such Python. Remove .venv, and run make again")
    if python != sys.executable:
        print(f"Python {platform.python_version()} will not do, so using {python}", flush=True)
    try:
        if subprocess.run([python, "-m", "venv", "--clear", ".venv"]).returncode:
            sys.exit("error: .venv could not be made")
        install(arguments)
    except BaseException:
        shutil.rmtree(".venv", ignore_errors=True)
        raise


print("Installing into .venv …", flush=True)
if version_of(PYTHON) in VERSIONS:
    install(sys.argv[1:])
else:
    install_in_new_environment(sys.argv[1:])
