"""Labels that contradict none of the answers, where there are such labels."""

from dataclasses import dataclass, replace

import numpy as np

from lesc.answers import Answers
from lesc.decoders import block_model
from lesc.decoders.shared import colouring, components, partition
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import Labelling, commonest
from lesc.decoders.shared.posterior import TOLERANCE, quiet
from lesc.support.arrays import Bools, Ints, Prior

ITERATIONS = 50
LARGE_GROUP, LARGE_GROUPS_HOLD = 10, 0.75  # In elements; and as a share of them all.


def closure(answers: Answers, known: Ints | None) -> Ints | None:
    """The groups that the "same" answers join, unless some other answer or known label splits one."""
    same = answers.value == 1
    groups = components.tied(answers.n, answers.left[same], answers.right[same], known)
    if (groups[answers.left[~same]] == groups[answers.right[~same]]).any():
        return None
    if known is not None and len(np.unique(groups[known >= 0])) < len(np.unique(known[known >= 0])):
        return None
    return groups


@dataclass(frozen=True)
class Groups:
    """Elements that belong together. Two groups with an answer between them belong apart."""

    answers: Answers
    evidence: Evidence
    groups: Ints
    component: Ints
    known: Ints | None
    noise: float  # Presumed, since such answers cannot show their own.

    def _as_partition(self, labels: Ints) -> Labelling:
        searches = (
            partition.Search(self.evidence, by_sizes, self.noise, self.known) for by_sizes in (False, True)
        )
        return max((search.place(labels) for search in searches), key=partition.Search.score).result()

    def _coloured(self, k: int, preferred: Ints, fixed: Bools) -> Ints | None:
        first, second = self.groups[self.answers.left], self.groups[self.answers.right]
        apart = first != second
        labels, proper = colouring.colour(
            np.bincount(self.groups), first[apart], second[apart], k, preferred, fixed
        )
        return labels[self.groups] if proper else None

    def _with_confidence(self, labels: Ints, k: int, prior: Prior | None, by_beliefs: bool) -> Labelling:
        if not by_beliefs:
            found = self._as_partition(labels)
            is_host = commonest(found.labels, self.groups)[found.labels] == self.groups
            return replace(
                found, confidence=np.where(is_host, self._as_partition(self.groups).confidence, 1 / k)
            )
        # Holding one element of each component makes the beliefs relative to it, and not all equal.
        ranked = np.lexsort((-self.answers.degrees(), -np.bincount(self.groups)[self.groups]))
        held = np.zeros(self.answers.n, bool) if self.known is None else self.known >= 0
        roots = ranked[np.unique(self.component[ranked], return_index=True)[1]]
        roots = roots[~np.isin(self.component[roots], self.component[held])]
        held[roots] = True
        fit = block_model.Fit(self.evidence, labels, k, False, prior, self.noise, held).run(
            TOLERANCE, ITERATIONS, quiet
        )
        found = Labelling.of(fit.result(), fit.start)
        found.confidence[roots] = 1 - self.noise
        return replace(found, converged=True)  # The labels do not rest on it.

    def into(self, k: int, prior: Prior | None, by_beliefs: bool) -> Labelling | None:
        """None if no way was found to give the groups k labels."""
        count = int(self.groups.max()) + 1
        if count <= k and prior is None:
            return self._as_partition(self.groups)
        preferred, fixed = np.full(count, -1), np.zeros(count, bool)
        if by_beliefs:
            fit = block_model.fit(
                self.evidence, k, prior, max(self.noise, 0.02), self.known, most=ITERATIONS
            ).fit
            preferred = commonest(self.groups, (likeliest := fit.result().labels))
        if self.known is not None:
            held = self.known >= 0
            preferred[self.groups[held]] = likeliest[held] if by_beliefs else self.known[held]
            fixed[self.groups[held]] = True
        labels = self._coloured(k, preferred, fixed)
        return None if labels is None else self._with_confidence(labels, k, prior, by_beliefs)

    def as_found(self) -> Labelling:
        """The groups; but if a few large ones hold most elements, and all others can join them, they do."""
        sizes = np.bincount(self.groups)
        large = sizes >= max(LARGE_GROUP, self.answers.n / 100)
        if self.known is not None:
            large[self.groups[self.known >= 0]] = True
        k = int(large.sum())
        if 2 <= k < len(sizes) and k <= 100 and sizes[large].sum() >= LARGE_GROUPS_HOLD * self.answers.n:
            labels = self._coloured(k, np.where(large, np.cumsum(large) - 1, -1), large)
            if labels is not None:
                return self._with_confidence(labels, k, None, by_beliefs=True)
        return self._as_partition(self.groups)
