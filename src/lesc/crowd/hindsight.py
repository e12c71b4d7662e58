"""Confidences for the decoders that give only labels."""

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared.labelling import softmax
from lesc.decoders.shared.posterior import Posterior, shrunk
from lesc.support.arrays import Floats, Ints, tally


def posterior(answers: Answers, labels: Ints, k: int, query: str) -> Posterior:
    """Return each element's posterior if all other labels were right, at the noise and prior they imply."""
    wrong = answers.deny(labels, query)
    q = (wrong.sum() + 0.5) / (len(answers) + 1)
    prior = (np.bincount(labels, minlength=k) + 1) / (answers.n + k)
    weight = max(np.log((1 - q) / q * (k - 1 if query == "and" else 1)), 0)
    logs: Floats = np.tile(np.log(prior), (answers.n, 1))
    for own, other in ((answers.left, labels[answers.right]), (answers.right, labels[answers.left])):
        # Sharing the partner's label changes the true answer from 0 to this.
        shared = other if query == "and" else 1
        votes = (answers.value == shared).astype(float) - (answers.value == 0)
        logs += weight * tally(own.astype(np.int64) * k + other, votes, answers.n * k).reshape(-1, k)
    worker = answers.workers_or_one
    worker_noise = shrunk(tally(worker, wrong), np.bincount(worker).astype(float))
    return Posterior(softmax(logs, axis=1), prior, float(wrong.mean()), worker_noise, True, 0)
