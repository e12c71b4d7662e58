"""Invented files in the layouts that people have."""

import gzip
import io
import json
import sys
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from project import INPUTS, groups

import lesc as api
from lesc.files import json_records, limits, reading, text, writing
from lesc.files.wanted import Wanted

TWO_GROUPS = [{"a1", "a2", "a3"}, {"b1", "b2", "b3"}]


def named(left, right, answer):
    return f"--left-column {left} --right-column {right} --answer-column {answer} "


TURK = named("Input.one", "Input.two", "Answer.equal.label")
RADIO = named("Input.one", "Input.two", "Answer.same.on")
TOLOKA = named("INPUT:first", "INPUT:second", "OUTPUT:result")
THREE = [named(f"Input.one{at}", f"Input.two{at}", f"Answer.q{at}") for at in (1, 2, 3)]
SPLINK = named("unique_id_l", "unique_id_r", "clerical_match_score")


def decode(lesc, name, flags="", **more):
    return lesc(
        "decode",
        INPUTS / name if (INPUTS / name).exists() else name,
        "--query",
        "same",
        *flags.split(),
        **more,
    )


@pytest.mark.parametrize(
    ("name", "flags", "said"),
    [
        ("mturk-rejected.csv", TURK, "Left out 30 rejected rows"),
        (
            "crowdflower.csv",
            "",
            "Left out 30 tainted rows.\nRead 15 answers about 6 items from 1 workers; skipped 0",
        ),
        ("mturk-three-per-hit.csv", "".join(THREE), "Read 15 answers"),
        ("mturk-radio.csv", RADIO + "--where Answer.unsure.on=false", "Read 15 answers"),
        ("mturk-radio.csv", RADIO + "--where Answer.unsure.on!=TRUE", "Left out 4 rows by --where"),
        ("toloka-unsure.tsv", TOLOKA + "--skip UNK", "Left out 1 answers by --skip"),
        (
            "durel-scale.tsv",
            named("identifier1", "identifier2", "judgment") + "--threshold 3 --skip 0",
            "Read 15",
        ),
        ("scores.csv", "--threshold 0.5", "Read 15"),
        ("scores.csv", "--yes 0.9 --no 0.2,0.1", "Read 15"),
        ("match-words.csv", "", "Read 15"),
        ("signed-no-header.txt", "", "has no header"),
        ("self-pair.csv", "", "Left out 1 rows that pair an item with itself"),
        ("pairs.jsonl", "", "Read 15"),
        ("labelstudio-min.json", "--worker-column annotator", "from 1 workers"),
        ("cardsort.csv", "", "Read 2 sorts"),
        (
            "cardsort.csv",
            "--item-column card_label --group-column category_label --worker-column user_id",
            "2 sorts",
        ),
    ],
)
def test_it_is_read(lesc, name, flags, said):
    done = decode(lesc, name, flags)
    assert groups(done.rows) == TWO_GROUPS
    assert said in done.err


@pytest.mark.parametrize(
    ("name", "flags", "said"),
    [
        ("mturk-rejected.csv", TURK + "--where AssignmentStatus!=Submitted", "Read 45 answers"),
        ("mturk-radio.csv", RADIO, "warning: Rows that chose any of"),
        ("mturk-three-per-hit.csv", THREE[0], "'Answer.q2', 'Answer.q3' were not read"),
        ("joined-files.csv", "", "Read 2 answers about 4 items"),
    ],
)
def test_it_says_what_it_did(lesc, name, flags, said):
    assert said in decode(lesc, name, flags).err


@pytest.mark.parametrize(
    ("name", "old", "new", "flags", "said", "code"),
    [
        ("mturk-rejected.csv", "AssignmentStatus", "Assignment Status", TURK, "Left out 30 rejected", 0),
        ("mturk-rejected.csv", "Rejected", "Abgelehnt", TURK, "status 'abgelehnt'", 0),
        ("crowdflower.csv", "_tainted,_worker_id", "Tainted,Worker Id", "", "from 1 workers", 0),
        ("cardsort.csv", "card_label,category_label", "Card Label,Category Label", "", "Read 2 sorts", 0),
        ("signed-no-header.txt", "\n", "\t\n", "", "Read 15 answers", 0),
        ("signed-no-header.txt", "\t", "  ", "", "Read 15 answers about 6 items", 0),
        ("labelstudio-min.json", "[", "// an export\n[", "", "seems to be JSON below", 2),
    ],
)
def test_an_export_that_was_respelt(lesc, name, old, new, flags, said, code):
    Path(name).write_text((INPUTS / name).read_text().replace(old, new))
    assert said in lesc("decode", name, "--query", "same", *flags.split(), code=code).err


def test_names_of_three_words_are_no_edge_list(lesc):
    names = ["Toy Story 1", "Toy Soldiers 1", "Iron Man 0", "Item Number 1"]
    Path("items").write_text("\n".join(["item", *names]))
    asked = lesc("design", "items", "--query", "same", "--degree", "3").rows
    assert {row[side] for row in asked for side in ("left", "right")} == set(names)


@pytest.mark.parametrize(
    ("name", "flags", "said"),
    [
        ("toloka-unsure.tsv", TOLOKA, "--skip or --threshold. The answers found are 'NO', 'YES', 'UNK'"),
        ("scores.csv", "", "--threshold"),
        ("match-words.csv", "--query and", "not AND answers"),
        ("dedupe-training.json", "", "seems to be nested JSON"),
        ("matrix.csv", "", "seems to be a matrix"),
        ("pair-in-one-column.csv", "", "both items of a pair in one column, 'question'"),
        ("error-cells.xlsx", "", "cell C3: holds the error '#N/A'"),
        ("uncalculated.xlsx", "", "cell C3: is a formula with no stored value"),
        ("mturk-three-per-hit.csv", THREE[0] + "--left-column Input.one2", "2 left, 1 right and 1 answer"),
        ("chain.csv", "--where answer=2", "keeps none"),
        ("chain.csv", "--where status=ok", "no column called 'status'"),
        ("chain.csv", "--yes a --no A", "listed under no too"),
    ],
)
def test_it_is_refused(lesc, name, flags, said):
    assert said in decode(lesc, name, flags, code=2).err


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"MATLAB 5.0 MAT-file" + bytes(200), "a MATLAB .mat file"),
        (b"left,right,answer\na,b,1\na,c,0\nb,c,-1\n", "unknown answer '-1'"),
        (b"left,right,answer\na,b,1\n#N/A,c,0\n", "row 3: the left is #N/A"),
        (b'[{"left": "a", "right": ["b", "c"], "answer": 1}]', "row 1: 'right' is nested JSON"),
        (b'{"left": "a", "right": "b", "answer": 1}\n{"left": \n', "not valid JSON"),
        (b'[{"left": "a", "right": "b", "answer": 1, "answer": 0}]', "given twice"),
        (b"[" * 100_000, "nested too deeply"),
        (gzip.compress(b"left,right,answer\na,b,1\n")[:-9], "a damaged gzip file"),
        (",".join(f"c{at}" for at in range(50)).encode(), "'c39' and 10 more"),
        (
            b"question,item,group\n1,a,x\n1,b,x\n1,a,y\n",
            "row 4: 'a' is in another group of the same sort, in row 2",
        ),
        (b"item,group\na,x\nb,x\n", "sorts need a question or a worker column"),
        (
            b"worker,item,group\n" + b"".join(b"w,%d,x\n" % at for at in range(3000)),
            "3,000 items; the limit is 1,000",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_files_of_those_kinds_are_refused(lesc, content, said):
    Path("answers").write_bytes(content)
    assert said in decode(lesc, "answers", code=2).err


@pytest.mark.parametrize("flags", [SPLINK + "--two-tables", SPLINK, ""])
def test_names_from_two_tables_stay_apart(lesc, flags):
    Path("truth").write_text("source,item,label\nshop,1,x\ndepot,2,x\nshop,2,y\ndepot,1,z\n")
    done = decode(lesc, "two-tables.csv", flags + " --clusters 3 --truth truth")
    rows = [row | dict(item=row["source"] + row["item"]) for row in done.rows]
    assert groups(rows) == [{"shop3", "depot1"}, {"shop1", "depot2"}, {"shop2", "depot3"}]
    assert "Accuracy: 1.000 (4 of 4" in done.err


def test_two_tables_without_source_columns():
    answers = pd.DataFrame(dict(left=[1, 1], right=[1, 2], answer=[0, 1]))
    found = api.decode(answers, "same", "auto", two_tables=True).labels
    assert found[["source", "item", "label"]].to_numpy().tolist() == [
        ["left", 1, 0],
        ["right", 1, 1],
        ["right", 2, 0],
    ]


def test_a_hidden_sheet_never_wins(lesc):
    book = openpyxl.load_workbook(INPUTS / "hidden-sheet.xlsx")
    visible = {str(cell.value) for column in book["new"]["A:B"] for cell in column[1:]}
    assert {row["item"] for row in decode(lesc, "hidden-sheet.xlsx").rows} == visible
    book["new"]["A1"] = "first"
    book.save("renamed.xlsx")
    assert "Hidden sheets are not read: 'old'" in decode(lesc, "renamed.xlsx", code=2).err


def test_a_formula_counts_only_if_it_was_worked_out_and_is_in_a_column_that_is_read(lesc):
    for name, stored in (("placeholder.xlsx", 0), ("calculated.xlsx", 1)):
        with xlsxwriter.Workbook(name) as book:
            page = book.add_worksheet()
            for at, row in enumerate([["left", "right", "answer", "note"], ["a", "b"]]):
                page.write_row(at, 0, row)
            page.write_formula("C2", "=1*1", None, stored)
            if stored:
                page.write_formula("D2", "=NA()", None, "#N/A")
    assert "cell C2: is a formula" in decode(lesc, "placeholder.xlsx", code=2).err
    assert groups(decode(lesc, "calculated.xlsx").rows) == [{"a", "b"}]


def test_gzip_in_and_out_and_standard_input(lesc, monkeypatch):
    packed = gzip.compress((INPUTS / "pairs.jsonl").read_bytes())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(packed)))
    decode(lesc, "-", "-o labels.tsv.gz")
    assert groups(pd.read_csv("labels.tsv.gz", sep="\t").to_dict("records")) == TWO_GROUPS
    Path("packed").write_bytes(packed)
    monkeypatch.setattr(limits, "BYTES", len(packed) + 10)
    assert "larger than the limit" in decode(lesc, "packed", code=2).err


NAMES = {
    "cp1251": "кошка собака лошадь Корова овца медведь заяц лисица",
    "koi8_r": "кошка собака лошадь Корова овца медведь заяц лисица",
    "cp866": "кошка собака лошадь Корова овца медведь заяц лисица",
    "gbk": "北京大学 清华大学 上海交通大学 中国人民银行 浙江省政府 天津市图书馆",
    "big5": "國立臺灣大學 中央研究院 高雄市政府 故宮博物院 臺北市立圖書館",
    "shift_jis": "東京タワー 大阪城公園 ねこのきもち 京都大学 さくらんぼ 北海道",
    "euc_jp": "東京タワー 大阪城公園 ねこのきもち 京都大学 さくらんぼ 北海道",
    "euc_kr": "서울대학교 부산광역시 고양이 강아지 대한민국 국립중앙도서관",
    "cp1250": "żółć książka Łódź gęś kočka kůň řepa město",
    "cp1252": "Amélie Größe façade São año œuvre “quoted” 5€ Ångström à créée",
}


@pytest.mark.parametrize("encoding", NAMES)
def test_unmarked_text_is_refused_until_its_encoding_is_given(lesc, encoding):
    names = NAMES[encoding].split()
    Path("items").write_bytes("\r\n".join(["item", "plain", *names]).encode(encoding))
    with pytest.raises(api.InputError, match=r"items, line 3: not UTF-8 .*CSV UTF-8.*--encoding.*cp1252"):
        reading.read(Path("items"), Wanted.of("item", {}))
    assert reading.read(Path("items"), Wanted.of("item", {}), encoding).texts[2:] == names


def test_a_byte_order_mark_outranks_the_flag_and_utf16_needs_one():
    for encoding in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        assert text.decode("\ufeffJosé".encode(encoding), "file", "cp1252") == "José"
    with pytest.raises(api.InputError, match="line 1: not UTF-8"):
        text.decode("item".encode("utf-16-le"), "file")


@given(
    st.text(st.characters(exclude_characters="\0\ufeff", exclude_categories=["Cs"])),
    st.sampled_from([0, 300_000]),
)
def test_valid_utf8_stays_as_it_is(written, ascii_before):
    content = ("a" * ascii_before + written).encode()
    assert text.as_utf8(content, "file", None) == content


CELLS = st.text(st.characters(exclude_characters="\0\r", exclude_categories=["Cs"]), max_size=8)


@given(
    st.lists(st.tuples(CELLS, CELLS), min_size=1, max_size=10),
    st.sampled_from(["json", "jsonl"]),
    st.booleans(),
)
def test_json_reads_what_is_written(rows, suffix, ours):
    columns = dict(zip(("left", "right"), map(list, zip(*rows, strict=True)), strict=True))
    records = [dict(left=left, right=right, more={"x": [1, 2]}) for left, right in rows]
    theirs = json.dumps(records, indent=1) if suffix == "json" else "\r\n".join(map(json.dumps, records))
    content = writing.to_bytes(columns, Path(f"f.{suffix}")) if ours else theirs.encode()
    assert json_records.is_json(content)
    sheet = json_records.read(content, "f", Wanted.of("left right", {}))
    assert {role: [sheet.texts[code] for code in codes] for role, codes in sheet.columns.items()} == columns


def test_python_takes_the_same_options():
    frame = pd.read_csv(INPUTS / "mturk-radio.csv")
    columns = dict(left_column="Input.one", right_column="Input.two", answer_column="Answer.same.on")
    found = api.decode(frame, "same", where={"Answer.unsure.on": False}, **columns)
    assert (groups(found.labels.to_dict("records")), found.left_out) == (TWO_GROUPS, {"rows by --where": 4})
    scored = api.decode(pd.read_csv(INPUTS / "scores.csv"), "same", threshold=0.5, skip=[0.4])
    assert groups(scored.labels.to_dict("records")) == TWO_GROUPS


def test_the_first_screen_of_help_is_short(lesc):
    first = lesc("decode", "--help").out.partition("What you know already")[0]
    assert "--clusters" in first
    assert "-column" not in first
    assert len(first.splitlines()) <= 24
