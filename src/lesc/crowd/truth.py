"""Known labels, and which decoded ones agree with them."""

from dataclasses import dataclass

import numpy as np

from lesc.arrays import Bools, Ints
from lesc.crowd import items, limits, spelling
from lesc.crowd.survey import Survey
from lesc.crowd.table import Table, composed
from lesc.errors import InputError
from lesc.scoring import matched


@dataclass(frozen=True)
class Truth:
    items: Ints  # The survey's items whose label is known.
    labels: Ints
    named: bool  # Whether `labels` are the survey's own, rather than clusters to be matched.
    warnings: list[str]

    @classmethod
    def of(cls, table: Table, survey: Survey) -> "Truth":
        word_of = {
            code: spelling.plain(table.texts[code]) for code in np.unique(table.columns["label"]).tolist()
        }
        if len(word_of) > limits.TRUE_LABELS:
            raise InputError(
                f"{table.source}: has {len(word_of):,} different labels; the limit is {limits.TRUE_LABELS:,}"
            )
        known = {
            composed(item): word_of[code]
            for item, code in zip(items.names(table), table.columns["label"].tolist(), strict=True)
            if code
        }
        found = [at for at, item in enumerate(survey.items) if composed(item) in known]
        if not found:
            raise InputError(
                f"{table.source}: has a label for none of the items in {survey.words.table.source}"
            )
        words = [known[composed(survey.items[at])] for at in found]

        label_of = {spelling.plain(name): label for label, name in enumerate(survey.labels)}
        if survey.k == 2:
            label_of = dict.fromkeys(spelling.YES, 1) | label_of
        label_of = dict.fromkeys(spelling.NO, 0) | label_of
        # AND answers name labels. If the truth uses those names, any other name is "none of them".
        used = {label_of.get(word) for word in set(words)}
        named = survey.model.query == "and" and (None not in used or used >= set(range(1, survey.k)))
        if named and None in used and all(name.isdecimal() for name in survey.labels):
            named = False  # The truth numbers its labels in another way.
        labels = (
            np.array([label_of.get(word, 0) for word in words])
            if named
            else np.unique(words, return_inverse=True)[1]
        )
        warnings = list(table.warnings)
        if len(found) < max(len(known), len(survey.items)):
            warnings.append(
                f"The accuracy leaves out {len(survey.items) - len(found):,} items without a true label, "
                f"and {len(known) - len(found):,} of the truth's that are not in the answers."
            )
        if not named and len(set(words)) != survey.k - survey.all_named:
            warnings.append(
                f"The truth has {len(set(words)):,} different labels, for {survey.k - survey.all_named} "
                f"clusters."
            )
        return cls(np.array(found), labels, named, warnings)

    def right(self, labels: Ints) -> Bools:
        """For each item with a known label."""
        return labels[self.items] == self.labels if self.named else matched(self.labels, labels[self.items])

    def wrong_answers(self, survey: Survey) -> int | None:
        """Among the answers about two items with known labels."""
        if survey.model.query == "and" and not self.named:
            return None
        label, answers = np.full(len(survey.items), -1), survey.answers
        label[self.items] = self.labels
        known = (label[answers.left] >= 0) & (label[answers.right] >= 0)
        return int(np.count_nonzero(answers.deny(label, survey.model.query) & known))
