"""The result of `lesc.decode`, and the ways to show it."""

import os
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import pandas as pd

from lesc.crowd import decoding
from lesc.crowd.reading import loading
from lesc.files import frames, writing

if TYPE_CHECKING:
    from matplotlib.figure import Figure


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
        The answers that were left blank.
    warnings : list of str
        What the command would warn of.
    clusters : int
        How many were found.
    left_out : dict
        The counts of rows that were not used, by the reason.
    reading : list of str
        How each table was read: its layout, the columns that were taken and passed over, and the rows left
        out. Any signs that it was misread follow.
    """

    labels: pd.DataFrame
    workers: pd.DataFrame
    prior: dict[Any, float]
    noise: float
    converged: bool
    accuracy: float | None
    unanswered: int
    warnings: list[str]
    clusters: int
    pair_f1: float | None
    left_out: dict[str, int]
    reading: list[str]
    _study: "Study" = field(repr=False)

    @cached_property
    def pairs(self) -> pd.DataFrame:
        """Each pair that was asked: left, right, answers, yes, and whether the labels put it together."""
        study = self._study
        pairs = frames.of_columns(study.decoded.pair_columns(), study.values, "left", "right")
        return pairs.astype(dict(together=bool))

    def plot(self, title: str = "") -> "Figure":
        """Return a heat map of the answers, ordered by cluster; for sorts, with a dendrogram.

        A list of duplicates, whose heat map would be blank, gets charts of its clusters' sizes and its pairs.
        """
        from lesc.showing import picture

        return picture.draw(self._study.decoded, title)

    def write_report(self, path: str | os.PathLike[str], title: str = "Decoded answers") -> None:
        """Write one offline HTML page that shows the result, as `lesc decode --report` does."""
        from lesc.showing import page

        study = self._study
        writing.check([Path(path)], [])
        writing.check_page(Path(path))
        writing.write({Path(path): page.render(study.decoded, study.loaded, title, study.call)})


class Study(NamedTuple):
    """What a result was made from, which its table of pairs, its plot and its report need."""

    decoded: decoding.LabelledResponses
    loaded: loading.Inputs
    values: dict[str, Any]  # The caller's own value for each name.
    call: str
