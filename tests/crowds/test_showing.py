"""The user's own words on sheets and beside labels, and the page and the picture of a result."""

import hashlib
import re
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import sync_playwright
from project import INPUTS, ROOT

import lesc as api
from lesc import designs, oracle
from lesc.showing.shortening import shortened

AUTO = ("--query", "same", "--clusters", "auto")
TEXTS = INPUTS / "items-with-text.csv"


def test_a_name_may_hold_a_line_break(lesc):
    rows = lesc("design", INPUTS / "items-line-break.csv", "--query", "same", "--degree", 2).rows
    assert len(rows) == 4
    assert "brass lamp\nwith shade" in {row[side] for row in rows for side in ("left", "right")}


def test_a_sheet_shows_the_chosen_columns_as_text_and_decodes_as_it_is(lesc):
    design = ("design", TEXTS, "--query", "same", "--degree", 5)
    assert "--show can add these columns: 'text', 'secret'" in lesc(*design).err
    assert "correct --show" in lesc(*design, "--show", "txt", code=2).err
    lesc(*design, "--show", "text", "-o", "sheet.csv")
    sheet = pd.read_csv("sheet.csv")
    assert list(sheet) == ["left", "right", "left_text", "right_text", "answer"]
    assert {*sheet.left_text[sheet.left == 3], *sheet.right_text[sheet.right == 3]} == {
        "'=Mixes <b>fruit</b>"
    }
    sheet.assign(answer=(sheet.left < 4) == (sheet.right < 4)).to_csv("sheet.csv", index=False)
    rows = lesc("decode", "sheet.csv", *AUTO, "--items", TEXTS).rows
    assert list(rows[0]) == ["item", "label", "confidence", "text", "secret"]
    assert [row["item"] for row in rows] == list("123456")
    assert len({(row["label"], row["secret"]) for row in rows}) == 2
    sorts = api.design(pd.read_csv(TEXTS), "same", 2, size=3, show="text")
    assert list(sorts) == ["question", "item", "text", "group"]
    assert set(sorts.text[sorts.item == 4]) == {"Digs"}


def test_the_users_table_comes_back_whole_with_its_own_types():
    answers = pd.DataFrame(dict(left=[1, 2, 9], right=[2, 3, 3], answer=[1, 0, 1]))
    items = pd.DataFrame(dict(item=[4, 3, 2, 1], label=list("wxyz"), price=[0.5, 1, 2, 3]))
    found = api.decode(answers, "same", "auto", items=items)
    assert found.labels.item.tolist() == [4, 3, 2, 1, 9]
    assert found.labels.items_label[:4].tolist() == list("wxyz")
    assert found.labels.price[:4].tolist() == [0.5, 1, 2, 3]
    assert found.labels.label.nunique() == 3
    assert [("guesses" in said, "not in items" in said) for said in found.warnings] == [
        (True, False),
        (False, True),
    ]


@pytest.mark.parametrize(
    ("piles", "names"),
    [
        ("Pets pets Cars Cars Pets Pets Wheels Cars", ["Pets", "Pets", "Cars", "Cars"]),
        ("1 1 2 2 g1 g1 B B", None),
        ("Group_A Group_A groupB groupB Pile-2 Pile-2 c3 c3", None),
        ("PC PC CV CV PC PC CV CV", ["PC", "PC", "CV", "CV"]),
        ("Sets Sets C# C# Sets Sets C# C#", ["Sets", "Sets", "C#", "C#"]),
    ],
)
def test_clusters_take_the_commonest_name_of_their_piles(piles, names):
    sorts = pd.DataFrame(dict(item=list("abcd") * 2, worker=np.repeat([1, 2], 4), group=piles.split()))
    labels = api.decode(sorts, "same", 2).labels
    assert (labels["name"].tolist() if "name" in labels else None) == names


def card_sort(name):
    return api.decode(pd.read_csv(INPUTS / name), "same", "auto", layout="item-per-row")


@pytest.mark.parametrize(
    ("file", "names"),
    [("short-pile-name.csv", {"PC", "TV", "Kitchen"}), ("one-name-twice.csv", {"Mammals", "Fish"})],
)
def test_each_cluster_has_a_name_of_its_own(file, names):
    found = card_sort(file)
    assert (set(found.labels["name"]), found.clusters) == (names, len(names))


def test_a_card_that_the_sorters_tear_is_in_doubt_and_not_alone():
    labels = card_sort("torn-card.csv").labels.set_index("item")
    assert labels.confidence.idxmin() == "wishlist"
    assert 0.25 < labels.confidence["wishlist"] <= 0.5
    assert labels.label["wishlist"] in labels.label[["basket", "profile"]].tolist()


def test_long_labels_keep_the_words_in_which_they_differ():
    found = card_sort("page-long-cards.csv")
    for axes in (axes for axes in found.plot().axes if axes.get_ylabel().startswith("Items")):
        shown = {tick.get_text() for tick in axes.get_yticklabels()}
        assert (len(shown), "…pay a bill" in shown) == (16, True)


@pytest.mark.parametrize(
    "texts",
    [
        [f"I would like to {verb} my quarterly gas bill {how}" for verb in ("pay", "see") for how in "AB"],
        [f"https://shop.example/a/very/long/path/to/item?id={number}" for number in (1, 10, 100, 2)],
        ["猫" * 60 + ending for ending in ("", "犬", "鳥")],
    ],
)
def test_shortened_texts_are_short_and_differ(texts):
    short = shortened(texts, 24).values()
    assert len(set(short)) == len(texts)
    assert max(map(len, short)) <= 28


def test_among_equally_sure_items_the_disputed_one_heads_the_list(tmp_path):
    piles = np.tile(np.arange(20)[:, None] // 5, 60)
    piles[17, :10] = 0
    sort = pd.DataFrame(piles).add_prefix("s").rename(index="card {}".format).reset_index(names="card")
    found = api.decode(sort, "same", "auto", layout="item-per-row")
    found.write_report(tmp_path / "page.html")
    to_review = (tmp_path / "page.html").read_text().split("The least sure items")[1].split("</table>")[0]
    assert found.labels.confidence.min() > 0.995
    assert re.findall(r"card \d+", to_review)[0] == "card 17"
    assert "card 7" not in to_review


def test_a_list_of_duplicates_shows_sizes_and_overruled_pairs(lesc):
    twins = [(2 * pair, 2 * pair + 1, 1) for pair in range(40)]
    others = [(item, item + step, 0) for step in (2, 4) for item in range(100 - step)]
    answers = pd.DataFrame([*twins, *twins, *others, (0, 1, 0)], columns=["left", "right", "answer"])
    sizes, pairs = api.decode(answers, "same", "auto").plot().axes
    assert [bar.get_height() for bar in sizes.patches] == [20, 40]
    assert [[bar.get_height() for bar in bars] for bars in pairs.containers] == [
        [194, 0, 0, 0, 0],
        [0, 0, 0, 1, 39],
    ]
    answers.to_csv("answers.csv", index=False)
    said = lesc("decode", "answers.csv", *AUTO).err
    assert "Clusters: 20 of size 1; 40 of size 2." in said
    assert "Prior" not in said


def noisy(query, n, rng):
    labels, pairs = np.arange(n) % 2, np.tile(designs.random_regular(n, 8, rng), 2)
    said = (
        oracle.ask_same(labels, pairs, 0.1, rng)
        if query == "same"
        else oracle.ask_and(labels, pairs, 2, 0.1, rng)
    )
    return pd.DataFrame(
        dict(left=said.left, right=said.right, answer=said.value, worker=rng.integers(3, size=len(said)))
    )


@pytest.mark.parametrize("query", ["same", "and"])
def test_the_pairs_and_the_heat_map_against_plain_counts(query, rng):
    answers = noisy(query, 20, rng)
    found = api.decode(answers, query, 2)
    counted = answers.groupby(["left", "right"]).answer.agg(["size", "sum"])
    pairs, label = found.pairs.set_index(["left", "right"]).sort_index(), found.labels.set_index("item").label
    assert np.array_equal(pairs[["answers", "yes"]], counted)
    assert pairs.together.tolist() == [label[left] == label[right] for left, right in pairs.index]
    axes = found.plot().axes[0]
    order, cells = [int(tick.get_text()) for tick in axes.get_yticklabels()], axes.images[0].get_array()
    assert label[order].is_monotonic_increasing
    assert cells.count() == 2 * len(pairs)
    for (left, right), (size, yes) in counted.iterrows():
        assert cells[order.index(left), order.index(right)] == yes / size


def test_the_page_keeps_text_as_text_and_says_where_it_came_from(lesc):
    cards = ["<script>alert(1)</script>", r"$\frac{$", "猫", "{{ 7 * 7 }}"]
    piles = ["<img src=x>", "<img src=x>", "other", "other"]
    pd.DataFrame(dict(item=cards * 2, group=piles * 2, worker=["<b>"] * 4 + ["w"] * 4)).to_csv(
        "<i>.csv", index=False
    )
    lesc("decode", "<i>.csv", *AUTO, "--report", "page.html", "--pairs-output", "pairs.csv")
    page = Path("page.html").read_text()
    assert not re.search("<script|<img src|<i>|<td><b>|https?:", page)
    for text in ("&lt;script&gt;", "{{ 7 * 7 }}", "猫", api.__version__, "--report page.html"):
        assert text in page
    assert hashlib.sha256(Path("<i>.csv").read_bytes()).hexdigest() in page
    assert list(pd.read_csv("pairs.csv")) == ["left", "right", "answers", "yes", "together"]
    assert "is also an input" in lesc("decode", "<i>.csv", *AUTO, "--report", "<i>.csv", code=2).err


def test_a_large_study_is_summarised(rng, tmp_path):
    answers = noisy("and", 6000, rng)
    items = pd.DataFrame(dict(item=range(6000), text='"' * 3000))
    api.decode(answers, "and", items=items).write_report(tmp_path / "page.html")
    assert (tmp_path / "page.html").stat().st_size < 5e6
    assert "2,000 of 6,000" in (tmp_path / "page.html").read_text()


@pytest.mark.slow
def test_the_page_in_a_browser(tmp_path):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Chromium is not on the PATH")
    cards = pd.read_csv(ROOT / "examples/simulated-card-sort.csv").replace("apples", "<script>" + "a" * 300)
    api.decode(cards, "same", "auto", layout="item-per-row").write_report(tmp_path / "page.html")
    with sync_playwright() as playwright:
        page, requests = playwright.chromium.launch(executable_path=chromium).new_page(offline=True), []
        page.on("request", lambda request: requests.append(request.url))
        page.goto((tmp_path / "page.html").as_uri())
        assert [url for url in requests if not url.startswith(("file:", "data:"))] == []
        assert page.evaluate("[document.scripts.length, document.images[0].naturalWidth > 400]") == [0, True]
        assert "Dairy" in page.locator(".clusters").inner_text()
        for width in (1280, 360):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate("document.documentElement.scrollWidth") <= width

        lazy = pd.read_csv(INPUTS / "and-always-no.csv")
        many = pd.concat([lazy, lazy.assign(left=lazy.left + "'", right=lazy.right + "'")])
        api.decode(many, "and", labels=["other", "action"]).write_report(tmp_path / "and.html")
        page.goto((tmp_path / "and.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        listed = page.locator(".clusters td").first
        assert not listed.is_visible()
        page.emulate_media(media="print")
        assert listed.evaluate("cell => cell.checkVisibility()")
