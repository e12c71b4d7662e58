"""Points of the map of which kind to ask, simulated."""

import numpy as np
import pandas as pd

from lesc import designs
from lesc.decoders import and_bp, block_model
from lesc.experiments.columns import SWEEP, prior_text
from lesc.experiments.noisy_queries.cells import BESIDE, Cell, beside
from lesc.experiments.noisy_queries.which_kind import CHANNELS, predicted
from lesc.scoring import clustering_error
from lesc.support.declarations import declares, key
from lesc.support.tables import Rows


def _errors(query: str, cell: Cell) -> list[float]:
    told = cell.k, cell.prior, cell.q
    if query == "and":
        instances = cell.and_on("regular")
        return [
            float(np.mean(and_bp.decode(answers, *told).labels != labels)) for labels, answers in instances
        ]
    instances = cell.same_on(designs.random_regular, "random_regular")
    return [
        clustering_error(labels, block_model.decode(answers, *told).labels) for labels, answers in instances
    ]


@declares("extensions/which_kind_check", query=key("its kind"), **SWEEP, **BESIDE)
def simulate(
    needed: pd.DataFrame, prior: list[float], seed: int, n: int, checked_noise: list[float], trials: int
) -> Rows:
    """Each kind at the whole degree nearest to that which the map gives it."""
    n += n % 2
    as_written = prior_text(prior)
    shares = np.array(as_written.split(), float)
    prior = (shares / shares.sum()).tolist()
    is_checked = (needed["prior"] == as_written) & needed["q"].round(9).isin(np.round(checked_noise, 9))
    rows = []
    for point in needed[is_checked].to_dict("records"):
        for query in CHANNELS:
            cell = Cell(seed, n, prior, point["q"], min(round(point[f"{query}_degree"]), n - 1), trials)
            theory = predicted(query, prior, cell.q, cell.size)
            rows.append(dict(query=query) | beside(cell.row(_errors(query, cell)), theory))
    return rows
