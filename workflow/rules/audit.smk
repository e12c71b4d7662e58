# The verdicts, and the rules that take in every artifact. This file is included last.

from lesc.audit import provenance
from lesc.pipeline.figures import CATEGORIES

pipeline.complete_rules()
JUDGED = [
    *pipeline.tables_in("bounds", "simulations", "audit"),
    "extensions/same_cluster_optimum",
    "extensions/common_label",
    "extensions/three_elements",
    "extensions/best_blocks",
    "extensions/distortion_frontier",
    "extensions/block_schemes",
]
PAPER_SURVEYS = [f"studies/{name}/summary" for name in settings.paper_surveys.values()]


rule judge_claims:
    """The verdict on each claim of the paper, computed from the tables."""
    input:
        tables(*JUDGED, *PAPER_SURVEYS),
    output:
        report(
            "results/claims.csv",
            caption=str(ROOT / "workflow/report/claims.rst"),
            category="Verdicts",
            labels={"table": "claims"},
        ),
    params:
        job=Call("compute_table", "lesc.audit.claims.judging:table", dict(names=JUDGED)),
    shell:
        RUN


pipeline.complete_rules()


rule record_provenance:
    """Gather every job's own record of how it made its files."""
    input:
        pipeline.reads(*pipeline.artifacts(), *pipeline.records()),
    output:
        PROVENANCE,
    params:
        job=Call("record_provenance", parameters=dict(config=config, optional=pipeline.optional_records())),
    shell:
        RUN


rule write_report:
    """One offline page with the verdicts, the figures and their provenance."""
    input:
        pipeline.reads(
            PROVENANCE, *pipeline.artifacts(), *pipeline.shipped("docs/findings.md", "docs/proofs.md")
        ),
    output:
        REPORT,
    params:
        job=Call("write_report", parameters=dict(figures=pipeline.shown_figures(), sections=CATEGORIES)),
    shell:
        RUN


# Neither this nor `archive` has inputs, so Snakemake rebuilds nothing before it is checked.
rule verify:
    """Check the results against the provenance, the published numbers, and today's config and code."""
    params:
        job=Call("verify_results", recorded=False),
    shell:
        RUN_AND_SHOW


rule archive:
    """Pack the run as a Workflow Run RO-Crate, to deposit."""
    output:
        update(ARCHIVE),
    params:
        job=Call("write_archive", recorded=False),
    shell:
        RUN


rule publish_reference:
    """Make this run's numbers the published ones, in reference/."""
    input:
        PROVENANCE,
    params:
        job=Call("publish_reference", recorded=False),
    shell:
        RUN


pipeline.finish()
RECORDS_AT_START = provenance.dates_of_records(pipeline.plan)


onsuccess:
    provenance.refresh(pipeline.plan, RECORDS_AT_START)


onerror:
    provenance.refresh(pipeline.plan, RECORDS_AT_START)
