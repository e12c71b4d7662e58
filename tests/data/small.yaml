# The whole workflow in miniature.
exact_recovery: {locality: 6, compared_localities: [5], p_step: 1e-2}
approximate_recovery: {n: 200, trials: 5, rate_step: 0.1, simulated_rate_step: 0.25}
error_by_degree: {max_degree: 10}
error_by_noise: {noise_step: 0.1}
survey: {trials: 5}
sweeps: {n: 40, prior: [0.5, 0.3, 0.2], trials: 5, noise: [0.1], sizes: [4, 20]}
comparison: {n: 40, trials: 5, noise: [0.1], shown_noise: [0.1], degrees: [4, 20]}
audit:
  group_scheme: {sizes: [100, 10000], trials: 5}
  same_cluster_scheme: {n: 100, trials: 5}
  scaling: {clusters: [2], trials: 5}
  peeling: {most_queries: 3}
  crowded_designs: {most_queries: 4}
  lemma4: {n: 10}
  side_claims: {xor_elements: 4}
  noise_limit: {clusters: [2, 3]}
  algorithm2_remarks: {sizes: [40, 160], trials: 5}
extensions:
  xor_designs: {priors: [0.05], n: 2000, trials: 4}
  first_stage: {n: 200}
  rounds: {n: 60, cases: [{query: and, prior: [0.5, 0.5], q: 0.1, first_share: 0.5, degrees: [4, 6]}], trials: 2}
  which_kind: {priors: [[0.6, 0.4]], noise: [0.1, 0.2], checked_noise: [0.1], n: 100, trials: 3, by_degree: [{prior: [0.5, 0.5], q: 0.3, degrees: [8]}]}
  open_problems: {priors: [0.15, 0.5], rate_step: 0.1, all_graphs_up_to: 4, all_designs_up_to: 3, exhaustive_up_to: 4, annealed_up_to: 5, n: 100, trials: 5}
  and_bp: {n: 100, priors: [[0.6, 0.4]], noise: [0.1], degrees: [4], trials: 3}
  and_designs: {n: 100, degrees: [2, 4], trials: 3}
  block_model: {learnt_trials: 3}
  syndrome_bp: {n: 200, trials: 4}
