import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lesc.bounds import algorithm2_error, density_evolution, needed_degree
from lesc.decoders import algorithm2
from lesc.experiments.noisy_queries import (
    algorithm1_budget,
    and_bp_gain,
    and_bp_sweep,
    queries_needed,
    scaling,
    which_kind,
    winners,
)


def test_the_scaling_search_brackets_what_it_finds():
    first, second = scaling.simulate(seed=1, k=3, q=0.05, target_error=0.1, imbalances=[2], trials=40)
    assert 10 < first["ci_low"] < first["size"] <= first["ci_high"] < 100
    assert first["simulated_error"] <= 0.1
    assert second["simulated_error"] == pytest.approx(second["exact_error"], abs=0.01)


@pytest.mark.parametrize(
    ("q", "ours", "theirs"), [(0.05, 9, 18), (0.105, 14, 26), (0.15, 19, 36), (0.3, 65, 130)]
)
def test_the_degrees_for_one_percent(q, ours, theirs):
    sweep = and_bp_sweep.simulate(q, [[0.5, 0.5]], [2], 0.01, n=100, seed=1, trials=1)
    (row,) = and_bp_gain.table(pd.DataFrame(sweep), [[0.5, 0.5]])
    assert (row["bp_degree"], row["algorithm2_degree"]) == (ours, theirs)


def test_a_target_out_of_reach_has_no_degree():
    sweep = and_bp_sweep.simulate(0.5, [[0.5, 0.5]], [2], 0.01, n=20, seed=1, trials=1)
    (row,) = and_bp_gain.table(pd.DataFrame(sweep), [[0.5, 0.5]])
    assert (row["bp_degree"], row["algorithm2_degree"], row["ratio"]) == (None, None, None)


@given(st.floats(0.05, 0.6), st.floats(0, 0.3), st.floats(0.01, 0.2))
def test_algorithm2s_needed_degree_is_the_first_despite_its_teeth(p, q, target):
    degrees = range(2, 300, 2)
    first = next((d for d in degrees if algorithm2_error.error([1 - p, p], q, d) <= target), None)
    assert needed_degree.for_algorithm2([1 - p, p], q, target, degrees) == first


def test_algorithm1_gets_the_most_anchors_that_the_budget_pays_for():
    rows = algorithm1_budget.simulate([2, 20, 198], n=200, seed=1, prior=[0.5, 0.5], q=0.1, trials=1)
    assert [(row["anchors"], row["queries"]) for row in rows] == [(1, 199), (10, 1945), (185, 19795)]


def test_a_contest_counts_only_gaps_beyond_sampling_error():
    def sweep(errors):
        errors = np.array(errors)
        columns = dict(q=0.1, size=[2, 4, 6], n=100, detectable_from=100)
        return pd.DataFrame(dict(**columns, error=errors, ci_low=errors - 0.01, ci_high=errors + 0.01))

    ours, theirs = sweep([0.2, 0.2, 0.2]), sweep([0.3, 0.21, 0.1])
    (row,) = winners.and_against_same(ours, theirs, sweep([0.1, 0.3, 0.2]))
    assert (row["and_beats_anchors_at_degrees"], row["anchors_win_at_degrees"]) == ("4", "2")
    assert (row["and_wins_at_degrees"], row["same_wins_at_degrees"]) == ("2", "6")
    margins = winners.block_model_against_paper(ours, theirs, theirs, ours)
    assert [row["surely_worse"] for row in margins] == [1, 0, 0, 1]


def test_the_degree_for_a_target_is_a_limit_at_the_grids_ends():
    low, middle = which_kind.table([[0.5, 0.5]], [0.02, 0.105], 0.05)
    assert (low["same_limit"], low["ratio_limit"], middle["ratio_limit"]) == ("at_most", "more_than", "")
    errors = [density_evolution.error(density_evolution.and_channel(2, 0.105), [0.5, 0.5], d) for d in (7, 8)]
    assert errors[0] > 0.05 > errors[1]
    assert 7 < middle["and_degree"] < 8


def test_figure8_reports_the_grids_floor_as_a_limit():
    curve = dict(n=9, prior="1", trials=9, queries=[100, 400])
    sweep = pd.concat(
        pd.DataFrame(dict(**curve, q=q, error=errors))
        for q, errors in enumerate([[0.1, 0], [0.3, 0.1], [0.5, 0.4]])
    )
    table = queries_needed.table(
        sweep.assign(ci_low=sweep.error - 0.01, ci_high=sweep.error + 0.01), methods=["a"], accuracy=0.8
    )
    assert table.limit.tolist() == ["at_most", "", "more_than"]
    assert (table.ci_low[0], table.queries[1]) == (0, pytest.approx(200))


def test_the_error_with_known_sizes_by_enumeration():
    labels, q, wrong = np.array([1, 1, 0, 0, 0]), 0.2, 0
    needed = algorithm2.thresholds(2, [0.6, 0.4], q)[0]
    for own, *partners in itertools.permutations(range(5), 3):
        for flips in itertools.product((0, 1), repeat=2):
            count = ((labels[partners] & labels[own]) ^ flips).sum()
            wrong += np.where(flips, q, 1 - q).prod() * ((count >= needed) != labels[own]) / 60
    assert algorithm2_error.with_known_sizes(5, 2, q, 2) == pytest.approx(wrong)
