"""One order for a set of answers, however they were listed.

Sampling and tie-breaking follow the numbers of the items and the workers. Numbering them by what they are,
and not by where they first appear, gives the same clusters for any order of rows, columns or files.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared.labelling import Labelling, renumbered
from lesc.support.arrays import Ints


def _ranks(order: Ints) -> Ints:
    ranks = np.empty(len(order), np.int32)
    ranks[order] = np.arange(len(order))
    return ranks


def _by_content(owner: Ints, content: Ints, count: int) -> Ints:
    """Rank the owners by a hash of their contents. Those that tie are interchangeable."""
    mixed = content.astype(np.uint64) + np.uint64(1)
    for factor in (0xBF58476D1CE4E5B9, 0x94D049BB133111EB):  # SplitMix64's.
        mixed = (mixed ^ mixed >> np.uint64(29)) * np.uint64(factor)
    sums = np.zeros(count, np.uint64)
    np.add.at(sums, owner, mixed)
    return _ranks(np.argsort(sums, kind="stable"))


def _item_ranks(answers: Answers, names: Sequence[str], may_repeat: bool) -> Ints:
    """Rank the items by name. Two tables may share a name, and then the items' answers decide."""
    if not may_repeat:
        return _ranks(np.array(sorted(range(answers.n), key=names.__getitem__)))
    by_name = np.unique(np.array(names[: answers.n], object), return_inverse=True)[1]
    ends = np.r_[answers.left, answers.right]
    partners = np.r_[answers.right, answers.left]
    ranks: Ints = by_name
    for _ in range(3):  # Each round also tells apart the items whose partners the last one did.
        heard = _by_content(ends, 2 * ranks[partners].astype(np.int64) + np.tile(answers.value, 2), answers.n)
        ranks = _ranks(np.lexsort((heard, by_name)))
    return ranks


@dataclass(frozen=True)
class Ordered:
    """Same-cluster answers in that order. `item` and `worker` give the new number of each old one."""

    answers: Answers
    item: Ints
    worker: Ints | None

    @classmethod
    def of(cls, answers: Answers, names: Sequence[str], names_may_repeat: bool) -> "Ordered":
        item = _item_ranks(answers, names, names_may_repeat)
        ends = item[answers.left], item[answers.right]
        left = np.minimum(*ends)
        right = np.maximum(*ends)
        content = 2 * (left.astype(np.int64) * answers.n + right) + answers.value
        # Workers and sorts may be named only by their place in the file.
        columns = {}
        ranks = {}
        for name in ("sort", "worker"):
            if (owner := getattr(answers, name)) is not None:
                ranks[name] = _by_content(owner, content, int(owner.max()) + 1)
                columns[name] = ranks[name][owner]
        rows = np.lexsort((*columns.values(), content)) if columns else np.argsort(content)
        return cls(
            replace(answers, left=left, right=right, **columns).subset(rows), item, ranks.get("worker")
        )

    def known(self, groups: Ints | None) -> Ints | None:
        """Return the items' known groups, which are −1 for the others, in this order."""
        if groups is None:
            return None
        ordered = groups[np.argsort(self.item)]
        ordered[ordered >= 0] = renumbered(ordered[ordered >= 0])
        return ordered

    def restored(self, labelling: Labelling) -> Labelling:
        """Return a labelling of these answers with the old numbers."""
        return replace(
            labelling,
            labels=labelling.labels[self.item],
            confidence=labelling.confidence[self.item],
            beliefs=None if labelling.beliefs is None else labelling.beliefs[self.item],
            worker_noise=labelling.worker_noise
            if self.worker is None
            else labelling.worker_noise[self.worker],
            candidates=[each._replace(labels=each.labels[self.item]) for each in labelling.candidates],
        )
