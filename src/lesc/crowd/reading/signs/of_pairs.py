"""Signs in answers about pairs."""

import re
import shlex
from collections import Counter
from collections.abc import Iterator
from itertools import islice

import numpy as np

from lesc.crowd.reading.account import Account
from lesc.crowd.reading.options import Options
from lesc.crowd.reading.words import DIFFERENT, MISSING, NO, form, having
from lesc.designs import pair_keys
from lesc.files.sheet import Sheet
from lesc.files.wording import folded, listed, quoted
from lesc.support.arrays import Ints

NAMES_TRIED = 2000
NOES = frozenset([*NO, *DIFFERENT])
LEAST_NUMBERED = 8
# After a number, a space or a short word such as "and" separates too.
SEPARATOR = re.compile(r"\s*[;,|/]\s*|(?<=\d)[ &+]+(?:[a-z]{1,3} )?")
# A comma is common in a name, unless all that it separates is numbers or codes.
LIST_MARK = re.compile(r"[;|]|^\[.*\]$|^(?!\d{1,3}(,\d{3})+$)\S*\d(, ?\S*\d)+$")


def _left_out(sheet: Sheet, options: Options, item: int) -> str:
    """Return where the item first is, and the flag that leaves it out."""
    left, right = (sheet.columns[side] == item for side in ("left", "right"))
    heading = sheet.wanted.headings["left" if left.sum() > right.sum() else "right"]
    flag = (
        "--skip" if options.layout == "matches" else f"--where {quoted(heading + '!=' + sheet.texts[item])}"
    )
    row = sheet.rows[(left | right).argmax()]
    return f"It is first in row {row}. If it is no item, leave it out with {flag}."


def _hub(sheet: Sheet, options: Options, pairs: Ints) -> Iterator[str]:
    """A stand-in for "none" is often in far more pairs than any item."""
    left, right = sheet.columns["left"], sheet.columns["right"]
    hub = int(pairs.argmax())
    next_most = np.delete(pairs, hub).max()
    if pairs[hub] >= max(5, 3 * next_most):
        own = (left == hub) | (right == hub)
        answers = sheet.columns["answer"][own]
        says_no = having(sheet, "answer", NOES | options.no)[own]
        joins_all = (answers == answers[0]).all() and not says_no.any()
        partners = np.count_nonzero(np.bincount(np.r_[left[own], right[own]]))
        is_anchor = partners > 0.9 * np.count_nonzero(pairs)
        if joins_all or (not is_anchor and pairs[hub] >= max(20, 10 * next_most)):
            yield (
                f"{quoted(sheet.texts[hub])} is in {pairs[hub]:,} pairs, and no other item in more than "
                f"{next_most:,}. {_left_out(sheet, options, hub)}"
            )


def _stand_in(sheet: Sheet, options: Options, pairs: Ints) -> Iterator[str]:
    """A rarer one is a word for "none", or is the only name without a number. "NA" may be an item, too."""
    commonest = np.sort(np.argpartition(-pairs, min(NAMES_TRIED, len(pairs) - 1))[:NAMES_TRIED])
    items = commonest[pairs[commonest] > 0].tolist()
    unnumbered = [item for item in items if not re.search(r"\d", sheet.texts[item])]
    is_unlike = len(unnumbered) == 1 and len(items) > LEAST_NUMBERED
    is_match = options.layout == "matches"
    for item in unnumbered:
        is_word = MISSING.fullmatch(folded(sheet.texts[item]))
        if pairs[item] < 2 or not (is_word or (is_unlike and is_match)):
            continue
        is_on_one_side = not all((sheet.columns[side] == item).any() for side in ("left", "right"))
        if is_match or is_unlike or is_on_one_side:
            yield f"{quoted(sheet.texts[item])} was read as an item. {_left_out(sheet, options, item)}"
            return


def _lists_of_items(sheet: Sheet, options: Options, pairs: Ints) -> Iterator[str]:
    """Its parts are other items, or are numbered as most items are. Or only the matches are punctuated so."""
    codes = np.flatnonzero(pairs)[: 10 * NAMES_TRIED].tolist()
    names = {sheet.texts[code]: code for code in codes}
    is_match = options.layout == "matches"

    usual = Counter(map(form, islice(names, NAMES_TRIED))).most_common(1)[0][0]
    marked = [code for name, code in names.items() if LIST_MARK.search(name)]
    on_sides = (np.isin(marked, sheet.columns[side]).any() for side in ("left", "right"))
    are_lists = is_match and len(marked) > 1 and not all(on_sides)
    for name in islice(filter(re.compile(rf"{SEPARATOR.pattern}|^\[.*\]$").search, names), NAMES_TRIED):
        parts = [part.strip("[]()'\" ") for part in SEPARATOR.split(name)]
        are_items = all(part in names or ("#" in usual and form(part) == usual) for part in parts)
        if are_items or (are_lists and names[name] in marked):
            row = ((sheet.columns["left"] == names[name]) | (sheet.columns["right"] == names[name])).argmax()
            between = SEPARATOR.search(name)
            split = shlex.quote((between[0].strip() or " ") if between else ",")
            remedy = f"Give --split {split}, and --ignore-columns for a column of no items"
            remedy = remedy if is_match else "Give each pair a row of its own"
            yield (
                f"{quoted(name)}, in row {sheet.rows[row]}, was read as one item, but seems to list items. "
                f"{remedy}; or leave such rows out with --where."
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
    no_item = [*_hub(sheet, options, pairs)] or [*_stand_in(sheet, options, pairs)]
    return [*no_item, *_lists_of_items(sheet, options, pairs), *_two_questions(sheet, account)]
