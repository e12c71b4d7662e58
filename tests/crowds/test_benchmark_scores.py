"""A slice of the accuracy benchmark, against the scores that it last wrote and that the docs quote."""

import pandas as pd
import pytest

from benchmarks import accuracy

SLICE = {"set aside": 6, "built on": 6, "planned": 6, "sorts": 4, "careful": 5, "sparse": 4}
# Another machine's rounding can send a sampler another way, so the slice's mean is compared.
LEEWAY = 0.02


@pytest.fixture(scope="module")
def stored():
    return pd.read_csv(accuracy.SCORES / "surveys.csv")


@pytest.mark.slow
@pytest.mark.parametrize("group", SLICE)
def test_the_decoder_has_lost_nothing(stored, group):
    before = stored[stored.group == group].head(SLICE[group])
    now = pd.DataFrame(accuracy.simulated(group, row.seed, row.degree) for row in before.itertuples())
    assert now.k.tolist() == before.k.tolist()
    for score in ("auto", "given_k", "accuracy"):
        assert now[score].mean() > before[score].mean() - LEEWAY, score
    miscalibration = [(rows.confidence - rows.accuracy).abs().mean() for rows in (now, before)]
    assert miscalibration[0] < miscalibration[1] + LEEWAY


def test_the_quoted_summaries_are_those_of_the_surveys(stored):
    assert stored.group.value_counts().to_dict() == accuracy.COUNTS
    for name, table in accuracy.summaries(stored).items():
        written = pd.read_csv(accuracy.SCORES / f"{name}.csv")
        pd.testing.assert_frame_equal(written, table, check_dtype=False, rtol=1e-5)
