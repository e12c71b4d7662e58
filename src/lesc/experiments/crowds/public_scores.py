"""Every method that applies, and the plain peers, on the public sets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from scipy.stats import mannwhitneyu

from lesc.crowd import decoding, methods
from lesc.crowd.anchors import Anchored
from lesc.crowd.model import Model
from lesc.crowd.reading import loading
from lesc.crowd.reading.options import Options
from lesc.crowd.reading.responses import Responses
from lesc.decoders import closure
from lesc.experiments.crowds.public_names import CREDITS
from lesc.support import tables
from lesc.support.arrays import Bools, Floats, Ints
from lesc.support.declarations import declares, key, measured, noted


def _runs(responses: Responses, k: int) -> Iterator[tuple[str, int | None, Ints, Floats | None]]:
    told = replace(responses, model=Model("same", k))
    for method in methods.METHODS["same"]:
        if method in ("bp", "spectral") or (
            method == "algorithm1" and Anchored.of(responses.answers).anchors >= k
        ):
            found = decoding.decode(told, method)
            yield method, k, found.labels, found.confidence
    found = decoding.decode(responses, "bp")
    yield "bp", None, found.labels, found.confidence
    yield "closure", None, closure.decode(responses.answers), None


def _auc(confidence: Floats, right: Bools) -> float:
    pairs = right.sum() * (~right).sum()
    return mannwhitneyu(confidence[right], confidence[~right]).statistic / pairs if pairs else np.nan


@declares(
    "public_crowds/scores",
    set=key("its name"),
    method=key("`--method`, or closure"),
    clusters_given=key("empty if they are learnt"),
    clusters_found=noted("how many"),
    accuracy=measured("under the best matching of clusters to labels"),
    pair_f1=measured("over all pairs of items"),
    mean_confidence=measured("of all items"),
    auc=noted("the chance that a right item is more confident than a wrong one"),
    credit=noted("who collected the crowd's answers"),
)
def table(files: Sequence[Path], names: list[str]) -> list[bytes]:
    rows = []
    for name, answers, true in zip(names, files[::2], files[1::2], strict=True):
        loaded = loading.from_files([answers], true, None, Model("same", auto=True), Options())
        assert loaded.truth is not None
        for method, k, labels, confidence in _runs(loaded.responses, int(loaded.truth.labels.max()) + 1):
            right = loaded.truth.right(labels)
            row: dict[str, Any] = dict(
                set=name, method=method, clusters_given=k, clusters_found=len(np.unique(labels))
            )
            row |= dict(
                accuracy=right.mean(), pair_f1=loaded.truth.pair_f1(labels), mean_confidence=None, auc=None
            )
            if confidence is not None:
                row |= dict(
                    mean_confidence=confidence.mean(), auc=_auc(confidence[loaded.truth.items], right)
                )
            rows.append(row | dict(credit=CREDITS[name]))
    return [tables.to_bytes(rows)]
