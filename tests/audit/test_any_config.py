"""Under any accepted config, the audit says nothing false and nothing ends in a traceback.

LESC_CONFIGS sets how many seeded configs are tried.
"""

import os
import random
import re
import runpy

import numpy as np
import pytest
import yaml
from project import ROOT, SMALL

from lesc.audit import reference, tracing
from lesc.config import loading
from lesc.plots import style
from lesc.support import atomic, keys, tables

PUBLISHED = {row["id"]: row for row in tables.read_text(ROOT / "reference/claims.csv")}
PRIORS = [[0.5, 0.5], [0.9, 0.1], [0.1, 0.9], [0.6, 0.3, 0.1]]
NOISE = [0, 0.001, 0.1, 0.3, 0.45, 0.499]
RARE = [0.001, 0.02, 0.1, 0.3, 0.45, 0.49]
TRIALS = [1, 2, 5]


class Some(list):
    """The config takes a list of one to three of these."""


# The values that each key is drawn from.
CHOICES = yaml.safe_load("""
exact_recovery: {locality: [4, 5, 7, 10], p_step: [0.01, 0.07, 0.25]}
approximate_recovery: {p: [0.01, 0.3, 0.5], n: [2, 5, 30, 200], locality: [1, 2, 5], max_rate: [0.25, 1, 3]}
error_by_degree: {p: [0.1, 0.5, 0.9], max_degree: [2, 4, 10]}
error_by_noise: {degree: [2, 10, 100], noise_step: [0.1, 0.25]}
survey: {action_movies: [2, 100], romantic_movies: [10, 100], degree: [2, 10], wrong_answers: [0, 12]}
sweeps: {n: [11, 40]}
comparison: {n: [11, 40], accuracy: [0.3, 0.8, 0.95, 0.999]}
audit:
  group_scheme: {epsilon: [0.001, 0.1, 10]}
  same_cluster_scheme: {n: [2, 10, 100], rate_step: [0.1, 0.25]}
  scaling: {q: [0, 0.05, 0.2], target_error: [0.1, 0.4, 0.9], fit_from: [2, 4]}
  theorem3_error_rate: {locality: [10, 13]}
  theorem5_all_rho: {locality: [2, 3, 20], rho_step: [0.01, 0.05]}
  lemma4: {n: [2, 10], locality: [4, 5, 10]}
  query_laws: {q: [0, 0.1], target_error: [0.001, 0.0001], doublings: [3, 4]}
  noise_limit: {target_error: [0.05, 0.25]}
  algorithm2_remarks: {q: [0.0001, 0.105, 0.49], degree: [2, 10], trials: [2, 5]}
  side_claims: {xor_elements: [3, 4], prior_tolerance: [0.05, 0.25]}
extensions:
  and_bp: {target_error: [0.01, 0.3]}
  and_designs: {q: [0, 0.1, 0.5]}
  syndrome_bp: {trials: [2, 4]}
  xor_designs: {n: [200, 1000]}
  which_kind: {target_error: [0.05, 0.3]}
  open_problems: {rate_step: [0.1, 0.25], p_step: [0.05, 0.25], adaptive_elements: [3, 6], n: [2, 12, 100],
                  exhaustive_up_to: [3, 4], annealed_up_to: [3, 5], annealing_steps: [1, 50]}
""")
MORE_CHOICES = {
    "exact_recovery.compared_localities": Some([4, 5, 7]),
    "approximate_recovery.trials": TRIALS,
    "error_by_degree.noise": Some([*NOISE, 0.5, 1]),
    "error_by_noise.p": Some([0.1, 0.5, 0.9]),
    "survey.thresholds": Some([0, 1, 2, 3, 20]),
    "sweeps.prior": PRIORS,
    "sweeps.trials": TRIALS,
    "sweeps.noise": Some([*NOISE, 0.5, 1]),
    "sweeps.sizes": Some([2, 4, 10]),
    "comparison.prior": PRIORS,
    "comparison.trials": TRIALS,
    "comparison.noise": Some([*NOISE, 0.5]),
    "comparison.shown_noise": Some(NOISE),
    "comparison.degrees": Some([2, 4, 10]),
    "audit.group_scheme.p": RARE,
    "audit.group_scheme.sizes": Some([2, 10, 100, 300, 10_000]),
    "audit.same_cluster_scheme.priors": Some([*RARE, 0.5]),
    "audit.same_cluster_scheme.trials": TRIALS,
    "audit.scaling.clusters": Some([2, 3, 4]),
    "audit.lemma1.priors": Some(RARE),
    "audit.lemma1.sizes": Some([1, 2, 3, 5, 200]),
    "audit.theorem3_error_rate.c": Some([3, 4, 6]),
    "audit.theorem3_error_rate.sizes": Some([10, 100, 10**4, 10**12]),
    "audit.theorem5_all_rho.p": RARE,
    "audit.lemma3.sizes": Some([1, 10, 1000]),
    "audit.lemma4.c": Some([1, 2, 3, 4]),
    "audit.locality_gap.localities": Some([10, 12]),
    "audit.algorithm2_remarks.sizes": Some([11, 45, 200]),
    "audit.side_claims.priors": Some(RARE),
    "audit.side_claims.path_lengths": Some([3, 4, 8]),
    "audit.side_claims.sample_sizes": Some([10, 1000, 10**9]),
    "audit.side_claims.more_labels": Some(PRIORS),
    "extensions.and_bp.priors": Some(PRIORS[:3]),
    "extensions.and_bp.noise": Some([0, 0.1, 0.499]),
    "extensions.and_designs.prior": PRIORS,
    "extensions.xor_designs.priors": Some(RARE),
    "extensions.which_kind.priors": Some(PRIORS[:3]),
    "extensions.which_kind.noise": Some(NOISE),
    "extensions.which_kind.checked_noise": Some([0.1, 0.499]),
    "extensions.open_problems.priors": Some([*RARE, 0.5]),
    "extensions.open_problems.trials": TRIALS,
    "extensions.group_constant.log10_sizes": Some([2, 12, 96]),
}


def drawn(rng):
    config = loading.read(SMALL) | {"seed": rng.randrange(1000)}
    for key, values in (keys.flat(CHOICES) | MORE_CHOICES).items():
        is_list = isinstance(values, Some)
        value = rng.sample(values, rng.randint(1, min(3, len(values)))) if is_list else rng.choice(values)
        for section in reversed(key.split(".")):
            value = {section: value}
        config = loading.merge(config, value)
    return config


def has_a_point(axes):
    lines = any(
        np.isfinite(line.get_xydata()).all(axis=1).any()
        for line in axes.lines
        if line.get_transform() == axes.transData
    )
    return lines or bool(axes.patches)


def run_jobs(build):
    """Run every job in this process, which is far quicker than Snakemake."""
    for job in sorted(build.default_makers, key=lambda job: len(list(build.jobs_behind(job.outputs[0])))):
        if job.script == "draw_figure":
            figure = job.call(*map(tables.read, job.input_tables))
            figure.draw_without_rendering()
            for axes in figure.axes:
                is_explained = any(text.get_gid() == style.EMPTY for text in axes.texts)
                assert has_a_point(axes) or is_explained, (job.rule, axes.get_title())
        else:
            (content,) = runpy.run_path(ROOT / f"scripts/{job.script}.py")["make"](job)
            atomic.write_bytes(build.base / job.outputs[0], content)


@pytest.mark.parametrize("seed", range(int(os.environ.get("LESC_CONFIGS", 2))))
def test_no_true_claim_fails_and_no_false_one_holds(seed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "config.yaml").write_text(yaml.safe_dump(drawn(random.Random(seed))))
    build = tracing.todays_build(tmp_path)
    run_jobs(build)
    for row in tables.read_text(tmp_path / "results/claims.csv"):
        assert row["verdict"] in (PUBLISHED[row["id"]]["verdict"], "not_testable"), row
        assert not re.search(r"\b(nan|inf)\b|[{}]", row["claim"] + row["evidence"]), row
        assert row["settings"] or row["verdict"] == PUBLISHED[row["id"]]["verdict"], row
    compared = reference.compare(tmp_path / "results", ROOT / "reference", build.config)
    assert {name: found.problems for name, found in compared.items() if found.problems} == {}
