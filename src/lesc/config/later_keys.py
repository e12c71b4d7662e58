"""The keys that the first release's config.yaml lacks, for a user who keeps theirs in a checkout."""

from typing import Any

DEFAULTS: dict[str, Any] = {
    "audit": {
        "lemma3": {
            "priors": [[0.5, 0.5], [0.8, 0.1, 0.1], [0.2, 0.2, 0.2, 0.2, 0.2]],
            "sizes": [10, 30, 100, 300, 1000],
        },
        "peeling": {"localities": [2, 3], "most_queries": 4, "rounds": [2, 4]},
        "crowded_designs": {"localities": [4, 5], "most_queries": 7, "radii": [1, 2, 3]},
        "lemma4": {"n": 30, "locality": 10, "c": [3, 4]},
        "locality_gap": {"localities": [10, 20, 40]},
        "query_laws": {"q": 0.1, "target_error": 0.001, "doublings": 5},
        "noise_limit": {"clusters": [2, 3, 5, 10], "target_error": 0.05},
        "algorithm2_remarks": {"sizes": [200, 800, 3200], "q": 0.105, "degree": 10, "trials": 200},
        "side_claims": {
            "priors": [0.1, 0.3],
            "xor_elements": 6,
            "path_lengths": [4, 8, 12, 16],
            "prior_tolerance": 0.05,
            "sample_sizes": [10**3, 10**6, 10**9, 10**12],
            "more_labels": [[0.7, 0.3], [0.5, 0.3, 0.2], [0.8, 0.1, 0.1], [0.4, 0.3, 0.2, 0.1]],
        },
    },
    "extensions": {
        "group_constant": {"failures": [0.5, 0.01], "log10_sizes": [3, 6, 12, 24, 48, 96]},
        "xor_designs": {"priors": [0.005, 0.02, 0.05, 0.1, 0.2, 0.3, 0.45], "n": 50000, "trials": 32},
        "rare_labels": {"localities": [3, 4, 10], "priors": [0.001]},
        "replay": {"degrees": [4, 6, 10, 20, 40], "trials": 12},
        "first_stage": {"n": 10000},
        "which_kind": {
            "priors": [
                [0.5, 0.5],
                [0.3333333, 0.3333333, 0.3333334],
                [0.2, 0.2, 0.2, 0.2, 0.2],
                [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1],
                [0.8, 0.2],
                [0.2, 0.8],
            ],
            "noise": [0.02, 0.05, 0.105, 0.15, 0.234, 0.3, 0.4],
            "target_error": 0.05,
            "checked_noise": [0.105, 0.234],
            "n": 2000,
            "trials": 12,
            "by_degree": [
                {"prior": [0.5, 0.5], "q": 0.3, "degrees": [8, 16]},
                {"prior": [0.2, 0.2, 0.2, 0.2, 0.2], "q": 0.105, "degrees": [16, 27]},
            ],
        },
        "open_problems": {
            "priors": [0.05, 0.1, 0.2, 0.3, 0.5],
            "shown_priors": [0.1, 0.5],
            "rate_step": 0.01,
            "p_step": 0.005,
            "all_graphs_up_to": 6,
            "all_designs_up_to": 4,
            "adaptive_elements": 10,
            "exhaustive_up_to": 7,
            "annealed_up_to": 11,
            "annealing_steps": 1000,
            "n": 3000,
            "trials": 100,
        },
        "rounds": {
            "n": 2000,
            "cases": [
                {
                    "query": "and",
                    "prior": [0.5, 0.5],
                    "q": 0.105,
                    "first_share": 0.5,
                    "degrees": [4, 6, 8, 10, 14],
                },
                {
                    "query": "same",
                    "prior": [0.25, 0.25, 0.25, 0.25],
                    "q": 0.15,
                    "first_share": 0.7,
                    "degrees": [14, 18, 24],
                },
            ],
            "rounds": [1, 2, 3],
            "trials": 4,
        },
    },
    "public_crowds": {"source": "https://raw.githubusercontent.com"},
    "methods": {},
    "contests": {},
    "figures": {"formats": [], "style": None, "titles": True, "width": None},
    "archive": {"studies": False},
}
