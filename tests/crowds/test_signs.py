"""Signs that a file is not what we took it for: each is told, and no right file gives one."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from project import INPUTS, ROOT, groups

import lesc as api
from benchmarks import studies, surveys
from lesc.config.studies import Study
from lesc.crowd import decoding
from lesc.crowd.model import Model
from lesc.crowd.reading import loading
from lesc.crowd.reading.options import Options
from lesc.files.frames import Frame

AUTO = ("--query", "same", "--clusters", "auto")
MATCHES, BY_CARD, BY_SORTER = (f"--layout {name}" for name in ("matches", "item-per-row", "sorter-per-row"))
CARDS = "card,A,B,C,{}\na,1,2,1,{}\nb,1,2,1,{}\nc,2,1,2,{}\nd,2,1,2,{}\n"
SORTERS = "who,a,b,c,d,{}\nu,x,x,y,y,{}\nv,y,y,x,x,{}\nw,x,x,y,y,{}\n"
CLOSED = "worker,item,group\n" + "".join(
    f"{worker},{card},{'Övrigt' if (card - 2 * worker) % 12 in (0, 5) else ['Mat', 'Ko', 'Bil'][card % 3]}\n"
    for worker in range(6)
    for card in range(12)
)
TWO_QUESTIONS = "left,right,answer,worker,about\n" + "".join(
    f"{at},{at + 1},{(at + kind) % 2},w,{kind}\n" for kind in range(2) for at in range(8)
)
NUMBERED = "".join(f"{at},{at + 20}\n" for at in range(1, 9))
TICKS = "card,A,B,C,D,E,F\n" + "".join(f"c{at}{f',{at < 3:d},{at > 2:d}' * 3}\n" for at in range(6))
SECOND_HEADER = "id,1st,2nd,3rd,4th,5th,6th\nwho,a,b,c,d,e,f\n" + "".join(
    f"{who},x,x,x,y,y,y\n" for who in "uvw"
)
IN_ORDER = "".join(f"{who},ant,bee,fly\n{who},cod,eel,ray\n" for who in "uvw") + "z,bee,fly\nz,eel,ray\n"


def decoded(lesc, given, flags, **expected):
    if "\n" in given:
        Path("answers").write_text(given, "utf-8")
    files = ["answers"] if "\n" in given else [INPUTS / name for name in given.split()]
    return lesc("decode", *files, *AUTO, *flags.split(), **expected)


@pytest.mark.parametrize(
    ("given", "flags", "cause", "flag"),
    [
        ("matches-null.csv", MATCHES, "'NULL' is in 9 pairs", "--skip"),
        ("id,of\n1,keine\n2,keine\n3,keine\n4,keine\n5,keine\n6,7\n", MATCHES, "'keine' is in 5", "--skip"),
        (
            "left,right,answer\na,b,1\nc,N/A,1\nd,N/A,0\n",
            "",
            "'N/A' was read as an item",
            "--where 'right!=N/A'",
        ),
        (f"id,of\n{NUMBERED}9,ohne\n10,ohne\n", MATCHES, "'ohne' was read as an item", "--skip"),
        ("id,of\na,(none)\nb,c\nd,(none)\n", MATCHES, "'(none)' was read as an item", "--skip"),
        (
            "left,right,answer\n" + f"{NUMBERED}9,NULL\nNULL,10\n".replace("\n", ",1\n"),
            "",
            "'NULL' was read as an item",
            "--where",
        ),
        ("bug,of\nB-1,B-2\nB-3,B-4 and B-5\nB-6,B-7\n", MATCHES, "'B-4 and B-5', in row 3", "--where"),
        ("name,aliases\nann,anna\nbob,rob; bobby\ndan,dani; danny\n", MATCHES, "'rob; bobby'", "--where"),
        (TICKS.replace(",1", ",ja").replace(",0", ",nein"), BY_CARD, "only 'ja', 'nein'", "--layout"),
        (SECOND_HEADER, BY_SORTER, "read as sorters: 'who'", "--where"),
        (SORTERS.format("Geschlecht", *"mfm"), BY_SORTER, "cards: 'Geschlecht'", "--ignore-columns"),
        (IN_ORDER, "--layout pile-per-row", "such as 'bee' in row 7", "--layout"),
        ("matches-list.csv", MATCHES, "'10;11', in row 3", "--where"),
        ("bug,of\nB-1,B-2\nB-3,B-4 | B-5\nB-6,B-7\n", MATCHES, "'B-4 | B-5', in row 3", "--where"),
        ("unsorted-pile.csv", "", "'Unsorted', first in row 5", "--skip"),
        (CLOSED, "", "'Övrigt', first in row 2", "--skip"),
        ("pile-per-column.csv", BY_CARD, "holds only '0', '1'", "--layout pile-per-row"),
        ("piles-in-cells.csv", BY_SORTER, "No sort puts two cards together", "--layout pile-per-row"),
        ("piles-without-names.csv", "--layout pile-per-row", "such as 'apple' in row 1", "--layout"),
        ("two-row-header.csv", BY_CARD, "read as cards: 'card'", "--where"),
        ("remarks-column.csv", BY_CARD, "read as sorters: 'Remarks'", "--ignore-columns"),
        (
            CARDS.format("seen", *["2024-01-01", "2024-01-02"] * 2),
            BY_CARD,
            "sorters: 'seen'",
            "--ignore-columns",
        ),
        (CARDS.format("kind", "new", "old", "old", "new"), BY_CARD, "sorters: 'kind'", "--ignore-columns"),
        (SORTERS.format("Dauer", 312, 95, 140), BY_SORTER, "cards: 'Dauer'", "--ignore-columns"),
        (SORTERS.format("Beginn", *["01.02.2024"] * 3), BY_SORTER, "cards: 'Beginn'", "--ignore-columns"),
        ("qualtrics-legacy.csv", BY_SORTER, "'V6', 'V7', 'V8', 'V9', 'V10', 'V2', 'V3'.", "--ignore-columns"),
        ("two-blocks.csv", "", "'block' was passed over", "--question-column"),
        (TWO_QUESTIONS, "", "If one of 'about'", "--where"),
        ("labelstudio-two-controls.json", "", "several controls: 'unsure', 'same'", "--answer-column"),
        ("scale-round1.csv scale-round2.csv", "--threshold 3", "All its answers are 1", "--threshold"),
        (
            "left,right,answer\n" + "".join(f"{at},{at + 1},4\n" for at in range(9)),
            "--threshold 3",
            "10 of the 10",
            "--threshold",
        ),
    ],
    ids=lambda value: value[:25],
)
def test_the_sign_is_told_with_its_flag(lesc, given, flags, cause, flag):
    (warning,) = [
        line for line in decoded(lesc, given, flags).err.splitlines() if cause in line and "warning" in line
    ]
    assert flag in warning


@pytest.mark.parametrize(
    ("given", "flags", "sizes", "said"),
    [
        ("matches-null.csv", f"{MATCHES} --skip NULL", [3, 2, *[1] * 7], "9 answers by --skip"),
        ("matches-null.csv", f"{MATCHES} --where duplicate_of!=NULL", [3, 2], "9 rows by --where"),
        ("two-row-header.csv", f"{BY_CARD} --where Cards!=card", [3, 2, 2], "'Cards' as the cards"),
        ("two-blocks.csv", "--question-column block", [3] * 6, "Read 8 sorts"),
        ("scale-round1.csv scale-round2.csv", "--threshold 3", [3, 3], "Read '1' as no"),
        ("qualtrics-display-order.csv", "", [3, 3, 3], "Read 6 sorts"),
        (
            "rater-columns.csv",
            " ".join(f"--answer-column rater{at}" for at in "123"),
            [3, 3, 2],
            "from 3 workers",
        ),
        ("left,right,answer,worker\na,b,1,7\nb,c,0,8\n", "--where worker!=007", [2, 1], "No row has '007'"),
        ('left,right,answer\na,b,"1,250"\nb,c,300\nc,d,"2,000"\n', "--threshold 500", [2, 2], "read as 1250"),
        ('left,right,answer\na,b,"1,250"\nb,c,"2,5"\n', "--threshold 2", [2, 1], "'1,250' as no"),
        ("loose-piles.csv", BY_CARD, [2, *[1] * 30], "31 clusters"),
        ("loners.csv", "", [15, 12, *[1] * 15], "17 clusters"),
    ],
    ids=lambda value: str(value)[:25],
)
def test_the_right_reading(lesc, given, flags, sizes, said):
    done = decoded(lesc, given, flags)
    assert sorted(map(len, groups(done.rows)), reverse=True) == sizes
    assert said in done.err


def test_a_card_is_not_put_with_cards_that_few_sorters_gave_it(lesc):
    (own,) = [group for group in groups(decoded(lesc, "worse-cluster.csv", BY_CARD).rows) if "c00" in group]
    assert own <= {"c00", "c05"}


def test_small_faults(lesc):
    assert "without" not in decoded(lesc, "copy-1.csv copy-2.csv", "").err
    assert "ends in .html" in decoded(lesc, "copy-1.csv", "--report x.pdf", code=2).err
    assert not Path("x.pdf").exists()
    spam = (INPUTS / "qualtrics-display-order.csv").read_text().replace(",0,100,", ",40,100,", 1)
    assert "Read 5 sorts" in decoded(lesc, spam, "").err


def test_a_sign_is_in_the_reading_and_on_the_page(tmp_path):
    found = api.decode(pd.read_csv(INPUTS / "unsorted-pile.csv"), "same", "auto")
    (warning,) = found.warnings
    assert found.reading[-1] == warning
    found.write_report(tmp_path / "page.html")
    assert "give it to --skip" in (tmp_path / "page.html").read_text("utf-8")
    answers = pd.DataFrame(
        dict(left=[1, 2, 3, 4], right=[2, 3, 4, 5], answer=["cat", "none", "Not sure", "cat"])
    )
    assert "'Not sure' was read as a label" in api.decode(answers, "and").reading[-1]


def doubts(frame, query="same", clusters=None, **options):
    model = Model.checked(query, clusters, None, None, None)
    loaded = loading.load([Frame(frame, "answers", {})], None, None, model, Options.checked({}, **options))
    return decoding.decode(loaded.responses, "bp").doubts if clusters else loaded.responses.doubts


@pytest.mark.slow
@pytest.mark.parametrize(
    "design",
    [dict(degree=4), dict(anchors=1), dict(anchors=3), dict(size=3, degree=6), dict(size=20, degree=3)],
)
@pytest.mark.parametrize("prior", [[0.5, 0.5], [0.85, 0.15], [0.25] * 4])
def test_no_survey_of_our_own_design_gives_a_sign(rng, design, prior):
    for names in (range(1, 61), [f"photo {at}.jpg" for at in range(60)]):
        sheet = api.design(names, "same", **design)
        truth = pd.Series(rng.choice(len(prior), 60, p=prior) + 1, names)
        if "size" in design:
            sheet["group"] = truth[sheet["item"]].to_numpy()
        else:
            is_same = truth[sheet["left"]].to_numpy() == truth[sheet["right"]].to_numpy()
            sheet["answer"] = is_same ^ (rng.random(len(sheet)) < 0.03)
        assert doubts(sheet, clusters=len(prior)) == []


@pytest.mark.slow
def test_no_example_or_simulated_study_gives_a_sign():
    assert doubts(pd.read_csv(ROOT / "examples/simulated-answers.csv"), "and", 2) == []
    assert (
        doubts(pd.read_csv(ROOT / "examples/simulated-card-sort.csv"), clusters="auto", layout="item-per-row")
        == []
    )
    for seed in range(25):
        assert doubts(surveys.survey(surveys.DEVELOPMENT, seed).answers) == [], seed
        sorts = studies.card_sort(seed).answers
        wide = sorts.pivot(index="item", columns="question", values="group")
        assert doubts(sorts) == doubts(wide.reset_index(), layout="item-per-row") == [], seed
        assert doubts(wide.T.add_prefix("card ").reset_index(drop=True), layout="sorter-per-row") == [], seed


@pytest.mark.parametrize("slips", [0.05, 0.25])
def test_a_pile_for_the_unsorted_is_told_from_a_small_pile_with_many_slips(rng, slips):
    names = np.array(["Mat", "Ko", "Bil", "Sko", "Övrigt"])
    truth = np.repeat(range(4), [10, 8, 5, 2])
    told = 0
    for _ in range(10):
        piles = np.where(rng.random((15, 25)) < slips, rng.integers(4, size=(15, 25)), truth)
        assert doubts(pd.DataFrame(names[piles]).add_prefix("card "), layout="sorter-per-row") == []
        piles[rng.random(piles.shape) < 0.2] = 4
        told += "Övrigt" in str(
            doubts(pd.DataFrame(names[piles]).add_prefix("card "), layout="sorter-per-row")
        )
    assert told >= 8


def test_no_right_sample_file_gives_a_sign():
    wrong = {"unsorted-pile.csv", "two-blocks.csv", "labelstudio-two-controls.json"}
    read = {}
    for path in sorted(INPUTS.iterdir()):
        try:
            read[path.name] = loading.from_files([path], None, None, Model("same", auto=True), Options())
        except api.InputError:  # It needs flags, and test_misreadings.py gives them.
            continue
    assert len(read) > 25
    assert {name for name, loaded in read.items() if loaded.responses.doubts} == wrong


def test_a_study_of_sorts_asks_for_memory_by_its_pairs(tmp_path):
    piles = pd.DataFrame(np.arange(1000 * 60).reshape(1000, 60) % 7)
    piles.to_csv(tmp_path / "sorts.csv", index_label="card")
    study = Study(answers=str(tmp_path / "sorts.csv"), query="same", layout="item-per-row")
    assert 10_500 < study.memory_mb() < 13_000  # Its job takes 10.4 GB.
