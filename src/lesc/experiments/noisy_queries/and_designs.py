"""What the design is worth: belief propagation on three graphs with the same number of AND queries."""

from typing import Any

from lesc import designs
from lesc.bounds import density_evolution
from lesc.experiments.columns import SWEEP, UNCONVERGED
from lesc.experiments.noisy_queries.and_bp_trials import measure
from lesc.experiments.noisy_queries.cells import Cell
from lesc.support.declarations import declares, exact, key, noted
from lesc.support.tables import Rows

DESIGNS = {"regular": designs.random_regular, "ring": designs.ring, "random": designs.random_mean_degree}


@declares(
    "extensions/and_designs",
    design=key("regular, ring or random"),
    **SWEEP,
    parameters=noted("always known"),
    unconverged=UNCONVERGED,
    theory=exact("density evolution's error on a regular graph"),
    relative=noted("`error` over `theory`"),
    relative_low=noted("the lower end of its interval"),
    relative_high=noted("the upper end"),
)
def simulate(degrees: list[int], **shared: Any) -> Rows:
    """`relative` and its interval are the error over the one predicted for a random regular graph."""
    rows = []
    for cell in (Cell(size=size, **shared) for size in degrees):
        theory = density_evolution.error(density_evolution.and_channel(cell.k, cell.q), cell.prior, cell.size)
        for name, design in DESIGNS.items():
            row = measure(cell, cell.and_on(design))
            scaled = dict(relative="error", relative_low="ci_low", relative_high="ci_high")
            rows.append(
                dict(design=name, **row, theory=theory)
                | {new: row[old] / max(theory, 1e-12) for new, old in scaled.items()}
            )
    return rows
