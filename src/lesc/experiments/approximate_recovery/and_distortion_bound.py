"""Theorem 8's table."""

from lesc.bounds.and_distortion import of_scheme, printed
from lesc.experiments.columns import RATE, M, N, P
from lesc.experiments.grids import query_counts
from lesc.support.declarations import declares, exact
from lesc.support.tables import Rows


@declares(
    "bounds/and_distortion",
    n=N,
    m=M,
    p=P,
    rate=RATE,
    distortion=exact("Theorem 8"),
    scheme_distortion=exact("its scheme's true distortion"),
)
def table(n: int, p: float, max_rate: float, rate_step: float) -> Rows:
    return [
        dict(n=n, m=m, p=p, rate=m / n, distortion=printed(n, m, p), scheme_distortion=of_scheme(n, m, p))
        for m in query_counts(n, rate_step, max_rate)
    ]
