"""The default decoder of same-cluster answers: a few candidates, one judge, and one way to confidence.

`benchmarks/accuracy.py` measures it. Where the answers agree with each other, no candidate may contradict
one. If the number of clusters is given too, that leaves nothing to judge.

The candidates, and the surveys that each suits:

- correlation clustering: most surveys;
- unasked pairs differ: small clusters whose pairs were nearly all asked;
- above the usual rate: a crowd that seldom says "same";
- prior on pairs: pairs that were chosen because they look alike;
- prior on sizes: pairs that were chosen at random;
- block model: a few large clusters.

The judge's model is rough, so a narrow lead proves little. Each candidate is weighted by the chance that it
is behind only by the judge's error, and we keep the one with the highest mean F1 against them all.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from lesc.answers import Answers
from lesc.decoders import block_model, consistent
from lesc.decoders.partitions import (
    blind_design,
    candidates,
    confidence,
    judge,
    resizing,
    sort_votes,
    unjoined,
)
from lesc.decoders.partitions.survey import LEAST_CYCLES, Survey
from lesc.decoders.shared.labelling import Candidate, Labelling, renumbered
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.scoring import pair_f1
from lesc.support.arrays import Ints, Prior


def _ranked(judged: list[Candidate]) -> list[Candidate]:
    """Return the candidates from the highest expected F1, if the truth is one of them.

    This is minimum Bayes risk decoding. It passes over a narrow winner that is unlike all its close rivals.
    """
    if len(judged) == 1:
        return judged
    agreement = np.array([[pair_f1(truth.labels, each.labels) for truth in judged] for each in judged])
    plausible = judge.plausibilities([judge.Score(**each.parts) for each in judged], len(judged[0].labels))
    # Candidates that are much nearer to each other than the plausible ones usually are share one vote.
    usual = np.average(1 - agreement, weights=np.outer(plausible, plausible))
    nearness = np.exp((agreement - 1) / (usual + 1e-9))
    weights = plausible.copy()
    for _ in range(20):  # Until a candidate's weight and its near rivals' add up to its plausibility.
        weights *= plausible / (nearness @ weights + 1e-300)
    weights /= weights.sum()
    weighed = [
        each._replace(plausibility=weight, expected_f1=f1)
        for each, weight, f1 in zip(judged, weights.tolist(), (agreement @ weights).tolist(), strict=True)
    ]
    return sorted(weighed, key=lambda each: (-each.expected_f1, -each.log_probability))


@dataclass(frozen=True)
class Problem:
    """Answers to decode. `known` numbers some elements' groups from 0, and is −1 for the others."""

    answers: Answers
    prior: Prior | None = None
    noise: float | None = None
    known: Ints | None = None
    progress: Progress = quiet

    @cached_property
    def survey(self) -> Survey:
        """The answers, with a sort's pairs weighted by the fourth root of their usual weight.

        The usual weight suits a careful sorter. A careless one's pairs are nearer to independent answers.
        """
        weight = None if self.answers.weight is None else self.answers.weight ** (1 / 4)
        return Survey(replace(self.answers, weight=weight), self.noise, self.known)

    @cached_property
    def _plain(self) -> Ints:
        """The labels that agree with most answers."""
        closure = self.survey.closure
        return candidates.correlation_clustering(self.survey) if closure is None else closure

    @cached_property
    def _cliques(self) -> Ints | None:
        """The labels if unasked pairs differ. That overrules answers, so it takes a check for each item."""
        if self.survey.closure is not None or self.survey.cycles < self.survey.n:
            return None
        return candidates.correlation_clustering(self.survey, unasked=0.5)

    @cached_property
    def _only_proposal(self) -> dict[str, Ints]:
        """The one proposal that no other could beat, if there is one. It spares a large survey much time."""
        survey = self.survey
        has_checks = survey.cycles >= LEAST_CYCLES * survey.n
        can_bear_out_a_join = has_checks and not self.answers.value.all()
        if survey.closure is not None and not can_bear_out_a_join:
            return {"correlation clustering": self._plain}
        if survey.is_small:
            return {}
        method = "correlation clustering" if self._cliques is None else "unasked pairs differ"
        labels = self._plain if self._cliques is None else self._cliques
        return {method: labels} if survey.confirms_small_clusters(labels) else {}

    @cached_property
    def _free_proposals(self) -> dict[str, Ints]:
        """The labels proposed by each of the methods that need no number of clusters."""
        survey = self.survey
        self.progress("correlation clustering")
        if self._only_proposal:
            return self._only_proposal
        proposals = {"correlation clustering": self._plain}
        if self._cliques is not None:
            proposals["unasked pairs differ"] = self._cliques
        if not survey.is_small:
            return proposals
        self.progress("sampling clusters")
        if survey.closure is None:  # These two join nothing without a link, so they can only overrule.
            yeses, answers = survey.answered
            if yeses[survey.inside(self._plain)].sum() < yeses.sum() / 4:  # This crowd seldom says "same".
                usual = yeses.sum() / answers.sum()
                proposals["above the usual rate"] = candidates.correlation_clustering(survey, above=usual)
            proposals["prior on pairs"] = candidates.with_pair_prior(survey)
        proposals["prior on sizes"] = candidates.with_size_prior(survey, start=self._plain)
        return proposals

    def _proposals(self, k: int | None) -> dict[str, Ints]:
        proposals = self._free_proposals
        if self._only_proposal:
            return proposals
        start = proposals.get("prior on sizes", self._plain)
        if (blocks := candidates.with_block_model(self.survey, k, start, self.progress)) is not None:
            proposals = proposals | {"block model": blocks}
        if k is None:
            return proposals if self.survey.closure is None else consistent.agreeing(self.survey, proposals)
        # Merging a great many clusters down to k is slow, and leaves little of what was proposed.
        near_k = {method: labels for method, labels in proposals.items() if labels.max() < max(10 * k, 200)}
        return near_k or proposals

    def _judged(self, method: str, proposed: Ints, k: int | None) -> Candidate:
        """Return the candidate with its score, brought to k clusters if k is given."""
        labels = self.survey.split_by_component(proposed)
        resized = resizing.to_clusters(self.survey, labels, k) if k else labels
        if self._only_proposal:  # It has no rival, so it needs no score.
            return Candidate(method, int(labels.max()) + 1, resized, {})
        score = judge.score(self.survey, labels, resizing.are_fragments(labels, k))
        if resized is not labels:  # Forced mergers are guesses, so the proposal itself counts for half.
            score = judge.Score(*np.mean([score, judge.score(self.survey, resized)], axis=0).tolist())
        return Candidate(method, int(labels.max()) + 1, resized, score._asdict())

    def solve(self, k: int | None) -> Labelling:
        """Return labels with k clusters, or with as many as the answers show."""
        labelling = self._best(k)
        if blind_design.shows_fragments(self.survey, labelling.labels, k):
            return confidence.of_fragments(self.survey, labelling, k)
        return labelling

    def _best(self, k: int | None) -> Labelling:
        survey = self.survey
        if k and survey.closure is not None and (clean := consistent.with_k_clusters(survey, k, self.prior)):
            return clean
        if self.prior is not None and k:  # The user has given the model, so there is nothing to weigh.
            evidence = survey.evidence
            progress = self.progress
            blocks = block_model.fit(evidence, k, self.prior, self.noise, self.known, progress=progress)
            return confidence.with_guesses(survey, Labelling.of(blocks.fit.result()), k)
        judged = [self._judged(method, labels, k) for method, labels in self._proposals(k).items()]
        best, *others = ranked = _ranked(judged)
        most_plausible = max(each.plausibility for each in ranked)
        rivals = [(other.labels, other.plausibility / most_plausible) for other in others]
        if k is None and others:  # The clusters may be mere chance, with every item in truth alone.
            alone = survey.singletons()
            if sum(judge.score(survey, alone)) > max(each.log_probability for each in ranked):
                rivals.append((alone, 1))
        self.progress("estimating the confidence")
        return replace(self._assessed(best.labels, k, rivals), candidates=ranked)

    def _assessed(self, labels: Ints, k: int | None, rivals: list[tuple[Ints, float]]) -> Labelling:
        survey = self.survey
        if survey.answers.weight is not None:  # One item's place rests on fewer judgements than clusters do.
            answers = replace(survey.answers, weight=survey.answers.weight**2)
            evidence = replace(survey.evidence, weight=survey.evidence.weight**2)
            survey = Survey(answers, self.noise, self.known, evidence)
        if self.answers.sort is None:
            labelling = confidence.assess(survey, labels, k, rivals, may_relabel=survey.closure is None)
            if k or (labels := unjoined.set_apart(survey, labelling.labels)) is labelling.labels:
                return labelling
            split = confidence.assess(survey, labels, k, rivals, may_relabel=False)
            # A few lone items say nothing about the others, but would upset the model of hard items.
            is_alone = np.bincount(labels)[labels] == 1
            return replace(split, confidence=np.where(is_alone, split.confidence, labelling.confidence))
        labels = sort_votes.moved(self.answers, labels, survey.held, k)
        labels = labels if k else unjoined.set_apart(survey, labels)
        labelling = confidence.assess(survey, labels, k, rivals, may_relabel=False)
        return sort_votes.capped(self.answers, labelling, survey.held, k)

    def rejects(self, labelling: Labelling, k: int) -> bool:
        """Return whether the answers call for more than the k clusters that were found."""
        if self.survey.closure is not None:
            return bool(self.answers.deny(labelling.labels, "same").any())
        to_beat = sum(judge.score(self.survey, renumbered(labelling.labels))) + 10 + self.answers.n / 10
        free = (self.survey.split_by_component(labels) for labels in self._free_proposals.values())
        return any(labels.max() >= k and sum(judge.score(self.survey, labels)) > to_beat for labels in free)


def decode(
    answers: Answers, k: int | None = None, prior: Prior | None = None, noise: float | None = None
) -> Labelling:
    """Return labels with at most k clusters, or with as many as the answers show.

    >>> chain = Answers(5, *np.array([[0, 1, 2, 3], [1, 2, 3, 4], [1, 0, 1, 0]]))
    >>> decode(chain).labels.tolist(), len(set(decode(chain, 2).labels[[0, 1, 4]]))
    ([0, 0, 1, 1, 2], 1)
    """
    return Problem(answers, prior, noise).solve(k)
