"""`lesc decode`, from file to file."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.measuring import Result, best_in_turns
from lesc import designs, oracle
from lesc.bounds import density_evolution
from lesc.scoring import clustering_error

Q = 0.1


class Case:
    """Simulated answers in a shuffled file, with items named `prefix` and a number."""

    def __init__(self, folder: Path, query: str, n: int, k: int, d: int, prefix: str = "") -> None:
        rng, prior = np.random.default_rng(1), [1 / k] * k
        self.truth, self.prefix = oracle.draw_labels(n, prior, rng), prefix
        pairs = designs.random_regular(n, d, rng)
        answers = (
            oracle.ask_and(self.truth, pairs, k, Q, rng)
            if query == "and"
            else oracle.ask_same(self.truth, pairs, Q, rng)
        )
        answers = answers.subset(rng.permutation(len(answers)))
        names = np.array([f"{prefix}{item}" for item in range(n)], dtype=object)
        self.answers, self.labels = folder / f"{query}{n}.csv", folder / f"{query}{n}-labels.csv"
        pd.DataFrame(dict(left=names[answers.left], right=names[answers.right], answer=answers.value)).to_csv(
            self.answers, index=False
        )
        self.predicted = density_evolution.error(
            getattr(density_evolution, f"{query}_channel")(k, Q), prior, d
        )
        self.command: list[Any] = [
            "-m",
            "lesc",
            "decode",
            self.answers,
            "--query",
            query,
            "--clusters",
            k,
            "-o",
            self.labels,
        ]

    def accuracy(self) -> tuple[str, bool]:
        found = pd.read_csv(self.labels, dtype={"item": str})
        items = found["item"].str.removeprefix(self.prefix).astype(int)
        error = clustering_error(self.truth[items], found["label"].to_numpy())
        return f"error {error:.4f}, predicted {self.predicted:.4f}", error < 1.1 * self.predicted + 5 / len(
            found
        )


def run(folder: Path) -> Iterator[Result]:
    for names, prefix in (("numbers", ""), ("names", "photo_")):
        case = Case(folder, "and", 10**6, 2, 10, prefix)
        ours, reading = best_in_turns(
            case.command, ["-c", "import pandas, sys; pandas.read_csv(sys.argv[1])", case.answers]
        )
        work, (error, accurate) = f"Decoding 5,000,000 AND answers about {names}", case.accuracy()
        detail = f"{ours.seconds:.2f} s against {reading.seconds:.2f} s; {error}"
        yield Result(work, ours.seconds / reading.seconds, "× read_csv's time", detail, accurate, at_most=8)
        yield Result(work, ours.gigabytes, " GB", f"read_csv takes {reading.gigabytes:.2f} GB", at_most=1)

    cases = [Case(folder, "same", n, 3, 20) for n in (10**5, 10**4)]
    large, small = best_in_turns(*(case.command for case in cases))
    errors, accurate_at = zip(*(case.accuracy() for case in cases), strict=True)
    work = "Decoding 1,000,000 same-cluster answers, beside a tenth"
    detail = f"{large.seconds:.2f} s against {small.seconds:.2f} s; {errors[0]}"
    yield Result(work, large.seconds / small.seconds, "× the time", detail, all(accurate_at), at_most=12)
    detail = f"{large.gigabytes:.2f} GB against {small.gigabytes:.2f} GB"
    yield Result(work, large.gigabytes / small.gigabytes, "× the memory", detail, at_most=12)
