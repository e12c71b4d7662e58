# Snakemake loads this profile by itself.
# The jobs' own records decide what is stale, so Snakemake's metadata need not be read.
rerun-triggers: [mtime]
ignore-incomplete: true
# For the modes that do not heed the line above, such as --report.
rerun-incomplete: true
show-failed-logs: true
# The default scheduler solves an integer program at every step, which takes longer than many of our jobs.
scheduler: greedy
