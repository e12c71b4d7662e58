"""Known labels, and which decoded ones agree with them."""

from dataclasses import dataclass

import numpy as np

from lesc.crowd import items, limits, spelling
from lesc.crowd.responses import Responses
from lesc.files.sheet import Sheet, composed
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
    def of(cls, sheet: Sheet, responses: Responses) -> "Truth":
        word_of = {
            code: spelling.plain(sheet.texts[code]) for code in np.unique(sheet.columns["label"]).tolist()
        }
        if len(word_of) > limits.TRUE_LABELS:
            raise InputError(
                f"{sheet.source}: has {len(word_of):,} different labels; the limit is {limits.TRUE_LABELS:,}"
            )
        known = {
            composed(item): word_of[code]
            for item, code in zip(items.names(sheet), sheet.columns["label"].tolist(), strict=True)
            if code
        }
        found = [at for at, item in enumerate(responses.items) if composed(item) in known]
        if not found:
            raise InputError(
                f"{sheet.source}: has a label for none of the items in {responses.words.sheet.source}"
            )
        words = [known[composed(responses.items[at])] for at in found]

        label_of = {spelling.plain(name): label for label, name in enumerate(responses.labels)}
        if responses.k == 2:
            label_of = dict.fromkeys(spelling.YES, 1) | label_of
        label_of = dict.fromkeys(spelling.NO, 0) | label_of
        # AND answers name labels. If the truth uses those names, any other name is "none of them".
        used = {label_of.get(word) for word in set(words)}
        named = responses.model.query == "and" and (None not in used or used >= set(range(1, responses.k)))
        if named and None in used and all(name.isdecimal() for name in responses.labels):
            named = False  # The truth numbers its labels in another way.
        labels = (
            np.array([label_of.get(word, 0) for word in words])
            if named
            else np.unique(words, return_inverse=True)[1]
        )
        warnings = list(sheet.warnings)
        if len(found) < max(len(known), len(responses.items)):
            warnings.append(
                f"The accuracy leaves out {len(responses.items) - len(found):,} items without a "
                f"true label, and {len(known) - len(found):,} of the truth's that no answer is about."
            )
        if not named and len(set(words)) != responses.k - responses.all_named:
            warnings.append(
                f"The truth has {len(set(words)):,} different labels, for "
                f"{responses.k - responses.all_named} clusters."
            )
        return cls(np.array(found), labels, named, warnings)

    def right(self, labels: Ints) -> Bools:
        """For each item with a known label."""
        return labels[self.items] == self.labels if self.named else matched(self.labels, labels[self.items])

    def wrong_answers(self, responses: Responses) -> int | None:
        """Among the answers about two items with known labels."""
        if responses.model.query == "and" and not self.named:
            return None
        label, answers = np.full(len(responses.items), -1), responses.answers
        label[self.items] = self.labels
        known = (label[answers.left] >= 0) & (label[answers.right] >= 0)
        return int(np.count_nonzero(answers.deny(label, responses.model.query) & known))
