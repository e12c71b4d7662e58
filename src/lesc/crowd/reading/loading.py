"""Answers, with true and known labels if there are any, from files or from DataFrames."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from lesc.crowd.model import Model
from lesc.crowd.reading import items, parts, responses
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.item_table import ItemTable
from lesc.crowd.reading.labelled import Known, LabelFile
from lesc.crowd.reading.options import Options
from lesc.crowd.reading.responses import Responses
from lesc.crowd.results.truth import Truth
from lesc.files import text
from lesc.files.reading import File, Table
from lesc.files.wanted import Cells, Wanted
from lesc.support.errors import InputError


@dataclass(frozen=True)
class Inputs:
    """All that the user gave us to decode."""

    responses: Responses
    truth: Truth | None
    known: Known | None
    items: ItemTable | None
    answers: Sequence[Table]
    reading: list[str]  # How each table was read.

    def warnings(self, of_decoding: Sequence[str]) -> list[str]:
        return [*of_decoding, *(self.truth.warnings if self.truth else [])]


def _responses(answers: Sequence[Table], model: Model, options: Options) -> Responses:
    if not answers:
        raise InputError("answers: give at least one table")
    read = [parts.read(table, model, options, len(answers) > 1) for table in answers]
    options.check_ignored([heading for part in read for heading in part.account.headings])
    unused = set.intersection(*(set(parts.flags_set_aside(options, part.options)) for part in read))
    if naming := sorted(flag for flag in unused if flag.endswith("-column") or flag.startswith("--where")):
        raise InputError(f"{naming[0]}: none of the {len(answers)} tables of answers has that column")
    return responses.joined(read, model)


def load(
    answers: Sequence[Table],
    truth: Table | None,
    known: Table | None,
    model: Model,
    options: Options,
    item_list: Table | None = None,
) -> Inputs:
    """Read the answers, and match the truth, the known labels and the table of items to them."""
    asked = _responses(answers, model, options)
    accounts = list(asked.accounts)
    item_column = options.named().get("item")
    item_table = None
    if item_list:
        item_table = ItemTable.read(item_list, item_column, shared=True, by_source=bool(asked.sources))
        asked = item_table.added_to(asked)
        accounts.append(item_table.account)

    def label_columns(header: Cells) -> Wanted:
        item = items.heading(item_column, bool(asked.sorts or item_list), header)
        return items.wanted(options.named() | dict(item=item), labelled=True)

    def labelled(table: Table, what: str) -> LabelFile:
        sheet = table.read(label_columns)
        accounts.append(Account.of(sheet, what))
        return LabelFile.of(sheet, asked)

    held = Known.of(labelled(known, "known labels"), asked) if known else None
    if held and model.query == "same" and not (model.clusters or model.auto) and len(held.names) > 2:
        asked = replace(asked, model=replace(model, clusters=len(held.names)))
    scored = Truth.of(labelled(truth, "true labels"), asked, held.labels if held else None) if truth else None
    return Inputs(asked, scored, held, item_table, answers, list(map(str, accounts)))


def from_files(
    answers: Sequence[Path],
    truth: Path | None,
    known: Path | None,
    model: Model,
    options: Options,
    item_list: Path | None = None,
) -> Inputs:
    if [*answers, truth, known, item_list].count(text.STANDARD_INPUT) > 1:
        raise InputError("only one table can come from standard input")
    places = [path.resolve() for path in answers]
    if twice := [path for path, place in zip(answers, places, strict=True) if places.count(place) > 1]:
        raise InputError(f"{twice[0]}: is given twice, so each of its answers would count twice")

    def file(path: Path | None) -> File | None:
        return File(path, options.encoding) if path else None

    tables = [File(path, options.encoding) for path in answers]
    return load(tables, file(truth), file(known), model, options, file(item_list))


def configured(
    files: Sequence[Path], roles: Sequence[str], model: dict[str, Any], options: dict[str, Any]
) -> Inputs:
    """Load a study's entry in the config. `roles` says which table each of the files is."""
    path = dict(zip(roles, files, strict=True))
    return from_files(
        [file for role, file in zip(roles, files, strict=True) if role == "answers"],
        path.get("truth"),
        path.get("known"),
        Model.checked(**model),
        Options.checked(**options),
        path.get("items"),
    )
