import itertools

import numpy as np
import pytest
from scipy.sparse import csr_matrix

from lesc import designs
from lesc.bounds import ldpc_threshold
from lesc.decoders import syndrome_bp
from lesc.experiments.exact_recovery import syndrome_thresholds


def sampled(n, c, locality, rng):
    queries = syndrome_bp.Queries(n, *designs.xor_ensemble(n, c, locality, rng))
    entries = np.ones(len(queries.members), np.uint8), queries.members, queries.starts
    return queries, csr_matrix(entries, shape=(n * c // locality, n))


def test_it_recovers_the_words_that_the_ldpc_package_does(rng):
    queries, matrix = sampled(1000, 3, 10, rng)
    labels = rng.random((70, 1000)) < 0.03
    answers = queries.ask(labels)
    assert (answers == (matrix @ labels.T).T % 2).all()
    ldpc = pytest.importorskip("ldpc", reason="the peer library ldpc is not installed")
    peer = ldpc.BpDecoder(matrix, error_rate=0.03, max_iter=100, bp_method="product_sum")
    theirs = np.array([peer.decode(word.astype(np.uint8)) for word in answers])
    ours, converged = syndrome_bp.decode(queries, answers, 0.03)
    we_did, they_did = (ours == labels).all(axis=1), (theirs == labels).all(axis=1)
    assert 40 < they_did.sum() < 70
    # The schedules differ, so a few words at the edge go either way.
    assert np.mean(we_did == they_did) > 0.9
    assert (converged == (queries.ask(ours) == answers).all(axis=1)).all()


def test_it_finds_what_exhaustive_search_finds(rng):
    queries, _ = sampled(16, 3, 4, rng)
    words = np.array(list(itertools.product([False, True], repeat=16)))
    words = words[np.argsort(words.sum(axis=1), kind="stable")]
    fewest_ones = {}
    for weight, answers in zip(words.sum(axis=1), queries.ask(words), strict=True):
        fewest_ones.setdefault(answers.tobytes(), weight)
    asked = queries.ask(rng.random((300, 16)) < 0.08)
    found, converged = syndrome_bp.decode(queries, asked, 0.08)
    assert np.mean(converged & (found.sum(axis=1) == [fewest_ones[row.tobytes()] for row in asked])) > 0.9


@pytest.mark.parametrize("p", [0, 1e-12, 0.5])
def test_extreme_priors_and_contradictory_answers(p):
    twice = syndrome_bp.Queries(3, np.array([0, 2, 4, 4]), np.array([0, 1, 0, 1]))
    found, converged = syndrome_bp.decode(twice, np.array([[0, 0, 0], [0, 1, 0], [0, 0, 1]], bool), p)
    assert converged.tolist() == [True, False, False]
    assert not found[0].any()


@pytest.mark.parametrize(
    ("c", "locality", "known"), [(3, 6, 0.084), (4, 8, 0.076), (3, 10, 0.037), (3, 7, 0.065)]
)
def test_density_evolution_gives_the_known_thresholds(c, locality, known):
    assert ldpc_threshold.threshold(c, locality) == pytest.approx(known, abs=1e-3)


def test_measured_thresholds_meet_density_evolution():
    (row,) = syndrome_thresholds.simulate(seed=1, locality=4, n=3000, trials=16)
    assert row["threshold"] == pytest.approx(row["theory"], rel=0.05)
