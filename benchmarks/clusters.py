"""The default same-cluster decoder's speed: on a million items, a large card sort, and the public sets."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks import studies
from benchmarks.measuring import Result, best_in_turns
from lesc import designs, oracle, scoring
from lesc.support.paths import workflow_root

ITEMS = 10**6
ANSWERS = 5 * 10**6
Q = 0.05
DECODE = ["-m", "lesc", "decode", "--query", "same"]


def _duplicates(folder: Path) -> Iterator[Result]:
    """Clusters of five. Every pair within one is asked, and random pairs make up the rest."""
    rng = np.random.default_rng(1)
    answers = folder / "answers.csv"
    labels = folder / "labels.csv"
    members = rng.permutation(ITEMS).reshape(-1, 5)
    truth = np.argsort(members.ravel()) // 5
    within = np.array([members[:, side].ravel() for side in np.triu_indices(5, 1)])
    pairs = rng.permutation(
        np.hstack([within, designs.random_pairs(ITEMS, ANSWERS - within.shape[1], rng)]), axis=1
    )
    said = oracle.ask_same(truth, (pairs[0], pairs[1]), Q, rng)
    pd.DataFrame(dict(left=said.left, right=said.right, answer=said.value)).to_csv(answers, index=False)
    ours, reading = best_in_turns(
        [*DECODE, answers, "--clusters", "auto", "-o", labels],
        ["-c", "import pandas, sys; pandas.read_csv(sys.argv[1])", answers],
        turns=2,
    )
    found = pd.read_csv(labels)
    f1 = scoring.pair_f1(truth[found["item"]], found["label"].to_numpy())
    work = "auto on 1,000,000 items"
    detail = f"{ours.seconds:.1f} s against {reading.seconds:.2f} s; pairwise F1 {f1:.3f}"
    yield Result(work, ours.seconds / reading.seconds, "× read_csv's time", detail, f1 > 0.95, at_most=20)
    yield Result(work, ours.gigabytes, " GB", f"read_csv takes {reading.gigabytes:.2f} GB", at_most=2)


def _card_sort(folder: Path) -> Iterator[Result]:
    """25 people each sort 330 cards, which makes 1.35 million answers."""
    sorts = folder / "sorts.csv"
    studies.free_sort(330, 25, 11, 0.6, np.random.default_rng(1)).answers.to_csv(sorts, index=False)
    ours, spectral = best_in_turns(
        [*DECODE, sorts, "--clusters", "auto"], [*DECODE, sorts, "--clusters", 11, "--method", "spectral"]
    )
    detail = f"{ours.seconds:.1f} s against {spectral.seconds:.1f} s"
    yield Result(
        "auto on a sort of 330 cards", ours.seconds / spectral.seconds, "× spectral's", detail, at_most=12
    )


def run(folder: Path) -> Iterator[Result]:
    yield from _duplicates(folder)
    yield from _card_sort(folder)
    sets = sorted(workflow_root().glob("results/public_crowds/data/*-answers.csv"))
    if not sets:
        print("The public sets are not timed: `snakemake --cores 2 public_crowds` fetches them.")
    for answers in sets:
        k = pd.read_csv(str(answers).replace("-answers.csv", "-truth.csv"))["label"].nunique()
        ways = [["--clusters", k], ["--clusters", "auto"], ["--clusters", k, "--method", "spectral"]]
        given, learnt, spectral = best_in_turns(*([*DECODE, answers, *flags] for flags in ways), turns=2)
        detail = (
            f"{given.seconds:.1f} s with k, {learnt.seconds:.1f} s with auto; spectral "
            f"{spectral.seconds:.1f} s"
        )
        share = max(given.seconds, learnt.seconds) / max(3 * spectral.seconds, 5)
        yield Result(answers.stem, share, "× the larger of 5 s and 3× spectral's", detail, at_most=1)
