"""One order for a set of answers, however they were listed.

Sampling and tie-breaking follow the numbers of the items and the workers. Numbering them by their answers
gives the same clusters under any names, and for any order of rows, columns or files.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lesc.answers import Answers
from lesc.crowd import item_order
from lesc.decoders.shared.labelling import Labelling, renumbered
from lesc.support.arrays import Ints


@dataclass(frozen=True)
class Ordered:
    """Same-cluster answers in that order. `item` and `worker` give the new number of each old one."""

    answers: Answers
    item: Ints
    worker: Ints | None

    @classmethod
    def of(cls, answers: Answers, names: Sequence[str], known: Ints | None) -> "Ordered":
        item = item_order.of(answers, names, known)
        ends = item[answers.left], item[answers.right]
        left = np.minimum(*ends)
        right = np.maximum(*ends)
        content = 2 * (left.astype(np.int64) * answers.n + right) + answers.value
        # Workers and sorts may be named only by their place in the file.
        columns = {}
        ranks = {}
        for name in ("sort", "worker"):
            if (owner := getattr(answers, name)) is not None:
                hashes = item_order.hashed(int(owner.max()) + 1, content, owner)
                ranks[name] = item_order.ranks(np.argsort(hashes, kind="stable"))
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
