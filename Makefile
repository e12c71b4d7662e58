PYTHON ?= python3
BIN := .venv/bin
LEAN := .venv/ready
FULL := .venv/ready-for-tests
# Snakemake loads the Slurm plugin at every start, so only a machine with Slurm gets it unasked.
# Without the semicolon, make before 4.3 would look for a program called "command".
EXTRAS := $(if $(shell command -v sbatch;),[slurm])

.PHONY: all paper setup test test-quick lint verify archive reference docs pictures bench test-floors test-installs test-slurm

all: $(LEAN)
	@$(BIN)/lesc reproduce

paper: $(LEAN)
	@$(BIN)/lesc reproduce paper

setup: $(LEAN)

$(LEAN): requirements.txt pyproject.toml
	@$(PYTHON) tools/install.py -e '.$(EXTRAS)'
	@touch $@

$(FULL): $(LEAN)
	@$(PYTHON) tools/install.py --for-tests
	@touch $@

test: $(FULL)
	$(BIN)/pytest -n 2 --dist loadgroup

test-quick: $(FULL)
	$(BIN)/pytest -n 2 -m 'not slow' src $(addprefix tests/,exact_recovery approximate_recovery noisy_queries crowds files)

verify: $(LEAN)
	@$(BIN)/lesc reproduce verify_all

archive: $(LEAN)
	@$(PYTHON) tools/install.py rocrate
	$(BIN)/snakemake --cores 1 archive

# Twice, since the verdicts are judged on the cases that the first run publishes.
reference: $(LEAN)
	$(BIN)/snakemake --cores all --quiet all -- publish_reference
	$(BIN)/snakemake --cores all --quiet all -- publish_reference
	$(MAKE) docs

docs: $(LEAN)
	$(BIN)/python tools/fill_docs.py

lint: $(FULL)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile workflow

# It needs Graphviz's dot.
pictures: all
	$(BIN)/python tools/make_pictures.py

bench: $(FULL)
	$(BIN)/python -m benchmarks $(ONLY)

test-floors: $(FULL)
	PYTHON=$(PYTHON) tests/floors.sh

test-installs: all $(FULL)
	PYTHON=$(PYTHON) tests/installs.sh

test-slurm: $(FULL)
	@$(PYTHON) tools/install.py -e '.[slurm]'
	tests/slurm.sh
