"""Every scheme for exact recovery, beside Gallager's bound."""

import pandas as pd

from lesc.bounds import converses
from lesc.experiments.columns import LOCALITY
from lesc.support.declarations import declares, key, noted


@declares(
    "extensions/gallager_ratios",
    scheme=key("theorem3, as printed; regular, as run; or irregular"),
    locality=LOCALITY,
    point=key("its place among that scheme's, by rising rate"),
    p=noted("the share of label 1; for the first two schemes, the largest that they reach"),
    rate=noted("m/n, the queries per element"),
    ratio=noted("that, over Gallager's bound"),
)
def table(ldpc: pd.DataFrame, regular: pd.DataFrame, irregular: pd.DataFrame) -> pd.DataFrame:
    schemes = dict(
        theorem3=ldpc.query("reading == 'printed' and p_max > 0").rename(columns=dict(p_max="p")),
        regular=regular.rename(columns=dict(threshold="p")),
        irregular=irregular,
    )
    points = pd.concat(rows[["locality", "p", "rate"]].assign(scheme=name) for name, rows in schemes.items())
    bounds = [converses.gallager(row.p, row.locality)[0] for row in points.itertuples()]
    points = points.assign(
        point=points.groupby(["scheme", "locality"]).cumcount(), ratio=points["rate"] / bounds
    )
    return points[["scheme", "locality", "point", "p", "rate", "ratio"]]
