# The verdicts, and the rules that take in every artifact. This file is included last.

from lesc.audit import departures, theorems
from lesc.audit.gallery import CATEGORIES

JUDGED = [
    *pipeline.tables_in("bounds", "simulations", "audit"),
    "extensions/same_cluster_optimum",
    "extensions/common_label",
    "extensions/three_elements",
    "extensions/best_blocks",
    "extensions/distortion_frontier",
    "extensions/block_schemes",
    "extensions/local_floor",
    "extensions/any_query_floor",
    "extensions/syndrome_bp",
    "extensions/xor_designs",
    "extensions/group_constant",
    "extensions/first_stage_fit",
    "extensions/comparison_anchors",
    "extensions/comparison_and_bp",
    "extensions/rare_labels",
    "extensions/gallager_ratios",
    "extensions/best_bound_ratios",
    "extensions/xor_floor",
    "extensions/noisy_floor",
    "extensions/above_floor",
    "extensions/and_bp",
    "extensions/and_bp_gain",
]
PUBLISHED = departures.key_columns(ROOT, JUDGED)
PAPER_SURVEYS = [f"studies/{name}/summary" for name in settings.paper_surveys.values()]
if "and" in settings.paper_surveys:
    PAPER_SURVEYS.append(f"studies/{settings.paper_surveys['and']}/survey")


rule judge_claims:
    """The verdict on each claim of the paper, computed from the tables."""
    input:
        table_paths(*JUDGED),
        pipeline.shipped(*(f"reference/{name}.csv" for name in PUBLISHED)),
        table_paths(*PAPER_SURVEYS),
    output:
        report(
            "results/claims.csv",
            caption=str(ROOT / "workflow/report/claims.rst"),
            category="Verdicts",
            labels={"table": "claims"},
        ),
        "results/records/claims.json",
    log:
        "logs/judge_claims.log",
    localrule: True
    params:
        **script(
            "compute_table",
            "lesc.audit.claims.judging:table",
            dict(
                names=JUDGED,
                published=PUBLISHED,
                departures=lambda wildcards: departures.of_tables(
                    pipeline.directives.build_of_makers, JUDGED
                ),
            ),
        ),
    shell:
        RUN


rule record_provenance:
    """Gather every job's own record of how it made its files."""
    input:
        pipeline.artifacts(),
        pipeline.records(),
    output:
        recorded(PROVENANCE),
    log:
        "logs/record_provenance.log",
    localrule: True
    params:
        **describe("record_provenance", config=config, optional=pipeline.optional_records),
    shell:
        RUN_ON_BUILD


rule write_report:
    """One offline page with the verdicts, the figures and their provenance."""
    input:
        PROVENANCE,
        pipeline.artifacts(),
        pipeline.shipped("docs/findings.md", "docs/proofs.md"),
    output:
        recorded(REPORT),
    log:
        "logs/write_report.log",
    localrule: True
    params:
        **describe(
            "write_report",
            figures=gallery.for_report,
            sections=CATEGORIES,
            with_studies=pipeline.build.archive_studies,
            quoted=lambda wildcards: theorems.quoted_digests(pipeline.directives.build_of_makers),
        ),
    shell:
        RUN_ON_BUILD


# Neither these two nor `archive` has inputs, so Snakemake rebuilds nothing before it is checked.
rule verify:
    """Check what is built against the provenance, the published numbers, and today's config and code."""
    log:
        "logs/verify.log",
    localrule: True
    params:
        **describe("verify_results", recorded=False),
    shell:
        RUN_AND_SHOW


rule verify_all:
    """The same, and fail unless everything is built."""
    log:
        "logs/verify_all.log",
    localrule: True
    params:
        **describe("verify_all_results", recorded=False),
    shell:
        RUN_AND_SHOW


rule archive:
    """Pack the run as a Workflow Run RO-Crate, to deposit."""
    output:
        update(ARCHIVE),
    log:
        "logs/archive.log",
    localrule: True
    params:
        **describe("write_archive", recorded=False),
    shell:
        RUN_ON_BUILD


rule publish_reference:
    """Make this run's numbers the published ones, in reference/."""
    input:
        PROVENANCE,
        REPORT,
    log:
        "logs/publish_reference.log",
    localrule: True
    params:
        **describe("publish_reference", recorded=False),
    shell:
        RUN_AND_SHOW
