"""Tables as R's `write.table` writes them.

It escapes a quote with a backslash, puts spaces between quoted cells, and leaves the header one cell short.
"""

import re

from lesc.files import layouts, splitting

# A header of several quoted names; or of one, above rows that have names.
SPACED = re.compile(rb'"[^"\n]*"(( "[^"\n]*")+\n|\n"[^"\n]*" [^\s,;|])')
QUOTED_OR_SPACE = re.compile(rb'("[^"]*")| ')
# Text in which each quote is part of a quoted cell. The inside of such a cell goes where the %b is.
TABLE = rb'(?:[^"]++|(?<![^,;\t| \n])"(?:%b)*+"(?=[,;\t| \n]))*+'
WITH_DOUBLED_QUOTES = re.compile(TABLE % rb'[^"]|""')
WITH_ESCAPED_QUOTES = re.compile(TABLE % rb'\\"|[^"]')


def as_usual(content: bytes) -> bytes:
    """Return R's table with its quotes doubled, and with tabs for its spaces. Any other stays as it is."""
    has_escapes = rb"\"" in content and WITH_ESCAPED_QUOTES.fullmatch(content)
    if has_escapes and not WITH_DOUBLED_QUOTES.fullmatch(content):
        content = content.replace(rb"\"", b'""')
    if SPACED.match(content):
        return QUOTED_OR_SPACE.sub(lambda cell: cell[1] or b"\t", content)
    return content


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
