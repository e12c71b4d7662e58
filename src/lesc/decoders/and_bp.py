"""Belief propagation for AND answers, on any graph, learning by EM what it is not told."""

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared import messages, posterior
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.posterior import Posterior, Progress
from lesc.support.arrays import Floats, Ints, Prior


def _moment_estimates(
    answers: Answers, k: int, prior: Prior | None, noise: float | None
) -> tuple[Floats, float]:
    """Return a start for EM: the prior and noise that explain how often each answer occurs, and recurs.

    With stray rate s = q/(k−1) and gain g = 1 − ks, answer a ≥ 1 has chance s + g·pₐ², and two answers about
    one element are both a with chance s² + 2sg·pₐ² + g²·pₐ³.
    """
    counts = answers.counts(k).astype(float)
    degrees = np.einsum("ij->i", counts)
    totals = np.einsum("ij->j", counts)
    once = totals[1:] / max(totals.sum(), 1)
    twice = (np.einsum("ij,ij->j", counts, counts) - totals)[1:] / max(degrees @ degrees - totals.sum(), 1)

    # EM cannot leave a noise of 0, nor one at which answers say nothing, so the start keeps clear of both.
    q = np.linspace(0.005, 0.98 * (k - 1) / k, 400)[:, None] if noise is None else np.array([[noise]])
    stray = q / (k - 1)
    gain = 1 - k * stray
    if prior is None:
        squares = np.divide(once - stray, gain, out=np.zeros((len(q), k - 1)), where=gain != 0)
        shares = np.sqrt(np.clip(squares, (0.1 / k) ** 2, 1))
        shares /= np.maximum(shares.sum(axis=1, keepdims=True) / (1 - 0.1 / k), 1)
    else:
        shares = np.tile(prior[1:], (len(q), 1))
    misfit = (stray + gain * shares**2 - once) ** 2
    if degrees.max(initial=0) > 1:
        misfit += (stray**2 + 2 * stray * gain * shares**2 + gain**2 * shares**3 - twice) ** 2
    best = misfit.sum(axis=1).argmin()
    with_label_0 = [1 - shares[best].sum(), *shares[best]]
    return np.array(with_label_0 if prior is None else prior), float(q[best, 0])


def decode(
    answers: Answers,
    k: int,
    prior: Prior | None = None,
    noise: float | None = None,
    tolerance: float = posterior.TOLERANCE,
    max_sweeps: int = posterior.MAX_ITERATIONS,
    progress: Progress = posterior.quiet,
    known: Ints | None = None,
) -> Posterior:
    """Return each element's posterior over the k labels, by the sum-product algorithm.

    It is exact on a forest, given the prior and the noise. Unless `noise` is given, each worker has an error
    rate of their own. `known` holds some elements' labels, and is −1 for the others.

    After one sure "no", three labellings are left:

    >>> answers = Answers(2, *np.array([[0], [1], [0]]))
    >>> decode(answers, 2, [0.5, 0.5], 0).probabilities[0].round(3).tolist()
    [0.667, 0.333]
    """
    return fit(answers, Evidence.of(answers, k), k, prior, noise, tolerance, max_sweeps, progress, known)[0]


def fit(
    answers: Answers,
    evidence: Evidence,
    k: int,
    prior: Prior | None = None,
    noise: float | None = None,
    tolerance: float = posterior.TOLERANCE,
    max_sweeps: int = posterior.MAX_ITERATIONS,
    progress: Progress = posterior.quiet,
    known: Ints | None = None,
) -> tuple[Posterior, Floats]:
    """Return what `decode` does and the last messages, for answers that are gathered already."""
    if prior is None or noise is None:
        shares, q = _moment_estimates(answers, k, prior, noise)
    else:
        shares = np.array(prior, dtype=float)
        q = noise
    rates = np.full(evidence.workers, q)
    answered = evidence.answer_counts
    inbox, beliefs = messages.start(evidence.graph, shares)
    agrees = evidence.value[:, None] == np.arange(k)

    def likelihoods() -> Floats:
        wrong = rates[evidence.worker, None]
        chances = np.where(agrees, 1 - wrong, wrong / (k - 1))
        return evidence.likelihoods(evidence.log_likelihoods(chances))[0]

    likelihood = likelihoods()
    held = messages.NONE_HELD if known is None else known.astype(np.int64)

    def iteration(damping: float) -> float:
        nonlocal shares, rates, q, likelihood
        mass = np.zeros((len(likelihood) if noise is None else 0, k))
        state = inbox, beliefs, mass, np.empty((0, 0, 0))
        change, _ = messages.iteration(
            messages.AND, evidence.graph, likelihood, np.empty((0, 0)), shares, damping, False, state, held
        )
        if prior is None:
            shares = posterior.learnt_prior(beliefs)
        if noise is None:
            mass[:, 0] = 2 * evidence.pairs - mass.sum(axis=1)
            wrong = np.maximum(answered - evidence.by_worker(mass[evidence.kind, evidence.value] / 2), 0)
            rates = posterior.shrunk(wrong, answered)
            q = float(wrong.sum() / max(answered.sum(), 1))
            likelihood = likelihoods()
        return change

    converged, count = posterior.iterate(iteration, tolerance, max_sweeps, progress)
    return Posterior(beliefs, shares, q, rates, converged, count), inbox
