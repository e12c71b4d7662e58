"""What connects the library to Snakemake: job descriptions, code hashes and the job runner."""
