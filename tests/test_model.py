import itertools

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy import stats

from lesc import designs, oracle
from lesc.scoring import clustering_error
from lesc.support import atomic
from lesc.support.intervals import estimate


def edges(pairs):
    found = [tuple(sorted(pair)) for pair in zip(*pairs, strict=True)]
    assert len(set(found)) == len(found)
    assert all(u != v for u, v in found)
    return set(found)


@given(st.integers(3, 30), st.data())
def test_a_ring_and_its_sub_rings_are_regular(n, data):
    d = 2 * data.draw(st.integers(1, (n - 1) // 2))
    left, right = designs.ring(n, d, np.random.default_rng(n))
    edges((left, right))
    for sub in range(2, d + 1, 2):
        assert set(np.bincount([*left[: n * sub // 2], *right[: n * sub // 2]])) == {sub}


@pytest.mark.parametrize("n", [2, 7, 8])
def test_random_pairs_reach_every_pair_once(n, rng):
    assert edges(designs.random_pairs(n, n * (n - 1) // 2, rng)) == set(itertools.combinations(range(n), 2))


def test_the_anchored_design():
    expected = {pair for pair in itertools.combinations(range(9), 2) if pair[0] < 4}
    assert edges(designs.anchored(9, 4)) == expected
    assert designs.anchored_queries(9, 4) == len(expected)


def test_the_and_oracle_spreads_its_errors_evenly(rng):
    pairs = np.zeros(60_000, int), np.ones(60_000, int)
    for labels, shares in [([2, 2], [0.1, 0.1, 0.7, 0.1]), ([1, 2], [0.7, 0.1, 0.1, 0.1])]:
        answers = oracle.ask_and(np.array(labels), pairs, 4, 0.3, rng)
        assert np.bincount(answers.value) / 60_000 == pytest.approx(shares, abs=0.007)


@given(
    st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3)), min_size=1, max_size=20),
    st.sampled_from([2, 4]),
)
def test_clustering_error_is_the_best_over_permutations(rows, k):
    truth, clusters = np.array(rows).T % k
    best = min(np.mean(np.array(order)[clusters] != truth) for order in itertools.permutations(range(k)))
    assert clustering_error(truth, clusters) == pytest.approx(best)


def test_all_or_nothing_trials_get_wilsons_interval():
    peer = stats.binomtest(7, 50).proportion_ci(method="wilson")
    assert estimate([1] * 7 + [0] * 43)[2:] == pytest.approx(tuple(peer))


@pytest.mark.parametrize("spread", [2, 2000])
def test_intervals_cover_95_percent_however_the_elements_correlate(spread, rng):
    rates = rng.beta(0.1 * spread, 0.9 * spread, size=(1000, 100))
    found = [estimate(errors, 200) for errors in rng.binomial(200, rates) / 200]
    assert 0.925 < np.mean([one.ci_low <= 0.1 <= one.ci_high for one in found]) < 0.975


def test_a_failed_write_leaves_the_old_file_and_no_draft(tmp_path):
    path = tmp_path / "table.csv"
    path.write_text("old")
    with pytest.raises(OSError, match="full"), atomic.replacing(path) as draft:
        draft.write_text("half")
        raise OSError("full")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@given(st.integers(2, 30), st.integers(0, 29), st.integers(0, 10**6))
def test_a_random_regular_design_is_regular_and_repeats_no_pair(n, d, seed):
    assume(d < n and n * d % 2 == 0)
    left, right = designs.random_regular(n, d, np.random.default_rng(seed))
    assert np.bincount(np.concatenate([left, right]), minlength=n).tolist() == [d] * n
    assert (
        len({frozenset(pair) for pair in zip(left, right, strict=True) if pair[0] != pair[1]}) == n * d // 2
    )
