"""Answers, with true and known labels if there are any, from files or from DataFrames."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from lesc.crowd import headers, items, responses
from lesc.crowd.labelled import Known, Labelled
from lesc.crowd.model import Model
from lesc.crowd.options import Options
from lesc.crowd.responses import Responses
from lesc.crowd.truth import Truth
from lesc.files import reading, text
from lesc.files.sheet import Sheet
from lesc.files.wanted import Cells, Choice, Wanted
from lesc.support.errors import InputError

Reader = Callable[[Choice], Sheet]


@dataclass(frozen=True)
class Loaded:
    responses: Responses
    truth: Truth | None
    known: Known | None


def load(
    answers: Reader, truth: Reader | None, known: Reader | None, model: Model, options: Options
) -> Loaded:
    asked = responses.read(answers(partial(headers.of_answers, options)), model, options)

    def labelled(header: Cells) -> Wanted:
        item = items.listed(options.named().get("item"), bool(asked.sorts), header).headings["item"]
        return items.wanted(options.named() | dict(item=item), labelled=True)

    held = Known.of(Labelled.of(known(labelled), asked), asked) if known else None
    if held and model.query == "same" and not (model.clusters or model.auto) and len(held.names) > 2:
        asked = replace(asked, model=replace(model, clusters=len(held.names)))
    scored = (
        Truth.of(Labelled.of(truth(labelled), asked), asked, held.labels if held else None) if truth else None
    )
    return Loaded(asked, scored, held)


def from_files(
    answers: Path, truth: Path | None, known: Path | None, model: Model, options: Options
) -> Loaded:
    if [answers, truth, known].count(text.STANDARD_INPUT) > 1:
        raise InputError("only one table can come from standard input")

    def reader(path: Path) -> Reader:
        return partial(reading.read, path, encoding=options.encoding)

    return load(
        reader(answers), reader(truth) if truth else None, reader(known) if known else None, model, options
    )


def configured(
    files: Sequence[Path], roles: Sequence[str], model: dict[str, Any], options: dict[str, Any]
) -> Loaded:
    """From a study's entry in the config. `roles` says which each of the files is."""
    path = dict(zip(roles, files, strict=True))
    return from_files(
        path["answers"],
        path.get("truth"),
        path.get("known"),
        Model.checked(**model),
        Options.checked(**options),
    )
