"""What the design is worth: belief propagation on three graphs with the same number of AND queries."""

from typing import Any

from lesc.bounds import density_evolution
from lesc.experiments.columns import SWEEP, UNCONVERGED
from lesc.experiments.noisy_queries.and_bp_trials import measure
from lesc.experiments.noisy_queries.cells import AND_DESIGNS, BESIDE, Cell, beside
from lesc.support.declarations import declares, key, noted
from lesc.support.tables import Rows


@declares(
    "extensions/and_designs",
    design=key("regular, ring or random"),
    **SWEEP,
    parameters=noted("always known"),
    unconverged=UNCONVERGED,
    **BESIDE,
)
def simulate(degrees: list[int], **shared: Any) -> Rows:
    rows = []
    for cell in (Cell(size=size, **shared) for size in degrees):
        theory = density_evolution.error(density_evolution.and_channel(cell.k, cell.q), cell.prior, cell.size)
        for design in AND_DESIGNS:
            rows.append(dict(design=design) | beside(measure(cell, cell.and_on(design)), theory))
    return rows
