# For a Slurm cluster with a shared file system; docs/running.md has the commands.
# Figures, bounds, merges and the report are local rules: they take seconds, and run where Snakemake does.
executor: slurm
jobs: 200
local-cores: 2
latency-wait: 60
keep-going: true
# Every job uses one core. Times are in minutes, and leave room for configs/large.yaml on a slower processor.
default-resources:
  mem_mb: 1000
  runtime: 60
  # slurm_account: yours
  # slurm_partition: yours
set-resources:
  simulate_algorithm1: {mem_mb: 1000, runtime: 30}
  simulate_algorithm2: {mem_mb: 1000, runtime: 30}
  simulate_comparison_algorithm1: {mem_mb: 1000, runtime: 30}
  simulate_comparison_algorithm2: {mem_mb: 1000, runtime: 30}
  simulate_comparison_spectral: {mem_mb: 1000, runtime: 60}
  simulate_comparison_and_bp: {mem_mb: 1000, runtime: 120}
  simulate_comparison_block_model: {mem_mb: 1000, runtime: 300}
  simulate_comparison_block_model_learnt: {mem_mb: 1000, runtime: 300}
  simulate_comparison_anchors: {mem_mb: 1000, runtime: 60}
  simulate_first_stage: {mem_mb: 2000, runtime: 60}
  simulate_theorems9_10: {mem_mb: 3000, runtime: 240}
  simulate_and_bp: {mem_mb: 2000, runtime: 240}
  simulate_syndrome_bp: {mem_mb: 1000, runtime: 120}
  simulate_xor_designs: {mem_mb: 2000, runtime: 60}
  simulate_rare_labels: {mem_mb: 1000, runtime: 60}
  and_designs: {mem_mb: 1000, runtime: 60}
  optimal_and: {mem_mb: 1000, runtime: 60}
  simulated_survey: {mem_mb: 1000, runtime: 15}
  theorem7_scheme: {mem_mb: 1000, runtime: 30}
  theorem8_scheme: {mem_mb: 1000, runtime: 30}
  theorems1_2_group_scheme: {mem_mb: 1000, runtime: 60}
  simulate_rounds: {mem_mb: 2000, runtime: 120}
  which_kind: {mem_mb: 1000, runtime: 30}
  simulate_which_kind_check: {mem_mb: 2000, runtime: 120}
  best_blocks: {mem_mb: 1000, runtime: 60}
