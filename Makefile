PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

.PHONY: all test lint verify reference pictures bench test-floors test-installs test-slurm

all: $(READY)
	$(BIN)/snakemake --cores all

# The pins are complete, so pip need not resolve them; and it would compile bytecode on one core only.
$(READY): requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps --no-compile -r requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation -e .
	-$(BIN)/python -m compileall -qq -j 0 -x '/(tests?|sklearn/datasets|networkx|mypyc?)/' .venv/lib
	touch $@

test: $(READY)
	$(BIN)/pytest -n 2 --dist loadgroup

verify: $(READY)
	$(BIN)/snakemake --cores 1 verify

reference: $(READY)
	$(BIN)/snakemake --cores all publish_reference

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow

pictures: $(READY)
	$(BIN)/snakemake --cores all fig02 fig_fair_error
	$(BIN)/python scripts/shrink_pictures.py figures/fig02_approximate_recovery.png figures/extensions/fair_error.png

bench: $(READY)
	$(BIN)/python -m benchmarks $(ONLY)

test-floors: $(READY)
	PYTHON=$(PYTHON) tests/floors.sh

test-installs: all
	PYTHON=$(PYTHON) tests/installs.sh

test-slurm: $(READY)
	tests/slurm.sh
