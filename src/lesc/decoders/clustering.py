"""The default decoder of same-cluster answers: a few candidates, one judge, and one way to confidence.

Answers that contradict nothing are followed to the letter instead. docs/crowd.md describes the method, and
`benchmarks/accuracy.py` measures it.
"""

from dataclasses import dataclass, replace
from functools import cached_property

from lesc.answers import Answers
from lesc.decoders import block_model, consistent
from lesc.decoders.partitions import candidates, confidence, judge, resizing
from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared.labelling import Candidate, Labelling
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.arrays import Ints, Prior

CLIQUES = "unasked pairs differ"


@dataclass(frozen=True)
class Problem:
    """`known` numbers some elements' groups from 0, and is −1 for the others."""

    answers: Answers
    prior: Prior | None = None
    noise: float | None = None
    known: Ints | None = None
    progress: Progress = quiet

    def _tempered(self, power: float) -> Survey:
        """Return the survey with a root of the sorts' weights, which suit only careful sorters."""
        weight = None if self.answers.weight is None else self.answers.weight**power
        return Survey(replace(self.answers, weight=weight), self.noise, self.known)

    @cached_property
    def survey(self) -> Survey:
        return self._tempered(1 / 4)

    @cached_property
    def _cliques(self) -> Ints:
        self.progress("correlation clustering")
        return candidates.correlation_clustering(self.survey, unasked=0.5)

    @cached_property
    def _free_proposals(self) -> dict[str, Ints]:
        """The labels proposed by the methods that need no number of clusters, by method."""
        survey, plain = self.survey, candidates.correlation_clustering(self.survey)
        proposals = {"correlation clustering": plain, CLIQUES: self._cliques}
        if survey.is_small:
            said_same = self.answers.value == 1
            if (plain[self.answers.left] == plain[self.answers.right])[said_same].sum() < said_same.sum() / 4:
                # The crowd may seldom say "same", even of a pair that is.
                usual = said_same.mean()
                proposals["above the usual rate"] = candidates.correlation_clustering(survey, above=usual)
            self.progress("sampling clusters")
            proposals["prior on pairs"] = candidates.with_pair_prior(survey)
            proposals["prior on sizes"] = candidates.with_size_prior(survey, start=plain)
        return proposals

    def _proposals(self, k: int | None) -> dict[str, Ints]:
        # On a large survey each method is slow, and none can win once many cycles confirm small clusters.
        if not self.survey.is_small and self.survey.confirms_small_clusters(self._cliques):
            return {CLIQUES: self._cliques}
        blocks = candidates.with_block_model(self.survey, k, self.progress)
        proposals = self._free_proposals | ({} if blocks is None else {"block model": blocks})
        if k and self._cliques.max() > 10 * k:  # It would be little more than the mergers that bring it to k.
            del proposals[CLIQUES]
        return proposals

    def _judged(self, method: str, labels: Ints, k: int | None, alone: bool = False) -> Candidate:
        labels = self.survey.split_by_component(labels)
        resized = resizing.to_clusters(self.survey, labels, k) if k else labels
        parts = {} if alone else judge.score(self.survey, resized)._asdict()
        return Candidate(method, int(labels.max()) + 1, resized, parts)

    def solve(self, k: int | None) -> Labelling:
        """Return labels with k clusters, or with as many as the answers show."""
        survey = self.survey
        if clean := consistent.follow(survey, k, self.prior):
            return clean
        if self.prior is not None and k:  # The user has given the model, so there is nothing to weigh.
            blocks = block_model.fit(
                survey.evidence, k, self.prior, self.noise, self.known, progress=self.progress
            )
            return confidence.with_guesses(survey, Labelling.of(blocks.fit.result()), k)
        proposals = self._proposals(k)
        weighed = [self._judged(*proposal, k, alone=len(proposals) == 1) for proposal in proposals.items()]
        weighed.sort(key=lambda candidate: -candidate.score)
        self.progress("estimating the confidence")
        if self.answers.weight is not None:
            survey = self._tempered(1 / 2)  # One item's place rests on fewer judgements than the clusters do.
        labelling = replace(confidence.assess(survey, weighed[0].labels, k), candidates=weighed)
        if k is None and survey.is_small:
            margin = weighed[0].score - sum(judge.score(self.survey, survey.singletons()))
            labelling = confidence.with_doubt(survey, labelling, margin)
        return labelling

    def rejects(self, found: Labelling, k: int) -> bool:
        """Return whether the answers call for more than the k clusters that were found."""
        if consistent.closure(self.answers, self.known) is not None:
            return bool(self.answers.deny(found.labels, "same").any())
        to_beat = self._judged("given", found.labels, k).score + 10 + self.answers.n / 10
        free = (self._judged(*proposal, k=None) for proposal in self._free_proposals.items())
        return any(candidate.clusters > k and candidate.score > to_beat for candidate in free)


def decode(
    answers: Answers, k: int | None = None, prior: Prior | None = None, noise: float | None = None
) -> Labelling:
    """Return labels with at most k clusters, or with as many as the answers show.

    >>> import numpy as np
    >>> chain = Answers(5, *np.array([[0, 1, 2, 3], [1, 2, 3, 4], [1, 0, 1, 0]]))
    >>> decode(chain).labels.tolist(), len(set(decode(chain, 2).labels[[0, 1, 4]]))
    ([0, 0, 1, 1, 2], 1)
    """
    return Problem(answers, prior, noise).solve(k)
