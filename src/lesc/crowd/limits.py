"""The sizes beyond which a crowd's answers are refused."""

ITEMS = 10_000_000
CLUSTERS = 100  # For AND answers, and in a prior.
ANSWERS_TIMES_CLUSTERS = 200_000_000  # A message takes 16 bytes for each, and a decoder may hold three sets.
ITEMS_TIMES_CLUSTERS = 100_000_000  # For methods other than the default.
SPECTRAL_ITEMS = 5000  # With more than CLUSTERS clusters.
SORT_ITEMS = 1000
PLANNED_DEGREE = 20_000
