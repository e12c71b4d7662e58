"""The formulas against a separate, model-written evaluation of them; see data/README.md."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from project import ROOT

from lesc.bounds import algorithm2_error, and_distortion, converses, distortion, ldpc, miller_burshtein
from lesc.bounds.information import entropy, inverse_entropy

EVALUATE = {
    "ldpc.p_max": lambda r: ldpc.largest_prior(int(r.c), int(r.locality), r.reading),
    "miller_burshtein.p_max": lambda r: miller_burshtein.largest_prior(int(r.c), int(r.locality), r.reading),
    "gallager.rate": lambda r: converses.gallager(r.p, r.locality),
    "any_query.rate": lambda r: converses.any_query(r.p, r.locality),
    "distortion_floor.distortion": lambda r: distortion.floor(r.p, np.array([r.rate]), r.locality, r.reading)[
        0
    ],
    "and_distortion.distortion": lambda r: and_distortion.printed(int(r.n), int(r.m), r.p),
    "algorithm2_error.error": lambda r: algorithm2_error.error([1 - r.p, r.p], r.q, int(r.d)),
}


def test_an_independent_evaluation_agrees():
    values = pd.read_csv(ROOT / "tests/data/independent-values.csv")
    assert set(values.quantity) == set(EVALUATE)
    for row in values.itertuples():
        assert EVALUATE[row.quantity](row) == pytest.approx(row.value, abs=2e-5), row


@pytest.mark.parametrize("p", [1e-12, 0.01, 0.5])
@pytest.mark.parametrize("locality", [1, 2, 10_000])
def test_the_ends_of_the_ranges(p, locality):
    for bound in (converses.gallager, converses.any_query):
        assert bound([0, 0.5], locality) == pytest.approx([0, 1])
        assert entropy(p) <= bound(p, locality) <= 1 + 1e-9
    floor = distortion.floor(p, np.array([0, 1e-17, float(entropy(p)), 10]), locality)
    assert floor == pytest.approx([p, p, 0, 0], abs=1e-8)


@given(st.floats(0, 0.499))
def test_inverse_entropy(p):
    assert inverse_entropy(entropy(p)) == pytest.approx(p, abs=1e-12)
