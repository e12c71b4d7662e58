# lesc: every bound, simulation and figure of the paper. See README.md for the targets.

import sys
from pathlib import Path

ROOT = Path(workflow.basedir).resolve()
if (ROOT / "src" / "lesc").is_dir():
    # A checkout runs its own library, whichever copy is installed.
    sys.path.insert(0, str(ROOT / "src"))

from lesc.pipeline import lock
from lesc.pipeline.workflow import Figure, Pipeline, Sweep, command, inputs

pipeline = Pipeline(ROOT)
settings = pipeline.start(config)
config = settings.model_dump(mode="json")
ENVIRONMENT = str(ROOT / "environment.yml")


report: "workflow/report/workflow.rst"


include: "workflow/rules/bounds.smk"
include: "workflow/rules/simulations.smk"
include: "workflow/rules/paper_figures.smk"
include: "workflow/rules/studies.smk"
include: "workflow/rules/audit.smk"
include: "workflow/rules/extensions.smk"
include: "workflow/rules/sweeps.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/provenance.smk"


onstart:
    lock.hold()


rule all:
    default_target: True
    input:
        pipeline.artifacts(),
        rules.write_report.output,


rule paper:
    input:
        pipeline.files("paper"),


rule bounds:
    input:
        pipeline.files("bounds"),


rule simulations:
    input:
        pipeline.files("simulations"),


rule audit:
    input:
        pipeline.files("audit", "claims"),
        rules.record_provenance.output,
        rules.write_report.output,


rule extensions:
    input:
        pipeline.files("extensions"),


rule studies:
    input:
        pipeline.files("studies"),
