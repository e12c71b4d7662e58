"""Sorts with a row for each sorter, and a column for each card.

A card may be called "Users" or "Email", so a heading only proposes what a column is. Its cells decide.
"""

import re
from collections import Counter
from collections.abc import Iterator

from lesc.crowd.reading.wide import grid_questions
from lesc.crowd.reading.wide.grid_questions import Cards
from lesc.crowd.reading.wide.table import IF_LONG, MISSING, SORTER, Placed, WideTable
from lesc.files.wording import folded, listed

ABOUT_THE_SORTER = re.compile(
    r"timestamp|(start|end)? ?(date|time)|e-?mail( address)?|age|gender|comments?|notes?|duration.*"
)
CODE = re.compile(r"\D{0,2}\d+|.")  # Sorters and piles that are named so can be alike by chance.


class _Columns:
    """What the headings and the cells say about the free columns."""

    def __init__(self, table: WideTable) -> None:
        self.table = table
        self.in_row = [Counter(row.cells[at] for at in table.free) for row in table.body]
        self.columns_with = Counter(cell for at in table.free for cell in set(table.column(at)))

    def is_headed(self, at: int, pattern: re.Pattern[str]) -> bool:
        return pattern.fullmatch(folded(self.table.names[at])) is not None

    def is_distinct(self, at: int) -> bool:
        return len({row.cells[at] for row in self.table.body}) == len(self.table.body)

    def is_coded(self, at: int) -> bool:
        return all(map(CODE.fullmatch, self.table.column(at)))

    def shared_cells(self, at: int) -> int:
        """Count a column's cells that are another's too: in the same row, or for a word in any."""
        cells = ((row.cells[at], counts) for row, counts in zip(self.table.body, self.in_row, strict=True))
        return sum(
            (counts if CODE.fullmatch(cell) else self.columns_with)[cell] > 1
            for cell, counts in cells
            if cell
        )

    def holds_piles(self, at: int) -> bool:
        return self.shared_cells(at) >= max(len(self.table.column(at)) / 2, 1)

    def numbers_the_rows(self, at: int) -> bool:
        """Return whether its codes are the sorters', though piles have some of them too."""
        cells = self.table.column(at)
        if not self.is_headed(at, SORTER):
            return len(cells) > 2 and cells == [str(number + 1) for number in range(len(self.table.body))]
        rises = at == 0 and len(set(cells)) > 1 and cells == sorted(cells, key=lambda cell: (len(cell), cell))
        return self.is_coded(at) and (self.is_distinct(at) or rises)

    def is_about_the_sorter(self, at: int) -> bool:
        is_coded_gender = folded(self.table.names[at]) == "gender" and self.is_coded(at)
        return is_coded_gender or (self.is_headed(at, ABOUT_THE_SORTER) and not self.holds_piles(at))


def _sorter_column(table: WideTable, columns: _Columns, others_are_cards: bool) -> int | None:
    """Return a column that is headed as sorters are, or else the first, unless its cells are piles."""
    headed = [at for at in table.free if columns.is_headed(at, SORTER) and table.column(at)]
    first = table.free[:1]
    surely_headed = [at for at in headed if not columns.holds_piles(at)]
    unheaded = [at for at in first if not table.header.cells[at]]
    naming = [at for at in first if columns.is_distinct(at) and not columns.holds_piles(at)]
    rivals = [at for at in naming if at not in (*headed, *unheaded) and not columns.is_about_the_sorter(at)]
    if surely_headed and rivals and others_are_cards and len(table.body) > 2:
        names = listed([table.names[rivals[0]], table.names[surely_headed[0]]])
        raise table.refusal(f"either of {names} could be the sorters. Name them with --worker-column")
    numbering = [at for at in (*headed, *first) if columns.numbers_the_rows(at)]
    return next(iter([*surely_headed, *rivals, *numbering, *naming, *unheaded]), None)


def _plain_cards(table: WideTable, columns: _Columns, sorter: int | None) -> Cards:
    """Return the free columns as cards, and warn of those that may be something else."""
    headed = [at for at in table.free if table.header.cells[at]]
    cards = [at for at in headed if not columns.is_about_the_sorter(at)]
    filled = [at for at in cards if table.column(at)]
    lone = [at for at in filled if not columns.shared_cells(at)]
    sorters = table.column(sorter or 0)
    sorters_repeat = len(set(sorters)) <= len(sorters) / 2
    if len(lone) >= 2 and len(lone) >= (len(filled) / 3 if sorters_repeat else len(filled)):
        raise table.refusal(f"many of its columns never share a pile, so they are not cards. {IF_LONG}")
    if doubtful := [at for at in cards if columns.is_headed(at, SORTER)]:
        table.warnings.append(
            f"These columns were read as cards: {listed([table.names[at] for at in doubtful], 8)}. If they "
            "are not, give --worker-column or --ignore-columns."
        )
    return {at: ("", table.names[at]) for at in cards}


def placements(table: WideTable) -> Iterator[Placed]:
    """Yield each card that a sorter placed, with its pile."""
    question = grid_questions.headings(table.source, table.header, table.body)
    table.body = table.body[question.heading_rows :]
    table.empty_missing_cells((*MISSING, *question.unsorted))
    in_grid = grid_questions.cards(question, table.header, table.body)
    tool = f", as {question.tool} exports them" if in_grid else ""
    table.account.layout = f"sorts, with a row for each sorter{tool} (--layout sorter-per-row)"
    for at, (_, item) in in_grid.items():
        table.account.aliases.append(table.names[at])
        table.names[at] = item
    cards = {
        at: card for at, card in in_grid.items() if at in table.free and not table.options.ignores(card[1])
    }
    table.free = [at for at in table.free if at not in in_grid]

    columns = _Columns(table)
    sorter = table.named("worker")
    if sorter is None:
        sorter = _sorter_column(table, columns, others_are_cards=not in_grid)
    if sorter is None:
        table.account.notes.append("No column names the sorters, so each row is one.")
    else:
        table.take("the sorters", [sorter])
    if not in_grid:
        cards = _plain_cards(table, columns, sorter)
    table.take("cards", cards)
    stems = list(dict.fromkeys(heading[0] for at in cards if in_grid and (heading := question.headings[at])))
    if len(stems) > 1 and all(map(columns.is_coded, cards)):  # Codes cannot show what a question was about.
        table.account.doubts.append(
            f"The cards were taken from several questions: {listed(stems, 4)}. If one is no sort, give its "
            "columns to --ignore-columns."
        )
    if unread := [table.names[at] for at in table.free if table.column(at)]:
        table.warnings.append(f"These columns were not read as items: {listed(unread, 8)}.")
    for row in table.body:
        worker = (sorter is not None and row.cells[sorter]) or f"row {row.number}"
        for at, (asked, item) in cards.items():
            yield Placed(row, f"{row.number} {asked}", worker, item, row.cells[at])
