"""A user's decoder, design and oracle, as the config names them and as a contest calls them."""

import runpy
import sys
from pathlib import Path

import contesting
import numpy as np
import pytest
from project import ROOT

from lesc import designs, oracle
from lesc.answers import Answers
from lesc.config import loading
from lesc.contests import ours
from lesc.decoders import algorithm1
from lesc.support.errors import InputError


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", sys.dont_write_bytecode)


def swept(body, query="and", design="ring", above="", takes="", **contest):
    imports = "import numba, numpy as np, pandas as pd"
    Path("mine.py").write_text(f"{imports}; {above}\ndef decode(answers, prior, q{takes}):\n    {body}\n")
    method = dict(decoder="mine.py:decode", query=query, design=design)
    return contesting.run(dict(methods=["m"], **contest), methods=dict(m=method))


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
        ("np.ma.masked_equal(np.arange(40) % 2, 1)", "masked labels"),
        ("pd.Series(0, range(1, 41))", "index is not the items 0 to 39"),
    ],
)
def test_a_result_that_is_no_labelling_is_refused_by_name(result, fault):
    with pytest.raises(InputError, match=f"mine.py:decode returned.*{fault}"):
        swept(f"return {result}")


@pytest.mark.parametrize("design", ours.DESIGNS)
@pytest.mark.parametrize("query", ["and", "same"])
def test_a_random_decoder_that_spoils_its_input_gives_one_table(query, design):
    guess = "return np.random.randint(2, size=answers.n)"
    table = swept(guess, query, design).table
    assert table.equals(swept(f"answers.left[:] = 0; prior.clear(); {guess}", query, design).table)
    assert table["queries"].tolist() == ([77, 150] if design == "anchors" else [80, 160])


def test_an_exception_shows_the_users_own_traceback():
    with pytest.raises(InputError, match=r'(?s)mine.py", line 3, in decode.*FileNotFoundError') as caught:
        swept("return open('weights.npy')")
    assert "own_functions.py" not in str(caught.value)


def test_a_series_is_read_by_its_index():
    labels = "pd.Series(answers.counts(2)[:, 1] > 1)"
    assert swept(f"return {labels}[::-1]").table.equals(swept(f"return {labels}.to_numpy()").table)


GUESS = "np.random.random(n) < 0.5"


@pytest.mark.parametrize(
    "code",
    [
        dict(body="return guess(answers.n)", above=f"guess = numba.njit(lambda n: {GUESS})"),
        dict(body="return GUESS", above=f"n = 40; GUESS = {GUESS}"),
        dict(body="return rng.integers(2, size=answers.n)", takes=", rng"),
    ],
)
def test_what_is_seeded_does_not_depend_on_the_other_points(code):
    both = swept(**code)
    assert both.unrepeatable == []
    assert both.table[1:].values.tolist() == swept(**code, degrees=[8]).table.values.tolist()


@pytest.mark.parametrize(
    "code",
    [
        dict(body="return np.random.default_rng().integers(2, size=answers.n)"),
        dict(body="return GUESS", above="GUESS = np.random.default_rng().integers(2, size=40)"),
        dict(body="return RNG.integers(2, size=answers.n)", above="RNG = np.random.default_rng(0)"),
    ],
)
def test_a_generator_of_its_own_is_found_out(code):
    (cause,) = swept(**code).unrepeatable
    assert "the method m does not repeat itself" in cause and "`rng`" in cause


@pytest.mark.parametrize("helper", ["utils.py", "utils/inner.py"])
def test_two_folders_each_get_their_own_helper_of_one_name(helper):
    module = helper.removesuffix(".py").replace("/", ".")
    for folder, value in dict(mine=1, crowd=0).items():
        Path(folder, helper).parent.mkdir(parents=True)
        Path(folder, helper).write_text(f"VALUE = {value}")
    Path("mine/own.py").write_text(
        f"def f(answers, prior, q):\n from {module} import VALUE\n return [VALUE] * 40"
    )
    Path("crowd/own.py").write_text(
        f"from lesc.oracle import ask_and\nimport {module}\n"
        f"def f(labels, pairs, query, k, q, rng): return ask_and(labels, pairs, k, {module}.VALUE, rng)"
    )
    contest = dict(methods=["m", "and_bp"], oracle="crowd/own.py:f", prior=[0.2, 0.8], trials=10)
    found = contesting.run(contest, methods=dict(m=dict(decoder="mine/own.py:f", query="and")))
    assert found.table["error"].tolist() == pytest.approx([0.2, 0.2, 0, 0], abs=0.06)


@pytest.mark.parametrize("decode", [algorithm1.decode, algorithm1.decode_at_its_best])
@pytest.mark.parametrize("prior", [[0.5, 0.5], [0.4, 0.3, 0.3]])
def test_a_pairs_order_means_nothing_to_the_decoders_of_anchors(decode, prior, rng):
    said = oracle.ask_same(oracle.draw_labels(200, prior, rng), designs.anchored(200, 30), 0.05, rng)
    flipped = Answers(200, *rng.permuted([said.left, said.right], axis=0), said.value)
    assert decode(flipped, 30, prior, 0.05).tolist() == decode(said, 30, prior, 0.05).tolist()
    with pytest.raises(ValueError, match="one of the first 29"):
        decode(said, 29, prior, 0.05)


FUNCTIONS = """
import numpy as np, pandas as pd
from dataclasses import replace
from lesc import designs, oracle

def zeros(answers, prior, q, label=0):
    return np.full(answers.n, label)

def design(n, degree, rng):
    left, right = designs.ring(n, degree, rng)
    return {design}

def ask(labels, pairs, query, k, q, rng):
    answers = oracle.ask_and(labels, pairs, k, q, rng)
    labels[:] = 0
    return {answers}
"""


def contest(methods, oracle=None, design="left, right", answers="answers", prior=(0.5, 0.5)):
    Path("mine.py").write_text(FUNCTIONS.format(design=design, answers=answers))
    entry = dict(methods=list(methods), oracle=oracle, prior=list(prior))
    return contesting.run(entry, methods=methods).table.set_index("method")


def test_in_a_contest_the_labels_are_shared_and_the_difference_is_the_gap():
    methods = dict(
        ours=dict(decoder="algorithm2"),
        copied=dict(decoder="algorithm2", design="mine.py:design"),
        zeros=dict(decoder="mine.py:zeros", query="and", design="random"),
        ones=dict(decoder="mine.py:zeros", query="and", design="anchors", options=dict(label=1)),
    )
    table = contest(methods, "mine.py:ask")
    errors = {name: rows["error"].to_numpy() for name, rows in table.groupby("method")}
    assert errors["zeros"] == pytest.approx(1 - errors["ones"])
    assert errors["copied"].tolist() == errors["ours"].tolist()
    for name, rows in table.groupby("method"):
        assert rows["difference"].tolist() == pytest.approx(errors[name] - errors["ours"], abs=1e-9)
    assert contest(dict(ours=methods["ours"])).values.tolist() == table.loc["ours"].values.tolist()


def test_the_queries_are_those_that_the_design_returned():
    table = contest(dict(a=dict(decoder="and_bp", design="mine.py:design")), design="left[:7], right[:7]")
    assert table["queries"].tolist() == [7, 7]


@pytest.mark.parametrize("prior", [(0.5, 0.5), (0.4, 0.3, 0.3)])
def test_each_of_our_decoders_enters_by_name_and_does_better_than_chance(prior):
    methods = {
        name: dict(decoder=name, query=usual.query, design=usual.design)
        for name, usual in ours.DECODERS.items()
    }
    errors = contest(methods, prior=prior).query("size == 8")["error"]
    assert errors.drop(["algorithm1", "closure"]).max() < 1 - max(prior) - 0.1


@pytest.mark.parametrize(
    ("returned", "fault"),
    [
        (dict(design="left, right[1:]"), "design returned.*its length must be 80"),
        (dict(design="left, right + 1"), "design returned.*the item 40; the range is 0 to 39"),
        (dict(design="left, left"), "design returned.*paired with itself"),
        (dict(design="list(zip(left, right))"), "design returned.*not two arrays"),
        (dict(design="[], []"), "design returned.*no pairs"),
        (dict(design="1 / 0"), r'(?s)design failed.*:\nTraceback[^\n]*\n  File "[^"]*mine.py", line 11'),
        (dict(answers="answers.value"), "ask returned.*not an Answers"),
        (dict(answers="answers.subset(slice(5))"), "ask returned.*its length must be 80"),
        (dict(answers="replace(answers, value=answers.value + 1)"), "ask returned.*the answer 2; the range"),
        (dict(answers="replace(answers, worker=[1])"), "ask returned.*array of workers"),
        (dict(answers="replace(answers, right=(answers.left + 1) % 40)"), "ask returned.*other pairs"),
        (dict(answers="replace(answers, weight=[1.0])"), "ask returned.*array of weights"),
        (dict(answers="replace(answers, weight=answers.left * np.nan)"), "ask returned.*the weight nan"),
        (dict(answers="replace(answers, sort=answers.left - 1)"), "ask returned.*the sort -1"),
        (dict(design="pd.Series(left), pd.Series(right)[::-1]"), "design returned.*indexes differ"),
    ],
)
def test_a_faulty_design_or_oracle_is_refused_by_name(returned, fault):
    with pytest.raises(InputError, match=fault):
        contest(dict(a=dict(decoder="algorithm2", design="mine.py:design")), "mine.py:ask", **returned)


def test_the_examples_workers_err_as_its_page_says(rng):
    ask = runpy.run_path(ROOT / "examples/own-method/workers.py")["ask"]
    labels, pairs = np.arange(20_000) % 2, designs.random_pairs(20_000, 400_000, rng)
    wrong = [ask(labels, pairs, kind, 2, 1 / 8, rng).deny(labels, kind).mean() for kind in ("and", "same")]
    assert wrong == pytest.approx([30 / 256, 14 / 64], abs=0.004)


def test_options_get_their_types_back_and_a_users_method_wins():
    Path("mine.py").write_text("def decode(answers, prior, q, **options): ...")
    options = dict(rounds="2", step="1e-3", damped="false", rule="mean", weights=["1", "0.5"])
    methods = dict(and_bp=dict(decoder="mine.py:decode", query="same", options=options))
    config = loading.load(
        [ROOT / "config.yaml"], dict(methods=methods, contests=dict(c=dict(methods=["and_bp"])))
    )
    (method,) = config.contests["c"].entrants(config.methods).values()
    assert method.options == dict(rounds=2, step=0.001, damped=False, rule="mean", weights=[1, 0.5])


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        (dict(decoder="absent.py:decode"), "methods.m.decoder: there is no file 'absent.py'"),
        (dict(decoder="mine.py:decod"), "mine.py has no function decod; did you mean decode"),
        (dict(decoder="mine.py"), "must be a Python file and its function"),
        (dict(decoder="broken.py:decode"), "broken.py, line 2: not valid Python"),
        (dict(options=dict(rounds=2)), "methods.m.options.rounds: mine.py:decode has no such option"),
        (dict(decoder="and_bp", options=dict(max_sweep=2)), "no such option; did you mean max_sweeps"),
        (dict(decoder="spectral"), "methods.m.query: spectral decodes 'same' answers"),
        (dict(design="rings"), "methods.m.design: must be .* or one of ring, regular"),
        (dict(desing="ring"), "methods.m.desing: unknown key; did you mean design"),
    ],
)
def test_a_faulty_method_is_a_config_error_and_its_code_is_not_run(changes, fault):
    Path("mine.py").write_text("raise SystemExit\ndef decode(answers, prior, q): ...\n")
    Path("broken.py").write_text("\ndef decode(:\n")
    method = dict(decoder="mine.py:decode", query="and")
    assert "m" in loading.load([ROOT / "config.yaml"], dict(methods=dict(m=method))).methods
    with pytest.raises(InputError, match=fault):
        loading.load([ROOT / "config.yaml"], dict(methods=dict(m=method | changes)))
