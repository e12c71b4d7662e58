"""Lists of duplicates, and tables that look like them. Every value is invented."""

from pathlib import Path

import pandas as pd
import pytest
from project import INPUTS, groups

import lesc as api
from lesc.config.studies import Study

AUTO = ("--query", "same", "--clusters", "auto")
MATCHES = "--layout matches"


def decoded(lesc, given, flags="", **expected):
    if "\n" in given:
        Path("answers").write_text(given, "utf-8")
    return lesc("decode", "answers" if "\n" in given else INPUTS / given, *AUTO, *flags.split(), **expected)


@pytest.mark.parametrize(
    ("given", "flags", "expected"),
    [
        ("duplicate-lists.csv", "--split ,", ["11 12 13", "20 21", "30 31 32 33", "40 41"]),
        ("bracketed-ids.csv", "--split ,", ["501 502 503", "510 511 512", "520 521", "530 531"]),
        ("of,bug\nB-1|B-2|,B-3\n,B-4\nNULL,B-5\n", "--split | --skip NULL", ["B-1 B-2 B-3", "B-4", "B-5"]),
        ('1,"2, 3"\n4,[]\n', "--split ,", ["1 2 3", "4"]),
        ('app,ids\nx,"1, 2"\nx,"3, 4"\n', "--split , --ignore-columns app", ["1 2", "3 4"]),
    ],
)
def test_a_cell_may_list_several_matches(lesc, given, flags, expected):
    done = decoded(lesc, given, f"{MATCHES} {flags}")
    assert groups(done.rows) == [set(group.split()) for group in expected]
    assert "warning" not in done.err


def test_split_in_python_and_in_a_study(lesc):
    lists = pd.DataFrame(dict(ticket=[1, 4], duplicates=[[2, 3], []]))
    assert api.decode(lists, "same", "auto", layout="matches", split=",").clusters == 2
    study = Study(answers=str(INPUTS / "duplicate-lists.csv"), query="same", layout="matches", split=",")
    assert study.reading["options"]["split"] == ","
    assert "needs --layout matches" in decoded(lesc, "chain.csv", "--split ,", code=2).err


@pytest.mark.parametrize(
    ("given", "flags", "said"),
    [
        ("duplicate-lists.csv", MATCHES, "--split ,"),
        ("matches-list.csv", MATCHES, "--split ';'"),
        ("bracketed-ids.csv", MATCHES, "--split ,"),
        ("pair-in-one-cell.csv", MATCHES, "seems to list items"),
        ("row-numbers.csv", "--layout item-per-row", "--item-column"),
        ("kettle,toaster\nspade,rake\n", MATCHES, "was read as the header"),
        ("B-1,B-2\nB-3,B-4\n", MATCHES, "was read as the header"),
        ("3fa9c1,b7c2e0\n0aa4f7,ee19d2\n", MATCHES, "was read as the header"),
    ],
)
def test_a_doubt_is_told(lesc, given, flags, said):
    assert said in decoded(lesc, given, flags).err.partition("warning")[2]


@pytest.mark.parametrize(
    "given",
    [
        "plain-header.csv",
        "matches-only.csv",
        "Issue id,Duplicate id\nB-1,B-2\n",
        "id1,id2\nimg7,img8\n",
        'name,same_as\nAnn Lee,"Lee, Ann"\nBo Wu,"Wu, Bo"\n',
    ],
)
def test_a_plain_header_brings_no_warning(lesc, given):
    assert "warning" not in decoded(lesc, given, MATCHES).err


def test_an_item_without_a_match_is_alone_and_no_guess(lesc):
    done = decoded(lesc, "no-duplicate.csv", f"{MATCHES} --skip NULL")
    assert "with 8 clusters" in done.err and "6 of size 1; 2 of size 2" in done.err
    assert "warning" not in done.err
    assert min(float(row["confidence"]) for row in done.rows) > 0.5
    assert "guesses" in decoded(lesc, "left,right,answer\na,b,1\nc,d,\n").err


def test_a_matrix_is_no_sort_but_numbered_sorters_of_numbered_cards_are(lesc):
    for layout in ("item-per-row", "sorter-per-row"):
        assert "a matrix" in decoded(lesc, "matrix.tsv", f"--layout {layout}", code=2).err
    square = ",1,2,3,4\n1,1,1,2,1\n2,1,1,2,1\n3,2,2,1,2\n4,2,2,1,2\n"
    assert groups(decoded(lesc, square, "--layout item-per-row").rows) == [{"1", "2"}, {"3", "4"}]
