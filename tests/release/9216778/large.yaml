# For a cluster: 10,000 trials a point, on ten times the elements. docs/running.md gives its cost.
approximate_recovery: {n: 10000, trials: 10000}
survey: {trials: 10000}
sweeps: {n: 2000, trials: 10000}
comparison: {n: 2000, trials: 10000}
audit:
  group_scheme: {trials: 10000}
  same_cluster_scheme: {n: 10000, trials: 10000}
  scaling: {trials: 1000}
extensions:
  and_bp: {n: 100000, trials: 100}
  and_designs: {n: 100000, trials: 200}
  block_model: {learnt_trials: 1000}
  syndrome_bp: {n: 100000, trials: 320}
execution:
  jobs_per_noise_level: 16
