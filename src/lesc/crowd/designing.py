"""A table of questions about named items."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lesc import designs, sort_designs
from lesc.crowd import decoding
from lesc.crowd import limits as crowd_limits
from lesc.crowd.decoding import LabelledResponses
from lesc.crowd.model import check_query
from lesc.crowd.reading.item_table import ItemTable
from lesc.crowd.reading.loading import Inputs
from lesc.crowd.reading.platforms.splink import SOURCES
from lesc.decoders.shared import components
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.files import limits
from lesc.files.wording import composed, quoted
from lesc.files.writing import Columns
from lesc.rounds import Round
from lesc.support.errors import InputError, check_whole
from lesc.support.streams import stream


def _regular(n: int, degree: int, query: str, rng: np.random.Generator) -> designs.Pairs:
    """Return random pairs, with each item in `degree` of them."""
    if n * degree % 2:
        raise InputError(
            f"degree: {n:,} items cannot each be in {degree}"
            f" questions, since both numbers are odd; use {degree + 1}"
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
        if not components.of_each_element(n, *pairs).any():
            return pairs


def _check(n: int, query: str, seed: int) -> None:
    check_query(query)
    check_whole("seed", seed, 0)
    if n < 2:
        raise InputError(f"items: a question needs two, and there is {n}")


def _sorts(
    items: list[str], query: str, degree: int | None, size: int, seed: int
) -> tuple[Columns, list[str]]:
    """Return questions of `size` items to sort, and any warnings."""
    n = len(items)
    _check(n, query, seed)
    if query != "same":
        raise InputError("size: a sort is a same-cluster question, so it takes --query same")
    check_whole(f"size (with {n:,} items)", size, 2, min(n, crowd_limits.SORT_ITEMS))
    check_whole("degree", degree, 1 if size == n else 2, limits.ROWS // (n * size))
    assert degree is not None
    if size == 2:
        pairs = _questions(items, query, degree, None, seed)
        both = [item for pair in zip(pairs["left"], pairs["right"], strict=True) for item in pair]
        return dict(question=[at // 2 + 1 for at in range(len(both))], item=both, group=[""] * len(both)), []
    rng = stream(int(seed), "design_sorts")
    for _ in range(20):
        question, element = sort_designs.sorts(n, size, degree, rng)
        if joined := not components.of_each_element(n + question[-1] + 1, element, n + question).any():
            break
    warnings = [] if joined else ["The questions fall into separate parts; raise the degree."]
    if smaller := -n * degree % size:
        warnings.append(
            f"{n:,} × {degree} is no multiple of {size}, so up to {smaller} questions show fewer items."
        )
    named = np.array(items, dtype=object)[rng.permutation(n)[element]].tolist()
    return dict(question=(question + 1).tolist(), item=named, group=[""] * len(named)), warnings


def _further(decoded: LabelledResponses, items: list[str], count: int | None, seed: int) -> Columns:
    """Return questions chosen from the answers so far. `items` may add some that have none yet."""
    responses = decoded.responses
    present = set(map(composed, responses.items))
    new = [item for item in items if composed(item) not in present]
    if new and responses.sources:
        raise InputError(
            f"items: {quoted(new[0])} is in no answer, so it is not known which table it is from"
        )
    names = np.array([*responses.items, *new], dtype=object)
    _check(len(names), responses.model.query, seed)
    check_whole("questions", count, 1, min(len(names) * (len(names) - 1) // 2, limits.ROWS))
    assert count is not None
    labels = np.pad(decoded.labels, (0, len(new)), constant_values=decoded.prior.argmax())
    confidence = np.pad(decoded.confidence, (0, len(new)))
    unanswered = confidence[responses.answers.n :]
    unanswered[unanswered != 1] = 0  # Such an item is wholly in doubt, unless its label is known.
    state = replace(decoded.labelling, labels=labels, confidence=confidence, prior=decoded.prior)
    rng = stream(int(seed), "design_after")
    pairs = Round(responses.answers, state, responses.model.query, rng).questions(count)
    ends = rng.permutation(rng.permuted(np.column_stack(pairs), axis=1))
    to_ask = dict(left=names[ends[:, 0]].tolist(), right=names[ends[:, 1]].tolist(), answer=[""] * count)
    if not responses.sources:
        return to_ask
    # Any two items may be paired, so each names its table, as Splink's files do.
    sources = dict(zip(SOURCES, np.array(responses.sources, dtype=object)[ends.T].tolist(), strict=True))
    return to_ask | sources


def check_choice(
    degree: int | None, anchors: int | None, size: int | None, after: bool, count: int | None
) -> None:
    """Refuse options that belong to different kinds of design."""
    if after != (count is not None):
        raise InputError("after: a further round takes both the answers so far and the number of questions")
    if after and (degree, anchors, size) != (None, None, None):
        raise InputError("after: a further round is of pairs, and takes no degree, anchors or size")
    if size is not None and anchors is not None:
        raise InputError("size: sorts take a degree, and no anchors")


def _questions(items: list[str], query: str, degree: int | None, anchors: int | None, seed: int) -> Columns:
    """Return a first round of pairs: each item in `degree` of them, or each item with every anchor."""
    n = len(items)
    _check(n, query, seed)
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


class Designed(NamedTuple):
    columns: Columns
    warnings: list[str]
    so_far: LabelledResponses | None  # What a further round was chosen from.


def design(
    table: ItemTable | None,
    after: Inputs | None,
    query: str,
    *,
    degree: int | None,
    anchors: int | None,
    size: int | None,
    questions: int | None,
    seed: int,
    progress: Progress = quiet,
) -> Designed:
    """Return pairs, sorts or a further round, for options that `check_choice` has passed."""
    names = table.names if table else []
    warnings = list(table.warnings) if table else []
    so_far = None
    if after:
        so_far = decoding.decode(after.responses, "bp", after.known, progress)
        columns = _further(so_far, names, questions, seed)
        warnings += so_far.warnings
    elif size is not None:
        columns, of_sorts = _sorts(names, query, degree, size, seed)
        warnings += of_sorts
    else:
        columns = _questions(names, query, degree, anchors, seed)
    return Designed(table.onto(columns) if table else columns, warnings, so_far)
