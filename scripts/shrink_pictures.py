"""Copy figures into docs/pictures/, small enough to keep in git. `make pictures` calls this."""

import sys
from pathlib import Path

from PIL import Image

from lesc.support import atomic

for source in map(Path, sys.argv[1:]):
    picture = Image.open(source).convert("RGB")
    picture.thumbnail((1100, 520), Image.Resampling.LANCZOS)
    with atomic.replacing(Path("docs/pictures") / source.name) as draft:
        picture.quantize(128).save(draft, format="png", optimize=True)
