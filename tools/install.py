"""Install into .venv, for `make`. The arguments are pip's, or --for-tests for all that the checks need.

This script runs on Python 3.7 or later, so that it can look for a newer one.
"""

from __future__ import annotations

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

PYTHON = ".venv/bin/python"
PINS = "requirements.txt"
# Never imported by us. Compiling them would take most of the set-up's time.
UNUSED = r"/(tests?|pip|sample_data|sklearn/datasets|networkx|mypyc?|pygments/lexers)/"
# These have a wheel of every pin. Later versions must compile one of Snakemake's dependencies.
WITH_WHEELS = [(3, 11), (3, 12), (3, 13)]
LAST_PINNED = (3, 14)
NEEDS = "lesc needs Python 3.11 or later, with the venv and ensurepip modules"
# Only the tests of one peer, ldpc, need these. They are too large to compile where they have no wheel.
PEER = ("ldpc", "pymatching", "sinter", "stim")
# Snakemake loads this at every start, which would slow each test of the workflow.
SLURM = "snakemake-executor-plugin-slurm"
HAS_HEADERS = "import os, sysconfig; os.stat(sysconfig.get_paths()['include'] + '/Python.h')"


def version_of(python: str, needing: str = "pass") -> tuple[int, ...]:
    """Return its version, such as (3, 11), if it runs and can execute this statement. Otherwise ()."""
    probe = f"import sys; {needing}; print('%d.%d' % sys.version_info[:2])"
    try:
        printed = subprocess.run([python, "-c", probe], capture_output=True, text=True).stdout
    except OSError:
        return ()
    return tuple(map(int, re.findall(r"\d+", printed)))


def suitable_python() -> str:
    """Return the interpreter that `make PYTHON=` names, or else the first that has wheels, or else any."""
    names = [*(f"python3.{minor}" for minor in range(11, 20)), "python3", "python"]
    on_path = [str(Path(folder, name)) for name in names for folder in os.get_exec_path()]
    versions = {python: version_of(python, "import venv, ensurepip") for python in [sys.executable, *on_path]}
    usable = [python for python, version in versions.items() if version >= WITH_WHEELS[0]]
    if not usable:
        sys.exit(
            f"error: {NEEDS}. This is {platform.python_version()}, and the PATH has none that will do. "
            "Install one, or name it: make PYTHON=/path/to/python3.13"
        )
    if os.environ.get("PYTHON") and usable[0] == sys.executable:
        usable = usable[:1]
    with_wheels = [python for python in usable if versions[python] in WITH_WHEELS]
    has_compiler = shutil.which("cc") or shutil.which("gcc")
    able = with_wheels or [python for python in usable if has_compiler and version_of(python, HAS_HEADERS)]
    if not able:
        version = "{}.{}".format(*versions[usable[0]])
        sys.exit(
            f"error: on Python {version} one dependency must be compiled. Install a C compiler and Python's "
            f"headers (on Debian, gcc and python{version}-dev), or else Python 3.11, 3.12 or 3.13"
        )
    return able[0]


def holds_only_installers() -> bool:
    """Return whether .venv is what a failed installation leaves."""
    installed = {path.name.split("-")[0] for path in Path(".venv").glob("lib/*/site-packages/*.dist-info")}
    return Path(".venv/pyvenv.cfg").exists() and installed <= {"pip", "setuptools"}


def fault_in_installing(arguments: list[str], is_pinned: bool) -> str:
    """Install, and return pip's message if that fails."""
    pins = ["--constraint", PINS] if is_pinned else []
    command = [PYTHON, "-m", "pip", "install", "--quiet", "--no-compile", *pins, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done.stderr if done.returncode else ""


def install(arguments: list[str]) -> None:
    version = version_of(PYTHON)
    is_pinned = version <= LAST_PINNED
    if not is_pinned:
        print("The pinned versions do not support Python {}.{}, so these are the latest.".format(*version))
    is_for_tests = arguments == ["--for-tests"]
    if is_for_tests:
        names = re.findall(r"^([\w.-]+)==", Path(PINS).read_text(), re.M)
        arguments = [name for name in names if name.lower() not in PEER and not name.startswith(SLURM)]
    fault = fault_in_installing(arguments, is_pinned)
    if fault:
        sys.exit(fault)
    if is_for_tests and fault_in_installing(["--only-binary", "ldpc,pymatching,stim", "ldpc"], is_pinned):
        print("The peer library ldpc has no wheels for this machine, so its tests will be skipped.")
    subprocess.run(
        [PYTHON, "-W", "ignore", "-m", "compileall", "-qq", "-j", "0", "-x", UNUSED, ".venv/lib", "src"]
    )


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
        print(f"Using {python}, which suits lesc better than Python {platform.python_version()}", flush=True)
    try:
        if subprocess.run([python, "-m", "venv", "--clear", ".venv"]).returncode:
            sys.exit("error: .venv could not be made")
        install(arguments)
    except BaseException:
        shutil.rmtree(".venv", ignore_errors=True)
        raise


print("Installing into .venv …", flush=True)
if version_of(PYTHON) >= WITH_WHEELS[0]:
    install(sys.argv[1:])
else:
    install_in_new_environment(sys.argv[1:])
