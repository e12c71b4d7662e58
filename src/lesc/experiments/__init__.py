"""Parameters and a seed to a tidy table."""
