"""A block-model decoder for same-cluster answers: a spectral start, then belief propagation with EM.

A pair with labels (a, b) looks alike with probability rates[a, b]. Each worker says "same" at one rate for
pairs that look alike, and at another for those that do not. The paper's model is the special case of
identity rates and one error rate. Both are fitted, and the richer one must earn its parameters.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared import bethe_hessian, growth, messages, posterior
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.posterior import Posterior, Progress
from lesc.support.arrays import Bools, Floats, Ints, Prior, tally

MAX_STARTS = 8
STARTS_BUDGET = 3e7  # In pairs × k². Large problems get fewer starts.
RATES_BUDGET = 5e8  # In the same unit. Beyond it, an iteration with the full matrix takes seconds.
MOST_WITH_RATES = 32  # Clusters.
TRIAL_ITERATIONS = 20  # Each start gets this many, and only the best goes on.
SIZE_PSEUDO_ELEMENTS = 5.0  # There are said to be k clusters, so none should drain into its neighbour.
MISFIT_IMBALANCE = 0.1  # In nats: so much divergence from equal sizes may be the model's own doing.
RATE_PSEUDO_PAIRS = 10.0  # Pulls each rate towards the mean of its kind: within clusters, or between.


class Fit:
    """One run of EM from one start."""

    def __init__(
        self,
        evidence: Evidence,
        start: Ints,
        k: int,
        rich: bool,
        prior: Prior | None,
        noise: float | None,
        held: Bools | None = None,
        blank: bool = False,
    ) -> None:
        """Set up belief propagation from the labels in `start`.

        The `held` elements keep the start's labels. A `blank` start believes nothing of the others.
        """
        self.evidence = evidence
        self.k = k
        self.rich = rich
        self.given_prior = prior
        self.learns_prior = prior is None
        self.learns_noise = noise is None
        graph = evidence.graph
        sizes = np.bincount(start, minlength=k)
        self.prior = (sizes + 1) / (len(start) + k) if prior is None else np.array(prior, dtype=float)
        # Clusters have no names, so the start's are matched to the prior's labels by size.
        rank_by_size = np.argsort(np.argsort(sizes, kind="stable"))
        self.start = start = np.argsort(self.prior, kind="stable")[rank_by_size][start]
        self.held = messages.NONE_HELD if held is None else np.where(held, start, -1)
        self.beliefs = (0.7 * np.eye(k) + 0.3 * self.prior).take(start, axis=0)
        if blank:
            self.beliefs[self.held < 0] = self.prior
        self.inbox = self.beliefs.take(graph.neighbour, axis=0)
        self.rates = np.eye(k) * 0.8 + 0.1 if rich else np.eye(k)
        self.says_same = np.tile([noise or 0.0, 1 - (noise or 0.0)], (evidence.workers, 1))
        self.converged = False
        self.iterations = 0
        if noise is None and blank:
            self.says_same[:] = 0.25, 0.75
        elif noise is None:
            partners = start[graph.neighbour]
            self._learn_workers(tally(graph.kind, partners == partners[graph.reverse], len(evidence.pairs)))
            # The start may be wrong, and EM cannot leave rates that leave no room for that.
            self.says_same = 0.9 * self.says_same + 0.1 * np.array([0.25, 0.75])
        self._refresh()

    def _refresh(self) -> None:
        self.likelihood, self.scale = self.evidence.likelihoods(
            self.evidence.same_log_likelihoods(self.says_same)
        )

    def _learn_workers(self, alike: Floats) -> None:
        """Update each worker's rates, from the expected number of half-edges of each kind that look alike."""
        evidence = self.evidence
        alike = np.clip(alike / 2, 0, evidence.pairs)
        for z, pairs in enumerate((evidence.pairs - alike, alike)):
            self.says_same[:, z] = posterior.shrunk(*evidence.same_and_all(pairs, weighted=False))

    def _learn_rates(self, block_mass: Floats) -> None:
        unlike, alike = (block_mass + block_mass.transpose(0, 2, 1)) * [1 - self.rates, self.rates] / 2
        within = np.eye(self.k, dtype=bool)
        either = alike + unlike
        # A pair within a cluster has both halves in one cell.
        for cells, counted in ((within, 2), (~within, 1)):
            hits = alike[cells] / counted
            totals = either[cells] / counted
            self.rates[cells] = posterior.shrunk(hits, totals, RATE_PSEUDO_PAIRS)

    def _pass(self, damping: float, scored: bool) -> tuple[float, float, Floats, Floats]:
        """Update every message once. Return the change, the score, and the expected counts that EM needs."""
        mass = np.zeros((len(self.likelihood) * self.learns_noise, 2))
        block_mass = np.zeros((2, self.k, self.k))
        model = messages.RATES if self.rich else messages.SAME
        state = (self.inbox, self.beliefs, mass, block_mass)
        parameters = self.evidence.graph, self.likelihood, self.rates, self.prior
        change, score = messages.iteration(model, *parameters, damping, scored, state, self.held)
        return change, score, mass, block_mass

    def iteration(self, damping: float) -> float:
        change, _, mass, block_mass = self._pass(damping, scored=False)
        if self.learns_prior:
            self.prior = posterior.learnt_prior(self.beliefs, SIZE_PSEUDO_ELEMENTS)
        if self.learns_noise:
            self._learn_workers(mass[:, 1])
            if self.rich:
                self._learn_rates(block_mass)
            self._refresh()
        return change

    def score(self) -> float:
        """Return the log-likelihood, less Akaike's charge for the richer model's parameters."""
        charge = self.k * (self.k + 1) / 2 if self.rich else 0
        return self._pass(0.0, scored=True)[1] + self.scale - charge

    def run(self, tolerance: float, until: int, progress: Progress) -> "Fit":
        if not self.converged:
            self.converged, self.iterations = posterior.iterate(
                self.iteration, tolerance, until, progress, self.iterations
            )
        return self

    def doubt_sizes(self) -> "Fit":
        """Fix the prior nearer to equal sizes: a slight imbalance mostly goes, and a marked one mostly stays.

        Where clusters look alike, the elements between two of them drift to the larger, which EM then
        takes as evidence that it is larger.
        """
        imbalance = max(float(self.prior @ np.log(self.prior * self.k)), 0)
        weights = self.prior ** (imbalance / (imbalance + MISFIT_IMBALANCE))
        self.prior = weights / weights.sum()
        self.learns_prior = False
        self.converged = False
        return self

    def result(self) -> Posterior:
        """Return the posterior, with the noise that it implies.

        An answer that denies the labels is wrong, be it for the worker or for a likeness.
        """
        evidence = self.evidence
        shares = posterior.learnt_prior(self.beliefs) if self.given_prior is None else self.prior
        together = shares**2
        alike = np.outer(shares, shares) * self.rates
        alike_if_apart = (alike.sum() - alike.trace()) / (1 - together.sum())
        looks_alike = np.array([alike_if_apart, alike.trace() / together.sum()])
        says_same = self.says_same @ [1 - looks_alike, looks_alike]
        wrong = says_same[:, 0] * (1 - together.sum()) + (1 - says_same[:, 1]) * together.sum()
        # On a tree with equal priors every label is equally likely. The start then decides, which
        # keeps "same" pairs together.
        probabilities = (1 - 1e-9) * self.beliefs
        probabilities[np.arange(len(self.start)), self.start] += 1e-9
        noise = float(np.average(wrong, weights=evidence.answer_counts + 1e-12))
        return Posterior(probabilities, shares, noise, wrong, self.converged, self.iterations)


@dataclass(frozen=True)
class Blocks:
    """The best fit, and what the full matrix of rates gains in log-likelihood beyond its charge."""

    fit: Fit
    gain: float

    @cached_property
    def labels(self) -> Ints:
        return self.fit.beliefs.argmax(axis=1)

    @cached_property
    def used(self) -> int:
        return len(np.unique(self.labels))

    @cached_property
    def score(self) -> float:
        """The fit's log-likelihood, under any naming of its clusters."""
        return self.fit.score() + math.lgamma(self.used + 1)


def _starts(evidence: Evidence, k: int) -> list[Ints]:
    n = len(evidence.graph.starts) - 1
    pairs = int(evidence.pairs.sum())
    affordable = int(np.clip(STARTS_BUDGET / (pairs * k * k + 1), 1, MAX_STARTS))
    starts = bethe_hessian.clusterings(evidence, k, affordable)
    # In a denser graph two steps reach most elements, and eigenvectors see it all.
    if (2 * pairs / n) ** 2 < 2 * n:
        starts.append(growth.clustering(evidence.graph, bethe_hessian.centred(evidence), k))
    return starts


def agreeing(start: Ints, known: Ints, k: int) -> Ints:
    """Return the start, with each known group moved into the cluster that it overlaps best."""
    from scipy.optimize import linear_sum_assignment  # It is slow to load, and few runs have known labels.

    held = known >= 0
    overlap = np.bincount(known[held] * k + start[held], minlength=k * k).reshape(k, k)
    return np.where(held, linear_sum_assignment(overlap, maximize=True)[1][known], start)


def fit(
    evidence: Evidence,
    k: int,
    prior: Prior | None,
    noise: float | None,
    known: Ints | None,
    tolerance: float = posterior.TOLERANCE,
    most: int = posterior.MAX_ITERATIONS,
    progress: Progress = posterior.quiet,
    further_starts: Sequence[Ints] = (),
    rich: bool = True,
) -> Blocks:
    """Fit the plain model and, if `rich`, the one with a matrix of rates. Keep the better."""
    progress("spectral start")
    starts = [*_starts(evidence, k), *further_starts]
    held = None if known is None else known >= 0
    if known is not None:
        starts = [agreeing(start, known, k) for start in starts]
    # Known labels can spread by themselves, also to parts that eigenvectors do not reach.
    ways = [(start, False) for start in starts] + [(starts[0], True)] * (known is not None)
    finalists = []
    rich &= noise is None and evidence.pairs.sum() * k * k <= RATES_BUDGET and k <= MOST_WITH_RATES
    for is_rich in (False, True) if rich else (False,):
        fits = (Fit(evidence, start, k, is_rich, prior, noise, held, blank) for start, blank in ways)
        tried = (one.run(tolerance, min(TRIAL_ITERATIONS, most), progress) for one in fits)
        best = max(tried, key=Fit.score) if len(ways) > 1 else next(tried)
        finalists.append(best.run(tolerance, most, progress))
    gain = finalists[1].score() - finalists[0].score() if len(finalists) > 1 else 0.0
    best = finalists[int(gain > 0)]
    if best.rich and prior is None:
        best.doubt_sizes().run(tolerance, best.iterations + most, progress)
    return Blocks(best, gain)


def decode(
    answers: Answers,
    k: int,
    prior: Prior | None = None,
    noise: float | None = None,
    tolerance: float = posterior.TOLERANCE,
    max_sweeps: int = posterior.MAX_ITERATIONS,
    progress: Progress = posterior.quiet,
) -> Posterior:
    """Return each element's posterior over k clusters. Given `noise`, the model is the paper's.

    The method is published: Decelle, Krzakala, Moore and Zdeborová (2011) for the stochastic block model, and
    Saade and others (arXiv 1502.00163 and 1601.06683) for pairwise answers, from the Bethe Hessian.

    >>> answers = Answers(4, *np.array([[0, 0, 0, 1, 1, 2], [1, 2, 3, 2, 3, 3], [1, 0, 0, 0, 0, 1]]))
    >>> a, b, c, d = decode(answers, 2, [0.5, 0.5], 0.1).labels.tolist()
    >>> a == b != c == d
    True
    """
    return fit(Evidence.of(answers, 2), k, prior, noise, None, tolerance, max_sweeps, progress).fit.result()
