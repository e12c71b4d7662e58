# The results that the paper does not plot, and the verdicts on its claims.

scaling = settings.audit.scaling

pipeline.sweeps["theorems9_10"] = Sweep(
    "audit/scaling",
    "experiments.scaling:simulate",
    "k",
    scaling.clusters,
    dict(seed=settings.seed, **scaling.model_dump(exclude={"clusters", "fit_from"})),
)

pipeline.figures.update(
    fig_group_scheme=Figure(
        "extensions/group_scheme", "audit", "plots.group_scheme:draw", ["audit/group_scheme"]
    ),
    fig_same_cluster_scheme=Figure(
        "extensions/same_cluster_scheme",
        "audit",
        "plots.same_cluster_scheme:draw",
        ["audit/same_cluster_scheme"],
    ),
    fig_scaling=Figure("extensions/scaling", "audit", "plots.scaling:draw", ["audit/scaling_fit"]),
)

JUDGED = [
    *pipeline.tables_in("bounds"),
    "simulations/and_scheme",
    "simulations/survey",
    "simulations/algorithm1",
    "simulations/algorithm2",
    "simulations/comparison_algorithm2",
    "simulations/comparison_spectral",
    "audit/group_scheme",
    "audit/same_cluster_scheme",
    "audit/scaling_fit",
    "audit/lemma1",
    "audit/theorem3_error_rate",
    "audit/theorem5_all_rho",
]


rule theorems1_2_group_scheme:
    input:
        inputs(),
    output:
        **pipeline.table("audit/group_scheme"),
    log:
        "logs/theorems1_2_group_scheme.log",
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.group_scheme:simulate", seed=settings.seed, **config["audit"]["group_scheme"]
        ),
    shell:
        command("compute_table")


rule theorem7_scheme:
    input:
        inputs(),
    output:
        **pipeline.table("audit/same_cluster_scheme"),
    log:
        "logs/theorem7_scheme.log",
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.same_cluster_scheme:simulate",
            seed=settings.seed,
            **config["audit"]["same_cluster_scheme"],
        ),
    shell:
        command("compute_table")


rule theorems9_10_fit:
    input:
        inputs("audit/scaling"),
    output:
        **pipeline.table("audit/scaling_fit"),
    log:
        "logs/theorems9_10_fit.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.scaling_fit:table", fit_from=scaling.fit_from),
    shell:
        command("compute_table")


rule lemma1:
    input:
        inputs(),
    output:
        **pipeline.table("audit/lemma1"),
    log:
        "logs/lemma1.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.counterexamples:lemma1", **config["audit"]["lemma1"]),
    shell:
        command("compute_table")


rule theorem3_error_rate:
    input:
        inputs(),
    output:
        **pipeline.table("audit/theorem3_error_rate"),
    log:
        "logs/theorem3_error_rate.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.counterexamples:theorem3_error_rate", **config["audit"]["theorem3_error_rate"]
        ),
    shell:
        command("compute_table")


rule theorem5_all_rho:
    input:
        inputs(),
    output:
        **pipeline.table("audit/theorem5_all_rho"),
    log:
        "logs/theorem5_all_rho.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.counterexamples:theorem5_over_all_rho", **config["audit"]["theorem5_all_rho"]
        ),
    shell:
        command("compute_table")


rule judge_claims:
    input:
        inputs(*JUDGED, *PAPER_SURVEYS),
    output:
        table=report(
            pipeline.table("claims")["table"],
            caption=str(ROOT / "workflow/report/claims.rst"),
            category="Verdicts",
            labels={"table": "claims"},
        ),
        record="results/records/claims.json",
    log:
        "logs/judge_claims.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("audit.claims.judging:table", names=JUDGED),
    shell:
        command("compute_table")
