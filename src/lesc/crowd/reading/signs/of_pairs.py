"""Signs in answers about pairs."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np

from lesc.crowd.reading.account import Account
from lesc.crowd.reading.options import Options
from lesc.crowd.reading.words import DIFFERENT, MISSING, NO, having
from lesc.designs import pair_keys
from lesc.files.sheet import Sheet
from lesc.files.wording import folded, listed, quoted
from lesc.support.arrays import Ints

NAMES_TRIED = 2000
NOES = frozenset([*NO, *DIFFERENT])
SEPARATOR = re.compile(r"\s*[;,|/]\s*|(?<=\d)\s+(?=\d)")


def _left_out(sheet: Sheet, options: Options, item: int) -> str:
    """Return where the item first is, and the flag that leaves it out."""
    left, right = (sheet.columns[side] == item for side in ("left", "right"))
    heading = sheet.wanted.headings["left" if left.sum() > right.sum() else "right"]
    flag = (
        "--skip" if options.layout == "matches" else f"--where {quoted(heading + '!=' + sheet.texts[item])}"
    )
    row = sheet.rows[(left | right).argmax()]
    return f"It is first in row {row}. If it is no item, leave it out with {flag}."


def _no_item(sheet: Sheet, options: Options, pairs: Ints) -> Iterator[str]:
    """A stand-in for "none" is in far more pairs than any item, or is a word for it on one side only."""
    left, right = sheet.columns["left"], sheet.columns["right"]
    hub = int(pairs.argmax())
    next_most = np.delete(pairs, hub).max()
    if pairs[hub] >= max(5, 3 * next_most):
        own = (left == hub) | (right == hub)
        answers = sheet.columns["answer"][own]
        joins_all = (answers == answers[0]).all() and not having(sheet, "answer", NOES | options.no)[
            own
        ].any()
        partners = np.count_nonzero(np.bincount(np.r_[left[own], right[own]]))
        is_anchor = partners > 0.9 * np.count_nonzero(pairs)
        if joins_all or (not is_anchor and pairs[hub] >= max(20, 10 * next_most)):
            yield (
                f"{quoted(sheet.texts[hub])} is in {pairs[hub]:,} pairs, and no other item in more than "
                f"{next_most:,}. {_left_out(sheet, options, hub)}"
            )
            return
    for item in sorted(np.argpartition(-pairs, min(NAMES_TRIED, len(pairs) - 1))[:NAMES_TRIED].tolist()):
        if pairs[item] < 2 or folded(sheet.texts[item]) not in MISSING:
            continue
        if options.layout == "matches" or not ((left == item).any() and (right == item).any()):
            yield f"{quoted(sheet.texts[item])} was read as an item. {_left_out(sheet, options, item)}"
            return


def _lists_of_items(sheet: Sheet, pairs: Ints) -> Iterator[str]:
    """Its parts are other items, or are numbered as most items are."""
    codes = np.flatnonzero(pairs)[: 10 * NAMES_TRIED].tolist()
    names = {sheet.texts[code]: code for code in codes}

    def form(name: str) -> str:
        return re.sub(r"\d+", "#", name)

    usual = Counter(map(form, islice(names, NAMES_TRIED))).most_common(1)[0][0]
    for name in islice(filter(SEPARATOR.search, names), NAMES_TRIED):
        parts = [part.strip("[]()'\" ") for part in SEPARATOR.split(name)]
        if all(part in names or ("#" in usual and form(part) == usual) for part in parts):
            row = ((sheet.columns["left"] == names[name]) | (sheet.columns["right"] == names[name])).argmax()
            yield (
                f"{quoted(name)}, in row {sheet.rows[row]}, was read as one item, but seems to list several. "
                "Give each pair a row of its own, or leave such rows out with --where."
            )
            return


def _two_questions(sheet: Sheet, account: Account) -> Iterator[str]:
    """The answers are to several questions, if their source differs or if workers contradict themselves."""
    if "control" in sheet.columns and len(controls := sheet.codes_in("control")) > 1:
        names = listed([sheet.texts[code] for code in controls], 5)
        yield f"The answers were taken from several controls: {names}. Name one with --answer-column."
    if not (account.passed_over and "worker" in sheet.columns):
        return
    columns = {role: codes[: 100 * NAMES_TRIED] for role, codes in sheet.columns.items()}
    pair = pair_keys(len(sheet.texts), columns["left"], columns["right"])
    asked, said = (
        np.unique([pair, columns["worker"], *more], axis=1).shape[1] for more in ([], [columns["answer"]])
    )
    if asked <= len(pair) / 2 and said - asked >= max(asked / 5, 3):
        yield (
            f"A worker answered one pair in two ways {said - asked:,} times. If one of "
            f"{listed(account.passed_over, 5)} tells different questions apart, choose one with --where."
        )


def doubts(sheet: Sheet, options: Options, account: Account) -> list[str]:
    """The sheet has a row for each answer."""
    as_left, as_right = (
        np.bincount(sheet.columns[side], minlength=len(sheet.texts)) for side in ("left", "right")
    )
    pairs = as_left + as_right
    return [*_no_item(sheet, options, pairs), *_lists_of_items(sheet, pairs), *_two_questions(sheet, account)]
