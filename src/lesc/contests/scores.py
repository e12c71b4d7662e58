"""A contest's table: each method's mean at each point, and its difference from the baseline's."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from lesc.contests import intervals, latex_table
from lesc.contests.intervals import Sample
from lesc.contests.trials import METHOD, OF_A_SET
from lesc.contests.wording import About
from lesc.experiments.columns import SWEEP
from lesc.support import tables
from lesc.support.declarations import declares, noted

BUDGET_TOLERANCE = 1.1  # Methods whose queries differ by more than this factor are not compared.


def _sample(trials: pd.DataFrame, metric: str) -> Sample:
    items = int(trials["n"].iloc[0])
    values = trials["error" if metric == "error" else "score"].to_numpy(float)
    is_share = metric in ("error", "pair_f1")
    scale = 1 if is_share else (abs(values.mean()) or 1)
    cost = intervals.FAILED_ERROR * scale
    if "share" in trials and trials["share"].iloc[0] == 1:  # All the answers were used, so none is unseen.
        cost /= items
    can_fail = bool(trials["can_fail"].iloc[0]) and metric != "seconds"
    return Sample(values, items, is_share, can_fail, cost)


def _have_one_budget(*queries: float) -> bool:
    return max(queries) <= BUDGET_TOLERANCE * min(queries)


def _rows_at_point(trials: pd.DataFrame, about: About, baseline: str) -> Iterator[dict[str, Any]]:
    by_method = dict(iter(trials.groupby("method")))
    queries = {name: float(own["queries"].mean()) for name, own in by_method.items()}
    samples = {method.name: _sample(by_method[method.name], about.metric) for method in about.methods}
    best_of = min if about.is_lower_better else max
    best = best_of(samples.values(), key=lambda sample: sample.values.mean())
    is_fair = _have_one_budget(*queries.values())
    for method in about.methods:
        own = by_method[method.name]
        first = own.iloc[0]
        sample = samples[method.name]
        n = first["n"]
        row = dict(method=method.name, n=n, prior=first["prior"], q=first["q"], size=first["size"])
        row |= dict(queries=queries[method.name], percent_of_pairs=200 * queries[method.name] / (n * (n - 1)))
        row["trials"] = len(own)
        errors = sample if about.metric == "error" else _sample(own, "error")
        row["error"], row["ci_low"], row["ci_high"] = intervals.of_mean(errors)

        difference: tuple[float, ...] = (np.nan,) * 3
        if _have_one_budget(queries[method.name], queries[baseline]):
            difference = intervals.of_difference(sample, samples[baseline])
        row["difference"], row["difference_low"], row["difference_high"] = difference
        if about.metric != "error":
            row["score"], row["score_low"], row["score_high"] = intervals.of_mean(sample)
        row |= {column: first[column] for column in OF_A_SET if column in own}

        gap, low, high = intervals.of_difference(sample, best)
        is_level_with_best = gap == 0 or low <= 0 <= high
        yield row | dict(is_fair=is_fair, is_best=is_fair and is_level_with_best)


@declares(
    "contests/NAME",
    method=METHOD,
    **SWEEP,
    difference=noted("the metric, less the baseline's, paired by trial; empty if their budgets differ"),
    difference_low=noted("the lower end of its 95% interval; empty after one trial"),
    difference_high=noted("the upper end"),
    score=noted("the mean of the `metric`, if that is not the error"),
    score_low=noted("the lower end of its 95% interval"),
    score_high=noted("the upper end"),
    **OF_A_SET,
)
def table(files: Sequence[Path], about: dict[str, Any], baseline: str, has_math: bool) -> list[bytes]:
    """Return the table and its LaTeX."""
    contest = About.of(**about)
    texts = dict.fromkeys(["method", "prior", "set"], str)
    trials = pd.read_csv(files[0], dtype=texts, keep_default_na=False, na_values=[""])
    # On a set, q is measured for each kind of query, and so is no part of a point.
    keys = [*OF_A_SET, "size"] if contest.sets else ["n", "prior", "q", "size"]
    failing = {method.name for method in contest.methods if method.has_first_stage}
    for (name, *_), own in trials.groupby(["method", *keys], dropna=False):
        if intervals.show_a_failure(own["error"].to_numpy()):
            failing.add(name)
    trials["can_fail"] = trials["method"].isin(failing)
    at_points = trials.groupby(keys, sort=False, dropna=False)
    rows = [row for _, at_point in at_points for row in _rows_at_point(at_point, contest, baseline)]
    names = [method.name for method in contest.methods]
    scores = pd.DataFrame(sorted(rows, key=lambda row: names.index(row["method"])))
    latex = latex_table.of(scores, contest, has_math)
    return [tables.to_bytes(scores.drop(columns=["is_fair", "is_best"])), latex.encode()]
