"""Random pairs that are too few to show the clusters, and the designs that must not pass for them."""

import numpy as np
import pandas as pd
import pytest

import lesc as api
from lesc import designs, oracle

N = 200
pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def answered(truth, pairs, q, rng):
    said = oracle.ask_same(truth, pairs, q, rng)
    return pd.DataFrame(dict(left=said.left, right=said.right, answer=said.value))


def decoded(answers, truth, clusters):
    return api.decode(answers, "same", clusters, truth=pd.DataFrame(dict(item=range(N), label=truth)))


def is_warned(found):
    return any("chosen blindly" in warning for warning in found.warnings)


@pytest.mark.parametrize("design", [designs.random_regular, designs.random_mean_degree, designs.ring])
@pytest.mark.parametrize("q", [0, 0.05])
@pytest.mark.parametrize("clusters", ["auto", 8])
def test_the_confidence_in_fragments_is_their_accuracy(design, q, clusters, rng):
    truth = rng.integers(8, size=N)
    found = decoded(answered(truth, design(N, 4, rng), q, rng), truth, clusters)
    assert found.accuracy < 0.35
    assert found.labels.confidence.mean() == pytest.approx(found.accuracy, abs=0.15)
    assert is_warned(found)


@pytest.mark.parametrize("clusters", ["auto", 10])
@pytest.mark.parametrize("design", [dict(degree=2), dict(anchors=3), dict(size=5, degree=2)])
def test_our_own_designs_are_known_to_be_blind(design, clusters, rng):
    truth = rng.integers(10, size=N)
    sheet = api.design(range(N), "same", **design)
    if "group" in sheet:
        answers = sheet.assign(group=truth[sheet.item])
    else:
        answers = answered(truth, sheet[["left", "right"]].to_numpy(int).T, 0, rng)
    found = decoded(answers, truth, clusters)
    assert found.labels.confidence.mean() == pytest.approx(found.accuracy, abs=0.15)


def test_a_few_blank_answers_leave_a_design_blind(rng):
    truth = rng.integers(40, size=N)
    answers = answered(truth, designs.random_regular(N, 6, rng), 0, rng)
    assert is_warned(decoded(answers.sample(frac=0.9, random_state=rng), truth, "auto"))


@pytest.mark.parametrize("clusters", ["auto", 3])
def test_enough_random_pairs_are_trusted(clusters, rng):
    truth = rng.integers(3, size=N)
    found = decoded(answered(truth, designs.random_regular(N, 8, rng), 0, rng), truth, clusters)
    assert found.labels.confidence.mean() > 0.95
    assert not is_warned(found)


def sorted_neighbours(rng):
    truth = np.sort(rng.integers(N // 2, size=N))
    return truth, (np.r_[0 : N - 1, 0 : N - 2], np.r_[1:N, 2:N])


def sorted_ring(rng):
    items = np.arange(N)
    return items // 4, (np.tile(items, 3), np.r_[items + 1, items + 2, items + 3] % N)


def matches_and_controls(size):
    def design(rng):
        truth = np.arange(N) // size
        matches = np.nonzero(np.triu(truth[:, None] == truth, 1))
        return truth, np.hstack([matches, designs.random_pairs(N, 2 * N, rng)])

    return design


def blocks(rng):
    return np.arange(N) // 2, np.nonzero(np.triu(np.arange(N)[:, None] // 4 == np.arange(N) // 4, 1))


@pytest.mark.parametrize(
    "design", [sorted_neighbours, sorted_ring, matches_and_controls(2), matches_and_controls(3), blocks]
)
def test_small_clusters_among_chosen_pairs_are_trusted(design, rng):
    truth, pairs = design(rng)
    found = decoded(answered(truth, tuple(pairs), 0, rng), truth, "auto")
    assert found.accuracy > 0.95
    assert found.labels.confidence.mean() > 0.8
    assert not is_warned(found)


def test_further_rounds_join_the_fragments(rng):
    truth = rng.integers(5, size=N)
    rounds = [answered(truth, designs.random_regular(N, 4, rng), 0.05, rng)]
    for seed in range(3):
        more = api.design(None, "same", after=rounds, questions=300, clusters="auto", seed=seed)
        rounds.append(answered(truth, more[["left", "right"]].to_numpy(int).T, 0.05, rng))
    assert decoded(rounds, truth, "auto").accuracy > 0.9
