# lesc: every bound, simulation and figure of the paper. `snakemake --list-rules` says what each rule does.

import sys
from pathlib import Path

ROOT = Path(str(workflow.current_basedir)).resolve()
if not (ROOT / "workflow").is_dir():
    sys.exit(
        "error: lesc cannot be loaded from a URL, since its jobs run its library and scripts. "
        "Clone it, and give the path of its Snakefile"
    )
if (ROOT / "src" / "lesc").is_dir():
    # A checkout runs its own library, whichever copy is installed.
    sys.path.insert(0, str(ROOT / "src"))

from lesc.audit import provenance
from lesc.audit.gallery import Gallery
from lesc.pipeline.build import ARCHIVE, PROVENANCE, REPORT
from lesc.pipeline.rules import RUN, RUN_AND_SHOW, RUN_ON_BUILD, Pipeline
from lesc.pipeline.rules import recorded, shard_path, shards, table_paths, table_with_record

pipeline = Pipeline(workflow, ROOT, config)
# It notes the keys that are read. So that each is put down to its rule, read them within `params`.
settings = pipeline.settings
config = pipeline.build.config
gallery = Gallery(pipeline)
figure = gallery.figure
calls = pipeline.calls
# Each of these gives a rule's `params`: its function, and that function's arguments under their own names.
# The command, RUN, is scripts/launch.py with those, and with the rule's inputs and outputs.
compute = calls.compute
sweep = calls.sweep
sharded = calls.sharded
draw = gallery.draw
study = calls.study
script = calls.script
describe = calls.describe
# The priority of the longest jobs. If one of them started last, the other cores would wait for it.
LONG = 1
# That of the ten figures and of every rule behind them, which a reader should not have to wait for.
PAPER = 2


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/exact_recovery.smk"
include: "workflow/rules/exact_recovery_extended.smk"
include: "workflow/rules/approximate_recovery.smk"
include: "workflow/rules/approximate_recovery_extended.smk"
include: "workflow/rules/noisy_queries.smk"
include: "workflow/rules/noisy_queries_extended.smk"
include: "workflow/rules/crowds.smk"
include: "workflow/rules/contests.smk"
include: "workflow/rules/merges.smk"
include: "workflow/rules/audit.smk"


pipeline.finish(after_rebuilding=provenance.refresh)


# The first rule of this file is the default. `default_target` would take that from an importing workflow.
rule all:
    """Everything: each table and figure, the verdicts, the provenance and the report."""
    input:
        pipeline.artifacts(),
        REPORT,


rule paper:
    """The paper's ten figures."""
    input:
        gallery.files("paper"),


rule bounds:
    """The tables of the bounds that the paper plots."""
    input:
        gallery.files("bounds"),


rule simulations:
    """The tables of the paper's simulations."""
    input:
        gallery.files("simulations"),


rule audit:
    """The verdicts, the provenance and the report."""
    input:
        gallery.files("audit"),
        table_paths("claims"),
        PROVENANCE,
        REPORT,


rule extensions:
    """The tables and figures that go beyond the paper."""
    input:
        gallery.files("extensions"),


rule studies:
    """The answers that the config lists under `studies`, decoded."""
    input:
        gallery.files("studies"),


rule methods:
    """For each of the config's `methods` that is in no contest, one against Figure 9's two."""
    input:
        gallery.files("methods"),


rule contests:
    """The contests that the config lists: a table, a LaTeX table and a figure of each."""
    input:
        gallery.files("contests"),


rule public_crowds:
    """Download seven public sets of real answers, and score every method on them."""
    input:
        gallery.files("public_crowds"),
