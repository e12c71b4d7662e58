"""Answers to pairwise queries: all that a decoder may see."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from lesc.designs import pair_keys
from lesc.support.arrays import Bools, Floats, Ints


class PairCounts(NamedTuple):
    left: Ints
    right: Ints
    answers: Ints
    yes: Ints  # The answers that are not 0.
    of_answer: Ints  # Which pair each answer is about.


@dataclass(frozen=True)
class Answers:
    """Answer `value[i]` is about elements `left[i]` and `right[i]`, which are numbered below `n`.

    A same-cluster answer is 1 for "same". An AND answer is the common label, or 0 for none.
    """

    n: int
    left: Ints
    right: Ints
    value: Ints
    worker: Ints | None = None
    weight: Floats | None = None  # Below 1 for answers that come from one judgement, as a sort's pairs do.
    sort: Ints | None = None  # Which judgement that is.

    def __len__(self) -> int:
        return len(self.value)

    @property
    def workers_or_one(self) -> Ints:
        """Each answer's worker. If they are not known, all answers count as worker 0's."""
        return np.zeros(len(self), int) if self.worker is None else self.worker

    def degrees(self) -> Ints:
        return np.bincount(self.left, minlength=self.n) + np.bincount(self.right, minlength=self.n)

    def counts(self, k: int) -> Ints:
        """Return how often each element (row) got each of the k answers (column)."""
        ends = (end.astype(np.int64) * k + self.value for end in (self.left, self.right))
        left, right = (np.bincount(cells, minlength=self.n * k) for cells in ends)
        return (left + right).reshape(self.n, k)

    def by_pair(self) -> PairCounts:
        """Return each pair that was asked, the way round that it was first asked."""
        keys = pair_keys(self.n, self.left, self.right)
        _, first, pair, count = np.unique(keys, return_index=True, return_inverse=True, return_counts=True)
        yes = np.bincount(pair[self.value != 0], minlength=len(count))
        return PairCounts(self.left[first], self.right[first], count, yes, pair)

    def deny(self, labels: Ints, query: str) -> Bools:
        """Return which answers are wrong if these labels are right."""
        left, right = labels[self.left], labels[self.right]
        return self.value != (left == right) * (left if query == "and" else 1)

    def subset(self, rows: Ints | slice) -> "Answers":
        columns: dict[str, Any] = {
            name: value[rows] for name, value in vars(self).items() if isinstance(value, np.ndarray)
        }
        return replace(self, **columns)
