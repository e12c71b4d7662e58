#!/usr/bin/env bash
# Runs the tests with each dependency at the floor that pyproject.toml gives it. Opt-in: make test-floors
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"

# pip cannot resolve to the lowest versions.
uv() { .venv/bin/uv "$@"; }
uv venv --quiet --seed --python "${PYTHON:-python3}" "$work/env"
grep -iE '^(build|editables|hatchling|hypothesis|igraph|ldpc|leidenalg|openpyxl|playwright|pytest.*|scikit-learn)==' requirements.txt >"$work/tools"
uv pip install --quiet --compile-bytecode --python "$work/env" --resolution lowest-direct \
    -r pyproject.toml --extra archive -r "$work/tools" -e .
uv pip list --quiet --python "$work/env" | grep -iFwf <(grep -oP '^ +"\K[\w-]+(?=>=)' pyproject.toml)
"$work/env/bin/pytest" -n 2 --dist loadgroup "$@"
