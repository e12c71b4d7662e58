#!/usr/bin/env bash
# Installs lesc from a wheel, an sdist and git, each into a clean environment outside the checkout, and compares
# a whole default build with the checkout's. Opt-in, since it takes over ten minutes: make test-installs
# Usage: [PYTHON=python3.13] tests/installs.sh [wheel] [sdist] [git]. The git install is of the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d -t "lesc installs.XXXXXX")
trap 'chmod -R u+w "$work"; rm -rf "$work"' EXIT

"$root/.venv/bin/python" -m build --no-isolation --outdir "$work/dist" "$root" >/dev/null
cd "$work"
for kind in ${*:-wheel sdist git}; do
    case $kind in
        wheel) source=(dist/*.whl) ;;
        sdist) source=(dist/*.tar.gz) ;;
        git) source=("git+file://$root") ;;
    esac
    "${PYTHON:-python3}" -m venv "$kind env"
    "$kind env/bin/python" -m pip install --quiet --constraint "$root/requirements.txt" "${source[@]}"
    chmod -R a-w "$kind env"
    "$kind env/bin/lesc" reproduce --directory "$kind run" >"$kind.log" 2>&1 || { tail -40 "$kind.log"; exit 1; }
    diff -r -x records -x parts -x provenance.json -x report.html -x README.md -x public_crowds -x "*.zip" \
        "$root/results" "$kind run/results"
    echo "$kind, on $("$kind env/bin/python" -V): the same tables as the checkout"
done
