"""Each check, on the published numbers and on numbers under which its verdict must change."""

import numpy as np
import pandas as pd
import pytest
from project import ROOT

from lesc.audit import catalogue
from lesc.audit.claims.judging import CLAIMS
from lesc.experiments.noisy_queries import scaling_fit
from lesc.support import tables

PUBLISHED = {name: tables.read(ROOT / f"reference/{name}.csv") for name in catalogue.published()} | {
    "paper_survey": pd.DataFrame()
}
PUBLISHED["audit/scaling_fit"] = scaling_fit.table(PUBLISHED["audit/scaling"], fit_from=4)
VERDICTS = dict(tables.read(ROOT / "reference/claims.csv")[["id", "verdict"]].to_numpy())


def setting(expression):
    return lambda table: table.eval(expression, engine="python")


def keeping(condition):
    return lambda table: table.query(condition)


def shifted(by):
    return lambda table: table.assign(**{name: table[name] + by for name in ("error", "ci_low", "ci_high")})


def blurred(table):
    return table.assign(ci_low=-1, ci_high=2)


def steeper(table):
    table = table.assign(
        **{name: table[name] * table.k**0.6 for name in ("queries_per_element", "ci_low", "ci_high")}
    )
    return scaling_fit.table(table, fit_from=4)


def surveys(*rows):
    return lambda _: pd.DataFrame(rows, columns=["query", "answers", "wrong_answers"])


# The claim, which of its tables is changed, how, and the verdict then.
CHANGES = [
    ("thm1-error-bound", 0, setting("theorem1_bound = exact / 2"), "fails"),
    ("thm1-error-bound", 0, shifted(0.5), "fails"),
    ("thm2-converse", 0, setting("least_of_any_scheme = 1 / n"), "fails"),
    ("thm2-converse", 0, keeping("n < 1000"), "not_testable"),
    ("lemma1", 0, setting("probability = 0.5"), "holds"),
    ("thm3-within-converse", 0, setting("p_max = p_max * 1.1"), "fails"),
    ("thm3-error-rate", 0, setting("error_floor = printed_bound"), "holds"),
    ("thm3-error-rate", 0, setting("c = 3"), "not_testable"),
    ("thm3-tighter", 1, setting("p_max = 0.5"), "fails"),
    ("thm3-tighter", 1, setting("p_max = p_max * 1.01"), "partly"),
    ("thm11-printed", 0, setting("p_max = 0.1"), "holds"),
    ("thm11-printed", 0, setting("locality = 8"), "not_testable"),
    ("thm5-printed", 0, setting("rate = rate / 2"), "holds"),
    ("thm5-printed", 0, keeping("argument < 0.5"), "not_testable"),
    ("thm5-near-gallager", 0, setting("rate = rate / 10"), "holds"),
    ("thm5-near-gallager", 0, keeping("locality == 7"), "not_testable"),
    ("thm6-below-schemes", 1, setting("achievable = achievable / 4"), "fails"),
    ("thm6-below-schemes", 0, setting("locality = 1"), "not_testable"),
    ("thm7-distortion", 0, shifted(0.02), "fails"),
    ("conjecture1-matched", 0, setting("achievable = achievable + 0.01"), "fails"),
    ("thm8-matches-simulation", 1, shifted(0.03), "fails"),
    ("and-beats-same-cluster", 1, setting("distortion = distortion * 0.9"), "holds"),
    ("and-beats-same-cluster", 0, setting("p = 0.3"), "not_testable"),
    ("error-falls-with-degree", 0, setting("error = q / d / p"), "holds"),
    ("error-falls-with-degree", 0, setting("error = d * p / 100"), "fails"),
    ("error-falls-with-degree", 0, keeping("d == 100"), "not_testable"),
    ("half-noise-half-error", 0, setting("error = 0.5"), "holds"),
    ("thm9-scaling", 0, steeper, "fails"),
    ("thm9-scaling", 0, keeping("k < 8"), "not_testable"),
    ("thm10-scaling", 0, steeper, "fails"),
    ("survey-threshold", 0, setting("algorithm2_threshold = 2"), "holds"),
    ("survey-threshold", 0, setting("q = 0.2"), "not_testable"),
    ("survey-error-counts", 0, surveys(("and", 1000, 105), ("same", 1000, 234)), "holds"),
    ("survey-error-counts", 0, surveys(("and", 1000, 105)), "partly"),
    ("survey-error-counts", 0, surveys(("and", 1000, 90)), "fails"),
    ("algorithm2-beats-algorithm1", 0, shifted(1), "fails"),
    ("algorithm2-beats-algorithm1", 0, blurred, "not_testable"),
    ("algorithm2-beats-algorithm1", 1, keeping("q == 0"), "not_testable"),
    ("spectral-wins-low-noise", 1, shifted(0.5), "fails"),
    ("spectral-wins-low-noise", 1, blurred, "not_testable"),
    ("spectral-wins-low-noise", 1, keeping("q > 0.2"), "not_testable"),
    ("and-wins-high-noise", 1, keeping("size <= 60"), "holds"),
    ("and-wins-high-noise", 0, shifted(0.5), "fails"),
    ("and-wins-high-noise", 1, keeping("q < 0.2"), "not_testable"),
]


def test_every_claim_is_published_and_can_change():
    assert set(CLAIMS) == set(VERDICTS) == {id for id, _, _, verdict in CHANGES if verdict != "not_testable"}


@pytest.mark.parametrize(("id", "which", "change", "verdict"), CHANGES)
def test_the_verdict_follows_the_data(id, which, change, verdict):
    inputs = [PUBLISHED[name] for name in CLAIMS[id].tables]
    assert CLAIMS[id].check(*inputs).verdict == VERDICTS[id] != verdict
    inputs[which] = change(inputs[which])
    finding = CLAIMS[id].check(*inputs)
    assert finding.verdict == verdict
    assert "nan" not in finding.evidence.split()


def test_the_fit_recovers_a_known_power():
    k = np.array([2, 4, 8, 16])
    queries = 3 * k**1.5 * np.log(k / 0.1)
    table = pd.DataFrame(dict(algorithm=1, imbalance=1, k=k, target_error=0.1, queries_per_element=queries))
    fit = scaling_fit.table(table.assign(ci_low=queries, ci_high=queries), fit_from=2)
    assert fit.loc[0, ["exponent_low", "exponent_high"]].tolist() == pytest.approx([1.5, 1.5])


def test_the_findings_page_gives_each_published_verdict():
    page = (ROOT / "docs/findings.md").read_text(encoding="utf-8")
    assert [id for id, verdict in VERDICTS.items() if f"| `{id}` | {verdict} |" not in page] == []
