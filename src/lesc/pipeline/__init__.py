"""What joins the library to Snakemake: the words of the rule files, the jobs, and what is stale."""
