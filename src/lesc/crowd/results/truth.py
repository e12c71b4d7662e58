"""True labels, and which decoded ones agree with them."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from lesc import scoring
from lesc.crowd.reading.labelled import LabelFile, and_labels
from lesc.crowd.reading.responses import Responses
from lesc.scoring import matched
from lesc.support.arrays import Bools, Ints
from lesc.support.errors import InputError


@dataclass(frozen=True)
class Truth:
    items: Ints  # The items whose label is known.
    labels: Ints
    named: bool  # Whether `labels` are the answers' own, rather than clusters to be matched.
    warnings: list[str]

    @classmethod
    def of(cls, given: LabelFile, responses: Responses, known: Ints | None) -> "Truth":
        """Return the truth, without the items whose labels the decoder was told."""
        scored = np.ones(len(given.items), bool) if known is None else known[given.items] < 0
        if not scored.any():
            raise InputError(
                f"{given.source}: all its items are known labels too, so there is nothing to score"
            )
        words = list(compress(given.names, scored))
        label_of = and_labels(responses, set(words))
        # AND answers name labels. If the truth uses those names, any other name is "none of them".
        used = {label_of.get(word) for word in set(words)}
        named = responses.model.query == "and" and (None not in used or used >= set(range(1, responses.k)))
        if named and None in used and all(name.isdecimal() for name in responses.labels):
            named = False  # The truth numbers its labels in another way.
        if named:
            labels = np.array([label_of.get(word, 0) for word in words])
        else:
            labels = np.unique(words, return_inverse=True)[1]
        warnings = list(given.warnings)
        k = responses.k - responses.all_named
        if given.unmatched or len(given.items) < len(responses.items):
            warnings.append(
                f"The accuracy leaves out {len(responses.items) - len(given.items):,} items without a true "
                f"label, and {given.unmatched:,} of the truth's that no answer is about."
            )
        if not named and not responses.model.auto and len(set(given.names)) != k:
            warnings.append(f"The truth has {len(set(given.names)):,} different labels, for {k:,} clusters.")
        return cls(given.items[scored], labels, named, warnings)

    def pair_f1(self, labels: Ints) -> float:
        return scoring.pair_f1(self.labels, labels[self.items])

    def right(self, labels: Ints) -> Bools:
        """Return whether each item that has a true label was labelled rightly."""
        return labels[self.items] == self.labels if self.named else matched(self.labels, labels[self.items])

    def wrong_answers(self, responses: Responses) -> int | None:
        """Count the wrong answers among those about two items that have true labels."""
        if responses.model.query == "and" and not self.named:
            return None
        label = np.full(len(responses.items), -1)
        answers = responses.answers
        label[self.items] = self.labels
        known = (label[answers.left] >= 0) & (label[answers.right] >= 0)
        return int(np.count_nonzero(answers.deny(label, responses.model.query) & known))
