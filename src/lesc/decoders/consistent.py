"""Labels that contradict none of the answers, where there are such labels."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lesc.answers import Answers
from lesc.decoders import block_model
from lesc.decoders.partitions import candidates, colouring, confidence
from lesc.decoders.partitions.survey import PRESUMED_NOISE, Survey
from lesc.decoders.shared import components
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import Labelling, commonest
from lesc.support.arrays import Bools, Ints, Prior


def closure(answers: Answers, known: Ints | None) -> Ints | None:
    """Return the groups that the "same" answers join, unless some other answer or known label splits one."""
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

    @cached_property
    def _survey(self) -> Survey:
        return Survey(self.answers, self.noise, self.known)

    def _assessed(self, labels: Ints, k: int | None) -> Labelling:
        return confidence.assess(self._survey, labels, k, may_relabel=False)

    def _coloured(self, k: int, preferred: Ints, fixed: Bools) -> Ints | None:
        first, second = self.groups[self.answers.left], self.groups[self.answers.right]
        apart = first != second
        labels, proper = colouring.colour(
            np.bincount(self.groups), first[apart], second[apart], k, preferred, fixed
        )
        return labels[self.groups] if proper else None

    def into(self, k: int, prior: Prior | None, by_beliefs: bool) -> Labelling | None:
        """Give the groups k labels, or return None if no way was found.

        With `by_beliefs`, a group takes the label that the block model finds likeliest, if it can.
        """
        count = int(self.groups.max()) + 1
        if count <= k and prior is None:
            return self._assessed(self.groups, k)
        preferred, fixed = np.full(count, -1), np.zeros(count, bool)
        if by_beliefs:
            likeliest = block_model.fit(
                self.evidence, k, prior, max(self.noise, 0.02), self.known, most=50
            ).labels
            preferred = commonest(self.groups, likeliest)
        if self.known is not None:
            held = self.known >= 0
            preferred[self.groups[held]] = likeliest[held] if by_beliefs else self.known[held]
            fixed[self.groups[held]] = True
        labels = self._coloured(k, preferred, fixed)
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
        if (
            2 <= (k := int(large.sum())) < len(sizes)
            and k <= 100
            and sizes[large].sum() >= 0.75 * self.answers.n
        ):
            labels = self._coloured(k, np.where(large, np.cumsum(large) - 1, -1), large)
        return self._assessed(
            self.groups if labels is None else self._survey.split_by_component(labels), None
        )


def follow(survey: Survey, k: int | None, prior: Prior | None) -> Labelling | None:
    """Return labels that contradict no answer, or None if there are none with k clusters."""
    groups = closure(survey.answers, survey.known)
    if groups is None:
        return None
    # Each cycle of pairs is a check that the answers have passed, and so lowers the noise that we presume.
    cycles = max(
        survey.evidence.weight @ survey.evidence.pairs[survey.evidence.kind]
        - survey.n
        + survey.component.max()
        + 1,
        0,
    )
    noise = 1 / (1 / PRESUMED_NOISE + cycles) if survey.noise is None else survey.noise
    clean = Groups(survey.answers, survey.evidence, groups, survey.component, survey.known, noise)
    if k is None:
        return clean.as_found()
    return clean.into(k, prior, prior is not None or candidates.suits_block_model(survey, k))
