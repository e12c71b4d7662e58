"""What is compared with the published reference, table by table."""

from typing import NamedTuple


class Layout(NamedTuple):
    keys: str  # The columns that say what a row is about.
    exact: str = ""  # Compared within a numerical tolerance.
    simulated: str = ""  # Compared within sampling error, by its ci_low and ci_high.
    slack: float = 0  # For a simulated value that is read off a grid: the grid's own relative step.

    @property
    def columns(self) -> list[str]:
        sampled = [self.simulated, "ci_low", "ci_high", "trials"] if self.simulated else []
        return [*self.keys.split(), *self.exact.split(), *sampled]


SWEEP = Layout("n prior q size", "queries", "error")
NEEDED = Layout("method n prior q accuracy fewest_tried most_tried", "", "queries", slack=0.2)

LAYOUTS = {
    "bounds/ldpc": Layout("locality c reading", "rate p_max"),
    "bounds/miller_burshtein": Layout("locality c reading", "rate p_max p_max_empty_range"),
    "bounds/gallager": Layout("locality p", "rate"),
    "bounds/any_query": Layout("locality p", "rate entropy coverage"),
    "bounds/distortion_floor": Layout("locality p rate reading", "distortion rate_distortion"),
    "bounds/same_cluster_distortion": Layout("p rate", "achievable conjectured"),
    "bounds/and_distortion": Layout("n m p", "rate distortion scheme_distortion"),
    "bounds/algorithm2_error": Layout("p q d", "error"),
    "simulations/algorithm1": SWEEP,
    "simulations/algorithm2": SWEEP._replace(exact="queries theory"),
    "simulations/comparison_algorithm2": SWEEP,
    "simulations/comparison_spectral": SWEEP,
    "simulations/queries_for_accuracy": NEEDED,
    "simulations/and_scheme": Layout("n m p", "theory", "error"),
    "simulations/survey": Layout(
        "n p q threshold degree", "theory algorithm2_threshold algorithm2_cutoff algorithm2_error", "error"
    ),
    "audit/group_scheme": Layout(
        "theorem n p groups", "queries exact least_of_any_scheme theorem1_bound", "error"
    ),
    "audit/same_cluster_scheme": Layout("n m p", "theory", "error"),
    "audit/scaling": Layout(
        "algorithm imbalance k q target_error", "exact_error", "queries_per_element", 0.12
    ),
    "audit/scaling_fit": Layout("algorithm imbalance k q target_error", "", "queries_per_element", 0.12),
    "audit/lemma1": Layout("n p", "probability bound_bits bound_nats"),
    "audit/theorem3_error_rate": Layout("locality c n", "p error_floor printed_bound"),
    "audit/theorem5_all_rho": Layout("locality p rho", "argument rate"),
    "extensions/and_bp": Layout("n prior q size parameters", "theory algorithm2", "error"),
    "extensions/and_bp_gain": Layout(
        "prior q target_error", "bp_degree algorithm2_degree algorithm2_any_degree"
    ),
    "extensions/and_designs": Layout("design n prior q size", "theory", "error"),
    "extensions/comparison_and_bp": SWEEP,
    "extensions/comparison_block_model": SWEEP._replace(exact="queries detectable_from"),
    "extensions/comparison_block_model_learnt": SWEEP,
    "extensions/comparison_algorithm1": SWEEP,
    "extensions/queries_for_accuracy": NEEDED,
    "extensions/syndrome_bp": Layout("locality c n", "theory", "threshold", 0.01),
    "extensions/optimal_and": Layout("design n m p", "least_of_any_design", "error"),
}
