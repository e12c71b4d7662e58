"""The public functions, on DataFrames. `lesc` exports them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from lesc.crowd import decoding, designing, methods, planning, responses
from lesc.crowd import items as item_tables
from lesc.crowd.model import Model
from lesc.crowd.truth import Truth
from lesc.files import frames
from lesc.files.writing import Columns
from lesc.support.errors import InputError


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
    table = pd.DataFrame(planning.plan(items, prior, noise, target_error))
    return table.astype(dict.fromkeys(["questions", "degree", "anchors"], "Int64"))


def design(
    items: pd.DataFrame | Iterable[Any],
    query: str,
    degree: int | None = None,
    *,
    seed: int = 0,
    anchors: int | None = None,
) -> pd.DataFrame:
    """Shuffled questions (left, right, answer), with each item in `degree` of them and no pair twice.

    `items` is a list, or a DataFrame with an `item` column. `anchors`, in place of `degree`, gives
    Algorithm 1's design.
    """
    if isinstance(items, str) or not isinstance(items, Iterable):
        raise InputError(f"items: must be a DataFrame or a list, not {type(items).__name__}")
    frame = items if isinstance(items, pd.DataFrame) else pd.DataFrame({"item": list(items)})
    sheet, values = frames.read(frame, "items", item_tables.wanted({}))
    questions = _frame(
        designing.questions(item_tables.names(sheet), query, degree, anchors, seed), values, "left", "right"
    )
    return questions.assign(answer=None)


def decode(
    answers: pd.DataFrame,
    query: str,
    clusters: int | None = None,
    *,
    method: str = "bp",
    prior: Sequence[float] | None = None,
    noise: float | None = None,
    labels: Sequence[str] | None = None,
    truth: pd.DataFrame | None = None,
) -> Decoded:
    """A label and a confidence for each item, from the columns left, right, answer and, if present, worker.

    The prior and the noise are learnt unless given. `truth` has the columns item and label.
    """
    model = Model.checked(query, clusters, prior, noise, labels)
    methods.check(method, query)
    sheet, values = frames.read(answers, "answers", responses.wanted({}))
    asked = responses.Responses.of(sheet, model)
    known = (
        None
        if truth is None
        else Truth.of(frames.read(truth, "truth", item_tables.wanted({}, labelled=True))[0], asked)
    )
    found = decoding.decode(asked, method)
    numbers = {name: int(name) for name in found.names} if all(map(str.isdecimal, found.names)) else {}
    return Decoded(
        labels=_frame(_frame(found.label_columns(), values, "item"), numbers, "label"),
        workers=_frame(found.worker_columns(), values, "worker"),
        prior={numbers.get(name, name): share for name, share in found.shares.items()},
        noise=found.noise,
        converged=found.posterior.converged,
        accuracy=None if known is None else float(known.right(found.labels).mean()),
        unanswered=asked.unanswered,
        warnings=[*found.warnings, *(known.warnings if known else [])],
    )
