"""The default decoder of same-cluster answers, on surveys unlike the paper's simulation."""

import itertools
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
from lesc.decoders import block_model, closure, clustering
from lesc.decoders.shared import components, evidence, separation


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
        assert (len(set(found.labels)), accuracy > 0.9) == (k, True)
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


def blocked(labels, rng):
    """Nine in ten of the pairs within a cluster, and four random partners an item."""
    left, right = np.triu_indices(len(labels), 1)
    asked = rng.random(len(left)) < np.where(labels[left] == labels[right], 0.9, 4 / len(labels))
    return left[asked], right[asked]


def in_blocks(labels, _rng):
    """Every pair among four clusters at a time."""
    return np.nonzero(np.triu(labels[:, None] // 4 == labels // 4, 1))


def nearest(labels, rng):
    """Each item with its eight nearest, where a cluster's items lie near each other."""
    places = rng.random((labels.max() + 1, 4))[labels] + 0.04 * rng.standard_normal((len(labels), 4))
    others = np.linalg.norm(places[:, None] - places, axis=2).argsort(axis=1)[:, 1:9]
    keys = designs.pair_keys(len(labels), np.repeat(np.arange(len(labels)), 8), others.ravel())
    return np.divmod(np.unique(keys), len(labels))


@pytest.mark.parametrize("choose", [blocked, in_blocks, nearest])
@pytest.mark.parametrize(("size", "votes", "q"), [(3, 1, 0.05), (3, 3, 0.15), (8, 1, 0.1)])
def test_pairs_chosen_for_their_likeness_give_neither_a_colouring_nor_dust(choose, size, votes, q, rng):
    labels = np.unique(rng.integers(400 // size, size=400), return_inverse=True)[1]
    answers = oracle.ask_same(labels, np.tile(choose(labels, rng), votes), q, rng)
    plain = scoring.pair_f1(labels, closure.decode(answers))
    for told in (None, labels.max() + 1):
        assert scoring.pair_f1(labels, clustering.decode(answers, told).labels) > max(0.8, plain)


def test_a_small_survey_is_not_put_down_to_chance(rng):
    labels, pairs = np.arange(12) % 3, np.triu_indices(12, 1)
    found = [clustering.decode(oracle.ask_same(labels, pairs, 0.1, rng)).labels for _ in range(20)]
    assert max(len(set(each)) for each in found) < 12
    assert np.mean([scoring.pair_f1(labels, each) for each in found]) > 0.85


def test_clusters_found_in_pure_noise_are_doubtful(rng):
    for _ in range(15):
        answers = oracle.ask_same(np.arange(40), designs.random_regular(40, 10, rng), 0.3, rng)
        assert clustering.decode(answers).confidence.mean() < 0.6


def test_a_division_that_the_crowd_does_not_see_is_undone(rng):
    labels = np.arange(300) % 3
    answers = oracle.ask_same(labels, designs.random_regular(300, 30, rng), 0.2, rng)
    assert scoring.clustering_error(labels, separation.without_divisions(answers, np.arange(300) % 6)) == 0


@settings(max_examples=60)
@given(st.integers(3, 40), st.integers(1, 8), st.sampled_from([0.05, 0.2, 0.5]), st.integers(0, 10**6))
def test_any_small_noisy_survey_gets_labels_within_k_and_keeps_the_known(n, k, q, seed):
    rng, k = np.random.default_rng(seed), min(k, n)
    labels = np.unique(rng.integers(k, size=n), return_inverse=True)[1]
    left, right = np.triu_indices(n, 1)
    asked = rng.random(len(left)) < np.where(labels[left] == labels[right], *rng.random(2)) + (
        right == left + 1
    )
    answers = oracle.ask_same(labels, np.tile([left[asked], right[asked]], rng.integers(1, 4)), q, rng)
    known = np.where(np.arange(n) < 3, np.unique(labels[:3], return_inverse=True)[1][np.arange(n) % 3], -1)
    for told, held in itertools.product((None, max(k, 3)), (None, known)):
        found = clustering.Problem(answers, noise=rng.choice([None, q]), known=held).solve(told)
        assert found.labels.max() < (told or n)
        assert ((found.confidence >= 0) & (found.confidence <= 1)).all()
        assert held is None or scoring.clustering_error(known[:3], found.labels[:3]) == 0


def test_a_given_k_keeps_the_small_ones_among_unequal_clusters(rng):
    labels = np.repeat(np.arange(30), np.maximum(120 // np.arange(1, 31) ** 1.5, 2).astype(int))
    answers = oracle.ask_same(labels, designs.random_regular(len(labels), 60, rng), 0.03, rng)
    found = clustering.decode(answers, 30).labels
    assert (len(set(found)), scoring.pair_f1(labels, found) > 0.95) == (30, True)


def test_the_shortcut_for_few_repeats_among_many_answers(rng, monkeypatch):
    left, right = designs.independent_pairs(900, 3000, rng)
    answers = oracle.ask_same(np.arange(900) % 2, (left, right), 0.1, rng)
    told = (2, [0.5, 0.5], 0.1, 1e-9)
    plain = block_model.decode(answers, *told).probabilities.max(axis=1)
    monkeypatch.setattr("lesc.decoders.shared.evidence.MANY_ANSWERS", 0)
    assert block_model.decode(answers, *told).probabilities.max(axis=1) == pytest.approx(plain, abs=1e-5)


@pytest.mark.parametrize("repeats", [0, 1, 50_000])
def test_repeats_are_found_among_a_million_pairs(rng, repeats):
    """At this size many different keys share a hash."""
    keys = np.cumsum(rng.integers(1, 10**6, evidence.MANY_ANSWERS))
    keys = rng.permutation(np.r_[keys, rng.choice(keys, repeats)])
    found = evidence._distinct(keys)
    assert (found is None) == (repeats == 0)
    if found:
        first, number, count = found
        assert len(first) == evidence.MANY_ANSWERS
        assert np.array_equal(keys[first][number], keys) and np.array_equal(np.bincount(number), count)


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
