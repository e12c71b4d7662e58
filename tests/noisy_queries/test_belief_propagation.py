import itertools
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lesc import designs, oracle
from lesc.answers import Answers
from lesc.bounds import density_evolution
from lesc.decoders import and_bp, block_model
from lesc.decoders.shared.evidence import Evidence
from lesc.scoring import clustering_error, matched

DECODERS = {"and": and_bp.decode, "same": block_model.decode}


def ask(query, labels, pairs, k, q, rng):
    return (
        oracle.ask_and(labels, pairs, k, q, rng) if query == "and" else oracle.ask_same(labels, pairs, q, rng)
    )


def instance(query, n, prior, q, d, rng, design=designs.random_regular):
    labels = oracle.draw_labels(n, prior, rng)
    return labels, ask(query, labels, design(n, d, rng), len(prior), q, rng)


def forest(n, rng):
    """Random edges to earlier elements, some left out and some asked twice."""
    right = np.repeat(np.arange(1, n), rng.integers(3, size=n - 1))
    return rng.integers(np.maximum(np.arange(n), 1))[right], right


def enumerated(answers, prior, chance):
    """The marginals and the log-likelihood. `chance(a, b, values)` is that of all answers about one pair."""
    said = {}
    for u, v, value in zip(answers.left, answers.right, answers.value, strict=True):
        said.setdefault((u, v), []).append(value)
    marginals = np.zeros((answers.n, len(prior)))
    for labels in itertools.product(range(len(prior)), repeat=answers.n):
        weight = np.prod(
            [prior[a] for a in labels] + [chance(labels[u], labels[v], y) for (u, v), y in said.items()]
        )
        marginals[range(answers.n), labels] += weight
    return marginals / marginals[0].sum(), np.log(marginals[0].sum())


@pytest.mark.parametrize("query", DECODERS)
@given(st.integers(0, 10**6), st.integers(2, 3), st.floats(0.01, 0.45))
def test_posteriors_are_exact_on_forests(query, seed, k, q):
    rng = np.random.default_rng(seed)
    prior = rng.dirichlet([3] * k)
    answers = ask(query, oracle.draw_labels(5, prior, rng), forest(5, rng), k, q, rng)

    def chance(a, b, values):
        truth, wrong = (a * (a == b), q / (k - 1)) if query == "and" else (a == b, q)
        return np.prod([1 - q if value == truth else wrong for value in values])

    found = DECODERS[query](answers, k, prior, q, tolerance=1e-13)
    assert found.converged
    assert found.probabilities == pytest.approx(enumerated(answers, prior, chance)[0], abs=1e-7)


def test_the_full_matrix_of_rates_and_its_score_are_exact_on_forests(rng):
    prior, rates = [0.5, 0.3, 0.2], np.array([[0.9, 0.4, 0.1], [0.4, 0.7, 0.2], [0.1, 0.2, 0.8]])
    pairs = forest(7, rng)
    answers = Answers(7, *pairs, rng.integers(2, size=len(pairs[0])))
    fit = block_model.Fit(Evidence.of(answers, 2), np.arange(7) % 3, 3, True, prior, 0.2)
    fit.rates = rates
    fit.run(1e-13, 50, print)

    def chance(a, b, values):
        alike, unlike = (np.prod([0.8 if value == z else 0.2 for value in values]) for z in (1, 0))
        return rates[a, b] * alike + (1 - rates[a, b]) * unlike

    marginals, log_likelihood = enumerated(answers, prior, chance)
    assert fit.beliefs == pytest.approx(marginals)
    assert fit.score() == pytest.approx(log_likelihood - 6)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("query", "prior", "q", "d"),
    [
        ("and", [0.5, 0.5], 0.105, 10),
        ("and", [0.8, 0.2], 0.2, 12),
        ("and", [0.4, 0.3, 0.2, 0.1], 0.15, 12),
        ("same", [0.5, 0.5], 0.15, 5),
        ("same", [0.5, 0.3, 0.2], 0.15, 8),
    ],
)
def test_on_large_graphs_it_learns_is_calibrated_and_meets_density_evolution(query, prior, q, d, rng):
    labels, answers = instance(query, 20_000, prior, q, d, rng)
    found, informed = (DECODERS[query](answers, len(prior), *known) for known in [(), (prior, q)])
    right, right_if_known = (
        result.labels == labels if query == "and" else matched(labels, result.labels)
        for result in (found, informed)
    )
    channel = getattr(density_evolution, f"{query}_channel")(len(prior), q)
    assert np.mean(~right_if_known) == pytest.approx(density_evolution.error(channel, prior, d), rel=0.15)
    assert np.mean(~right) == pytest.approx(np.mean(~right_if_known), rel=0.1)
    assert found.noise == pytest.approx(q, abs=0.01)
    assert sorted(found.prior) == pytest.approx(sorted(prior), abs=0.015)
    confidence = found.probabilities.max(axis=1)
    for group in np.array_split(np.argsort(confidence), 20):
        assert right[group].mean() == pytest.approx(confidence[group].mean(), abs=0.05)


@pytest.mark.parametrize("query", DECODERS)
def test_unreliable_workers_are_found_and_discounted(query, rng):
    labels, answers = instance(query, 2000, [0.5, 0.5], 0, 8, rng)
    noise, worker = np.array([0.02, 0.1, 0.5, 0.5]), rng.integers(4, size=len(answers))
    answers = replace(answers, value=answers.value ^ (rng.random(len(answers)) < noise[worker]))
    pooled, apart = (DECODERS[query](replace(answers, worker=known), 2) for known in (None, worker))
    assert apart.worker_noise == pytest.approx(noise, abs=0.04)
    assert clustering_error(labels, apart.labels) < 0.7 * clustering_error(labels, pooled.labels)


HARD_CASES = {
    "no answers": (4, [], [], []),
    "isolated elements": (6, [0], [1], [1]),
    "a pair that contradicts itself": (2, [0, 1] * 500, [1, 0] * 500, [0, 1] * 500),
    "an impossible triangle": (3, [0, 1, 2], [1, 2, 0], [1, 1, 0]),
    "all no": (5, *np.triu_indices(5, 1), [0] * 10),
    "all yes": (5, *np.triu_indices(5, 1), [1] * 10),
    "a hub in thousands of pairs": (5001, [0] * 5000, range(1, 5001), [0, 1] * 2500),
}


@pytest.mark.parametrize("query", DECODERS)
@pytest.mark.parametrize("case", HARD_CASES)
@pytest.mark.parametrize("known", [(), ([0.5, 0.3, 0.2], 0.0)])
def test_posteriors_stay_finite(query, case, known):
    n, *columns = HARD_CASES[case]
    found = DECODERS[query](Answers(n, *(np.array(column, dtype=int) for column in columns)), 3, *known)
    assert found.probabilities.sum(axis=1) == pytest.approx(np.ones(n))
    assert 0 <= found.noise <= 1


@pytest.mark.parametrize("query", DECODERS)
def test_degrees_in_the_thousands(query, rng):
    labels, answers = instance(query, 1201, [0.5, 0.5], 0.35, 1200, rng, designs.ring)
    assert clustering_error(labels, DECODERS[query](answers, 2, [0.5, 0.5], 0.35).labels) == 0


@pytest.mark.parametrize("query", DECODERS)
def test_it_says_when_it_has_not_converged(query, rng):
    _, answers = instance(query, 500, [0.5, 0.5], 0.2, 6, rng)
    assert not DECODERS[query](answers, 2, max_sweeps=2).converged
    assert DECODERS[query](answers, 2).converged


@pytest.mark.parametrize(("k", "q", "d"), [(2, 0, 2), (2, 0.05, 10), (3, 0.02, 16)])
def test_the_block_model_decodes_a_ring(k, q, d, rng):
    labels, answers = instance("same", 600, [1 / k] * k, q, d, rng, designs.ring)
    assert clustering_error(labels, block_model.decode(answers, k).labels) < 0.03


def test_on_a_tree_same_pairs_stay_together(rng):
    labels = np.arange(40) % 2
    answers = oracle.ask_same(labels, (np.arange(39), np.arange(1, 40)), 0, rng)
    assert clustering_error(labels, block_model.decode(answers, 2, [0.5, 0.5], 0.1).labels) == 0


def test_clusters_that_look_alike_need_the_full_matrix(rng):
    labels, (left, right) = np.arange(600) % 3, designs.random_regular(600, 60, rng)
    rates = np.array([[0.9, 0.65, 0.1], [0.65, 0.9, 0.1], [0.1, 0.1, 0.5]])
    answers = Answers(
        600, left, right, (rng.random(len(left)) < rates[labels[left], labels[right]]).astype(int)
    )
    assert clustering_error(labels, block_model.decode(answers, 3).labels) < 0.06


@pytest.mark.parametrize("k", [2, 3])
def test_density_evolution_finds_the_detectability_threshold(k):
    q, prior = 0.3, [1 / k] * k
    d = 1 + density_evolution.detectability_degree(k, q)  # A regular graph branches d − 1 ways.
    below, above = (
        density_evolution.error(density_evolution.same_channel(k, q), prior, round(d * f)) for f in (0.8, 1.3)
    )
    assert below == pytest.approx(1 - 1 / k, abs=0.02)
    assert above < 0.85 - 1 / k


def test_density_evolution_gives_the_exact_noiseless_error():
    error = density_evolution.error(density_evolution.and_channel(2, 0), [0.7, 0.3], 4)
    assert error == pytest.approx(0.3 * 0.7**4, rel=1e-4)
