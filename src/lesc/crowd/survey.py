"""A table of answers, as numbers with names."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from lesc.answers import Answers
from lesc.crowd import limits, spelling
from lesc.crowd.items import check_count, look_alikes
from lesc.crowd.model import Model
from lesc.crowd.table import BLANK, Table, Wanted, numbered, shown
from lesc.errors import InputError


def wanted(renamed: Mapping[str, str | None]) -> Wanted:
    return Wanted.of("left right answer", renamed, optional="worker")


@dataclass(frozen=True)
class Survey:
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
    def of(cls, table: Table, model: Model) -> "Survey":
        answered = table.columns["answer"] != BLANK
        if not answered.any():
            raise InputError(f"{table.source}: none of its {len(answered):,} rows has an answer yet")
        skipped, table = table.only(~answered), table.only(answered)
        left, right = table.columns["left"], table.columns["right"]
        for side in ("left", "right"):
            if (blank := table.columns[side] == BLANK).any():
                raise table.fault(blank.argmax(), f"there is an answer, but no {side} item")
        if (alone := left == right).any():
            raise table.fault(
                alone.argmax(), f"the item {shown(table.texts[left[alone.argmax()]])} is paired with itself"
            )
        words = spelling.Words.of(table)
        values, labels = spelling.interpret(words, model)
        warnings = [
            *table.warnings,
            *(words.doubts() if not model.labels and len(labels) > 2 else []),
        ]

        waiting = np.column_stack([skipped.columns["left"], skipped.columns["right"]])
        pairs = np.concatenate([np.column_stack([left, right]), waiting[(waiting != BLANK).all(axis=1)]])
        ends, item_codes = numbered(pairs.ravel(), len(table.texts))
        ends = ends.reshape(-1, 2)[: len(left)]
        n = int(ends.max()) + 1
        check_count(table, len(item_codes))
        if len(left) * len(labels) > limits.ANSWERS_TIMES_CLUSTERS:
            raise InputError(
                f"{table.source}: {len(left):,} answers times {len(labels)} clusters is beyond the limit of "
                f"{limits.ANSWERS_TIMES_CLUSTERS:,}"
            )
        if model.query == "same" and len(labels) > n:
            raise InputError(f"{table.source}: {n} items cannot form {len(labels)} clusters")
        if n < len(item_codes):
            warnings.append(
                f"{len(item_codes) - n:,} items, such as {shown(table.texts[item_codes[n]])}, have no "
                f"answer; their labels are guesses."
            )

        worker, worker_codes = None, item_codes[:0]
        if "worker" in table.columns and table.columns["worker"].any():
            worker, worker_codes = numbered(table.columns["worker"], len(table.texts))
        items, workers = (
            list(map(table.texts.__getitem__, codes.tolist())) for codes in (item_codes, worker_codes)
        )
        answers = Answers(n, ends[:, 0].copy(), ends[:, 1].copy(), values, worker)
        return cls(
            model, answers, items, workers, labels, len(skipped.rows), words, warnings + look_alikes(items)
        )
