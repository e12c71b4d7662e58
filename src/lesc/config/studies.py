"""The config section of users' own answers."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, PlainSerializer, model_validator

from lesc.config.fields import Grid, Real, Section, Whole
from lesc.crowd.model import Model
from lesc.support.errors import InputError
from lesc.support.paths import public_name


def _existing(name: str) -> Path:
    path = Path(name).expanduser()
    if re.search("[{}]", name):
        raise ValueError("Snakemake reads braces in a path as a pattern; rename the file or link to it")
    if not path.is_file():
        raise ValueError(f"there is no file {name!r}; a relative path starts at the working directory")
    return path.absolute() if name.startswith("-") else path


def _safe(name: str) -> str:
    if not re.fullmatch("[A-Za-z0-9][A-Za-z0-9_-]{0,59}", name):
        raise ValueError(
            "a study's name goes into file names, so it takes letters, digits, - and _; `title` takes any "
            "text"
        )
    return name


# The config is published with the results, and a path that leaves the directory may hold a user's name.
File = Annotated[
    str,
    AfterValidator(lambda name: str(_existing(name))),
    PlainSerializer(lambda name: public_name(Path(name)), when_used="json"),
]
Role = Literal["left", "right", "answer", "worker", "item", "label"]


class Study(Section):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    answers: File
    query: Literal["and", "same"]
    truth: File | None = None
    title: Annotated[str, Field(max_length=200)] | None = None
    simulated: bool = False
    paper_survey: bool = False
    clusters: Whole | None = None
    prior: list[Real] | None = None
    noise: Real | None = None
    labels: list[str] | None = None
    columns: dict[Role, str] = Field(default={})
    encoding: str | None = None
    shares: Grid[Annotated[Real, Field(gt=0, le=1)]] = Field(default=[0.2, 0.4, 0.6, 0.8, 1.0])
    trials: Annotated[Whole, Field(ge=1, le=10_000)] = 5

    @property
    def files(self) -> list[str]:
        return [self.answers, *filter(None, [self.truth])]

    @property
    def reading(self) -> dict[str, Any]:
        """What decides how the files are read and decoded."""
        return self.model_dump(
            include={"query", "clusters", "prior", "noise", "labels", "columns", "encoding"}
        )

    @model_validator(mode="after")
    def _fits(self) -> Self:
        try:
            Model.checked(self.query, self.clusters, self.prior, self.noise, self.labels)
        except InputError as error:
            raise ValueError(f".{error}") from None
        if self.paper_survey and not self.truth:
            raise ValueError(".paper_survey: needs the truth")
        return self


def _one_survey(studies: dict[str, Study]) -> dict[str, Study]:
    queries = [study.query for study in studies.values() if study.paper_survey]
    if len(set(queries)) < len(queries):
        raise ValueError("only one study of each kind of query can be the paper's survey")
    return studies


def _named_by_text(studies: Any) -> Any:
    return (
        {str(name): study for name, study in studies.items()} if isinstance(studies, dict) else studies or {}
    )


Studies = Annotated[
    dict[Annotated[str, AfterValidator(_safe)], Study],
    BeforeValidator(_named_by_text),
    AfterValidator(_one_survey),
    Field(max_length=100),
]
