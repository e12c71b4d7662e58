# Exact recovery from noiseless answers: Theorems 1 to 5 and 11.

exact = settings.exact_recovery
side = settings.audit.side_claims


rule theorems1_2_group_scheme:
    """Theorems 1 and 2: the group scheme's queries, and its exact and simulated failure."""
    output:
        table_with_record("audit/group_scheme"),
    log:
        "logs/theorems1_2_group_scheme.log",
    params:
        **compute(
            "exact_recovery.group_scheme:simulate",
            seed=settings.seed,
            **settings.audit.group_scheme.model_dump(),
        ),
    shell:
        RUN


rule prior_sample:
    """The sample that estimates the prior."""
    output:
        table_with_record("audit/prior_sample"),
    log:
        "logs/prior_sample.log",
    localrule: True
    params:
        **compute(
            "exact_recovery.side_claims:prior_sample",
            priors=side.priors,
            tolerance=side.prior_tolerance,
            sizes=side.sample_sizes,
        ),
    shell:
        RUN


rule more_labels:
    """The noiseless schemes, with more than two labels."""
    output:
        table_with_record("audit/more_labels"),
    log:
        "logs/more_labels.log",
    localrule: True
    params:
        **compute("exact_recovery.side_claims:more_labels", priors=side.more_labels),
    shell:
        RUN


rule exact_clustering:
    """What anchors achieve with three or more labels, without noise."""
    output:
        table_with_record("audit/exact_clustering"),
    log:
        "logs/exact_clustering.log",
    localrule: True
    params:
        **compute("exact_recovery.more_labels:table", seed=settings.seed),
    shell:
        RUN


rule lemma1:
    """Lemma 1, evaluated as printed."""
    output:
        table_with_record("audit/lemma1"),
    log:
        "logs/lemma1.log",
    localrule: True
    params:
        **compute("exact_recovery.counterexamples:lemma1", **settings.audit.lemma1.model_dump()),
    shell:
        RUN


rule theorem3_ldpc:
    """Theorem 3: the largest p that each ensemble admits."""
    output:
        table_with_record("bounds/ldpc"),
    log:
        "logs/theorem3_ldpc.log",
    priority: PAPER
    localrule: True
    params:
        **compute("exact_recovery.ldpc_bound:table", localities=exact.localities),
    shell:
        RUN


rule theorem3_error_rate:
    """Theorem 3's error probability, against a floor under every decoder's."""
    output:
        table_with_record("audit/theorem3_error_rate"),
    log:
        "logs/theorem3_error_rate.log",
    localrule: True
    params:
        **compute(
            "exact_recovery.counterexamples:theorem3_error_rate",
            **settings.audit.theorem3_error_rate.model_dump(),
        ),
    shell:
        RUN


rule theorem3_step:
    """The step of Theorem 3's proof that gives β, and the thresholds without β."""
    output:
        table_with_record("audit/theorem3_step"),
    log:
        "logs/theorem3_step.log",
    localrule: True
    params:
        **compute("exact_recovery.counterexamples:theorem3_step", locality=exact.locality),
    shell:
        RUN


rule near_rivals:
    """The step that justifies Theorem 3's β, against exact counts."""
    input:
        table_paths("bounds/ldpc"),
    output:
        table_with_record("audit/near_rivals"),
    log:
        "logs/near_rivals.log",
    localrule: True
    params:
        **compute("exact_recovery.near_rivals:table"),
    shell:
        RUN


rule lemma4:
    """Lemma 4's bounds, against exact counts."""
    output:
        table_with_record("audit/lemma4"),
    log:
        "logs/lemma4.log",
    localrule: True
    params:
        **compute("exact_recovery.counterexamples:lemma4", **settings.audit.lemma4.model_dump()),
    shell:
        RUN


rule locality_gap:
    """The gap between Theorems 3 and 4, as Δ grows."""
    output:
        table_with_record("audit/locality_gap"),
    log:
        "logs/locality_gap.log",
    localrule: True
    params:
        **compute("exact_recovery.ldpc_bound:gap_by_locality", **settings.audit.locality_gap.model_dump()),
    shell:
        RUN


rule theorem4_gallager:
    """Theorem 4: the XOR queries that exact recovery needs."""
    output:
        table_with_record("bounds/gallager"),
    log:
        "logs/theorem4_gallager.log",
    priority: PAPER
    localrule: True
    params:
        **compute("exact_recovery.converse_bounds:gallager", localities=exact.localities, p_step=exact.p_step),
    shell:
        RUN


rule theorem4_exhaustive:
    """Theorem 4's bound on the answers' entropy, against every small XOR design."""
    output:
        table_with_record("audit/theorem4"),
    log:
        "logs/theorem4_exhaustive.log",
    localrule: True
    params:
        **compute("exact_recovery.side_claims:theorem4", n=side.xor_elements, priors=side.priors),
    shell:
        RUN


rule theorem5_any_query:
    """Theorem 5: the queries of any kind that exact recovery needs."""
    output:
        table_with_record("bounds/any_query"),
    log:
        "logs/theorem5_any_query.log",
    priority: PAPER
    localrule: True
    params:
        **compute(
            "exact_recovery.converse_bounds:any_query", localities=exact.localities, p_step=exact.p_step
        ),
    shell:
        RUN


rule peeling:
    """The proof of that floor, carried out on every small design."""
    output:
        table_with_record("audit/peeling"),
    log:
        "logs/peeling.log",
    localrule: True
    params:
        **compute("exact_recovery.peeling:table", **settings.audit.peeling.model_dump()),
    shell:
        RUN


rule crowded_designs:
    """A sharper count for Δ ≥ 4, against the fullest small designs."""
    output:
        table_with_record("audit/crowded_designs"),
    log:
        "logs/crowded_designs.log",
    localrule: True
    params:
        **compute("exact_recovery.crowded_designs:table", **settings.audit.crowded_designs.model_dump()),
    shell:
        RUN


rule theorem5_all_rho:
    """Theorem 5 as printed, at every ρ."""
    output:
        table_with_record("audit/theorem5_all_rho"),
    log:
        "logs/theorem5_all_rho.log",
    localrule: True
    params:
        **compute(
            "exact_recovery.counterexamples:theorem5_over_all_rho",
            **settings.audit.theorem5_all_rho.model_dump(),
        ),
    shell:
        RUN


rule theorem11_miller_burshtein:
    """Theorem 11: the largest p that each ensemble admits."""
    output:
        table_with_record("bounds/miller_burshtein"),
    log:
        "logs/theorem11_miller_burshtein.log",
    priority: PAPER
    localrule: True
    params:
        **compute("exact_recovery.miller_burshtein_bound:table", localities=exact.compared_localities),
    shell:
        RUN


rule theorem11_printed:
    """Theorem 11 as printed, against Theorem 4."""
    output:
        table_with_record("audit/theorem11_printed"),
    log:
        "logs/theorem11_printed.log",
    localrule: True
    params:
        **compute("exact_recovery.printed_theorem11:table"),
    shell:
        RUN


rule fig01:
    """Figure 1: the queries for exact recovery, against p."""
    input:
        table_paths("bounds/ldpc", "bounds/gallager", "bounds/any_query"),
    output:
        figure("fig01_exact_recovery", "paper"),
    log:
        "logs/fig01.log",
    priority: PAPER
    localrule: True
    params:
        **draw("exact_recovery.rates:draw", locality=exact.locality),
    shell:
        RUN


rule fig10:
    """Figure 10: Theorem 3 against Miller and Burshtein's Theorem 11."""
    input:
        table_paths("bounds/ldpc", "bounds/miller_burshtein"),
    output:
        figure("fig10_ldpc_comparison", "paper"),
    log:
        "logs/fig10.log",
    priority: PAPER
    localrule: True
    params:
        **draw("exact_recovery.ldpc_comparison:draw", localities=exact.compared_localities),
    shell:
        RUN
