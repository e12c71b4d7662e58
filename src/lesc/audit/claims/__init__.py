"""The claims of the paper, each with a check that computes its verdict from result tables."""
