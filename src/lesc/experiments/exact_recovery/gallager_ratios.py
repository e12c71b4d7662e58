"""Every scheme for exact recovery, beside Gallager's bound and the best bound known."""

import pandas as pd

from lesc.bounds import converses, local_floors
from lesc.experiments.columns import LOCALITY, P
from lesc.support.declarations import declares, exact, key, noted


@declares(
    "extensions/gallager_ratios",
    scheme=key("theorem3, as printed; regular, as run; or irregular"),
    locality=LOCALITY,
    point=key("its place among that scheme's, by rising rate"),
    p=noted("the share of label 1; for the first two schemes, the largest that they reach"),
    rate=noted("m/n, the queries per element"),
    ratio=noted("that, over Gallager's bound"),
    over_best_bound=noted("over the largest floor that we know for XOR queries"),
)
def table(ldpc: pd.DataFrame, regular: pd.DataFrame, irregular: pd.DataFrame) -> pd.DataFrame:
    schemes = dict(
        theorem3=ldpc.query("reading == 'printed' and p_max > 0").rename(columns=dict(p_max="p")),
        regular=regular.rename(columns=dict(threshold="p")),
        irregular=irregular,
    )
    points = pd.concat(rows[["locality", "p", "rate"]].assign(scheme=name) for name, rows in schemes.items())
    bounds = [converses.gallager(row.p, row.locality) for row in points.itertuples()]
    best = [float(local_floors.xor_recovery(row.p, row.locality)) for row in points.itertuples()]
    points["point"] = points.groupby(["scheme", "locality"]).cumcount()
    points = points[["scheme", "locality", "point", "p", "rate"]]
    return points.assign(ratio=points["rate"] / bounds, over_best_bound=points["rate"] / best)


@declares(
    "extensions/best_bound_ratios",
    locality=LOCALITY,
    p=P,
    rate=noted("m/n, of the irregular XOR design"),
    gallager=exact("Theorem 4"),
    any_query=exact("our floor for queries of any kind"),
    xor_floor=exact("the largest floor that we know for XOR queries"),
    over_best_bound=noted("the rate, over that"),
    over_any_query=noted("the rate, over the floor for any queries"),
    trials=noted("the words tried"),
    recovered=noted("those with no wrong label"),
)
def over_best_bound(irregular: pd.DataFrame) -> pd.DataFrame:
    floors = [float(local_floors.exact_recovery(row.p, row.locality)) for row in irregular.itertuples()]
    best = [float(local_floors.xor_recovery(row.p, row.locality)) for row in irregular.itertuples()]
    table = irregular[["locality", "p", "rate", "gallager"]].assign(any_query=floors, xor_floor=best)
    return table.assign(
        over_best_bound=table["rate"] / table["xor_floor"],
        over_any_query=table["rate"] / table["any_query"],
        trials=irregular["trials"],
        recovered=irregular["recovered"],
    )
