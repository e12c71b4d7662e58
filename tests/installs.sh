#!/usr/bin/env bash
# Installs lesc from a wheel, an sdist, git and environment.yml, each into a clean environment outside the checkout,
# and compares a whole default build with the checkout's. Opt-in, since it is slow: make test-installs
# Usage: [PYTHON=python3.13] tests/installs.sh [wheel] [sdist] [git] [conda]. The last two take the last commit.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d -t "lesc installs.XXXXXX")
trap 'chmod -R u+w "$work"; rm -rf "$work" ${conda_prefix:+"$conda_prefix"}' EXIT

"$root/.venv/bin/python" -m build --no-isolation --outdir "$work/dist" "$root" >/dev/null
cd "$work"

install_with_pip() {
    "${PYTHON:-python3}" -m venv "$kind env"
    "$kind env/bin/python" -m pip install --quiet --constraint "$root/requirements.txt" "$1"
}

install_with_conda() {
    conda=$(command -v micromamba mamba conda | head -1) || { echo "error: this needs micromamba, mamba or conda" >&2; exit 2; }
    git clone --quiet "$root" clone
    # conda's scripts cannot start from a path with a space.
    conda_prefix=$(mktemp -d)
    (cd clone && "$conda" env create --yes --quiet --prefix "$conda_prefix/env" --file environment.yml >/dev/null)
    ln -s "$conda_prefix/env" "conda env"
}

for kind in ${*:-wheel sdist git conda}; do
    case $kind in
        wheel) install_with_pip dist/*.whl ;;
        sdist) install_with_pip dist/*.tar.gz ;;
        git) install_with_pip "git+file://$root" ;;
        conda) install_with_conda ;;
    esac
    [ "$kind" = conda ] || chmod -R a-w "$kind env"
    "$kind env/bin/lesc" reproduce --directory "$kind run" >"$kind.log" 2>&1 || { tail -40 "$kind.log"; exit 1; }
    diff -r -x records -x parts -x provenance.json -x report.html -x README.md -x public_crowds -x "*.zip" \
        "$root/results" "$kind run/results"
    echo "$kind, on $("$kind env/bin/python" -V): the same tables as the checkout"
done
