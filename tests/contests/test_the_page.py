"""A researcher's own contest, method and style, as docs/own-method.md has them."""

import json
import shutil
from pathlib import Path

import contesting
import pandas as pd
import pytest
import yaml
from project import ROOT, follow_in_shell, in_folder, jobs_in, pasted

from lesc.config import loading

pytestmark = pytest.mark.xdist_group("own_method")
PAGE = ROOT / "docs/own-method.md"
TABLE = "results/contests/misjudged.csv"
SMALL = dict(n=60, trials=3, noise=[0.1], shown_noise=[0.1], degrees=[4, 8])


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """The page's run. lesc itself is the installed one."""
    home = tmp_path_factory.mktemp("own")
    shutil.copytree(ROOT / "examples", home / "checkout/examples")
    follow_in_shell(PAGE, home / "checkout")
    return home / "mine"


@pytest.fixture
def mine(followed, tmp_path):
    return shutil.copytree(followed, tmp_path / "a copy")


def change(folder, **sections):
    path = folder / "config.yaml"
    path.write_text(yaml.safe_dump(loading.merge(loading.read(path), sections)))


def edit(path):
    path.write_text(path.read_text() + "EDITED = 1\n")


def test_the_page_shows_the_examples_own_config():
    config, recorded = (
        (ROOT / f"examples/own-method/{name}.yaml").read_text() for name in ("config", "recorded")
    )
    blocks = [block.partition("```")[0] for block in PAGE.read_text("utf-8").split("```yaml\n")[1:]]
    assert blocks.pop(1) == recorded
    assert "\n".join(blocks) == config


def test_what_the_page_says_came_out(followed):
    table = pd.read_csv(followed / TABLE)
    wins = table[table["difference_high"] < 0].groupby("method")["size"].agg(list).to_dict()
    from_4 = [4, 8, 16, 32]
    assert wins == dict(second_look=from_4, and_bp=from_4, spectral=[32], block_model=[8, 16, 32])
    best = table.loc[table.groupby("size")["error"].idxmin(), "method"]
    assert best.tolist()[1:] == ["and_bp", *["block_model"] * 3]


def test_with_even_noise_at_the_pages_two_rates_and_answers_are_ahead(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    errors = [
        contesting.run(dict(methods=[name], n=500, noise=[q], degrees=[8], trials=20)).table.iloc[0]
        for name, q in dict(and_bp=30 / 256, block_model=14 / 64).items()
    ]
    assert errors[0]["ci_high"] < errors[1]["ci_low"]


def test_a_further_method_or_an_edit_reruns_only_what_it_must(mine):
    before = (mine / TABLE).read_text().splitlines()
    after_it = ["fig_contest_misjudged", "merge_contest_misjudged", "score_contest_misjudged"]
    edit(mine / "my_decoder.py")
    methods = ["anchors", *loading.read(mine / "config.yaml")["contests"]["misjudged"]["methods"]]
    change(mine, contests=dict(misjudged=dict(methods=methods)))
    assert jobs_in(in_folder(mine, "contests")) == [*after_it, *["simulate_contest_misjudged"] * 2]
    assert [line for line in (mine / TABLE).read_text().splitlines() if "anchors" not in line] == before
    edit(mine / "workers.py")
    assert jobs_in(in_folder(mine, "contests", "-n")) == [*after_it, *["simulate_contest_misjudged"] * 6]


def test_the_traced_command_carries_the_contest_and_its_methods(tmp_path):
    (tmp_path / "mine.py").write_text("def f(answers, prior, q, label): return [label + 0] * answers.n")
    methods = "methods={a: {decoder: 'mine.py:f', query: and, options: {label: 1}}, b: {decoder: and_bp}}"
    contests = "contests={c: {methods: [a], n: 20, degrees: [2], noise: [0.1], trials: 2}}"
    assert "floors_contest_c" in jobs_in(in_folder(tmp_path, "contests", "--config", methods, contests))
    before = (tmp_path / "results/contests/c.tex").read_bytes()
    command = json.loads(pasted("lesc trace results/contests/c.tex --json", tmp_path))["rebuild"]
    assert "and_bp" not in command and "Ran 3 jobs" in pasted(command, tmp_path)
    assert (tmp_path / "results/contests/c.tex").read_bytes() == before


def test_a_method_in_no_contest_gets_its_own_against_the_two_of_figure_9(tmp_path):
    shutil.copy(ROOT / "src/lesc/decoders/algorithm2.py", tmp_path / "copy-of.py")
    methods = dict(two=dict(decoder="copy-of.py:decode", query="and"), entered=dict(decoder="spectral"))
    config = dict(methods=methods, contests=dict(c=dict(methods=["entered"])), comparison=SMALL)
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(config))
    assert {rule.rpartition("_")[2] for rule in jobs_in(in_folder(tmp_path, "methods"))} == {"two"}
    table = pd.read_csv(tmp_path / "results/contests/two.csv").groupby("method", sort=False)
    assert list(table.groups) == ["two", "algorithm2", "spectral"]
    assert table.get_group("two")["difference"].tolist() == [0, 0]
    assert (tmp_path / "figures/contests/two.pdf").is_file()


def test_an_edit_to_the_style_only_redraws_and_an_absent_font_is_named_once(mine):
    picture = mine / "figures/contests/misjudged.eps"
    assert b"DejaVuSerif" in picture.read_bytes()
    (mine / "journal.mplstyle").write_text("font.family: No Such Font, monospace\n")
    said = pasted("lesc reproduce contests", mine)
    assert "Ran 2 jobs." in said and said.count("no font called No Such Font") == 1
    assert b"DejaVuSerif" not in picture.read_bytes() and b"DejaVuSansMono" in picture.read_bytes()


def test_the_report_has_the_contest_and_its_caption(mine, lesc):
    lesc("report", "--directory", mine, "-o", "page.html")
    assert "Simulated: n = 500, 2 equal clusters, q = 0.125, 20 trials" in Path("page.html").read_text(
        "utf-8"
    )
