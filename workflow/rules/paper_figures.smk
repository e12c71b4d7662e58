# Figures 1 to 10. figures.smk turns each into a rule, from fig01 to fig10.

by_noise = settings.error_by_noise

pipeline.figures.update(
    fig01=Figure(
        "fig01_exact_recovery",
        "paper",
        "plots.exact_recovery:draw",
        ["bounds/ldpc", "bounds/gallager", "bounds/any_query"],
        dict(locality=exact.locality),
    ),
    fig02=Figure(
        "fig02_approximate_recovery",
        "paper",
        "plots.approximate_recovery:draw",
        [
            "bounds/distortion_floor",
            "bounds/same_cluster_distortion",
            "bounds/and_distortion",
            "simulations/and_scheme",
        ],
    ),
    fig03=Figure(
        "fig03_error_vs_degree",
        "paper",
        "plots.algorithm2_error:by_degree",
        ["bounds/algorithm2_error"],
        config["error_by_degree"],
    ),
    fig04=Figure(
        "fig04_error_vs_noise",
        "paper",
        "plots.algorithm2_error:by_noise",
        ["bounds/algorithm2_error"],
        dict(p=by_noise.p, degree=by_noise.degree),
    ),
    fig05=Figure("fig05_survey", "paper", "plots.survey:draw", ["simulations/survey"]),
    fig06=Figure(
        "fig06_algorithm1",
        "paper",
        "plots.sweeps:draw",
        ["simulations/algorithm1"],
        dict(title="Algorithm 1 (same-cluster queries)"),
    ),
    fig07=Figure(
        "fig07_algorithm2",
        "paper",
        "plots.sweeps:draw",
        ["simulations/algorithm2"],
        dict(title="Algorithm 2 (AND queries)"),
    ),
    fig08=Figure(
        "fig08_queries_for_accuracy",
        "paper",
        "plots.comparison:queries_for_accuracy",
        ["simulations/queries_for_accuracy"],
    ),
    fig09=Figure(
        "fig09_spectral_vs_and",
        "paper",
        "plots.comparison:error_against_queries",
        ["simulations/comparison_algorithm2", "simulations/comparison_spectral"],
        dict(methods=["algorithm2", "spectral"], noise=comparison.shown_noise),
    ),
    fig10=Figure(
        "fig10_ldpc_comparison",
        "paper",
        "plots.ldpc_comparison:draw",
        ["bounds/ldpc", "bounds/miller_burshtein"],
        dict(localities=exact.compared_localities),
    ),
)
