# Noisy answers: Algorithms 1 and 2, Theorems 9 and 10, and the paper's experiments.

sweeps = settings.sweeps
comparison = settings.comparison
scaling = settings.audit.scaling
COMPARISON = ["simulations/comparison_algorithm2", "simulations/comparison_spectral"]


rule algorithm2_exact_error:
    """Algorithm 2's exact error, at the points of Figures 3 and 4."""
    output:
        table_with_record("bounds/algorithm2_error"),
    log:
        "logs/algorithm2_exact_error.log",
    priority: PAPER
    localrule: True
    params:
        **compute(
            "noisy_queries.algorithm2_bound:table",
            by_degree=settings.error_by_degree.model_dump(),
            by_noise=settings.error_by_noise.model_dump(),
        ),
    shell:
        RUN


rule simulated_survey:
    """The paper's movie survey, simulated."""
    output:
        table_with_record("simulations/survey"),
    log:
        "logs/simulated_survey.log",
    priority: PAPER
    params:
        **compute("noisy_queries.survey:simulate", seed=settings.seed, **settings.survey.model_dump()),
    shell:
        RUN


rule simulate_algorithm1:
    """Algorithm 1, at one noise level of Figure 6."""
    output:
        shards("simulations/algorithm1"),
    log:
        "logs/simulate_algorithm1/{shard}.log",
    priority: PAPER
    params:
        **sweep("noisy_queries.algorithm1_sweep:simulate", dict(q=sweeps.noise), **swept()),
    shell:
        RUN


rule simulate_algorithm2:
    """Algorithm 2, at one noise level of Figure 7."""
    output:
        shards("simulations/algorithm2"),
    log:
        "logs/simulate_algorithm2/{shard}.log",
    priority: PAPER
    params:
        **sweep("noisy_queries.algorithm2_sweep:simulate", dict(q=sweeps.noise), **swept()),
    shell:
        RUN


rule simulate_comparison_algorithm2:
    """Algorithm 2, at one noise level of Figures 8 and 9."""
    output:
        shards("simulations/comparison_algorithm2"),
    log:
        "logs/simulate_comparison_algorithm2/{shard}.log",
    priority: PAPER
    params:
        **sweep("noisy_queries.algorithm2_sweep:simulate", dict(q=comparison.levels), **compared()),
    shell:
        RUN


rule simulate_comparison_spectral:
    """Spectral clustering, at one noise level of Figures 8 and 9."""
    output:
        shards("simulations/comparison_spectral"),
    log:
        "logs/simulate_comparison_spectral/{shard}.log",
    priority: PAPER + LONG
    params:
        **sweep("noisy_queries.spectral_sweep:simulate", dict(q=comparison.levels), **compared()),
    shell:
        RUN


rule queries_for_accuracy:
    """The queries at which each of those two reaches the target accuracy."""
    input:
        table_paths(*COMPARISON),
    output:
        table_with_record("simulations/queries_for_accuracy"),
    log:
        "logs/queries_for_accuracy.log",
    priority: PAPER
    localrule: True
    params:
        **compute(
            "noisy_queries.queries_needed:table",
            methods=["algorithm2", "spectral"],
            accuracy=comparison.accuracy,
        ),
    shell:
        RUN


rule simulate_theorems9_10:
    """Theorems 9 and 10: the queries that each algorithm needs, at one k."""
    output:
        shards("audit/scaling"),
    log:
        "logs/simulate_theorems9_10/{shard}.log",
    params:
        **sweep(
            "noisy_queries.scaling:simulate",
            dict(k=scaling.clusters),
            seed=settings.seed,
            **scaling.model_dump(exclude={"clusters", "fit_from"}),
        ),
    shell:
        RUN


rule theorems9_10_fit:
    """Theorems 9 and 10: the power of k that those queries grow by."""
    input:
        table_paths("audit/scaling"),
    output:
        table_with_record("audit/scaling_fit"),
    log:
        "logs/theorems9_10_fit.log",
    localrule: True
    params:
        **compute("noisy_queries.scaling_fit:table", fit_from=scaling.fit_from),
    shell:
        RUN


rule query_laws:
    """Lemma 2 and Theorems 9 and 10, as q, δ and the rarest share go to their limits."""
    output:
        table_with_record("audit/query_laws"),
    log:
        "logs/query_laws.log",
    localrule: True
    params:
        **compute("noisy_queries.laws:table", **settings.audit.query_laws.model_dump()),
    shell:
        RUN


rule lemma3:
    """Lemma 3's bound, against exact tails."""
    output:
        table_with_record("audit/lemma3"),
    log:
        "logs/lemma3.log",
    localrule: True
    params:
        **compute("noisy_queries.laws:lemma3", **settings.audit.lemma3.model_dump()),
    shell:
        RUN


rule noise_limit:
    """Algorithm 2 as q nears 1 − 1/k."""
    output:
        table_with_record("audit/noise_limit"),
    log:
        "logs/noise_limit.log",
    localrule: True
    params:
        **compute("noisy_queries.laws:noise_limit", **settings.audit.noise_limit.model_dump()),
    shell:
        RUN


rule same_cluster_noise_limit:
    """Algorithm 1 as q nears ½."""
    output:
        table_with_record("audit/same_cluster_noise_limit"),
    log:
        "logs/same_cluster_noise_limit.log",
    localrule: True
    params:
        **compute("noisy_queries.laws:same_cluster_noise_limit", **settings.audit.noise_limit.model_dump()),
    shell:
        RUN


rule theorem10_concentration:
    """The spread of Algorithm 2's error, as n grows."""
    output:
        table_with_record("audit/concentration"),
    log:
        "logs/theorem10_concentration.log",
    params:
        **compute(
            "noisy_queries.algorithm2_remarks:concentration",
            seed=settings.seed,
            **settings.audit.algorithm2_remarks.model_dump(),
        ),
    shell:
        RUN


rule remark2_chosen_labels:
    """Remark 2: Algorithm 2 on labels that an adversary chooses."""
    output:
        table_with_record("audit/chosen_labels"),
    log:
        "logs/remark2_chosen_labels.log",
    params:
        **compute(
            "noisy_queries.algorithm2_remarks:chosen_labels",
            seed=settings.seed,
            **settings.audit.algorithm2_remarks.model_dump(),
        ),
    shell:
        RUN


rule fig03:
    """Figure 3: Algorithm 2's exact error against d."""
    input:
        table_paths("bounds/algorithm2_error"),
    output:
        figure("fig03_error_vs_degree", "paper"),
    log:
        "logs/fig03.log",
    priority: PAPER
    localrule: True
    params:
        **draw("noisy_queries.algorithm2_error:by_degree", **settings.error_by_degree.model_dump()),
    shell:
        RUN


rule fig04:
    """Figure 4: Algorithm 2's exact error against q."""
    input:
        table_paths("bounds/algorithm2_error"),
    output:
        figure("fig04_error_vs_noise", "paper"),
    log:
        "logs/fig04.log",
    priority: PAPER
    localrule: True
    params:
        **draw(
            "noisy_queries.algorithm2_error:by_noise",
            p=settings.error_by_noise.p,
            degree=settings.error_by_noise.degree,
        ),
    shell:
        RUN


# Should the paper's own answers appear, crowds.smk draws it from them.
if "and" not in settings.paper_surveys:

    rule fig05:
        """Figure 5: the movie survey, simulated."""
        input:
            table_paths("simulations/survey"),
        output:
            figure("fig05_survey", "paper"),
        log:
            "logs/fig05.log",
        priority: PAPER
        localrule: True
        params:
            **draw("noisy_queries.survey:draw"),
        shell:
            RUN


rule fig06:
    """Figure 6: Algorithm 1, simulated."""
    input:
        table_paths("simulations/algorithm1"),
    output:
        figure("fig06_algorithm1", "paper"),
    log:
        "logs/fig06.log",
    priority: PAPER
    localrule: True
    params:
        **draw("noisy_queries.sweeps:draw", title="Algorithm 1 (same-cluster queries)"),
    shell:
        RUN


rule fig07:
    """Figure 7: Algorithm 2, simulated."""
    input:
        table_paths("simulations/algorithm2"),
    output:
        figure("fig07_algorithm2", "paper"),
    log:
        "logs/fig07.log",
    priority: PAPER
    localrule: True
    params:
        **draw("noisy_queries.sweeps:draw", title="Algorithm 2 (AND queries)"),
    shell:
        RUN


rule fig08:
    """Figure 8: the queries for a target accuracy."""
    input:
        table_paths("simulations/queries_for_accuracy"),
    output:
        figure("fig08_queries_for_accuracy", "paper"),
    log:
        "logs/fig08.log",
    priority: PAPER
    localrule: True
    params:
        **draw("noisy_queries.comparison:queries_for_accuracy"),
    shell:
        RUN


rule fig09:
    """Figure 9: spectral clustering against Algorithm 2."""
    input:
        table_paths(*COMPARISON),
    output:
        figure("fig09_spectral_vs_and", "paper"),
    log:
        "logs/fig09.log",
    priority: PAPER
    localrule: True
    params:
        **draw(
            "noisy_queries.comparison:error_against_queries",
            methods=["algorithm2", "spectral"],
            noise=comparison.shown_noise,
        ),
    shell:
        RUN


rule fig_scaling:
    """Theorems 9 and 10, drawn."""
    input:
        table_paths("audit/scaling_fit", "extensions/first_stage_fit"),
    output:
        figure("extensions/scaling", "audit"),
    log:
        "logs/fig_scaling.log",
    localrule: True
    params:
        **draw("noisy_queries.scaling:draw"),
    shell:
        RUN
