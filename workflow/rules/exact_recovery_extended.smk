# Exact recovery, with designs and bounds that the paper does not have.


rule group_constant:
    """The constant between Theorems 1 and 2."""
    output:
        table_with_record("extensions/group_constant"),
    log:
        "logs/group_constant.log",
    localrule: True
    params:
        **compute(
            "exact_recovery.group_scheme:constant",
            p=settings.audit.group_scheme.p,
            **settings.extensions.group_constant.model_dump(),
        ),
    shell:
        RUN


rule simulate_syndrome_bp:
    """Theorem 3's scheme at one Δ, decoded by belief propagation."""
    output:
        shards("extensions/syndrome_bp"),
    log:
        "logs/simulate_syndrome_bp/{shard}.log",
    params:
        **sweep(
            "exact_recovery.syndrome_thresholds:simulate",
            dict(locality=exact.localities),
            seed=settings.seed,
            **settings.extensions.syndrome_bp.model_dump(),
        ),
    shell:
        RUN


rule simulate_xor_designs:
    """Irregular XOR designs at one Δ, decoded by belief propagation."""
    output:
        shards("extensions/xor_designs"),
    log:
        "logs/simulate_xor_designs/{shard}.log",
    priority: LONG
    params:
        **sweep(
            "exact_recovery.xor_designs:simulate",
            dict(locality=exact.localities),
            seed=settings.seed,
            **settings.extensions.xor_designs.model_dump(),
        ),
    shell:
        RUN


rule simulate_rare_labels:
    """XOR designs at one Δ, and at a p so small that 2n/Δ queries should do."""
    output:
        shards("extensions/rare_labels"),
    log:
        "logs/simulate_rare_labels/{shard}.log",
    params:
        **sweep(
            "exact_recovery.xor_designs:simulate",
            dict(locality=settings.extensions.rare_labels.localities),
            priors=settings.extensions.rare_labels.priors,
            seed=settings.seed,
            **settings.extensions.xor_designs.model_dump(exclude={"priors"}),
        ),
    shell:
        RUN


rule gallager_ratios:
    """Each scheme's queries, over Gallager's bound."""
    input:
        table_paths("bounds/ldpc", "extensions/syndrome_bp", "extensions/xor_designs"),
    output:
        table_with_record("extensions/gallager_ratios"),
    log:
        "logs/gallager_ratios.log",
    localrule: True
    params:
        **compute("exact_recovery.gallager_ratios:table"),
    shell:
        RUN


rule best_bound_ratios:
    """The irregular designs' queries, over the best bound known."""
    input:
        table_paths("extensions/xor_designs"),
    output:
        table_with_record("extensions/best_bound_ratios"),
    log:
        "logs/best_bound_ratios.log",
    localrule: True
    params:
        **compute("exact_recovery.gallager_ratios:over_best_bound"),
    shell:
        RUN


rule any_query_floor:
    """Our floor under the queries of any kind that exact recovery needs."""
    output:
        table_with_record("extensions/any_query_floor"),
    log:
        "logs/any_query_floor.log",
    localrule: True
    params:
        **compute(
            "exact_recovery.converse_bounds:any_query_floor",
            localities=exact.localities,
            p_step=exact.p_step,
        ),
    shell:
        RUN


rule xor_floor:
    """The largest floor that we know for XOR queries."""
    output:
        table_with_record("extensions/xor_floor"),
    log:
        "logs/xor_floor.log",
    localrule: True
    params:
        **compute(
            "exact_recovery.converse_bounds:xor_floor", localities=exact.localities, p_step=exact.p_step
        ),
    shell:
        RUN


rule fig_ldpc_readings:
    """Figure 10, in the other readings of its two theorems."""
    input:
        table_paths("bounds/ldpc", "bounds/miller_burshtein"),
    output:
        figure("extensions/ldpc_readings", "audit"),
    log:
        "logs/fig_ldpc_readings.log",
    localrule: True
    params:
        **draw("exact_recovery.ldpc_comparison:other_readings", localities=exact.compared_localities),
    shell:
        RUN


rule fig_group_scheme:
    """Theorems 1 and 2, drawn."""
    input:
        table_paths("audit/group_scheme", "extensions/group_constant"),
    output:
        figure("extensions/group_scheme", "audit"),
    log:
        "logs/fig_group_scheme.log",
    localrule: True
    params:
        **draw("exact_recovery.group_scheme:draw", epsilon=settings.audit.group_scheme.epsilon),
    shell:
        RUN


rule fig_figure1_completed:
    """Figure 1, with designs that can be decoded near the bound."""
    input:
        table_paths(
            "extensions/gallager_ratios",
            "extensions/xor_designs",
            "bounds/gallager",
            "bounds/any_query",
            "extensions/any_query_floor",
            "extensions/xor_floor",
        ),
    output:
        figure("extensions/figure1_completed", summary="extensions/best_bound_ratios"),
    log:
        "logs/fig_figure1_completed.log",
    localrule: True
    params:
        **draw("exact_recovery.xor_designs:draw"),
    shell:
        RUN


rule fig_syndrome_bp:
    """Figure 1, with what a real decoder reaches."""
    input:
        table_paths("extensions/syndrome_bp", "bounds/ldpc", "bounds/gallager", "bounds/any_query"),
    output:
        figure("extensions/syndrome_bp"),
    log:
        "logs/fig_syndrome_bp.log",
    localrule: True
    params:
        **draw("exact_recovery.syndrome_thresholds:draw"),
    shell:
        RUN
