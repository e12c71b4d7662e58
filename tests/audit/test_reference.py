import shutil

import pandas as pd
import pytest
from project import ROOT

from lesc.audit import catalogue, reference
from lesc.audit.claims.judging import CLAIMS
from lesc.decoders import algorithm2
from lesc.experiments.noisy_queries import algorithm2_sweep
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


def test_a_small_bias_in_all_rows_does_not():
    table = published("simulations/algorithm2")
    table[["error", "ci_low", "ci_high"]] *= 1.04
    assert "off in one direction" in compare("simulations/algorithm2", table).problems[0]


def test_rows_with_other_parameters_are_counted_and_not_compared():
    found = compare("simulations/algorithm2", pd.concat([sweep(), sweep(n=50)], ignore_index=True))
    assert (found.compared, found.not_compared, found.same_design, found.problems) == (4, 4, False, [])


@pytest.mark.parametrize(("factor", "problems"), [(1 + 1e-6, 0), (1 + 1e-4, 1)])
def test_bounds_have_a_tolerance(factor, problems):
    table = published("bounds/gallager")
    assert len(compare("bounds/gallager", table.assign(rate=table.rate * factor)).problems) == problems


def test_verdicts_must_match_exactly_unless_their_tables_are_others(tmp_path):
    shutil.copytree(ROOT / "reference", tmp_path, dirs_exist_ok=True)
    claims = published("claims").assign(tables=lambda rows: [" ".join(CLAIMS[id].tables) for id in rows.id])
    claims.loc[claims.id == "lemma1", "verdict"] = "holds"
    claims.to_csv(tmp_path / "claims.csv")
    found = reference.compare(tmp_path, ROOT / "reference")["claims"]
    assert (found.problems, found.not_compared) == (["lemma1 is 'holds', published 'fails'"], 0)

    published("audit/lemma1").tail(3).to_csv(tmp_path / "audit/lemma1.csv")
    found = reference.compare(tmp_path, ROOT / "reference")["claims"]
    assert (found.problems, found.not_compared) == ([], 2)
