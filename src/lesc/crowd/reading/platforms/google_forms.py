"""Google Forms' responses, in which a grid question has a column "Question [card]" for each card."""

import re

from lesc.crowd.reading.platforms.export import GridQuestion, has
from lesc.files.wanted import Cells


def is_export(header: Cells) -> bool:
    return has(header, "Timestamp")


def grid_question(header: Cells) -> GridQuestion:
    split = (re.fullmatch(r"(.*?) ?\[(.+)\]", cell, re.S) for cell in header)
    return GridQuestion("Google Forms", [parts and (parts[1], parts[2]) for parts in split], 0)
