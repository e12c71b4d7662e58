"""The public functions, on DataFrames. `lesc` exports them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypedDict, Unpack

import pandas as pd

from lesc.crowd import decoding, designing, explaining, loading, methods, planning
from lesc.crowd import items as item_tables
from lesc.crowd.model import Model
from lesc.crowd.options import ROLES, Options
from lesc.files import frames
from lesc.files.sheet import Sheet
from lesc.files.wanted import Choice
from lesc.files.writing import Columns
from lesc.support.errors import InputError

NAMED = ("item", "left", "right", "worker")


@dataclass(frozen=True, kw_only=True, eq=False)
class Decoded:
    """What `decode` found."""

    labels: pd.DataFrame  # item, label, confidence
    workers: pd.DataFrame  # worker, answers, reliability; no rows without a worker column
    prior: dict[Any, float]  # By label.
    noise: float
    converged: bool
    accuracy: float | None  # Given the truth.
    unanswered: int
    warnings: list[str]
    clusters: int = 0  # How many were found.
    pair_f1: float | None = None  # Given the truth.
    left_out: dict[str, int] = field(default_factory=dict)  # Counts of rows, by the reason.


class Reading(TypedDict, total=False):
    """How the answers are written. Each is the flag of that name; `columns` maps roles to their columns."""

    yes: Any
    no: Any
    skip: Any
    threshold: float | None
    where: Any
    two_tables: bool
    columns: Mapping[str, Any]
    left_column: Any
    right_column: Any
    answer_column: Any
    worker_column: str
    item_column: str
    label_column: str
    group_column: str
    question_column: str


def _plain(value: Any) -> Any:
    """NumPy's and pandas' numbers and arrays, as Python's."""
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return value.tolist() if hasattr(value, "tolist") else value


def _options(reading: Mapping[str, Any]) -> Options:
    if unknown := reading.keys() - Reading.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    given = {name: _plain(value) for name, value in reading.items()}
    columns = dict(given.pop("columns", None) or {})
    columns |= {role: given.pop(f"{role}_column") for role in ROLES if f"{role}_column" in given}
    return Options.checked(columns, **given)


def _reader(
    frame: pd.DataFrame, source: str, values: dict[str, Any], named: tuple[str, ...] = NAMED
) -> loading.Reader:
    """It adds the caller's value for each name to `values`."""

    def read(choose: Choice) -> Sheet:
        sheet, found = frames.read(frame, source, choose, named)
        values.update(found | values)
        return sheet

    return read


def _frame(columns: Columns, values: dict[str, Any], *named: str) -> pd.DataFrame:
    """With the caller's own values in the columns of names, so that an item 7 does not come back as "7"."""
    return pd.DataFrame(
        {**columns, **{name: [values.get(text, text) for text in columns[name]] for name in named}}
    )


def plan(items: int, prior: Sequence[float], noise: float, target_error: float) -> pd.DataFrame:
    """The questions that each kind of query and decoder needs, assuming independent errors.

    >>> plan(1000, [0.5, 0.5], 0.105, 0.01).loc[:1, ["query", "method", "degree", "questions"]]
      query      method  degree  questions
    0   and          bp      14       7000
    1   and  algorithm2      26      13000
    """
    table = pd.DataFrame(planning.plan(*map(_plain, (items, prior, noise, target_error))))
    return table.astype(dict.fromkeys(["questions", "degree", "anchors"], "Int64"))


def design(
    items: pd.DataFrame | Iterable[Any] | None,
    query: str,
    degree: int | None = None,
    *,
    seed: int = 0,
    anchors: int | None = None,
    size: int | None = None,
    after: pd.DataFrame | None = None,
    questions: int | None = None,
    clusters: int | str | None = None,
    prior: Sequence[float] | None = None,
    noise: float | None = None,
    labels: Sequence[str] | None = None,
    known: pd.DataFrame | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """Shuffled questions (left, right, answer), with each item in `degree` of them and no pair twice.

    `items` is a list, or a DataFrame with an `item` column. `anchors`, in place of `degree`, gives
    Algorithm 1's design, and `size` gives sorts (question, item, group). `after` holds the answers so far,
    from which so many `questions` are chosen; they are read as by `decode`, and `items` may then be None.
    """
    degree, seed, anchors, size, questions = map(_plain, (degree, seed, anchors, size, questions))
    designing.check_choice(degree, anchors, size, after is not None, questions)
    options, values, names = _options(reading), dict[str, Any](), []
    if items is not None or after is None:
        if isinstance(items, str) or not isinstance(items, Iterable):
            raise InputError(f"items: must be a DataFrame or a list, not {type(items).__name__}")
        frame = items if isinstance(items, pd.DataFrame) else pd.DataFrame({"item": list(items)})
        renamed = options.named() if "item" not in frame else {}
        names = item_tables.names(_reader(frame, "items", values)(item_tables.wanted(renamed)))
    if size is not None:
        return _frame(designing.sorts(names, query, degree, size, seed)[0], values, "item").assign(group=None)
    if after is None:
        sheet = designing.questions(names, query, degree, anchors, seed)
    else:
        model = Model.checked(query, *map(_plain, (clusters, prior, noise, labels)))
        held = None if known is None else _reader(known, "known", {})
        loaded = loading.load(_reader(after, "after", values), None, held, model, options)
        sheet = designing.further(
            decoding.decode(loaded.responses, "bp", loaded.known), names, questions, seed
        )
    return _frame(sheet, values, "left", "right").assign(answer=None)


def decode(
    answers: pd.DataFrame,
    query: str,
    clusters: int | str | None = None,
    *,
    method: str = "bp",
    prior: Sequence[float] | None = None,
    noise: float | None = None,
    labels: Sequence[str] | None = None,
    truth: pd.DataFrame | None = None,
    known: pd.DataFrame | None = None,
    explain: bool = False,
    **reading: Unpack[Reading],
) -> Decoded:
    """A label and a confidence for each item, from the columns left, right, answer and, if present, worker.

    The prior and the noise are learnt unless given, and so is the number of clusters if it is "auto".
    `truth`, which only scores, and `known`, which the decoder uses, have the columns item and label.
    """
    model = Model.checked(query, *map(_plain, (clusters, prior, noise, labels)))
    methods.check(method, model)
    values, known_values = dict[str, Any](), dict[str, Any]()
    loaded = loading.load(
        _reader(answers, "answers", values),
        None if truth is None else _reader(truth, "truth", {}),
        None if known is None else _reader(known, "known", known_values, ("label",)),
        model,
        _options(reading),
    )
    found, scored = decoding.decode(loaded.responses, method, loaded.known), loaded.truth
    if explain:
        print(*explaining.lines(found), sep="\n")
    if all(name.isdecimal() and str(int(name)) == name for name in found.names):
        label_of: dict[str, Any] = {name: int(name) for name in found.names}
    else:
        label_of = known_values if query == "same" else {}
    return Decoded(
        labels=_frame(_frame(found.label_columns(), values, "item"), label_of, "label"),
        workers=_frame(found.worker_columns(), values, "worker"),
        prior={label_of.get(name, name): share for name, share in found.shares.items()},
        noise=found.noise,
        converged=found.found.converged,
        accuracy=None if scored is None else float(scored.right(found.labels).mean()),
        unanswered=loaded.responses.unanswered,
        warnings=[*found.warnings, *(scored.warnings if scored else [])],
        clusters=found.clusters,
        pair_f1=None if scored is None else scored.pair_f1(found.labels),
        left_out=loaded.responses.left_out,
    )
