"""Moving items between clusters, at a cost that does not grow with the number of clusters.

A pair adds the `weight` of either of its half-edges to the log-posterior if its items share a cluster.
"""

import math

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.special import digamma

from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared.labelling import renumbered
from lesc.support.arrays import Bools, Floats, Ints
from lesc.support.compiled import kernel, prefetch

NOT_WANTED = np.empty(0, np.float32)


@kernel(error_model="numpy")
def _visit(
    graph: tuple[Ints, Ints, Floats],
    state: tuple[Ints, Ints, Bools],
    prior: tuple[float, float, int],
    draws: Floats,
    together: Floats,
    stays: Floats,
) -> None:
    """Make one pass of Gibbs sampling, as `Chain` describes, with one uniform draw for each item.

    An item with a negative draw takes its likeliest cluster. An item may stand for several: its `mass`.
    """
    starts, neighbour, weight = graph
    labels, mass, held = state
    alpha, resolution, most = prior
    n = len(labels)
    last = len(neighbour) - 1
    size = np.zeros(n + 1, np.int32)
    spare = np.empty(n + 1, np.int32)
    unused = 0
    for item in range(n):
        size[labels[item]] += mass[item]
    for cluster in range(n + 1):
        spare[unused] = cluster
        unused += size[cluster] == 0
    chance = np.full(n + 1, np.inf)  # Infinite for the clusters that are no option.
    options = np.empty(n + 1, np.int32)
    for item in range(n):
        # The first options are the item's own cluster and a new one, and the others are its partners'.
        own = labels[item]
        new = spare[unused - 1]
        count = 2
        size[own] -= mass[item]
        options[0] = own
        options[1] = new
        chance[own] = 0.0
        chance[new] = 0.0
        for edge in range(starts[item], starts[item + 1]):
            prefetch(labels, neighbour[min(edge + 32, last)])
            prefetch(chance, labels[neighbour[min(edge + 16, last)]])
            cluster = labels[neighbour[edge]]
            if chance[cluster] == np.inf:
                options[count] = cluster
                chance[cluster] = 0.0
                count += 1
            chance[cluster] += weight[edge]
        if size[own] == 0 or n + 1 - unused >= most:
            chance[new] = -np.inf
        # Strangers are the items of all other clusters. Only the Chinese restaurant process may join them.
        best = own
        strangers = n - 1
        total = 0.0
        for cluster in options[:count]:
            strangers -= size[cluster]
            chance[cluster] -= resolution * mass[item] * size[cluster]
            if alpha and size[cluster]:
                chance[cluster] += math.log(size[cluster] / alpha)
            if chance[cluster] > chance[best] + 1e-6:
                best = cluster
        top = max(chance[best], -600.0)
        for cluster in options[:count]:
            chance[cluster] = math.exp(chance[cluster] - top)
            total += chance[cluster]
        total += strangers / alpha * math.exp(-top) if alpha else 1e-300
        if draws[item] >= 0:
            remaining = draws[item] * total
            for best in options[:count]:
                remaining -= chance[best]
                if remaining < 0:
                    break
            second_draw = int(draws[item] * 1e12)  # The draw's last digits are independent of its first.
            stranger = second_draw % n
            while remaining >= 0 and alpha and strangers and chance[best] != np.inf:
                best = labels[stranger]
                stranger = (stranger + 1) % n
        for edge in range(starts[item], starts[item + 1] if len(together) else 0):
            together[edge] = chance[labels[neighbour[edge]]] / total
        stays[item] = chance[own] / total
        best = own if held[item] else best
        for cluster in options[:count]:
            chance[cluster] = np.inf
        unused -= best == new
        if best != own and size[own] == 0:
            spare[unused] = own
            unused += 1
        labels[item] = best
        size[best] += mass[item]


def concentration(labels: Ints) -> float:
    """Return the α at which the Chinese restaurant process expects as many clusters as these labels have."""
    alphas = np.geomspace(1e-3, 1e9, 200)
    clusters = np.count_nonzero(np.bincount(labels))
    return float(np.interp(clusters, alphas * (digamma(alphas + len(labels)) - digamma(alphas)), alphas))


class Chain:
    """Labels that are resampled item by item, among at most `most` clusters.

    After a pass, `stays` is each item's chance of keeping its cluster.
    """

    def __init__(self, survey: Survey, labels: Ints, most: int | None = None) -> None:
        self.survey = survey
        self.most = int(most or survey.n)
        self.labels: Ints = labels.astype(np.int32)
        self.stays = np.empty(survey.n)
        self.rng = np.random.default_rng(0)

    def step(
        self,
        weight: Floats,
        alpha: float = 0,
        resolution: float = 0,
        greedy: bool = False,
        together: Floats = NOT_WANTED,
    ) -> None:
        """Resample every item once, or with `greedy` move each to its likeliest cluster.

        With `alpha`, the prior is the Chinese restaurant process. Otherwise all partitions are alike.
        Each pair within a cluster costs `resolution`, whether it was asked or not.
        `together` is filled with the chance that each half-edge's item had of joining its partner.
        """
        survey = self.survey
        graph = survey.graph.starts, survey.graph.neighbour, weight.astype(np.float32, copy=False)
        state = (self.labels, np.ones(survey.n, np.int64), survey.held)
        prior = (float(alpha), float(resolution), self.most)
        draws = np.full(survey.n, -1.0) if greedy else self.rng.random(survey.n)
        _visit(graph, state, prior, draws, together, self.stays)


def _between_clusters(survey: Survey, weight: Floats, labels: Ints) -> csr_array:
    """Return the total weight between each two different clusters."""
    first = np.repeat(labels, survey.degrees)
    second = labels.take(survey.graph.neighbour)
    across = np.flatnonzero(first != second)
    count = labels.max() + 1
    return coo_array((weight[across], (first[across], second[across])), (count, count)).tocsr()


def merged(survey: Survey, weight: Floats, labels: Ints, resolution: float = 0, margin: float = 0) -> Ints:
    """Return the labels after each whole cluster has moved to where it gains most, as in the Louvain method.

    The weight between two clusters counts only as far as it exceeds `margin`.
    """
    labels = renumbered(labels)
    totals = _between_clusters(survey, weight, labels)
    count = int(labels.max()) + 1
    excess = (totals.data - margin).astype(np.float32)
    graph = totals.indptr.astype(np.int64), totals.indices.astype(np.uint32), excess
    state = np.arange(count, dtype=np.int32), np.bincount(labels), np.bincount(labels, survey.held) > 0
    prior = (0.0, float(resolution), count)
    no_draws = np.full(count, -1.0)
    _visit(graph, state, prior, no_draws, NOT_WANTED, np.empty(count))
    return state[0][labels]


def climb(survey: Survey, weight: Floats, labels: Ints, resolution: float = 0) -> Ints:
    """Return a local maximum of the weight within clusters, by moving items and whole clusters."""
    chain = Chain(survey, labels)
    for _ in range(survey.passes // 3 + 1):
        before = chain.labels.copy()
        chain.step(weight, resolution=resolution, greedy=True)
        chain.labels = merged(survey, weight, chain.labels, resolution)
        chain.step(weight, resolution=resolution, greedy=True)
        if np.array_equal(renumbered(before), renumbered(chain.labels)):
            break
    return renumbered(chain.labels)
