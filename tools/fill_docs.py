"""Fill in the numbers and tables that the docs quote. `make docs` calls this."""

from pathlib import Path

import quoting

from lesc.support import atomic

root = Path(__file__).resolve().parents[1]
for page in quoting.pages(root):
    atomic.write_bytes(page, quoting.filled(root, page).encode())
