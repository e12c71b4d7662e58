# Noisy answers, with decoders that the paper does not have.

extensions = settings.extensions
which = extensions.which_kind
FAIR_METHODS = ["and_bp", "block_model", "anchors"]
FAIR = [f"extensions/comparison_{method}" for method in FAIR_METHODS]
SAME_CLUSTER = [
    "extensions/comparison_block_model",
    "extensions/comparison_block_model_learnt",
    "extensions/comparison_algorithm1",
    "simulations/comparison_spectral",
]
# Each sweep of queries that are fixed in advance, with their kind. The last has both.
FIXED_DESIGNS = {
    "simulations/algorithm1": "same",
    "simulations/algorithm2": "and",
    "simulations/comparison_algorithm2": "and",
    **dict.fromkeys([*SAME_CLUSTER, "extensions/comparison_anchors"], "same"),
    "extensions/comparison_and_bp": "and",
    "extensions/and_bp": "and",
    "extensions/and_designs": "and",
    "extensions/which_kind_check": None,
}


rule noisy_floor:
    """The floor under the error of any noisy queries that are fixed in advance."""
    output:
        table_with_record("extensions/noisy_floor"),
    log:
        "logs/noisy_floor.log",
    localrule: True
    params:
        **compute(
            "noisy_queries.floors:table",
            cases=[
                dict(prior=comparison.prior, noise=comparison.levels),
                *(dict(prior=prior, noise=extensions.and_bp.noise) for prior in extensions.and_bp.priors),
            ],
            more_degrees=comparison.degrees,
        ),
    shell:
        RUN


rule above_floor:
    """Every simulated point, against that floor."""
    input:
        table_paths(*FIXED_DESIGNS),
    output:
        table_with_record("extensions/above_floor"),
    log:
        "logs/above_floor.log",
    localrule: True
    params:
        **compute("noisy_queries.floors:sweeps_against_it", kinds=FIXED_DESIGNS),
    shell:
        RUN


rule simulate_and_bp:
    """Belief propagation on AND answers at one noise level, beside density evolution."""
    output:
        shards("extensions/and_bp"),
    log:
        "logs/simulate_and_bp/{shard}.log",
    priority: LONG
    params:
        **sweep(
            "noisy_queries.and_bp_sweep:simulate",
            dict(q=extensions.and_bp.noise),
            seed=settings.seed,
            **extensions.and_bp.model_dump(exclude={"noise"}),
        ),
    shell:
        RUN


rule and_bp_gain:
    """The degree that belief propagation needs, against Algorithm 2's."""
    input:
        table_paths("extensions/and_bp"),
    output:
        table_with_record("extensions/and_bp_gain"),
    log:
        "logs/and_bp_gain.log",
    localrule: True
    params:
        **compute("noisy_queries.and_bp_gain:table", priors=extensions.and_bp.priors),
    shell:
        RUN


rule and_designs:
    """Belief propagation on the ring, on a random regular graph and on random pairs."""
    output:
        table_with_record("extensions/and_designs"),
    log:
        "logs/and_designs.log",
    params:
        **compute(
            "noisy_queries.and_designs:simulate", seed=settings.seed, **extensions.and_designs.model_dump()
        ),
    shell:
        RUN


rule simulate_comparison_and_bp:
    """Belief propagation on Algorithm 2's answers, at one noise level of Figure 9."""
    output:
        shards("extensions/comparison_and_bp"),
    log:
        "logs/simulate_comparison_and_bp/{shard}.log",
    params:
        **sweep("noisy_queries.and_bp_trials:on_ring", dict(q=comparison.levels), **compared()),
    shell:
        RUN


rule simulate_comparison_block_model:
    """The block model on spectral clustering's answers, at one noise level of Figure 9."""
    output:
        shards("extensions/comparison_block_model"),
    log:
        "logs/simulate_comparison_block_model/{shard}.log",
    priority: LONG
    params:
        **sweep(
            "noisy_queries.block_model_sweep:simulate", dict(q=comparison.levels), learnt=False, **compared()
        ),
    shell:
        RUN


rule simulate_comparison_block_model_learnt:
    """The same, with the prior and the noise learnt."""
    output:
        shards("extensions/comparison_block_model_learnt"),
    log:
        "logs/simulate_comparison_block_model_learnt/{shard}.log",
    priority: LONG
    params:
        **sweep(
            "noisy_queries.block_model_sweep:simulate",
            dict(q=comparison.shown_noise),
            learnt=True,
            **compared(extensions.block_model.learnt_trials),
        ),
    shell:
        RUN


rule simulate_comparison_algorithm1:
    """Algorithm 1 with Figure 9's numbers of queries, at one noise level."""
    output:
        shards("extensions/comparison_algorithm1"),
    log:
        "logs/simulate_comparison_algorithm1/{shard}.log",
    params:
        **sweep("noisy_queries.algorithm1_budget:simulate", dict(q=comparison.shown_noise), **compared()),
    shell:
        RUN


rule simulate_comparison_anchors:
    """Same-cluster queries on anchors, at one noise level of Figure 9."""
    output:
        shards("extensions/comparison_anchors"),
    log:
        "logs/simulate_comparison_anchors/{shard}.log",
    params:
        **sweep("noisy_queries.anchors_sweep:simulate", dict(q=comparison.levels), **compared()),
    shell:
        RUN


rule simulate_first_stage:
    """Algorithm 1 with its first stage summed over all the elements, at one k."""
    output:
        shards("extensions/first_stage"),
    log:
        "logs/simulate_first_stage/{shard}.log",
    params:
        **sweep(
            "noisy_queries.scaling:with_all_elements",
            dict(k=scaling.clusters),
            seed=settings.seed,
            n=extensions.first_stage.n,
            **scaling.model_dump(include={"q", "target_error", "trials"}),
        ),
    shell:
        RUN


rule first_stage_fit:
    """The power of k that those queries grow by."""
    input:
        table_paths("extensions/first_stage"),
    output:
        table_with_record("extensions/first_stage_fit"),
    log:
        "logs/first_stage_fit.log",
    localrule: True
    params:
        **compute("noisy_queries.scaling_fit:with_all_elements", fit_from=scaling.fit_from),
    shell:
        RUN


rule block_model_margins:
    """Where the block model beats Algorithm 1 and spectral clustering."""
    input:
        table_paths(*SAME_CLUSTER),
    output:
        table_with_record("extensions/block_model_margins"),
    log:
        "logs/block_model_margins.log",
    localrule: True
    params:
        **compute("noisy_queries.winners:block_model_against_paper"),
    shell:
        RUN


rule fair_queries_for_accuracy:
    """The queries at which the best decoder of each kind reaches the target accuracy."""
    input:
        table_paths(*FAIR),
    output:
        table_with_record("extensions/queries_for_accuracy"),
    log:
        "logs/fair_queries_for_accuracy.log",
    localrule: True
    params:
        **compute(
            "noisy_queries.queries_needed:table",
            methods=FAIR_METHODS,
            accuracy=comparison.accuracy,
        ),
    shell:
        RUN


rule fair_winners:
    """Where each kind of query wins."""
    input:
        table_paths(*FAIR),
    output:
        table_with_record("extensions/winners"),
    log:
        "logs/fair_winners.log",
    localrule: True
    params:
        **compute("noisy_queries.winners:and_against_same"),
    shell:
        RUN


rule fig_and_bp:
    """Belief propagation against Algorithm 2."""
    input:
        table_paths("extensions/and_bp", "extensions/and_bp_gain", "extensions/noisy_floor"),
    output:
        figure("extensions/and_bp", summary="extensions/and_bp_gain"),
    log:
        "logs/fig_and_bp.log",
    localrule: True
    params:
        **draw("noisy_queries.and_bp:draw"),
    shell:
        RUN


rule fig_and_designs:
    """What the design of AND queries is worth."""
    input:
        table_paths("extensions/and_designs"),
    output:
        figure("extensions/and_designs"),
    log:
        "logs/fig_and_designs.log",
    localrule: True
    params:
        **draw("noisy_queries.and_designs:draw"),
    shell:
        RUN


rule fig_block_model:
    """The block model against the paper's same-cluster decoders."""
    input:
        table_paths(*SAME_CLUSTER),
    output:
        figure("extensions/block_model", summary="extensions/block_model_margins"),
    log:
        "logs/fig_block_model.log",
    localrule: True
    params:
        **draw(
            "noisy_queries.comparison:error_against_queries",
            methods=["block_model", "block_model_learnt", "algorithm1", "spectral"],
            noise=comparison.shown_noise,
        ),
    shell:
        RUN


rule fig_fair_queries:
    """Figure 8, with the best decoders."""
    input:
        table_paths("extensions/queries_for_accuracy"),
    output:
        figure("extensions/fair_queries"),
    log:
        "logs/fig_fair_queries.log",
    localrule: True
    params:
        **draw("noisy_queries.comparison:queries_for_accuracy"),
    shell:
        RUN


rule fig_fair_error:
    """Figure 9, with the best decoders."""
    input:
        table_paths("extensions/noisy_floor", *FAIR),
    output:
        figure("extensions/fair_error", summary="extensions/winners"),
    log:
        "logs/fig_fair_error.log",
    localrule: True
    params:
        **draw(
            "noisy_queries.comparison:error_above_floors",
            methods=FAIR_METHODS,
            noise=comparison.shown_noise,
        ),
    shell:
        RUN


rule which_kind:
    """The questions that each kind needs for a target error, by density evolution."""
    output:
        table_with_record("extensions/which_kind"),
    log:
        "logs/which_kind.log",
    priority: LONG
    params:
        **compute(
            "noisy_queries.which_kind:table",
            priors=which.priors,
            noise=which.levels,
            target_error=which.target_error,
        ),
    shell:
        RUN


rule which_kind_by_degree:
    """Both kinds' errors at a few degrees, by density evolution."""
    output:
        table_with_record("extensions/which_kind_by_degree"),
    log:
        "logs/which_kind_by_degree.log",
    localrule: True
    params:
        **compute(
            "noisy_queries.which_kind:by_degree", cases=which.model_dump(include={"by_degree"})["by_degree"]
        ),
    shell:
        RUN


rule simulate_which_kind_check:
    """Points of that map, simulated for one prior."""
    input:
        table_paths("extensions/which_kind"),
    output:
        shards("extensions/which_kind_check"),
    log:
        "logs/simulate_which_kind_check/{shard}.log",
    priority: LONG
    params:
        **sharded(
            "noisy_queries.which_kind_check:simulate",
            {f"prior{number}": dict(prior=prior) for number, prior in enumerate(which.priors, 1)},
            seed=settings.seed,
            **which.model_dump(include={"n", "checked_noise", "trials"}),
        ),
    shell:
        RUN


rule fig_which_kind:
    """Which kind of question to ask."""
    input:
        table_paths("extensions/which_kind", "extensions/which_kind_check"),
    output:
        figure("extensions/which_kind"),
    log:
        "logs/fig_which_kind.log",
    localrule: True
    params:
        **draw("noisy_queries.which_kind:draw"),
    shell:
        RUN
