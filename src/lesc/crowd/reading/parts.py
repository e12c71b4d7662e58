"""One table of answers, read as far as its pairs. A study has a part for each of its files."""

from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from lesc.crowd.model import Model
from lesc.crowd.reading import mixtures, roles, rows, sorts, two_tables, wide
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.options import LAYOUTS, Options
from lesc.crowd.reading.platforms import mechanical_turk
from lesc.crowd.reading.signs import of_pairs, of_sorts
from lesc.crowd.reading.sorts import Sorts
from lesc.crowd.reading.wide import grid_questions
from lesc.crowd.reading.words import is_answer, number, plain
from lesc.crowd.results import pile_names
from lesc.files.reading import Table
from lesc.files.sheet import BLANK, Sheet
from lesc.files.wanted import MissingColumnError
from lesc.support.arrays import Ints
from lesc.support.errors import InputError

OTHER_LAYOUTS = (
    "If it has a row for each placed card, give --item-column, --group-column and --worker-column. If it "
    f"holds sorts in a wide table, or only matches, give --layout ({', '.join(LAYOUTS)}); if it has no "
    "header, give --header"
)


@dataclass(frozen=True)
class Part:
    sheet: Sheet  # A row for each answer about two items.
    options: Options  # Those that hold for this table.
    account: Account
    other_items: Ints  # Codes of items that may have no answer.
    warnings: list[str]
    source_of: dict[int, str] | None = None  # The table of each item's code, if there are two.
    sorts: Sorts | None = None
    placements: pile_names.Placements = field(default_factory=pile_names.Placements)

    @property
    def unmatched_items(self) -> Ints:
        return self.other_items if self.options.layout == "matches" else self.other_items[:0]


def _long(sheet: Sheet) -> tuple[Sheet, Account]:
    mixtures.check_long(sheet)
    layout = "sorts, with a row for each placed card" if "group" in sheet.columns else "answers about pairs"
    return sheet, Account.of(sheet, layout)


def _laid_out_long(table: Table, options: Options) -> tuple[Sheet, Account]:
    if options.layout:
        return wide.to_long(table.grid(), options)
    try:
        return _long(table.read(partial(roles.of_answers, options)))
    except MissingColumnError as error:
        if options.header or options.columns.keys() - {"worker", "item", "label"}:
            raise
        try:
            grid = table.grid()
        except InputError:
            raise error from None
        if not grid_questions.holds_sorts(grid):
            raise InputError(f"{error}. {OTHER_LAYOUTS}") from None
    return wide.to_long(grid, replace(options, layout="sorter-per-row"))


def _without_scale(sheet: Sheet, options: Options, account: Account) -> Options:
    """Return the options for a table of 0 and 1 beside one of scores, whose threshold would misread it."""
    if "answer" not in sheet.columns or options.threshold is None or 0 < options.threshold <= 1:
        return options
    said = {plain(sheet.texts[code]) for code in sheet.codes_in("answer") if code}
    if not all(map(is_answer, said)):
        return options
    if said == {"1"}:
        account.doubts.append(
            "All its answers are 1, and were read as points on the scale of --threshold. If they mean yes, "
            "write them as yes."
        )
        return options
    words = frozenset(word for word in options.skip if number(word) is None)
    return replace(options, threshold=None, skip=words)


def flags_set_aside(given: Options, used: Options) -> list[str]:
    """Return the user's flags that were not applied to a table."""
    flags = [f"--{role}-column" for role in given.columns if role not in {*used.columns, "item", "label"}]
    flags += [f"--where {condition.column}" for condition in given.where if condition not in used.where]
    changed = (
        name
        for name in ("layout", "header", "threshold", "skip")
        if getattr(given, name) != getattr(used, name)
    )
    return [*dict.fromkeys(flags), *(f"--{name}" for name in changed)]


def _one_among_several(table: Table, options: Options) -> tuple[Sheet, Account, Options]:
    """The flags describe a platform's file, say, and not the sheet of a later round that goes with it."""
    try:
        sheet = table.read(partial(roles.of_one_among_several, options))
    except MissingColumnError:
        return *_laid_out_long(table, options), options
    sheet, account = _long(sheet)
    own = _without_scale(sheet, roles.for_header(options, sheet.header), account)
    if flags := flags_set_aside(options, own):
        account.notes.append(f"Read it without {', '.join(flags)}, which it does not fit.")
    return sheet, account, own


def _of_sorts(sheet: Sheet, table: Table, options: Options, account: Account) -> Part:
    sheet = sorts.without_dashes(sorts.by_pile_id(sheet), account)
    sheet = rows.blanked(sheet, "group", options, account)
    listed = sheet.columns["item"]
    placed = sheet.only(sheet.columns["group"] != BLANK)
    pairs, found = sorts.as_pairs(placed)
    account.doubts += of_sorts.doubts(placed, table, options, account)
    warnings = sheet.warnings + sorts.doubts_about_piles(placed)
    return Part(
        pairs, options, account, listed[listed != BLANK], warnings, None, found, pile_names.placements(placed)
    )


def _of_pairs(sheet: Sheet, options: Options, account: Account) -> Part:
    sheet = rows.blanked(mechanical_turk.with_inner_answers(sheet, options), "answer", options, account)
    warnings = sheet.warnings + mechanical_turk.buttons_read_alike(sheet)
    if not options.layout:
        warnings += roles.unread_questions(sheet.header, sheet.wanted)
    sheet = rows.unstacked(sheet)
    source_of = None
    if options.two_tables or two_tables.names_its_sources(sheet):
        sheet, source_of = two_tables.told_apart(sheet)
    else:
        warnings += two_tables.shared_names(sheet)
    sheet, other_items = rows.answered_pairs(sheet, account)
    account.doubts += of_pairs.doubts(sheet, options, account)
    return Part(sheet, options, account, other_items, warnings, source_of)


def _chosen_rows(table: Table, options: Options, is_one_of_several: bool) -> tuple[Sheet, Account, Options]:
    if is_one_of_several:
        sheet, account, options = _one_among_several(table, options)
    else:
        sheet, account = _laid_out_long(table, options)
    return rows.of_the_study(rows.chosen(sheet, options, account), account), account, options


def pairs_in_sorts(table: Table, options: Options, is_one_of_several: bool) -> int:
    """Return how many answers the table's sorts make at most, without making them."""
    sheet, _, _ = _chosen_rows(table, options, is_one_of_several)
    if "group" not in sheet.columns or not len(sheet.rows):
        return 0
    sizes = np.bincount(sorts.of_each_row(sheet), sheet.columns["group"] != BLANK)
    return int(sizes @ (sizes - 1) // 2)


def read(table: Table, model: Model, options: Options, is_one_of_several: bool) -> Part:
    """Read one table of answers or sorts, in whichever layout it has."""
    sheet, account, options = _chosen_rows(table, options, is_one_of_several)
    if "group" not in sheet.columns:
        return _of_pairs(sheet, options, account)
    if model.query != "same" or options.two_tables:
        raise InputError(f"{sheet.source}: holds sorts, which take --query same, and not --two-tables")
    return _of_sorts(sheet, table, options, account)
