"""Same-cluster labels as the user sees them: in order, named, and with what they should be warned of."""

import itertools
from dataclasses import replace

import numpy as np

from lesc.crowd.labelled import Known
from lesc.crowd.responses import Responses
from lesc.decoders.shared import components
from lesc.decoders.shared.labelling import Labelling
from lesc.files.wording import quoted
from lesc.support.arrays import Ints


def _separate_parts(
    responses: Responses, labelling: Labelling, method: str, known: Known | None
) -> list[str]:
    answers = responses.answers
    tied = np.minimum(known.labels[: answers.n], 0) if known else None
    part = components.tied(answers.n, answers.left, answers.right, tied)
    if not part.any():
        return []
    astray = part != np.bincount(part).argmax()
    if method != "bp":  # The default has seen to this.
        labelling.confidence[astray] = np.minimum(labelling.confidence[astray], 1 / responses.k)
    sharing = (
        "get labels of their own" if responses.model.auto else "share labels with others only as a guess"
    )
    return [
        f"The questions fall into {part.max() + 1:,} separate parts, whose clusters same-cluster answers "
        f"cannot align. The {astray.sum():,} items outside the largest part, such as "
        f"{quoted(responses.items[astray.argmax()])}, {sharing}. `lesc design --after` asks questions that "
        "join the parts."
    ]


def warnings(responses: Responses, labelling: Labelling, method: str, known: Known | None) -> list[str]:
    """Return the warnings about a clustering, and lower the confidences that they bear on."""
    said = _separate_parts(responses, labelling, method, known)
    used = len(np.unique(labelling.labels))
    shown_count = min(used, labelling.candidates[0].clusters) if labelling.candidates else used
    if used != responses.k and method == "algorithm1":
        labelling.confidence[:] = 1 / responses.k
        said.append(f"Algorithm 1 has failed: its first stage found {used} clusters, not {responses.k}.")
    elif shown_count < responses.k and not responses.model.auto:
        said.append(
            f"The answers show only {shown_count:,} clusters, not {responses.k:,}; --clusters auto learns the"
            " number."
        )
    return said


def largest_first(labelling: Labelling, drop_empty: bool) -> Labelling:
    sizes = np.bincount(labelling.labels, minlength=len(labelling.prior))
    order = np.argsort(-sizes, kind="stable")
    kept = order[: np.count_nonzero(sizes)] if drop_empty else order
    beliefs = None if labelling.beliefs is None else labelling.beliefs[:, kept]
    prior = labelling.prior[kept] / labelling.prior[kept].sum()
    return replace(labelling, labels=np.argsort(order)[labelling.labels], prior=prior, beliefs=beliefs)


def names(labels: Ints, count: int, known: Known | None) -> list[str]:
    """Return a name for each cluster.

    A cluster takes its known items' label. The others are numbered, with numbers that no known label has.
    """
    if known is None:
        return list(map(str, range(count)))
    held = np.flatnonzero(known.labels[: len(labels)] >= 0)
    named = {
        label: known.names[group]
        for label, group in zip(labels[held].tolist(), known.labels[held].tolist(), strict=True)
    }
    taken = set(known.names)
    numbers = itertools.filterfalse(taken.__contains__, map(str, itertools.count()))
    return [named[label] if label in named else next(numbers) for label in range(count)]
