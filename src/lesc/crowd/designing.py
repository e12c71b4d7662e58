"""A sheet of questions about named items."""

import numpy as np

from lesc import designs
from lesc.crowd import components
from lesc.crowd.model import check_query, check_whole
from lesc.files import limits
from lesc.files.writing import Columns
from lesc.support.errors import InputError
from lesc.support.streams import stream


def _regular(n: int, degree: int, query: str, rng: np.random.Generator) -> designs.Pairs:
    if n * degree % 2:
        raise InputError(
            f"degree: {n:,} items cannot each be in {degree} questions, since both numbers are odd; use "
            f"{degree + 1}"
        )
    if query == "and":
        return designs.random_regular(n, degree, rng)
    # Same-cluster answers cannot align separate parts, so the graph must be connected.
    if degree == 1 and n > 2:
        raise InputError(
            "degree: same-cluster questions need 2 or more, or else no answer links one pair to another"
        )
    if degree == 2:
        return designs.ring(n, degree, rng)
    while True:
        pairs = designs.random_regular(n, degree, rng)
        if not components.of_each_item(n, *pairs).any():
            return pairs


def questions(items: list[str], query: str, degree: int | None, anchors: int | None, seed: int) -> Columns:
    n = len(items)
    check_query(query)
    check_whole("seed", seed, 0)
    if n < 2:
        raise InputError(f"items: a question needs two, and there is {n}")
    if (degree is None) == (anchors is None):
        raise InputError("give either the degree or, for Algorithm 1, the number of anchors")
    if anchors is not None and query != "same":
        raise InputError("anchors: they are for Algorithm 1, which asks same-cluster questions")
    name, size = ("degree", degree) if anchors is None else ("anchors", anchors)
    check_whole(f"{name} (with {n:,} items)", size, 1, n - (anchors is None))
    count = designs.anchored_queries(n, anchors) if anchors else n * (degree or 0) // 2
    if count > limits.ROWS:
        raise InputError(f"{name}: {size:,} makes {count:,} questions; the limit is {limits.ROWS:,}")

    rng = stream(int(seed), "design")
    pairs = designs.anchored(n, anchors) if anchors else _regular(n, degree or 0, query, rng)
    # The items, the two sides of each question and the rows are all shuffled.
    ends = rng.permutation(n)[np.column_stack(pairs)]
    ends = rng.permutation(rng.permuted(ends, axis=1))
    left, right = np.array(items, dtype=object)[ends.T].tolist()
    return dict(left=left, right=right, answer=[""] * count)
