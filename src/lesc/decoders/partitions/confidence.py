"""Confidence: the chance that an item is right under the best matching of clusters to the true ones.

Plausible truths are sampled around the labels, and the losing candidates are added to them. Each is
scored as `--truth` would score it.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse import csr_array

from lesc.decoders.block_model import MOST_WITH_RATES
from lesc.decoders.partitions import hard_items, moves
from lesc.decoders.partitions.pair_prior import PairPrior
from lesc.decoders.partitions.survey import PRESUMED_NOISE, Survey
from lesc.decoders.shared.labelling import Labelling, shares
from lesc.support.arrays import Bools, Floats, Ints, tally


def _matches(labels: Ints, truth: Ints) -> csr_array:
    """Return the chance that each label (column) is matched to each item's (row) true cluster.

    A cluster and a label are matched if each is the other's largest part, and a tie is broken at random.
    An item of a tied cluster is scored on one label only, its own if that is among those tied.
    """
    n = len(labels)
    cells, cell_of, overlap = np.unique(
        truth.astype(np.int64) * n + labels, return_inverse=True, return_counts=True
    )
    cluster, label = np.divmod(cells, n)

    def largest_and_ties(side: Ints) -> tuple[Bools, Floats]:
        largest = np.zeros(n + 1, int)
        np.maximum.at(largest, side, overlap)
        is_largest = overlap == largest[side]
        return is_largest, tally(side, is_largest)[side] - 1

    leads_cluster, ties_in_cluster = largest_and_ties(cluster)
    leads_label, ties_in_label = largest_and_ties(label)
    chance = (leads_cluster & leads_label) / (1 + ties_in_cluster + ties_in_label)
    leading_cell = np.zeros(n + 1, int)
    leading_cell[cluster[leads_cluster]] = np.flatnonzero(leads_cluster)
    scored = np.where(leads_cluster[cell_of], cell_of, leading_cell[truth])
    return _one_per_item(label[scored], chance[scored], labels.max() + 1)


def _one_per_item(labels: Ints, chances: Floats, count: int) -> csr_array:
    return csr_array((chances, labels, np.arange(len(labels) + 1)), (len(labels), count))


def _chances(
    survey: Survey, labels: Ints, k: int | None, pair_prior: Floats | float, alpha: float
) -> csr_array:
    """Return the chance that each label (column) is right for each item (row), under this model."""
    chain = moves.Chain(survey, labels, most=k)
    samples = 2 * survey.passes - 1
    votes = csr_array((survey.n, labels.max() + 1))
    stays = np.zeros(survey.n)
    for done in range(samples):
        if done % 4 == 0:  # The workers' rates are uncertain too.
            weight = survey.log_odds(survey.inside(chain.labels)) + pair_prior
        chain.step(weight, alpha)
        votes += _matches(labels, chain.labels)
        stays += chain.stays / samples
    # One more vote, as firm as the item's place, ranks the items that no sample has moved.
    votes += _one_per_item(labels, stays, labels.max() + 1)
    return votes / (samples + 1)


def _with_hard_items(survey: Survey, labels: Ints, chances: csr_array) -> csr_array:
    """Mix in an embedding's chances, as far as the answers show that the items of a large cluster differ."""
    k = labels.max() + 1
    misfit = hard_items.misfit(survey.answers, labels)
    if not (misfit and 2 <= k <= min(MOST_WITH_RATES, survey.n / 5)):
        return chances
    beliefs = np.eye(k)[labels]
    positions = hard_items.positions(survey.answers, beliefs)
    # The positions are fitted to the same answers as the clusters, and so look too well apart.
    by_position = hard_items.memberships(positions, beliefs, rounds=20, temperature=2)
    return csr_array(chances + 0.7 * misfit * ~survey.held[:, None] * (by_position - chances))


def _with_rivals(labels: Ints, chances: csr_array, rivals: Sequence[tuple[Ints, float]]) -> csr_array:
    """Mix in other labellings as further possible truths. Each has a weight, and the samples weigh 1."""
    for rival, weight in rivals:
        chances = chances + weight * _matches(labels, rival)
    return csr_array(chances / (1 + sum(weight for _, weight in rivals)))


def with_guesses(survey: Survey, labelling: Labelling, k: int) -> Labelling:
    """Mark as a guess each label that a larger part of the survey also uses, since no answer links them."""
    sizes = np.bincount(survey.component) + survey.n * (np.bincount(survey.component, survey.held) > 0)
    rank = np.argsort(np.argsort(-sizes, kind="stable"))[survey.component]
    home = np.full(k, survey.n)
    np.minimum.at(home, labelling.labels, rank)
    confidence = np.where(rank > home[labelling.labels], 1 / k, labelling.confidence)
    return replace(labelling, confidence=np.where(survey.held, 1, confidence))


def of_fragments(survey: Survey, labelling: Labelling, k: int | None) -> Labelling:
    """Lower the confidence in clusters of which a blind design has shown only fragments.

    Under the Chinese restaurant process two items share a cluster with chance 1/(1 + α), and the pairs that
    were asked give that chance.
    """
    labels = labelling.labels
    alpha = max(1 / np.mean(survey.votes > 0) - 1, 1e-3)
    if k:  # Among only k clusters a fragment must move as a whole, which it never would without some noise.
        survey = Survey(survey.answers, PRESUMED_NOISE, survey.known, survey.evidence)
    chances = _chances(survey, labels, k, 0, alpha)[np.arange(survey.n), labels]
    if k and chances.mean() > (1 + 1 / k) / 2:  # Nearer to certainty than to a guess: the joins have held.
        return labelling
    lowered = np.clip(chances, 1 / (k or survey.n), labelling.confidence)
    return replace(labelling, confidence=np.where(survey.held, 1, lowered), are_fragments=True)


def _relabelled(labels: Ints, chances: csr_array) -> Ints:
    """Give each item whose label is less likely than a guess its likeliest one, but empty no cluster.

    Giving every item its likeliest label costs up to 3 points of F1 on the public sets.
    """
    count = labels.max() + 1
    is_unlikely = (chances[np.arange(len(labels)), labels] < 1 / count) & (chances.sum(axis=1) > 0)
    likeliest = labels.copy()
    if is_unlikely.any():  # SciPy's argmax visits the rows one by one, so it gets only these.
        likeliest[is_unlikely] = chances[np.flatnonzero(is_unlikely)].argmax(axis=1)
    survives = np.bincount(likeliest, minlength=count) > 0
    return np.where(survives[labels], likeliest, labels)


def assess(
    survey: Survey,
    labels: Ints,
    k: int | None,
    rivals: Sequence[tuple[Ints, float]] = (),
    may_relabel: bool = True,
) -> Labelling:
    """Return the labels with their confidences and the workers' errors."""
    inside = survey.inside(labels)
    items = np.arange(survey.n)
    # A model is each pair's prior log-odds, and the concentration of a Chinese restaurant process, or 0.
    models: list[tuple[Floats | float, float]] = [(0, moves.concentration(labels))]
    if not survey.is_small and survey.confirms_small_clusters(labels):
        models = [(0, 0)]
    elif survey.is_small:
        models.append((PairPrior(survey).fit(inside, steps=6), 0))
    # Of the two priors, we take the one under which these labels are more typical.
    by_model = (_chances(survey, labels, k, *model) for model in models)
    chances = max(by_model, key=lambda chances: chances[items, labels].sum())
    chances = _with_rivals(labels, chances, rivals)
    # This comes last, since the rivals too take a cluster's items as alike, and so share the same mistakes.
    if survey.noise is None and survey.is_small:
        chances = _with_hard_items(survey, labels, chances)
    if may_relabel:
        labels = np.where(survey.held, labels, _relabelled(labels, chances))
    confidence = np.clip(chances[items, labels], 1 / (k or survey.n), 1)

    rates = survey.fit_workers(inside)[0]
    worker = survey.answers.workers_or_one
    within = labels[survey.answers.left] == labels[survey.answers.right]
    wrong = np.where(within, 1 - rates[worker, 1], rates[worker, 0])
    worker_noise = tally(worker, wrong, len(rates)) / np.maximum(np.bincount(worker, minlength=len(rates)), 1)
    labelling = Labelling(labels, confidence, shares(labels), float(wrong.mean()), worker_noise)
    return with_guesses(survey, labelling, k or labels.max() + 1)
