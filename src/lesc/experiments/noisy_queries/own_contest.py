"""A contest: several methods on the same labels. Each is simulated by itself, and they are paired after."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from lesc import designs
from lesc import oracle as papers_oracle
from lesc.answers import Answers
from lesc.experiments.columns import SWEEP
from lesc.experiments.noisy_queries import entrant
from lesc.experiments.noisy_queries.cells import Cell
from lesc.experiments.noisy_queries.entrant import DIFFERENCE_INTERVAL, Entrant
from lesc.experiments.noisy_queries.own_functions import OwnFunctions, Place
from lesc.support import latex, tables, wording
from lesc.support.arrays import Ints
from lesc.support.declarations import declares, key, noted

METHOD = key("its name in the contest's list")


def _ask(
    labels: Ints, pairs: designs.Pairs, query: str, k: int, q: float, rng: np.random.Generator
) -> Answers:
    if query == "and":
        return papers_oracle.ask_and(labels, pairs, k, q, rng)
    return papers_oracle.ask_same(labels, pairs, q, rng)


@declares(
    "contests/NAME/trials",
    method=METHOD,
    q=SWEEP["q"],
    size=SWEEP["size"],
    trial=key("its number, from 0"),
    queries=noted("the pairs that the design returned"),
    error=noted("the share of wrong labels"),
)
def simulate(
    files: Sequence[Path],
    name: str,
    method: dict[str, Any],
    oracle: Place | None,
    sizes: list[int],
    **shared: Any,
) -> list[bytes]:
    own = OwnFunctions(files)
    tried = Entrant(own, **method)
    ask = partial(own.ask, oracle) if oracle else _ask
    rows = []
    for cell in (Cell(size=size, **shared) for size in sizes):
        for trial, (for_labels, for_design, for_answers, for_others) in enumerate(cell.shared_draws()):
            entrant.seed_global_generators(for_others)
            labels = papers_oracle.draw_labels(cell.n, cell.prior, for_labels)
            pairs = tried.design(cell.n, cell.size, for_design)
            answers = ask(labels, pairs, tried.query, cell.k, cell.q, for_answers)
            measured = dict(queries=len(answers), error=tried.error(cell, labels, answers))
            rows.append(dict(method=name, q=cell.q, size=cell.size, trial=trial) | measured)
    own.refuse_unseen_imports()
    return [tables.to_bytes(rows)]


def _as_latex(rows: tables.Rows, methods: dict[str, dict[str, str]]) -> bytes:
    """A row for each noise level and degree, and a column for each method."""
    legends = wording.legends(methods)
    plain = wording.legends({name: about | dict(label=name) for name, about in methods.items()})
    header = ["$q$", "$d$", *(latex.text(legends[name], otherwise=plain[name]) for name in methods)]
    cells: dict[tuple[float, int], list[str]] = {}
    for row in rows:
        cell = "{error:.3f} [{ci_low:.3f}, {ci_high:.3f}]".format(**row)
        cells.setdefault((row["q"], row["size"]), []).append(cell)
    body = [[f"{q:g}", str(size), *errors] for (q, size), errors in cells.items()]
    about = "Simulated: the mean share of wrong labels, and its 95% interval. n = {n}, trials = {trials}."
    return latex.tabular(about.format(**rows[0]), header, body).encode()


@declares(
    "contests/NAME",
    method=METHOD,
    **SWEEP,
    difference=noted("`error`, less the baseline's at the same `q` and `size`, paired by trial"),
    **DIFFERENCE_INTERVAL,
)
def score(
    files: Sequence[Path], methods: list[tuple[str, dict[str, str]]], baseline: str, **shared: Any
) -> list[bytes]:
    """Return the table and its LaTeX. `methods` has each one's name, and its label, query and design."""
    import pandas as pd  # The simulations need not wait for it.

    trials = pd.read_csv(files[0], dtype={"method": str}, keep_default_na=False)
    by_point = dict(iter(trials.groupby(["method", "q", "size"])))
    rows = []
    for name, _ in methods:
        for q, size in sorted({point[1:] for point in by_point}):
            own = by_point[name, q, size]
            errors = own["error"].to_numpy(), by_point[baseline, q, size]["error"].to_numpy()
            cell = Cell(q=q, size=size, **shared)
            rows.append(dict(method=name) | entrant.row(cell, own["queries"].to_numpy(), *errors))
    return [tables.to_bytes(rows), _as_latex(rows, dict(methods))]
