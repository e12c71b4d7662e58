# The paper's simulations. sweeps.smk turns each Sweep into its two rules.

sweeps = settings.sweeps
comparison = settings.comparison
SPLIT = settings.execution.jobs_per_noise_level
COMPARED = dict(seed=settings.seed, n=comparison.n, prior=comparison.prior, trials=comparison.trials)
RATES_SIMULATED = dict(
    seed=settings.seed,
    n=approximate.n,
    p=approximate.p,
    max_rate=approximate.max_rate,
    rate_step=approximate.simulated_rate_step,
    trials=approximate.trials,
)

for name in ("algorithm1", "algorithm2"):
    pipeline.sweeps[name] = Sweep(
        f"simulations/{name}",
        f"experiments.{name}_sweep:simulate",
        "q",
        sweeps.noise,
        dict(seed=settings.seed, n=sweeps.n, prior=sweeps.prior, trials=sweeps.trials),
        sweeps.sizes,
        SPLIT,
    )

for name in ("algorithm2", "spectral"):
    pipeline.sweeps[f"comparison_{name}"] = Sweep(
        f"simulations/comparison_{name}",
        f"experiments.{name}_sweep:simulate",
        "q",
        comparison.levels,
        COMPARED,
        comparison.degrees,
        SPLIT,
    )


rule queries_for_accuracy:
    input:
        inputs("simulations/comparison_algorithm2", "simulations/comparison_spectral"),
    output:
        **pipeline.table("simulations/queries_for_accuracy"),
    log:
        "logs/queries_for_accuracy.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute(
            "experiments.queries_needed:table",
            methods=["algorithm2", "spectral"],
            accuracy=comparison.accuracy,
        ),
    shell:
        command("compute_table")


rule theorem8_scheme:
    input:
        inputs(),
    output:
        **pipeline.table("simulations/and_scheme"),
    log:
        "logs/theorem8_scheme.log",
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.and_scheme:simulate", **RATES_SIMULATED),
    shell:
        command("compute_table")


rule simulated_survey:
    input:
        inputs(),
    output:
        **pipeline.table("simulations/survey"),
    log:
        "logs/simulated_survey.log",
    conda:
        ENVIRONMENT
    params:
        job=pipeline.compute("experiments.survey:simulate", seed=settings.seed, **config["survey"]),
    shell:
        command("compute_table")
