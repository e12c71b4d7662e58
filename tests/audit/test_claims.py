"""Each check, on the published numbers and on numbers under which its verdict must change."""

import numpy as np
import pandas as pd
import pytest
from project import ROOT
from scipy import stats

from lesc.audit import catalogue, standings
from lesc.audit.claims.judging import CLAIMS, judge
from lesc.audit.claims.noisy_queries import comparisons
from lesc.audit.claims.settling import Published, settle
from lesc.bounds import miller_burshtein
from lesc.experiments.noisy_queries import scaling_fit
from lesc.support import sampling, tables
from lesc.support.intervals import estimate

PUBLISHED = {
    name: tables.read(ROOT / f"reference/{name}.csv")
    for name in catalogue.published()
    if not name.startswith("public")
} | dict.fromkeys(["paper_survey", "paper_survey_errors"], pd.DataFrame())
CASES = {
    name: Published(PUBLISHED[name], declared.of_role("key"))
    for name, declared in catalogue.published().items()
    if name in PUBLISHED
}
VERDICTS = dict(tables.read(ROOT / "reference/claims.csv")[["id", "verdict"]].to_numpy())


def setting(expression):
    return lambda table: table.eval(expression, engine="python")


def keeping(condition):
    return lambda table: table.query(condition)


def shifted(by):
    return lambda table: table.assign(**{name: table[name] + by for name in ("error", "ci_low", "ci_high")})


def blurred(table):
    return table.assign(ci_low=-1, ci_high=2)


def times_k_to(power, algorithm, fit=scaling_fit.table):
    def change(table):
        factor = table.k ** (power * (table.algorithm == algorithm))
        table = table.assign(
            **{name: table[name] * factor for name in ("queries_per_element", "ci_low", "ci_high")}
        )
        return fit(table, fit_from=4)

    return change


def vague(table):
    return table.assign(exponent_low=table.exponent - 0.6, exponent_high=table.exponent + 0.6)


def half_a_power_of(along):
    return setting(f"size = size * scale ** (0.5 * (along == '{along}'))")


def where(condition, change):
    return lambda table: table.mask(table.eval(condition), change(table), axis=0)


def spread_times(power):
    return lambda table: table.assign(
        **{name: table[name] * table.n**power for name in ("spread", "ci_low", "ci_high")}
    )


def surveys(*rows):
    return lambda _: pd.DataFrame(rows, columns=["query", "answers", "wrong_answers"])


# The claim, which of its tables is changed, how, and the verdict then.
# The departures are small: about the least that the claim's own terms allow.
CHANGES = [
    ("thm11-within-converse", 0, setting("excess = -excess"), "holds"),
    ("thm11-within-converse", 0, setting("first_ratio = rate"), "holds"),
    ("exact-clustering", 0, setting("needed = needed + 1"), "fails"),
    ("exact-clustering", 0, setting("enumerated = enumerated * 1.001"), "fails"),
    ("exact-clustering", 0, shifted(0.1), "fails"),
    ("thm1-error-bound", 0, setting("theorem1_bound = exact * 0.99"), "fails"),
    ("thm1-error-bound", 0, shifted(0.3), "fails"),
    ("thm2-converse", 0, setting("least_of_any_scheme = 0.4 * n ** -0.01"), "fails"),
    ("thm2-converse", 0, keeping("n < 1000"), "not_testable"),
    ("lemma1", 0, setting("probability = bound_nats"), "holds"),
    ("remark1", 0, setting("probability = bound_bits * (n + 1) ** 2.01"), "fails"),
    ("thm3-within-converse", 0, setting("p_max = p_max * 1.01"), "fails"),
    ("thm3-error-rate", 0, setting("error_floor = printed_bound"), "holds"),
    ("thm3-error-rate", 0, setting("c = 3"), "not_testable"),
    ("thm3-tighter", 1, setting("p_max_empty_range = 0.5"), "fails"),
    ("thm3-tighter", 1, setting("p_max_empty_range = p_max_empty_range * 1.01"), "partly"),
    ("thm3-proof-step", 0, setting("left = right"), "holds"),
    ("lemma4", 0, setting("probability = second_bound * 1.01"), "fails"),
    ("thm11-printed", 0, setting("p_max = 0.001"), "holds"),
    ("thm11-printed", 0, setting("locality = 8"), "not_testable"),
    ("thm5-printed", 0, setting("rate = rate / 2"), "holds"),
    ("thm5-printed", 0, keeping("argument < 0.5"), "not_testable"),
    ("thm5-near-gallager", 0, setting("rate = rate / 10"), "holds"),
    ("thm5-near-gallager", 0, keeping("locality == 7"), "not_testable"),
    ("thm5-beats-entropy", 0, setting("rate = entropy"), "fails"),
    ("coverage-bound", 0, setting("least_failure = 0.99 * p"), "fails"),
    ("closer-for-larger-locality", 0, where("locality == 40", setting("gap = gap + 0.001")), "partly"),
    ("thm6-below-schemes", 0, where("rate == 0.5", setting("distortion = 0.251")), "fails"),
    ("thm6-below-schemes", 0, setting("distortion = 5 * distortion - 4 * rate_distortion"), "fails"),
    ("thm6-below-schemes", 1, setting("theorem6_triples = best_triples + 0.001"), "fails"),
    ("thm6-below-schemes", 2, setting("floor = rate_distortion"), "not_testable"),
    ("local-floor", 0, setting("floor = floor * 1.2"), "fails"),
    ("local-floor", 1, setting("floor = floor * 1.01"), "fails"),
    ("thm5-restricted", 0, setting("rate = rate * 1.001"), "fails"),
    ("any-query-floor", 0, setting("bound_bits = bound_bits * 0.999"), "fails"),
    ("any-query-floor", 1, setting("rate = rate * 1.01"), "fails"),
    ("any-query-floor", 1, setting("rate = rate * 0.95"), "fails"),
    ("lone-elements", 0, setting("least_failure = least_failure * 0.999"), "fails"),
    ("lone-elements", 1, keeping("p > 0.1"), "not_testable"),
    ("lone-elements", 4, setting("crowded = crowded - 1"), "fails"),
    ("lone-elements", 4, setting("least_spare_places = least_spare_places - 1"), "fails"),
    ("sublinear-needs-other-queries", 0, setting("least_of_any_scheme = 0.01"), "fails"),
    ("beta-justified", 0, setting("expected = bound * 1.01"), "fails"),
    ("thm11-repaired", 0, setting("p_max_empty_range = p_max_empty_range * 1.02"), "fails"),
    ("thm11-repaired", 1, setting("p_max = p_max * 0.9"), "not_testable"),
    ("thm7-distortion", 0, shifted(0.002), "fails"),
    ("thm7-distortion", 0, blurred, "not_testable"),
    ("conjecture1-matched", 0, shifted(0.004), "fails"),
    ("conjecture1-matched", 0, shifted(-0.004), "fails"),
    ("conjecture1-matched", 0, blurred, "not_testable"),
    ("good-for-any-labels", 0, setting("distortion = theory"), "holds"),
    ("thm8-matches-simulation", 1, shifted(0.008), "fails"),
    ("thm8-matches-simulation", 1, blurred, "not_testable"),
    ("and-beats-same-cluster", 1, setting("distortion = distortion * 0.99"), "holds"),
    ("and-beats-same-cluster", 0, setting("p = 0.3"), "not_testable"),
    ("and-beats-at-smaller-p", 0, setting("theorem8 = theorem8 - 0.1 * (p == 0.1)"), "partly"),
    ("conjecture1", 1, setting("conjectured = conjectured * 1.001"), "fails"),
    ("same-cluster-optimum", 0, setting("by_groups = by_groups * 1.001"), "fails"),
    ("same-cluster-optimum", 2, shifted(0.01), "fails"),
    ("pairs-cannot-beat-line", 1, setting("distortion = distortion * 0.999"), "fails"),
    ("pairs-cannot-beat-line", 0, keeping("p < 0.5"), "not_testable"),
    ("common-label-beats-same-cluster", 0, setting("with_stars = with_stars * 1.01"), "partly"),
    ("three-elements-cross-line", 0, setting("distortion = line"), "fails"),
    ("three-elements-cross-line", 1, shifted(0.01), "fails"),
    ("error-falls-with-degree", 0, setting("error = q / d / p"), "holds"),
    ("error-falls-with-degree", 0, setting("error = d * p / 100"), "fails"),
    ("error-falls-with-degree", 0, keeping("d == 100"), "not_testable"),
    ("half-noise-half-error", 0, setting("error = error + 0.001"), "fails"),
    ("survey-threshold", 0, where("threshold == 2", setting("theory = theory + 0.03")), "fails"),
    ("survey-threshold", 0, setting("q = 0.2"), "not_testable"),
    ("survey-gap", 0, lambda _: PUBLISHED["simulations/survey"], "holds"),
    ("survey-gap", 0, lambda _: shifted(0.04)(PUBLISHED["simulations/survey"]), "fails"),
    ("thm3-achievable", 0, where("reading == 'printed'", setting("p_max = p_max * 1.001")), "not_testable"),
    ("xor-designs-near-gallager", 0, setting("rate = rate * 1.02"), "fails"),
    ("xor-designs-near-gallager", 0, where("p == 0.1", setting("recovered = 21")), "fails"),
    ("xor-designs-near-gallager", 0, setting("n = 1000"), "not_testable"),
    ("thm4-converse", 0, setting("bound_bits = bound_bits * 0.999"), "fails"),
    ("thm4-converse", 1, setting("ci_low = ci_low * 1.3"), "fails"),
    ("thm6-proof-step", 0, setting("labels_changed = locality"), "holds"),
    ("thm6-proof-step", 0, keeping("n == 4"), "not_testable"),
    ("prior-from-sample", 0, setting("sample = sample * n ** 0.02"), "fails"),
    ("noiseless-more-labels", 0, where("k == 16", setting("exact_error = 0.101")), "partly"),
    ("noiseless-more-labels", 0, keeping("k == 2"), "not_testable"),
    ("and-beats-label-queries", 1, shifted(0.3), "fails"),
    ("and-beats-label-queries", 2, setting("floor = 0"), "fails"),
    ("and-beats-label-queries", 1, keeping("k == 2"), "not_testable"),
    ("lone-elements", 3, setting("bound = bound * 0.99"), "fails"),
    ("xor-three-elements", 0, setting("rate = 1"), "fails"),
    ("xor-three-elements", 0, where("locality == 3", setting("recovered = 21")), "fails"),
    ("rare-label-optimum", 0, setting("rate = rate * 1.01"), "fails"),
    ("xor-floor", 0, setting("over_best_bound = over_best_bound * 1.03"), "fails"),
    ("xor-floor", 0, setting("over_best_bound = over_best_bound * 0.98"), "fails"),
    ("near-optimal", 0, setting("over_best_bound = 1.1"), "holds"),
    ("near-optimal", 0, setting("over_best_bound = over_best_bound * 1.12"), "fails"),
    ("noisy-floor", 0, where("q == 0.45", setting("least_lead = -5.1")), "fails"),
    ("and-bp-near-floor", 0, setting("bp_degree = bp_degree + 1"), "fails"),
    ("thm3-error-rate", 1, setting("expected = bound"), "fails"),
    ("same-cluster-noise-limit", 0, lambda table: table.assign(size=table["size"].shift()), "not_testable"),
    ("conjecture1-adaptive", 0, setting("conjectured = conjectured + 0.01"), "fails"),
    ("group-constant", 0, setting("constant = constant * 1.06"), "fails"),
    ("group-constant", 0, keeping("log10_n < 48"), "not_testable"),
    ("factor-k-is-the-algorithms", 0, times_k_to(0.5, 1, scaling_fit.with_all_elements), "fails"),
    ("anchors-beat-and", 0, shifted(0.02), "fails"),
    ("anchors-beat-and", 1, shifted(-0.02), "fails"),
    ("anchors-beat-and", 1, blurred, "not_testable"),
    ("thm10-concentration", 0, spread_times(0.5), "fails"),
    ("thm10-concentration", 0, spread_times(0.25), "not_testable"),
    ("and-noise-limit", 0, where("k == 10", setting("error = target_error * 1.01")), "partly"),
    ("remark2", 0, shifted(0.01), "fails"),
    ("remark2", 0, blurred, "not_testable"),
    ("thm9-scaling", 0, times_k_to(0.5, algorithm=1), "fails"),
    ("thm9-scaling", 0, vague, "not_testable"),
    ("thm9-scaling", 0, keeping("k < 8"), "not_testable"),
    ("thm10-scaling", 0, times_k_to(0.5, algorithm=2), "fails"),
    ("factor-k", 0, times_k_to(0.5, algorithm=2), "fails"),
    # For Algorithm 1 the table is an upper bound, which can support a claim but not refute it.
    *(
        (id, 0, half_a_power_of(along), verdict)
        for along in ("q", "delta", "p_star")
        for id, verdict in (
            ("lemma2", "not_testable"),
            ("thm9-other-parameters", "not_testable"),
            ("thm10-other-parameters", "fails"),
        )
    ),
    ("lemma3", 0, setting("probability = bound * 1.01"), "fails"),
    ("survey-error-counts", 0, surveys(("and", 1000, 105), ("same", 1000, 234)), "holds"),
    ("survey-error-counts", 0, surveys(("and", 1000, 105)), "partly"),
    ("survey-error-counts", 0, surveys(("and", 1000, 104)), "fails"),
    ("algorithm2-beats-algorithm1", 0, shifted(1), "fails"),
    ("algorithm2-beats-algorithm1", 0, blurred, "not_testable"),
    ("algorithm2-beats-algorithm1", 1, keeping("q == 0"), "not_testable"),
    ("spectral-wins-low-noise", 1, shifted(0.1), "fails"),
    ("spectral-wins-low-noise", 1, blurred, "not_testable"),
    ("spectral-wins-low-noise", 1, keeping("q > 0.2"), "not_testable"),
    ("and-wins-high-noise", 0, shifted(0.04), "partly"),
    ("and-wins-high-noise", 0, shifted(0.5), "fails"),
    ("and-wins-high-noise", 1, keeping("q < 0.2"), "not_testable"),
    ("and-needs-no-more", 0, where("method == 'algorithm2'", setting("ci_low = ci_low * 1.2")), "partly"),
]


def test_every_claim_is_published_and_can_change():
    assert set(CLAIMS) == set(VERDICTS) == {id for id, *_ in CHANGES}


def settled(id, which=0, change=lambda table: table):
    name = CLAIMS[id].tables[which]
    return settle(CLAIMS[id], PUBLISHED | {name: change(PUBLISHED[name])}, CASES)


@pytest.mark.parametrize(("id", "which", "change", "verdict"), CHANGES)
def test_the_verdict_follows_the_data(id, which, change, verdict):
    assert settled(id).verdict == VERDICTS[id] != verdict
    finding = settled(id, which, change)
    assert finding.verdict == verdict
    assert "nan" not in finding.evidence.split()


@pytest.mark.parametrize("id", [id for id, claim in CLAIMS.items() if claim.tables[0] in CASES])
def test_an_empty_table_or_one_of_nans_settles_nothing(id):
    def without_numbers(table):
        values = table.drop(columns=CASES[CLAIMS[id].tables[0]].keys).select_dtypes("number")
        return table.assign(**dict.fromkeys(values, np.nan))

    assert settled(id, 0, lambda table: table.head(0)).verdict == "not_testable"
    assert settled(id, 0, without_numbers).verdict == "not_testable"


def test_one_case_refutes_a_claim_about_all_but_does_not_confirm_it():
    assert settled("lemma1", 0, keeping("n == 2")).verdict == "fails"
    seen = settled("lemma1", 0, keeping("n in [3, 5]"))
    assert seen.verdict == "not_testable"
    assert "What was seen: With D in bits it is false in 0 of 4 cases" in seen.evidence


def test_one_case_confirms_a_claim_about_some_but_does_not_refute_it():
    assert settled("thm5-beats-entropy", 0, keeping("p == 0.001")).verdict == "holds"
    assert settled("thm5-beats-entropy", 0, keeping("p > 0.1")).verdict == "not_testable"


def test_cases_beyond_the_papers_are_evidence_and_change_no_verdict():
    def with_a_level(table):
        return pd.concat([table, table.query("q == 0.15").assign(q=0.2)], ignore_index=True)

    claim = CLAIMS["algorithm2-beats-algorithm1"]
    ours, rival = (with_a_level(PUBLISHED[name]) for name in claim.tables)
    ours = where("q == 0.2", shifted(1))(ours)
    finding = settle(claim, dict(zip(claim.tables, (ours, rival), strict=True)), CASES)
    assert (claim.check(ours, rival).verdict, finding.verdict) == ("partly", "holds")
    assert "further cases: At q = 0.15, 0.2, 0.3 and 0.45" in finding.evidence


def test_a_claims_text_and_settings_are_the_runs():
    name = "simulations/queries_for_accuracy"
    changed = PUBLISHED | {name: PUBLISHED[name].assign(accuracy=0.95)}
    rows = {row["id"]: row for row in judge(changed, CASES, {name: {"comparison.accuracy": 0.95}})}
    assert "both reach 95% accuracy" in rows["and-needs-no-more"]["claim"]
    assert {row["settings"] for row in rows.values()} == {"", "comparison.accuracy=0.95"}


def test_algorithm2_never_gets_more_queries_than_its_rival():
    def sweep(queries, errors):
        return pd.DataFrame(dict(q=0.1, queries=queries, error=errors, ci_low=errors, ci_high=errors))

    met = comparisons._against(sweep([100, 200], [0.4, 0.1]), sweep([150], [0.3]))
    assert (met["ours"].tolist(), met["lost"].tolist()) == ([0.4], [True])


def test_many_comparisons_share_one_chance_of_a_false_alarm():
    assert 2 * 500 * stats.norm.sf(sampling.critical(500)) == pytest.approx(sampling.FALSE_ALARM)


def test_at_few_trials_the_interval_is_students():
    errors = [0.49, 0.5, 0.51]
    found = estimate(errors, elements=10**6)
    expected = stats.t.interval(0.95, 2, loc=0.5, scale=stats.sem(errors))
    assert (found.ci_low, found.ci_high) == pytest.approx(expected, abs=1e-4)


def test_the_fit_recovers_a_known_power():
    k = np.array([2, 4, 8, 16])
    queries = 3 * k**1.5 * np.log(k / 0.1)
    table = pd.DataFrame(dict(algorithm=1, imbalance=1, k=k, target_error=0.1, queries_per_element=queries))
    fit = scaling_fit.table(table.assign(ci_low=queries, ci_high=queries), fit_from=2)
    assert fit.loc[0, ["exponent_low", "exponent_high"]].tolist() == pytest.approx([1.5, 1.5])


def test_a_result_stands_only_if_all_of_the_papers_statements_of_it_hold():
    claims = {row["id"]: row for row in tables.read_text(ROOT / "reference/claims.csv")}

    def standing(result, **changes):
        rows = [row | changes.get(id.replace("-", "_"), {}) for id, row in claims.items()]
        return next(row for row in standings.of(rows) if row.result == result)

    assert len(standings.of(list(claims.values()))) == 11
    parts = [
        (part.contribution[0], part.standing) for part in standings.of_contributions(list(claims.values()))
    ]
    assert parts == [
        *[("1", "stands"), ("1", "stands"), ("1", "needs a repair")],
        *[("2", "stands"), ("2", "stands"), ("2", "fails")],
        *[("3", "stands"), ("3", "not tested")],
    ]
    assert standing("Theorem 3").standing == "stands"
    assert standing("Theorem 3").false_riders == {"thm3-error-rate": "its error's exponent at even c"}
    assert standing("Theorem 3", thm3_achievable=dict(verdict="fails")).standing == "fails"
    assert standing("Theorem 5").standing == "needs a repair"
    assert standing("Theorem 5", thm5_printed=dict(repair="")).standing == "fails"
    assert standing("Theorem 5").proof == "ours, of the repaired form"
    assert standing("Theorem 5", thm5_restricted=dict(verdict="fails")).proof == "ours, which fails its check"
    assert standing("Theorem 11").standing == "needs a repair"
    assert miller_burshtein.largest_prior(16, 20, "printed") == pytest.approx(0.243, abs=1e-3)
    assert all(standing(f"Theorem {number}").proof for number in range(1, 12))
    assert standing("Theorem 9", thm9_scaling=dict(verdict="not_testable")).standing == "not tested"
    assert (standing("Theorem 6").standing, standing("Theorem 6").false_steps) == (
        "stands",
        ["thm6-proof-step"],
    )


def test_what_we_worded_or_repaired_is_not_the_papers():
    ours = {id for id, claim in CLAIMS.items() if claim.origin == "ours"}
    assert ours >= {"and-needs-no-more", "thm3-within-converse", "thm3-tighter", "conjecture1"}
    assert ours >= {id for id, claim in CLAIMS.items() if claim.where == "Beyond the paper"}
