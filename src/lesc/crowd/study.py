"""A file of answers, with a file of true labels if there is one."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from lesc.crowd import items, reading, survey
from lesc.crowd.model import Model
from lesc.crowd.survey import Survey
from lesc.crowd.truth import Truth


def load(
    answers: Path, truth: Path | None, model: Model, renamed: Mapping[str, str | None], encoding: str | None
) -> tuple[Survey, Truth | None]:
    asked = Survey.of(reading.read(answers, survey.wanted(renamed), encoding), model)
    if truth is None:
        return asked, None
    table = reading.read(truth, items.wanted(renamed, labelled=True), encoding)
    return asked, Truth.of(table, asked)


def configured(
    files: Sequence[Path], columns: Mapping[str, str], encoding: str | None, **model: Any
) -> tuple[Survey, Truth | None]:
    """From a study's entry in the config."""
    return load(files[0], files[1] if len(files) > 1 else None, Model.checked(**model), columns, encoding)
