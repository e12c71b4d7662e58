"""Belief propagation for people's AND answers: each worker has a rate of misses and one of false yeses.

Most true answers are "no". With one error rate, a worker who always says no would look the most reliable.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared import messages, posterior
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.posterior import Posterior, Progress
from lesc.support.arrays import Floats, Ints, Prior, tally

# A worker's rates are pulled towards the crowd's as if by this many answers of each kind.
PSEUDO_ANSWERS = 6
# The crowd's rate of misses starts here, and is pulled here as if by so many pairs. In a small survey,
# EM could otherwise drift to workers who know nothing.
USUAL_MISSES = 0.2
PSEUDO_PAIRS = 10
USUAL_WRONG_LABELS = 0.02  # Likewise for naming a wrong label, which takes k > 2.
# Of the mean change in the beliefs. Below it, EM only creeps between fits that are as good.
TOLERANCE = 5e-4
ITEMS_TESTED = 20_000


class Rates(NamedTuple):
    """Each worker's."""

    false_yeses: Floats  # Of the pairs without a common label, the share for which they name one.
    misses: Floats  # Of the other pairs, the share for which they say no.
    wrong_labels: Floats  # And the share for which they name another label.

    def chances(self, evidence: Evidence, k: int) -> Floats:
        """Return the chance of each entry's answer (row) under each true answer (column)."""
        false_yes, miss, wrong_label = (rate[evidence.worker, None] for rate in self)
        said = evidence.value[:, None]
        chances = np.where(said == np.arange(k), 1 - miss - wrong_label, wrong_label / max(k - 2, 1))
        chances = np.where(said == 0, miss, chances)
        chances[:, :1] = np.where(said == 0, 1 - false_yes, false_yes / (k - 1))
        return chances


class Misfit(NamedTuple):
    """How far an item's answers err together. The model takes their errors to be independent."""

    correlation: float
    standard_errors: float


@dataclass(frozen=True)
class Fit:
    posterior: Posterior  # A worker's noise is the mean of their rates of error on the two kinds of pair.
    rates: Rates
    misfit: Misfit


def _learnt_rates(evidence: Evidence, mass: Floats) -> tuple[Rates, float]:
    """Return the rates and the share of wrong answers, from each kind's expected true answers."""
    k = mass.shape[1]
    says_yes = evidence.value > 0
    with_common = mass[:, 1:].sum(axis=1)[evidence.kind]
    without = np.maximum(evidence.pairs[evidence.kind] - with_common, 0)
    with_another = np.maximum(with_common - mass[evidence.kind, evidence.value], 0)
    false_yeses, misses, wrong_labels, noes, yeses = map(
        evidence.by_worker,
        (without * says_yes, with_common * ~says_yes, with_another * says_yes, without, with_common),
    )

    def shrunk(errors: Floats, usual: float) -> Floats:
        of_crowd = (errors.sum() + PSEUDO_PAIRS * usual) / (yeses.sum() + PSEUDO_PAIRS)
        return (errors + PSEUDO_ANSWERS * of_crowd) / (yeses + PSEUDO_ANSWERS)

    rates = Rates(
        posterior.shrunk(false_yeses, noes, PSEUDO_ANSWERS),
        shrunk(misses, USUAL_MISSES),
        shrunk(wrong_labels, USUAL_WRONG_LABELS * (k > 2)),
    )
    wrong = false_yeses.sum() + misses.sum() + wrong_labels.sum()
    return rates, float(wrong / max(evidence.answer_counts.sum(), 1))


def _start(evidence: Evidence, k: int) -> tuple[Floats, Rates]:
    """Return the shares that the answers would imply if all were right, and a fair worker's rates."""
    said = tally(evidence.value, evidence.pairs[evidence.kind], k) + 0.5
    said /= said.sum()
    shares = np.sqrt(said[1:])
    shares /= max(shares.sum() / (1 - 0.2 / k), 1)
    rates = (0.2 * said[1:].sum(), USUAL_MISSES, USUAL_WRONG_LABELS * (k > 2))
    return np.append(1 - shares.sum(), shares), Rates(*(np.full(evidence.workers, rate) for rate in rates))


def _misfit(evidence: Evidence, rates: Rates, inbox: Floats, beliefs: Floats) -> Misfit:
    """A score test. Given an item's label, the product of the surprises of two of its pairs has mean 0."""
    starts = evidence.graph.starts[: ITEMS_TESTED + 1]
    item = np.repeat(np.arange(len(starts) - 1), np.diff(starts))
    kind = evidence.graph.kind[: len(item)]
    yeses, expected_without, expected_with = (
        tally(evidence.kind, each, len(evidence.pairs))[kind]
        for each in (
            evidence.value > 0,
            rates.false_yeses[evidence.worker],
            1 - rates.misses[evidence.worker],
        )
    )
    products, squares = np.zeros((2, len(starts) - 1))
    for label, belief in enumerate(beliefs[: len(products)].T):
        is_common = inbox[: len(item), label] * (label > 0)
        surprise = yeses - expected_without - is_common * (expected_with - expected_without)
        own_squares = tally(item, surprise**2, len(products))
        products += belief * (tally(item, surprise, len(products)) ** 2 - own_squares)
        squares += belief * own_squares
    total = products.sum()
    most = squares @ (np.diff(starts) - 1)
    return Misfit(float(total / max(most, 1e-9)), float(total / max(np.linalg.norm(products), 1e-9)))


def fit(
    answers: Answers,
    k: int,
    prior: Prior | None = None,
    known: Ints | None = None,
    progress: Progress = posterior.quiet,
) -> Fit:
    """Learn the workers' rates by EM, and the prior unless it is given. `known` is −1 for no label."""
    evidence = Evidence.of(answers, k)
    shares, rates = _start(evidence, k)
    if prior is not None:
        shares = np.array(prior, dtype=float)
    inbox, beliefs = messages.start(evidence.graph, shares)
    held = messages.NONE_HELD if known is None else known.astype(np.int64)
    noise = 0.0

    def iteration(damping: float) -> float:
        nonlocal shares, rates, noise
        likelihood, _ = evidence.likelihoods(evidence.log_likelihoods(rates.chances(evidence, k)))
        mass = np.zeros((len(likelihood), k))
        state = inbox, beliefs, mass, np.empty((0, 0, 0))
        change, _ = messages.iteration(
            messages.AND, evidence.graph, likelihood, np.empty((0, 0)), shares, damping, False, state, held
        )
        if prior is None:
            shares = posterior.learnt_prior(beliefs)
        rates, noise = _learnt_rates(evidence, mass / 2)  # Each pair was counted from both its ends.
        return change

    converged, count = posterior.iterate(iteration, TOLERANCE, posterior.MAX_ITERATIONS, progress)
    found = Posterior(beliefs, shares, noise, np.sum(rates, axis=0) / 2, converged, count)
    return Fit(found, rates, _misfit(evidence, rates, inbox, beliefs))
