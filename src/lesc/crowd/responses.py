"""A table of answers, as numbers with names."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from lesc.answers import Answers
from lesc.crowd import limits, spelling
from lesc.crowd.items import check_count, look_alikes
from lesc.crowd.model import Model
from lesc.files.sheet import BLANK, Sheet, Wanted, numbered, shown
from lesc.support.errors import InputError


def wanted(renamed: Mapping[str, str | None]) -> Wanted:
    return Wanted.of("left right answer", renamed, optional="worker")


@dataclass(frozen=True)
class Responses:
    model: Model
    answers: Answers
    items: list[str]  # As they first appear; after the first `answers.n` come those without any answer.
    workers: list[str]
    labels: list[str]
    unanswered: int
    words: spelling.Words
    warnings: list[str]

    @property
    def k(self) -> int:
        return len(self.labels)

    @property
    def all_named(self) -> bool:
        """Whether label 0 stands only for "no common label", and is no cluster."""
        return self.k - 1 == self.model.clusters

    @classmethod
    def of(cls, sheet: Sheet, model: Model) -> "Responses":
        answered = sheet.columns["answer"] != BLANK
        if not answered.any():
            raise InputError(f"{sheet.source}: none of its {len(answered):,} rows has an answer yet")
        skipped, sheet = sheet.only(~answered), sheet.only(answered)
        left, right = sheet.columns["left"], sheet.columns["right"]
        for side in ("left", "right"):
            if (blank := sheet.columns[side] == BLANK).any():
                raise sheet.fault(blank.argmax(), f"there is an answer, but no {side} item")
        if (alone := left == right).any():
            raise sheet.fault(
                alone.argmax(), f"the item {shown(sheet.texts[left[alone.argmax()]])} is paired with itself"
            )
        words = spelling.Words.of(sheet)
        values, labels = spelling.interpret(words, model)
        warnings = [
            *sheet.warnings,
            *(words.doubts() if not model.labels and len(labels) > 2 else []),
        ]

        waiting = np.column_stack([skipped.columns["left"], skipped.columns["right"]])
        pairs = np.concatenate([np.column_stack([left, right]), waiting[(waiting != BLANK).all(axis=1)]])
        ends, item_codes = numbered(pairs.ravel(), len(sheet.texts))
        ends = ends.reshape(-1, 2)[: len(left)]
        n = int(ends.max()) + 1
        check_count(sheet, len(item_codes))
        if len(left) * len(labels) > limits.ANSWERS_TIMES_CLUSTERS:
            raise InputError(
                f"{sheet.source}: {len(left):,} answers times {len(labels)} clusters is beyond the limit of "
                f"{limits.ANSWERS_TIMES_CLUSTERS:,}"
            )
        if model.query == "same" and len(labels) > n:
            raise InputError(f"{sheet.source}: {n} items cannot form {len(labels)} clusters")
        if n < len(item_codes):
            warnings.append(
                f"{len(item_codes) - n:,} items, such as {shown(sheet.texts[item_codes[n]])}, have no "
                f"answer; their labels are guesses."
            )

        worker, worker_codes = None, item_codes[:0]
        if "worker" in sheet.columns and sheet.columns["worker"].any():
            worker, worker_codes = numbered(sheet.columns["worker"], len(sheet.texts))
        items, workers = (
            list(map(sheet.texts.__getitem__, codes.tolist())) for codes in (item_codes, worker_codes)
        )
        answers = Answers(n, ends[:, 0].copy(), ends[:, 1].copy(), values, worker)
        return cls(
            model, answers, items, workers, labels, len(skipped.rows), words, warnings + look_alikes(items)
        )
