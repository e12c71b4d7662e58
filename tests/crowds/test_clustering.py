"""The default decoder of same-cluster answers, on surveys unlike the paper's simulation."""

import itertools
import math
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from project import INPUTS, groups

import lesc as api
from lesc import designs, oracle, scoring
from lesc.answers import Answers
from lesc.decoders import clustering
from lesc.decoders.partitions import confidence, hard_items
from lesc.decoders.shared import components


def graph(shape, n, rng):
    if shape == "tree":
        return np.array([np.arange(1, n), rng.integers(np.arange(1, n))])
    if shape == "ring":
        return np.array(designs.ring(n, 2 * int(rng.integers(1, min(3, (n + 1) // 2))), rng))
    if shape == "clique":
        return np.array(np.triu_indices(n, 1))
    if shape == "parts":
        return np.hstack([graph("ring", n // 2, rng), n // 2 + graph("tree", n - n // 2, rng)])
    return api.design(range(n), "same", int(rng.integers(2, min(n, 12))))[["left", "right"]].to_numpy(int).T


@pytest.mark.slow
@settings(max_examples=120)
@given(
    st.sampled_from(["tree", "ring", "clique", "parts", "design"]),
    st.integers(3, 60),
    st.integers(1, 7),
    st.integers(0, 10**6),
)
def test_clean_answers_are_never_contradicted(shape, half, k, seed):
    rng, n = np.random.default_rng(seed), 2 * half
    answers = oracle.ask_same(rng.integers(k, size=n), graph(shape, n, rng), 0, rng)
    for told, noise in ((min(k, n), None), (min(k + 1, n), 0.2), (None, None)):
        found = clustering.decode(answers, told, noise=noise)
        assert not answers.deny(found.labels, "same").any()
        assert found.labels.max() < (told or n)
        assert ((found.confidence >= 0) & (found.confidence <= 1)).all()


@pytest.mark.parametrize(
    ("name", "flags", "expected"),
    [
        ("chain", "", "a1 a2 a3|b1 b2 b3"),
        ("chain", "--noise 0.05", "a1 a2 a3|b1 b2 b3"),
        ("cannot-link-only", "", "x1 x2|x3"),
        ("separate-parts", "--clusters 6", None),
        ("separate-parts", "--clusters auto", None),
        ("sparse-duplicates", "--clusters 10", None),
        ("sparse-duplicates", "--clusters auto", None),
    ],
)
def test_small_cases(lesc, name, flags, expected):
    found = groups(lesc("decode", INPUTS / f"{name}.csv", "--query", "same", *flags.split()).rows)
    if expected:
        assert found == [set(group.split()) for group in expected.split("|")]
    else:
        assert found == groups(pd.read_csv(INPUTS / f"{name}-truth.csv").to_dict("records"))


def test_parts_that_were_never_compared_are_guesses():
    found = api.decode(pd.read_csv(INPUTS / "parts-overconfident.csv"), "same", 2).labels
    astray = found.item.str[0].isin(list("pqr"))
    assert found.confidence[astray].between(0.4, 0.5).all()
    assert found.confidence[~astray].min() > 0.9


def duplicates(clusters, q, votes, rng):
    """Each pair within a cluster is asked, and as many others."""
    labels = np.repeat(np.arange(clusters), rng.integers(1, 5, clusters))
    within = [
        pair
        for members in np.split(np.arange(len(labels)), np.flatnonzero(np.diff(labels)) + 1)
        for pair in itertools.combinations(members, 2)
    ]
    pairs = np.hstack([np.array(within).T, designs.ring(len(labels), 4, rng)])
    return labels, oracle.ask_same(labels, np.tile(pairs, votes), q, rng)


@pytest.mark.parametrize("given", [False, True])
def test_thousands_of_small_clusters(given, rng):
    labels, answers = duplicates(2500, 0.1, 3, rng)
    found = clustering.decode(answers, 2500 if given else None)
    assert scoring.pair_f1(labels, found.labels) > 0.95
    assert len(set(found.labels)) == pytest.approx(2500, abs=0 if given else 250)


@pytest.mark.parametrize(
    ("k", "n", "d", "q"), [(1, 100, 10, 0.1), (2, 600, 10, 0.2), (4, 600, 40, 0.2), (12, 240, 100, 0.1)]
)
def test_auto_finds_k_and_is_calibrated(k, n, d, q, rng):
    labels = np.arange(n) % k
    answers = oracle.ask_same(labels, designs.random_regular(n, d, rng), q, rng)
    for told in (None, k):
        found = clustering.decode(answers, told)
        accuracy = scoring.matched(labels, found.labels).mean()
        strays = np.sum(np.bincount(found.labels) == 1)
        assert (len(set(found.labels)) - strays, strays <= 1, accuracy > 0.9) == (k, True, True)
        assert found.confidence.mean() == pytest.approx(accuracy, abs=0.03)


def frame(answers):
    return pd.DataFrame(dict(left=answers.left, right=answers.right, answer=answers.value))


@pytest.mark.parametrize(
    ("k", "q", "warned"), [(2, 0.1, False), (2, 0, False), (4, 0.1, True), (4, 0, True), (25, 0.03, True)]
)
def test_the_default_of_two_says_when_it_is_wrong(k, q, warned, rng):
    answers = oracle.ask_same(np.arange(200) % k, designs.random_regular(200, 80, rng), q, rng)
    found = api.decode(frame(answers), "same")
    assert (found.clusters, any("--clusters auto" in warning for warning in found.warnings)) == (2, warned)


def test_noisy_separate_parts_share_no_label_unless_k_forces_it(rng):
    labels = np.arange(200) // 50
    pairs = np.hstack([np.array(designs.random_regular(100, 20, rng)) + first for first in (0, 100)])
    answers = oracle.ask_same(labels, pairs, 0.1, rng)
    assert components.of_each_element(200, *pairs).max() == 1
    for told in (4, None):
        assert scoring.clustering_error(labels, clustering.decode(answers, told).labels) < 0.02
    assert np.sort(clustering.decode(answers, 2).confidence)[99] <= 0.5


@pytest.mark.parametrize(("size", "q", "least_f1"), [(5, 0.05, 0.97), (3, 0.05, 0.9), (2, 0.02, 0.6)])
def test_small_clusters_among_random_pairs_are_not_put_down_to_noise(size, q, least_f1, rng):
    members, truth = np.arange(3000).reshape(-1, size), np.arange(3000) // size
    within = np.array([members[:, side].ravel() for side in np.triu_indices(size, 1)])
    pairs = np.hstack([within, designs.random_pairs(3000, 15_000 - within.shape[1], rng)])
    assert scoring.pair_f1(truth, clustering.decode(oracle.ask_same(truth, pairs, q, rng)).labels) > least_f1


@pytest.mark.parametrize("k", [2, 5, 20])
def test_rounding_does_not_move_the_positions_of_items_in_equal_clusters(k, rng):
    labels = np.repeat(np.arange(k), 6)
    answers = oracle.ask_same(labels, designs.random_regular(len(labels), 10, rng), 0.1, rng)
    beliefs = np.eye(k)[labels]
    expected = hard_items.positions(answers, beliefs)
    for _ in range(5):
        rounded_otherwise = beliefs + 1e-16 * rng.standard_normal(beliefs.shape)
        assert hard_items.positions(answers, rounded_otherwise) == pytest.approx(expected, abs=1e-3)


def test_a_tie_between_matches_is_shared_as_all_the_ways_to_break_it_would(rng):
    for _ in range(40):
        labels, truth = rng.integers(3, size=(2, 6))
        overlap = Counter(zip(truth, labels, strict=True))
        matched = Counter()
        for order in itertools.permutations(overlap):
            ranked = sorted(order, key=overlap.get, reverse=True)
            for at, (cluster, label) in enumerate(ranked):
                matched[cluster, label] += all(a != cluster and b != label for a, b in ranked[:at])
        expected = [matched[cell] / math.factorial(len(overlap)) for cell in zip(truth, labels, strict=True)]
        assert confidence._matches(labels, truth)[np.arange(6), labels] == pytest.approx(expected)


def test_hard_items_lower_the_confidence(rng):
    """Items lie around their cluster's centre, and workers go by distance."""
    labels = np.arange(450) % 3
    places = np.eye(3)[labels] + 0.42 * rng.standard_normal((450, 3))
    left, right = designs.random_regular(450, 50, rng)
    chance = 1 / (1 + np.exp(1.6 * ((places[left] - places[right]) ** 2).sum(axis=1) - 2.6))
    found = clustering.decode(Answers(450, left, right, (rng.random(len(left)) < chance).astype(np.int32)), 3)
    right = scoring.matched(labels, found.labels)
    assert found.confidence.mean() == pytest.approx(right.mean(), abs=0.07)
    assert found.confidence[right].mean() > found.confidence[~right].mean() + 0.1


@pytest.mark.parametrize(
    ("query", "clusters", "method"),
    [("same", 3, "bp"), ("same", "auto", "bp"), ("same", 3, "spectral"), ("and", 3, "bp")],
)
def test_known_labels_hold_name_and_are_not_scored(query, clusters, method, rng):
    labels, names = np.arange(300) % 3, np.array(["0", "cat", "dog"])
    pairs = designs.random_regular(300, 24, rng)
    answers = (
        oracle.ask_and(labels, pairs, 3, 0.1, rng)
        if query == "and"
        else oracle.ask_same(labels, pairs, 0.1, rng)
    )
    sheet = frame(answers).assign(answer=names[answers.value] if query == "and" else answers.value)
    truth = pd.DataFrame(dict(item=range(300), label=names[labels]))
    known = truth.head(13).assign(label=[*names[labels[:12]], "dog"])  # The last is against the answers.
    found = api.decode(sheet, query, clusters, method=method, truth=truth, known=known)
    by_item = found.labels.set_index("item").sort_index()
    assert by_item.label[:13].tolist() == known.label.tolist()
    assert (by_item.confidence[:13] == 1).all()
    assert found.accuracy == (by_item.label[13:] == truth.label[13:]).mean() > 0.93


def test_known_labels_improve_the_rest_and_align_parts(rng):
    labels = np.arange(1200) % 2
    pairs = np.hstack(
        [np.array(designs.random_regular(300, 6, rng)) + first for first in range(0, 1200, 300)]
    )
    sheet, truth = (
        frame(oracle.ask_same(labels, pairs, 0.15, rng)),
        pd.DataFrame(dict(item=range(1200), label=labels)),
    )
    helped = api.decode(sheet, "same", 2, truth=truth, known=truth.iloc[::15])
    assert helped.accuracy > 0.93
    assert helped.labels.confidence.mean() == pytest.approx(helped.accuracy, abs=0.03)


def test_an_item_without_answers_is_alone_and_doubtful_under_auto(lesc):
    Path("answers").write_text((INPUTS / "chain.csv").read_text() + "a1,z,\n")
    rows = lesc("decode", "answers", "--query", "same", "--clusters", "auto").rows
    assert groups(rows)[-1] == {"z"}
    assert float(rows[-1]["confidence"]) < 0.5


def test_numpys_numbers_and_arrays_work_wherever_pythons_do():
    sheet = api.design(np.arange(9), "same", np.int64(4), seed=np.uint8(1))
    assert sheet.equals(api.design(range(9), "same", 4, seed=1))
    sheet["answer"] = sheet.left % 3 == sheet.right % 3
    for query, more in (("same", {}), ("same", dict(prior=np.full(3, 1 / 3), noise=np.float32(0.125)))):
        plain = {name: value.tolist() for name, value in more.items()}
        assert api.decode(sheet, query, np.int64(3), **more).labels.equals(
            api.decode(sheet, query, 3, **plain).labels
        )
    assert list(api.decode(sheet, "and", labels=np.array(["x", "y"])).prior) == ["x", "y"]
    assert api.plan(np.int32(50), np.array([0.5, 0.5]), np.float64(0.1), np.array(0.1)).equals(
        api.plan(50, [0.5, 0.5], 0.1, 0.1)
    )


def test_the_sparse_matching_and_the_f1_against_plain_counts(rng, monkeypatch):
    truth, found = rng.integers(30, size=(2, 200))
    dense = scoring.matched(truth, found).sum()
    monkeypatch.setattr(scoring, "DENSE_CELLS", 0)
    assert scoring.matched(truth, found).sum() == dense
    together = [np.triu(labels[:, None] == labels, 1) for labels in (truth, found)]
    assert scoring.pair_f1(truth, found) == 2 * (together[0] & together[1]).sum() / np.sum(together)


@pytest.mark.parametrize(
    ("name", "clusters", "least_accuracy"),
    [
        ("sorts-auto-singletons", "auto", 0.9),
        ("sorts-zero-confidence", 3, 1),
        ("sorts-fewer-than-k", 3, 0.888),
    ],
)
def test_careless_sorts_of_a_few_cards(name, clusters, least_accuracy):
    labels = api.decode(pd.read_csv(INPUTS / f"{name}.csv"), "same", clusters).labels
    truth = np.unique(labels.item.str[0], return_inverse=True)[1]
    assert labels.label.nunique() == 3
    assert scoring.matched(truth, labels.label.to_numpy()).mean() >= least_accuracy
    assert labels.confidence.mean() > 0.5
    assert clusters == "auto" or labels.confidence.min() >= 1 / 3  # Under `auto`, all may be alone.


def test_records_that_match_nothing_are_fairly_sure():
    answers, truth = (pd.read_csv(INPUTS / f"unique-records{part}.csv") for part in ("", "-truth"))
    decoded = api.decode(answers, "same", "auto", truth=truth)
    alone = ~decoded.labels.label.duplicated(keep=False)
    assert (decoded.accuracy, decoded.labels.confidence[alone].mean() > 0.85) == (1, True)


def test_explain_lists_the_candidates_from_the_best_and_changes_nothing(lesc, rng):
    frame(oracle.ask_same(np.arange(90) % 3, designs.random_regular(90, 20, rng), 0.1, rng)).to_csv("a.csv")
    plain, explained = (
        lesc("decode", "a.csv", "--query", "same", "--clusters", "auto", *more)
        for more in ([], ["--explain"])
    )
    assert explained.rows == plain.rows
    table = [line.rsplit(maxsplit=8) for line in explained.err.split("likeness\n")[1].splitlines()]
    figures = np.array([[float(cell.replace(",", "")) for cell in row[1:]] for row in table])
    assert {"correlation clustering", "block model"} <= {row[0].strip() for row in table}
    assert (figures[0, 0], figures[:, 1].tolist()) == (3, sorted(figures[:, 1], reverse=True))
    assert figures[:, 2].sum() == pytest.approx(1, abs=0.01)
    assert figures[:, 3] == pytest.approx(figures[:, 4:].sum(axis=1), abs=0.3)
    assert "contradict nothing" in lesc("decode", INPUTS / "chain.csv", "--query", "same", "--explain").err
