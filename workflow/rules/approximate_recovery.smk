# Approximate recovery from noiseless answers: Theorems 6 to 8 and Conjecture 1.

approximate = settings.approximate_recovery


rule theorem6_distortion_floor:
    """Theorem 6: a floor under the distortion of any queries."""
    output:
        table_with_record("bounds/distortion_floor"),
    log:
        "logs/theorem6_distortion_floor.log",
    priority: PAPER
    localrule: True
    params:
        **compute("approximate_recovery.distortion_bounds:floor", locality=approximate.locality, **rates()),
    shell:
        RUN


rule theorem6_step:
    """A step of Theorem 6's proof, on a path of same-cluster queries."""
    output:
        table_with_record("audit/theorem6_step"),
    log:
        "logs/theorem6_step.log",
    localrule: True
    params:
        **compute(
            "approximate_recovery.small_designs:theorem6_step",
            lengths=settings.audit.side_claims.path_lengths,
        ),
    shell:
        RUN


rule theorem7_conjecture1:
    """Theorem 7 and Conjecture 1: the distortion of same-cluster queries."""
    output:
        table_with_record("bounds/same_cluster_distortion"),
    log:
        "logs/theorem7_conjecture1.log",
    priority: PAPER
    localrule: True
    params:
        **compute("approximate_recovery.distortion_bounds:same_cluster", **rates()),
    shell:
        RUN


rule theorem7_scheme:
    """Theorem 7's scheme, simulated."""
    output:
        table_with_record("audit/same_cluster_scheme"),
    log:
        "logs/theorem7_scheme.log",
    params:
        **compute(
            "approximate_recovery.same_cluster_scheme:simulate",
            seed=settings.seed,
            **settings.audit.same_cluster_scheme.model_dump(),
        ),
    shell:
        RUN


rule theorem7_worst_labels:
    """Theorem 7's scheme, when every label is 1."""
    output:
        table_with_record("audit/worst_labels"),
    log:
        "logs/theorem7_worst_labels.log",
    localrule: True
    params:
        **compute(
            "approximate_recovery.same_cluster_scheme:on_all_ones",
            **settings.audit.same_cluster_scheme.model_dump(include={"n", "priors"}),
        ),
    shell:
        RUN


rule theorem8_and_distortion:
    """Theorem 8: the distortion of random AND queries."""
    output:
        table_with_record("bounds/and_distortion"),
    log:
        "logs/theorem8_and_distortion.log",
    priority: PAPER
    localrule: True
    params:
        **compute("approximate_recovery.and_distortion_bound:table", n=approximate.n, **rates()),
    shell:
        RUN


rule theorem8_scheme:
    """Theorem 8's scheme, simulated."""
    output:
        table_with_record("simulations/and_scheme"),
    log:
        "logs/theorem8_scheme.log",
    priority: PAPER
    params:
        **compute("approximate_recovery.and_scheme:simulate", **simulated_rates()),
    shell:
        RUN


rule optimal_and:
    """Noiseless AND queries on three designs, decoded optimally."""
    output:
        table_with_record("extensions/optimal_and"),
    log:
        "logs/optimal_and.log",
    params:
        **compute("approximate_recovery.optimal_and:simulate", **simulated_rates()),
    shell:
        RUN


rule fig02:
    """Figure 2: distortion against the number of queries."""
    input:
        table_paths(
            "bounds/distortion_floor",
            "bounds/same_cluster_distortion",
            "bounds/and_distortion",
            "simulations/and_scheme",
        ),
    output:
        figure("fig02_approximate_recovery", "paper"),
    log:
        "logs/fig02.log",
    priority: PAPER
    localrule: True
    params:
        **draw("approximate_recovery.distortion:draw"),
    shell:
        RUN


rule fig_same_cluster_scheme:
    """Theorem 7, drawn."""
    input:
        table_paths("audit/same_cluster_scheme"),
    output:
        figure("extensions/same_cluster_scheme", "audit"),
    log:
        "logs/fig_same_cluster_scheme.log",
    localrule: True
    params:
        **draw("approximate_recovery.same_cluster_scheme:draw"),
    shell:
        RUN


rule fig_optimal_and:
    """Figure 2, with optimal decoding."""
    input:
        table_paths("extensions/optimal_and", "bounds/same_cluster_distortion"),
    output:
        figure("extensions/optimal_and"),
    log:
        "logs/fig_optimal_and.log",
    localrule: True
    params:
        **draw("approximate_recovery.optimal_and:draw"),
    shell:
        RUN
