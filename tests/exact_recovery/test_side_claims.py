"""The tables behind the paper's remarks on exact recovery."""

import pytest

from lesc.experiments.approximate_recovery import small_designs
from lesc.experiments.exact_recovery import side_claims


def test_the_side_claims_tables():
    assert [row["labels_changed"] for row in small_designs.theorem6_step([4, 7, 10])] == [2, 3, 5]
    two, three = side_claims.more_labels([[0.7, 0.3], [0.5, 0.3, 0.2]])
    assert (two["star_distortion"], three["star_distortion"]) == (0, pytest.approx(0.22))
    assert three["entropy"] == pytest.approx(1.4855, abs=1e-4)
    for row in side_claims.theorem4(4, [0.1]):  # Queries that share no element meet the bound.
        assert (row["most_bits"] == pytest.approx(row["bound_bits"])) == (row["m"] * row["locality"] <= 4)
