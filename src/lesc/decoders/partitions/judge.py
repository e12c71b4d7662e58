"""The one score of any labelling: the joint log-probability of the labels, the pairs asked and the answers.

It is in nats, up to a constant of the survey, and knows nothing of who proposed the labels.

The labels get the better of two priors. One is on the clusters' sizes, and is needed to join items that were
never compared. The other is on the links alone, and has no reason to overrule an answer or to join anything.
The fewer cycles a survey has, the more the second is favoured, since nothing could then bear out the first.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import betaln, gammaln, log_expit, ndtr, rel_entr, xlog1py, xlogy

from lesc.decoders.partitions import moves
from lesc.decoders.partitions.pair_prior import PairPrior
from lesc.decoders.partitions.survey import Survey
from lesc.decoders.shared.labelling import commonest, renumbered
from lesc.designs import pair_keys
from lesc.support.arrays import Bools, Floats, Ints, tally

# Our models of the sizes and of the design are cruder than that of the answers, and so count for less.
PRIOR_WEIGHT = 0.85
# The prior on sizes scores one labelling, where a sparse survey leaves many that are as good. Charging the
# links a little more makes up for that.
LINKS_WEIGHT = 1.1
# A random design of degree 3, the sparsest in which clusters can show, has a cycle for so many pairs.
PAIRS_PER_CYCLE = 3
# Each part is only a rough model, so the gap between two labellings in it is uncertain by this share.
RELATIVE_ERROR = 0.2


class Score(NamedTuple):
    prior: float  # Of the partition: on its sizes, or on its links.
    design: float  # What the clusters explain of which pairs were asked.
    answers: float  # The answers' evidence, with two error rates for each worker.
    likeness: float  # What is gained by letting some clusters look more alike than others.


def _sizes(labels: Ints) -> float:
    """Return the partition's log-probability under the Chinese restaurant process."""
    sizes = np.bincount(labels)
    alpha = moves.concentration(labels)
    return len(sizes) * np.log(alpha) + gammaln(sizes).sum() + gammaln(alpha) - gammaln(alpha + len(labels))


def _links(survey: Survey, labels: Ints, inside: Bools) -> float:
    """Return the partition's log-probability under the prior on pairs, as far as cycles check the pairs.

    A group that joins a cluster without a link pays for its choice of cluster.
    """
    log_odds = PairPrior(survey).fit(inside, steps=4)
    of_pairs = log_expit(np.where(inside, log_odds, -log_odds)).sum() / 2
    checked_share = min(PAIRS_PER_CYCLE * survey.cycles / (len(inside) / 2), 1)
    clusters = labels.max() + 1
    joins = survey.linked_groups(labels).max() + 1 - clusters
    return checked_share * of_pairs - joins * np.log(max(clusters, 2))


def _design(survey: Survey, labels: Ints, inside: Bools) -> float:
    """Return the log Bayes factor for asking pairs at one rate within clusters and another between them."""
    sizes = np.bincount(labels).astype(float)
    n = len(labels)
    possible = np.array([sizes @ (sizes - 1), n * n - sizes @ sizes]) / 2
    asked = np.array([inside.sum(), len(inside) - inside.sum()]) / 2
    two_rates = betaln(asked + 1, possible - asked + 1).sum()
    gain = two_rates - betaln(asked.sum() + 1, (possible - asked).sum() + 1)
    # A cluster that holds a hub has many pairs for that reason alone. So the gain is limited by what remains
    # against a random graph with the same degrees, doubled since that graph may repeat a pair.
    degrees = survey.degrees.astype(float)
    volumes = tally(labels, degrees)
    loops = degrees @ degrees
    by_degrees = (volumes @ volumes - loops) / (degrees.sum() ** 2 - loops)
    beyond_degrees = rel_entr(asked, asked.sum() * np.array([by_degrees, 1 - by_degrees])).sum()
    # Groups whose pairs are mostly called different are the blocks that pairs were drawn from, and no
    # clusters.
    are_clusters = inside.mean() > by_degrees and survey.votes[inside].sum() > 0
    return max(min(gain, 2 * beyond_degrees), 0) if are_clusters else 0


def _mixture_gain(same: Floats, total: Floats, rates: Floats) -> float:
    """Return what cells of answers gain from each having one of these rates, and not all the same one."""
    cells = np.column_stack([same, total]).round(1)
    cells, repeats = np.unique(cells, axis=0, return_counts=True)
    mean = np.clip((same.sum() + 0.5) / (total.sum() + 1), rates.min(), rates.max())
    rates = np.append(mean, rates)[:, None]
    same, total = cells.T
    fits = xlogy(same, rates) + xlog1py(total - same, -rates)
    shares = np.full(rates.shape, 1 / len(rates))
    for _ in range(20):  # EM for each rate's share of the cells.
        joint = fits + np.log(shares)
        mixed = np.logaddexp.reduce(joint, axis=0)
        counts = np.exp(joint - mixed) @ repeats + 0.1
        shares = counts[:, None] / counts.sum()
    return max(float((mixed - fits[0]) @ repeats), 0)


def _likeness(survey: Survey, labels: Ints) -> float:
    """Return the gain in log-likelihood from letting the rate of "same" vary between cells of answers.

    A cell is two clusters, or one with itself. Only a cluster's own pairs are mostly "same".
    """
    once = survey.owner < survey.graph.neighbour
    yeses, answers = survey.answered[:, once]
    # A pair counts once however often it was asked, since workers repeat each other's mistakes.
    count = int(labels.max()) + 1
    keys = pair_keys(count, labels[survey.owner[once]], labels[survey.graph.neighbour[once]])
    cells, cell = np.unique(keys, return_inverse=True)
    same, total = (tally(cell, each / np.maximum(answers, 1)) for each in (yeses, answers))
    within = cells % (count + 1) == 0
    low_rates = 0.5 * np.linspace(0.04, 1, 10) ** 2
    gain = _mixture_gain(same[within], total[within], 1 - low_rates)
    return gain + _mixture_gain(same[~within], total[~within], low_rates)


def _families(survey: Survey, labels: Ints) -> float:
    """Return the gain in log-probability from grouping the clusters into families that look alike.

    Without it a family, such as the players of one sport, would pass for one cluster. Pairs within a family
    must be mostly called different.
    """
    if labels.max() >= survey.n / 2:  # Families of lone items would only be clusters under another name.
        return 0
    same, total = survey.answered * np.where(survey.inside(labels), 0, 0.5)
    if not same.any():
        return 0
    usual = same.sum() / total.sum()
    families = labels
    for _ in range(3):
        families = moves.merged(survey, (same - usual * total).astype(np.float32), families)
    related = survey.inside(families).astype(int)
    yeses = tally(related, same, 2)
    answers = tally(related, total, 2)
    if yeses[1] > answers[1] / 2:
        return 0
    gain = np.sum(rel_entr(yeses, usual * answers) + rel_entr(answers - yeses, (1 - usual) * answers))
    return gain + _sizes(renumbered(commonest(labels, families)))


def score(survey: Survey, labels: Ints, are_fragments: bool = False) -> Score:
    """Return the parts of the score. The labels are numbered from 0, with none unused.

    The prior on links takes each group for a whole cluster, so it is not for groups that `are_fragments`.
    """
    inside = survey.inside(labels)
    by_sizes = PRIOR_WEIGHT * _sizes(labels), PRIOR_WEIGHT * _design(survey, labels, inside)
    by_links = LINKS_WEIGHT * _links(survey, labels, inside), 0
    prior, design = by_sizes if are_fragments else max(by_sizes, by_links, key=sum)
    return Score(
        prior=float(prior),
        design=float(design),
        answers=float(survey.fit_workers(inside)[1]),
        likeness=float(max(_likeness(survey, labels), _families(survey, labels))),
    )


def plausibilities(scores: Sequence[Score], n: int) -> Floats:
    """Return the chance, for each score of n items, that it is behind the best only by the judge's error.

    A labelling that loses in every part is surely worse. One that loses on the balance of large gains and
    losses may not be. Sampling adds an error of its own, which we take as 2√n nats.
    """
    # `likeness` only corrects `answers`, so the two are one part.
    parts = np.array([(each.prior, each.design, each.answers + each.likeness) for each in scores])
    gaps = parts - parts[parts.sum(axis=1).argmax()]
    variances = 4 * n + np.sum((RELATIVE_ERROR * gaps) ** 2, axis=1)
    return ndtr(gaps.sum(axis=1) / np.sqrt(variances))
