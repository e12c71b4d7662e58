"""Files that could be misread in silence: each is read rightly, or refused with the way out."""

import hashlib
import itertools
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from project import INPUTS, groups

import lesc as api
from lesc.crowd.model import Model
from lesc.crowd.reading import loading
from lesc.crowd.reading.options import Options
from lesc.files.frames import Frame

AUTO = ("--query", "same", "--clusters", "auto")
TOLOKA = "--left-column INPUT:a --right-column INPUT:b --answer-column OUTPUT:r"
ARRAYS = "--header left,right,answer,score,worker,time --yes positive --no negative --skip unsure"


def decoded(lesc, given, flags, **expected):
    """Decode one of the sample files, or a text."""
    path = INPUTS / given if "\n" not in given else Path("answers")
    if "\n" in given:
        path.write_text(given)
    return lesc("decode", path, *AUTO, *flags.split(), **expected)


@pytest.mark.parametrize(
    ("given", "flags", "sizes", "said"),
    [
        ("card-named-users.csv", "--layout sorter-per-row", [3, 2], "'Code' as the sorters; 'Users', "),
        ("description-with-blank.csv", "--layout item-per-row", [2, 2], "Passed over 'description'"),
        (
            "positions-and-piles.csv",
            "--layout item-per-row --ignore-columns X*,Y*",
            [4, 4],
            "'C4' as sorters",
        ),
        ("long-export.csv", "", [2, 2, 2], "'card label' as item"),
        ("qualtrics-preview.csv", "", None, "Left out 2 previews, tests or spam"),
        ("qualtrics-preview.csv", "", None, "from 3 workers; skipped 4"),
        ("toloka-golden.tsv", TOLOKA, [2, 1], "Left out 1 control-task rows"),
        ("toloka-golden.tsv", f"{TOLOKA} --ignore-columns GOLDEN:*", [2, 2, 1], "Passed over 'GOLDEN:r'"),
        ("array-lines.jsonl", ARRAYS, [3, 3], "'positive' as yes; 'negative' as no"),
        ("several-piles.csv", "--layout item-per-row", None, "seem to list several piles"),
        ("positions-and-piles.csv", "--layout item-per-row", None, "'X1', 'Y1', 'C1', "),
        ("Name,b,c,d\nx,x,yy,yy\nkey,key,z,z\n", "--layout sorter-per-row", [2, 2], "read as cards: 'Name'"),
        ("a,User,c,Notes\n1,1,2,2\n1,1,2,2\n2,2,1,1\n", "--layout sorter-per-row", [2, 2], "each row is one"),
        (
            "a,b,c,d,judge\n1,1,2,2,2\n2,2,1,1,1\n",
            "--layout sorter-per-row",
            [2, 2],
            "'judge' as the sorters",
        ),
        ("card,A,B,C\na,1,,\nb,1,,2\nc,2,1,\nd,2,1,1\n", "--layout item-per-row", [2, 2], "from 3 workers"),
        ("1,1,1,2\n1,2,3,4\n2,1,3,4\n2,2,1,2\n", "--layout pile-per-row", [2, 2], "It has no header"),
        ("item,group,worker\na,01,w\nb,01,w\nc,1,w\n", "", [2, 1], "'group' as group"),
        ("item,group,worker\na,Tools,w\nb,tools,w\nc,x,w\n", "", [2, 1], "were taken as one pile"),
        ("left,right,answer,lot\na,b,1,007\nc,d,1,7\n", "--where lot=007", [2], "1 rows by --where"),
        (
            "Study\nleft,right,answer,note\na,b,1,\n,,,end\n",
            "",
            [2],
            "1 rows above the header, 1 rows that fill",
        ),
        ("left,right,answer,worker\na,b,1,x\n", "--ignore-columns worker", [2], "Passed over 'worker'"),
    ],
)
def test_it_is_read_and_says_how(lesc, given, flags, sizes, said):
    done = decoded(lesc, given, flags)
    assert said in done.err
    has_sign = any(
        line.startswith(("warning: answers: ", f"warning: {INPUTS}")) for line in done.err.splitlines()
    )
    assert has_sign == (given == "several-piles.csv")
    assert sizes is None or sorted(map(len, groups(done.rows)), reverse=True) == sizes


@pytest.mark.parametrize(
    ("given", "flags", "said"),
    [
        ("bare-piles.txt", "--layout pile-per-row", "no sorter and no name"),
        ("a,b,c,d\ne,f,g,h\n\na,b,c,d\ne,f,g,h\n", "--layout pile-per-row", "no sorter and no name"),
        ("long-export.csv", "--layout sorter-per-row", "--item-column, --group-column and --worker-column"),
        ("long-export.csv", "--layout item-per-row", "--item-column, --group-column and --worker-column"),
        ("who,what,where\nw,a,1\nw,b,1\nw,c,2\n", "", "--item-column, --group-column and --worker-column"),
        ("Code,Name,a,b\nP1,Ann,x,x\nP2,Bob,x,x\nP3,Cy,x,x\n", "--layout sorter-per-row", "--worker-column"),
        (
            "positions-and-piles.csv",
            "--layout item-per-row --ignore-columns X*,Z*",
            "no column is called 'Z*'",
        ),
        ("['a', 'yes', 'b']\n['b', 'no', 'c']\n", "--header left,answer,right", "a list in brackets"),
    ],
)
def test_a_guess_that_the_cells_contradict_is_refused(lesc, given, flags, said):
    assert said in decoded(lesc, given, flags, code=2).err


@pytest.mark.parametrize("order", [[0, 1, 2, 3, 4], [1, 2, 3, 4, 0], [3, 1, 2, 0, 4]])
@pytest.mark.parametrize("title", ["", "A title\tand more\n"])
def test_a_bare_quotation_mark_in_tabs_is_text(lesc, order, title):
    rows = [line.split("\t") for line in (INPUTS / "bare-quotes.tsv").read_text().splitlines()]
    text = title + "".join("\t".join(row[at] for at in order) + "\n" for row in rows)
    done = decoded(lesc, text, "--left-column id_a --right-column id_b --answer-column verdict")
    assert ("Read 6 answers" in done.err, len(groups(done.rows))) == (True, 8)


@pytest.mark.parametrize("delimiter", ",\t")
def test_wide_and_long_tables_split_quotes_alike(lesc, delimiter):
    names = ['"Weird Al" Yankovic', '12" single', '"a, ""b"""']
    long = "item,group,worker\n" + "".join(f"{name}~x~w\n" for name in names)
    wide = "card,Ann\n" + "".join(f"{name}~x\n" for name in names)
    for text, flags in ((long, ""), (wide, "--layout item-per-row")):
        header, rows = text.split("\n", 1)
        done = decoded(lesc, f"{header.replace(',', delimiter)}\n{rows.replace('~', delimiter)}", flags)
        assert [row["item"] for row in done.rows] == [*names[:2], 'a, "b"']


def test_labels_stay_as_typed(lesc):
    done = decoded(lesc, "two-pairs.csv", f"--known {INPUTS / 'two-pairs-known.csv'}")
    assert [row["label"] for row in done.rows] == ["007", "007", "7", "7"]
    Path("truth").write_text("item,label\na,A\nb,A\nc,a\nd,a\n")
    assert "Pairwise F1: 1.000" in decoded(lesc, "two-pairs.csv", "--truth truth").err
    nouns = ("decode", INPUTS / "and-label-n.csv", "--query", "and")
    assert "--labels" in lesc(*nouns, code=2).err
    assert [row["label"] for row in lesc(*nouns, "--labels", "0,N,V,A").rows][:6] == [*"NNNVVV"]
    Path("agents").write_text((INPUTS / "and-label-n.csv").read_text().replace("N", "007").replace("V", "7"))
    labels = [
        row["label"] for row in lesc("decode", "agents", "--query", "and", "--labels", "0,007,7,A").rows
    ]
    assert labels[:6] == ["007"] * 3 + ["7"] * 3


@pytest.mark.parametrize(("k", "is_guess"), [(2, False), (3, True)])
def test_known_labels_of_unanswered_items_are_among_the_k(k, is_guess):
    pairs = [(a, b, int(a // 2 == b // 2)) for a, b in itertools.combinations(range(2 * k), 2)]
    answers = pd.DataFrame([*pairs, (98, 99, None)], columns=["left", "right", "answer"])
    known = pd.DataFrame(dict(item=[0, 99], label=["x", "y"]))
    found = api.decode(answers, "same", k, known=known)
    label = found.labels.set_index("item")["label"]
    assert (label.nunique(), label[0], label[99]) == (k, "x", "y")
    assert any("which cluster has that label is a guess" in text for text in found.warnings) == is_guess


def test_a_list_in_a_table_of_items():
    answers = pd.DataFrame(dict(left=["a"], right=["b"], answer=[1]))
    items = pd.DataFrame(dict(item=["a", "b"], tags=[["x", "y"], None]))
    assert api.decode(answers, "same", "auto", items=items).labels["tags"][0] == ["x", "y"]
    with pytest.raises(api.InputError, match="answers, row 0: the left is a list"):
        api.decode(answers.assign(left=[["a"]]), "same")


def test_the_page_has_the_hash_and_the_reading_of_the_table_as_it_was_decoded(tmp_path):
    answers = pd.read_csv(INPUTS / "two-pairs.csv")
    as_decoded = hashlib.sha256(answers.to_csv(index=False).encode()).hexdigest()
    found = api.decode(answers.assign(note="x"), "same")
    assert "Passed over 'note'" in found.reading[0]
    found = api.decode(answers, "same")
    answers.loc[0, "answer"] = 0
    found.write_report(tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text()
    assert as_decoded in page
    assert "answers: answers about pairs. Took" in page


def test_design_warns_as_the_command_does():
    with pytest.warns(UserWarning, match="no multiple of 3"):
        sheet = api.design(range(7), "same", 2, size=3)
    assert "no multiple of 3" in sheet.attrs["warnings"][-1]


def test_a_name_like_markup_is_text_in_a_workbook(lesc):
    Path("items").write_text("item\n<r>R&D</r>\nb\n")
    lesc("design", "items", "--query", "and", "--degree", 1, "-o", "sheet.xlsx")
    assert b"&lt;r&gt;R&amp;D" in zipfile.ZipFile("sheet.xlsx").read("xl/sharedStrings.xml")


NAMINGS = [lambda at, _: str(at + 1), lambda at, _: "ABCDEFGHIJKL"[at], lambda at, kind: f"{kind} {at}"]


def laid_out(layout, sorts, cards, has_header):
    """`sorts` gives each sorter's pile for each card."""
    if layout == "item-per-row":
        return [["card", *sorts], *([card, *(sort[card] for sort in sorts.values())] for card in cards)]
    if layout == "sorter-per-row":
        return [
            ["sorter" if has_header else "", *cards],
            *([name, *sort.values()] for name, sort in sorts.items()),
        ]
    piles = (
        [name, pile, *(card for card in cards if sort[card] == pile)]
        for name, sort in sorts.items()
        for pile in dict.fromkeys(sort.values())
    )
    return [["sorter", "pile"]] * has_header + list(piles)


@pytest.mark.parametrize("layout", ["item-per-row", "sorter-per-row", "pile-per-row"])
def test_a_true_wide_table_is_read_however_its_names_coincide(rng, layout):
    for sorter, card, pile, has_header, count in itertools.product(*[NAMINGS] * 3, [True, False], [1, 2, 5]):
        cards = [card(at, "card") for at in range(8)]
        sorts = {
            sorter(at, "person"): {
                name: pile(each % 3, "pile") for name, each in zip(cards, rng.permutation(8), strict=True)
            }
            for at in range(count)
        }
        rows = laid_out(layout, sorts, cards, has_header)
        width = max(map(len, rows))
        table = pd.DataFrame([row + [None] * (width - len(row)) for row in map(list, rows)])
        found = loading.load([Frame(table, "table", {})], None, None, Model("same"), Options(layout=layout))
        assert (sorted(found.responses.items), found.responses.workers) == (cards, list(sorts)), rows


def test_an_id_as_a_whole_number_and_as_a_float_is_refused(lesc):
    Path("answers").write_text("left,right,answer\n11,12.0,1\n12,13.0,0\n")
    assert "'12' and '12.0'" in lesc("decode", "answers", "--query", "same", code=2).err


def test_a_blank_id_names_a_flag_that_works(lesc):
    command = ("decode", INPUTS / "blank-id.csv", "--query", "same")
    assert "--where 'left!='" in lesc(*command, code=2).err
    assert len(lesc(*command, "--where", "left!=").rows) == 5


@pytest.mark.parametrize(("slip", "meant"), [("acton", "action"), ("nnoe", "none")])
def test_a_misspelt_answer_is_refused_unless_it_is_listed(lesc, slip, meant):
    rows = [f"{item},{item + 1},{'action' if item < 30 else 'none'}" for item in range(90)]
    Path("answers").write_text("\n".join(["left,right,answer", *rows, f"1,3,{slip}"]))
    said = lesc("decode", "answers", "--query", "and", code=2).err
    assert all(part in said for part in (repr(slip), repr(meant), "row 92", "--labels"))
    assert len(lesc("decode", "answers", "--query", "and", "--labels", f"none,action,{slip}").rows) == 91


@pytest.mark.parametrize("dash", ["-", "–", "--"])
def test_a_dash_is_a_card_that_was_not_sorted(lesc, dash):
    sort = "card,Ann,Bo,Cy\na,1,{0},{0}\nb,1,1,1\nc,2,{0},{0}\nd,2,2,2\ne,1,1,1\nf,2,2,2\n"
    done = []
    for cell in ("", dash):
        Path("sort").write_text(sort.format(cell), "utf-8")
        done.append(lesc("decode", "sort", "--query", "same", "--layout", "item-per-row"))
    assert done[0].rows == done[1].rows
    assert "skipped 4 blank cells" in done[1].err


def test_a_sorter_with_one_pile_is_called_that(lesc):
    said = lesc("decode", INPUTS / "one-box.csv", "--query", "same", "--layout", "sorter-per-row").err
    assert "single pile: 'p03', 'p10'" in said
    assert "unlike piles" not in said
