"""The sizes beyond which input is refused. docs/files.md states them."""

BYTES = 2_000_000_000
ROWS = 30_000_000
ITEMS = 10_000_000
CLUSTERS = 100
ANSWERS_TIMES_CLUSTERS = 200_000_000  # A message takes 16 bytes for each, and a decoder may hold three sets.
CELL_CHARACTERS = 10_000
TRUE_LABELS = 10_000
ROWS_ABOVE_HEADER = 100
WORKBOOK_ROWS = 1_048_575  # The format's own.
WORKBOOK_BYTES = 1_000_000_000  # Unpacked.
WORKBOOK_CELLS = 100_000_000
PLANNED_DEGREE = 20_000
