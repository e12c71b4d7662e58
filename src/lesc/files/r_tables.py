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
        header, *rows = (
            line.cells for line in splitting.sample(top, delimiter, layouts.ROWS_SAMPLED, source)
        )
        body = list(filter(any, rows))
        is_short = {len(row) for row in body} == {len(header) + 1} and any(row[-1].strip() for row in body)
        # Rows' names differ, and no space follows them as it does a comma within a name.
        has_names = len({row[0] for row in body}) == len(body) and not re.search(rb'\n[^\n,;\t"]*, ', top)
        # A single cell is likelier a title.
        if is_short and has_names and (len(header) > 1 or re.match(rb'"[^"\n]*"\n"\d+"', top)):
            return delimiter.encode() + content
    return content
