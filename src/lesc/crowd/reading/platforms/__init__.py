"""The platforms whose exports are known. Each module says how to know one, and which of its rows count."""

from lesc.crowd.reading.platforms import (
    crowdflower,
    kardsort,
    label_studio,
    mechanical_turk,
    optimal_sort,
    qualtrics,
    splink,
    toloka,
)
from lesc.crowd.reading.platforms.export import Mark, has, spelt
from lesc.files.wanted import Cells
from lesc.files.wording import folded

EXPORTS = [
    module.EXPORT
    for module in (
        mechanical_turk,
        toloka,
        crowdflower,
        splink,
        label_studio,
        kardsort,
        optimal_sort,
        qualtrics,
    )
]


def marks(header: Cells) -> dict[str, Mark]:
    """Return the marks that this header has, by their folded headings."""
    found: dict[str, Mark] = {}
    for export in EXPORTS:
        for mark in export.marks(header):
            heading = spelt(header, mark.heading)
            if has(header, heading):
                found.setdefault(folded(heading), mark._replace(heading=heading))
    return found
