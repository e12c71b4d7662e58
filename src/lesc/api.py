"""The public functions, on DataFrames. `lesc` exports them."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict, Unpack

import pandas as pd

from lesc.crowd import decoding, designing, explaining, loading, methods, planning
from lesc.crowd.item_table import ItemTable, to_show
from lesc.crowd.model import Model
from lesc.crowd.options import ROLES, Options
from lesc.files import frames, writing
from lesc.files.writing import Columns
from lesc.support.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NAMED = ("item", "left", "right", "worker")


@dataclass(frozen=True, kw_only=True, eq=False)
class Decoded:
    """What `decode` found.

    Attributes
    ----------
    labels : DataFrame
        item, label and confidence; then source with two tables, name if sorters named their piles, and the
        other columns of `items`.
    workers : DataFrame
        worker, answers and reliability. It has no rows if the answers name no workers.
    prior : dict
        The share of the items that each label has.
    noise : float
        The share of wrong answers.
    converged : bool
        False if belief propagation stopped before it had settled.
    accuracy, pair_f1 : float or None
        The scores against `truth`, if it was given.
    unanswered : int
        The rows without an answer.
    warnings : list of str
        What the command would warn of.
    clusters : int
        How many were found.
    left_out : dict
        The counts of rows that were not used, by the reason.
    """

    labels: pd.DataFrame
    workers: pd.DataFrame
    prior: dict[Any, float]
    noise: float
    converged: bool
    accuracy: float | None
    unanswered: int
    warnings: list[str]
    clusters: int = 0
    pair_f1: float | None = None
    left_out: dict[str, int] = field(default_factory=dict)
    _study: "_Study | None" = field(default=None, repr=False)

    def _of_decode(self) -> "_Study":
        if self._study is None:
            raise InputError("this result was not made by lesc.decode, and so holds no answers to show")
        return self._study

    @cached_property
    def pairs(self) -> pd.DataFrame:
        """Each pair that was asked: left, right, answers, yes, and whether the labels put it together."""
        study = self._of_decode()
        return _frame(study.decoded.pair_columns(), study.values, "left", "right").astype(dict(together=bool))

    def plot(self, title: str = "") -> "Figure":
        """Return a heat map of the answers, ordered by cluster; for sorts, with a dendrogram."""
        from lesc.showing import picture

        return picture.draw(self._of_decode().decoded, title)

    def write_report(self, path: str | os.PathLike[str], title: str = "Decoded answers") -> None:
        """Write one offline HTML page that shows the result, as `lesc decode --report` does."""
        from lesc.showing import page

        study = self._of_decode()
        writing.check([Path(path)], [])
        writing.write({Path(path): page.render(study.decoded, study.loaded, title, study.call)})


class _Study(NamedTuple):
    decoded: decoding.Decoding
    loaded: loading.Loaded
    values: dict[str, Any]  # The caller's own value for each name.
    call: str


class Reading(TypedDict, total=False):
    """How the answers are written. Each is the flag of that name; `columns` maps roles to their columns."""

    yes: Any
    no: Any
    skip: Any
    threshold: float | None
    where: Any
    two_tables: bool
    layout: str | None
    header: str | Sequence[str] | None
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
) -> frames.Frame:
    return frames.Frame(frame, source, values, named)


def _frame(columns: Columns, values: dict[str, Any], *named: str) -> pd.DataFrame:
    """With the caller's own values in the columns of names, so that an item 7 does not come back as "7"."""
    return pd.DataFrame(
        {**columns, **{name: [values.get(text, text) for text in columns[name]] for name in named}}
    )


def plan(items: int, prior: Sequence[float], noise: float, target_error: float) -> pd.DataFrame:
    """Return how many questions each kind of query and decoder needs, assuming independent errors.

    Parameters
    ----------
    items : int
        How many items there are.
    prior : sequence of float
        The share of the items that each label has.
    noise : float
        The share of wrong answers.
    target_error : float
        The share of wrong labels that will do.

    Returns
    -------
    DataFrame
        A row for each way to ask: query, method, reachable, questions, degree, anchors, error and basis.

    Examples
    --------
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
    show: str | Sequence[str] | None = None,
    after: pd.DataFrame | None = None,
    questions: int | None = None,
    clusters: int | str | None = None,
    prior: Sequence[float] | None = None,
    noise: float | None = None,
    labels: Sequence[str] | None = None,
    known: pd.DataFrame | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """Return a shuffled sheet of questions about the items.

    Parameters
    ----------
    items : DataFrame, iterable or None
        A table with an `item` column, or just the items. With `after` it may be None.
    query : {"same", "and"}
        "Do both have the same label?", or "which label do both have?".
    degree : int, optional
        The number of questions that each item is in.
    seed : int
        The same seed gives the same sheet.
    anchors : int, optional
        In place of `degree`: compare so many items with all the others.
    size : int, optional
        Ask people to sort so many items at a time, in place of comparing two.
    show : str or sequence of str, optional
        Columns of `items` to copy onto the sheet.
    after : DataFrame, optional
        The answers so far. The sheet then asks where they leave doubt.
    questions : int, optional
        How many to ask, with `after`.
    clusters, prior, noise, labels, known, **reading
        How to decode `after`; see `decode`.

    Returns
    -------
    DataFrame
        left, right and an empty answer; or, with `size`, question, item and an empty group.

    Examples
    --------
    >>> design(["a", "b", "c", "d"], "same", degree=2).shape
    (4, 3)
    """
    degree, seed, anchors, size, questions = map(_plain, (degree, seed, anchors, size, questions))
    designing.check_choice(degree, anchors, size, after is not None, questions)
    options, values, names = _options(reading), dict[str, Any](), []
    to_copy, table = to_show(_plain(show), has_items=isinstance(items, pd.DataFrame)), None
    if items is not None or after is None:
        if isinstance(items, str) or not isinstance(items, Iterable):
            raise InputError(f"items: must be a DataFrame or a list, not {type(items).__name__}")
        frame = items if isinstance(items, pd.DataFrame) else pd.DataFrame({"item": list(items)})
        item_column = options.named().get("item") if "item" not in frame else None
        table = ItemTable.read(_reader(frame, "items", values), item_column, shared=False, show=to_copy)
        names = table.names
    if size is not None:
        sheet = designing.sorts(names, query, degree, size, seed)[0]
        return _frame(table.onto(sheet) if table else sheet, values, "item").assign(group=None)
    if after is None:
        sheet = designing.questions(names, query, degree, anchors, seed)
    else:
        model = Model.checked(query, *map(_plain, (clusters, prior, noise, labels)))
        held = None if known is None else _reader(known, "known", {})
        loaded = loading.load(_reader(after, "after", values), None, held, model, options)
        sheet = designing.further(
            decoding.decode(loaded.responses, "bp", loaded.known), names, questions, seed
        )
    return _frame(table.onto(sheet) if table else sheet, values, "left", "right").assign(answer=None)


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
    items: pd.DataFrame | None = None,
    explain: bool = False,
    **reading: Unpack[Reading],
) -> Decoded:
    """Return a label and a confidence for each item, from a crowd's answers.

    Parameters
    ----------
    answers : DataFrame
        left, right, answer and optionally worker; or sorts, as item, group and question or worker.
    query : {"same", "and"}
        The kind of question that was asked.
    clusters : int or "auto", optional
        How many there are. The default is 2, or as many as AND answers name.
    method : {"bp", "algorithm1", "algorithm2", "spectral", "majority"}
        The default is our most accurate decoder.
    prior : sequence of float, optional
        The share of the items that each label has. It is learnt unless given.
    noise : float, optional
        The share of wrong answers. It is learnt unless given.
    labels : sequence of str, optional
        The names of the labels of AND queries, from label 0.
    truth, known : DataFrame, optional
        Tables of item and label. `truth` only scores the result, while the decoder uses `known`.
    items : DataFrame, optional
        Your table of items, whose other columns are returned beside the labels.
    explain : bool
        Print each candidate clustering that was weighed, with its score.
    **reading
        How the answers are written, such as `layout`, `yes` or `left_column`; see `Reading`.

    Returns
    -------
    Decoded

    Raises
    ------
    InputError
        If a table or an argument cannot be used. Rows are numbered by position, from 0.

    Examples
    --------
    >>> answers = pd.DataFrame({"left": ["a", "b"], "right": ["b", "c"], "answer": ["yes", "no"]})
    >>> decode(answers, "same", "auto").labels["label"].tolist()
    [0, 0, 1]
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
        None if items is None else _reader(items, "items", values),
    )
    decoded, scored = decoding.decode(loaded.responses, method, loaded.known), loaded.truth
    if explain:
        print(*explaining.lines(decoded), sep="\n")
    if all(name.isdecimal() and str(int(name)) == name for name in decoded.names):
        label_of: dict[str, Any] = {name: int(name) for name in decoded.names}
    else:
        label_of = known_values if query == "same" else {}
    labelled = _frame(_frame(decoded.label_columns(loaded.items), values, "item"), label_of, "label")
    if items is not None and loaded.items:  # The user's columns come back with their own types.
        own = (
            items.iloc[loaded.items.rows]
            .reset_index(drop=True)
            .rename(columns=lambda name: str(name).strip())
        )
        for heading, name in loaded.items.headings_beside(list(decoded.label_columns())).items():
            labelled[name] = own[heading]
    settings = dict(clusters=clusters, method=method, prior=prior, noise=noise, labels=labels, **reading)
    keywords = "".join(f", {name}={_plain(value)!r}" for name, value in settings.items() if value is not None)
    return Decoded(
        _study=_Study(decoded, loaded, values, f"lesc.decode(answers, {query!r}{keywords})"),
        labels=labelled,
        workers=_frame(decoded.worker_columns(), values, "worker"),
        prior={label_of.get(name, name): share for name, share in decoded.shares.items()},
        noise=decoded.noise,
        converged=decoded.labelling.converged,
        accuracy=None if scored is None else float(scored.right(decoded.labels).mean()),
        unanswered=loaded.responses.unanswered,
        warnings=loaded.warnings(decoded.warnings),
        clusters=decoded.clusters,
        pair_f1=None if scored is None else scored.pair_f1(decoded.labels),
        left_out=loaded.responses.left_out,
    )
