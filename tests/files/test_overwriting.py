"""A command replaces only an empty file, or its own earlier output."""

import os
from pathlib import Path

import pandas as pd
import pytest
import xlsxwriter

ANSWERS = "left,right,answer,worker\na,b,1,x\nb,c,0,y\n"
DESIGN = ("design", "items.csv", "--query", "same", "--degree", 2)
DECODE = ("decode", "answers.csv", "--query", "same")
NOT_OURS = {
    "filled in": "left,right,answer\na,b,\nb,c,1\n",
    "a renamed column": "left,right,verdict\na,b,1\n",
    "a column for each rater": "left,right,answer,Ann,Bo\na,b,,1,0\n",
    "a ragged row": "left,right,answer\na,b,\nb,c,,1\n",
    "a stray quote": 'left,right,answer\n"a,b,1\nb,c,0\n',
    "a sort": "question,item,group\n1,a,x\n",
    "a sort with a column for a sorter": "question,item,Ann,group\n1,a,x,\n",
    "labels that were checked": "item,label,confidence,checked\na,0,1.0,yes\n",
    "a truth": "item,label\na,0\n",
    "no table": "Dear diary\0",
}


@pytest.fixture(autouse=True)
def files(lesc):
    Path("items.csv").write_text("item,title\na,A\nb,B\nc,C\n")
    Path("answers.csv").write_text(ANSWERS)


@pytest.mark.parametrize("content", NOT_OURS.values(), ids=NOT_OURS)
@pytest.mark.parametrize(
    "command",
    [(*DESIGN, "-o"), *((*DECODE, flag) for flag in ("-o", "--workers-output", "--report"))],
    ids=str,
)
def test_any_other_file_takes_force(lesc, command, content):
    Path("paid").write_text(content)
    assert "--force" in lesc(*command, "paid", code=2).err
    assert Path("paid").read_text() == content
    lesc(*command, "paid", "--force")
    assert Path("paid").read_text() != content


@pytest.mark.parametrize("is_hidden", [False, True])
def test_a_second_sheet_is_kept(lesc, is_hidden):
    with xlsxwriter.Workbook("round.xlsx") as book:
        book.add_worksheet().write_row(0, 0, ["left", "right", "answer"])
        filled = book.add_worksheet()
        filled.write_row(0, 0, ["a", "b", 1])
        filled.hidden = is_hidden
    assert "--force" in lesc(*DESIGN, "-o", "round.xlsx", code=2).err


def test_an_answer_of_0_in_a_workbook_is_kept(lesc):
    pd.DataFrame(dict(left=["a"], right=["b"], answer=[0])).to_excel("round.xlsx", index=False)
    assert "--force" in lesc(*DESIGN, "-o", "round.xlsx", code=2).err


@pytest.mark.parametrize("name", ["out", "out.tsv", "out.xlsx", "out.json", "out.jsonl", "out.tsv.gz"])
@pytest.mark.parametrize(
    "command",
    [
        (*DESIGN, "--show", "title", "-o"),
        (*DESIGN, "--size", 2, "--show", "title", "-o"),
        ("design", "--after", "answers.csv", "--query", "same", "--two-tables", "--questions", 2, "-o"),
        (*DECODE, "--items", "items.csv", "-o"),
        (*DECODE, "--two-tables", "--pairs-output"),
        (*DECODE, "--workers-output"),
    ],
    ids=str,
)
def test_a_command_can_be_repeated(lesc, command, name):
    Path(name).touch()
    lesc(*command, name)
    first = Path(name).read_bytes()
    lesc(*command, name)
    assert Path(name).read_bytes() == first


def test_a_page_can_be_written_again_and_a_device_takes_anything(lesc):
    for _ in range(2):
        assert lesc(*DECODE, "--report", "page.html", "-o", os.devnull).out == ""
    assert "--force" in lesc(*DECODE, "-o", "page.html", code=2).err
