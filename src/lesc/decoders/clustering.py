"""The default decoder of same-cluster answers: whichever account explains them best.

- Answers that contradict nothing are followed to the letter: `consistent`.
- A few large clusters are the block model's, with a second opinion where its items are not alike.
- Many small clusters are a search over partitions.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lesc.answers import Answers
from lesc.decoders import block_model, consistent
from lesc.decoders.shared import (
    best_partition,
    bethe_hessian,
    components,
    hindsight,
    likeness,
    partition,
    resizing,
)
from lesc.decoders.shared.best_partition import SURELY
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import Labelling, shares
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.arrays import Floats, Ints, Prior

FEW, MOST_BLOCKS, LEAST_BLOCK = 32, 100, 8  # Between the first two, clusters must average the third's size.
BLOCK_BUDGET = 2e8  # Pairs × clusters. A message takes 16 bytes for each, and three sets may be held.
MOST_COUNTED = 24
BLEND_BUDGET = 4e6  # Answers.
FEW_CYCLES = 20


@dataclass(frozen=True)
class Problem:
    """`known` numbers some elements' groups from 0, and is −1 for the others."""

    answers: Answers
    prior: Prior | None = None
    noise: float | None = None
    known: Ints | None = None
    progress: Progress = quiet

    @cached_property
    def evidence(self) -> Evidence:
        return Evidence.of(self.answers, 2)

    @cached_property
    def component(self) -> Ints:
        """Known labels tie their elements' components together."""
        tied = None if self.known is None else np.minimum(self.known, 0)
        return components.tied(self.answers.n, self.answers.left, self.answers.right, tied)

    @cached_property
    def closure(self) -> Ints | None:
        return consistent.closure(self.answers, self.known)

    @cached_property
    def groups(self) -> consistent.Groups | None:
        """For answers that are clean, or that overlap too little to show their own noise."""
        answers, groups = self.answers, self.closure
        total = len(answers) if answers.weight is None else answers.weight.sum()
        cycles = max(total - answers.n + self.component.max() + 1, 0)
        presumed = partition.START_NOISE if groups is None else 1 / (1 / partition.START_NOISE + cycles)
        noise = presumed if self.noise is None else self.noise
        if groups is None and cycles < max(FEW_CYCLES, answers.n / 10) and self.prior is None:
            groups = partition.Search(self.evidence, False, noise, self.known).settle().labels
        if groups is None:
            return None
        return consistent.Groups(answers, self.evidence, groups, self.component, self.known, noise)

    @cached_property
    def search(self) -> tuple[partition.Search, float]:
        return best_partition.search(self.evidence, self.noise, self.known, self.progress)

    @cached_property
    def blocks_shown(self) -> int | None:
        """The number of large clusters, if there are a few. Where many small ones are plain, it is not
        sought.
        """
        (search, score), n = self.search, self.answers.n
        by_far = score > best_partition.without_clusters(self.evidence) + n / 4
        if search.has_small_clusters or (by_far and search.state.size.max() < n / 100):
            return None
        self.progress("counting clusters")
        count = bethe_hessian.count_clusters(self.evidence, MOST_COUNTED)
        return count if count < MOST_COUNTED else None

    def suits_blocks(self, k: int) -> bool:
        few = k <= FEW or (k <= MOST_BLOCKS and self.answers.n >= LEAST_BLOCK * k)
        return self.prior is not None or (k >= 2 and few and self.evidence.pairs.sum() * k <= BLOCK_BUDGET)

    def _doubted(self, found: Labelling, beliefs: Floats, gain: float) -> Labelling:
        """With the second opinion, as far as the answers show that a cluster's items are not alike."""
        if self.noise is not None or len(self.answers) > BLEND_BUDGET:
            return found
        doubt = float(
            np.clip(max(likeness.item_effect(self.answers, found.labels) / 1.5 - 1, gain / SURELY), 0, 1)
        )
        if not doubt:
            return found
        self.progress("weighing hard items")
        labels, confidence = likeness.blend(self.answers, beliefs, doubt)
        held = False if self.known is None else self.known >= 0
        return replace(found, labels=np.where(held, found.labels, labels), confidence=confidence)

    def _partition_doubted(self, found: Labelling) -> Labelling:
        k = len(found.prior)
        if not 2 <= k <= FEW or self.answers.n < 5 * k:
            return found
        own = found.labels[:, None] == np.arange(k)
        beliefs = np.where(own, found.confidence[:, None], (1 - found.confidence[:, None]) / (k - 1))
        return replace(self._doubted(found, beliefs, gain=0), labels=found.labels)

    def _blocks(self, k: int, *starts: Ints) -> tuple[block_model.Fit, float, float]:
        """The fit, its gain from a full matrix of rates, and its score under any naming of its clusters."""
        told = self.prior, self.noise, self.known
        fit, gain = block_model.fit(self.evidence, k, *told, progress=self.progress, further_starts=starts)
        return fit, gain, fit.score() + math.lgamma(k + 1)

    def _from_blocks(self, fit: block_model.Fit, gain: float) -> Labelling:
        posterior = fit.result()
        return self._doubted(Labelling.of(posterior), posterior.probabilities, gain)

    def _given(self, k: int) -> Labelling:
        if self.groups and (found := self.groups.into(k, self.prior, self.suits_blocks(k))):
            return found
        if (
            self.prior is None
            and self.suits_blocks(k)
            and np.bincount(self.component).max() < 0.9 * self.answers.n
        ):
            # The block model would give each component all k labels, though it may show only some.
            shown = self._learnt()
            if len(np.unique(self._apart(shown, None).labels)) <= k and shown.labels.max() < k:
                return shown
        if self.prior is not None or (k == 2 and self.suits_blocks(k) and not self.component.any()):
            return self._from_blocks(*self._blocks(k)[:2])
        found, its_score = resizing.to_clusters(self.search[0].copy(), k)
        if not self.suits_blocks(k):
            return found
        fit, gain, score = self._blocks(k, found.labels)
        return self._partition_doubted(found) if its_score > score + SURELY else self._from_blocks(fit, gain)

    def _blocks_to_try(self) -> int:
        """The labels that the block model needs, or 0 if it has nothing to offer. Components reuse labels."""
        size, n = self.search[0].state.size, self.answers.n
        large, component_sizes = size[size >= LEAST_BLOCK], np.bincount(self.component)
        mostly_large, pieces = large.sum() > 0.85 * n, max(int(np.sum(component_sizes > n / 10)), 1)
        if (pieces > 1 and mostly_large) or not self.blocks_shown:
            return 0
        k = max(math.ceil((self.blocks_shown - 1) / pieces) + 1, len(large) if mostly_large else 0)
        k = max(k, 0 if self.known is None else int(self.known.max()) + 1)
        return k if k <= FEW and self.suits_blocks(k) and component_sizes.max() >= LEAST_BLOCK * k else 0

    def _learnt(self) -> Labelling:
        if self.groups:
            return self.groups.as_found()
        search, its_score = self.search
        if k := self._blocks_to_try():
            fit, gain, score = self._blocks(k)
            labels = fit.beliefs.argmax(axis=1)
            within = self.answers.value[labels[self.answers.left] == labels[self.answers.right]]
            # A block whose members are mostly called different is a family of clusters, and not one.
            # The scores are on equal terms: the partition has no matrix of rates to gain from.
            if 2 * within.sum() > len(within) and score - max(gain, 0) + SURELY > its_score:
                return self._from_blocks(fit, gain)
        return self._partition_doubted(search.result())

    def rejects(self, found: Labelling, k: int) -> bool:
        """Whether the answers call for more than k clusters."""
        if self.closure is not None:
            return bool(self.answers.deny(found.labels, "same").any())
        if self.groups:
            return False
        if (self.blocks_shown or 0) > k:
            return True
        search, its_score = self.search
        return (
            search.count > k
            and its_score
            > search.copy(by_sizes=True).place(found.labels).score() + SURELY + self.answers.n / 10
        )

    def _apart(self, found: Labelling, k: int | None) -> Labelling:
        """No answer aligns separate components, so they share a label only if k leaves no other."""
        if not self.component.any():
            return found
        by_size = np.argsort(np.argsort(-np.bincount(self.component), kind="stable"))[self.component]
        if self.known is not None:
            by_size = np.where(self.component == self.component[self.known.argmax()], 0, by_size + 1)
        labels, confidence = found.labels.copy(), found.confidence.copy()
        first = np.full(labels.max() + 1, by_size.max())
        np.minimum.at(first, labels, by_size)
        guests = np.flatnonzero(by_size > first[labels])
        _, piece, sizes = np.unique(
            by_size[guests] * len(first) + labels[guests], return_inverse=True, return_counts=True
        )
        unused = np.setdiff1d(np.arange(k or len(first) + len(sizes)), labels)
        if self.prior is not None:
            unused = unused[:0]  # Its labels are told apart by their shares.
        rank = np.argsort(np.argsort(-sizes, kind="stable"))[piece]
        rehoused = rank < len(unused)
        labels[guests[rehoused]] = unused[rank[rehoused]]
        guesses = guests if k is None or not rehoused.all() else guests[:0]
        confidence[guesses] = np.minimum(confidence[guesses], 1 / (k or len(first)))
        prior = shares(labels) if rehoused.any() else found.prior
        return replace(
            found,
            labels=labels,
            confidence=confidence,
            prior=prior,
            beliefs=None if rehoused.any() else found.beliefs,
        )

    def _solve_sorts(self, k: int | None, weight: Floats) -> Labelling:
        """The weights count against each other for the labels. The confidence counts a sort once."""
        found = replace(self, answers=replace(self.answers, weight=weight / weight.max())).solve(k)
        count = int(found.labels.max()) + 1
        if 2 <= count <= MOST_BLOCKS and len(self.answers) * count <= BLOCK_BUDGET / 10:
            chances = hindsight.of_sorts(self.answers, found.labels, count)[
                np.arange(self.answers.n), found.labels
            ]
        else:
            chances = partition.Search(self.evidence, True, self.noise, None).place(found.labels).chance
        return replace(found, confidence=np.minimum(found.confidence, chances))

    def solve(self, k: int | None) -> Labelling:
        weight = self.answers.weight
        if weight is not None and weight.max() < 1 and self.closure is None:
            found = self._solve_sorts(k, weight)
        else:
            found = self._apart(self._learnt() if k is None else self._given(k), k)
        if self.known is not None:
            found.confidence[self.known >= 0] = 1
        return found


def decode(
    answers: Answers, k: int | None = None, prior: Prior | None = None, noise: float | None = None
) -> Labelling:
    """At most k clusters, or as many as the answers show.

    >>> chain = Answers(5, *np.array([[0, 1, 2, 3], [1, 2, 3, 4], [1, 0, 1, 0]]))
    >>> decode(chain).labels.tolist(), len(set(decode(chain, 2).labels[[0, 1, 4]]))
    ([0, 0, 1, 1, 2], 1)
    """
    return Problem(answers, prior, noise).solve(k)
