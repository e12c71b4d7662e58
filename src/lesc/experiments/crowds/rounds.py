"""What rounds buy: the same number of questions, asked at once or in two or three rounds."""

from typing import Any

import numpy as np

from lesc import designs, oracle
from lesc.answers import Answers
from lesc.decoders import and_bp, clustering
from lesc.decoders.shared.labelling import Labelling
from lesc.experiments.columns import ERROR, PRIOR, N, Q, prior_text
from lesc.rounds import Round
from lesc.scoring import clustering_error
from lesc.support.declarations import declares, key
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows


def _decoded(answers: Answers, query: str, k: int) -> Labelling:
    """As `lesc decode` would, told only k."""
    return Labelling.of(and_bp.decode(answers, k)) if query == "and" else clustering.decode(answers, k)


def _error(
    n: int,
    query: str,
    prior: list[float],
    q: float,
    degree: int,
    first: int,
    rounds: int,
    rng: np.random.Generator,
) -> float:
    """The first of several rounds has the degree `first`, and the others share the rest."""
    k = len(prior)
    labels = oracle.draw_labels(n, prior, rng)
    pairs = designs.random_regular(n, degree if rounds == 1 else first, rng)
    asked = np.empty((3, 0), int)
    for to_come in reversed(range(rounds)):
        said = (
            oracle.ask_and(labels, pairs, k, q, rng)
            if query == "and"
            else oracle.ask_same(labels, pairs, q, rng)
        )
        asked = np.hstack([asked, [said.left, said.right, said.value]])
        found = _decoded(answers := Answers(n, *asked), query, k)
        if to_come:
            count = max((n * degree // 2 - len(answers)) // to_come, 1)
            pairs = Round(answers, found, query, rng).questions(count)
    return (
        float(np.mean(found.labels != labels)) if query == "and" else clustering_error(labels, found.labels)
    )


@declares(
    "extensions/rounds",
    query=key("its kind"),
    n=N,
    prior=PRIOR,
    q=Q,
    size=key("the mean questions that an item is in, over all rounds"),
    rounds=key("how many"),
    **ERROR,
    first_share=key("of the questions, in the first of several rounds"),
)
def simulate(seed: int, n: int, cases: list[dict[str, Any]], rounds: list[int], trials: int) -> Rows:
    n += n % 2
    rows = []
    for case in cases:
        query = case["query"]
        prior = case["prior"]
        q = case["q"]
        for degree in case["degrees"]:
            first = min(max(round(case["first_share"] * degree), 2), degree - 1)
            for count in rounds:
                rng = stream(seed, f"rounds_{query}", n=n, prior=prior, q=q, size=degree, rounds=count)
                errors = [_error(n, query, prior, q, degree, first, count, rng) for _ in range(trials)]
                row = dict(query=query, n=n, prior=prior_text(prior), q=q, size=degree, rounds=count)
                rows.append(row | estimate(errors, n)._asdict() | dict(first_share=case["first_share"]))
    return rows
