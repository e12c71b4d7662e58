"""Labels that contradict none of the answers, where there are such labels."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lesc.answers import Answers
from lesc.decoders import block_model
from lesc.decoders.partitions import candidates, colouring, confidence, resizing
from lesc.decoders.partitions.survey import PRESUMED_NOISE, Survey
from lesc.decoders.shared.components import closure
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import Labelling, commonest
from lesc.support.arrays import Bools, Ints, Prior

__all__ = ["Groups", "closure", "follow"]


@dataclass(frozen=True)
class Groups:
    """Elements that belong together. Two groups with an answer between them belong apart."""

    answers: Answers
    evidence: Evidence
    groups: Ints
    component: Ints
    known: Ints | None
    noise: float  # Presumed, since such answers cannot show their own.

    @cached_property
    def _survey(self) -> Survey:
        survey = Survey(self.answers, self.noise, self.known, self.evidence)
        survey.component = self.component  # This spares a second search of the whole graph.
        return survey

    def _assessed(self, labels: Ints, k: int | None) -> Labelling:
        return confidence.assess(self._survey, labels, k, may_relabel=False)

    def _coloured(self, k: int, preferred: Ints, fixed: Bools) -> Ints | None:
        first, second = self.groups[self.answers.left], self.groups[self.answers.right]
        apart = first != second
        sizes = np.bincount(self.groups)
        labels, proper = colouring.colour(sizes, first[apart], second[apart], k, preferred, fixed)
        return labels[self.groups] if proper else None

    def into(self, k: int, prior: Prior | None, by_beliefs: bool) -> Labelling | None:
        """Give the groups k labels, or return None if no way was found.

        Each group prefers the label that the least harmful mergers give it or, `by_beliefs`, the block model.
        """
        if self.groups.max() < k and prior is None:
            return self._assessed(self.groups, k)
        if by_beliefs:
            noise = max(self.noise, 0.02)
            proposed = block_model.fit(self.evidence, k, prior, noise, self.known, most=50).labels
        else:
            proposed = resizing.to_clusters(self._survey, self.groups, k)
        preferred, held = commonest(self.groups, proposed), self._survey.held
        preferred[self.groups[held]] = proposed[held]
        labels = self._coloured(k, preferred, fixed=np.bincount(self.groups, held) > 0)
        if labels is None:
            return None
        labelling = self._assessed(labels, k)
        shares = np.bincount(labels, minlength=k) / len(labels) if prior is None else np.array(prior)
        return replace(labelling, prior=shares)

    def as_found(self) -> Labelling:
        """Return the groups. If a few large ones hold most elements, the others join them if all can."""
        sizes = np.bincount(self.groups)
        large = sizes >= max(10, self.answers.n / 100)
        if self.known is not None:
            large[self.groups[self.known >= 0]] = True
        labels = None
        large &= not self.answers.value.all()  # A list of matches gives no reason to join anything else.
        k = int(large.sum())
        if 2 <= k < len(sizes) and k <= 100 and sizes[large].sum() >= 0.75 * self.answers.n:
            labels = self._coloured(k, np.where(large, np.cumsum(large) - 1, -1), large)
        labels = self.groups if labels is None else self._survey.split_by_component(labels)
        return self._assessed(labels, None)


def follow(survey: Survey, k: int | None, prior: Prior | None) -> Labelling | None:
    """Return labels that contradict no answer, or None if there are none with k clusters."""
    groups = survey.closure
    if groups is None:
        return None
    # Each cycle of pairs is a check that the answers have passed, and so lowers the noise that we presume.
    answer_count = survey.evidence.weight @ survey.evidence.pairs[survey.evidence.kind]
    cycles = max(answer_count - survey.n + survey.component.max() + 1, 0)
    noise = 1 / (1 / PRESUMED_NOISE + cycles) if survey.noise is None else survey.noise
    clean = Groups(survey.answers, survey.evidence, groups, survey.component, survey.known, noise)
    if k is None:
        return clean.as_found()
    # The block model can join many fragments, but ruins groups that are nearly whole clusters already.
    is_fragmented = groups.max() >= 3 * k and candidates.suits_block_model(survey, k)
    return clean.into(k, prior, by_beliefs=prior is not None or is_fragmented)
