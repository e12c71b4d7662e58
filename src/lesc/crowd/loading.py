"""Answers, with true and known labels if there are any, from files or from DataFrames."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from lesc.crowd import headers, items, responses, survey_tools, wide
from lesc.crowd.item_table import ItemTable
from lesc.crowd.labelled import Known, Labelled
from lesc.crowd.model import Model
from lesc.crowd.options import LAYOUTS, Options
from lesc.crowd.responses import Responses
from lesc.crowd.truth import Truth
from lesc.files import text
from lesc.files.reading import File, Table
from lesc.files.sheet import Sheet
from lesc.files.wanted import Cells, MissingColumnError, Wanted
from lesc.support.errors import InputError

OTHER_LAYOUTS = (
    "If it holds sorts in a wide table, or only matches, give --layout "
    f"({', '.join(LAYOUTS)}); if it has no header, give --header"
)


@dataclass(frozen=True)
class Loaded:
    responses: Responses
    truth: Truth | None
    known: Known | None
    items: ItemTable | None
    answers: Table

    def warnings(self, of_decoding: Sequence[str]) -> list[str]:
        return [*of_decoding, *(self.truth.warnings if self.truth else [])]


def _answers(table: Table, options: Options) -> Sheet:
    """Return the answers in the long form, whatever their layout."""
    if options.layout:
        return wide.to_long(table.grid(), options)
    try:
        return table.read(partial(headers.of_answers, options))
    except MissingColumnError as error:
        if options.header or options.columns.keys() - {"worker", "item", "label"}:
            raise
        try:
            grid = table.grid()
        except InputError:
            raise error from None
        if not survey_tools.holds_sorts(grid):
            raise InputError(f"{error}. {OTHER_LAYOUTS}") from None
    layout = "sorter-per-row"
    grid.warnings.append(f"{grid.source} was read as a survey tool's export of sorts: --layout {layout}.")
    return wide.to_long(grid, replace(options, layout=layout))


def load(
    answers: Table,
    truth: Table | None,
    known: Table | None,
    model: Model,
    options: Options,
    item_list: Table | None = None,
) -> Loaded:
    """Read the answers, and match the truth, the known labels and the table of items to them."""
    asked, item_table = responses.read(_answers(answers, options), model, options), None
    item_column = options.named().get("item")
    if item_list:
        item_table = ItemTable.read(item_list, item_column, shared=True, by_source=bool(asked.sources))
        asked = item_table.added_to(asked)

    def label_columns(header: Cells) -> Wanted:
        item = items.heading(item_column, bool(asked.sorts or item_list), header)
        return items.wanted(options.named() | dict(item=item), labelled=True)

    held = Known.of(Labelled.of(known.read(label_columns), asked), asked) if known else None
    if held and model.query == "same" and not (model.clusters or model.auto) and len(held.names) > 2:
        asked = replace(asked, model=replace(model, clusters=len(held.names)))
    scored = None
    if truth:
        scored = Truth.of(Labelled.of(truth.read(label_columns), asked), asked, held.labels if held else None)
    return Loaded(asked, scored, held, item_table, answers)


def from_files(
    answers: Path,
    truth: Path | None,
    known: Path | None,
    model: Model,
    options: Options,
    item_list: Path | None = None,
) -> Loaded:
    if [answers, truth, known, item_list].count(text.STANDARD_INPUT) > 1:
        raise InputError("only one table can come from standard input")

    def file(path: Path | None) -> File | None:
        return File(path, options.encoding) if path else None

    return load(File(answers, options.encoding), file(truth), file(known), model, options, file(item_list))


def configured(
    files: Sequence[Path], roles: Sequence[str], model: dict[str, Any], options: dict[str, Any]
) -> Loaded:
    """Load a study's entry in the config. `roles` says which table each of the files is."""
    path = dict(zip(roles, files, strict=True))
    return from_files(
        path["answers"],
        path.get("truth"),
        path.get("known"),
        Model.checked(**model),
        Options.checked(**options),
        path.get("items"),
    )
