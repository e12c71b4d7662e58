"""Belief propagation for people's AND answers: each worker has a rate of misses and one of false yeses.

Most true answers are "no". With one error rate, a worker who always says no would look the most reliable.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lesc.answers import Answers
from lesc.decoders import and_bp
from lesc.decoders.shared import messages, occam, posterior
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

    @classmethod
    def even(cls, noise: Floats, k: int) -> "Rates":
        """Return the rates of the paper's model, in which every wrong answer is as likely as any other."""
        return cls(noise, noise / (k - 1), noise * (k - 2) / (k - 1))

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


class Tallies(NamedTuple):
    """How many of each worker's answers are expected to be of each kind."""

    false_yeses: Floats
    misses: Floats
    wrong_labels: Floats
    without_common: Floats  # All that are about pairs without a common label.
    with_common: Floats

    @classmethod
    def of(cls, evidence: Evidence, mass: Floats) -> "Tallies":
        """`mass` has each kind's expected true answers."""
        says_yes = evidence.value > 0
        with_common = mass[:, 1:].sum(axis=1)[evidence.kind]
        without = np.maximum(evidence.pairs[evidence.kind] - with_common, 0)
        with_another = np.maximum(with_common - mass[evidence.kind, evidence.value], 0)
        kinds = without * says_yes, with_common * ~says_yes, with_another * says_yes, without, with_common
        return cls(*map(evidence.by_worker, kinds))

    @property
    def wrong(self) -> Floats:
        return self.false_yeses + self.misses + self.wrong_labels


@dataclass(frozen=True)
class Fit:
    posterior: Posterior  # A worker's noise is the mean of their rates of error on the two kinds of pair.
    rates: Rates
    misfit: Misfit
    log_chance: float = 0  # Of the answers under this model, whatever its rates.


def _learnt_rates(tallies: Tallies, k: int) -> Rates:
    def shrunk(errors: Floats, usual: float) -> Floats:
        of_crowd = (errors.sum() + PSEUDO_PAIRS * usual) / (tallies.with_common.sum() + PSEUDO_PAIRS)
        return (errors + PSEUDO_ANSWERS * of_crowd) / (tallies.with_common + PSEUDO_ANSWERS)

    return Rates(
        posterior.shrunk(tallies.false_yeses, tallies.without_common, PSEUDO_ANSWERS),
        shrunk(tallies.misses, USUAL_MISSES),
        shrunk(tallies.wrong_labels, USUAL_WRONG_LABELS * (k > 2)),
    )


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


def _sweep(
    evidence: Evidence,
    rates: Rates,
    shares: Floats,
    state: tuple[Floats, Floats],
    known: Ints | None,
    damping: float = 0,
    scored: bool = True,
) -> tuple[float, float, Tallies]:
    """Update the inbox and the beliefs. Return their change, the Bethe log-likelihood and the tallies."""
    k = len(shares)
    likelihood, log_scale = evidence.likelihoods(evidence.log_likelihoods(rates.chances(evidence, k)))
    mass = np.zeros((len(likelihood), k))
    held = messages.NONE_HELD if known is None else known.astype(np.int64)
    arrays = *state, mass, np.empty((0, 0, 0))
    change, score = messages.iteration(
        messages.AND, evidence.graph, likelihood, np.empty((0, 0)), shares, damping, scored, arrays, held
    )
    return change, score + log_scale, Tallies.of(evidence, mass / 2)  # Each pair was counted from both ends.


def fit_one_rate(
    answers: Answers, evidence: Evidence, k: int, prior: Prior | None, known: Ints | None, progress: Progress
) -> tuple[Posterior, float]:
    """Return `and_bp`'s result, and its `log_chance` as a `Fit` has it."""
    found, inbox = and_bp.fit(answers, evidence, k, prior, progress=progress, known=known)
    rates = Rates.even(found.worker_noise, k)
    _, likelihood, tallies = _sweep(evidence, rates, found.prior, (inbox, found.probabilities.copy()), known)
    right = evidence.answer_counts - tallies.wrong
    return found, likelihood - occam.cost([tallies.wrong, right], posterior.WORKER_PSEUDO_ANSWERS)


def fit_two_rates(
    evidence: Evidence, k: int, prior: Prior | None, known: Ints | None, progress: Progress
) -> Fit:
    """Return what `fit` does, for answers that are gathered already."""
    shares, rates = _start(evidence, k)
    if prior is not None:
        shares = np.array(prior, dtype=float)
    inbox, beliefs = messages.start(evidence.graph, shares)
    noise = 0.0

    def iteration(damping: float) -> float:
        nonlocal shares, rates, noise
        change, _, tallies = _sweep(evidence, rates, shares, (inbox, beliefs), known, damping, scored=False)
        if prior is None:
            shares = posterior.learnt_prior(beliefs)
        rates = _learnt_rates(tallies, k)
        noise = float(tallies.wrong.sum() / max(evidence.answer_counts.sum(), 1))
        return change

    converged, count = posterior.iterate(iteration, TOLERANCE, posterior.MAX_ITERATIONS, progress)
    found = Posterior(beliefs, shares, noise, np.sum(rates, axis=0) / 2, converged, count)
    misfit = _misfit(evidence, rates, inbox, beliefs)
    _, likelihood, tallies = _sweep(evidence, rates, shares, (inbox, beliefs.copy()), known)
    right_noes = tallies.without_common - tallies.false_yeses
    right_yeses = tallies.with_common - tallies.misses - tallies.wrong_labels
    cost = occam.cost([tallies.false_yeses, right_noes], PSEUDO_ANSWERS)
    cost += occam.cost([tallies.misses, tallies.wrong_labels, right_yeses], PSEUDO_ANSWERS)
    return Fit(found, rates, misfit, likelihood - cost)


def fit(
    answers: Answers,
    k: int,
    prior: Prior | None = None,
    known: Ints | None = None,
    progress: Progress = posterior.quiet,
) -> Fit:
    """Learn the workers' rates by EM, and the prior unless it is given. `known` is −1 for no label."""
    return fit_two_rates(Evidence.of(answers, k), k, prior, known, progress)
