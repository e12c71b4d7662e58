"""Exact recovery from noiseless answers: Theorems 1 to 5 and 11."""
