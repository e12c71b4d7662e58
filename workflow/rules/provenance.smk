# The rules that take in every artifact. This file is included last, when all are declared.

from lesc.audit import provenance


rule record_provenance:
    input:
        pipeline.artifacts(),
        pipeline.records(),
        inputs(),
    output:
        "results/provenance.json",
    log:
        "logs/record_provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.job("record_provenance", config=config),
    shell:
        command("record_provenance")


rule write_report:
    input:
        rules.record_provenance.output,
        pipeline.artifacts(),
        inputs(),
    output:
        "results/report.html",
    log:
        "logs/write_report.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.job("write_report", figures=pipeline.captioned_figures(), sections=CATEGORIES),
    shell:
        command("write_report")


# No inputs, so that Snakemake rebuilds nothing before it is checked.
rule verify:
    log:
        "logs/verify.log",
    localrule: True
    conda:
        ENVIRONMENT
    shell:
        '"$LESC_PYTHON" "$LESC_ROOT/scripts/verify_results.py" 2>&1 | tee {log:q}'


rule publish_reference:
    input:
        rules.record_provenance.output,
    log:
        "logs/publish_reference.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.job("publish_reference", default_config=pipeline.is_default(settings)),
    shell:
        command("publish_reference")


onsuccess:
    provenance.refresh(pipeline.records(), config)


onerror:
    provenance.refresh(pipeline.records(), config)
