"""A researcher's own method, style and second run, as docs/own-method.md has them."""

import json
import shutil
import subprocess
import sys

import pandas as pd
import pytest
import yaml
from project import ROOT, follow_in_shell, jobs_in, pasted

pytestmark = pytest.mark.xdist_group("own_method")
PAGE = ROOT / "docs/own-method.md"


@pytest.fixture(scope="module")
def followed(tmp_path_factory):
    """The page's first run. lesc itself is the installed one."""
    home = tmp_path_factory.mktemp("own")
    shutil.copytree(ROOT / "examples/own-method", home / "checkout/examples/own-method")
    follow_in_shell(PAGE, home / "checkout")
    return home / "mine"


@pytest.fixture
def mine(followed, tmp_path):
    return shutil.copytree(followed, tmp_path / "a copy")


def snakemake(folder, *arguments):
    command = [sys.executable, "-m", "snakemake", *arguments, "-s", ROOT / "Snakefile", "--cores", "2"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    return done.stdout + done.stderr


def add(folder, **methods):
    config = yaml.safe_load((folder / "config.yaml").read_text())
    config["methods"] |= methods
    (folder / "config.yaml").write_text(yaml.safe_dump(config))


def test_the_page_shows_the_examples_own_config():
    config = (ROOT / "examples/own-method/config.yaml").read_text()
    blocks = [block.partition("```")[0] for block in PAGE.read_text("utf-8").split("```yaml\n")[1:]]
    assert len(blocks) == 2 and all(block in config for block in blocks)


def test_the_difference_is_from_the_papers_own_table(followed):
    ours = pd.read_csv(followed / "results/methods/second_look.csv")
    papers = pd.read_csv(followed / "results/simulations/comparison_algorithm2.csv")
    assert ours["difference"].tolist() == pytest.approx((ours["error"] - papers["error"]).tolist(), abs=1e-9)
    assert (ours["difference_high"] < 0).sum() >= 6
    skewed = pd.read_csv(followed.with_name("skewed") / "results/methods/second_look.csv")
    assert (set(ours["prior"]), set(skewed["prior"])) == ({"0.5 0.5"}, {"0.8 0.2"})


def test_copies_of_the_papers_methods_give_their_tables_and_an_edit_reruns_one_alone(mine):
    (mine / "helpers").mkdir()
    (mine / "helpers/__init__.py").write_text("from .inner import decode\n")
    shutil.copy(ROOT / "src/lesc/decoders/algorithm2.py", mine / "helpers/inner.py")
    (mine / "copy-of.py").write_text("import sklearn\nfrom helpers import decode\n")
    (mine / "same.py").write_text(
        "from lesc.decoders import spectral\n"
        "def decode(answers, prior, q):\n"
        "    return spectral.decode(answers, len(prior))\n"
    )
    add(
        mine,
        two=dict(decoder="copy-of.py:decode", query="and"),
        same=dict(decoder="same.py:decode", query="same"),
    )
    targets = ["results/methods/two.csv", "results/methods/same.csv"]
    snakemake(mine, *targets)
    for target, papers in zip(targets, ["algorithm2", "spectral"], strict=True):
        ours = pd.read_csv(mine / target, dtype=str)
        theirs = pd.read_csv(mine / f"results/simulations/comparison_{papers}.csv", dtype=str)
        assert ours.iloc[:, :10].equals(theirs.iloc[:, :10])
        assert set(ours["difference"]) == {"0"}
    record = json.loads((mine / "results/records/parts/methods/two/q0.1.json").read_text())
    assert "scikit-learn" in record["libraries"]
    assert [used["path"] for used in record["inputs"]] == [
        "copy-of.py",
        "helpers/__init__.py",
        "helpers/inner.py",
    ]

    with (mine / "helpers/inner.py").open("a") as file:
        file.write("EDITED = 1\n")
    planned = jobs_in(snakemake(mine, *targets, "figures/methods/second_look.pdf", "-n"))
    assert planned == ["merge_method_two", "simulate_method_two", "simulate_method_two"]


def test_an_exception_shows_the_users_own_traceback(mine):
    (mine / "my_decoder.py").write_text("def decode(answers, prior, q):\n    return open('weights.npy')\n")
    done = subprocess.run(
        [sys.executable, "-m", "lesc", "reproduce", "methods"], cwd=mine, capture_output=True, text=True
    )
    printed = done.stdout + done.stderr
    assert (
        done.returncode and 'my_decoder.py", line 2, in decode' in printed and "FileNotFoundError" in printed
    )
    assert 'own_decoder.py", line' not in printed


def test_an_edit_to_the_style_redraws_and_simulates_nothing(mine):
    before = (mine / "figures/methods/second_look.svg").read_bytes()
    (mine / "journal.mplstyle").write_text("font.family: monospace\n")
    assert jobs_in(snakemake(mine, "methods")) == ["fig_method_second_look", "fig_paired_second_look"]
    after = (mine / "figures/methods/second_look.svg").read_bytes()
    assert b"DejaVuSerif" in before and b"DejaVuSerif" not in after and b"DejaVuSansMono" in after


def test_the_titles_settings_move_to_the_caption(mine):
    picture = (mine / "figures/methods/second_look.svg").read_text("utf-8")
    assert "n = 500" not in picture and "Simulated" in picture
    pasted("lesc report -o page.html", mine)
    assert "Simulated: n = 500, 20 trials" in (mine / "page.html").read_text("utf-8")
