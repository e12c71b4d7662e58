"""A file of answers, with a file of true labels if there is one."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from lesc.crowd import items, responses
from lesc.crowd.model import Model
from lesc.crowd.responses import Responses
from lesc.crowd.truth import Truth
from lesc.files import reading


def load(
    answers: Path, truth: Path | None, model: Model, renamed: Mapping[str, str | None], encoding: str | None
) -> tuple[Responses, Truth | None]:
    asked = Responses.of(reading.read(answers, responses.wanted(renamed), encoding), model)
    if truth is None:
        return asked, None
    sheet = reading.read(truth, items.wanted(renamed, labelled=True), encoding)
    return asked, Truth.of(sheet, asked)


def configured(
    files: Sequence[Path], columns: Mapping[str, str], encoding: str | None, **model: Any
) -> tuple[Responses, Truth | None]:
    """From a study's entry in the config."""
    return load(files[0], files[1] if len(files) > 1 else None, Model.checked(**model), columns, encoding)
