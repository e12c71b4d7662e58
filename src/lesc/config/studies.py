"""The config section of users' own answers."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainSerializer,
    WrapValidator,
    model_validator,
)

from lesc.config.fields import Grid, Real, Section, Unrounded, Whole
from lesc.config.names import File, Name, existing, named_by_text
from lesc.crowd.model import Model
from lesc.crowd.reading.options import Options
from lesc.support.errors import InputError
from lesc.support.paths import public_name

# In bytes, for each byte of a plain file and for each pair in a sort.
MEMORY_PER_BYTE = 25
MEMORY_PER_PAIR = 350


def _or_auto(given: Any, as_number: Callable[[Any], Any]) -> Any:
    return given if given == "auto" else as_number(given)


def _as_words(given: Any) -> Any:
    """YAML reads yes and no as truth values, and one word need not be a list."""
    return [
        str(word).lower() if isinstance(word, bool) else word
        for word in (given if isinstance(given, list) else [given])
    ]


def _one_or_several(given: Any, as_list: Callable[[Any], Any]) -> Any:
    if isinstance(given, list):
        return as_list(given)
    if not isinstance(given, str):
        raise ValueError("must be a file's name, or a list of them")
    return str(existing(given))


def _public_names(names: str | list[str]) -> str | list[str]:
    return (
        [public_name(Path(name)) for name in names] if isinstance(names, list) else public_name(Path(names))
    )


# One file stays one name in the published config.
Files = Annotated[
    list[File],
    Field(min_length=1),
    WrapValidator(_one_or_several),
    PlainSerializer(lambda names, info: _public_names(names) if info.mode_is_json() else names),
]
Role = Literal["left", "right", "answer", "worker", "item", "label", "group", "question"]
Words = Annotated[list[str], BeforeValidator(_as_words)]


class Study(Section):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    answers: Files
    query: Literal["and", "same"]
    truth: File | None = None
    known: File | None = None
    items: File | None = None
    title: Annotated[str, Field(max_length=200)] | None = None
    simulated: bool = False
    paper_survey: bool = False
    clusters: Annotated[Whole | None, WrapValidator(_or_auto), PlainSerializer(lambda given: given)] = None
    prior: list[Unrounded] | None = None
    noise: Unrounded | None = None
    labels: list[str] | None = None
    columns: dict[Role, str | list[str]] = Field(default={})
    encoding: str | None = None
    yes: Words = Field(default=[])
    no: Words = Field(default=[])
    skip: Words = Field(default=[])
    threshold: Unrounded | None = None
    where: Words = Field(default=[])
    two_tables: bool = False
    layout: str | None = None
    header: str | list[str] | None = None
    ignore_columns: Words = Field(default=[])
    split: str | None = None
    explain: bool = False
    shares: Grid[Annotated[Real, Field(gt=0, le=1)]] = Field(default=[0.2, 0.4, 0.6, 0.8, 1.0])
    trials: Annotated[Whole, Field(ge=1, le=10_000)] = 5

    @property
    def answer_files(self) -> list[str]:
        return [self.answers] if isinstance(self.answers, str) else self.answers

    @property
    def files(self) -> list[str]:
        return [*self.answer_files, *filter(None, [self.truth, self.known, self.items])]

    @property
    def reading(self) -> dict[str, Any]:
        """What decides how the files are read and decoded."""
        return dict(
            roles=["answers"] * len(self.answer_files)
            + [role for role in ("truth", "known", "items") if getattr(self, role)],
            model=self.model_dump(include={"query", "clusters", "prior", "noise", "labels"}),
            options=self.model_dump(
                include={
                    "columns",
                    "encoding",
                    "yes",
                    "no",
                    "skip",
                    "threshold",
                    "where",
                    "two_tables",
                    "layout",
                    "header",
                    "ignore_columns",
                    "split",
                }
            ),
        )

    def memory_mb(self, wildcards: Any = None) -> int:
        """Return what its jobs ask a cluster for. A small file of sorts can hold a great many pairs."""
        from lesc.crowd.reading import parts  # Slow, and only the study's own jobs need it.
        from lesc.files.reading import File as TableFile

        needed = 0
        options = Options.checked(**self.reading["options"])
        for path in map(Path, self.answer_files):
            is_packed = path.suffix.lower() in (".gz", ".xlsx")
            needed += path.stat().st_size * MEMORY_PER_BYTE * (5 if is_packed else 1)
            if self.query == "same":
                with suppress(InputError):  # The job will report it.
                    table = TableFile(path, options.encoding)
                    needed += MEMORY_PER_PAIR * parts.pairs_in_sorts(
                        table, options, len(self.answer_files) > 1
                    )
        return 1000 + needed // 10**6

    @model_validator(mode="before")
    @classmethod
    def _unquoted_keys(cls, entry: Any) -> Any:
        """YAML reads the keys yes and no as truth values."""
        names = {True: "yes", False: "no"}
        return (
            {names.get(key, key): value for key, value in entry.items()} if isinstance(entry, dict) else entry
        )

    @model_validator(mode="after")
    def _fits(self) -> Self:
        try:
            Model.checked(**self.reading["model"])
            Options.checked(**self.reading["options"])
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


Studies = Annotated[
    dict[Name, Study],
    BeforeValidator(named_by_text),
    AfterValidator(_one_survey),
    Field(max_length=100),
]
