"""Sorts with a row for each pile: its sorter, its name, and then its cards."""

import re
from collections.abc import Iterator

from lesc.crowd.reading.wide.table import IF_LONG, SORTER, Placed, WideTable
from lesc.files.wording import folded
from lesc.support.errors import InputError

PILE = re.compile(r"(pile|group|category|cluster)[\W_]*(id|name|label)?")


def _is_bare(placed: list[Placed]) -> bool:
    """Return whether what was taken for sorters and names is only the first two cards of each pile."""
    rows = {each.row.number: each for each in placed}.values()
    has_one_pile_each = len({(each.worker, each.group) for each in rows}) == len(
        {each.worker for each in rows}
    )
    if has_one_pile_each and len({each.worker for each in rows}) > 1 and all(each.group for each in rows):
        return True
    # Numbered sorters and piles share numbers with the cards too, but then a sorter also sorts their own.
    items = {each.item for each in placed}
    start_with_cards = sum(each.worker in items or each.group in items for each in rows) > len(rows) / 2
    names_a_sorter = any(each.worker in items for each in rows)
    return (
        start_with_cards
        and names_a_sorter
        and not any(each.worker in (each.item, each.group) for each in placed)
    )


def placements(table: WideTable) -> Iterator[Placed]:
    """Yield each card that a sorter placed, with its pile."""
    table.account.layout = "sorts, with a row for each pile (--layout pile-per-row)"
    has_row_names = table.pass_over_row_names()
    if len(table.free) < 3:
        raise table.refusal("that takes a sorter, a pile's name and then its items")
    sorter_at, name_at, *card_columns = table.free
    headings = [
        SORTER.fullmatch(folded(table.names[sorter_at])),
        PILE.fullmatch(folded(table.names[name_at])),
    ]
    is_headed = has_row_names or bool(table.options.header) or any(headings)
    if not is_headed:
        table.first_row_is_data()
    table.empty_missing_cells()
    card_columns = [at for at in card_columns if table.column(at)]
    table.take("the sorters", [sorter_at])
    table.take("the piles' names", [name_at])
    table.take("cards", card_columns)
    if in_one_cell := len(card_columns) == 1:
        table.warnings.append(
            "Each pile has one cell of items, which was split at commas, semicolons and line breaks."
        )
    placed = []
    sorter = ""
    for row in table.body:
        if not (sorter := row.cells[sorter_at] or sorter):  # A merged cell is empty below its first row.
            raise InputError(f"{table.source}, row {row.number}: there is a pile, but no sorter")
        items = [row.cells[at] for at in card_columns]
        if in_one_cell:
            items = [item.strip() for item in re.split("[,;\n]", items[0])]
        placed += [
            Placed(row, sorter, sorter, item, row.cells[name_at], f"row {row.number}")
            for item in items
            if item
        ]
    if not is_headed and _is_bare(placed):
        raise table.refusal(
            "its rows seem to hold only cards, with no sorter and no name. Start each with those two; or, if "
            "they do start so, give --header sorter,pile"
        )
    if in_one_cell and len(placed) == len(table.body) > len({(each.worker, each.group) for each in placed}):
        raise table.refusal(f"each row has one card, and the piles repeat. {IF_LONG}")
    return iter(placed)
