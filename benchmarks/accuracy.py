"""The default same-cluster decoder beside its peers: on simulated surveys, and on the public sets."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import lesc
from benchmarks import peers, surveys
from benchmarks.measuring import Result
from lesc.scoring import pair_f1
from lesc.support.arrays import Ints
from lesc.support.paths import workflow_root

SURVEYS = 200


def _scores(answers: pd.DataFrame, truth: Ints) -> dict[str, Any]:
    """Return each method's pairwise F1 on the items that were asked about, which `truth` numbers."""
    pairs, table = peers.votes(answers), pd.DataFrame(dict(item=range(len(truth)), label=truth))
    asked = np.unique(pairs[["left", "right"]])
    k = len(np.unique(truth[asked]))
    learnt = lesc.decode(answers, "same", "auto", truth=table)
    scores = {"auto": learnt.pair_f1}
    scores |= {
        name: pair_f1(truth[asked], peer(len(truth), pairs)[asked]) for name, peer in peers.WITHOUT_K.items()
    }
    scores["given k"] = lesc.decode(answers, "same", k, truth=table).pair_f1
    # Told of one cluster, any method is right.
    spectral = lesc.decode(answers, "same", k, truth=table, method="spectral").pair_f1 if k > 1 else 1.0
    scores["spectral, given k"] = spectral
    return scores | {"confidence less accuracy": learnt.labels.confidence.mean() - learnt.accuracy}


def _simulated(families: surveys.Families, seed: int) -> dict[str, Any]:
    survey = surveys.survey(families, seed)
    return {"design": survey.shape[1]} | _scores(survey.answers, survey.truth)


def _targets(name: str, families: surveys.Families) -> Iterator[Result]:
    with ProcessPoolExecutor() as pool:
        scores = pd.DataFrame(pool.map(partial(_simulated, families), range(SURVEYS)))
    means = scores.groupby("design").mean()
    means.loc["all"] = scores.mean(numeric_only=True)
    print(f"Mean pairwise F1 on {SURVEYS} simulated surveys of the {name} families")
    print(means.round(3).to_string())
    gain = 100 * (scores.auto - scores.Leiden)
    yield Result(
        name, gain.mean(), " points of F1 over Leiden", f"standard error {gain.sem():.1f}", at_least=2.5
    )
    for what, fails, most in (
        (
            "are over 15 points behind the best peer without k",
            scores.auto < scores[list(peers.WITHOUT_K)].max(axis=1) - 0.15,
            4,
        ),
        (
            "have a mean confidence over 20 points from their accuracy",
            scores["confidence less accuracy"].abs() > 0.2,
            8,
        ),
        (
            "are over 10 points worse with the true k than under auto",
            scores["given k"] < scores.auto - 0.1,
            2,
        ),
    ):
        yield Result(name, 100 * fails.mean(), f"% {what}", f"{fails.sum()} surveys", at_most=most)


def _public(answers_file: Path) -> dict[str, Any]:
    answers, truth = (
        pd.read_csv(str(answers_file).replace("-answers.", f"-{part}.")) for part in ("answers", "truth")
    )
    number = pd.Series(range(len(truth)), index=truth.item)
    answers = answers.assign(left=answers.left.map(number), right=answers.right.map(number))
    return _scores(answers, pd.factorize(truth.label)[0])


def run(_folder: Path) -> Iterator[Result]:
    yield from _targets("set-aside", surveys.SET_ASIDE)
    yield from _targets("development", surveys.DEVELOPMENT)
    if files := sorted(workflow_root().glob("results/public_crowds/data/*-answers.csv")):
        scores = pd.DataFrame({file.stem.removesuffix("-answers"): _public(file) for file in files})
        print(f"Pairwise F1 on the public sets\n{scores.T.round(3).to_string()}")
    else:
        print("The public sets are not scored: `snakemake --cores 2 public_crowds` fetches them.")
