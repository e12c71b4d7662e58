import csv
import io
import itertools
import os
import unicodedata
from pathlib import Path

import openpyxl
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from lesc.crowd import limits
from lesc.files import delimited, scanner, writing
from lesc.files import limits as file_limits
from lesc.files.wanted import Wanted

NAMES = ["007", "NA", "1e5", "Amélie", "Crouching Tiger, Hidden Dragon", '"Weird Al" live', "a;b", "7"]
FORMULAS = ["=1+1", "+x", "-x", "@SUM(A1)", "'=1+2", "-5"]
HEADER = ["left", "right", "answer"]
ROWS = [[a, b, int((i < 5) == (j < 5))] for (i, a), (j, b) in itertools.combinations(enumerate(NAMES), 2)]
EXPECTED = {name: str(int(at >= 5)) for at, name in enumerate(NAMES)}
DECODE = ("decode", "answers", "--query", "same")


def text(rows, delimiter=",", newline="\n", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, lineterminator=newline, **options).writerows(rows)
    return out.getvalue()


def workbook(*sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def spelt(no, yes):
    return [HEADER, *([a, b, (no, yes)[value]] for a, b, value in ROWS)]


CLEAN = [HEADER, *ROWS]
UNTIDY = [
    ["My survey"],
    [],
    [" Answer ", "Note", "RIGHT", "Left"],
    *([v, "x\ny", f" {b} ", a] for a, b, v in ROWS),
    [""] * 4,
]
SAVED = {
    **{
        f"{encoding} {delimiter!r} {newline!r}": text(CLEAN, delimiter, newline).encode(encoding)
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-32")
        for delimiter, newline in ((",", "\r\n"), (";", "\r"), ("\t", "\n"))
    },
    **{
        f"{no}/{yes}": text(spelt(no, yes), ";").encode()
        for no, yes in (
            ("0.0", "1.0"),
            ("0,0", "1,0"),
            ("No", "YES"),
            ("n", "Y"),
            ("FALSE", "True"),
            ("Different", "same"),
            ("0e+00", "1.00E+00"),
        )
    },
    "untidy": text(UNTIDY).encode(),
    "all quoted, with no last line end": text(CLEAN, quoting=csv.QUOTE_ALL).strip().encode(),
    "Excel's hint": ("sep=;\n" + text(CLEAN, ";")).encode(),
    "a title with one quotation mark": ('"Dogs\n' + text(CLEAN)).encode(),
    "two files joined": (text(CLEAN[:9]) + text([HEADER, *CLEAN[9:]])).encode(),
    "accents in two forms": (text(CLEAN[:9]) + unicodedata.normalize("NFD", text(CLEAN[9:]))).encode(),
    "xlsx": workbook([[7 if cell == "7" else cell for cell in row] for row in spelt(False, True)]),
    "xlsx, untidy, after a cover sheet": workbook([["Read me"]], UNTIDY),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_file_as_people_save_it_gives_the_clean_files_result(lesc, form):
    Path("answers").write_bytes(text(CLEAN).encode())
    clean = lesc(*DECODE)
    assert {row["item"]: row["label"] for row in clean.rows} == EXPECTED
    Path("answers").write_bytes(SAVED[form])
    assert lesc(*DECODE).out == clean.out


def test_flags_name_columns_and_the_encoding(lesc):
    Path("answers").write_bytes("Фото 1,Фото 2,Ответ,Кто\nкот,пёс,1,Аня\n".encode("cp1251"))
    flags = [
        "--left-column",
        "фото 1",
        "--right-column",
        "Фото 2",
        "--answer-column",
        "Ответ",
        "--worker-column",
        "Кто",
    ]
    done = lesc(*DECODE, *flags, "--encoding", "cp1251")
    assert [row["item"] for row in done.rows] == ["кот", "пёс"]
    assert "from 1 workers" in done.err


CELLS = st.text(st.sampled_from('ab,;\t"\n é€'), max_size=12).map(lambda cell: cell.strip(" "))


@given(st.lists(st.tuples(CELLS, CELLS, CELLS), min_size=1, max_size=30), st.sampled_from(",;\t"))
def test_the_scanner_reads_what_the_csv_module_writes(rows, delimiter):
    # Lines of one name that each look like a row are refused, as rows between stray quotes.
    assume(not any("\n" in row[0] and row[0].split("\n")[0].count(delimiter) == 2 for row in rows))
    table = delimited.read(text([HEADER, *rows], delimiter).encode(), "f", Wanted.of("left answer", {}))
    assert [[table.texts[code] for code in table.columns[role]] for role in ("left", "answer")] == [
        [row[at] for row in rows] for at in (0, 2)
    ]
    assert len(set(table.texts)) == len(table.texts)


@pytest.mark.parametrize("name", ["1 Main St, Leeds, UK\nFlat 2", "a,b,c\nd,e", "one\n\nthree"])
def test_a_name_of_several_lines_is_no_stray_quote(name):
    table = delimited.read(text([HEADER, (name, "b", "1")], ",").encode(), "f", Wanted.of("left answer", {}))
    assert [table.texts[code] for code in table.columns["left"]] == [name]


def test_the_scanner_across_its_batches_and_table_sizes(rng):
    names = [
        f"{'long name ' * (number % 3)}{number}"
        for number in rng.integers(9000, size=2 * scanner.ROWS_AT_ONCE + 5)
    ]
    table = delimited.read("\n".join(["item", *names]).encode(), "f", Wanted.of("item", {}))
    assert [table.texts[code] for code in table.columns["item"]] == names
    assert (len(table.texts), table.rows[-1]) == (len(set(names)) + 1, len(names) + 1)


@pytest.mark.parametrize("suffix", ["csv", "tsv", "xlsx"])
def test_names_stay_text_and_survive_design_fill_in_and_decode(lesc, suffix):
    names, sheet = NAMES + FORMULAS, Path(f"questions.{suffix}")
    Path("items.xlsx").write_bytes(writing.to_bytes({"item": names}, Path("items.xlsx")))
    lesc("design", "items.xlsx", "--query", "and", "--degree", 3, "-o", sheet)
    if suffix == "xlsx":
        book = openpyxl.load_workbook(sheet)
        assert {cell.data_type for column in book.active["A:B"] for cell in column} == {"s"}
        for cell in book.active["C"][1:]:
            cell.value = "yes"
        book.save(sheet)
    else:
        delimiter = "," if suffix == "csv" else "\t"
        header, *rows = csv.reader(sheet.read_text("utf-8").splitlines(), delimiter=delimiter)
        assert {cell for row in rows for cell in row[:2] if cell[0] in "=+-@"} == {"-5"}
        sheet.write_text(text([header, *([a, b, "yes"] for a, b, _ in rows)], delimiter), "utf-8")
    written = {row["item"] for row in lesc("decode", sheet, "--query", "and").rows}
    assert written == {*NAMES, "-5", *(f"'{name}" for name in FORMULAS[:-1])}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"left,right,answer\na,b,1\n\nb,c,maybe\n", "answers, row 4: unknown answer 'maybe'"),
        (b'left,right,answer\n"a\nb",c,1\n,c,1\n', "answers, row 4: there is an answer, but no left item"),
        (b"left,right,answer\na,,1\n", "answers, row 2: there is an answer, but no right item"),
        (b"Title\nleft,answer\na,1\n", "answers, row 2: no column called 'right' among 'left', 'answer'"),
        (b"left,right,answer,Answer\na,b,1,0\n", "answers, row 1: two columns are called 'answer'"),
        (b"left,right,answer\nTiger, Dragon,b,1\n", "answers, row 2: more cells than the header's 3"),
        (b'left,right,answer\na,b,1\n"c,d,1\n', "answers, row 3: a quotation mark is never closed"),
        (b"left,right,answer\na,b,\n", "answers: none of its 1 rows has an answer yet"),
        (b"left,right,answer\n", "answers: has a header but no rows"),
        (b"left,right,answer\n" + b"a" * 10_001 + b",b,1\n", "answers, row 2: a cell is longer than"),
        (b"left,right,answer\na,b,1\n" + b"\x01\x02\xe9" * 9, "answers, line 3: not UTF-8 text"),
        (b"", "answers: the file is empty"),
        (b"\x89PNG\r\n\x1a\n\0" + b"x" * 99, "answers, line 1: not UTF-8 text"),
        (b"PK\x03\x04 and no more", "answers: not a readable workbook"),
        (workbook([[], HEADER, ["a", "b", "perhaps"]]), "answers, row 3: unknown answer 'perhaps'"),
        (workbook([]), "answers: the file is empty"),
    ],
    ids=itertools.count(),
)
def test_a_fault_names_file_row_and_cause_and_leaves_the_output(lesc, content, message):
    Path("answers").write_bytes(content)
    Path("labels.csv").write_text("kept")
    assert lesc(*DECODE, "-o", "labels.csv", code=2).err.startswith(f"error: {message}")
    assert Path("labels.csv").read_text() == "kept"


def test_a_far_cell_in_a_workbook_is_refused_rather_than_loaded(lesc):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "left", "x"
    book.save("answers.xlsx")
    assert "a sheet spans more than" in lesc("decode", "answers.xlsx", "--query", "same", code=2).err


def test_a_duplicate_item_names_both_rows(lesc):
    Path("items").write_text("Item\nUp\nTiger, Dragon\nUp \n")
    assert (
        "items, row 4: duplicate item 'Up', first in row 2"
        in lesc("design", "items", "--query", "and", "--degree", 2, code=2).err
    )


@pytest.mark.parametrize(
    ("limit", "value"), [("ROWS", -90), ("ITEMS", 7), ("BYTES", 100), ("ANSWERS_TIMES_CLUSTERS", 50)]
)
def test_limits(lesc, monkeypatch, limit, value):
    Path("answers").write_bytes(text(CLEAN).encode())
    monkeypatch.setattr(limits if hasattr(limits, limit) else file_limits, limit, value)
    assert "limit" in lesc(*DECODE, "--prior", "0.5,0.5", code=2).err


def test_an_output_never_overwrites_an_input_or_answers(lesc):
    Path("answers").write_bytes(content := text(CLEAN).encode())
    Path("items").write_text("item\na\nb\n")
    Path("soft").symlink_to("answers")
    os.link("answers", "hard")
    for output in ("answers", "./answers", "soft", "hard"):
        assert "is also an input" in lesc(*DECODE, "-o", output, code=2).err
    assert "another output" in lesc(*DECODE, "-o", "x", "--workers-output", "x", code=2).err
    assert "--force" in lesc("design", "items", "--query", "and", "--degree", 1, "-o", "answers", code=2).err
    assert Path("answers").read_bytes() == content


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="this system has no /dev/full")
def test_if_one_output_cannot_be_written_neither_is_replaced(lesc):
    Path("answers").write_text("left,right,answer,worker\na,b,1,w\n")
    Path("labels.csv").write_text("kept")
    assert (
        "No space left"
        in lesc(*DECODE, "-o", "labels.csv", "--workers-output", "/dev/full", "--force", code=2).err
    )
    assert {path.name: path.read_text()[:4] for path in Path().iterdir()} == {
        "answers": "left",
        "labels.csv": "kept",
    }
