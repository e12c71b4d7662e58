"""Signs in sorts."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import groupby
from statistics import fmean, median
from typing import NamedTuple

from lesc.crowd.reading import sorts
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.options import Options
from lesc.crowd.reading.words import UNSURE, form, is_answer, loosely, number
from lesc.crowd.results.pile_names import UNNAMED
from lesc.files.reading import Table
from lesc.files.sheet import Sheet
from lesc.files.wording import folded, listed, quoted
from lesc.support.errors import InputError

ROWS_TRIED = 100_000
DATE_OR_TIME = re.compile(r"\d{1,4}([-/.])\d{1,2}\1(\d{4}|\d\d)\b.*|\d{1,2}:\d\d\b.*")
LONG_TEXT = 8  # Words.
NEVER_PILES = ("dates or times", "long texts")


class Placed(NamedTuple):
    row: int
    sort: int
    sorter: str
    card: str
    name: str  # Of its pile.
    pile: tuple[int, str]


Placements = list[Placed]


def _by(field: Callable[[Placed], object], placed: Iterable[Placed]) -> list[Placements]:
    groups = defaultdict[object, Placements](list)
    for each in placed:
        groups[field(each)].append(each)
    return list(groups.values())


@lru_cache(10_000)
def _kind(cell: str) -> str:
    if DATE_OR_TIME.fullmatch(cell):
        return "dates or times"
    if number(cell) is not None:
        return "numbers"
    return "long texts" if len(cell.split()) >= LONG_TEXT else "words"


def _usual_kind(placed: Placements) -> str:
    return Counter(_kind(each.name) for each in placed).most_common(1)[0][0]


def _odd_cards(placed: Placements, options: Options) -> Iterator[str]:
    """Such a card's values are of a kind of their own; or they vary, in a form that no pile's name has."""
    size = Counter(each.pile for each in placed)
    in_company = [each for each in placed if size[each.pile] > 1]
    if not in_company:
        return
    is_column = options.layout == "sorter-per-row"
    usual = _usual_kind(in_company)
    forms = {form(each.name) for each in in_company}
    cards = _by(lambda each: each.card, placed)
    highest_pile = max(len(cards), *(number(each.name) or 0 for each in in_company))

    # Where all sorters choose from the same few piles, a card's own values need not all differ to stand out.
    is_closed = len({each.name for each in in_company}) <= max(Counter(sort for sort, _ in size).values())

    def is_foreign(name: str) -> bool:
        return form(name) not in forms or (number(name) or 0) > highest_pile

    def is_odd(own: Placements) -> bool:
        names = [each.name for each in own]
        kinds = set(map(_kind, names))
        is_not_a_name = kinds == {"dates or times"} or (is_column and kinds == {"numbers"})
        if is_not_a_name and usual not in kinds:
            return True
        if len(own) < 3 or any(size[each.pile] > 1 for each in own):
            return False
        varies = len(set(names)) >= (2 if is_closed and is_column else len(names))
        return usual not in kinds or (varies and all(map(is_foreign, names)))

    if odd := [own[0] for own in cards if is_odd(own)]:
        if is_column:  # Among a tool's own columns, some hold one value throughout.
            constant = (own for own in cards if len({each.name for each in own}) == 1)
            odd += [
                own[0] for own in constant if own[0] not in odd and all(size[each.pile] == 1 for each in own)
            ]
        place, flag = (
            ("", "--ignore-columns") if is_column else (f" in row {odd[0].row}", "--where COLUMN!=CARD")
        )
        yield (
            f"These were read as cards: {listed([each.card for each in odd], 12)}. But their values, such as "
            f"{quoted(odd[0].name)}{place}, are unlike the others' piles. If they are no cards, give {flag}."
        )


def _odd_sorters(placed: Placements, options: Options) -> Iterator[str]:
    """Only a layout can take a column or a row for a sorter. In a long table, the user has named them."""
    sorters = _by(lambda each: each.sort, placed)
    if options.layout not in ("item-per-row", "sorter-per-row") or len(sorters) < 3:
        return
    kinds = Counter(map(_usual_kind, sorters))
    piles = Counter(sort for sort, _ in {each.pile for each in placed})
    most_cards_share_a_pile = piles.total() < 0.75 * len(placed)

    def is_odd(own: Placements) -> bool:
        kind = _usual_kind(own)
        # A sorter may leave every card alone, but hardly names each.
        all_differ = piles[own[0].sort] == len(own) > 5 and kind != "numbers" and most_cards_share_a_pile
        is_only_wordy = kind == "words" and kinds[kind] == 1 and kinds["numbers"] > 2
        is_never_a_pile = kind in NEVER_PILES and kinds[kind] < len(sorters) / 2
        return all_differ or is_only_wordy or is_never_a_pile

    flag = "--ignore-columns" if options.layout == "item-per-row" else "--where"
    names = {loosely(each.name) for each in placed}
    # With a column for each pile, every card is ticked equally often, in whatever words.
    ticks = Counter((each.card, loosely(each.name)) for each in placed)
    tallies = {(name, count) for (_, name), count in ticks.items()}
    are_even = len(sorters) > 5 and len(tallies) == 2 and sum(count for _, count in tallies) == len(sorters)
    if len(names) <= 2 and (len(names) == 1 or are_even or all(map(is_answer, names))):
        yield (
            f"Every cell holds only {listed(sorted(names))}, so each sort was read as one or two piles. If "
            "the cells tick the members of a pile, write a row for each pile, and give --layout "
            "pile-per-row."
        )
        return
    if odd := [own[0] for own in sorters if is_odd(own)]:
        yield (
            f"These were read as sorters: {listed([each.sorter for each in odd], 8)}. But their values, "
            f"such as {quoted(odd[0].name)} in row {odd[0].row}, are unlike piles. If they are no sorters, "
            f"give {flag}."
        )
    with_one_pile = [own[0] for own in sorters if piles[own[0].sort] == 1 and len(own) > 3]
    if lumpers := [each.sorter for each in with_one_pile if each not in odd]:
        yield (
            f"These sorters put all their cards into a single pile: {listed(lumpers, 8)}. If they are no "
            f"sorters, give {flag}."
        )


def _piles_that_are_cards(placed: Placements) -> Iterator[str]:
    piles = _by(lambda each: each.pile, placed)
    cards = {each.card for each in placed}
    if len(piles) == len(placed) > 5:
        yield (
            f"No sort puts two cards together, and row {placed[0].row} was read as putting the card "
            f"{quoted(placed[0].card)} into the pile {quoted(placed[0].name)}. If the cells list cards, "
            "write a row for each pile, and give --layout pile-per-row."
        )
    sorted_by = {(each.sort, each.card) for each in placed}
    like_cards = [first for first, *_ in piles if first.name in cards]
    lost = [first for first in like_cards if (first.sort, first.name) not in sorted_by]
    # In small sorts of numbered cards, a pile's number is some other card's by chance.
    sorts_are_large = len(placed) > len(cards) * len({each.sort for each in placed}) / 3
    are_words = all(number(first.name) is None for first in lost)
    # If each pile lists its cards in order, most lose the same one, which is then a card in no sort.
    least = max(0.75 * len(like_cards), 2) if are_words and sorts_are_large else max(0.75 * len(piles), 4)
    if len(lost) >= least and (sorts_are_large or are_words):
        yield (
            f"The piles' names, such as {quoted(lost[0].name)} in row {lost[0].row}, are cards that their "
            "sorts lack. If the piles have no names, add a column of them, as --layout pile-per-row "
            "expects."
        )


def _not_a_pile(placed: Placements) -> Iterator[str]:
    """Its name says so. Or most sorters use it, each for other cards, while other names keep their cards."""
    with_names = (each for each in placed if not UNNAMED.fullmatch(folded(each.name)))
    named = _by(lambda each: folded(each.name), with_names)
    sorts_of_card = Counter(each.card for each in placed)
    sort_count = len({each.sort for each in placed})

    def agreement(own: Placements) -> list[float]:
        """For each card there, the share of its other sorters who gave it that name too."""
        times = Counter(each.card for each in own)
        return [(times[each.card] - 1) / max(sorts_of_card[each.card] - 1, 1) for each in own]

    common = [own for own in named if len({each.sort for each in own}) >= max(sort_count / 2, 4)]
    usual = median(fmean(agreement(own)) for own in common) if len(common) > 2 else 0
    # A small true pile fills up with slips, but still has a card of its own.
    scattered = [
        own
        for own in common
        if usual > 0.4 and fmean(agreement(own)) < usual / 2 and max(agreement(own)) <= 0.5
    ]
    for own in [own for own in named if UNSURE.fullmatch(folded(own[0].name))] + scattered:
        if len({each.pile for each in own}) < len(own):  # A card that is alone in it is joined to nothing.
            yield (
                f"{quoted(own[0].name)}, first in row {own[0].row}, was read as a pile of cards that belong "
                "together. If it means that they were not sorted, give it to --skip."
            )
            return


def _unread_question(placed: Placements, sheet: Sheet, table: Table, account: Account) -> Iterator[str]:
    """A column that was passed over cuts each sort into runs of rows, and most piles span the cuts."""
    if not account.passed_over or len(sheet.rows) > ROWS_TRIED:
        return
    cells: dict[int, list[str]] = {}
    with suppress(InputError):  # Columns that we do not read may hold anything.
        cells = dict(table.grid().rows)
    if not all(each.row in cells for each in placed):
        return
    piles = _by(lambda each: each.pile, placed)
    by_sort = _by(lambda each: each.sort, placed)
    for at, heading in enumerate(sheet.wanted.given_header or sheet.header):
        if heading.strip() not in account.passed_over or at >= len(cells[placed[0].row]):
            continue
        runs = [
            (own[0].sort, value)
            for own in by_sort
            for value, _ in groupby(cells[each.row][at] for each in own)
        ]
        cuts_into_runs = (
            len(set(runs)) == len(runs) <= len(placed) / 3 and _kind(runs[0][1]) != "dates or times"
        )
        if (
            cuts_into_runs
            and sum(len({cells[each.row][at] for each in own}) > 1 for own in piles) > len(piles) / 2
        ):
            yield (
                f"The column {quoted(heading)} was passed over, but seems to split each sort into several. "
                "If it does, give it as --question-column."
            )
            return


def doubts(sheet: Sheet, table: Table, options: Options, account: Account) -> list[str]:
    """The sheet has a row for each placed card. Of a very long one, the first sorts are looked at."""
    sort = sorts.of_each_row(sheet)
    order = sort.argsort(kind="stable")[:ROWS_TRIED]
    sorters, cards, names, piles = (
        [sheet.texts[code] for code in sheet.columns.get(role, sheet.columns["item"])[order].tolist()]
        for role in ("worker", "item", "pile name", "group")
    )
    numbers = sort[order].tolist()
    pile_keys = zip(numbers, map(cache(loosely), piles), strict=True)
    placed = list(map(Placed, sheet.rows[order].tolist(), numbers, sorters, cards, names, pile_keys))
    found = [*_odd_cards(placed, options), *_odd_sorters(placed, options)]
    found += [*_piles_that_are_cards(placed), *_not_a_pile(placed)]
    return found if options.layout else [*found, *_unread_question(placed, sheet, table, account)]
