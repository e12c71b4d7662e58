# What the paper leaves open about noiseless queries. docs/proofs.md has the arguments.

problems = settings.extensions.open_problems


rule conjecture1_exhaustive:
    """Conjecture 1 and the same-cluster optimum, against every small graph."""
    output:
        table_with_record("audit/conjecture1"),
    log:
        "logs/conjecture1_exhaustive.log",
    localrule: True
    params:
        **compute(
            "approximate_recovery.small_designs:same_cluster",
            priors=problems.priors,
            largest=problems.all_graphs_up_to,
        ),
    shell:
        RUN


rule conjecture1_adaptive:
    """Conjecture 1, against the best adaptive strategy."""
    output:
        table_with_record("audit/conjecture1_adaptive"),
    log:
        "logs/conjecture1_adaptive.log",
    localrule: True
    params:
        **compute(
            "approximate_recovery.small_designs:adaptive_same_cluster",
            priors=problems.priors,
            n=problems.adaptive_elements,
        ),
    shell:
        RUN


rule same_cluster_optimum:
    """The least distortion of any same-cluster queries."""
    output:
        table_with_record("extensions/same_cluster_optimum"),
    log:
        "logs/same_cluster_optimum.log",
    localrule: True
    params:
        **compute(
            "approximate_recovery.open_problems:same_cluster",
            priors=problems.priors,
            rate_step=problems.rate_step,
        ),
    shell:
        RUN


rule pair_functions_exhaustive:
    """The line p(1 − m/n), against every small design of yes-or-no queries about pairs."""
    output:
        table_with_record("audit/pair_functions"),
    log:
        "logs/pair_functions_exhaustive.log",
    localrule: True
    params:
        **compute(
            "approximate_recovery.small_designs:any_function",
            priors=problems.priors,
            largest=problems.all_designs_up_to,
        ),
    shell:
        RUN


rule local_floor:
    """Our floor under the distortion of any queries about Δ elements, beside Theorem 6."""
    output:
        table_with_record("extensions/local_floor"),
    log:
        "logs/local_floor.log",
    localrule: True
    params:
        **compute(
            "approximate_recovery.distortion_bounds:local_floor",
            localities=sorted({2, 3, 10, approximate.locality}),
            priors=sorted({*problems.priors, approximate.p}),
            rate_step=problems.rate_step,
        ),
    shell:
        RUN


rule local_designs_exhaustive:
    """Our floors, against every small design of queries about two or three elements."""
    output:
        table_with_record("audit/local_designs"),
    log:
        "logs/local_designs_exhaustive.log",
    localrule: True
    params:
        **compute("approximate_recovery.small_designs:any_local_function", priors=problems.priors),
    shell:
        RUN


rule common_label:
    """AND queries about the common label, against the same-cluster optimum."""
    output:
        table_with_record("extensions/common_label"),
    log:
        "logs/common_label.log",
    localrule: True
    params:
        **compute("approximate_recovery.open_problems:common_label", p_step=problems.p_step),
    shell:
        RUN


rule three_elements:
    """The best single query about three elements."""
    output:
        table_with_record("extensions/three_elements"),
    log:
        "logs/three_elements.log",
    localrule: True
    params:
        **compute("approximate_recovery.open_problems:three_elements", priors=problems.priors),
    shell:
        RUN


rule best_blocks:
    """The best queries about pairs on a block of each size."""
    output:
        table_with_record("extensions/best_blocks"),
    log:
        "logs/best_blocks.log",
    params:
        **compute(
            "approximate_recovery.best_pairs:search",
            **problems.model_dump(
                include={"priors", "exhaustive_up_to", "annealed_up_to", "annealing_steps"}
            ),
        ),
    shell:
        RUN


rule distortion_frontier:
    """Every floor and scheme, time-shared, at each p and rate."""
    input:
        table_paths("extensions/best_blocks", "extensions/three_elements"),
    output:
        table_with_record("extensions/distortion_frontier"),
    log:
        "logs/distortion_frontier.log",
    localrule: True
    params:
        **compute("approximate_recovery.best_pairs:frontier", rate_step=problems.rate_step),
    shell:
        RUN


rule block_schemes:
    """Those schemes, simulated."""
    input:
        table_paths("extensions/best_blocks", "extensions/three_elements"),
    output:
        table_with_record("extensions/block_schemes"),
    log:
        "logs/block_schemes.log",
    params:
        **compute(
            "approximate_recovery.block_schemes:simulate",
            seed=settings.seed,
            n=problems.n,
            trials=problems.trials,
        ),
    shell:
        RUN


rule fig_figure2_completed:
    """Figure 2, with every floor and scheme, and the gap that is left."""
    input:
        table_paths("extensions/distortion_frontier", "extensions/local_floor", "extensions/block_schemes"),
    output:
        figure("extensions/figure2_completed", downloads=["extensions/best_blocks"]),
    log:
        "logs/fig_figure2_completed.log",
    localrule: True
    params:
        **draw("approximate_recovery.frontier:draw", priors=problems.panels),
    shell:
        RUN
