import csv
import itertools
import re
from pathlib import Path

import pandas as pd
import pytest
from project import INPUTS, groups

import lesc as api

AUTO = ("--query", "same", "--clusters", "auto")
ROUNDS = [INPUTS / "round1-sorts.csv", INPUTS / "round2-pairs.csv"]


def test_sorts_and_pairs_are_decoded_together(lesc):
    for files in (ROUNDS, ROUNDS[::-1]):
        done = lesc("decode", *files, *AUTO)
        assert groups(done.rows) == [set("ab"), set("cd"), set("ef")]
        assert all(f"{file}: " in done.err for file in files)
    frames = list(map(pd.read_csv, ROUNDS))
    assert groups(api.decode(frames, "same", "auto").labels.to_dict("records")) == groups(done.rows)
    asked = lesc("design", *AUTO, "--after", ROUNDS[0], "--after", ROUNDS[1], "--questions", 3)
    assert api.design(None, "same", after=frames, questions=3, clusters="auto")["left"].tolist() == [
        row["left"] for row in asked.rows
    ]


@pytest.mark.parametrize("name", ["parts-overconfident.csv", "cardsort.csv"])
def test_a_table_in_two_halves_decodes_as_the_whole(name):
    whole = pd.read_csv(INPUTS / name)
    is_first = whole["user_id"] == whole["user_id"][0] if "user_id" in whole else whole.index < 40
    together = api.decode(whole, "same", "auto")
    apart = api.decode([whole[is_first], whole[~is_first]], "same", "auto")
    pd.testing.assert_frame_equal(apart.labels, together.labels)
    pd.testing.assert_frame_equal(apart.workers, together.workers)


@pytest.mark.parametrize(
    ("first", "flags"),
    [
        ("card,Ann,x\na,1,\nb,1,\nc,2,\nd,2,\n", "--layout item-per-row --ignore-columns x"),
        ("who,a,b,c,d\nAnn,x,x,y,y\n", "--layout sorter-per-row --worker-column who"),
        ("Ann,x,a,b\nAnn,y,c,d\n", "--layout pile-per-row"),
        ("x,y\na,b\nc,d\n", "--layout matches"),
        ("1 a b\n1 c d\n", "--header answer,left,right"),
        (
            "p,q,r,ok\na,b,4,y\nc,d,3,y\nb,c,4,n\n",
            "--left-column p --right-column q --answer-column r --threshold 3 --skip 0 --where ok=y",
        ),
        (
            "who,card,pile\nw,a,1\nw,b,1\nw,c,2\nw,d,2\n",
            "--item-column card --group-column pile --worker-column who",
        ),
    ],
)
def test_the_flags_of_a_first_round_spare_our_own_sheet(lesc, first, flags):
    Path("first").write_text(first)
    Path("second").write_text("left,right,answer\nd,e,1\nb,e,0\n")
    done = lesc("decode", "first", "second", *AUTO, *flags.split())
    assert groups(done.rows) == [set("ab"), set("cde")]
    set_aside = re.search(r"second: .* Read it without (.*), which it does not fit", done.err)[1]
    assert flags.split()[0] in set_aside or "--group-column" in set_aside
    assert set(re.findall(r"--[\w-]+", set_aside)) <= set(flags.split())
    assert done.err.count("Read it without") == 1


def test_a_further_round_about_two_tables(lesc):
    flags = (*AUTO, "--two-tables")
    Path("first").write_text("left,right,answer\n1,1,1\n2,2,1\n1,2,0\n")
    rows = lesc("design", *flags, "--after", "first", "--questions", 4).rows
    with Path("second").open("w") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(row | dict(answer=int(row["left"] == row["right"])) for row in rows)
    labels = lesc("decode", "first", "second", *flags).rows
    assert (len(labels), groups(labels)) == (4, [{"1"}, {"2"}])
    assert "give --two-tables" in lesc("decode", "first", "second", *AUTO, code=2).err
    Path("both").write_text(Path("first").read_text() + Path("second").read_text().partition("\n")[2])
    assert "as two files" in lesc("decode", "both", *flags, code=2).err
    with pytest.raises(api.InputError, match="as two files"):
        api.decode(pd.concat(map(pd.read_csv, ["first", "second"])), "same", "auto", two_tables=True)


def test_faults_name_their_own_file(lesc):
    Path("bad").write_text("left,right,answer\na,b,1\na,c,perhaps\n")
    assert "bad, row 3: unknown answer" in lesc("decode", *ROUNDS, "bad", *AUTO, code=2).err
    assert "is given twice" in lesc("decode", ROUNDS[1], ROUNDS[1], *AUTO, code=2).err
    assert "none of the 2 tables" in lesc("decode", *ROUNDS, *AUTO, "--worker-column", "typo", code=2).err


def sorts_of(rng, names, piles):
    sheet = api.design(names, "same", 3, size=4, seed=int(rng.integers(99)))
    return sheet.assign(group=rng.choice(piles, len(sheet)))


@pytest.mark.parametrize("names", [list(range(1, 13)), list("abcdefghijkl")])
@pytest.mark.parametrize("words", [("yes", "no"), (1, 0)])
@pytest.mark.parametrize("piles", [(1, 2), (0, 1), ("Tools", "Food")])
def test_a_table_that_mixes_sorts_and_pairs_is_refused_and_neither_alone(lesc, rng, names, words, piles):
    sorts = sorts_of(rng, names, piles)
    pairs = api.design(
        None, "same", after=sorts.assign(group=sorts["item"].map(names.index) % 2), questions=8
    )
    pairs["answer"] = rng.choice(words, 8)
    for has_header in (True, False):
        Path("both").write_text(sorts.to_csv(index=False) + pairs.to_csv(index=False, header=has_header))
        assert "as two files" in lesc("decode", "both", *AUTO, code=2).err
    with pytest.raises(api.InputError, match="as two files"):
        api.decode(pd.concat([sorts, pairs]), "same", "auto")
    for alone in (
        sorts,
        sorts.sort_values("item"),
        sorts.sample(frac=1, random_state=1),
        sorts_of(rng, names, words),
    ):
        assert len(api.decode(alone, "same", method="spectral").labels) == 12


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        ("who,a,b,c,d\nAnn,x,x,y,y\n", "sorter-per-row"),
        ("Ann,x,a,b\nAnn,y,c,d\n", "pile-per-row"),
        ("card,Ann,Bo\na,1,1\nb,1,1\nc,2,2\nd,2,2\n", "item-per-row"),
    ],
)
def test_so_are_pairs_below_a_wide_table(lesc, text, layout):
    for header, pairs in itertools.product(["", "left,right,answer\n"], ["a,c,no\n", "b,d,0\na,b,1\n"]):
        Path("both").write_text(text + header + pairs)
        assert "as two files" in lesc("decode", "both", *AUTO, "--layout", layout, code=2).err


def test_the_sample_of_appended_rounds(lesc):
    said = lesc("decode", INPUTS / "rounds-appended.csv", *AUTO, code=2).err
    assert "row 8: answers about pairs seem to start here" in said
