"""A second opinion on real answers, in which some items are simply hard.

The block model takes the items of a cluster as alike, so each answer makes it surer. Here each item has a
place of its own, and two are called the same with a chance that rises with their places' inner product. The
settings were chosen on the public sets that docs/crowd.md names.
"""

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import coo_array
from scipy.special import expit

from lesc.answers import Answers
from lesc.decoders.shared.labelling import softmax
from lesc.decoders.shared.posterior import WORKER_PSEUDO_ANSWERS
from lesc.support.arrays import Floats, Ints, tally

MOST_DIMENSIONS = 12
RIDGE = 0.7  # Of the largest eigenvalue that noise alone gives.
LABEL_WEIGHT, CONFIDENCE_WEIGHT = 0.5, 0.7
TEMPERATURE = 2.0  # Places are fitted to the same answers as their clusters, and so look too well apart.


def _workers(answers: Answers) -> Ints:
    return np.zeros(len(answers), int) if answers.worker is None else answers.worker


def item_effect(answers: Answers, labels: Ints) -> float:
    """In standard errors, how much an item's answers about different partners err together."""
    together, worker = labels[answers.left] == labels[answers.right], _workers(answers)
    rates = tally(together, answers.value, 2) / np.maximum(np.bincount(together, minlength=2), 1)
    residual = answers.value - rates[together.astype(int)]
    residual -= (tally(worker, residual) / (np.bincount(worker) + WORKER_PSEUDO_ANSWERS))[worker]
    ends = np.minimum(answers.left, answers.right), np.maximum(answers.left, answers.right)
    by_pair = coo_array((residual, ends), shape=(answers.n, answers.n)).tocsr()
    sums, squares, fourths = ((power := by_pair**p).sum(axis=0) + power.sum(axis=1) for p in (1, 2, 4))
    return float((sums @ sums - squares.sum()) / np.sqrt(2 * (squares @ squares - fourths.sum()) + 1e-12))


def _places(answers: Answers, beliefs: Floats) -> Floats:
    """A low-rank logistic regression, with each worker's readiness to say "same", from the beliefs."""
    (n, k), worker = beliefs.shape, _workers(answers)
    weight = np.ones(len(answers)) if answers.weight is None else answers.weight
    rank, share = min(k + 2, MOST_DIMENSIONS), answers.value.mean()
    ridge = RIDGE * np.sqrt(2 * (weight @ weight) / n * share * (1 - share))
    vectors, lengths, _ = np.linalg.svd(beliefs - beliefs.mean(axis=0), full_matrices=False)
    start, used = 0.1 * np.random.default_rng(0).standard_normal((n, rank)), min(rank, k - 1)
    start[:, :used] += (vectors * lengths)[:, :used]

    def loss(flat: Floats) -> tuple[float, Floats]:
        places, readiness = flat[: n * rank].reshape(n, rank), flat[n * rank : -1]
        logits = (
            np.einsum("ij,ij->i", places[answers.left], places[answers.right]) + readiness[worker] + flat[-1]
        )
        errors = weight * (expit(logits) - answers.value)
        by_pair = coo_array((errors, (answers.left, answers.right)), shape=(n, n))
        slopes = by_pair @ places + by_pair.T @ places + ridge * places
        misfit = weight @ (np.logaddexp(0, logits) - answers.value * logits)
        penalty = (ridge * np.sum(places**2) + readiness @ readiness) / 2
        return misfit + penalty, np.r_[slopes.ravel(), tally(worker, errors) + readiness, errors.sum()]

    flat = np.r_[start.ravel(), np.zeros(worker.max() + 2)]
    return (
        minimize(loss, flat, jac=True, method="L-BFGS-B", options=dict(maxiter=60))
        .x[: n * rank]
        .reshape(n, rank)
    )


def _closeness(places: Floats, members: Floats) -> Floats:
    """Log-likelihoods under round Gaussian clusters of one width, fitted to these memberships."""
    centres = members.T @ places / (members.sum(axis=0)[:, None] + 1e-9)
    distances = np.sum(places**2, axis=1)[:, None] - 2 * places @ centres.T + np.sum(centres**2, axis=1)
    return -distances / (2 * np.sum(members * distances) / places.size + 1e-12)


def blend(answers: Answers, beliefs: Floats, doubt: float) -> tuple[Ints, Floats]:
    """Labels and confidences from both opinions. `doubt`, from 0 to 1, is how far the beliefs' model
    fails.
    """
    places = _places(answers, beliefs)
    members = softmax(closeness := _closeness(places, beliefs), axis=1)
    labels = (beliefs + doubt * LABEL_WEIGHT * (members - beliefs)).argmax(axis=1)
    # Clusters that the places would draw elsewhere are doubtful as a whole.
    for _ in range(20):
        members = softmax(closeness := _closeness(places, members), axis=1)
    chances = beliefs + doubt * CONFIDENCE_WEIGHT * (softmax(closeness / TEMPERATURE, axis=1) - beliefs)
    return labels, chances[np.arange(len(labels)), labels]
