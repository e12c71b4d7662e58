"""From a survey to labelled items, with what was estimated and what the user should be warned of."""

from dataclasses import dataclass

import numpy as np

from lesc.arrays import Floats, Ints
from lesc.crowd import methods
from lesc.crowd.survey import Survey
from lesc.crowd.table import shown
from lesc.crowd.writing import Columns
from lesc.decoders.posterior import Posterior, Progress, quiet

DIGITS = 4
MOST_WITHOUT_A_LABEL = 0.05  # The share of items that may fall to label 0 when that is said to have none.


@dataclass(frozen=True)
class Decoding:
    survey: Survey
    method: str
    names: list[str]
    labels: Ints  # Of all the survey's items.
    confidence: Floats
    prior: Floats
    posterior: Posterior
    warnings: list[str]

    @property
    def noise(self) -> float:
        given = self.survey.model.noise
        return self.posterior.noise if given is None else given

    @property
    def shares(self) -> dict[str, float]:
        return dict(list(zip(self.names, self.prior.tolist(), strict=True))[self.survey.all_named :])

    def label_columns(self) -> Columns:
        labels = list(map(self.names.__getitem__, self.labels.tolist()))
        return dict(item=self.survey.items, label=labels, confidence=self.confidence.round(DIGITS).tolist())

    def worker_columns(self) -> Columns:
        """Reliability is the estimated share of right answers."""
        if (worker := self.survey.answers.worker) is None:
            return dict(worker=[], answers=[], reliability=[])
        reliability = (1 - self.posterior.worker_noise).round(DIGITS)
        return dict(
            worker=self.survey.workers, answers=np.bincount(worker).tolist(), reliability=reliability.tolist()
        )


def _without_label_0(survey: Survey, labels: Ints, chances: Floats) -> tuple[Ints, Floats]:
    if chances[:, 0].mean() > MOST_WITHOUT_A_LABEL and survey.words.doubts():
        rarest = survey.words.counts.most_common()[-1][0]
        raise survey.words.refusal(
            rarest.__eq__, f"with it there would be {survey.k} clusters, not {survey.k - 1}"
        )
    chances = np.maximum(chances, 1e-300) * (np.arange(survey.k) > 0)
    chances /= chances.sum(axis=1, keepdims=True)
    return np.where(labels == 0, chances.argmax(axis=1), labels), chances


def decode(survey: Survey, method: str, progress: Progress = quiet) -> Decoding:
    answers, warnings = survey.answers, list(survey.warnings)
    labels, found = methods.decode(survey, answers, method, progress)
    chances, prior = found.probabilities, found.prior
    if survey.all_named:
        if prior[0] > MOST_WITHOUT_A_LABEL:
            warnings.append(
                f"About {prior[0]:.0%} of the items seem to have none of the labels; try one cluster more."
            )
        labels, chances = _without_label_0(survey, labels, chances)
        prior = np.append(0, prior[1:] / prior[1:].sum())
    confidence = chances[np.arange(answers.n), labels]

    names = survey.labels
    if survey.model.query == "same":
        from lesc.crowd import parts

        part = parts.of_each_item(answers.n, answers.left, answers.right)
        if (astray := part != np.bincount(part).argmax()).any():
            warnings.append(
                f"The questions fall into {part.max() + 1:,} separate parts, whose clusters same-cluster "
                f"answers cannot align. The {astray.sum():,} items outside the largest part, such as "
                f"{shown(survey.items[astray.argmax()])}, get the confidence of a guess. Ask some questions "
                f"that join the parts."
            )
            confidence[astray] = prior[labels[astray]]
        if method != "bp" or survey.model.prior is None:  # Number the clusters from the largest.
            order = np.argsort(-np.bincount(labels, minlength=len(prior)), kind="stable")
            labels, prior = np.argsort(order)[labels], prior[order]
        names = [str(label) for label in range(len(prior))]
        if (used := len(np.unique(labels))) != survey.k:
            cause = (
                "Algorithm 1 has failed: its first stage found"
                if method == "algorithm1"
                else "The answers show only"
            )
            warnings.append(f"{cause} {used} clusters, not {survey.k}.")
            if method == "algorithm1":
                confidence[:] = 1 / survey.k
    if not found.converged:
        warnings.append(
            f"Belief propagation did not converge in {found.sweeps} sweeps; treat the confidences with "
            f"caution."
        )

    unasked = (0, len(survey.items) - answers.n)
    labels, confidence = (
        np.pad(labels, unasked, constant_values=prior.argmax()),
        np.pad(confidence, unasked, constant_values=prior.max()),
    )
    return Decoding(survey, method, names, labels, confidence, prior, found, warnings)
