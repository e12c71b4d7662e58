"""The default decoders beside their peers. It writes `benchmarks/scores/`, which the docs quote."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import lesc
from benchmarks import and_grid, and_workers, peers, sparse_surveys, studies, surveys
from benchmarks.measuring import Result
from lesc.scoring import pair_f1
from lesc.support.arrays import Ints
from lesc.support.paths import workflow_root

SCORES = Path(__file__).with_name("scores")
COUNTS = {"set aside": 200, "built on": 200, "planned": 44, "sorts": 40, "careful": 180, "sparse": 192}
METHODS = ["auto", *peers.WITHOUT_K, "given_k", "spectral_given_k"]


def scores(answers: pd.DataFrame, truth: Ints) -> dict[str, Any]:
    """Return each method's pairwise F1 on the items that were asked about, and more on the default's."""
    pairs = peers.votes(answers)
    asked = np.unique(pairs[["left", "right"]])
    k = len(np.unique(truth[asked]))
    decode = partial(lesc.decode, answers, "same", truth=pd.DataFrame(dict(item=asked, label=truth[asked])))
    learnt = decode("auto")
    given = decode(k)
    found = {name: peer(len(truth), pairs) for name, peer in peers.WITHOUT_K.items()}
    if "group" in answers:
        piles = int(answers.groupby("question")["group"].nunique().median())
        found["linkage_at_median_piles"] = peers.average_linkage(len(truth), pairs, piles)
    return dict(
        k=k,
        clusters=learnt.clusters,
        accuracy=learnt.accuracy,
        accuracy_given_k=given.accuracy,
        confidence=learnt.labels["confidence"].mean(),
        auto=learnt.pair_f1,
        given_k=given.pair_f1,
        # Told of one cluster, any method is right.
        spectral_given_k=decode(k, method="spectral").pair_f1 if k > 1 else 1.0,
        **{name: pair_f1(truth[asked], labels[asked]) for name, labels in found.items()},
    )


def simulated(group: str, seed: int, degree: int | None = None) -> dict[str, Any]:
    """Return a survey's row of `surveys.csv`. A planned one is planned afresh, unless its degree is given."""
    if group == "planned":
        survey = studies.planned(seed, degree)
        degree = 2 * len(survey.answers) // len(survey.truth)
    elif group == "sorts":
        survey = studies.card_sort(seed)
    elif group == "careful":
        survey = sparse_surveys.careful(seed)
    elif group == "sparse":
        survey = sparse_surveys.sparse(seed)
    else:
        survey = surveys.survey(surveys.SET_ASIDE if group == "set aside" else surveys.DEVELOPMENT, seed)
    described = dict(group=group, seed=seed, design=survey.shape[1], degree=degree)
    return described | scores(survey.answers, survey.truth)


def _summary(rows: pd.DataFrame) -> pd.Series:
    lead = 100 * (rows["auto"] - rows["Leiden"])
    best_peer = rows[list(peers.WITHOUT_K)].max(axis=1)
    overconfidence = rows["confidence"] - rows["accuracy"]
    return pd.Series(
        dict(
            surveys=len(rows),
            lead=lead.mean(),
            lead_error=lead.sem(),
            far_behind=(rows["auto"] < best_peer - 0.15).mean(),
            miscalibrated=(overconfidence.abs() > 0.2).mean(),
            hurt_by_k=(rows["given_k"] < rows["auto"] - 0.1).mean(),
            right_k=(rows["clusters"] == rows["k"]).mean(),
            accuracy=rows["accuracy"].mean(),
            accuracy_given_k=rows["accuracy_given_k"].mean(),
            confidence=rows["confidence"].mean(),
        )
    )


def summaries(rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """Return the tables that are made from `surveys.csv`: by group, and by design within a group."""
    with_totals = pd.concat([rows, rows.assign(design="all")])
    means = [*METHODS, "linkage_at_median_piles", "accuracy", "confidence"]
    return dict(
        groups=rows.groupby("group", sort=False).apply(_summary, include_groups=False).reset_index(),
        designs=with_totals.groupby(["group", "design"], sort=False)[means].mean().reset_index(),
    )


def _write(name: str, table: pd.DataFrame) -> None:
    SCORES.mkdir(exist_ok=True)
    table.to_csv(SCORES / f"{name}.csv", index=False, float_format="%.6g")


def _public(answers_file: Path) -> dict[str, Any]:
    name = answers_file.stem.removesuffix("-answers")
    answers = pd.read_csv(answers_file)
    truth = pd.read_csv(answers_file.with_name(f"{name}-truth.csv"))
    number = pd.Series(range(len(truth)), index=truth.item)
    pairs = peers.votes(answers.assign(left=answers.left.map(number), right=answers.right.map(number)))
    labels = pd.factorize(truth.label)[0]
    asked = np.unique(pairs[["left", "right"]])
    found = {peer: method(len(labels), pairs) for peer, method in peers.WITHOUT_K.items()}
    return dict(set=name) | {peer: pair_f1(labels[asked], each[asked]) for peer, each in found.items()}


def _targets(groups: pd.DataFrame) -> Iterator[Result]:
    for name in ("set aside", "built on"):
        row = groups.loc[name]
        over = f"{row.surveys:.0f} surveys"
        error = f"standard error {row.lead_error:.1f}"
        yield Result(name, row.lead, " points of F1 over Leiden", error, at_least=2.5)
        yield Result(name, 100 * row.far_behind, "% are far behind the best peer", over, at_most=4)
        yield Result(name, 100 * row.miscalibrated, "% have a confidence far from true", over, at_most=8)
        yield Result(name, 100 * row.hurt_by_k, "% are far worse with the true k", over, at_most=2)
    row = groups.loc["planned"]
    lost = 100 * (row.accuracy_given_k - row.accuracy)
    detail = f"{row.accuracy:.3f} against {row.accuracy_given_k:.3f}"
    yield Result("planned", lost, " points less accurate than with k given", detail, at_most=2)
    yield Result("planned", 100 * row.right_k, "% find the right k", f"of {row.surveys:.0f}", at_least=70)


def _careful_targets(by_design: pd.DataFrame) -> Iterator[Result]:
    for row in by_design.query("group == 'careful' and design != 'all'").itertuples():
        detail = (
            f"{row.auto:.3f} against {row.Leiden:.3f}; closure {row.closure:.3f}; with k {row.given_k:.3f}"
        )
        yield Result(
            row.design, 100 * (row.auto - row.Leiden), " points of F1 over Leiden", detail, at_least=-2
        )


def run(_folder: Path) -> Iterator[Result]:
    cases = [(group, seed) for group, count in COUNTS.items() for seed in range(count)]
    with ProcessPoolExecutor() as pool:
        rows = pd.DataFrame(pool.map(simulated, *zip(*cases, strict=True)))
    _write("surveys", rows)
    tables = summaries(pd.read_csv(SCORES / "surveys.csv"))
    for name, table in tables.items():
        _write(name, table)
    yield from _targets(tables["groups"].set_index("group"))
    yield from _careful_targets(tables["designs"])
    _write("and_grid", cells := and_grid.table())
    yield from and_grid.targets(cells)
    _write("and_workers", means := and_workers.table())
    # `snakemake public_crowds` runs the replay. Without that, the published one is quoted.
    replays = (workflow_root() / folder / "public_crowds/replay.csv" for folder in ("results", "reference"))
    yield from and_workers.targets(means, pd.read_csv(next(filter(Path.exists, replays))))
    if files := sorted(workflow_root().glob("results/public_crowds/data/*-answers.csv")):
        _write("public_peers", pd.DataFrame(map(_public, files)))
    else:
        print("The public sets are not scored: `snakemake --cores 2 public_crowds` fetches them.")
    if (contest := workflow_root() / "results/contests/public.csv").exists():  # configs/public-contest.yaml
        _write("public_contest", pd.read_csv(contest))
    print(f"The scores are in {SCORES}; `make docs` quotes them.")
