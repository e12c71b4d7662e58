"""The public functions, on DataFrames. `lesc` exports them."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypedDict, Unpack

import pandas as pd

from lesc.crowd import decoding, designing, methods, planning
from lesc.crowd.model import Model
from lesc.crowd.reading import loading
from lesc.crowd.reading.item_table import ItemTable, to_show
from lesc.crowd.reading.options import ROLES, Options
from lesc.crowd.results import explaining
from lesc.decoded import Decoded, Study
from lesc.files import frames
from lesc.support.errors import InputError


class Reading(TypedDict, total=False):
    """The keywords of `design` and `decode` that say how the answers are written, as the flags do.

    Attributes
    ----------
    yes, no, skip : value or list
        Your own words for the answers, and for a row to leave out.
    threshold : float
        A number at or above it is a yes.
    where : dict, str or list of str
        Keep only some rows: `{"status": "done"}`, or `"status!=spam"`.
    two_tables : bool
        The left and the right items are from different tables.
    layout : {"item-per-row", "sorter-per-row", "pile-per-row", "matches"}
        How a wide table is laid out.
    header : str or sequence of str
        The columns' names, where the table has none.
    ignore_columns : str or sequence of str
        Columns of a wide table that are neither cards nor sorters. `*` is a wildcard.
    split : str
        In a list of matches, a cell holds several items with this text between them.
    left_column, right_column, answer_column : str or sequence of str
        Your names for these columns; several, where a row holds several questions.
    worker_column, item_column, label_column, group_column, question_column : str
        Your names for these.
    columns : dict
        The same names, by role: `{"left": "photo 1"}`.
    """

    yes: Any
    no: Any
    skip: Any
    threshold: float | None
    where: Any
    two_tables: bool
    layout: str | None
    header: str | Sequence[str] | None
    ignore_columns: str | Sequence[str] | None
    split: str | None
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
    """Convert NumPy's and pandas' numbers and arrays to Python's."""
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


def _tables(given: Any, name: str, values: dict[str, Any]) -> list[frames.Frame]:
    """Return one DataFrame, or a list of them, as tables to read."""
    if not isinstance(given, list | tuple):
        return [frames.Frame(given, name, values)]
    return [frames.Frame(frame, f"{name}[{at}]", values) for at, frame in enumerate(given)]


def _label_values(names: list[str], query: str, known_values: dict[str, Any]) -> dict[str, Any]:
    """Return the value to give back for each label's name: an integer, or the caller's own known label."""
    if all(name.isdecimal() and str(int(name)) == name for name in names):
        return {name: int(name) for name in names}
    return known_values if query == "same" else {}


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
        Its floor is the number of such questions, fixed in advance, below which no decoder meets the target.

    Examples
    --------
    >>> plan(1000, [0.5, 0.5], 0.105, 0.01).loc[:1, ["query", "method", "degree", "questions"]]
      query      method  degree  questions
    0   and          bp      14       7000
    1   and  algorithm2      26      13000
    """
    table = pd.DataFrame(planning.plan(*map(_plain, (items, prior, noise, target_error))))
    return table.astype(dict.fromkeys(["questions", "degree", "anchors", "floor"], "Int64"))


def design(
    items: pd.DataFrame | Iterable[Any] | None,
    query: str,
    degree: int | None = None,
    *,
    seed: int = 0,
    anchors: int | None = None,
    size: int | None = None,
    show: str | Sequence[str] | None = None,
    after: pd.DataFrame | Sequence[pd.DataFrame] | None = None,
    questions: int | None = None,
    clusters: int | str | None = None,
    prior: Sequence[float] | None = None,
    noise: float | None = None,
    labels: Sequence[str] | None = None,
    known: pd.DataFrame | None = None,
    **reading: Unpack[Reading],
) -> pd.DataFrame:
    """Return a shuffled table of questions about the items.

    Parameters
    ----------
    items : DataFrame, iterable or None
        A table with an `item` column, or just the items. With `after` it may be None.
    query : {"same", "and"}
        "Do both have the same label?", or "which label do both have?".
    degree : int, optional
        The number of questions that each item is in.
    seed : int
        The same seed gives the same questions.
    anchors : int, optional
        In place of `degree`: compare so many items with all the others.
    size : int, optional
        Ask people to sort so many items at a time, in place of comparing two.
    show : str or sequence of str, optional
        Columns of `items` to put beside the questions.
    after : DataFrame or list of DataFrame, optional
        The answers so far, with a table for each round. The questions go where they leave doubt.
    questions : int, optional
        How many to ask, with `after`.
    clusters, prior, noise, labels, known, **reading
        How to decode `after`; see `decode`.

    Returns
    -------
    DataFrame
        left, right and an empty answer; or, with `size`, question, item and an empty group. Its `attrs` hold
        the `warnings`, and the `reading` of each table.

    Warns
    -----
    UserWarning
        For each warning that the command would print.

    Examples
    --------
    >>> design(["a", "b", "c", "d"], "same", degree=2).shape
    (4, 3)
    """
    degree, seed, anchors, size, questions = map(_plain, (degree, seed, anchors, size, questions))
    designing.check_choice(degree, anchors, size, after is not None, questions)
    options = _options(reading)
    to_copy = to_show(_plain(show), has_items=isinstance(items, pd.DataFrame))
    values: dict[str, Any] = {}
    table = None
    if items is not None or after is None:
        if isinstance(items, str) or not isinstance(items, Iterable):
            raise InputError(f"items: must be a DataFrame or a list, not {type(items).__name__}")
        frame = items if isinstance(items, pd.DataFrame) else pd.DataFrame({"item": list(items)})
        item_column = options.named().get("item") if "item" not in frame else None
        table = ItemTable.read(frames.Frame(frame, "items", values), item_column, shared=False, show=to_copy)
    how_read = [str(table.account)] if table else []
    loaded = None
    if after is not None:
        model = Model.checked(query, *map(_plain, (clusters, prior, noise, labels)))
        held = None if known is None else frames.Frame(known, "known", {})
        loaded = loading.load(_tables(after, "after", values), None, held, model, options)
        how_read += loaded.reading
    to_ask, doubts, _ = designing.design(
        table, loaded, query, degree=degree, anchors=anchors, size=size, questions=questions, seed=seed
    )
    named, blank = (["left", "right"], "answer") if size is None else (["item"], "group")
    asked = frames.of_columns(to_ask, values, *named).assign(**{blank: None})
    asked.attrs = dict(warnings=doubts, reading=how_read)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return asked


def decode(
    answers: pd.DataFrame | Sequence[pd.DataFrame],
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
    answers : DataFrame or list of DataFrame
        left, right, answer and optionally worker; or sorts, as item, group and question or worker. Several
        tables are decoded together.
    query : {"same", "and"}
        The kind of question that was asked.
    clusters : int or "auto", optional
        How many there are. The default is 2, or as many as AND answers name.
    method : {"bp", "algorithm1", "algorithm2", "spectral", "majority"}
        The default, "bp", is belief propagation for AND answers. For same-cluster answers it is the best of
        up to six candidates, of which belief propagation is one.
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
    values: dict[str, Any] = {}
    known_values: dict[str, Any] = {}
    loaded = loading.load(
        _tables(answers, "answers", values),
        None if truth is None else frames.Frame(truth, "truth", {}),
        None if known is None else frames.Frame(known, "known", known_values, ("label",)),
        model,
        _options(reading),
        None if items is None else frames.Frame(items, "items", values),
    )
    decoded = decoding.decode(loaded.responses, method, loaded.known)
    scored = loaded.truth
    if explain:
        print(*explaining.lines(decoded), sep="\n")
    label_of = _label_values(decoded.names, query, known_values)
    columns = decoded.label_columns()
    labelled = frames.of_columns(loaded.items.beside(columns) if loaded.items else columns, values, "item")
    labelled = frames.of_columns(labelled, label_of, "label")
    if items is not None and loaded.items:  # The user's columns come back with their own types.
        own = items.iloc[loaded.items.rows].reset_index(drop=True)
        own.columns = [str(name).strip() for name in own.columns]
        for heading, name in loaded.items.headings_beside(list(columns)).items():
            labelled[name] = own[heading]
    settings = dict(clusters=clusters, method=method, prior=prior, noise=noise, labels=labels, **reading)
    keywords = "".join(f", {name}={_plain(value)!r}" for name, value in settings.items() if value is not None)
    return Decoded(
        _study=Study(decoded, loaded, values, f"lesc.decode(answers, {query!r}{keywords})"),
        labels=labelled,
        workers=frames.of_columns(decoded.worker_columns(), values, "worker"),
        prior={label_of.get(name, name): share for name, share in decoded.shares.items()},
        noise=decoded.noise,
        converged=decoded.labelling.converged,
        accuracy=None if scored is None else float(scored.right(decoded.labels).mean()),
        unanswered=loaded.responses.unanswered,
        warnings=loaded.warnings(decoded.warnings),
        clusters=decoded.clusters,
        pair_f1=None if scored is None else scored.pair_f1(decoded.labels),
        left_out=loaded.responses.left_out,
        reading=loaded.reading + decoded.doubts,
    )
