import json
import shutil

import pandas as pd
import pytest
from project import ROOT

from lesc.audit import catalogue, reference
from lesc.audit.claims.judging import CLAIMS
from lesc.config import loading
from lesc.decoders import algorithm2
from lesc.experiments.approximate_recovery import best_pairs, block_schemes
from lesc.experiments.crowds import rounds
from lesc.experiments.exact_recovery import group_scheme
from lesc.experiments.noisy_queries import algorithm2_sweep, queries_needed, which_kind
from lesc.support import tables


def published(name):
    return tables.read(ROOT / f"reference/{name}.csv")


def compare(name, table):
    return reference.compare_table(table, published(name), catalogue.published()[name])


def sweep(**changes):
    settings = dict(seed=99, n=200, prior=[0.5, 0.5], q=0.15, trials=100) | changes
    return pd.DataFrame(algorithm2_sweep.simulate([2, 4, 10, 20], **settings))


def test_another_seed_and_other_trials_agree():
    for table in (sweep(), sweep(trials=10)):
        found = compare("simulations/algorithm2", table)
        assert (found.compared, found.problems) == (4, [])


def test_a_threshold_off_by_one_does_not(monkeypatch):
    right = algorithm2.thresholds
    monkeypatch.setattr(algorithm2, "thresholds", lambda *given: right(*given) + 1)
    assert "error differs beyond sampling error" in compare("simulations/algorithm2", sweep()).problems[-1]


@pytest.mark.parametrize("by", [0.1, -0.1])
def test_one_row_that_is_off_in_either_direction_does_not(by):
    table = published("simulations/algorithm2")
    table.loc[0, ["error", "ci_low", "ci_high"]] += by
    assert (
        "error differs beyond sampling error in 1 of" in compare("simulations/algorithm2", table).problems[0]
    )


def test_a_simulation_far_from_its_own_exact_value_is_found_at_any_n(monkeypatch):
    declaration = catalogue.published()["simulations/algorithm2"]
    assert reference.far_from_exact(sweep(n=202), declaration) == []
    monkeypatch.setattr(algorithm2, "decode", lambda answers, *_: [0] * answers.n)
    assert "far from its exact value in 4 of 4 rows" in reference.far_from_exact(sweep(n=202), declaration)[0]


def test_a_small_bias_in_all_rows_does_not():
    table = published("simulations/algorithm2")
    table[["error", "ci_low", "ci_high"]] *= 1.04
    assert "off in one direction" in compare("simulations/algorithm2", table).problems[0]


def test_rows_with_other_parameters_are_counted_and_not_compared():
    found = compare("simulations/algorithm2", pd.concat([sweep(), sweep(n=50)], ignore_index=True))
    assert (found.compared, found.not_compared, found.same_design, found.problems) == (4, 4, False, [])


def test_a_right_run_one_step_from_the_published_one_is_not_refused():
    coarse = published("simulations/comparison_algorithm2").query("size in [2, 198]")
    blocks = best_pairs.search([0.3], exhaustive_up_to=2, annealed_up_to=6, annealing_steps=1)
    triples = published("extensions/three_elements")
    late_start = dict(query="and", prior=[0.5, 0.5], q=0.105, first_share=1, degrees=[8])
    runs = {
        "extensions/which_kind": which_kind.table([[0.5, 0.5]], [0.105, 0.4], 0.05),
        "audit/group_scheme": group_scheme.simulate(2020, p=0.1, epsilon=0.101, sizes=[100], trials=5),
        "simulations/queries_for_accuracy": queries_needed.table(
            coarse, methods=["algorithm2"], accuracy=0.8
        ),
        "extensions/block_schemes": block_schemes.simulate(pd.DataFrame(blocks), triples, 2020, 3000, 2),
        "extensions/rounds": rounds.simulate(2020, 2000, [late_start], [3], 4),
    }
    found = {name: compare(name, pd.DataFrame(rows)) for name, rows in runs.items()}
    assert {name: each.problems for name, each in found.items() if each.problems} == {}
    assert [name for name, each in found.items() if each.compared] == ["extensions/which_kind"]


@pytest.mark.parametrize(("factor", "faults"), [(1 + 1e-6, 0), (1 + 1e-4, 1)])
def test_bounds_have_a_tolerance(factor, faults):
    table = published("bounds/gallager")
    assert len(compare("bounds/gallager", table.assign(rate=table.rate * factor)).problems) == faults


DEFAULT = loading.load([ROOT / "config.yaml"]).effective
OTHER = DEFAULT | {"seed": 7}


@pytest.fixture
def results(tmp_path):
    """The published tables, as a run's."""
    shutil.copytree(ROOT / "reference", tmp_path / "results")
    claims = published("claims").assign(tables=lambda rows: [" ".join(CLAIMS[id].tables) for id in rows.id])
    claims.to_csv(tmp_path / "results/claims.csv", index=False)
    return tmp_path / "results"


def problems(results, against=ROOT / "reference", config=DEFAULT):
    found = reference.compare(results, against, config)
    return {name: comparison.problems for name, comparison in found.items() if comparison.problems}


def test_the_reference_is_of_the_shipped_config(results):
    assert json.loads((ROOT / "reference/config.json").read_text()) == DEFAULT
    key_columns = {name: declared.of_role("key") for name, declared in catalogue.published().items()}
    assert json.loads((ROOT / "reference/keys.json").read_text()) == key_columns
    assert problems(results) == {}


def test_verdicts_must_match_exactly_unless_their_tables_are_others(results):
    claims = pd.read_csv(results / "claims.csv")
    claims.loc[claims.id == "lemma1", "verdict"] = "holds"
    claims.to_csv(results / "claims.csv")
    assert problems(results) == {"claims": ["lemma1 is 'holds', published 'fails'"]}

    published("audit/lemma1").tail(3).to_csv(results / "audit/lemma1.csv", index=False)
    found = reference.compare(results, ROOT / "reference", OTHER)["claims"]
    assert (found.problems, found.not_compared) == ([], 2)


@pytest.mark.parametrize("name", ["claims", "bounds/gallager"])
@pytest.mark.parametrize("kept", [slice(0), slice(1, None)], ids=["emptied", "one row less"])
def test_with_the_published_config_whatever_is_not_compared_is_a_problem(results, tmp_path, name, kept):
    cut = shutil.copytree(ROOT / "reference", tmp_path / "reference")
    published(name)[kept].to_csv(cut / f"{name}.csv", index=False)
    assert name in problems(results, cut)
    assert (name in problems(results, cut, OTHER)) == (name == "claims" or kept == slice(0))


def test_publishing_leaves_alone_the_tables_that_still_agree(results, tmp_path):
    copy = shutil.copytree(ROOT / "reference", tmp_path / "reference")
    shutil.copy(copy / "claims.csv", results)
    for name, factor in [("gallager", 1 + 1e-6), ("any_query", 1.01)]:
        table = published(f"bounds/{name}")
        table.assign(rate=table.rate * factor).to_csv(results / f"bounds/{name}.csv", index=False)
    (copy / "audit/lemma1.csv").unlink()
    before = {path: path.stat().st_mtime_ns for path in copy.rglob("*.*")}
    reference.publish(results, copy, DEFAULT)
    written = [path.name for path in copy.rglob("*.*") if path.stat().st_mtime_ns != before.get(path)]
    assert sorted(written) == ["any_query.csv", "lemma1.csv"]
