"""Designs that cannot tell the labels apart. The decoders' confidence does not see that."""

import numpy as np

from lesc.crowd.reading.responses import Responses
from lesc.files.wording import listed
from lesc.support.arrays import Ints

LEAST_ITEMS = 10  # In a smaller survey, the user sees the design whole.
MOST_HUBS = 10
NEARLY_ALL = 0.95
REMEDY = "The confidences are too high. `lesc design --after` asks further questions."


def _hubs(responses: Responses, degrees: Ints) -> list[str]:
    """Return the items that are in nearly every question, if they are too few to stand for k − 1 labels."""
    answers = responses.answers
    too_few = 1 if responses.model.auto else min(responses.k - responses.all_named - 2, MOST_HUBS)
    for count in range(1, min(too_few, answers.n // LEAST_ITEMS) + 1):
        if degrees.max() * count < NEARLY_ALL * len(answers):
            continue
        hubs = np.argsort(-degrees, kind="stable")[:count]
        if np.mean(np.isin(answers.left, hubs) | np.isin(answers.right, hubs)) >= NEARLY_ALL:
            return [responses.items[hub] for hub in hubs]
    return []


def _is_long_chain(responses: Responses, degrees: Ints, labels: Ints) -> bool:
    """Return whether large clusters rest on pairs that form almost no cycles, and share no anchor."""
    model, answers = responses.model, responses.answers
    if model.query != "same" or model.auto or (model.noise == 0 and responses.k == 2):
        return False
    has_large_clusters = np.median(np.bincount(labels)[labels]) ** 2 >= answers.n >= 5 * LEAST_ITEMS
    has_anchor = degrees.max() > len(answers) / 2
    if not has_large_clusters or has_anchor:
        return False
    # A few times n answers are enough to show the cycles of any other design.
    pairs = answers.subset(slice(10 * answers.n)).by_pair()
    return len(pairs.answers) * NEARLY_ALL < len(np.union1d(pairs.left, pairs.right))


def warnings(responses: Responses, labels: Ints) -> list[str]:
    answers = responses.answers
    if answers.value.all():  # A list of matches is no design.
        return []
    degrees = answers.degrees()
    if hubs := _hubs(responses, degrees):
        return [
            f"Nearly every question is about {listed(hubs, MOST_HUBS)}, so the answers cannot tell apart the "
            f"items that are unlike {'it' if len(hubs) == 1 else 'those'}. {REMEDY}"
        ]
    if _is_long_chain(responses, degrees, labels):
        return [
            "The questions form chains with almost no cycles, so no answer checks another, and items far "
            f"apart on a chain cannot be compared. {REMEDY}"
        ]
    return []
