"""Splink's clerical labels, in which each record names the table that it is from."""

from lesc.crowd.reading.platforms.export import Export, has
from lesc.files.wanted import Cells
from lesc.files.wording import folded

SOURCES = ("source_dataset_l", "source_dataset_r")

EXPORT = Export(roles=dict(left="unique_id_l", right="unique_id_r", answer="clerical_match_score"))


def source_headings(header: Cells, left: str) -> dict[str, str]:
    """Return the headings of the two items' tables, if the header has them. `left` is the left item's."""
    if not has(header, *SOURCES):
        return {}
    sides = ("right", "left") if folded(left).endswith("_r") else ("left", "right")
    return {f"source of {side}": name for side, name in zip(sides, SOURCES, strict=True)}
