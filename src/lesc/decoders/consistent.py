"""Labels that contradict none of the answers, for a survey whose answers agree with each other."""

from dataclasses import replace

import numpy as np

from lesc.decoders import block_model
from lesc.decoders.partitions import candidates, colouring, confidence, resizing
from lesc.decoders.partitions.survey import PRESUMED_NOISE, Survey
from lesc.decoders.shared.labelling import Labelling, commonest
from lesc.support.arrays import Ints, Prior


def _with_presumed_noise(survey: Survey) -> Survey:
    """Such answers cannot show their noise. Each cycle is a check that they have passed, and so lowers it."""
    if survey.noise is not None:
        return survey
    answer_count = survey.evidence.weight @ survey.evidence.pairs[survey.evidence.kind]
    cycles = max(answer_count - survey.n + survey.component.max() + 1, 0)
    presumed = Survey(survey.answers, 1 / (1 / PRESUMED_NOISE + cycles), survey.known, survey.evidence)
    presumed.component = survey.component  # This spares a second search of the whole graph.
    return presumed


def _nearest_to(survey: Survey, proposed: Ints, k: int) -> Ints | None:
    """Return labels below k that are like the proposed ones, or None if no way was found."""
    groups = survey.closure
    assert groups is not None
    preferred = commonest(groups, proposed)
    preferred[groups[survey.held]] = proposed[survey.held]
    first = groups[survey.answers.left]
    second = groups[survey.answers.right]
    apart = first != second
    fixed = np.bincount(groups, survey.held) > 0
    labels, proper = colouring.colour(np.bincount(groups), first[apart], second[apart], k, preferred, fixed)
    return labels[groups] if proper else None


def agreeing(survey: Survey, proposals: dict[str, Ints]) -> dict[str, Ints]:
    """Return each proposal mended so that it contradicts no answer. One that cannot be is left out."""
    mended = {name: _nearest_to(survey, labels, int(labels.max()) + 1) for name, labels in proposals.items()}
    return {name: labels for name, labels in mended.items() if labels is not None}


def with_k_clusters(survey: Survey, k: int, prior: Prior | None) -> Labelling | None:
    """Give k labels to the groups that the "same" answers join, or return None if no way was found."""
    groups = survey.closure
    assert groups is not None
    presumed = _with_presumed_noise(survey)
    if groups.max() < k and prior is None:
        return confidence.assess(presumed, groups, k, may_relabel=False)
    # The block model can join many fragments, but ruins groups that are nearly whole clusters already.
    is_fragmented = resizing.are_fragments(groups, k) and candidates.suits_block_model(survey, k)
    if prior is not None or is_fragmented:
        noise = max(presumed.noise or 0, 0.02)
        proposed = block_model.fit(survey.evidence, k, prior, noise, survey.known, most=50).labels
    else:
        proposed = resizing.to_clusters(presumed, groups, k)
    labels = _nearest_to(survey, proposed, k)
    if labels is None:
        return None
    labelling = confidence.assess(presumed, labels, k, may_relabel=False)
    shares = np.bincount(labels, minlength=k) / len(labels) if prior is None else np.array(prior)
    return replace(labelling, prior=shares)
