"""Confidences for the decoders that give only labels."""

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared.labelling import softmax
from lesc.decoders.shared.posterior import Posterior, shrunk
from lesc.support.arrays import Floats, Ints, tally


def posterior(answers: Answers, labels: Ints, k: int, query: str) -> Posterior:
    """Each element's posterior if all other labels were right, at the noise and prior that they imply."""
    wrong = answers.deny(labels, query)
    q, prior = (
        (wrong.sum() + 0.5) / (len(answers) + 1),
        (np.bincount(labels, minlength=k) + 1) / (answers.n + k),
    )
    weight = max(np.log((1 - q) / q * (k - 1 if query == "and" else 1)), 0)
    logs: Floats = np.tile(np.log(prior), (answers.n, 1))
    for own, other in ((answers.left, labels[answers.right]), (answers.right, labels[answers.left])):
        # Sharing the partner's label changes the true answer from 0 to this.
        shared = other if query == "and" else 1
        votes = (answers.value == shared).astype(float) - (answers.value == 0)
        logs += weight * tally(own.astype(np.int64) * k + other, votes, answers.n * k).reshape(-1, k)
    worker = np.zeros(len(answers), int) if answers.worker is None else answers.worker
    worker_noise = shrunk(tally(worker, wrong), np.bincount(worker).astype(float))
    return Posterior(softmax(logs, axis=1), prior, float(wrong.mean()), worker_noise, True, 0)


def of_sorts(answers: Answers, labels: Ints, k: int) -> Floats:
    """The same for sorts. An item's pairs in one sort come from one judgement, which may be a slip.

    So their likelihood is mixed with a flat one, at the rate of slips that fits best.
    """
    assert answers.sort is not None
    own, other = np.r_[answers.left, answers.right], labels[np.r_[answers.right, answers.left]]
    value, cell = np.tile(answers.value, 2), labels[own] * k + other
    hits, totals = tally(cell, value, k * k), np.bincount(cell, minlength=k * k).astype(float)
    rates, within = np.empty(k * k), np.eye(k, dtype=bool).ravel()
    for cells in (within, ~within):
        rates[cells] = shrunk(hits[cells], totals[cells])
    placed, placement = np.unique(
        np.tile(answers.sort, 2).astype(np.int64) * answers.n + own, return_inverse=True
    )
    yes, no = (
        tally(placement * k + other, said, len(placed) * k).reshape(-1, k) for said in (value, 1 - value)
    )
    fits = softmax(yes @ np.log(rates.reshape(k, k)) + no @ np.log1p(-rates.reshape(k, k)), axis=1)
    item, prior = placed % answers.n, np.log((np.bincount(labels, minlength=k) + 1) / (answers.n + k))

    def log_joint(slip: float) -> Floats:
        logs = np.log((1 - slip) * fits + slip / k)
        return prior + np.column_stack([tally(item, column, answers.n) for column in logs.T])

    # Summing over each item's label keeps the rate from being fitted to labels that these sorts chose.
    joints = map(log_joint, np.geomspace(0.01, 0.9, 14))
    return softmax(max(joints, key=lambda logs: np.logaddexp.reduce(logs, axis=1).sum()), axis=1)
