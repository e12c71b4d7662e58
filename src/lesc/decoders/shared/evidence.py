"""Answers arranged for message passing: one edge per distinct pair, however often it was asked."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from lesc.answers import Answers
from lesc.designs import pair_keys
from lesc.support.arrays import Floats, Ints, tally
from lesc.support.compiled import kernel, prefetch

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# No answer is taken as impossible, so that noiseless models survive contradictory answers.
LEAST_LIKELIHOOD = 1e-9
LOOK_AHEAD = 8


class Graph(NamedTuple):
    """Element u's half-edges are `starts[u]` to `starts[u + 1]`; `reverse` is the other half of each."""

    starts: Ints
    neighbour: Ints
    reverse: Ints
    kind: Ints


@kernel()
def _link(n: int, left: Ints, right: Ints, kinds: Ints, graph: Graph) -> None:
    """Fill the graph's arrays from a list of pairs, by a counting sort."""
    starts, neighbour, reverse, kind = graph
    for pair in range(len(left)):
        starts[left[pair] + 1] += 1
        starts[right[pair] + 1] += 1
    free = np.empty(n, np.uint32)
    for element in range(n):
        free[element] = starts[element]
        starts[element + 1] += starts[element]
    for pair in range(len(left)):
        if pair + 2 * LOOK_AHEAD < len(left):
            for end in (left, right):
                prefetch(free, end[pair + 2 * LOOK_AHEAD])
                for column in (neighbour, reverse, kind):
                    prefetch(column, free[end[pair + LOOK_AHEAD]])
        u = left[pair]
        v = right[pair]
        here = free[u]
        there = free[v]
        free[u] += 1
        free[v] += 1
        neighbour[here] = v
        reverse[here] = there
        kind[here] = kinds[pair]
        neighbour[there] = u
        reverse[there] = here
        kind[there] = kinds[pair]


@dataclass(frozen=True)
class Evidence:
    """Pairs of one kind got the same answers from the same workers, and so share a likelihood.

    Entry i says that pairs of kind `kind[i]` got the answer `value[i]` from `worker[i]`.
    """

    graph: Graph
    kind: Ints
    worker: Ints
    value: Ints
    pairs: Ints  # How many pairs there are of each kind.
    workers: int
    weight: Floats  # The share of an independent answer that each entry counts for.

    @classmethod
    def of(cls, answers: Answers, values: int) -> "Evidence":
        """Gather the answers by pair. `values` is the number of possible answers."""
        left = answers.left.astype(np.int32, copy=False)
        right = answers.right.astype(np.int32, copy=False)
        entry = answers.value  # Each answer's place in `entries`.
        workers = 1
        entries = np.arange(values)
        if answers.worker is not None:
            workers = int(answers.worker.max(initial=0)) + 1
            entries, entry = np.unique(answers.worker.astype(np.int64) * values + entry, return_inverse=True)
        weight: Floats = np.ones(len(entries))
        if answers.weight is not None:
            weights, which = np.unique(answers.weight, return_inverse=True)
            both, entry = np.unique(entry.astype(np.int64) * len(weights) + which, return_inverse=True)
            entries = entries[both // len(weights)]
            weight = weights[both % len(weights)]
        kind = np.arange(len(entries))
        kinds = entry

        keys = pair_keys(answers.n, left, right)
        ordered = np.sort(keys)
        if len(repeated := np.unique(ordered[1:][ordered[1:] == ordered[:-1]])):
            # As parallel edges, repeats would echo each other. Each repeated pair is a kind of its own.
            pair = np.searchsorted(repeated[:-1], keys)
            again = repeated[pair] == keys
            kinds = np.concatenate([entry[~again], len(entries) + np.arange(len(repeated))])
            kind = np.concatenate([kind, len(entries) + pair[again]])
            entries = np.concatenate([entries, entries[entry[again]]])
            weight = np.concatenate([weight, weight[entry[again]]])
            lower, upper = np.array(np.divmod(repeated, answers.n), np.int32)
            left = np.concatenate([left[~again], lower])
            right = np.concatenate([right[~again], upper])

        half_edges = (np.empty(2 * len(left), np.uint32) for _ in range(3))
        graph = Graph(np.zeros(answers.n + 1, np.int64), *half_edges)
        _link(answers.n, left, right, kinds.astype(np.int32, copy=False), graph)
        pairs = np.bincount(kinds, minlength=kind.max(initial=-1) + 1)
        return cls(graph, kind, entries // values, entries % values, pairs, workers, weight)

    def by_worker(self, weights: Floats | Ints) -> Floats:
        """Sum one number per entry over each worker's entries."""
        return tally(self.worker, weights, self.workers)

    @cached_property
    def answer_counts(self) -> Floats:
        """How many answers each worker gave."""
        return self.by_worker(self.pairs[self.kind])

    @cached_property
    def _by_kind(self) -> list["Floats | csr_array"]:
        """For yes-or-no answers: the count, and the weight, of each worker's two answers in each kind."""
        from scipy.sparse import csr_array  # AND answers need not wait for it.

        column = 2 * self.worker + self.value
        shape = len(self.pairs), 2 * self.workers
        entries = np.ones(len(self.kind)), self.weight
        if shape[0] * shape[1] <= 100:  # A sparse matrix's overhead would outweigh a small survey's work.
            return [
                tally(self.kind * shape[1] + column, each, shape[0] * shape[1]).reshape(shape)
                for each in entries
            ]
        return [csr_array((each, (self.kind, column)), shape) for each in entries]

    @cached_property
    def _by_worker(self) -> list["Floats | csr_array"]:
        return [matrix.T for matrix in self._by_kind]

    def same_and_all(self, pairs: Floats | Ints, weighted: bool) -> tuple[Floats, Floats]:
        """Return each worker's "same" answers and all their answers, over so many pairs of each kind."""
        different, same = (self._by_worker[weighted] @ pairs).reshape(-1, 2).T
        return same, different + same

    def same_log_likelihoods(self, says_same: Floats) -> Floats:
        """Return each kind's log-likelihood, from each worker's rate of "same" under each true answer."""
        chances = np.hstack([1 - says_same, says_same]).reshape(2 * self.workers, -1)
        return self._by_kind[True] @ np.log(np.maximum(chances, LEAST_LIKELIHOOD))

    def log_likelihoods(self, chances: Floats) -> Floats:
        """Return each kind's log-likelihood under each true answer, from the `chances` of its entries."""
        logs = np.log(np.maximum(chances, LEAST_LIKELIHOOD)) * self.weight[:, None]
        if len(logs) == len(self.pairs):  # No pair is repeated, so each entry is a kind.
            return logs
        return np.column_stack([tally(self.kind, column, len(self.pairs)) for column in logs.T])

    def likelihoods(self, logs: Floats) -> tuple[Floats, float]:
        """Return those likelihoods scaled to at most 1, and the log of what that took out of all pairs."""
        top = logs.max(axis=1, keepdims=True)
        return np.maximum(np.exp(logs - top), LEAST_LIKELIHOOD), float(self.pairs @ top[:, 0])
