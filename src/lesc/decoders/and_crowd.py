"""The default decoder of people's AND answers: it chooses a model of the workers, and checks it.

A worker has the paper's one rate of error, unless the answers clearly ask for two: of misses, and of false
yeses. Two rates cannot be the default, since they hardly tell a rare label and fair workers from a common
label that the workers mostly miss.

In real answers some items fool many workers. The model then still ranks the items well, but misjudges how
many have each label. So where the answers reject it, each label gets as many items as Algorithm 2 gives it.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from lesc.answers import Answers
from lesc.decoders import algorithm2, and_workers
from lesc.decoders.shared.evidence import Evidence
from lesc.decoders.shared.labelling import Labelling, softmax
from lesc.decoders.shared.posterior import Posterior, Progress, quiet
from lesc.support.arrays import Floats, Ints, Prior

REJECTED_FROM = 2.33  # Standard errors. One survey in a hundred that fits the model goes beyond it.
LEAST_CORRELATION = 0.005  # A large survey shows even a misfit that does no harm.
LEAST_NOISE = 0.02  # With fewer errors than this, the test only sees the short cycles of a design.
CLEAR_LEAD = 2  # Nats. Two rates must make the answers so much likelier than one does.
CLOSE_CALL = 3  # Nats on either side of that.
MANY_ITEMS = 0.1
FEW_ITEMS = 0.05
UNLIKE_FROM = 3  # Standard errors.


class Checked(NamedTuple):
    labelling: Labelling
    is_rejected: bool = False
    # If the choice of the model was a close call, the share of items that the other one labels otherwise.
    disagreement: float = 0
    is_one_label: bool = False  # Nearly all items have one label, as a guess.

    @property
    def is_doubted(self) -> bool:
        return self.is_rejected or self.is_one_label or self.disagreement > MANY_ITEMS


def _with_counts(beliefs: Floats, counts: Ints) -> Floats:
    """Return the beliefs, with each label's odds scaled so that it is the likeliest for so many items."""
    logs = np.log(np.maximum(beliefs, 1e-300))
    for _ in range(1 if len(counts) == 2 else 5):
        for label in np.flatnonzero(counts[1:]) + 1:
            lead = logs[:, label] - np.delete(logs, label, axis=1).max(axis=1)
            logs[:, label] -= np.quantile(lead, 1 - counts[label] / len(logs))
    return softmax(logs, axis=1)


def _hedged(
    answers: Answers, found: Labelling, papers: Posterior, prior: Prior | None, known: Ints | None
) -> Labelling:
    """The confidence is the mean of the model's own and of that after the counts are changed."""
    assert found.beliefs is not None
    k = len(found.prior)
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
    """Return whether nearly all items have one label, and most of the expected others were not found."""
    shares = np.bincount(found.labels) / answers.n
    others_expected = 1 - found.prior[shares.argmax()]
    return bool(1 - shares.max() < min(FEW_ITEMS, others_expected / 2)) and _is_noisy(answers, found)


def _workers_differ(evidence: Evidence) -> bool:
    """Return whether some workers say yes more often than others, by Pearson's test."""
    answered = evidence.answer_counts[evidence.answer_counts > 0]
    yeses = evidence.by_worker(evidence.pairs[evidence.kind] * (evidence.value > 0))
    rate = yeses.sum() / answered.sum()
    surprises = yeses[evidence.answer_counts > 0] - rate * answered
    chi_square = np.sum(surprises**2 / answered) / max(rate * (1 - rate), 1e-9)
    freedom = len(answered) - 1
    return bool(freedom and chi_square > freedom + UNLIKE_FROM * np.sqrt(2 * freedom))


def decode(
    answers: Answers,
    k: int,
    prior: Prior | None = None,
    known: Ints | None = None,
    progress: Progress = quiet,
) -> Checked:
    """Return the labels, with what speaks against them. `known` is −1 for an unknown label."""
    evidence = Evidence.of(answers, k)
    papers, papers_log_chance = and_workers.fit_one_rate(answers, evidence, k, prior, known, progress)
    fit = and_workers.fit_two_rates(evidence, k, prior, known, progress)
    errors = dict(misses=fit.rates.misses + fit.rates.wrong_labels, false_yeses=fit.rates.false_yeses)
    by_two_rates = replace(Labelling.of(fit.posterior), worker_errors=errors)
    correlation, standard_errors = fit.misfit
    errs_together = standard_errors > REJECTED_FROM and correlation > LEAST_CORRELATION
    if errs_together and _is_noisy(answers, by_two_rates):
        return Checked(_hedged(answers, by_two_rates, papers, prior, known), is_rejected=True)

    surplus = fit.log_chance - papers_log_chance - CLEAR_LEAD
    # Two rates can explain any answers by one label for all, so that is no reason to choose them.
    takes_two_rates = surplus > 0 and not _has_collapsed(answers, by_two_rates)
    found = by_two_rates if takes_two_rates else Labelling.of(papers)
    if prior is not None:
        return Checked(found)
    # One label for all then rests on trusting the workers who say no most, who may only be lazy.
    if _has_collapsed(answers, found) and _workers_differ(evidence):
        guessed = np.full(answers.n, 1 / k) if known is None else np.where(known >= 0, 1, 1 / k)
        return Checked(replace(found, confidence=guessed), is_one_label=True)
    if abs(surplus) < CLOSE_CALL:
        return Checked(found, disagreement=float(np.mean(by_two_rates.labels != papers.labels)))
    return Checked(found)
