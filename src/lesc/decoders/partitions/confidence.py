"""Confidence: the chance that an item is right under the best matching of clusters to the true ones.

Plausible truths are sampled around the labels, and each is scored as `--truth` would score it.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.special import expit

from lesc.decoders.block_model import MOST_WITH_RATES
from lesc.decoders.partitions import hard_items, moves
from lesc.decoders.partitions.pair_prior import PairPrior
from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared.labelling import Labelling, shares
from lesc.support.arrays import Floats, Ints, tally


def _matched_labels(labels: Ints, truth: Ints, rng: np.random.Generator) -> Ints:
    """Return the label that each item's true cluster is matched to, or −1.

    Each must be the other's largest part.
    """
    cells, counts = np.unique(truth.astype(np.int64) * len(labels) + labels, return_counts=True)
    cluster, label = np.divmod(cells, len(labels))
    overlap, is_matched = counts + rng.random(len(cells)), np.ones(len(cells), bool)
    for side in (cluster, label):
        largest = np.zeros(len(labels) + 1)
        np.maximum.at(largest, side, overlap)
        is_matched &= overlap == largest[side]
    label_of = np.full(len(labels) + 1, -1)
    label_of[cluster[is_matched]] = label[is_matched]
    return label_of[truth]


def _chances(
    survey: Survey, labels: Ints, k: int | None, pair_prior: Floats | float, alpha: float
) -> csr_array:
    """Return the chance that each label (column) is right for each item (row), under this model."""
    chain, items = moves.Chain(survey, labels, most=k), np.arange(survey.n)
    sampled, stays = [], np.zeros(survey.n)
    for done in range(2 * survey.passes - 1):
        if done % 4 == 0:  # The workers' rates are uncertain too.
            weight = survey.log_odds(survey.inside(chain.labels)) + pair_prior
        chain.step(weight, alpha)
        sampled.append(_matched_labels(labels, chain.labels, chain.rng))
        stays += chain.stays / (2 * survey.passes - 1)
    # One more vote, as firm as the item's place, ranks the items that no sample has moved.
    voted, rows = np.concatenate([*sampled, labels]), np.tile(items, len(sampled) + 1)
    votes = np.concatenate([np.ones(len(voted) - survey.n), stays]) / (len(sampled) + 1)
    return coo_array(
        (votes[voted >= 0], (rows[voted >= 0], voted[voted >= 0])), (survey.n, labels.max() + 1)
    ).tocsr()


def _with_hard_items(survey: Survey, labels: Ints, chances: csr_array) -> csr_array:
    """Mix in an embedding's chances, as far as the answers show that the items of a large cluster differ."""
    k, misfit = labels.max() + 1, hard_items.misfit(survey.answers, labels)
    if not (misfit and 2 <= k <= min(MOST_WITH_RATES, survey.n / 5)):
        return chances
    own = np.eye(k)[labels]
    # The positions are fitted to the same answers as the clusters, and so look too well apart.
    by_position = hard_items.memberships(
        hard_items.positions(survey.answers, own), own, rounds=20, temperature=2
    )
    return csr_array(chances + 0.7 * misfit * ~survey.held[:, None] * (by_position - chances))


def with_doubt(survey: Survey, labelling: Labelling, margin: float) -> Labelling:
    """Allow that the clusters are mere chance, if they beat "every item alone" by no clear margin of score.

    One item of each would then be right. The score understates weak clusters, so the doubt is at most a half.
    """
    by_chance = np.where(survey.held, 1, 1 / np.bincount(labelling.labels)[labelling.labels])
    doubt = expit(-margin) / 2
    return replace(labelling, confidence=(1 - doubt) * labelling.confidence + doubt * by_chance)


def with_guesses(survey: Survey, labelling: Labelling, k: int) -> Labelling:
    """Mark as a guess each label that a larger part of the survey also uses, since no answer links them."""
    sizes = np.bincount(survey.component) + survey.n * (np.bincount(survey.component, survey.held) > 0)
    rank = np.argsort(np.argsort(-sizes, kind="stable"))[survey.component]
    home = np.full(k, survey.n)
    np.minimum.at(home, labelling.labels, rank)
    confidence = np.where(rank > home[labelling.labels], 1 / k, labelling.confidence)
    return replace(labelling, confidence=np.where(survey.held, 1, confidence))


def assess(survey: Survey, labels: Ints, k: int | None, may_relabel: bool = True) -> Labelling:
    """Return the labels with their confidences and the workers' errors.

    Given k, an item whose label is less likely than a guess gets its likeliest one.
    """
    inside, items = survey.inside(labels), np.arange(survey.n)
    models: list[tuple[Floats | float, float]] = [(0, moves.concentration(labels))]
    if survey.is_small:
        models.append((PairPrior(survey).fit(inside, steps=6), 0))
    elif survey.confirms_small_clusters(labels):
        models = [(0, 0)]
    # Of the two priors, we take the one under which these labels are more typical.
    chances = max(
        (_chances(survey, labels, k, *model) for model in models), key=lambda of: of[items, labels].sum()
    )
    if may_relabel and survey.noise is None and survey.is_small:
        chances = _with_hard_items(survey, labels, chances)
    if k and may_relabel:
        likeliest = np.where(
            (chances[items, labels] < 1 / k) & (chances.sum(axis=1) > 0), chances.argmax(axis=1), labels
        )
        kept = (
            np.bincount(likeliest, minlength=labels.max() + 1) > 0
        )  # There are k clusters, so none is emptied.
        labels = np.where(kept[labels], likeliest, labels)
    confidence = np.clip(chances[items, labels], 1 / (k or survey.n), 1)

    rates, worker = survey.fit_workers(inside)[0], survey.answers.workers_or_one
    within = labels[survey.answers.left] == labels[survey.answers.right]
    wrong = np.where(within, 1 - rates[worker, 1], rates[worker, 0])
    worker_noise = tally(worker, wrong, len(rates)) / np.maximum(np.bincount(worker, minlength=len(rates)), 1)
    labelling = Labelling(labels, confidence, shares(labels), float(wrong.mean()), worker_noise)
    return with_guesses(survey, labelling, k or labels.max() + 1)
