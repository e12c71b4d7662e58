# Decoders that the paper does not have, on the same queries.

extensions = settings.extensions
LEARNT = COMPARED | dict(learnt=True, trials=extensions.block_model.learnt_trials)
FAIR = ["extensions/comparison_and_bp", "extensions/comparison_block_model"]
BLOCK_MODELS = ["extensions/comparison_block_model", "extensions/comparison_block_model_learnt"]
SAME_CLUSTER = [*BLOCK_MODELS, "extensions/comparison_algorithm1", "simulations/comparison_spectral"]

for name, function, levels, parameters in [
    ("and_bp", "and_bp_trials:on_ring", comparison.levels, COMPARED),
    ("block_model", "block_model_sweep:simulate", comparison.levels, COMPARED | dict(learnt=False)),
    ("block_model_learnt", "block_model_sweep:simulate", comparison.shown_noise, LEARNT),
    ("algorithm1", "algorithm1_budget:simulate", comparison.shown_noise, COMPARED),
]:
    pipeline.sweeps[f"comparison_{name}"] = Sweep(
        f"extensions/comparison_{name}",
        f"experiments.{function}",
        "q",
        levels,
        parameters,
        comparison.degrees,
        SPLIT,
    )

pipeline.sweeps.update(
    and_bp=Sweep(
        "extensions/and_bp",
        "experiments.and_bp_sweep:simulate",
        "q",
        extensions.and_bp.noise,
        dict(seed=settings.seed, **extensions.and_bp.model_dump(exclude={"noise"})),
    ),
    syndrome_bp=Sweep(
        "extensions/syndrome_bp",
        "experiments.syndrome_thresholds:simulate",
        "locality",
        exact.localities,
        dict(seed=settings.seed, **extensions.syndrome_bp.model_dump()),
    ),
)

pipeline.figures.update(
    fig_and_bp=Figure(
        "extensions/and_bp",
        "extensions",
        "plots.and_bp:draw",
        ["extensions/and_bp", "extensions/and_bp_gain"],
        summary="extensions/and_bp_gain",
    ),
    fig_and_designs=Figure(
        "extensions/and_designs", "extensions", "plots.and_designs:draw", ["extensions/and_designs"]
    ),
    fig_block_model=Figure(
        "extensions/block_model",
        "extensions",
        "plots.comparison:error_against_queries",
        SAME_CLUSTER,
        dict(
            methods=["block_model", "block_model_learnt", "algorithm1", "spectral"],
            noise=comparison.shown_noise,
        ),
        summary="extensions/block_model_margins",
    ),
    fig_syndrome_bp=Figure(
        "extensions/syndrome_bp",
        "extensions",
        "plots.syndrome_thresholds:draw",
        ["extensions/syndrome_bp", "bounds/ldpc", "bounds/gallager", "bounds/any_query"],
    ),
    fig_fair_queries=Figure(
        "extensions/fair_queries",
        "extensions",
        "plots.comparison:queries_for_accuracy",
        ["extensions/queries_for_accuracy"],
    ),
    fig_fair_error=Figure(
        "extensions/fair_error",
        "extensions",
        "plots.comparison:error_against_queries",
        FAIR,
        dict(methods=["and_bp", "block_model"], noise=comparison.shown_noise),
        summary="extensions/winners",
    ),
    fig_optimal_and=Figure(
        "extensions/optimal_and",
        "extensions",
        "plots.optimal_and:draw",
        ["extensions/optimal_and", "bounds/same_cluster_distortion"],
    ),
)


rule and_bp_gain:
    input:
        inputs("extensions/and_bp"),
    output:
        **pipeline.table("extensions/and_bp_gain"),
    log:
        "logs/and_bp_gain.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.and_bp_gain:table", priors=extensions.and_bp.priors),
    shell:
        command("compute_table")


rule and_designs:
    input:
        inputs(),
    output:
        **pipeline.table("extensions/and_designs"),
    log:
        "logs/and_designs.log",
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.and_designs:simulate", seed=settings.seed, **extensions.and_designs.model_dump()
        ),
    shell:
        command("compute_table")


rule block_model_margins:
    input:
        inputs(*SAME_CLUSTER),
    output:
        **pipeline.table("extensions/block_model_margins"),
    log:
        "logs/block_model_margins.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.contests:block_model_against_paper"),
    shell:
        command("compute_table")


rule fair_queries_for_accuracy:
    input:
        inputs(*FAIR),
    output:
        **pipeline.table("extensions/queries_for_accuracy"),
    log:
        "logs/fair_queries_for_accuracy.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.queries_needed:table",
            methods=["and_bp", "block_model"],
            accuracy=comparison.accuracy,
        ),
    shell:
        command("compute_table")


rule fair_winners:
    input:
        inputs(*FAIR),
    output:
        **pipeline.table("extensions/winners"),
    log:
        "logs/fair_winners.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.contests:and_against_same"),
    shell:
        command("compute_table")


rule optimal_and:
    input:
        inputs(),
    output:
        **pipeline.table("extensions/optimal_and"),
    log:
        "logs/optimal_and.log",
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.optimal_and:simulate", **RATES_SIMULATED),
    shell:
        command("compute_table")
