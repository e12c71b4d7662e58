"""Finding the pairs that were asked more than once."""

import numpy as np
import pytest

from lesc import designs, oracle
from lesc.decoders import block_model
from lesc.decoders.shared import evidence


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
