"""Tools that know nothing of the paper."""
