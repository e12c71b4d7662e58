"""A user's decoder, design and oracle, as the config names them and as a sweep or a contest calls them."""

import io
import json
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import numba
import numpy as np
import pandas as pd
import pytest
from project import ROOT
from scipy import stats

from lesc import designs
from lesc.config import loading
from lesc.config.methods import OURS, files_behind
from lesc.experiments.noisy_queries import anchors_sweep, entrant, own_contest, own_method
from lesc.support.errors import InputError

CELL = dict(seed=1, n=40, prior=[0.5, 0.5], q=0.1, trials=3)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "dont_write_bytecode", sys.dont_write_bytecode)
    monkeypatch.setattr(numba.config, "CACHE_DIR", numba.config.CACHE_DIR)
    monkeypatch.setenv("NUMBA_CACHE_DIR", numba.config.CACHE_DIR)


def own(function):
    return dict(file=0, function=function)


def swept(body, query="and", design="ring"):
    Path("mine.py").write_text(f"import numpy as np\ndef decode(answers, prior, q):\n    {body}\n")
    (content,) = own_method.simulate([Path("mine.py")], own("decode"), query, design, {}, [4, 8], **CELL)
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


@pytest.mark.parametrize("design", entrant.DESIGNS)
@pytest.mark.parametrize("query", ["and", "same"])
def test_a_random_decoder_that_spoils_its_input_gives_one_table(query, design):
    guess = "return np.random.randint(2, size=answers.n)"
    table = swept(guess, query, design)
    assert table.equals(swept(f"answers.left[:] = 0; prior.clear(); {guess}", query, design))
    assert table["queries"].tolist() == ([77, 150] if design == "anchors" else [80, 160])


def test_an_exception_shows_the_users_own_traceback():
    with pytest.raises(InputError, match=r'(?s)mine.py", line 3, in decode.*FileNotFoundError') as caught:
        swept("return open('weights.npy')")
    assert "own_functions.py" not in str(caught.value)


def test_anchors_give_the_instances_of_our_own_sweep():
    body = "from lesc.decoders import anchor_vote; return anchor_vote.decode(answers, answers.left.max() + 1)"
    ours = [row["error"] for row in anchors_sweep.simulate([4, 8], **CELL)]
    assert swept(body, "same", "anchors")["error"].tolist() == pytest.approx(ours)


@pytest.mark.parametrize(
    ("helper", "running"),
    [
        ("by_name.py", "__import__('by_name')"),
        ("lib/by_path.py", "import sys; sys.path.append('lib'); import by_path"),
        ("lib/by_file.py", "import runpy; runpy.run_path('lib/by_file.py')"),
    ],
)
def test_a_file_that_no_import_statement_leads_to_is_refused(helper, running):
    Path("lib").mkdir()
    Path(helper).write_text("")
    with pytest.raises(InputError, match=f"{helper}, but no import statement"):
        swept(f"{running}; return [0] * 40")


def test_an_editable_install_is_among_a_methods_files(tmp_path):
    (package := tmp_path / "checkout/edited").mkdir(parents=True)
    (package / "__init__.py").write_text("from . import inner")
    (package / "inner.py").write_text("import numpy")
    Path("mine.py").write_text("import edited")
    sys.path.append(str(package.parent))
    assert files_behind("mine.py:decode") == ["mine.py", f"{package}/__init__.py", f"{package}/inner.py"]


WITH_WORKERS = """
import multiprocessing, numba, kernels

@numba.njit(cache=True)
def label(_):
    return kernels.label()

def in_a_worker(item):
    return label(item)

def decode(answers, prior, q):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.map(in_a_worker, range(answers.n))
"""


@pytest.mark.slow
def test_a_method_may_have_worker_processes_and_its_cached_kernels_follow_an_edit():
    Path("mine.py").write_text(WITH_WORKERS)
    values = CELL | dict(decoder=own("decode"), query="and", design="ring", options={}, sizes=[4], trials=1)
    command = [sys.executable, ROOT / "scripts/launch.py", "run_study", f"{own_method.__name__}:simulate"]
    command += [f"{name}={json.dumps(value)}" for name, value in values.items()]
    errors = []
    for label in (0, 1):
        Path("kernels.py").write_text(f"import numba\nlabel = numba.njit(lambda: {label})")
        files = ["--input", "mine.py", "kernels.py", "--output", "results/a.csv"]
        subprocess.run([*command, *files], check=True, timeout=120)
        errors += pd.read_csv("results/a.csv")["error"].tolist()
    assert errors[0] == pytest.approx(1 - errors[1]) != errors[1]


FUNCTIONS = """
import numpy as np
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
    """The contest's table and its LaTeX. The first method is the baseline."""
    Path("mine.py").write_text(FUNCTIONS.format(design=design, answers=answers))
    cell = CELL | dict(prior=prior)
    trials = []
    for name, method in methods.items():
        usual = dict(query="and", design="ring", options={})
        (rows,) = own_contest.simulate([Path("mine.py")], name, usual | method, oracle, [4, 8], **cell)
        trials.append(pd.read_csv(io.BytesIO(rows), dtype=str, keep_default_na=False))
    pd.concat(trials).to_csv("trials.csv", index=False)
    described = [(name, dict(label=name, query="and", design="ring")) for name in methods]
    del cell["q"]
    table, latex = own_contest.score([Path("trials.csv")], described, next(iter(methods)), **cell)
    return pd.read_csv(io.BytesIO(table), index_col="method", keep_default_na=False), latex.decode()


def test_in_a_contest_the_labels_are_shared_and_the_difference_is_the_gap():
    methods = dict(
        ours=dict(decoder="algorithm2"),
        copied=dict(decoder="algorithm2", design=own("design")),
        zeros=dict(decoder=own("zeros"), design="random"),
        ones=dict(decoder=own("zeros"), design="anchors", options=dict(label=1)),
    )
    table, _ = contest(methods, own("ask"))
    errors = {name: rows["error"].to_numpy() for name, rows in table.groupby("method")}
    assert errors["zeros"] == pytest.approx(1 - errors["ones"])
    assert table.loc["copied"].values.tolist() == table.loc["ours"].values.tolist()
    for name, rows in table.groupby("method"):
        assert rows["difference"].tolist() == pytest.approx(errors[name] - errors["ours"], abs=1e-9)
    trials = (
        pd.read_csv("trials.csv").query("size == 4").pivot(index="trial", columns="method", values="error")
    )
    interval = stats.ttest_rel(trials["zeros"], trials["ours"]).confidence_interval()
    assert table.loc["zeros"].iloc[0][["difference_low", "difference_high"]].tolist() == pytest.approx(
        interval
    )
    assert contest(dict(ours=methods["ours"]))[0].values.tolist() == table.loc["ours"].values.tolist()


def test_the_queries_are_those_that_the_design_returned():
    table, _ = contest(dict(a=dict(decoder="and_bp", design=own("design"))), design="left[:7], right[:7]")
    assert table["queries"].tolist() == [7, 7]


@pytest.mark.parametrize("prior", [(0.5, 0.5), (0.4, 0.3, 0.3)])
def test_each_of_our_decoders_enters_by_name_and_does_better_than_chance(prior):
    methods = {
        name: dict(decoder=name, query=usual.query, design=usual.design) for name, usual in OURS.items()
    }
    errors = contest(methods, prior=prior)[0].query("size == 8")["error"]
    assert errors.drop("algorithm1").max() < 1 - max(prior) - 0.1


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
    ],
)
def test_a_faulty_design_or_oracle_is_refused_by_name(returned, fault):
    with pytest.raises(InputError, match=fault):
        contest(dict(a=dict(decoder="algorithm2", design=own("design"))), own("ask"), **returned)


def test_labels_stay_text_in_the_latex_table():
    labels = [r"5% & a_b \bf", "$x^2$ {#} ~ <|> -- δ é", "猫", "NA"]
    _, latex = contest({label: dict(decoder="algorithm2") for label in labels})
    assert r"5\% \& a\_b \textbackslash{}bf" in latex
    assert [line.count(" & ") for line in latex.splitlines() if line.endswith(r"\\")] == [5, 5, 5]
    if shutil.which("pdflatex"):
        start = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
        Path("paper.tex").write_text(f"{start}\n{latex}\\end{{document}}", "utf-8")
        subprocess.run(["pdflatex", "-halt-on-error", "paper.tex"], check=True, stdin=subprocess.DEVNULL)


def test_the_examples_workers_err_as_its_page_says(rng):
    ask = runpy.run_path(ROOT / "examples/own-method/workers.py")["ask"]
    labels, pairs = np.arange(20_000) % 2, designs.random_pairs(20_000, 400_000, rng)
    wrong = [ask(labels, pairs, kind, 2, 1 / 8, rng).deny(labels, kind).mean() for kind in ("and", "same")]
    assert wrong == pytest.approx([30 / 256, 14 / 64], abs=0.004)


@pytest.mark.parametrize(
    ("contest", "fault"),
    [
        (
            dict(methods=["and_pb"]),
            "contests.c.methods: there is no method called 'and_pb'; did you mean and_bp",
        ),
        (dict(methods=["and_bp"] * 2), "contests.c.methods: lists and_bp twice"),
        (dict(baseline="spectral"), "contests.c.baseline: must be one of its methods"),
        (dict(oracle="absent.py:ask"), "contests.c.oracle: there is no file"),
        (dict(n=100), "contests.c.degrees: 198 must be below n"),
        (dict(trails=3), "contests.c.trails: unknown key; did you mean trials"),
    ],
)
def test_a_faulty_contest_is_a_config_error(contest, fault):
    with pytest.raises(InputError, match=f"^{fault}"):
        loading.load([ROOT / "config.yaml"], dict(contests=dict(c=dict(methods=["and_bp"]) | contest)))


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
    assert loading.load([ROOT / "config.yaml"], dict(methods=dict(m=method))).methods["m"].files == [
        "mine.py"
    ]
    with pytest.raises(InputError, match=fault):
        loading.load([ROOT / "config.yaml"], dict(methods=dict(m=method | changes)))
