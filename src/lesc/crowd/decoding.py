"""From responses to labelled items, with what was estimated and what the user should be warned of."""

from dataclasses import dataclass

import numpy as np

from lesc.crowd import methods
from lesc.crowd.responses import Responses
from lesc.decoders.shared.posterior import Posterior, Progress, quiet
from lesc.files.sheet import shown
from lesc.files.writing import Columns
from lesc.support.arrays import Floats, Ints

DIGITS = 4
MOST_WITHOUT_A_LABEL = 0.05  # The share of items that may fall to label 0 when that is said to have none.


@dataclass(frozen=True)
class Decoding:
    responses: Responses
    method: str
    names: list[str]
    labels: Ints  # Of all the items.
    confidence: Floats
    prior: Floats
    posterior: Posterior
    warnings: list[str]

    @property
    def noise(self) -> float:
        given = self.responses.model.noise
        return self.posterior.noise if given is None else given

    @property
    def shares(self) -> dict[str, float]:
        first = 1 if self.responses.all_named else 0  # Label 0 is then no cluster.
        return dict(zip(self.names[first:], self.prior[first:].tolist(), strict=True))

    def label_columns(self) -> Columns:
        labels = list(map(self.names.__getitem__, self.labels.tolist()))
        return dict(
            item=self.responses.items, label=labels, confidence=self.confidence.round(DIGITS).tolist()
        )

    def worker_columns(self) -> Columns:
        """Reliability is the estimated share of right answers."""
        if (worker := self.responses.answers.worker) is None:
            return dict(worker=[], answers=[], reliability=[])
        reliability = (1 - self.posterior.worker_noise).round(DIGITS)
        return dict(
            worker=self.responses.workers,
            answers=np.bincount(worker).tolist(),
            reliability=reliability.tolist(),
        )


def _without_label_0(responses: Responses, labels: Ints, chances: Floats) -> tuple[Ints, Floats]:
    if chances[:, 0].mean() > MOST_WITHOUT_A_LABEL and responses.words.doubts():
        rarest = responses.words.counts.most_common()[-1][0]
        raise responses.words.refusal(
            rarest.__eq__, f"with it there would be {responses.k} clusters, not {responses.k - 1}"
        )
    chances = np.maximum(chances, 1e-300) * (np.arange(responses.k) > 0)
    chances /= chances.sum(axis=1, keepdims=True)
    return np.where(labels == 0, chances.argmax(axis=1), labels), chances


def decode(responses: Responses, method: str, progress: Progress = quiet) -> Decoding:
    answers, warnings = responses.answers, list(responses.warnings)
    labels, found = methods.decode(responses, answers, method, progress)
    chances, prior = found.probabilities, found.prior
    if responses.all_named:
        if prior[0] > MOST_WITHOUT_A_LABEL:
            warnings.append(
                f"About {prior[0]:.0%} of the items seem to have none of the labels; try one cluster more."
            )
        labels, chances = _without_label_0(responses, labels, chances)
        prior = np.append(0, prior[1:] / prior[1:].sum())
    confidence = chances[np.arange(answers.n), labels]

    names = responses.labels
    if responses.model.query == "same":
        from lesc.crowd import components

        part = components.of_each_item(answers.n, answers.left, answers.right)
        if (astray := part != np.bincount(part).argmax()).any():
            warnings.append(
                f"The questions fall into {part.max() + 1:,} separate parts, whose clusters same-cluster "
                f"answers cannot align. The {astray.sum():,} items outside the largest part, such as "
                f"{shown(responses.items[astray.argmax()])}, get the confidence of a guess. Ask some "
                f"questions that join the parts."
            )
            confidence[astray] = prior[labels[astray]]
        if method != "bp" or responses.model.prior is None:  # Number the clusters from the largest.
            order = np.argsort(-np.bincount(labels, minlength=len(prior)), kind="stable")
            labels, prior = np.argsort(order)[labels], prior[order]
        names = [str(label) for label in range(len(prior))]
        if (used := len(np.unique(labels))) != responses.k:
            cause = (
                "Algorithm 1 has failed: its first stage found"
                if method == "algorithm1"
                else "The answers show only"
            )
            warnings.append(f"{cause} {used} clusters, not {responses.k}.")
            if method == "algorithm1":
                confidence[:] = 1 / responses.k
    if not found.converged:
        warnings.append(
            f"Belief propagation did not converge in {found.iterations} iterations; treat the confidences "
            f"with caution."
        )

    unasked = (0, len(responses.items) - answers.n)
    labels, confidence = (
        np.pad(labels, unasked, constant_values=prior.argmax()),
        np.pad(confidence, unasked, constant_values=prior.max()),
    )
    return Decoding(responses, method, names, labels, confidence, prior, found, warnings)
