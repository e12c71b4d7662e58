# Snakemake loads this profile by itself.
rerun-incomplete: true
# The jobs' own records decide what is stale, so Snakemake's metadata need not be read.
rerun-triggers: [mtime]
show-failed-logs: true
# The default scheduler solves an integer program at every step, which takes longer than many of our jobs.
scheduler: greedy
