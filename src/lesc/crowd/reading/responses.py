"""A study's answers as numbers with names, joined from its files."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lesc.answers import Answers
from lesc.crowd import limits
from lesc.crowd.model import Model
from lesc.crowd.reading import sorts, spelling
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.items import check_count, look_alikes, match_keys, refuse_two_spellings
from lesc.crowd.reading.parts import Part
from lesc.crowd.reading.words import UNSURE, plain
from lesc.crowd.results import pile_names
from lesc.files.sheet import numbered
from lesc.files.wording import quoted
from lesc.support.arrays import Floats, Ints
from lesc.support.errors import InputError


@dataclass(frozen=True)
class Responses:
    model: Model
    answers: Answers
    items: list[str]  # As they first appear; after the first `answers.n` come those without any answer.
    sources: list[str] | None  # The table that each item is from, if there are two.
    workers: list[str]
    labels: list[str]  # Of AND answers.
    accounts: list[Account]  # Of each file.
    sorts: int  # How many there are; 0 if there are only pairs.
    words: spelling.Words
    warnings: list[str]
    pile_names: pile_names.Placements
    unmatched: Sequence[int] = ()  # Of the items without an answer, those that a list says are alone.

    @property
    def source(self) -> str:
        return " and ".join(account.source for account in self.accounts)

    @property
    def doubts(self) -> list[str]:
        """The signs that a file is not what we took it for."""
        return [f"{account.source}: {doubt}" for account in self.accounts for doubt in account.doubts]

    @property
    def unanswered(self) -> int:
        return sum(account.unanswered for account in self.accounts)

    @property
    def left_out(self) -> dict[str, int]:
        """How many rows were not used, by the reason."""
        return dict(sum((account.left_out for account in self.accounts), Counter()))

    @property
    def k(self) -> int:
        """The number of labels. It has no meaning if the number of clusters is to be learnt."""
        return len(self.labels) or self.model.clusters or 2

    @property
    def all_named(self) -> bool:
        """Whether label 0 stands only for "no common label", and is no cluster."""
        return len(self.labels) - 1 == self.model.clusters


class _Names:
    """One code for each name in the files. Each table's own codes follow those of the one before."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self.texts: list[str] = []
        self.starts = []
        self.source_of: dict[int, str] = {}
        for part in parts:
            start = len(self.texts)
            self.starts.append(start)
            self.texts += part.sheet.texts
            self.source_of |= {start + code: source for code, source in (part.source_of or {}).items()}
        self.first_code = None
        if len(parts) > 1:
            sources = [self.source_of.get(code, "") for code in range(len(self.texts))]
            first: dict[str, int] = {}
            keys = match_keys(self.texts, sources)
            self.first_code = np.array(
                [first.setdefault(key, code) for code, key in enumerate(keys)], np.int32
            )

    def joined(self, columns: Sequence[Ints]) -> Ints:
        """Return a column of each table, one after another, in the common codes."""
        if self.first_code is None:
            return columns[0]
        return self.first_code[
            np.concatenate([codes + start for codes, start in zip(columns, self.starts, strict=True)])
        ]


def _check_sources(parts: Sequence[Part]) -> None:
    with_sources = [part.account.source for part in parts if part.source_of is not None]
    without = [part.account.source for part in parts if part.source_of is None]
    if with_sources and without:
        raise InputError(
            f"{with_sources[0]} names the table of each item, and {without[0]} does not; if its left and "
            "right items are from two tables, give --two-tables"
        )


def _check_size(source: str, model: Model, answers: Answers, labels: int) -> None:
    k = labels or len(model.prior or ())  # Otherwise the decoder chooses a method that fits.
    if len(answers) * k > limits.ANSWERS_TIMES_CLUSTERS:
        raise InputError(
            f"{source}: {len(answers):,} answers times {k} clusters is beyond the limit of "
            f"{limits.ANSWERS_TIMES_CLUSTERS:,}"
        )
    if model.query == "same" and (model.clusters or 2) > answers.n:
        raise InputError(f"{source}: {answers.n:,} items cannot form {model.clusters:,} clusters")


def _weights(parts: Sequence[Part]) -> tuple[Floats, Ints] | tuple[None, None]:
    """Return each answer's weight, and the judgement that it is from. A lone pair is one of full weight."""
    found = [part.sorts for part in parts if part.sorts]
    if not found:
        return None, None
    of_sort = sorts.weights(*(np.concatenate(each) for each in zip(*(one[1:] for one in found), strict=True)))
    judgements = []
    next_sort = 0
    next_pair = len(of_sort)
    for part in parts:
        if part.sorts:
            judgements.append(next_sort + part.sorts.of_pair)
            next_sort += len(part.sorts.sizes)
        else:
            judgements.append(next_pair + np.arange(len(part.sheet.rows)))
            next_pair += len(part.sheet.rows)
    judgement = np.concatenate(judgements)
    return np.pad(of_sort, (0, next_pair - len(of_sort)), constant_values=1)[judgement], judgement


def _meanings(
    parts: Sequence[Part], words: spelling.Words, model: Model
) -> tuple[Ints, list[str], list[str]]:
    """Return each answer's value, the labels' names, and any warnings."""
    tables, labels = spelling.interpret(words, model)
    values = []
    for part, value_of in zip(parts, tables, strict=True):
        values.append(value_of[part.sheet.columns["answer"]])
        if not (part.sorts or part.options.layout):
            part.account.notes.append(spelling.as_read(part.sheet, value_of, labels))
    for label in () if model.labels else filter(UNSURE.fullmatch, map(plain, labels)):
        account = next(
            part.account for part, said in zip(parts, words.by_code, strict=True) if label in said.values()
        )
        account.doubts.append(
            f"{quoted(words.typed[label])} was read as a label. If it is no answer, give it to --skip."
        )
    warnings = words.doubts() if not model.labels and len(labels) > 2 else []
    if model.query == "and" and {"same", "different"} <= words.typed.keys():
        warnings.append(
            "The answers say 'same' and 'different', and were read as AND answers. Is --query same meant?"
        )
    return np.concatenate(values), labels, warnings


def joined(parts: Sequence[Part], model: Model) -> Responses:
    """Read the parts' answers, and number their items and workers as they first appear."""
    _check_sources(parts)
    source = " and ".join(part.account.source for part in parts)
    words = spelling.Words.of(parts, model)
    values, labels, doubts = _meanings(parts, words, model)
    warnings = [warning for part in parts for warning in part.warnings] + doubts

    names = _Names(parts)
    other_items = names.joined([part.other_items for part in parts])
    mentions = np.empty(2 * len(values) + len(other_items), np.int32)
    mentions[0 : 2 * len(values) : 2] = names.joined([part.sheet.columns["left"] for part in parts])
    mentions[1 : 2 * len(values) : 2] = names.joined([part.sheet.columns["right"] for part in parts])
    mentions[2 * len(values) :] = other_items
    ends, item_codes = numbered(mentions, len(names.texts))
    ends = ends[: 2 * len(values)]
    check_count(source, len(item_codes))
    items = [names.texts[code] for code in item_codes.tolist()]
    sources = [names.source_of[code] for code in item_codes.tolist()] if names.source_of else None
    if sources is None:
        refuse_two_spellings(source, items)

    of_workers = [
        part.sheet.columns.get("worker", np.zeros(len(part.sheet.rows), np.int32)) for part in parts
    ]
    worker = None
    workers = []
    if any(codes.any() for codes in of_workers):
        worker, worker_codes = numbered(names.joined(of_workers), len(names.texts))
        workers = [names.texts[code] for code in worker_codes.tolist()]

    answers = Answers(
        int(ends.max()) + 1, ends[::2].copy(), ends[1::2].copy(), values, worker, *_weights(parts)
    )
    _check_size(source, model, answers, len(labels))
    in_lists = names.joined([part.unmatched_items for part in parts])
    is_alone = np.isin(item_codes[answers.n :], in_lists) & model.auto
    if len(guessed := answers.n + np.flatnonzero(~is_alone)):
        warnings.append(
            f"{len(guessed):,} items, such as {quoted(items[guessed[0]])}, have no answer; their labels are "
            "guesses."
        )
    warnings += look_alikes(items if sources is None else list(dict.fromkeys(items)))
    return Responses(
        model=model,
        answers=answers,
        items=items,
        sources=sources,
        workers=workers,
        labels=labels,
        accounts=[part.account for part in parts],
        sorts=sum(int(np.count_nonzero(part.sorts.sizes > 1)) for part in parts if part.sorts),
        words=words,
        warnings=list(dict.fromkeys(warnings)),
        pile_names=sum((part.placements for part in parts), pile_names.Placements()),
        unmatched=(answers.n + np.flatnonzero(is_alone)).tolist(),
    )
