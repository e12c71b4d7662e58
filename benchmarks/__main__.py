"""Run the named benchmarks, or all. Exits with 1 if the accuracy differs; a missed target is only printed."""

import importlib
import os
import sys
import tempfile
from pathlib import Path

os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

NAMES = (
    "spectral",
    "syndrome",
    "xor_designs",
    "decode",
    "clusters",
    "accuracy",
    "coverage",
    "growth",
    "build",
)

if unknown := set(sys.argv[1:]) - set(NAMES):
    sys.exit(f"no benchmark called {unknown.pop()}; choose from {', '.join(NAMES)}")
all_equal = True
for name in sys.argv[1:] or NAMES:
    with tempfile.TemporaryDirectory() as folder:
        for result in importlib.import_module(f"benchmarks.{name}").run(Path(folder)):
            print(result, flush=True)
            all_equal &= result.accurate
sys.exit(0 if all_equal else 1)
