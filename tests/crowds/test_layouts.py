"""Sorts as people keep them, lists of matches, and the platforms' exports. Every value is invented."""

import json
from pathlib import Path

import pandas as pd
import pytest
from project import INPUTS, groups

import lesc as api
from lesc.files import json_records
from lesc.files.wanted import Wanted

AUTO = ("--query", "same", "--clusters", "auto")
GROUPS = [{"kettle", "toaster", "blender"}, {"spade", "rake", "hoe"}]
TURK = "--left-column Input.a --right-column Input.b --answer-column Answer.taskAnswers"


def same_groups(rows, expected=GROUPS):
    return sorted(map(sorted, groups(rows))) == sorted(map(sorted, expected))


@pytest.mark.parametrize(
    ("name", "flags", "said"),
    [
        ("sort-column-each.csv", "--layout item-per-row", "from 5 workers"),
        ("sort-row-each.csv", "--layout sorter-per-row", "not read as items: 'StartDate', 'Finished'"),
        ("sort-row-each.csv", "", "--layout sorter-per-row"),
        ("matches-only.csv", "--layout matches", "Took 'id1' as left"),
        ("piles-same-name.csv", "", "sorts"),
        ("labelstudio-full.json", "--left-column data.left --right-column data.right", "6 items"),
        ("labelstudio-full.json", "", "6 items"),
        ("labelstudio-annotator.json", "", "from 2 workers"),
        ("mturk-task-answers.csv", f"{TURK}.verdict.same", "6 items"),
        ("crowdflower-golden.csv", "", "test-question rows"),
    ],
)
def test_the_groups_are_found(lesc, name, flags, said):
    done = lesc("decode", INPUTS / name, *AUTO, *flags.split())
    assert same_groups(done.rows)
    assert said in done.err


@pytest.mark.parametrize(
    ("name", "layout"),
    [("sort-column-each", "item-per-row"), ("sort-row-each", "sorter-per-row"), ("matches-only", "matches")],
)
def test_a_layout_reads_alike_from_a_workbook_tabs_and_a_dataframe(lesc, name, layout):
    cells = pd.read_csv(INPUTS / f"{name}.csv", header=None, dtype=str, keep_default_na=False)
    cells.to_csv("wide.tsv", sep="\t", header=False, index=False)
    cells.to_excel("wide.xlsx", header=False, index=False, engine="xlsxwriter")
    for file in ("wide.tsv", "wide.xlsx"):
        assert same_groups(lesc("decode", file, *AUTO, "--layout", layout).rows)
    found = api.decode(pd.read_csv(INPUTS / f"{name}.csv"), "same", "auto", layout=layout)
    assert same_groups(found.labels.to_dict("records"))


@pytest.mark.parametrize(
    ("flags", "text"),
    [
        (
            "--layout item-per-row",
            "My study\ncard,about,Ann,Ann\na,first,x,1\nb,second,x,1\nc,third,y,2\nd,fourth,y,\n",
        ),
        ("--layout sorter-per-row", "Participant,a,b,c,d\n1,1,1,2,2\n2,2,2,1,\n"),
        ("--layout sorter-per-row", "a,b,c,d\n1,1,2,2\n2,2,1,1\n"),
        ("--layout sorter-per-row", "who;a;b;c;d\nAnn;x;x;y;y\nBo;y;y;x;x\n"),
        ("--layout sorter-per-row --where ok=y", "id,ok,a,b,c,d\n1,y,x,x,z,z\n2,n,x,z,z,x\n3,n,x,z,z,x\n"),
        (
            "",
            "Timestamp,Age,Sort [a],Sort [b],Sort [c],Sort [d]\n9:00,30,In,In,Out,Out\n9:01,30,Out,Out,In,\n",
        ),
        ("--layout pile-per-row", "sorter,pile,items\nAnn,misc,a,b\n,misc,c,d\nBo,,d,c\nBo,,b,a,\n"),
        ("--layout pile-per-row", 'Ann,x,"a, b"\nAnn,y,"c, d"\n'),
        ("--layout item-per-row", "J1,J2,J3,card\n1,NA,NA,a\n1,NA,NA,b\n2,NA,NA,c\n2,1,1,d\n"),
        ("--layout pile-per-row", "Ann,x,a,b,NA\nAnn,y,c,d,NA\n"),
        ("", "Title\nS [a],S [b],S [c],S [d],Timestamp\nIn,In,Out,Out,9:00\n"),
        ("--layout matches", "a b\nc d\nb a\n"),
        ("--layout matches --header left,right", "a,b\nc,d\n"),
        ("--layout matches --left-column x --right-column y", "score,x,y\n.9,a,b\n.8,c,d\n"),
        ("--header worker,item,group", "w,a,1\nw,b,1\nw,c,2\nw,d,2\n"),
        ("--header skip,left,right,answer", "0;a;b;yes\n1;c;d;yes\n2;a;c;no\n"),
        ("", "item,group,group_id,worker\na,,1,w\nb,,1,w\nc,,2,w\nd,,2,w\n"),
    ],
)
def test_others_of_each_kind(lesc, flags, text):
    Path("answers").write_text(text)
    assert same_groups(lesc("decode", "answers", *AUTO, *flags.split()).rows, ["ab", "cd"])


def test_ragged_piles_and_a_list_without_a_header(lesc):
    piles = lesc("decode", INPUTS / "pile-per-row.csv", *AUTO, "--layout", "pile-per-row")
    assert same_groups(piles.rows, ["123", "456"])
    trials = lesc("decode", INPUTS / "no-header.txt", *AUTO, "--header", "answer,left,right")
    assert same_groups(trials.rows, [{f"{item}.wav" for item in group} for group in GROUPS])
    frame = pd.read_csv(INPUTS / "no-header.txt", sep=" ", header=None)
    assert api.decode(frame, "same", "auto", header=["answer", "left", "right"]).clusters == 2


def test_a_list_of_matches_joins_nothing_else(lesc):
    chains = [
        (f"{name}{at}", f"{name}{at + 1}")
        for name, length in zip("abc", (30, 30, 1), strict=True)
        for at in range(length)
    ]
    assert (
        api.decode(pd.DataFrame(chains, columns=["x", "y"]), "same", "auto", layout="matches").clusters == 3
    )


@pytest.mark.parametrize(
    ("name", "flags", "said"),
    [
        ("sort-column-each.csv", "", "If it holds sorts in a wide table, or only matches, give --layout"),
        ("pile-per-row.csv", "", "give --layout"),
        ("no-header.txt", "", "give --header"),
        ("no-header.txt", "--header a,answer,left,right", "--header names 4"),
        ("zingg-training.csv", "", "each pair on two rows"),
        ("zingg-training.csv", "--layout matches", "has 3 columns"),
        ("zingg-training.csv", "--layout wide", "layout: must be one of"),
        ("mturk-task-answers.csv", TURK, "'Answer.taskAnswers.verdict.same'"),
    ],
)
def test_a_refusal_names_the_way_out_and_states_no_guess(lesc, name, flags, said):
    message = lesc("decode", INPUTS / name, *AUTO, *flags.split(), code=2).err
    assert said in message
    assert "matrix" not in message


def test_a_card_in_two_piles_is_refused_by_its_row(lesc):
    Path("piles").write_text("Ann,x,a,b\n\nAnn,y,c,a\n")
    assert (
        "row 3: 'a' is in another group"
        in lesc("decode", "piles", *AUTO, "--layout", "pile-per-row", code=2).err
    )


def test_names_that_may_hide_a_merger_or_a_split_are_warned_of(lesc):
    columns = ("--left-column", "ltable_id", "--right-column", "rtable_id", "--answer-column", "label")
    assert "give --two-tables" in lesc("decode", INPUTS / "two-tables-unflagged.csv", *AUTO, *columns).err
    for flag in ("--known", "--truth"):
        said = lesc("decode", INPUTS / "piles-same-name.csv", *AUTO, flag, INPUTS / "known-spelling.csv").err
        assert "'kitchen' and 'kitchen.' were taken as two labels" in said
    Path("sorts").write_text("item,group,worker\na,tools,w\nb,tools.,w\nc,food,w\n")
    assert "taken as two piles" in lesc("decode", "sorts", *AUTO).err


def test_tolokas_status_is_warned_of_once_by_its_own_name(lesc):
    Path("toloka").write_text("left,right,answer,ASSIGNMENT:status\na,b,1,APPROVED\nb,c,0,EXPIRED\n")
    said = lesc("decode", "toloka", *AUTO).err
    assert (said.count("were kept"), "'ASSIGNMENT:status'" in said) == (1, True)


def test_each_annotation_of_a_task_is_an_answer_unless_it_was_cancelled():
    def annotation(worker, choice, cancelled=False):
        result = [dict(from_name="verdict", value=dict(choices=[choice]))]
        return dict(completed_by=worker, was_cancelled=cancelled, result=result)

    task = dict(
        data=dict(left="a", right="b"),
        annotations=[annotation(1, "Same"), annotation(2, "No"), annotation(3, "No", True)],
    )
    sheet = json_records.read(json.dumps([task]).encode(), "tasks", Wanted({"answer": "answer"}))
    assert [sheet.texts[code] for code in sheet.columns["answer"]] == ["Same", "No"]


def test_a_sort_without_cards_is_called_empty(lesc):
    Path("sort.csv").write_text("card,Ann,Bob\n")
    flags = ["--query", "same", "--clusters", "auto", "--layout", "item-per-row"]
    assert "holds no answers" in lesc("decode", "sort.csv", *flags, code=2).err
