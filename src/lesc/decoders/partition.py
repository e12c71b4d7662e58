"""Same-cluster answers about many clusters, or an unknown number: a search over partitions, with EM.

Each worker says "same" at one rate within clusters and at another between them, as in Dawid and Skene's model.
Two priors are tried, and the answers choose:

- `by_sizes`, for pairs asked regardless of the clusters: the Chinese restaurant process.
- `by_pairs`, for pairs chosen because they look alike: each is "same" at a rate that is learnt.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import digamma, gammaln, logit, xlogy

from lesc.answers import Answers
from lesc.decoders.shared import moves
from lesc.decoders.shared.evidence import LEAST_LIKELIHOOD, Evidence
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.arrays import Floats, Ints, tally

START_NOISE = 0.1  # Workers are presumed better than chance.
SAMPLED_PASSES, SAMPLING_BUDGET = 40, 2e7  # The budget is in half-edges; large problems get fewer passes.
MAX_ROUNDS = 25
SETTLED = 2e-3  # The share of the elements that may still move in the last round of a large problem.


@dataclass(frozen=True)
class Partition:
    labels: Ints
    confidence: Floats
    score: float  # The log-probability of the answers and the partition together.
    worker_noise: Floats
    noise: float


def _concentration(clusters: int, n: int) -> float:
    """The α at which the Chinese restaurant process expects so many clusters."""
    alpha = np.geomspace(1e-3, 1e9, 200)
    return float(np.interp(clusters, alpha * (digamma(alpha + n) - digamma(alpha)), alpha))


class Search:
    def __init__(self, evidence: Evidence, by_sizes: bool, noise: float | None, known: Ints | None) -> None:
        self.evidence, self.by_sizes, self.noise = evidence, by_sizes, noise
        self.n = n = len(evidence.graph.starts) - 1
        cluster, held = np.arange(n, dtype=np.int32), np.zeros(n, bool) if known is None else known >= 0
        if known is not None:
            _, first, group = np.unique(known[held], return_index=True, return_inverse=True)
            cluster[held] = np.flatnonzero(held)[first][group]
        self.state = moves.State(cluster, np.bincount(cluster, minlength=n).astype(np.int32), held)
        wrong = START_NOISE if noise is None else noise
        self.says_same = np.tile([wrong, 1 - wrong], (evidence.workers, 1))
        self.share, self.alpha = 0.5, 1.0
        self.chance, self.mass = np.ones(n), np.zeros(len(evidence.pairs))
        self._weigh()

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.state.size))

    def _weigh(self) -> None:
        evidence = self.evidence
        same = self.says_same[evidence.worker]
        logs = np.log(np.maximum(np.where(evidence.value[:, None] == 1, same, 1 - same), LEAST_LIKELIHOOD))
        apart, together = (tally(evidence.kind, column, len(evidence.pairs)) for column in logs.T)
        self.all_apart, self.odds = float(evidence.pairs @ apart), together - apart
        self.weight = self.odds if self.by_sizes else self.odds + logit(self.share)

    def relocate(self, rng: np.random.Generator | None) -> int:
        draws = rng.random(self.n) if rng else np.full(self.n, -1.0)
        prior = (np.log(self.alpha), 0.0) if self.by_sizes else (0.0, -1.0)
        self.mass[:] = 0
        return moves.relocate(self.evidence.graph, self.weight, self.state, *prior, draws, self.mass, self.chance)

    def learn(self) -> None:
        evidence = self.evidence
        within = np.clip(self.mass / 2, 0, evidence.pairs)
        self.share, self.alpha = (within.sum() + 1) / (evidence.pairs.sum() + 2), _concentration(self.count, self.n)
        if self.noise is None:
            for z, pairs in enumerate((evidence.pairs - within, within)):
                self.says_same[:, z] = evidence.same_rates(pairs, presumed=abs(z - START_NOISE))
            self.says_same[:, 1] = np.maximum(self.says_same[:, 1], self.says_same[:, 0])
        self._weigh()

    def size_gain(self, first: Ints, second: Ints) -> Floats:
        """What merging clusters of these sizes gains under `by_sizes`."""
        return gammaln(first + second) - gammaln(first) - gammaln(second) - np.log(self.alpha)

    def mergers(self, floor: float = -np.inf) -> tuple[Ints, Ints, Floats]:
        """Neighbouring clusters that may merge, and the gain. Their pairs' total weight is above `floor`."""
        cluster, size, held = self.state
        members = np.argsort(cluster, kind="stable")
        first, second, gain = moves.between(self.evidence.graph, self.weight, cluster, members, floor)
        if self.by_sizes:
            gain = gain + self.size_gain(size[first], size[second])
        anchored = np.bincount(cluster[held], minlength=self.n) > 0
        free = ~(anchored[first] & anchored[second])
        return first[free], second[free], gain[free]

    def merge(self, first: Ints, second: Ints, gain: Floats, most: int) -> int:
        order, target = np.argsort(-gain, kind="stable"), np.arange(self.n, dtype=np.int32)
        merged = moves.match(first[order], second[order], most, target, np.zeros(self.n, bool))
        self.state.cluster[:] = target[self.state.cluster]
        self.state.size[:] = np.bincount(self.state.cluster, minlength=self.n)
        return merged

    def merge_gainful(self) -> int:
        # The answers must speak for a merger. Sizes alone would join clusters that were hardly compared.
        first, second, gain = self.mergers(floor=0)
        return self.merge(first[gain > 1e-9], second[gain > 1e-9], gain[gain > 1e-9], self.n)

    def run(self, progress: Progress) -> "Search":
        rng, passes = np.random.default_rng(0), min(int(SAMPLING_BUDGET / (len(self.evidence.graph.kind) + 1)), SAMPLED_PASSES)
        self.relocate(None)  # One greedy pass, so that learning starts from clusters rather than from none.
        for done in range(passes if passes > 4 else 0):
            progress(f"sampling partitions, pass {done + 1} of {passes}")
            self.relocate(rng)
            self.learn()
            if done % 4 == 3:
                self.merge_gainful()
        for _ in range(MAX_ROUNDS):
            changes = self.merge_gainful() + self.relocate(None)
            progress(f"{self.count:,} clusters, {changes:,} changes")
            if passes <= 4:  # Sampling has learnt the rates more fairly, where it was affordable.
                self.learn()
            if changes <= int(SETTLED * self.n) // 10:
                break
        return self

    def within(self) -> Floats:
        """The pairs of each kind that are within a cluster."""
        graph, cluster = self.evidence.graph, self.state.cluster
        inside = np.repeat(cluster, np.diff(graph.starts)) == cluster[graph.neighbour]
        return np.bincount(graph.kind[inside], minlength=len(self.evidence.pairs)) / 2

    def score(self) -> float:
        within, sizes = self.within(), self.state.size[self.state.size > 0]
        if self.by_sizes:
            alpha = _concentration(len(sizes), self.n)
            prior = len(sizes) * np.log(alpha) + gammaln(sizes).sum() + gammaln(alpha) - gammaln(alpha + self.n)
        else:
            counts = np.array([within.sum(), self.evidence.pairs.sum() - within.sum()])
            prior = xlogy(counts, counts / max(counts.sum(), 1)).sum()
        # Nearby partitions count too, as they do in the block model's score.
        return float(self.all_apart + within @ self.odds + prior - np.log(np.maximum(self.chance, 1e-3)).sum())

    def confidence(self) -> Floats:
        """That an element is with this cluster, and that the cluster is no stray piece of a larger one."""
        cluster, size, held = self.state
        first, second, gain = self.mergers(floor=-np.inf if self.by_sizes else moves.NEGLIGIBLE)
        smaller = np.where(size[first] < size[second], first, second)
        rivals = tally(smaller, np.exp(np.minimum(gain, 30)), self.n) * (size > 1)
        degrees = np.diff(self.evidence.graph.starts)
        # An element alone may belong to any cluster that it was never compared with.
        strangers = np.where(size == 1, np.maximum(self.n - 1 - tally(cluster, degrees, self.n), 0), 0)
        if self.by_sizes:
            compared = tally(first, size[second], self.n) + tally(second, size[first], self.n)
            strangers = np.maximum(self.n - size - compared, 0)
        rivals += strangers / self.alpha
        return np.where(held, 1.0, self.chance / (1 + rivals[cluster] * self.chance))

    def result(self) -> Partition:
        evidence, within = self.evidence, self.within()[self.evidence.kind]
        given = evidence.by_worker(evidence.pairs[evidence.kind])
        share = evidence.by_worker(within) / np.maximum(given, 1)
        wrong = (1 - share) * self.says_same[:, 0] + share * (1 - self.says_same[:, 1])
        labels = (np.cumsum(self.state.size > 0) - 1)[self.state.cluster]
        return Partition(labels, self.confidence(), self.score(), wrong, float(np.average(wrong, weights=given + 1e-12)))


def search(evidence: Evidence, noise: float | None, known: Ints | None, progress: Progress) -> Search:
    """The better of the two priors' searches."""
    return max((Search(evidence, by_sizes, noise, known).run(progress) for by_sizes in (False, True)), key=Search.score)


def decode(answers: Answers, noise: float | None = None, known: Ints | None = None, progress: Progress = quiet) -> Partition:
    """As many clusters as the answers show. `known` gives some elements' groups, and −1 for the others.

    >>> answers = Answers(4, *np.array([[0, 0, 0, 1, 1, 2], [1, 2, 3, 2, 3, 3], [1, 0, 0, 0, 0, 0]]))
    >>> decode(answers).labels.tolist()
    [0, 0, 1, 2]
    """
    return search(Evidence.of(answers, 2), noise, known, progress).result()
