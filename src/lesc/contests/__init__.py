"""Contests: methods, yours and ours, on the same simulated or real answers."""
