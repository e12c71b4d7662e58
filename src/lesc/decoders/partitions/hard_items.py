"""Allowing for items that are simply hard, as real photographs are.

The other models take the items of a cluster as alike, so each answer makes them surer. Here each item has a
position of its own, and two are called the same with a chance that rises with their positions' inner product.
The settings were chosen on the public sets that docs/real-answers.md names.
"""

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import coo_array, csr_array
from scipy.special import expit, softmax

from lesc.answers import Answers
from lesc.decoders.shared.posterior import WORKER_PSEUDO_ANSWERS
from lesc.support.arrays import Floats, Ints, tally


def misfit(answers: Answers, labels: Ints) -> float:
    """Return from 0 to 1 how clearly an item's answers err together: from 1.5 to 3 standard errors."""
    together = labels[answers.left] == labels[answers.right]
    rates = tally(together, answers.value, 2) / np.maximum(np.bincount(together, minlength=2), 1)
    residual = answers.value - rates[together.astype(int)]
    worker = answers.workers_or_one
    residual -= (tally(worker, residual) / (np.bincount(worker) + WORKER_PSEUDO_ANSWERS))[worker]
    by_pair = coo_array((residual, np.sort([answers.left, answers.right], axis=0)), (answers.n,) * 2).tocsr()
    sums, squares, fourths = ((by_pair + by_pair.T).power(power).sum(axis=0) for power in (1, 2, 4))
    errors = (sums @ sums - squares.sum()) / np.sqrt(2 * (squares @ squares - fourths.sum()) + 1e-12)
    return float(np.clip(errors / 1.5 - 1, 0, 1))


def _start(beliefs: Floats, rank: int) -> Floats:
    """Return the leading principal components of the beliefs, with a little noise.

    Clusters of equal size tie for a component, and its sign is arbitrary. We settle both here, or else the
    processor's rounding would, and the confidence would differ between machines.
    """
    n, k = beliefs.shape
    tie_breakers = 1 + 1e-3 * np.arange(k)
    vectors, lengths, _ = np.linalg.svd((beliefs - beliefs.mean(axis=0)) * tie_breakers, full_matrices=False)
    used = min(rank, k - 1)
    components = (vectors * lengths)[:, :used]
    start = 0.1 * np.random.default_rng(0).standard_normal((n, rank))
    signs = np.sign(np.sum(components * start[:, :used], axis=0))
    start[:, :used] += signs * components
    return start


def positions(answers: Answers, beliefs: Floats) -> Floats:
    """Fit a low-rank logistic regression from the beliefs, with each worker's readiness to say "same".

    A pair's answers count as one observation, at their workers' mean readiness.
    """
    n, k = beliefs.shape
    left, right, _, _, pair = answers.by_pair()
    weight = np.ones(len(answers)) if answers.weight is None else answers.weight
    total = tally(pair, weight)
    same = tally(pair, weight * answers.value)
    asked_of = csr_array((weight / total[pair], (pair, answers.workers_or_one)))
    rank = min(k + 2, 12)
    share = answers.value.mean()
    # The ridge is most of the largest eigenvalue that noise alone would give.
    ridge = 0.7 * np.sqrt(2 * (weight @ weight) / n * share * (1 - share))
    start = _start(beliefs, rank)

    def loss_and_gradient(flat: Floats) -> tuple[float, Floats]:
        points = flat[: n * rank].reshape(n, rank)
        readiness = flat[n * rank : -1]
        logits = np.einsum("ij,ij->i", points[left], points[right]) + asked_of @ readiness + flat[-1]
        errors = total * expit(logits) - same
        by_pair = coo_array((errors, (left, right)), shape=(n, n))
        slopes = by_pair @ points + by_pair.T @ points + ridge * points
        loss = total @ np.logaddexp(0, logits) - same @ logits
        loss += (ridge * np.sum(points**2) + readiness @ readiness) / 2
        return loss, np.r_[slopes.ravel(), errors @ asked_of + readiness, errors.sum()]

    flat = np.r_[start.ravel(), np.zeros(asked_of.shape[1] + 1)]
    fitted = minimize(loss_and_gradient, flat, jac=True, method="L-BFGS-B", options=dict(maxiter=60))
    return fitted.x[: n * rank].reshape(n, rank)


def memberships(points: Floats, beliefs: Floats, rounds: int = 1, temperature: float = 1) -> Floats:
    """Return each item's chance of each cluster, after some rounds of EM for round Gaussians of one width."""
    for _ in range(rounds):
        centres = beliefs.T @ points / (beliefs.sum(axis=0)[:, None] + 1e-9)
        distances = np.sum(points**2, axis=1)[:, None] - 2 * points @ centres.T + np.sum(centres**2, axis=1)
        closeness = -distances / (2 * np.sum(beliefs * distances) / points.size + 1e-12)
        beliefs = softmax(closeness, axis=1)
    return softmax(closeness / temperature, axis=1)
