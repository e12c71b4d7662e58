"""Finding the cards of a sort among the columns that a survey tool exports."""

from collections.abc import Sequence

from lesc.crowd.reading.platforms import google_forms, qualtrics
from lesc.crowd.reading.platforms.export import GridQuestion
from lesc.crowd.reading.words import is_answer, number
from lesc.files.grid import Grid, Row
from lesc.files.wanted import Cells

Cards = dict[int, tuple[str, str]]  # The question and the item of each column.


def _is_export(header: Cells) -> bool:
    return qualtrics.is_export(header) or google_forms.is_export(header)


def headings(source: str, header: Row, body: Sequence[Row]) -> GridQuestion:
    below = [row.cells for row in body[:2]]
    return qualtrics.grid_question(source, header.cells, below) or google_forms.grid_question(header.cells)


def cards(grid_question: GridQuestion, header: Row, answers: Sequence[Row]) -> Cards:
    """Return the columns of the largest grid question, and of any with the same piles."""
    by_question: dict[str, dict[int, str]] = {}
    for at, heading in enumerate(grid_question.headings):
        if heading:
            by_question.setdefault(heading[0], {})[at] = heading[1].strip()

    def piles(columns: dict[int, str]) -> set[str]:
        return {row.cells[at] for row in answers for at in columns} - {"", *grid_question.unsorted}

    def is_an_order(columns: dict[int, str]) -> bool:
        """Such as the order of display, a ranking or a timing: numbers that no row repeats."""
        rows = [[row.cells[at] for at in columns if row.cells[at]] for row in answers]
        are_numbers = all(number(cell) is not None for cell in piles(columns))
        return len(columns) > 2 and are_numbers and all(len(set(cells)) == len(cells) for cells in rows)

    by_question = {name: columns for name, columns in by_question.items() if not is_an_order(columns)}
    largest = max(by_question.values(), key=len, default={})
    if len(largest) < 2 or (len(largest) < len(header.cells) / 2 and not _is_export(header.cells)):
        return {}
    questions = {
        name: columns
        for name, columns in by_question.items()
        if len(columns) > 1 and piles(columns) & piles(largest)
    }
    items = [item for columns in questions.values() for item in columns.values()]
    is_one_sort = len(set(items)) == len(items)  # A long list of cards may be spread over several questions.
    card_columns: Cards = {}
    for name, columns in questions.items():
        card_columns |= {at: ("" if is_one_sort else name, item) for at, item in columns.items()}
    return card_columns


def holds_sorts(grid: Grid) -> bool:
    """Return whether it is such an export, with a grid question whose answers are not just yes and no."""
    header, *body = grid.below_titles()
    if not _is_export(header.cells):
        return False
    question = headings(grid.source, header, body)
    answers = body[question.heading_rows :]
    cells = {row.cells[at] for at in cards(question, header, answers) for row in answers}
    return not all(map(is_answer, cells - {"", *question.unsorted}))
