"""Tables that R has written. Every value is invented."""

from pathlib import Path

import pytest
from project import INPUTS, groups

AUTO = ("--query", "same", "--clusters", "auto")
MATCHES = "--layout matches"
KINDS = [{"aster", "daisy", "tulip"}, {"banjo", "cello", "oboe"}, {"hammer", "pliers", "wrench"}]
TWO_PAIRS = [{"a", "b c"}, {"d", "e"}]


def decoded(lesc, given, flags="", **expected):
    if "\n" in given:
        Path("answers").write_text(given, "utf-8")
    return lesc("decode", "answers" if "\n" in given else INPUTS / given, *AUTO, *flags.split(), **expected)


def as_r_writes(header, rows, delimiter, names=None):
    lines = [header, *([name, *row] for name, row in zip(names or "123456789", rows, strict=False))]
    return "".join(
        delimiter.join(f'"{cell}"' if isinstance(cell, str) else str(cell) for cell in line) + "\n"
        for line in lines
    )


@pytest.mark.parametrize("delimiter", " \t,;")
@pytest.mark.parametrize(
    ("flags", "header", "rows", "names"),
    [
        ("", ["left", "right", "answer"], [["a", "b c", 1], ["d", "e", 1], ["a", "d", 0]], None),
        (
            "",
            ["worker", "item", "group"],
            [["w", "a", 1], ["w", "b c", 1], ["w", "d", 2], ["w", "e", 2]],
            None,
        ),
        (MATCHES, ["bug", "duplicate_of"], [["a", "b c"], ["d", "e"]], None),
        ("--layout item-per-row", ["u", "v"], [[1, 2], [1, 2], [2, 1], [2, 1]], ["a", "b c", "d", "e"]),
        ("--layout sorter-per-row", ["a", "b c", "d", "e"], [[1, 1, 2, 2], [2, 2, 1, 1]], ["u", "v"]),
        (
            "--layout pile-per-row",
            ["V1", "V2", "V3", "V4"],
            [["w", "x", "a", "b c"], ["w", "y", "d", "e"]],
            None,
        ),
    ],
)
def test_rs_short_header_is_read_in_every_layout(lesc, delimiter, flags, header, rows, names):
    assert groups(decoded(lesc, as_r_writes(header, rows, delimiter, names), flags).rows) == TWO_PAIRS


def test_rs_tables_without_quotes_and_of_one_column(lesc):
    assert len(groups(decoded(lesc, "left right answer\n1 a b 1\n2 c d 1\n3 a c 0\n").rows)) == 2
    done = decoded(lesc, "r-row-names.tsv", "--layout item-per-row --ignore-columns secs*")
    assert groups(done.rows) == KINDS and "'pile5' as sorters" in done.err
    written = (INPUTS / "r-row-names.tsv").read_text()
    for changed in (f"A title\n\n{written}", written.replace("\n", "\t\n")):
        assert groups(decoded(lesc, changed, "--layout item-per-row --ignore-columns secs*").rows) == KINDS
    Path("items").write_text(as_r_writes(["item"], [["a"], ["b c"]], " "))
    (asked,) = lesc("design", "items", "--query", "same", "--degree", 1).rows
    assert {asked["left"], asked["right"]} == {"a", "b c"}


@pytest.mark.parametrize(
    ("given", "flags"),
    [
        ("left,right,answer\na,b c,1,\nd,e,1,\nb c,e,0,\n", ""),
        ("My list\nleft,right\na,b c\nd,e\n", MATCHES),
        ("sorter,pile,cards\nw,x,a,b c\nw,y,d,e\n", "--layout pile-per-row"),
    ],
    ids=["a delimiter ends each row", "a title", "one heading for two cards"],
)
def test_other_short_headers_move_no_column(lesc, given, flags):
    assert groups(decoded(lesc, given, flags).rows) == TWO_PAIRS


@pytest.mark.parametrize("delimiter", ["\t", ",", " "])
@pytest.mark.parametrize("name", ['12" pizza', 'pizza 12"'])
def test_r_escapes_a_quote_with_a_backslash(lesc, delimiter, name):
    written = (INPUTS / "r-quotes.tsv").read_text().replace('12\\" pizza', name.replace('"', '\\"'))
    Path("answers").write_text(written.replace("\t", delimiter))
    items = {row["item"] for row in lesc("decode", "answers", "--query", "same").rows}
    assert (len(items), name in items) == (12, True)


def test_a_backslash_before_a_closing_quote_stays(lesc):
    Path("answers").write_text('"left","right","answer"\n"C:\\a\\","C:\\b\\",1\n')
    assert [row["item"] for row in lesc("decode", "answers", "--query", "same").rows] == [
        "C:\\a\\",
        "C:\\b\\",
    ]


@pytest.mark.parametrize(("name", "item"), [("r-exponent.csv", "100000"), ("r-no-row-names.txt", "card 9")])
def test_rs_round_numbers_and_tables_without_row_names(lesc, name, item):
    items = {row["item"] for row in lesc("decode", INPUTS / name, "--query", "same").rows}
    assert (len(items), item in items) == (12, True)
