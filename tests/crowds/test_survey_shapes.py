"""The choice between candidates: pairs chosen among neighbours, and small, skewed or empty surveys."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lesc import designs, oracle, scoring
from lesc.answers import Answers
from lesc.decoders import closure, clustering
from lesc.decoders.partitions import confidence, judge
from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared import bethe_hessian
from lesc.decoders.shared.labelling import Candidate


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


def test_the_judge_does_not_reward_a_division_that_the_crowd_does_not_see(rng):
    labels = np.arange(300) % 3
    survey = Survey(oracle.ask_same(labels, designs.random_regular(300, 30, rng), 0.2, rng))
    scores = [sum(judge.score(survey, np.arange(300) % k)) for k in (3, 6, 1, 300)]
    assert scores[0] > max(scores[1:]) + 50


@pytest.mark.slow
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


@pytest.mark.slow
def test_a_given_k_keeps_the_small_ones_among_unequal_clusters(rng):
    labels = np.repeat(np.arange(30), np.maximum(120 // np.arange(1, 31) ** 1.5, 2).astype(int))
    answers = oracle.ask_same(labels, designs.random_regular(len(labels), 60, rng), 0.03, rng)
    found = clustering.decode(answers, 30).labels
    assert (len(set(found)), scoring.pair_f1(labels, found) > 0.95) == (30, True)


def test_a_noisy_ring_is_not_cut_into_stretches(rng):
    labels = rng.integers(2, size=400)
    answers = oracle.ask_same(labels, designs.ring(400, 24, rng), 0.1, rng)
    assert scoring.pair_f1(labels, clustering.decode(answers).labels) > 0.97


def test_clean_groups_that_k_forces_together_are_the_smallest(rng):
    """Three clusters of ten, each a chain, and twenty items that are known to differ only from the first."""
    chains = np.flatnonzero(np.arange(30) % 10 < 9)
    left, right = np.r_[chains, 0, 0, np.zeros(20, int)], np.r_[chains + 1, 10, 20, 30:50]
    labels = np.r_[np.arange(30) // 10, 3:23]
    found = clustering.decode(oracle.ask_same(labels, (left, right), 0, rng), 13).labels
    assert sorted(np.bincount(found)) == [2] * 10 + [10] * 3


def test_a_rival_that_nearly_won_lowers_the_confidence_where_it_disagrees(rng):
    labels = np.arange(60) % 3
    survey = Survey(oracle.ask_same(labels, np.triu_indices(60, 1), 0.05, rng))
    rival = np.where(np.arange(60) < 3, (labels + 1) % 3, labels)
    tied, beaten = (confidence.assess(survey, labels, 3, [(rival, weight)]) for weight in (1, 0))
    assert tied.confidence == pytest.approx(np.where(rival == labels, 1, 0.5), abs=0.01)
    assert beaten.confidence.min() > 0.99


def test_the_true_k_does_not_spoil_clean_groups_that_are_nearly_whole(rng):
    labels = rng.integers(40, size=400)
    answers = oracle.ask_same(labels, nearest(labels, rng), 0, rng)
    answers = answers.subset(np.flatnonzero(rng.random(len(answers)) < 0.5))
    free, told = (clustering.decode(answers, k).labels for k in (None, 40))
    assert free.max() > told.max() == 39
    assert scoring.pair_f1(labels, told) > scoring.pair_f1(labels, free) - 0.02


def test_losing_on_balance_is_more_plausible_than_losing_in_every_part():
    scores = [judge.Score(0, 0, 0, 0), judge.Score(300, 0, -900, 500), judge.Score(-50, -50, 0, 0)]
    best, on_balance, throughout = judge.plausibilities(scores, n=25)
    # Both gaps are 100. Their deviations are √(4·25 + 60² + 80²) and √(4·25 + 10² + 10²).
    assert (best, on_balance) == (0.5, pytest.approx(0.160, abs=0.001))
    assert throughout < 1e-4


def scored(answers):
    return judge.Score(0, 0, answers, 0)._asdict()


@pytest.mark.parametrize(("lead", "chosen"), [(1, "threes"), (500, "halves")])
def test_a_winner_unlike_all_its_rivals_needs_a_clear_lead(lead, chosen):
    items = np.arange(60)
    judged = [
        Candidate("halves", 2, items // 30, scored(lead)),
        Candidate("threes", 3, items % 3, scored(0)),
        Candidate("threes, a fifth apart", 4, np.where(items < 12, 3, items % 3), scored(-1)),
        Candidate("threes, another fifth apart", 4, np.where(items >= 48, 3, items % 3), scored(-1)),
    ]
    assert clustering._ranked(judged)[0].method == chosen


def test_the_same_labels_count_once_however_many_methods_propose_them():
    items = np.arange(12)
    judged = [Candidate(method, 12, items, scored(0)) for method in "abcd"]
    judged.append(Candidate("threes", 3, items % 3, scored(1)))
    assert clustering._ranked(judged)[0].method == "threes"


@pytest.mark.parametrize("told", [None, 40])
def test_a_family_of_clusters_that_look_alike_is_not_taken_for_one(told, rng):
    labels = np.arange(120) // 3
    left, right = np.tile(np.triu_indices(120, 1), 10)
    chance = np.select([labels[left] == labels[right], labels[left] // 8 == labels[right] // 8], [0.75, 0.25])
    answers = Answers(120, left, right, (rng.random(len(left)) < chance).astype(np.int32))
    assert scoring.pair_f1(labels, clustering.decode(answers, told).labels) > 0.95


def test_nearly_the_same_labels_do_not_outvote_a_better_rival():
    items = np.arange(200)
    judged = [
        Candidate("fours", 50, items // 4, scored(0)),
        Candidate("fours but one", 51, np.where(items, items // 4, 50), scored(0)),
        Candidate("pairs", 100, items // 2, scored(8)),
    ]
    assert clustering._ranked(judged)[0].method == "pairs"


@pytest.mark.slow
def test_clusters_that_the_bethe_hessian_misses_are_counted(rng):
    labels = np.arange(200) % 6
    surveys = [oracle.ask_same(labels, designs.random_regular(200, 18, rng), 0.08, rng) for _ in range(5)]
    assert np.median([bethe_hessian.count_clusters(Survey(each).evidence, 12) for each in surveys]) < 6
    assert np.median([clustering.decode(each).labels.max() + 1 for each in surveys]) == 6


def test_blocks_of_pairs_that_are_called_different_earn_nothing_as_clusters(rng):
    labels = np.arange(120) // 3
    survey = Survey(oracle.ask_same(labels, in_blocks(labels, rng), 0.05, rng))
    assert judge.score(survey, labels // 4).design == 0 < judge.score(survey, labels).design
