"""Ng–Jordan–Weiss spectral clustering, with the number of "same" answers as the affinity."""

import numpy as np

from lesc.answers import Answers
from lesc.decoders.shared import kmeans, lanczos
from lesc.support.arrays import Floats, Ints
from lesc.support.compiled import kernel

ONE_BY_ONE = 100  # Beyond so many clusters, whole matrices are quicker.


@kernel(error_model="numpy")
def _affinity(n: int, left: Ints, right: Ints, same: Ints) -> tuple[Ints, Ints, Floats, Ints]:
    """Return the compressed rows of D^(−½)·A·D^(−½), and the connected part of each element."""
    starts = np.zeros(n + 1, np.int64)
    chosen = np.empty(len(same) + 1, np.int64)
    edges = 0
    for answer in range(len(same)):  # Without a branch, which the answers would make unpredictable.
        chosen[edges] = answer
        edges += same[answer] != 0
    for answer in chosen[:edges]:
        starts[left[answer] + 1] += 1
        starts[right[answer] + 1] += 1
    scale = np.empty(n)
    free = np.empty(n, np.int64)
    for element in range(n):
        scale[element] = 1 / np.sqrt(starts[element + 1])
        free[element] = starts[element]
        starts[element + 1] += starts[element]
    columns = np.empty(2 * edges, np.uint32)
    values = np.empty(2 * edges)
    for answer in chosen[:edges]:
        u = left[answer]
        v = right[answer]
        columns[free[u]] = v
        columns[free[v]] = u
        values[free[u]] = values[free[v]] = scale[u] * scale[v]
        free[u] += 1
        free[v] += 1

    part = np.full(n, -1)
    stack = free
    for root in range(n):
        if part[root] < 0:
            part[root] = root
            stack[0] = root
            height = 1
            while height:
                height -= 1
                for neighbour in columns[starts[stack[height]] : starts[stack[height] + 1]]:
                    if part[neighbour] < 0:
                        part[neighbour] = root
                        stack[height] = neighbour
                        height += 1
    return starts, columns, values, part


def decode(answers: Answers, k: int) -> Ints:
    r"""Return k clusters, from k-means on the unit-length rows of the affinity's top k eigenvectors.

    Result: Spectral clustering | | Ng, Jordan and Weiss's method
    As printed: The paper names the method, and runs it on same-cluster answers.

        1. Let A hold a 1 for each pair that was called the same, and D its rows' sums.
        2. Take the k leading eigenvectors of $D^{-1/2} A D^{-1/2}$, and scale each item's row to length 1.
        3. Cluster the rows by k-means.
    As evaluated: The pairs are distinct and drawn uniformly; on the ring the method would only cut the ring
        in half. Every connected part has eigenvalue 1, so on a sparse graph it would spend its eigenvectors
        on stray fragments. Where there are more than k parts, those below log n items are therefore set
        aside, as are all beyond the k largest. They and isolated items join the largest cluster.
    Curves:
        fig08 | Same-cluster: spectral | simulations/queries_for_accuracy:
            q queries ci_low ci_high reached limit where method == 'spectral'
        fig09 | Same-cluster: spectral | simulations/comparison_spectral:
            queries error ci_low ci_high per q where q in @noise
    Tests: noisy_queries/test_spectral.py::test_against_a_dense_transcription_and_scikit_learn
    Claims: spectral-wins-low-noise and-wins-high-noise and-needs-no-more

    >>> answers = Answers(4, *np.array([[0, 0, 0, 1, 1, 2], [1, 2, 3, 2, 3, 3], [1, 0, 0, 0, 0, 1]]))
    >>> decode(answers, 2).tolist()
    [0, 0, 1, 1]
    """
    n = answers.n
    left = answers.left.astype(np.int64, copy=False)
    right = answers.right.astype(np.int64, copy=False)
    starts, columns, values, part = _affinity(n, left, right, answers.value.astype(np.int32, copy=False))
    sizes = np.bincount(part)
    smallest = 2 if np.count_nonzero(sizes) <= k else max(2, min(np.log2(n), sizes.max()))
    kept = np.argsort(-sizes, kind="stable")[:k]
    kept = kept[sizes[kept] >= smallest]
    clusters = np.zeros(n, dtype=int)
    if len(kept) == 0:
        return clusters

    in_part = part == kept[:, None]
    used = in_part.any(axis=0)
    degrees = np.diff(starts)
    if not used.all():
        entries = np.repeat(used, degrees)
        columns = (np.cumsum(used) - 1).astype(np.uint32)[columns[entries]]
        values = values[entries]
        in_part = in_part[:, used]
        degrees = degrees[used]
        starts = np.concatenate([[0], np.cumsum(degrees)])
    known = kmeans.unit_rows(in_part * np.sqrt(degrees))
    matrix = lanczos.Matrix(starts, columns, values)
    if k > ONE_BY_ONE:
        assigned = kmeans.many(kmeans.unit_rows(lanczos.dense_leading(matrix, k).T), k)
    else:
        vectors = lanczos.leading(matrix, min(k, len(degrees)), known, tolerance=1e-4, steps=96, restarts=10)
        assigned = kmeans.clusterings(kmeans.unit_rows(vectors.T), k, starts=1 if k == 2 else 10)[0]
    clusters[:] = np.bincount(assigned).argmax()
    clusters[used] = assigned
    return clusters
