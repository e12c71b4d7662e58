"""Approximate recovery from noiseless answers: Theorems 6 to 8 and Conjecture 1."""
