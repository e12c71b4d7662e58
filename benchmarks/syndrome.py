"""Syndrome decoding beside the ldpc package: (3, 10), n = 10,000, p = 0.03, 64 words at a time."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from ldpc import BpDecoder
from scipy.sparse import csr_matrix

from benchmarks.measuring import Result, timed
from lesc import designs
from lesc.decoders import syndrome_bp

N, P, WORDS, GRAPHS = 10_000, 0.03, 64, 8


def run(_folder: Path) -> Iterator[Result]:
    rng, totals = np.random.default_rng(1), np.zeros(4)
    for _ in range(GRAPHS):
        queries = syndrome_bp.Queries(N, *designs.xor_ensemble(N, 3, 10, rng))
        matrix = csr_matrix((np.ones(len(queries.members), np.uint8), queries.members, queries.starts))
        labels = rng.random((WORDS, N)) < P
        answers = queries.ask(labels)
        peer = BpDecoder(matrix, error_rate=P, max_iter=100, bp_method="product_sum")
        syndrome_bp.decode(queries, answers[:1], P)  # Loads the code.
        (ours, _), our_time = timed(syndrome_bp.decode, queries, answers, P)
        theirs, their_time = timed(
            np.apply_along_axis, peer.decode, 1, np.ascontiguousarray(answers, np.uint8)
        )
        totals += (
            our_time,
            their_time,
            *((found == labels).all(axis=1).sum() for found in (ours, theirs)),
        )
    our_ms, their_ms = totals[:2] * 1e3 / (WORDS * GRAPHS)
    detail = f"{our_ms:.2f} ms a word against {their_ms:.1f} ms"
    detail += f"; {totals[2]:.0f} against {totals[3]:.0f} of {WORDS * GRAPHS} words recovered"
    yield Result(
        "Syndrome decoding, beside ldpc",
        their_ms / our_ms,
        "× faster",
        detail,
        totals[2] >= totals[3],
        at_least=20,
    )
