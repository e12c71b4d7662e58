"""Irregular XOR designs at Δ = 10 and n = 50,000, at priors that the config lacks, beside ldpc."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from ldpc import BpDecoder
from scipy.sparse import csr_matrix

from benchmarks.measuring import Result, timed
from lesc import codes
from lesc.bounds import local_floors
from lesc.decoders import syndrome_bp

N, LOCALITY, WORDS, PEER_WORDS = 50_000, 10, 128, 10
PRIORS = (0.008, 0.013, 0.03, 0.035, 0.043, 0.052, 0.08, 0.13, 0.17, 0.24, 0.34, 0.39)


def run(_folder: Path) -> Iterator[Result]:
    rng, seconds = np.random.default_rng(2027), np.zeros((len(PRIORS), 3))
    for at, p in enumerate(PRIORS):
        design, designing = timed(codes.xor_design, N, p, LOCALITY, int(rng.integers(2**32)))
        queries, labels = syndrome_bp.Queries.of(design), rng.random((WORDS, N)) < p
        answers = queries.ask(labels)
        (ours, _), our_time = timed(syndrome_bp.decode, queries, answers, p)
        peer = BpDecoder(csr_matrix(design), error_rate=p, max_iter=200, bp_method="product_sum")
        asked = np.ascontiguousarray(answers[:PEER_WORDS], np.uint8)
        theirs, their_time = timed(np.apply_along_axis, peer.decode, 1, asked)
        seconds[at] = designing, our_time / WORDS, their_time / PEER_WORDS
        recovered, by_peer = ((words == labels[: len(words)]).all(axis=1).sum() for words in (ours, theirs))
        rate = design.shape[0] / N
        yield Result(
            f"An XOR design for p = {p}",
            rate / float(local_floors.xor_recovery(p, LOCALITY)),
            "× the best floor",
            f"m/n = {rate:.3f}; {recovered} of {WORDS} words recovered, and {by_peer} of {PEER_WORDS} by"
            " ldpc",
            recovered >= 0.9 * WORDS,
            at_most=1.1 if p >= 0.05 else 1.15,
        )
    yield Result("Making a design", seconds[:, 0].max(), " s", "the slowest, compiling included", at_most=20)
    ours_ms, their_ms = 1e3 * seconds[:, 1:].mean(axis=0)
    detail = f"{ours_ms:.0f} ms a word against {their_ms:.0f} ms"
    yield Result("Decoding them, beside ldpc", their_ms / ours_ms, "× faster", detail, at_least=20)
