"""The schemes of docs/proofs.md, run on random labels."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from lesc import designs, oracle
from lesc.bounds import blocks, envelope, same_cluster_optimum, trees
from lesc.bounds.groups import group_failure
from lesc.decoders import majority
from lesc.experiments.approximate_recovery.best_pairs import extent_of_search
from lesc.experiments.approximate_recovery.open_problems import COMMON_LABEL_PATH, COMMON_LABEL_STAR
from lesc.experiments.columns import ERROR_OF_THEORY, RATE, SEARCH, N, P
from lesc.support.arrays import Ints
from lesc.support.declarations import declares, exact, key
from lesc.support.intervals import estimate
from lesc.support.streams import stream
from lesc.support.tables import Rows

# None is a star of same-cluster queries, which may be too large to list.
Block = Sequence[blocks.Query] | None


def _schemes(p: float, found: pd.DataFrame, triple: pd.Series) -> Iterator[tuple[str, int, Block, float]]:
    """Each scheme's name, its block's size and queries, and its exact distortion."""
    if size := same_cluster_optimum.best_size(p):
        yield "same_cluster", size, None, float(group_failure(size, p))
    for size, queries in ((3, COMMON_LABEL_PATH), (4, COMMON_LABEL_STAR)):
        yield "common_label", size, queries, blocks.distortion(size, queries, p)
    function = int(triple["function"].replace(" ", "")[::-1], 2)
    yield "three_elements", 3, [blocks.Query((0, 1, 2), function)], triple["distortion"]
    corners = envelope.corners([(0, p), (1, 0), *zip(found["rate"], found["distortion"], strict=True)])
    for row in found.itertuples():
        if (row.rate, row.distortion) in corners or (p == 0.5 and row.size == 2):
            yield "best_pairs", row.size, trees.Tree.parsed(row.queries).queries, row.distortion


def _decoded(labels: Ints, queries: Block, guesses: Ints | None, rng: np.random.Generator) -> Ints:
    """`labels` has a row for each block."""
    if queries is None or guesses is None:
        stars = designs.stars(np.full(*labels.shape))
        return majority.decode(oracle.ask_same(labels.ravel(), stars, 0, rng)).reshape(labels.shape)
    return guesses[blocks.answers(queries, labels)]


@declares(
    "extensions/block_schemes",
    scheme=key("its name"),
    p=P,
    size=key("the elements in a block"),
    n=N,
    rate=RATE,
    **ERROR_OF_THEORY,
    theory=exact("its exact distortion"),
    search=SEARCH,
)
def simulate(found: pd.DataFrame, triples: pd.DataFrame, seed: int, n: int, trials: int) -> Rows:
    """n is rounded up to whole blocks."""
    rows = []
    for p, of_prior in found.groupby("p"):
        for name, size, queries, theory in _schemes(p, of_prior, triples.set_index("p").loc[p]):
            rng, count = stream(seed, f"block_{name}", p=p, size=size, n=n), -(-n // size)
            guesses, errors = blocks.decoder(size, queries, p) if queries else None, []
            for _ in range(trials):
                labels = oracle.draw_labels(count * size, [1 - p, p], rng).reshape(count, size)
                errors.append(float(np.mean(_decoded(labels, queries, guesses, rng) != labels)))
            row = dict(
                scheme=name,
                p=p,
                size=size,
                n=count * size,
                rate=(len(queries) if queries else size - 1) / size,
            )
            row |= estimate(errors, count)._asdict()
            rows.append(row | dict(theory=theory, search=extent_of_search(of_prior)))
    return rows
