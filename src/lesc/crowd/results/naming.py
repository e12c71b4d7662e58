"""Same-cluster labels as the user sees them: in order, named, and with what they should be warned of."""

import itertools
from dataclasses import replace

import numpy as np

from lesc.crowd.reading.labelled import Known
from lesc.crowd.reading.responses import Responses
from lesc.decoders.shared import components
from lesc.decoders.shared.labelling import Labelling
from lesc.files.wording import listed, quoted


def _separate_parts(
    responses: Responses, labelling: Labelling, method: str, known: Known | None
) -> list[str]:
    answers = responses.answers
    if responses.model.auto and all(account.layout.startswith("matches") for account in responses.accounts):
        return []  # By the list's own word, what it does not join is apart.
    tied = np.minimum(known.labels[: answers.n], 0) if known else None
    part = components.tied(answers.n, answers.left, answers.right, tied)
    if not part.any():
        return []
    sizes = np.bincount(part)
    # Of equally large parts the names choose one, so that the order of the rows does not.
    chosen = min(np.flatnonzero(sizes[part] == sizes.max()), key=responses.items.__getitem__)
    outside = part != part[chosen]
    if method != "bp":  # The default method has already lowered these confidences.
        labelling.confidence[outside] = np.minimum(labelling.confidence[outside], 1 / responses.k)
    fate = "get labels of their own" if responses.model.auto else "share labels with others only as a guess"
    return [
        f"The questions fall into {part.max() + 1:,} separate parts, whose clusters same-cluster answers"
        f" cannot align. The {outside.sum():,} items outside the largest part, such as"
        f" {quoted(responses.items[outside.argmax()])}, {fate}. `lesc design --after` asks questions"
        " that join the parts."
    ]


def discount_guesses(
    responses: Responses, labelling: Labelling, method: str, known: Known | None
) -> list[str]:
    """Lower the confidence of the labels that are only guesses, and return the warnings that say why."""
    messages = _separate_parts(responses, labelling, method, known)
    used = len(np.unique(labelling.labels))
    proposed = min(used, labelling.candidates[0].clusters) if labelling.candidates else used
    if used != responses.k and method == "algorithm1":
        labelling.confidence[:] = 1 / responses.k
        messages.append(f"Algorithm 1 has failed: its first stage found {used} clusters, not {responses.k}.")
    elif proposed < responses.k and not responses.model.auto:
        counts = f"{proposed:,} clusters, not {responses.k:,}"
        messages.append(f"The answers show only {counts}; --clusters auto learns the number.")
    return messages


def largest_first(labelling: Labelling, drop_empty: bool) -> Labelling:
    """Renumber the clusters from the largest to the smallest."""
    sizes = np.bincount(labelling.labels, minlength=len(labelling.prior))
    order = np.argsort(-sizes, kind="stable")
    kept = order[: np.count_nonzero(sizes)] if drop_empty else order
    beliefs = None if labelling.beliefs is None else labelling.beliefs[:, kept]
    prior = labelling.prior[kept] / labelling.prior[kept].sum()
    return replace(labelling, labels=np.argsort(order)[labelling.labels], prior=prior, beliefs=beliefs)


def names(labelling: Labelling, known: Known | None, is_count_fixed: bool) -> tuple[list[str], list[str]]:
    """Return a name for each cluster, and a warning if one is a guess.

    A cluster takes its known items' label. The others are numbered, with numbers that no known label has.
    """
    labels = labelling.labels
    count = len(labelling.prior)
    if known is None:
        return list(map(str, range(count))), []
    held = np.flatnonzero(known.labels[: len(labels)] >= 0)
    named = {int(labels[item]): known.names[known.labels[item]] for item in held}
    guesses = []
    if is_count_fixed:  # A label that only unanswered items have must still be one of the clusters.
        sizes = np.bincount(labels, minlength=count)
        unnamed = sorted(set(range(count)) - named.keys(), key=lambda label: (sizes[label] > 0, label))
        unplaced = sorted(set(known.names) - set(named.values()))
        placed = dict(zip(unnamed, unplaced, strict=False))
        named |= placed
        if guessed := [name for label, name in placed.items() if sizes[label] and len(unnamed) > 1]:
            guesses = [
                f"No answer is about an item that is known to be {listed(guessed, 5)}, so which cluster has "
                "that label is a guess."
            ]
    taken = set(known.names)
    numbers = (name for name in map(str, itertools.count()) if name not in taken)
    return [named[label] if label in named else next(numbers) for label in range(count)], guesses
