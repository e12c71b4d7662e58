"""Toloka's assignments. A control task has a known answer, and a training task has a hint too."""

import re

from lesc.crowd.reading.platforms.export import Export, Mark
from lesc.files.wanted import Cells

STATUS = Mark("ASSIGNMENT:status", "rejected rows", ("rejected",), ("approved", "accepted", "submitted"))


def _marks(header: Cells) -> list[Mark]:
    is_toloka = any(re.match(r"\s*(INPUT|OUTPUT|ASSIGNMENT)[\W_]", cell, re.I) for cell in header)
    pattern = r"\s*GOLDEN[\W_]" if is_toloka else r"\s*GOLDEN:"
    golden = (cell.strip() for cell in header if re.match(pattern, cell, re.I))
    return [STATUS, *(Mark(name, "control-task rows", None, is_outside_study=True) for name in golden)]


EXPORT = Export(worker="ASSIGNMENT:worker_id", marks=_marks)
