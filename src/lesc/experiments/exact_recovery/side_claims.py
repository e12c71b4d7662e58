"""Theorem 4, and two remarks that the paper makes in passing, evaluated exactly."""

import itertools
import math

import numpy as np
from scipy.special import entr

from lesc.bounds import binomial, blocks, converses
from lesc.bounds.information import LN2, entropy
from lesc.experiments.columns import LOCALITY, PRIOR, M, N, P, prior_text
from lesc.support.declarations import declares, exact, key
from lesc.support.tables import Rows


@declares(
    "audit/theorem4",
    n=N,
    locality=LOCALITY,
    m=M,
    p=P,
    most_bits=exact("the most entropy that the answers of any XOR design have"),
    bound_bits=exact("the bound on it from which Theorem 4 follows"),
)
def theorem4(n: int, priors: list[float]) -> Rows:
    """Every design of up to three XOR queries."""
    rows = []
    for locality, m in itertools.product((2, 3), (1, 2, 3)):
        subsets = [members for members in blocks.labellings(n) if 0 < members.sum() <= locality]
        parities = np.array(subsets) @ blocks.labellings(n).T % 2
        designs = itertools.combinations(range(len(subsets)), m)
        answers = [2 ** np.arange(m) @ parities[list(design)] for design in designs]
        for p in priors:
            chances = blocks.chances(n, p)
            most = max(entr(np.bincount(said, chances)).sum() for said in answers) / LN2
            bound = m * float(entropy(p) / converses.gallager(p, locality))
            rows.append(dict(n=n, locality=locality, m=m, p=p, most_bits=float(most), bound_bits=bound))
    return rows


@declares(
    "audit/prior_sample",
    p=P,
    tolerance=key("how far the estimate of p may be from it"),
    n=N,
    sample=exact("the size from which a sample misses by more with a chance of 1/n at most"),
)
def prior_sample(priors: list[float], tolerance: float, sizes: list[int]) -> Rows:
    rows = []
    for p, n in itertools.product(priors, sizes):
        sample = np.arange(1, math.ceil(math.log(2 * n) / tolerance**2) + 1)  # Twice Hoeffding's size.
        too_many, too_few = np.floor((p + tolerance) * sample) + 1, np.ceil((p - tolerance) * sample)
        misses = binomial.at_least(too_many, sample, p) + binomial.fewer_than(too_few, sample, p)
        rows.append(dict(p=p, tolerance=tolerance, n=n, sample=sample[misses > 1 / n].max(initial=0) + 1))
    return rows


@declares(
    "audit/more_labels",
    prior=PRIOR,
    k=exact("the number of labels"),
    entropy=exact("the yes-or-no answers per element that exact recovery needs"),
    star_distortion=exact("that of comparing every element with the first, for large n, decoded optimally"),
)
def more_labels(priors: list[list[float]]) -> Rows:
    rows = []
    for prior in priors:
        # Even if told the first element's label, the decoder can only give all unlike it the likeliest other.
        wrong = [1 - share - np.delete(prior, label).max() for label, share in enumerate(prior)]
        row = dict(prior=prior_text(prior), k=len(prior), entropy=float(entr(prior).sum() / LN2))
        rows.append(row | dict(star_distortion=round(float(np.dot(prior, wrong)), 12)))
    return rows
