# The bounds that the paper plots: one rule and one table each.

exact = settings.exact_recovery
approximate = settings.approximate_recovery


rule theorem3_ldpc:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/ldpc"),
    log:
        "logs/theorem3_ldpc.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.ldpc_bound:table", localities=exact.localities),
    shell:
        command("compute_table")


rule theorem4_gallager:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/gallager"),
    log:
        "logs/theorem4_gallager.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.converse_bounds:gallager", localities=exact.localities, p_step=exact.p_step
        ),
    shell:
        command("compute_table")


rule theorem5_any_query:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/any_query"),
    log:
        "logs/theorem5_any_query.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.converse_bounds:any_query", localities=exact.localities, p_step=exact.p_step
        ),
    shell:
        command("compute_table")


rule theorem6_distortion_floor:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/distortion_floor"),
    log:
        "logs/theorem6_distortion_floor.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.distortion_bounds:floor",
            p=approximate.p,
            locality=approximate.locality,
            max_rate=approximate.max_rate,
            rate_step=approximate.rate_step,
        ),
    shell:
        command("compute_table")


rule theorem7_conjecture1:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/same_cluster_distortion"),
    log:
        "logs/theorem7_conjecture1.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.distortion_bounds:same_cluster",
            p=approximate.p,
            max_rate=approximate.max_rate,
            rate_step=approximate.rate_step,
        ),
    shell:
        command("compute_table")


rule theorem8_and_distortion:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/and_distortion"),
    log:
        "logs/theorem8_and_distortion.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.and_distortion_bound:table",
            n=approximate.n,
            p=approximate.p,
            max_rate=approximate.max_rate,
            rate_step=approximate.rate_step,
        ),
    shell:
        command("compute_table")


rule theorem11_miller_burshtein:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/miller_burshtein"),
    log:
        "logs/theorem11_miller_burshtein.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.miller_burshtein_bound:table", localities=exact.compared_localities),
    shell:
        command("compute_table")


rule algorithm2_exact_error:
    input:
        inputs(),
    output:
        **pipeline.table("bounds/algorithm2_error"),
    log:
        "logs/algorithm2_exact_error.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.algorithm2_bound:table",
            by_degree=config["error_by_degree"],
            by_noise=config["error_by_noise"],
        ),
    shell:
        command("compute_table")
