"""Same-cluster answers about many clusters, or an unknown number: a search over partitions, with EM.

Each worker says "same" at one rate within clusters and at another between them, as in Dawid and Skene's
model. Two priors are tried, and the answers choose:

- `by_sizes`, for pairs asked regardless of the clusters: the Chinese restaurant process.
- `by_pairs`, for pairs chosen because they look alike: each is "same" at a rate that is learnt, and
  that may fall for an element with many candidates. Where most pairs within clusters were asked, one that was
  not counts against its cluster.

Where the pairs close many triangles, `neighbourhoods` has a prior that fits better.
"""

import copy

import numpy as np
from scipy.special import digamma, expit, gammaln, logit

from lesc.decoders.shared import moves
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import Labelling, shares
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.arrays import Bools, Floats, Ints, tally

# Workers are presumed better than chance, as if from so many answers.
START_NOISE, PRESUMED_ANSWERS = 0.1, 20
SAMPLED_PASSES, SAMPLING_BUDGET = 40, 2e7  # The budget is in half-edges; large problems get fewer passes.
REGRESSION_SAMPLE, RIDGE = 100_000, np.array([1.0, 10.0])
MOSTLY_ASKED, LEAST_UNASKED = 0.75, 0.05
MAX_ROUNDS = 25
LARGE = 10**5  # Elements.
SETTLED = 2e-3  # The share of the elements that may still move in the last round of a large problem.


def concentration(clusters: int, n: int) -> float:
    """The α at which the Chinese restaurant process expects so many clusters."""
    alpha = np.geomspace(1e-3, 1e9, 200)
    return float(np.interp(clusters, alpha * (digamma(alpha + n) - digamma(alpha)), alpha))


class Search:
    worst = 0.5  # The whole crowd is presumed no more often wrong, within clusters or between them.
    pools = 1.0  # Of candidates, that the elements fall into. The α of the whole is so many times `alpha`.

    def __init__(self, evidence: Evidence, by_sizes: bool, noise: float | None, known: Ints | None) -> None:
        self.evidence, self.by_sizes, self.noise = evidence, by_sizes, noise
        self.n = n = len(evidence.graph.starts) - 1
        self.alone, held = np.arange(n, dtype=np.int32), np.zeros(n, bool) if known is None else known >= 0
        if known is not None:
            _, first, group = np.unique(known[held], return_index=True, return_inverse=True)
            self.alone[held] = np.flatnonzero(held)[first][group]
        self.state = moves.State(
            self.alone.copy(), np.bincount(self.alone, minlength=n).astype(np.int32), held
        )
        wrong = START_NOISE if noise is None else noise
        self.says_same = np.tile([wrong, 1 - wrong], (evidence.workers, 1))
        self.alpha, self.resolution, self.pair_prior = 1.0, 0.0, np.zeros(2)
        self.per_unasked = 0.0  # What a pair within a cluster costs if it was not asked.
        graph = evidence.graph
        self.owner = np.repeat(np.arange(n, dtype=np.int32), degrees := np.diff(graph.starts))
        if not by_sizes:
            logs = np.log(np.maximum(degrees, 1), dtype=np.float32)
            self.rivalry = logs[self.owner] + logs[graph.neighbour]
            self.rivalry -= self.rivalry.mean()
        self.chance = np.ones(n)
        self.mass: Floats = np.zeros(len(evidence.pairs))
        self.weigh()

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.state.size))

    @property
    def labels(self) -> Ints:
        return (np.cumsum(self.state.size > 0) - 1)[self.state.cluster]

    def copy(self, by_sizes: bool = False) -> "Search":
        """With `by_sizes`, under that prior whichever this has."""
        other = copy.copy(self)
        other.by_sizes, other.state = self.by_sizes or by_sizes, copy.deepcopy(self.state)
        if by_sizes and not self.by_sizes:
            other.per_unasked = 0.0
        for name in ("says_same", "pair_prior", "chance", "mass"):
            setattr(other, name, getattr(self, name).copy())
        return other

    def assign(self, clusters: Ints) -> None:
        self.state.cluster[:], self.state.size[:] = clusters, np.bincount(clusters, minlength=self.n)

    def weigh(self) -> None:
        evidence = self.evidence
        apart, together = evidence.log_likelihoods(evidence.chances_given(self.says_same)).T
        self.all_apart, self.odds = float(evidence.pairs @ apart), together - apart
        self.weight = (self.odds - self.resolution).astype(np.float32)[evidence.graph.kind]
        if not self.by_sizes:
            self.weight += self._pair_logits(slice(None)) + np.float32(self.per_unasked)

    def _pair_logits(self, edges: slice) -> Floats:
        level, slope = self.pair_prior.tolist()
        return level + slope * self.rivalry[edges]

    def _inside(self, edges: slice = slice(None)) -> Bools:
        cluster = self.state.cluster
        return cluster.take(self.owner[edges]) == cluster.take(self.evidence.graph.neighbour[edges])

    def _learn_pair_prior(self) -> None:
        """A logistic regression, by Newton's method, on a sample of the half-edges."""
        edges = slice(None, None, len(self.owner) // REGRESSION_SAMPLE + 1)
        inside = self._inside(edges)
        design = np.stack([np.ones(len(inside)), self.rivalry[edges]])
        self.pair_prior[:] = logit((inside.sum() + 1) / (len(inside) + 2)), 0
        for _ in range(4):
            chance = expit(self._pair_logits(edges))
            slope = design @ (inside - chance) - RIDGE * self.pair_prior
            self.pair_prior += np.linalg.solve(
                design * chance * (1 - chance) @ design.T + np.diag(RIDGE), slope
            )

    def relocate(self, rng: np.random.Generator | None, frozen: bool = False) -> int:
        draws = rng.random(self.n) if rng else np.full(self.n, moves.STAY if frozen else moves.BEST)
        prior = np.log(self.alpha) if self.by_sizes else 0.0, self.by_sizes, float(self.per_unasked)
        self.mass[:] = 0
        return moves.relocate(
            self.evidence.graph, self.weight, self.state, *prior, draws, self.mass, self.chance
        )

    def _learn_prior(self, within: float) -> None:
        self.alpha = concentration(self.count, self.n)
        if not self.by_sizes:
            self._learn_pair_prior()
            unasked = self._chance_unasked(within)
            self.per_unasked = -np.log(max(unasked, LEAST_UNASKED)) if unasked < MOSTLY_ASKED else 0.0

    def learn(self) -> None:
        evidence = self.evidence
        within = np.clip(self.mass / 2, 0, evidence.pairs)
        self._learn_prior(within.sum())
        if self.noise is None:
            for z, pairs in enumerate((evidence.pairs - within, within)):
                self.says_same[:, z] = evidence.same_rates(pairs, abs(z - START_NOISE), PRESUMED_ANSWERS)
            given = evidence.given + 1e-12
            usual = np.average(self.says_same, axis=0, weights=given)
            self.says_same[:, 0] *= min(self.worst / usual[0], 1)
            self.says_same[:, 1] = 1 - (1 - self.says_same[:, 1]) * min(self.worst / (1 - usual[1]), 1)
            self.says_same[:, 1] = np.maximum(self.says_same[:, 1], self.says_same[:, 0])
        self.weigh()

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
        gain = gain - self.per_unasked * size[first].astype(float) * size[second]
        anchored = np.bincount(cluster[held], minlength=self.n) > 0
        free = ~(anchored[first] & anchored[second])
        return first[free], second[free], gain[free]

    def merge(self, first: Ints, second: Ints, gain: Floats, most: int) -> int:
        order, target = np.argsort(-gain, kind="stable"), np.arange(self.n, dtype=np.int32)
        merged = moves.match(first[order], second[order], most, target, np.zeros(self.n, bool))
        self.assign(target[self.state.cluster])
        return merged

    def merge_gainful(self) -> int:
        # The answers must speak for a merger. Sizes alone would join clusters that were hardly compared.
        first, second, gain = self.mergers(floor=0)
        return self.merge(first[gain > 1e-9], second[gain > 1e-9], gain[gain > 1e-9], self.n)

    def run(self, progress: Progress) -> "Search":
        rng, passes = (
            np.random.default_rng(0),
            min(int(SAMPLING_BUDGET / (len(self.evidence.graph.kind) + 1)), SAMPLED_PASSES),
        )
        self.relocate(None)  # One greedy pass, so that learning starts from clusters rather than from none.
        for done in range(passes if passes > 4 else 0):
            progress(f"sampling partitions, pass {done + 1} of {passes}")
            self.relocate(rng)
            self.learn()
            if done % 4 == 3:
                self.merge_gainful()
        return self.settle(progress, learning=passes <= 4)  # Sampling learns the rates more fairly.

    def settle(self, progress: Progress = quiet, learning: bool = False) -> "Search":
        for done in range(MAX_ROUNDS):
            # Looking for mergers takes twice as long as a pass of moves.
            changes = self.merge_gainful() if self.n <= LARGE or done % 3 == 1 else 0
            changes += self.relocate(None)
            progress(f"{self.count:,} clusters, {changes:,} changes")
            if learning:
                self.learn()
            if changes <= SETTLED * self.n and (done > 0 if self.n > LARGE else not changes):
                break
        return self

    def restart(self, within: Ints) -> None:
        """Search again from single elements, joining only those that share one of these clusters."""
        self.assign(self.alone)
        self.weigh()
        self.weight[within[self.owner] != within[self.evidence.graph.neighbour]] = -100
        self.settle()

    def within(self) -> Floats:
        """The pairs of each kind that are within a cluster."""
        return np.bincount(self.evidence.graph.kind[self._inside()], minlength=len(self.evidence.pairs)) / 2

    @property
    def has_small_clusters(self) -> bool:
        """Whether many pairs confirm them, beyond those that join them. Chance joins, but seldom confirms."""
        confirming = self.within().sum() - (self.n - self.count)
        return bool(self.state.size.max() < self.n / 100 and confirming > self.n / 10)

    def score(self) -> float:
        within, sizes = self.within(), self.state.size[self.state.size > 0]
        if self.by_sizes:
            alpha = concentration(len(sizes), self.n)
            prior = (
                len(sizes) * np.log(alpha) + gammaln(sizes).sum() + gammaln(alpha) - gammaln(alpha + self.n)
            )
        else:
            logits = self._pair_logits(slice(None))
            prior = (logits[self._inside()].sum(dtype=float) - np.logaddexp(0, logits).sum(dtype=float)) / 2
        # Nearby partitions count too, as they do in the block model's score.
        return float(
            self.all_apart + within @ self.odds + prior - np.log(self.chance[self.chance > 0.2]).sum()
        )

    def place(self, labels: Ints) -> "Search":
        """Take this partition, found in another way, and learn from it."""
        self.assign(labels)
        self.mass = 2 * self.within()
        self.learn()
        self.relocate(None, frozen=True)
        return self

    def _chance_unasked(self, within: float) -> float:
        """That a pair within a cluster was not asked, leaving out the pairs that a cluster needs to be
        found.
        """
        sizes = self.state.size[self.state.size > 0].astype(float)
        needed = self.n - len(sizes)
        asked, possible = max(within - needed, 0), sizes @ (sizes - 1) / 2 - needed
        density = self.evidence.pairs.sum() / max(self.n * (self.n - 1) / 2, 1)
        return min(max(1 - asked / (possible + 1), 0) / max(1 - density, 1e-9), 1)

    def confidence(self) -> Floats:
        """That an element is with this cluster, and that the cluster is no stray piece of a larger one."""
        cluster, size, held = self.state
        first, second, gain = self.mergers(floor=-np.inf if self.by_sizes else moves.NEGLIGIBLE)
        smaller = np.where(size[first] < size[second], first, second)
        rivals = tally(smaller, np.exp(np.minimum(gain, 30)), self.n) * (size > 1)
        # A cluster may belong with one that it was never compared with, unless such pairs would have been
        # asked.
        compared: Floats = tally(first, size[second], self.n) + tally(second, size[first], self.n)
        if not self.by_sizes:
            compared = tally(cluster, np.diff(self.evidence.graph.starts), self.n)
        unasked = np.where(
            size == 1,
            1,
            self.by_sizes * self._chance_unasked(self.within().sum()) ** (size * self.n / self.count),
        )
        rivals += np.maximum(self.n - size - compared, 0) * unasked / min(self.alpha * self.pools, self.n / 2)
        return np.where(held, 1.0, self.chance / (1 + rivals[cluster] * self.chance))

    def result(self) -> Labelling:
        evidence, within = self.evidence, self.within()[self.evidence.kind]
        given = evidence.given
        share = evidence.by_worker(within) / np.maximum(given, 1)
        wrong = (1 - share) * self.says_same[:, 0] + share * (1 - self.says_same[:, 1])
        labels = self.labels
        return Labelling(
            labels, self.confidence(), shares(labels), float(np.average(wrong, weights=given + 1e-12)), wrong
        )
