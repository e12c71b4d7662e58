"""The sizes beyond which a crowd's answers are refused. docs/files.md states them."""

ITEMS = 10_000_000
CLUSTERS = 100
ANSWERS_TIMES_CLUSTERS = 200_000_000  # A message takes 16 bytes for each, and a decoder may hold three sets.
TRUE_LABELS = 10_000
PLANNED_DEGREE = 20_000
