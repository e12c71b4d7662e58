"""The constant between Theorems 1 and 2."""

import pytest

from lesc.bounds import groups


@pytest.mark.parametrize(("n", "constant"), [(1e6, 1.59), (1e12, 1.26), (1e48, 1.08)])
def test_the_constant_has_its_known_values(n, constant):
    assert groups.saving_constant(n, 0.1, 0.5, equal_groups=True) == pytest.approx(constant, abs=0.005)
    assert constant <= groups.saving_constant(n, 0.1, 0.5) < constant + 0.05


def test_the_constant_is_where_the_floor_crosses_the_failure_allowed():
    saved = groups.saving_constant(10**5, 0.2, 0.3) * 10**5 * groups.saving(10**5, 0.2)
    assert (
        groups.least_failure(10**5, int(saved), 0.2)
        <= 0.3
        <= groups.least_failure(10**5, int(saved) + 1, 0.2)
    )
