"""From responses to labelled items, with what was estimated and what the user should be warned of."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from lesc.answers import PairCounts
from lesc.crowd import methods
from lesc.crowd.reading.item_table import ItemTable
from lesc.crowd.reading.labelled import Known
from lesc.crowd.reading.responses import Responses
from lesc.crowd.results import pile_names, weak_designs
from lesc.decoders.shared.labelling import Labelling
from lesc.decoders.shared.posterior import Progress, quiet
from lesc.files.writing import Columns
from lesc.support.arrays import Floats, Ints

DIGITS = 4
NEARLY_ALL = 0.97  # The share of the items in one cluster that is a sign of a misread file.
LEAST_TO_DOUBT = 8
MOST_WITHOUT_A_LABEL = 0.05  # The share of items that may fall to label 0 when that is said to have none.


@dataclass(frozen=True)
class LabelledResponses:
    """The decoded labels, which are indices into `names`, with the responses that they came from."""

    responses: Responses
    method: str
    names: list[str]
    labels: Ints  # Of all the items.
    confidence: Floats
    prior: Floats
    labelling: Labelling  # Of the items that have an answer.
    warnings: list[str]
    doubts: list[str]  # Those of the warnings that are about how the files were read.

    @property
    def noise(self) -> float:
        given_noise = self.responses.model.noise
        return self.labelling.noise if given_noise is None else given_noise

    @property
    def shares(self) -> dict[str, float]:
        first = 1 if self.responses.all_named else 0  # Label 0 is then no cluster.
        return dict(zip(self.names[first:], self.prior[first:].tolist(), strict=True))

    @cached_property
    def found_labels(self) -> Ints:
        """Those of the items that have an answer, or that a list of matches leaves alone."""
        return np.append(self.labelling.labels, self.labels[list(self.responses.unmatched)])

    @property
    def clusters(self) -> int:
        return int(np.count_nonzero(np.bincount(self.found_labels)))

    @property
    def has_small_clusters(self) -> bool:
        """Whether the typical item's cluster is below √n in size, as in a list of duplicates."""
        labels = self.found_labels
        typical = float(np.median(np.bincount(labels)[labels]))
        return self.responses.model.query == "same" and typical**2 < len(labels)

    @cached_property
    def pairs(self) -> PairCounts:
        return self.responses.answers.by_pair()

    @property
    def cluster_names(self) -> dict[int, str]:
        """What the sorters called each cluster, if they named their piles."""
        placed = self.responses.pile_names
        return pile_names.commonest(placed, self.responses.items, self.labels.tolist()) if placed else {}

    def label_columns(self, table: ItemTable | None = None) -> Columns:
        """Return each item's label and confidence, beside the user's own `table` of items if there is one."""
        labels = [self.names[label] for label in self.labels.tolist()]
        sources = self.responses.sources
        confidence = self.confidence.round(DIGITS).tolist()
        columns = dict(item=self.responses.items, label=labels, confidence=confidence)
        if sources is not None:
            columns["source"] = sources
        if named := self.cluster_names:
            columns["name"] = [named.get(label, "") for label in self.labels.tolist()]
        return table.beside(columns) if table else columns

    def pair_columns(self) -> Columns:
        """Return each pair that was asked. For AND answers, `yes` counts those that name a common label."""
        pairs = self.pairs
        items = self.responses.items
        sources = self.responses.sources
        ends = dict(left=pairs.left.tolist(), right=pairs.right.tolist())
        columns: dict[str, list[Any]] = {side: [items[at] for at in each] for side, each in ends.items()}
        together = self.labels[pairs.left] == self.labels[pairs.right]
        columns |= dict(answers=pairs.answers.tolist(), yes=pairs.yes.tolist())
        columns["together"] = together.astype(int).tolist()
        if sources is not None:
            columns |= {f"{side}_source": [sources[at] for at in each] for side, each in ends.items()}
        return columns

    def worker_columns(self) -> Columns:
        """Return each worker's number of answers and reliability."""
        if (worker := self.responses.answers.worker) is None:
            return dict(worker=[], answers=[], reliability=[])
        reliability = (1 - self.labelling.worker_noise).round(DIGITS)
        return dict(
            worker=self.responses.workers,
            answers=np.bincount(worker).tolist(),
            reliability=reliability.tolist(),
        )


def _without_label_0(responses: Responses, labelling: Labelling) -> Labelling:
    """Rule out label 0, for a study in which every cluster has a name and 0 only means "none in common"."""
    chances = labelling.beliefs
    assert chances is not None
    if chances[:, 0].mean() > MOST_WITHOUT_A_LABEL and responses.words.doubts():
        rarest = responses.words.counts.most_common()[-1][0]
        reason = f"with it there would be {responses.k} clusters, not {responses.k - 1}"
        raise responses.words.refusal(lambda word: word == rarest, reason)
    chances = np.maximum(chances, 1e-300) * (np.arange(responses.k) > 0)
    chances /= chances.sum(axis=1, keepdims=True)
    labels = np.where(labelling.labels == 0, chances.argmax(axis=1), labelling.labels)
    prior = np.append(0, labelling.prior[1:])
    return replace(
        labelling,
        labels=labels,
        confidence=chances[np.arange(len(labels)), labels],
        prior=prior / prior.sum(),
        beliefs=chances,
    )


def _and_warnings(responses: Responses, labelling: Labelling) -> Iterator[str]:
    if responses.all_named and labelling.prior[0] > MOST_WITHOUT_A_LABEL:
        yield f"About {labelling.prior[0]:.0%} of the items seem to have no label; try one cluster more."
    if responses.model.noise is None and labelling.noise > 1 - 1 / responses.k:
        yield f"{labelling.noise:.0%} of the answers seem wrong: worse than chance. Are they AND answers?"


def _all_in_one(responses: Responses, labelling: Labelling) -> list[str]:
    """Many a misread file ends so, whatever the cause."""
    model = responses.model
    largest = np.bincount(labelling.labels).max()
    is_expected = model.query == "and" or model.clusters == 1 or model.prior is not None
    items = len(labelling.labels) + len(responses.unmatched)
    if is_expected or largest < max(LEAST_TO_DOUBT, NEARLY_ALL * items):
        return []
    return [
        f"{responses.source}: {largest:,} of the {len(labelling.labels):,} items fall into one cluster. If "
        "that is unexpected, check how it was read: --layout, --threshold and --skip change that."
    ]


def _with_unanswered(
    responses: Responses, labelling: Labelling, names: list[str], known: Known | None
) -> tuple[Ints, Floats]:
    """Return the labels and confidences, extended to the items that have no answer.

    Such an item gets the likeliest label, or under `auto` a new one. New labels are added to `names`.
    """
    missing = len(responses.items) - len(labelling.labels)
    labels = np.pad(labelling.labels, (0, missing), constant_values=labelling.prior.argmax())
    confidence = np.pad(labelling.confidence, (0, missing), constant_values=labelling.prior.max())
    unanswered = np.arange(len(labelling.labels), len(labels))
    if known:
        confidence[known.labels >= 0] = 1
        held = unanswered[known.labels[unanswered] >= 0]
        unanswered = unanswered[known.labels[unanswered] < 0]
        if responses.model.query == "and":
            labels[held] = known.labels[held]
        else:
            names += sorted(set(known.names) - set(names))
            label_of = {name: label for label, name in enumerate(names)}
            labels[held] = [label_of[known.names[group]] for group in known.labels[held]]
    if responses.model.auto and len(unanswered):
        labels[unanswered] = len(names) + np.arange(len(unanswered))
        confidence[unanswered] = 1 / (len(names) + 1)
        confidence[list(responses.unmatched)] = 1
        taken = set(names)
        unused = (name for name in map(str, itertools.count()) if name not in taken)
        names += itertools.islice(unused, len(unanswered))
    return labels, confidence


def decode(
    responses: Responses, method: str, known: Known | None = None, progress: Progress = quiet
) -> LabelledResponses:
    """Label every item by this method, and name the labels."""
    model = responses.model
    warnings = [*responses.warnings, *(known.warnings if known else [])]
    known_labels = known.labels if known else None
    labelling, method_warnings = methods.decode(responses, responses.answers, method, known_labels, progress)
    if model.query == "same":
        from lesc.crowd.results import naming  # It loads SciPy, which AND answers need not wait for.

        warnings += naming.discount_guesses(responses, labelling, method, known)
        if method != "bp" or model.prior is None:
            labelling = naming.largest_first(labelling, drop_empty=model.auto)
        names, guesses = naming.names(labelling, known, is_count_fixed=not model.auto)
        warnings += guesses
    else:
        warnings += _and_warnings(responses, labelling)
        labelling = _without_label_0(responses, labelling) if responses.all_named else labelling
        names = list(responses.labels)
    warnings += weak_designs.warnings(responses, labelling.labels)
    if not labelling.converged:
        warnings.append(
            f"Belief propagation did not converge in {labelling.iterations}"
            " iterations; treat the confidences with caution."
        )
    doubts = responses.doubts or _all_in_one(responses, labelling)
    labels, confidence = _with_unanswered(responses, labelling, names, known)
    prior = np.pad(labelling.prior, (0, len(names) - len(labelling.prior)))
    if responses.unmatched:
        prior = np.bincount(labels, minlength=len(names)) / len(labels)
    return LabelledResponses(
        responses,
        method,
        names,
        labels,
        confidence,
        prior,
        labelling,
        doubts + warnings + method_warnings,
        doubts,
    )
