"""Noisy answers: Algorithms 1 and 2, Theorems 9 and 10, and the paper's experiments."""
