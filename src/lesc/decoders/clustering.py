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
from lesc.decoders.block_model import Blocks
from lesc.decoders.shared import (
    best_partition,
    bethe_hessian,
    components,
    hindsight,
    likeness,
    partition,
    resizing,
    separation,
)
from lesc.decoders.shared.best_partition import NEARLY_ALL, SURELY
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import Labelling
from lesc.decoders.shared.neighbourhoods import NeighbourSearch
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.arrays import Floats, Ints, Prior

FEW, MOST_BLOCKS, LEAST_BLOCK = 32, 100, 8  # Between the first two, clusters must average the third's size.
BLOCK_BUDGET = 2e8  # Pairs × clusters. A message takes 16 bytes for each, and three sets may be held.
MOST_COUNTED = 24
BLEND_BUDGET = 4e6  # Answers.
FEW_CYCLES = 20
MOSTLY, CLEAR = 0.85, 0.95  # Of the elements; and their mean chance of being where the search put them.
COUNTING_BUDGET = 30_000  # Answers.
PATIENCE, PER_BLOCK = 3, 3.0  # The further blocks to try, and the nats that each must gain.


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

    def _doubt(self, labels: Ints, gain: float) -> float:
        """From 0 to 1, how far the answers show that a cluster's items are not alike."""
        return float(np.clip(max(likeness.item_effect(self.answers, labels) / 1.5 - 1, gain / SURELY), 0, 1))

    def _doubted(self, found: Labelling, beliefs: Floats, gain: float) -> Labelling:
        """With the second opinion, as far as it is called for."""
        if self.noise is not None or len(self.answers) > BLEND_BUDGET:
            return found
        if not (doubt := self._doubt(found.labels, gain)):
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

    def _blocks(self, k: int, *starts: Ints) -> Blocks:
        told = self.prior, self.noise, self.known
        return block_model.fit(self.evidence, k, *told, progress=self.progress, further_starts=starts)

    def _from_blocks(self, blocks: Blocks) -> Labelling:
        posterior = blocks.fit.result()
        return self._doubted(Labelling.of(posterior), posterior.probabilities, blocks.gain)

    @property
    def slack(self) -> float:
        """The scores are approximate, and a partition has more ways to overfit. So it must win by this."""
        return min(SURELY, self.answers.n / 50)

    def _given(self, k: int) -> Labelling:
        if self.groups and (found := self.groups.into(k, self.prior, self.suits_blocks(k))):
            return found
        if (
            self.prior is None
            and self.suits_blocks(k)
            and np.bincount(self.component).max() < NEARLY_ALL * self.answers.n
        ):
            # The block model would give each component all k labels, though it may show only some.
            shown = self._learnt()
            if len(np.unique(self._apart(shown, None).labels)) <= k and shown.labels.max() < k:
                return shown
        if self.prior is not None or (k == 2 and self.suits_blocks(k) and not self.component.any()):
            return self._from_blocks(self._blocks(k))
        search, free_score = self.search
        found, its_score = resizing.to_clusters(search.copy(), k)
        if not self.suits_blocks(k):
            return found
        blocks = self._blocks(k, found.labels)
        if blocks.used < k and not best_partition.explains_nothing(search):
            # It has not kept to k, so nor need its rival. Clusters that it drained are too small for it.
            drained = blocks.used <= 0.75 * min(k, search.count) and blocks.gain < SURELY
            its_score = np.inf if drained else max(its_score, free_score)
        if its_score > blocks.score + self.slack:
            return self._partition_doubted(found)
        found = self._from_blocks(blocks)
        if isinstance(search, NeighbourSearch) and search.count > 2 * k:
            # Along a ring the labels can swap unseen, so a stretch is only as sure as its ties to the rest.
            return replace(found, confidence=np.minimum(found.confidence, search.confidence()))
        return found

    def _blocks_to_try(self) -> int:
        """The labels that the block model needs, or 0 if it has nothing to offer. Components reuse labels."""
        search, n = self.search[0], self.answers.n
        size, component_sizes = search.state.size, np.bincount(self.component)
        large, pieces = size[size >= LEAST_BLOCK], max(int(np.sum(component_sizes > n / 10)), 1)
        mostly_large = large.sum() > MOSTLY * n
        if (pieces > 1 and mostly_large) or not self.blocks_shown:
            return 0
        k = max(math.ceil((self.blocks_shown - 1) / pieces) + 1, len(large) if mostly_large else 0)
        k = max(k, 0 if self.known is None else int(self.known.max()) + 1)
        k = max(k, 2 if best_partition.explains_nothing(search) else 0)
        # Among neighbours a few labels can colour many clusters, and the search would have seen large ones.
        if isinstance(search, NeighbourSearch) and np.sort(size)[-k:].sum() < MOSTLY * n:
            return 0
        return k if k <= FEW and self.suits_blocks(k) and component_sizes.max() >= LEAST_BLOCK * k else 0

    def _enough_blocks(self, least: int) -> Blocks:
        """Near the detectability threshold the eigenvalues show too few, and the likelihood has to count.

        Where items are hard, or clusters look alike, it would count too many.
        """
        best, k, search = self._blocks(least), least, self.search[0]
        clear = search.chance.mean() > CLEAR and not best_partition.explains_nothing(search)
        if clear or len(self.answers) > COUNTING_BUDGET or self._doubt(best.labels, best.gain) == 1:
            return best
        while (k := k + 1) <= min(best.fit.k + PATIENCE, FEW, self.answers.n // 5):
            rival = self._blocks(k)
            if rival.fit.converged and rival.plain_score > best.plain_score + PER_BLOCK * (k - best.fit.k):
                best = rival
        return best

    def _learnt(self) -> Labelling:
        if self.groups:
            return self.groups.as_found()
        search, its_score = self.search
        if k := self._blocks_to_try():
            blocks = self._enough_blocks(k)
            # A partition has no matrix of rates to gain from, though it can mimic one with splinters.
            splintered = np.sort(search.state.size)[-blocks.used :].sum() > NEARLY_ALL * self.answers.n
            score = blocks.score if splintered and blocks.gain > SURELY else blocks.plain_score
            within, tied = separation.cohesion(self.answers, blocks.labels, self.component)
            # A block whose members are mostly called different is a family of clusters, and not one.
            # If no chain of "same" answers ties it together, it may be a colour that many clusters share.
            lead = -self.slack if tied > 1 / 2 else SURELY + self.answers.n / 10
            by_chance = best_partition.without_clusters(self.evidence)
            if within > 1 / 2 and score > max(its_score + lead, by_chance + PER_BLOCK):
                whole = separation.without_divisions(self.answers, blocks.labels)
                if self.known is None and 2 <= whole.max() + 1 < blocks.used:
                    blocks = self._blocks(int(whole.max()) + 1, whole)
                return self._from_blocks(blocks)
        found = self._partition_doubted(search.result())
        if best_partition.may_be_chance(search, its_score):
            return replace(found, confidence=found.confidence / 2)
        return found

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
        return separation.apart(found, k, self.component, self.known, by_shares=self.prior is not None)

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
