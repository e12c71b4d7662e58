"""A user's decoder, as the config names it and as a sweep calls it."""

import io
import sys
from pathlib import Path

import pandas as pd
import pytest
from project import ROOT

from lesc.config import loading
from lesc.experiments.noisy_queries import anchors_sweep, own_method
from lesc.support.errors import InputError

CELL = dict(seed=1, n=40, prior=[0.5, 0.5], q=0.1, trials=3)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "dont_write_bytecode", sys.dont_write_bytecode)


def swept(body, query="and", design="ring"):
    Path("mine.py").write_text(f"import numpy as np\ndef decode(answers, prior, q):\n    {body}\n")
    (content,) = own_method.simulate([Path("mine.py")], "decode", query, design, [4, 8], **CELL)
    return pd.read_csv(io.BytesIO(content))


@pytest.mark.parametrize(
    ("result", "fault"),
    [
        ("None", "of the type NoneType"),
        ("np.zeros(39, int)", "its length must be 40"),
        ("np.zeros((40, 1), int)", r"shape \(40, 1\)"),
        ("['0'] * 40", "of the type str"),
        ("np.full(40, 0.7)", "the label 0.7; labels are whole"),
        ("np.full(40, np.nan)", "the label nan"),
        ("np.full(40, 2)", "the label 2; the range is 0 to 1"),
        ("np.full(40, -1)", "the label -1"),
        ("np.zeros(40), 0.1", "unequal lengths"),
    ],
)
def test_a_result_that_is_no_labelling_is_refused_by_name(result, fault):
    with pytest.raises(InputError, match=f"mine.py:decode returned.*{fault}"):
        swept(f"return {result}")


@pytest.mark.parametrize("design", own_method.DESIGNS)
@pytest.mark.parametrize("query", ["and", "same"])
def test_a_random_decoder_that_spoils_its_input_gives_one_table(query, design):
    guess = "return np.random.randint(2, size=answers.n)"
    table = swept(guess, query, design)
    assert table.equals(swept(f"answers.left[:] = 0; prior.clear(); {guess}", query, design))
    assert table["queries"].tolist() == ([77, 150] if design == "anchors" else [80, 160])


def test_anchors_give_the_instances_of_our_own_sweep():
    body = "from lesc.decoders import anchor_vote; return anchor_vote.decode(answers, answers.left.max() + 1)"
    ours = [row["error"] for row in anchors_sweep.simulate([4, 8], **CELL)]
    assert swept(body, "same", "anchors")["error"].tolist() == pytest.approx(ours)


def test_an_import_that_no_statement_names_is_refused():
    Path("hidden_helper.py").write_text("")
    with pytest.raises(InputError, match=r"hidden_helper\.py, but no import statement"):
        swept("__import__('hidden_helper'); return [0] * 40")


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        (dict(decoder="absent.py:decode"), "methods.m.decoder: there is no file 'absent.py'"),
        (dict(decoder="mine.py:decod"), "mine.py has no function decod; did you mean decode"),
        (dict(decoder="mine.py"), "must be a Python file and its function"),
        (dict(decoder="broken.py:decode"), "broken.py, line 2: not valid Python"),
        (dict(desing="ring"), "methods.m.desing: unknown key; did you mean design"),
    ],
)
def test_a_faulty_method_is_a_config_error_and_its_code_is_not_run(changes, fault):
    Path("mine.py").write_text("raise SystemExit\ndef decode(answers, prior, q): ...\n")
    Path("broken.py").write_text("\ndef decode(:\n")
    method = dict(decoder="mine.py:decode", query="and")
    assert loading.load([ROOT / "config.yaml"], dict(methods=dict(m=method))).methods["m"].files == [
        "mine.py"
    ]
    with pytest.raises(InputError, match=fault):
        loading.load([ROOT / "config.yaml"], dict(methods=dict(m=method | changes)))
