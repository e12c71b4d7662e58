"""Tables as R's `write.table` writes them: with spaces between quoted cells, and a header one cell short."""

import re

from lesc.files import layouts, splitting

SPACED = re.compile(rb'"[^"\n]*"( "[^"\n]*")*\n"[^"\n]*" [^\s,;|]')
QUOTED_OR_SPACE = re.compile(rb'("(?:[^"\\]|\\.)*")| ')


def with_tabs(content: bytes) -> bytes:
    if not SPACED.match(content):
        return content
    return QUOTED_OR_SPACE.sub(lambda cell: cell[1].replace(b'\\"', b'""') if cell[1] else b"\t", content)


def with_whole_header(content: bytes, delimiters: str, source: str) -> bytes:
    """Give the rows' names an empty heading, if every row has a cell more than the header."""
    top = splitting.top_of(content, 100_000)
    for delimiter in delimiters:
        lines = [
            line for line in splitting.sample(top, delimiter, layouts.ROWS_SAMPLED, source) if any(line.cells)
        ]
        while len(lines) > 2 and len(lines[0].cells) < min(3, len(lines[-1].cells) - 1):  # A title.
            del lines[0]
        header, *body = [line.cells for line in lines] or [[]]
        width = len(header) - (header[-1:] == [""])
        is_short = {len(row) for row in body} == {len(header) + 1} and any(row[width] for row in body)
        # Rows' names differ, and no space follows them as it does a comma within a name.
        has_names = len({row[0] for row in body}) == len(body) and not re.search(rb'\n[^\n,;\t"]*, ', top)
        if is_short and has_names and (width > 1 or re.match(rb'"[^"\n]*"\n"\d+"', top)):
            *above, rest = content.split(b"\n", lines[0].first)
            return b"\n".join([*above, delimiter.encode() + rest])
    return content
