# Snakemake loads this profile by itself.
rerun-incomplete: true
show-failed-logs: true
# The default scheduler solves an integer program at every step, which takes longer than many of our jobs.
scheduler: greedy
