"""Same-cluster answers as a graph of the pairs that were asked, with each worker's error rates."""

from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.special import betaln, rel_entr

from lesc.answers import Answers
from lesc.decoders.shared import components
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import renumbered
from lesc.support.arrays import Bools, Floats, Ints, tally

# The crowd is presumed to err at this rate, as firmly as if so many answers had shown it. With few items we
# presume less firmly: one answer for every two.
PRESUMED_NOISE = 0.1
PRESUMED_ANSWERS = 60
# With fewer cycles for each item, a design is nearly a tree, and its answers cannot check each other.
LEAST_CYCLES = 0.1
WORK = 1.5e7  # The half-edges that one method may visit. A large survey therefore gets fewer passes.


def _divergence(rate: float, other: float) -> float:
    return float(rel_entr(rate, other) + rel_entr(1 - rate, 1 - other))


class Survey:
    """Each pair has two half-edges, one from each end. `known` numbers some items' groups, and is else −1."""

    def __init__(
        self,
        answers: Answers,
        noise: float | None = None,
        known: Ints | None = None,
        evidence: Evidence | None = None,
    ) -> None:
        self.answers = answers
        self.noise = noise
        self.known = known
        self.n = answers.n
        self.evidence = evidence or Evidence.of(answers, 2)
        self.graph = self.evidence.graph
        self.degrees = np.diff(self.graph.starts)
        self.owner = np.repeat(np.arange(self.n, dtype=np.int32), self.degrees)  # Each half-edge's own item.
        self.held = np.zeros(self.n, bool) if known is None else known >= 0
        self.passes = int(np.clip(WORK / max(len(self.owner), 1), 1, 30))
        self.is_small = self.passes > 5  # The methods that sample need this many passes.

    @cached_property
    def component(self) -> Ints:
        """Each item's connected part. Known labels tie their items' parts together."""
        tied = None if self.known is None else np.minimum(self.known, 0)
        return components.tied(self.n, self.answers.left, self.answers.right, tied)

    @cached_property
    def cycles(self) -> int:
        """The number of independent cycles among the pairs. Each is one check on the answers."""
        return len(self.owner) // 2 - self.n + int(self.component.max()) + 1

    @cached_property
    def closure(self) -> Ints | None:
        """The groups that the "same" answers join, or None if the answers contradict each other."""
        return components.closure(self.answers, self.known)

    @cached_property
    def answered(self) -> Floats:
        """The weight of each half-edge's "same" answers, and of all its answers."""
        kind = self.evidence.kind
        weight = self.evidence.weight
        by_kind = np.array([tally(kind, weight * self.evidence.value), tally(kind, weight)], np.float32)
        return by_kind[:, self.graph.kind]

    @cached_property
    def votes(self) -> Floats:
        """Each half-edge's yeses less its noes."""
        return 2 * self.answered[0] - self.answered[1]

    @cached_property
    def pair_features(self) -> Floats:
        """For each half-edge: 1, and the centred logs of its items' overlap in partners and their degrees."""
        starts, neighbour, _, _ = self.graph
        own = self.degrees[self.owner]
        other = self.degrees[neighbour]
        shared = np.zeros(len(neighbour))
        if own.sum() <= WORK:
            asked = csr_array((np.ones(len(neighbour), np.float32), neighbour, starts), (self.n, self.n))
            shared = (asked @ asked)[self.owner, neighbour]
        features = np.log([(shared + 2) / (own + other - shared), own * other])
        return np.vstack([np.ones(len(own)), features - features.mean(axis=1, keepdims=True)])

    def singletons(self) -> Ints:
        """Return labels with each item alone, except that the known groups are together."""
        none = np.empty(0, int)
        return components.tied(self.n, none, none, self.known)

    def inside(self, labels: Ints) -> Bools:
        """Return whether each half-edge lies within a cluster."""
        return np.repeat(labels, self.degrees) == labels.take(self.graph.neighbour)

    def linked_groups(self, labels: Ints) -> Ints:
        """Return the labels with each cluster split into the groups that its own pairs connect."""
        inside = self.inside(labels)
        return components.tied(self.n, self.owner[inside], self.graph.neighbour[inside], self.known)

    def split_by_component(self, labels: Ints) -> Ints:
        """Return the labels with none shared by separate parts of the survey, since no answer links those."""
        return renumbered(labels.astype(np.int64) * self.n + self.component)

    def confirms_small_clusters(self, labels: Ints) -> bool:
        """Return whether all clusters are small, and hold many more pairs than it takes to connect them."""
        confirming = self.inside(labels).sum() / 2 - (self.n - labels.max() - 1)
        return bool(np.bincount(labels).max() < self.n / 100 and confirming > self.n / 10)

    def _fit_rates(self, pairs: Floats, presumed: float) -> tuple[Floats, float]:
        """Return each worker's rate of "same" on so many pairs of each kind, and the log-evidence."""
        same, total = self.evidence.same_and_all(pairs, weighted=True)
        if self.noise is not None:
            rate = float(np.clip(abs(round(presumed) - self.noise), 1e-6, 1 - 1e-6))
            log_likelihood = same.sum() * np.log(rate) + (total - same).sum() * np.log1p(-rate)
            return np.full(len(same), rate), log_likelihood
        firmness = min(PRESUMED_ANSWERS, self.n / 2)
        mean = (same.sum() + presumed * firmness) / (total.sum() + firmness)
        # The workers' rates follow a beta distribution around that mean, as narrow as fits best.
        yes, no = np.outer([mean, 1 - mean], [3, 10, 30, 100, 1e4])[..., None]
        fits = (betaln(same + yes, total - same + no) - betaln(yes, no)).sum(axis=1)
        best = fits.argmax()
        rates = (same + yes[best]) / (total + yes[best] + no[best])
        return rates, fits[best] - firmness * _divergence(presumed, mean)

    def fit_workers(self, together: Floats | Bools) -> tuple[Floats, float]:
        """Return each worker's rates of "same" between clusters and within them, and the log-evidence.

        `together` is the chance that each half-edge lies within a cluster. The model is Dawid and Skene's.
        """
        pairs = self.evidence.pairs
        within = np.clip(tally(self.graph.kind, together, len(pairs)) / 2, 0, pairs)
        between_rates, between_fit = self._fit_rates(pairs - within, PRESUMED_NOISE)
        within_rates, within_fit = self._fit_rates(within, 1 - PRESUMED_NOISE)
        return np.column_stack([between_rates, within_rates]), between_fit + within_fit

    def log_odds(self, together: Floats | Bools) -> Floats:
        """Return each half-edge's log-likelihood ratio for "same", with the workers fitted to `together`."""
        says_same, _ = self.fit_workers(together)
        apart, same = self.evidence.same_log_likelihoods(says_same).T
        return (same - apart).astype(np.float32)[self.graph.kind]
