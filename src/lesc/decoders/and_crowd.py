"""The default decoder of people's AND answers: two error rates for each worker, and a check of that model.

In real answers some items fool many workers. The model then still ranks the items well, but misjudges how
many have each label. So where the answers reject it, each label gets as many items as Algorithm 2 gives it.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lesc.answers import Answers
from lesc.decoders import algorithm2, and_bp, and_workers
from lesc.decoders.shared.labelling import Labelling, softmax
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.support.arrays import Floats, Ints, Prior

REJECTED_FROM = 2.33  # Standard errors. One survey in a hundred that fits the model goes beyond it.
LEAST_CORRELATION = 0.005  # A large survey shows even a misfit that does no harm.
LEAST_NOISE = 0.02  # With fewer errors than this, the test only sees the short cycles of a design.
MANY_ITEMS = 0.25
FEW_ITEMS = 0.05


class Checked(NamedTuple):
    labelling: Labelling
    is_rejected: bool = False
    disagreement: float = 0  # The share of items that Algorithm 2 labels otherwise.
    is_one_label: bool = False  # Nearly all items have one label, as a guess.


def _with_counts(beliefs: Floats, counts: Ints) -> Floats:
    """Return the beliefs, with each label's odds scaled so that it is the likeliest for so many items."""
    logs = np.log(np.maximum(beliefs, 1e-300))
    for _ in range(1 if len(counts) == 2 else 5):
        for label in np.flatnonzero(counts[1:]) + 1:
            lead = logs[:, label] - np.delete(logs, label, axis=1).max(axis=1)
            logs[:, label] -= np.quantile(lead, 1 - counts[label] / len(logs))
    return softmax(logs, axis=1)


def _hedged(answers: Answers, found: Labelling, prior: Prior | None, known: Ints | None) -> Labelling:
    """The confidence is the mean of the model's own and of that after the counts are changed."""
    assert found.beliefs is not None
    k = len(found.prior)
    papers = and_bp.decode(answers, k, prior)
    counts = np.bincount(algorithm2.decode(answers, papers.prior.tolist(), papers.noise), minlength=k)
    scaled = _with_counts(found.beliefs, counts)
    if known is not None:
        scaled[known >= 0] = found.beliefs[known >= 0]
    labels = scaled.argmax(axis=1)
    beliefs = (scaled + found.beliefs) / 2
    confidence = np.maximum(beliefs[np.arange(answers.n), labels], 1 / k)
    shares = scaled.mean(axis=0) if prior is None else found.prior
    return replace(found, labels=labels, confidence=confidence, prior=shares, beliefs=beliefs)


def _is_noisy(answers: Answers, found: Labelling) -> bool:
    return bool(answers.deny(found.labels, "and").mean() > LEAST_NOISE)


def _has_collapsed(answers: Answers, found: Labelling) -> bool:
    """Return whether nearly all items have one label, and most of the expected others were not found.

    Such answers cannot tell a rare label from workers who mostly guess.
    """
    shares = np.bincount(found.labels) / answers.n
    others_expected = 1 - found.prior[shares.argmax()]
    return bool(1 - shares.max() < min(FEW_ITEMS, others_expected / 2)) and _is_noisy(answers, found)


def decode(
    answers: Answers,
    k: int,
    prior: Prior | None = None,
    known: Ints | None = None,
    progress: Progress = quiet,
) -> Checked:
    """Return the labels, with what speaks against them. `known` is −1 for an unknown label."""
    fit = and_workers.fit(answers, k, prior, known, progress)
    errors = dict(misses=fit.rates.misses + fit.rates.wrong_labels, false_yeses=fit.rates.false_yeses)
    found = replace(Labelling.of(fit.posterior), worker_errors=errors)
    correlation, standard_errors = fit.misfit
    errs_together = standard_errors > REJECTED_FROM and correlation > LEAST_CORRELATION
    if errs_together and _is_noisy(answers, found):
        return Checked(_hedged(answers, found, prior, known), is_rejected=True)

    papers = algorithm2.decode(answers, found.prior.tolist(), found.noise)
    # With several labels, its label 0 mostly means that no count was high enough, which is no dissent.
    disagreement = float(np.mean((found.labels != papers) & ((papers > 0) | (k == 2))))
    if prior is None and _has_collapsed(answers, found):
        guessed = np.full(answers.n, 1 / k) if known is None else np.where(known >= 0, 1, 1 / k)
        return Checked(replace(found, confidence=guessed), False, disagreement, is_one_label=True)
    return Checked(found, False, disagreement)
