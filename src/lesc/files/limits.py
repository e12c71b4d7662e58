"""The sizes beyond which a file is refused. docs/files.md states them."""

BYTES = 2_000_000_000
ROWS = 30_000_000
CELL_CHARACTERS = 10_000
ROWS_ABOVE_HEADER = 100
WORKBOOK_ROWS = 1_048_575  # The format's own.
WORKBOOK_BYTES = 1_000_000_000  # Unpacked.
WORKBOOK_CELLS = 100_000_000
