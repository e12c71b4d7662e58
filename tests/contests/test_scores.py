"""A contest's axes, metrics, budgets, intervals and sets."""

import itertools
from pathlib import Path

import contesting
import numpy as np
import pandas as pd
import pytest
from project import ROOT
from scipy import stats

from benchmarks import coverage
from lesc.config import loading
from lesc.contests import intervals
from lesc.contests.intervals import Sample
from lesc.support.errors import InputError

TWO = ["algorithm2", "and_bp"]
FILMS = dict(
    answers=str(ROOT / "examples/simulated-answers.csv"),
    truth=str(ROOT / "examples/simulated-truth.csv"),
    query="and",
    labels=["other", "action"],
    simulated=True,
)
FUNCTIONS = """
import numpy as np
from lesc import designs

def twice(n, degree, rng):
    return designs.ring(n, 2 * degree, rng)

def agreement(truth, found):
    return 10 * np.mean(truth == found)

def in_order(answers, prior, q):
    return np.arange(answers.n) >= answers.n / 2

def told(answers, prior, q):
    with open("told", "a") as file:
        print(prior[1], q, sum(answers.left * answers.value), file=file)
    return np.zeros(answers.n)
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine.py").write_text(FUNCTIONS)


@pytest.mark.parametrize(
    ("keys", "x", "column"),
    [
        (dict(noise=[0.05, 0.2]), "noise", "q"),
        (dict(n=[40, 80]), "n", "n"),
        (dict(prior=[[0.5, 0.5], [0.6, 0.3, 0.1]]), "prior", "prior"),
        (dict(degrees=[4, 8]), "degrees", "size"),
    ],
)
def test_the_key_with_several_values_is_the_axis_and_each_point_is_as_if_alone(keys, x, column):
    whole = contesting.run(dict(methods=TWO, degrees=[4]) | keys)
    assert (whole.about["x"], whole.table[column].nunique()) == (x, 2)
    last = {key: values[-1:] for key, values in keys.items()}
    alone = contesting.run(dict(methods=TWO, degrees=[4]) | last).table
    assert alone.values.tolist() == whole.table[1::2].values.tolist()


def test_a_metric_gets_its_own_columns_and_decides_the_difference():
    plain = contesting.run(dict(methods=TWO)).table
    assert "score" not in plain
    own = contesting.run(dict(methods=TWO, metric="mine.py:agreement")).table
    assert own["error"].equals(plain["error"])
    assert own["score"].tolist() == pytest.approx(10 - 10 * plain["error"])
    assert own["difference_low"].tolist() == pytest.approx(-10 * plain["difference_high"])
    for metric in ("pair_f1", "seconds"):
        table = contesting.run(dict(methods=TWO, metric=metric)).table
        assert table.eval("score_low < score <= score_high").all()
        assert table["difference"][2:].tolist() == pytest.approx(table["score"].diff(2)[2:], abs=1e-9)


def bold(latex):
    return [line.count(r"\textbf") for line in latex.splitlines() if line.startswith("{}")]


@pytest.mark.parametrize("metric", ["error", "pair_f1", "mine.py:agreement"])
def test_the_best_is_bold_and_so_is_one_that_ties_with_it(metric):
    methods = dict(blind=dict(decoder="mine.py:in_order", query="and"), twin=dict(decoder="and_bp"))
    contest = dict(methods=["blind", "and_bp", "twin"], metric=metric, trials=20, degrees=[8, 12])
    assert bold(contesting.run(contest, methods=methods).latex) == [0, 0, 2, 2]


def test_unequal_budgets_have_no_difference_and_no_winner():
    methods = dict(greedy=dict(decoder="algorithm2", design="mine.py:twice"))
    found = contesting.run(dict(methods=[*TWO, "greedy"]), methods=methods)
    assert found.table.set_index("method")["difference"].isna().groupby("method").all().to_dict() == dict(
        algorithm2=False, and_bp=False, greedy=True
    )
    assert r"\textbf" not in found.latex
    assert r"queries & \scriptsize 160 & \scriptsize 320" in found.latex


def sample(values, can_fail=False):
    return Sample(np.array(values, float), 100, True, can_fail, intervals.FAILED_ERROR)


def test_trials_that_vary_get_students_interval_and_those_that_agree_some_width(rng):
    first, second = (sample(rng.random(20) / 5) for _ in range(2))
    expected = stats.ttest_rel(first.values, second.values).confidence_interval()
    assert intervals.of_difference(first, second)[1:] == pytest.approx(expected)
    assert intervals.of_difference(first, first) == (0, 0, 0)
    for own, other in [(sample([0] * 20), sample([0] * 20)), (first, sample(first.values + 0.1))]:
        mean, low, high = intervals.of_difference(own, other)
        assert low + 0.05 < mean < high - 0.05


def test_rare_failures_of_whole_trials_are_covered(rng):
    """One trial in twenty fails, so a third of the contests see none."""
    errors = np.where(rng.random(coverage.POOL) < 0.05, 0.45, rng.binomial(200, 0.005, coverage.POOL) / 200)
    baseline = rng.binomial(200, 0.02, coverage.POOL) / 200
    assert coverage.covered([errors], [baseline], is_known_to_fail=True).min() > 0.9
    assert coverage.covered([errors], [baseline], is_known_to_fail=False).max() < 0.8
    # Failures at another point make it known.
    oftener = np.where(rng.random(coverage.POOL) < 0.2, 0.45, 0)
    assert coverage.covered([errors, oftener], [baseline] * 2, is_known_to_fail=False).min() > 0.9


def test_on_a_study_all_methods_get_the_same_subsets_and_are_told_the_truths_shares():
    methods = {name: dict(decoder="mine.py:told", query="and") for name in "ab"}
    contest = dict(methods=["a", "b", "and_bp"], sets=["films"], shares=[0.25, 1], trials=2)
    table = contesting.run(contest, methods=methods, studies=dict(films=FILMS)).table
    assert table[["set", "share", "queries"]][-2:].values.tolist() == [
        ["films", 0.25, 200],
        ["films", 1, 800],
    ]
    assert table["error"].iloc[-1] < 0.06 < table["error"].iloc[-2]

    answers = pd.read_csv(FILMS["answers"])
    is_action = pd.read_csv(FILMS["truth"], index_col="item")["label"] == "action"
    both = answers["left"].map(is_action) & answers["right"].map(is_action)
    said = answers["answer"].isin(["yes", "action", 1])
    of_a, of_b = np.split(np.loadtxt("told"), 2)
    assert of_a.tolist() == of_b.tolist()
    assert of_a[0, :2] == pytest.approx([is_action.mean(), np.mean(both != said)])


@pytest.fixture
def bluebirds(rng):
    """Invented labels in that set's place. The items are sorted by their true label."""
    folder = Path("results/public_crowds/data")
    folder.mkdir(parents=True)
    truth = pd.DataFrame(dict(item=range(108), label=np.arange(108) // 54))
    seen = pd.DataFrame(itertools.product(range(108), range(9)), columns=["item", "worker"])
    seen["label"] = (seen["item"] // 54) ^ (rng.random(len(seen)) < 0.1)
    truth.to_csv(folder / "bluebirds-truth.csv", index=False)
    seen.to_csv(folder / "bluebirds-labels.csv", index=False)


def test_a_replay_asks_each_method_its_own_query_and_the_items_order_gives_nothing_away(bluebirds):
    methods = dict(blind=dict(decoder="mine.py:in_order", query="and"))
    contest = dict(methods=["algorithm2", "spectral", "anchors", "blind"], sets=["bluebirds"], degrees=[20])
    found = contesting.run(contest, methods=methods)
    by_method = found.table.groupby("method")
    assert found.table["label"].tolist() == [0, 1] * 4
    assert by_method["error"].max().drop("blind").max() < 0.15 < 0.4 < by_method["error"].min()["blind"]
    # A same-cluster answer is wrong if just one of two labels is.
    assert by_method["q"].mean()[["algorithm2", "spectral"]].tolist() == pytest.approx(
        [0.095, 0.18], abs=0.025
    )
    assert "Welinder" in found.latex


@pytest.mark.parametrize(
    ("contest", "fault"),
    [
        (dict(methods=["and_pb"]), "methods: there is no method called 'and_pb'; did you mean and_bp"),
        (dict(methods=["and_bp"] * 2), "methods: lists and_bp twice"),
        (dict(baseline="spectral"), "baseline: must be one of its methods"),
        (dict(oracle="absent.py:ask"), "oracle: there is no file"),
        (dict(n=100), "degrees: 198 must be below n"),
        (dict(n=[1000, 100]), "degrees: 198 must be below n"),
        (dict(n=1), "n: must be greater"),
        (dict(prior=[0.5, 0.6]), "prior: must sum to 1"),
        (dict(trails=3), "trails: unknown key; did you mean trials"),
        (dict(metric="f1"), "metric: must be .* one of error, pair_f1, seconds"),
        (dict(shares=[0.5]), "shares: .* give `sets` too"),
        (dict(sets=["dog3"]), "sets: .* did you mean dogs3"),
        (dict(sets=["dogs3"]), "methods: and_bp decodes 'and' answers, and dogs3 has none"),
        (dict(sets=["dogs3"], methods=["anchors"]), "methods: anchors needs anchors"),
        (dict(sets=["untrue"]), "sets: the study untrue has no truth"),
        (dict(sets=["faces"], noise=[0.1]), "noise: a set brings its own"),
        (dict(sets=["bluebirds"], degrees=[200]), "degrees: 200 must be below n, which is 108"),
    ],
)
def test_a_faulty_contest_is_a_config_error(contest, fault):
    sections = dict(
        contests=dict(c=dict(methods=["and_bp"]) | contest), studies=dict(untrue=FILMS | dict(truth=None))
    )
    with pytest.raises(InputError, match=f"^contests.c.{fault}"):
        loading.load([ROOT / "config.yaml"], sections)
