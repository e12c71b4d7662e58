"""A table of answers, as numbers with names."""

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from lesc.answers import Answers
from lesc.crowd import headers, limits, pile_names, rows, sorts, spelling
from lesc.crowd.items import check_count, look_alikes
from lesc.crowd.model import Model
from lesc.crowd.options import Options
from lesc.crowd.words import plain
from lesc.files.sheet import BLANK, Sheet, numbered
from lesc.files.wording import quoted
from lesc.support.arrays import Floats, Ints
from lesc.support.errors import InputError

UNANSWERED = "unanswered rows"


@dataclass(frozen=True)
class Responses:
    model: Model
    answers: Answers
    items: list[str]  # As they first appear; after the first `answers.n` come those without any answer.
    sources: list[str] | None  # The table that each item is from, if there are two.
    workers: list[str]
    labels: list[str]  # Of AND answers.
    unanswered: int
    left_out: dict[str, int]  # How many rows were not used, by the reason.
    sorts: int  # How many there are; 0 for a table of pairs.
    words: spelling.Words
    warnings: list[str]
    pile_names: pile_names.Placements

    @property
    def source(self) -> str:
        return self.words.sheet.source

    @property
    def k(self) -> int:
        """The number of labels. It has no meaning if the number of clusters is to be learnt."""
        return len(self.labels) or self.model.clusters or 2

    @property
    def all_named(self) -> bool:
        """Whether label 0 stands only for "no common label", and is no cluster."""
        return len(self.labels) - 1 == self.model.clusters


def _blanked(sheet: Sheet, role: str, options: Options, left_out: Counter[str]) -> Sheet:
    """Empty the answers that do not count. Their rows stay, so that their items are still listed."""
    roles = [name for name in sheet.columns if name.partition(":")[0] == role]
    discredited, columns = rows.discredited(sheet, left_out), dict(sheet.columns)
    for name in roles:
        blank = sheet.columns[name] == BLANK
        if name != role:  # The last row may hold fewer questions than the others.
            blank &= sheet.columns[name.replace(role, "right")] != BLANK
        left_out[UNANSWERED] += int(np.count_nonzero(blank & ~discredited))
        dropped = discredited
        if options.skip:
            written = "pile name" if name == "group" else name
            skipped = rows.having(sheet, written, options.skip) & ~discredited
            left_out["answers by --skip"] += int(skipped.sum())
            dropped = discredited | skipped
        if dropped.any():
            columns[name] = np.where(dropped, BLANK, columns[name])
    if not any(columns[name].any() for name in roles):
        others = {what: count for what, count in left_out.items() if count and what != UNANSWERED}
        counts = "".join(f"; {count:,} {what} are left out" for what, count in others.items())
        raise InputError(f"{sheet.source}: none of its {len(sheet.rows):,} rows has an answer yet{counts}")
    return replace(sheet, columns=columns)


def _answered_pairs(sheet: Sheet, left_out: Counter[str]) -> tuple[Sheet, Ints]:
    """Return the rows that have an answer about two items, and the items of the other rows."""
    left, right, answered = sheet.columns["left"], sheet.columns["right"], sheet.columns["answer"] != BLANK
    for side in ("left", "right"):
        if (blank := answered & (sheet.columns[side] == BLANK)).any():
            raise sheet.fault(blank.argmax(), f"there is an answer, but no {side} item")
    alone = answered & (left == right)
    left_out["rows that pair an item with itself"] += int(np.count_nonzero(alone))
    if not (kept := answered & ~alone).any():
        raise InputError(
            f"{sheet.source}: every answer pairs an item with itself; if the names are from two tables, "
            "give --two-tables"
        )
    others = np.column_stack([left[~kept], right[~kept]])
    return sheet.only(kept), others[(others != BLANK).all(axis=1)].ravel()


def _check_size(sheet: Sheet, model: Model, n: int, labels: int) -> None:
    k = labels or len(model.prior or ())  # Otherwise the decoder chooses a method that fits.
    if len(sheet.rows) * k > limits.ANSWERS_TIMES_CLUSTERS:
        raise InputError(
            f"{sheet.source}: {len(sheet.rows):,} answers times {k} clusters is beyond the limit of "
            f"{limits.ANSWERS_TIMES_CLUSTERS:,}"
        )
    if model.query == "same" and (model.clusters or 2) > n:
        raise InputError(f"{sheet.source}: {n:,} items cannot form {model.clusters:,} clusters")


def read(sheet: Sheet, model: Model, options: Options) -> Responses:
    """Interpret a table of pairs or of sorts, and number its items and workers as they first appear."""
    left_out: Counter[str] = Counter()
    sheet = rows.without_test_questions(rows.chosen(sheet, options, left_out), left_out)
    placements = pile_names.Placements()
    source_of, sort = None, None
    weight: Floats | None = None
    if "group" in sheet.columns:
        if model.query != "same" or options.two_tables:
            raise InputError(f"{sheet.source}: holds sorts, which take --query same, and not --two-tables")
        sheet = _blanked(sorts.by_pile_id(sheet), "group", options, left_out)
        listed, placed = sheet.columns["item"], sheet.only(sheet.columns["group"] != BLANK)
        sheet, weight, sort = sorts.as_pairs(placed)
        unanswered_items, placements = listed[listed != BLANK], pile_names.placements(placed)
        options = Options()  # The answers are now 0 and 1, whatever --yes or --threshold said.
        warnings = sheet.warnings + sorts.look_alike_piles(placed)
    else:
        sheet = _blanked(rows.with_inner_answers(sheet, options), "answer", options, left_out)
        warnings = [
            *sheet.warnings,
            *rows.other_buttons(sheet),
            *headers.unread_questions(sheet.header, sheet.wanted),
        ]
        sheet = rows.unstacked(sheet)
        if options.two_tables or "source of left" in sheet.columns:
            sheet, source_of = rows.from_two_tables(sheet)
        else:
            warnings += rows.shared_by_two_tables(sheet)
        sheet, unanswered_items = _answered_pairs(sheet, left_out)

    words = spelling.Words.of(sheet, options)
    values, labels = spelling.interpret(words, model)
    if not model.labels and len(labels) > 2:
        warnings += words.doubts()
    if model.query == "and" and {"same", "different"} <= {plain(sheet.texts[code]) for code in words.word_of}:
        warnings.append(
            "The answers say 'same' and 'different', and were read as AND answers. Is --query same meant?"
        )

    mentions = np.empty(2 * len(values) + len(unanswered_items), np.int32)
    mentions[0 : 2 * len(values) : 2] = sheet.columns["left"]
    mentions[1 : 2 * len(values) : 2] = sheet.columns["right"]
    mentions[2 * len(values) :] = unanswered_items
    ends, item_codes = numbered(mentions, len(sheet.texts))
    ends = ends[: 2 * len(values)]
    n = int(ends.max()) + 1
    check_count(sheet, len(item_codes))
    _check_size(sheet, model, n, len(labels))
    if n < len(item_codes):
        warnings.append(
            f"{len(item_codes) - n:,} items, such as {quoted(sheet.texts[item_codes[n]])}, have no answer; "
            "their labels are guesses."
        )

    worker, worker_codes = None, item_codes[:0]
    if "worker" in sheet.columns and sheet.columns["worker"].any():
        worker, worker_codes = numbered(sheet.columns["worker"], len(sheet.texts))
    items = [sheet.texts[code] for code in item_codes.tolist()]
    workers = [sheet.texts[code] for code in worker_codes.tolist()]
    sources = None if source_of is None else [source_of[code] for code in item_codes.tolist()]
    answers = Answers(n, ends[::2].copy(), ends[1::2].copy(), values, worker, weight, sort)
    warnings += look_alikes(items if sources is None else list(dict.fromkeys(items)))
    sort_count = 0 if sort is None else int(sort.max()) + 1
    unanswered = left_out.pop(UNANSWERED, 0)
    return Responses(
        model,
        answers,
        items,
        sources,
        workers,
        labels,
        unanswered,
        dict(+left_out),
        sort_count,
        words,
        warnings,
        placements,
    )
