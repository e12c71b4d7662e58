"""People's AND answers: lopsided errors, the check of the model, the replay, the reading and the page."""

import itertools
import math
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from project import INPUTS

import lesc as api
from benchmarks import and_grid
from benchmarks import and_workers as benchmark
from lesc import designs, oracle
from lesc.answers import Answers
from lesc.decoders import algorithm2, and_bp, and_crowd, and_workers
from lesc.decoders.shared import messages, occam
from lesc.decoders.shared.evidence import Evidence
from lesc.experiments.crowds import replay


@pytest.mark.parametrize("crowd", benchmark.CROWDS)
def test_lopsided_workers_are_decoded_and_lazy_ones_rank_last(crowd):
    runs = pd.DataFrame(benchmark.scores(crowd, seed) for seed in range(12))
    assert runs["error"].mean() < benchmark.CROWDS[crowd].most_error
    assert runs["implied_by_confidence"].mean() == pytest.approx(runs["error"].mean(), abs=0.02)
    assert (runs["lazy_rank_last"] == 1).all() == ("always" in crowd)


@pytest.mark.parametrize(
    "cell",
    [
        ("20% wrong", (0.9, 0.1), 240, 10, 8),
        ("20% wrong", (0.8, 0.2), 2000, 10, 8),
        ("30% wrong", (0.7, 0.2, 0.1), 240, 10, 60),
        ("miss 5% and add 30%", (0.9, 0.1), 240, 10, 8),
        ("miss 30% and add 2%", (0.5, 0.5), 240, 10, 1),
        ("a quarter always say no", (0.2, 0.5, 0.3), 240, 10, 8),
        ("a quarter always say yes", (0.9, 0.1), 60, 20, 3),
    ],
    ids=str,
)
def test_on_the_grid_the_decoder_is_level_with_the_better_model(cell):
    row = and_grid.scores(and_grid.Cell(*cell))
    better, worse = sorted([row["one_rate"], row["two_rates"]])
    assert row["error"] < better + 0.03 < worse
    assert row["warned"] < 0.25 or "always say yes" in row["noise"]


def frame(answers):
    return pd.DataFrame(
        dict(left=answers.left, right=answers.right, answer=answers.value, worker=answers.worker)
    )


def test_a_close_call_names_its_remedies_and_each_of_them_ends_it():
    cell = and_grid.Cell("miss 30% and add 2%", (0.7, 0.3), 60, 10, 8)
    surveys = (frame(and_grid.survey(cell, seed)[0]) for seed in range(40))
    answers = next(each for each in surveys if "do not show" in " ".join(api.decode(each, "and").warnings))
    (warning,) = api.decode(answers, "and").warnings
    assert "--prior" in warning and "--noise" in warning
    assert api.decode(answers, "and", prior=cell.prior).warnings == []
    assert api.decode(answers, "and", noise=0.05).warnings == []


def test_the_summary_says_when_nearly_all_items_got_one_label(lesc):
    for share, is_said in ((0.02, True), (0.5, False)):
        answers, _ = and_grid.survey(and_grid.Cell("20% wrong", (1 - share, share), 240, 10, 8), 0)
        frame(answers).to_csv("answers.csv", index=False)
        assert (
            "Nearly all items got one label" in lesc("decode", "answers.csv", "--query", "and").err
        ) == is_said


def test_occams_cost_against_drawing_the_answers_one_by_one():
    counts, pull = np.array([[3, 0, 1], [1, 2, 0], [5, 9, 2]]), 6
    prior = pull * (counts.sum(axis=1) + 0.5) / (counts.sum() + 1.5)
    expected = 0
    for own in counts.T:
        urn = prior.copy()
        for outcome in np.repeat(range(3), own):
            expected += math.log((own + prior)[outcome] / (own.sum() + pull) / (urn[outcome] / urn.sum()))
            urn[outcome] += 1
    assert occam.cost(list(counts), pull) == pytest.approx(expected)


@pytest.mark.parametrize(("k", "leaves", "q"), [(2, 4, 0.2), (3, 4, 0.2), (2, 900, 0.001), (2, 900, 0.4)])
def test_on_a_star_the_bethe_score_is_the_log_likelihood(rng, k, leaves, q):
    prior = np.arange(1, k + 1) / sum(range(k + 1))
    said = rng.integers(k, size=leaves)
    evidence = Evidence.of(Answers(leaves + 1, np.zeros(leaves, int), np.arange(leaves) + 1, said), k)
    chance = np.where(np.eye(k), 1 - q, q / (k - 1))
    state = *messages.start(evidence.graph, prior), np.empty((0, k)), np.empty((0, 0, 0))
    for _ in range(3):
        _, score = messages.iteration(
            messages.AND, evidence.graph, chance, np.empty((0, 0)), prior, 0, True, state, messages.NONE_HELD
        )
    given_hub = [
        np.log(p * chance[said, hub] + (1 - p) * chance[said, 0]).sum() for hub, p in enumerate(prior)
    ]
    assert score == pytest.approx(np.logaddexp.reduce(np.log(prior) + given_hub))


def test_each_workers_rates_are_learnt_with_four_labels(rng):
    truth = oracle.draw_labels(2000, [0.25] * 4, rng)
    right = oracle.ask_and(truth, designs.random_regular(2000, 30, rng), 4, 0, rng)
    worker = rng.integers(3, size=len(right))
    misses, false_yeses = np.array([0.1, 0.4, 1]), np.array([0.15, 0.02, 0])
    errs = rng.random(len(right)) < np.where(right.value, misses[worker], false_yeses[worker])
    said = np.where(errs, rng.integers(1, 4, len(right)) * (right.value == 0), right.value)
    fit = and_workers.fit(Answers(2000, right.left, right.right, said, worker), 4)
    assert fit.rates.misses == pytest.approx(misses, abs=0.03)
    assert fit.rates.false_yeses == pytest.approx(false_yeses, abs=0.01)
    assert np.mean(fit.posterior.labels == truth) == pytest.approx(
        fit.posterior.probabilities.max(1).mean(), abs=0.01
    )


def test_on_a_tree_the_beliefs_are_those_of_every_labelling():
    left, right, said, worker = np.array([[0, 1, 1, 3, 3], [1, 2, 3, 4, 4], [1, 0, 2, 2, 0], [0, 1, 0, 1, 0]])
    prior = [0.5, 0.3, 0.2]
    fit = and_workers.fit(Answers(5, left, right, said, worker), 3, prior)
    false_yes, miss, wrong_label = fit.rates

    def chance(true, answer, by):
        if true == 0:
            return false_yes[by] / 2 if answer else 1 - false_yes[by]
        return {0: miss[by], true: 1 - miss[by] - wrong_label[by]}.get(answer, wrong_label[by])

    exact = np.zeros((5, 3))
    for labels in map(np.array, itertools.product(range(3), repeat=5)):
        true = labels[left] * (labels[left] == labels[right])
        exact[range(5), labels] += np.prod(np.take(prior, labels)) * np.prod(
            list(map(chance, true, said, worker))
        )
    assert fit.posterior.probabilities == pytest.approx(exact / exact[0].sum(), abs=2e-3)


def seen_by_workers(rng, hardness, n=400):
    """Thirty workers label every item. With `hardness`, some items fool many of them."""
    truth = rng.random(n) < 0.3
    says_yes = np.where(truth, 1.5, -1.5)[:, None] + hardness * rng.normal(size=(n, 1)) > rng.logistic(
        size=(n, 30)
    )
    return replay.Case("simulated", 1, truth, np.ones_like(says_yes), says_yes)


def test_items_that_fool_many_workers_reject_the_model_and_independent_errors_seldom_do(rng):
    answers = seen_by_workers(rng, 1.5).answers(designs.random_regular(400, 30, rng), "and", rng)
    checked = and_crowd.decode(answers, 2)
    learnt = and_bp.decode(answers, 2)
    assert checked.is_rejected
    assert checked.labelling.labels.sum() == algorithm2.decode(answers, learnt.prior, learnt.noise).sum()
    known = pd.DataFrame(dict(item=range(40), label=[0, 1] * 20))
    found = api.decode(frame(answers).drop(columns="worker"), "and", known=known)
    assert "reject the model" in found.warnings[0]
    assert found.labels.set_index("item").label[range(40)].tolist() == known.label.tolist()

    rejections = 0
    for design, q in itertools.product([designs.ring, designs.random_regular] * 10, [0, 0.1]):
        truth = oracle.draw_labels(200, [0.5, 0.5], rng)
        rejections += and_crowd.decode(oracle.ask_and(truth, design(200, 8, rng), 2, q, rng), 2).is_rejected
    assert rejections <= 2


def test_answers_that_tell_nothing_never_give_one_label_surely():
    collapsed = 0
    for seed in range(12):
        rng = np.random.default_rng(seed)
        left, right = designs.random_regular(100, 10, rng)
        worker = rng.integers(30, size=len(left))
        says_yes = rng.random(len(left)) < rng.beta(1, 4, 30)[worker]
        found = api.decode(pd.DataFrame(dict(left=left, right=right, answer=says_yes, worker=worker)), "and")
        if found.labels.label.nunique() == 1:
            collapsed += 1
            assert found.labels.confidence.max() == 0.5 and "labels are guesses" in " ".join(found.warnings)
    assert collapsed >= 3


def test_the_replay_asks_only_workers_who_saw_both_and_counts_their_errors(rng):
    given = pd.DataFrame(
        [
            (item, worker, rng.integers(3))
            for item in range(10, 22)
            for worker in "abcd"
            if rng.random() < 0.6
        ],
        columns=["item", "worker", "label"],
    )
    truth = pd.DataFrame(dict(item=range(21, 9, -1), label=[0, 1, 2] * 4))
    _, case, _ = replay.cases([given, truth], ["invented"])
    said = {(row.item, row.worker): row.label == 1 for row in given.itertuples()}
    is_one = dict(zip(truth.item, truth.label == 1, strict=True))
    items = sorted(set(given.item))
    wrong = []
    for u, v in itertools.combinations(items, 2):
        both = [(said[u, w], said[v, w]) for w in "abcd" if (u, w) in said and (v, w) in said]
        errors = [
            ((a and b) != (is_one[u] and is_one[v]), (a == b) != (is_one[u] == is_one[v])) for a, b in both
        ]
        wrong += [np.mean(errors, axis=0)] if both else []
    shares = case.wrong_shares()
    assert [shares["wrong_and"], shares["wrong_same"]] == pytest.approx(np.mean(wrong, axis=0))
    answers = case.answers(designs.random_regular(len(case.truth), 6, rng), "and", rng)
    asked = zip(answers.left, answers.right, answers.worker, strict=True)
    assert answers.value.tolist() == [
        said[items[u], "abcd"[w]] & said[items[v], "abcd"[w]] for u, v, w in asked
    ]


def decoded(lesc, name, flags, **expected):
    return lesc("decode", INPUTS / name, "--query", "and", *flags.split(), **expected)


def test_named_and_numbered_labels_are_read_alike(lesc):
    names = ["billing", "delivery", "login", "returns"]
    listed = f"--clusters 4 --labels {','.join(names)}"
    assert (
        decoded(lesc, "and-four-labels.csv", listed).rows
        == decoded(lesc, "and-four-labels.csv", "--clusters 4").rows
    )
    assert "give it to --no" in decoded(lesc, "and-neither.csv", "", code=2).err
    assert "give it to --no" in decoded(lesc, "and-neither.csv", "--clusters 4", code=2).err
    truth = pd.read_csv(INPUTS / "and-four-truth.csv").set_index("item").label.to_dict()
    for flags in ("--clusters 4", listed):
        done = decoded(lesc, "and-neither.csv", f"--no neither {flags}")
        assert {row["item"]: row["label"] for row in done.rows} == truth and "warning" not in done.err
    for flags in ("--clusters 4", "--labels 1,2,3,4"):
        assert {
            row["item"]: names[int(row["label"]) - 1] for row in decoded(lesc, "and-numbers.csv", flags).rows
        } == truth


def test_the_page_speaks_of_and_answers(lesc):
    truth = INPUTS / "and-always-no-truth.csv"
    done = decoded(lesc, "and-always-no.csv", f"--labels other,action --truth {truth} --report page.html")
    assert float(done.err.partition("Accuracy: ")[2][:5]) >= 0.95
    page = Path("page.html").read_text("utf-8")
    assert "whether both of two items have the label &#39;action&#39;" in page
    assert "The square of “other” is light" in page and "false yeses</th>" in page
    assert not any(word in page for word in (">together<", ">apart<", "Clear clusters"))
    assert page.rindex("lazy") < page.index("<td>good")


def test_the_page_says_who_answered_what_and_estimates_nothing_that_was_given(lesc):
    rows = [f"a,{other},yes,Ann" for other in "bcde"] + ["b,c,yes,Ann", "d,e,yes,Ann", "b,e,no,Bob"]
    Path("answers.csv").write_text("\n".join(["left,right,answer,worker", *rows]))
    lesc("decode", "answers.csv", "--query", "and", "--noise", 0.1, "--report", "page.html")
    page = Path("page.html").read_text("utf-8")
    assert "<td>b</td><td>e</td><td>1 and 1</td><td>no (Bob)</td>" in re.sub("</?span[^>]*>", "", page)
    assert "with 2 labels" in page
    assert not any(words in page for words in ("estimated share", "least reliable", "reliability</th>"))


def test_the_page_counts_the_named_labels_and_describes_no_absent_square(lesc):
    decoded(lesc, "and-four-labels.csv", "--report page.html")
    page = Path("page.html").read_text("utf-8")
    assert "with 4 named labels." in page and "The square of" not in page


def asked(left, right, query, k, rng):
    truth = oracle.draw_labels(max(*left, *right) + 1, [1 / k] * k, rng)
    pairs = np.array(left), np.array(right)
    answers = (
        oracle.ask_and(truth, pairs, k, 0.1, rng)
        if query == "and"
        else oracle.ask_same(truth, pairs, 0.1, rng)
    )
    return pd.DataFrame(dict(left=left, right=right, answer=answers.value))


@pytest.mark.parametrize(
    ("design", "query", "k", "clusters", "warning"),
    [
        ("star", "and", 3, 3, "Nearly every question is about '0'"),
        ("star", "same", 3, "auto", "Nearly every question is about '0'"),
        ("path", "same", 3, 3, "almost no cycles"),
        ("star", "same", 2, 2, None),
        ("path", "and", 2, 2, None),
    ],
)
def test_a_design_that_cannot_tell_the_labels_apart_is_warned_of(rng, design, query, k, clusters, warning):
    left = [0] * 300 if design == "star" else range(300)
    warnings = api.decode(asked(left, range(1, 301), query, k, rng), query, clusters).warnings
    about_design = [text for text in warnings if "asks further questions" in text]
    assert [warning in text for text in about_design] == ([True] if warning else [])
