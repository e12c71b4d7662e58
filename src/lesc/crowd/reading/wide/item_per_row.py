"""Sorts with a row for each card, and a column for each sorter."""

import statistics
from collections import Counter
from collections.abc import Iterator

from lesc.crowd.reading.wide.table import IF_LONG, Placed, WideTable
from lesc.files.wording import folded, listed, quoted


def _repeats(table: WideTable, at: int) -> bool:
    return 0 < len(set(table.column(at))) <= len(table.column(at)) / 2


def _card_column(table: WideTable) -> int:
    card = table.named("item")
    if card is None:
        headed = (at for at in table.free if folded(table.names[at]) in ("item", "card"))
        card = next(headed, min(table.free, default=0))
        if _repeats(table, card) and 0 in table.filters.values():  # --where may name the cards' own column.
            card = 0
    if _repeats(table, card):
        raise table.refusal(
            f"the cells under {quoted(table.names[card])} repeat, so they are not the cards. Name those with "
            f"--item-column. {IF_LONG}"
        )
    return card


def _descriptions(table: WideTable) -> list[int]:
    """Return the columns in which no two cards share a value, but for those of sorters who saw few cards."""
    columns = {at: table.column(at) for at in table.free if table.column(at)}
    columns_with = Counter(cell for cells in columns.values() for cell in set(cells))
    half = len(table.body) / 2
    sorts_are_partial = bool(columns) and statistics.median(map(len, columns.values())) <= half

    def is_a_partial_sort(cells: list[str]) -> bool:
        has_usual_piles = any(columns_with[cell] > 1 for cell in cells)
        return len(cells) < len(table.body) and (
            has_usual_piles or (sorts_are_partial and len(cells) <= half)
        )

    return [
        at for at, cells in columns.items() if len(set(cells)) == len(cells) and not is_a_partial_sort(cells)
    ]


def placements(table: WideTable) -> Iterator[Placed]:
    """Yield each card that a sorter placed, with its pile."""
    table.account.layout = "sorts, with a row for each card (--layout item-per-row)"
    table.empty_missing_cells()
    card = _card_column(table)
    table.take("the cards", [card])
    if descriptions := _descriptions(table):
        names = listed([table.names[at] for at in descriptions], 8)
        table.warnings.append(
            f"These columns were not read as sorters, since no two items share a value: {names}. If one of "
            "them names the cards, give it as --item-column."
        )
    sorters = [at for at in table.free if at not in descriptions and table.column(at)]
    table.take("sorters", sorters)
    for at in sorters:
        for row in table.body:
            yield Placed(row, str(at), table.names[at], row.cells[card], row.cells[at])
