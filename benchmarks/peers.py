"""The standard ways to cluster same-cluster answers. None of them knows of workers."""

import igraph
import leidenalg
import numpy as np
import pandas as pd
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import squareform

from lesc.support.arrays import Ints


def votes(answers: pd.DataFrame) -> pd.DataFrame:
    """Return each pair that was asked, with its share of "same" answers and its yeses less its noes."""
    if "group" in answers:
        pairs = answers.merge(answers, on="question", suffixes=("", "_other")).query("item < item_other")
        answers = pd.DataFrame(
            dict(left=pairs.item, right=pairs.item_other, answer=pairs.group == pairs.group_other)
        )
    ends = np.sort(answers[["left", "right"]].to_numpy(), axis=1)
    by_pair = answers.assign(left=ends[:, 0], right=ends[:, 1]).groupby(["left", "right"]).answer
    return pd.DataFrame(dict(share=by_pair.mean(), lead=2 * by_pair.sum() - by_pair.size())).reset_index()


def leiden(n: int, pairs: pd.DataFrame) -> Ints:
    """Correlation clustering by the Leiden algorithm (Traag, Waltman and van Eck, 2019)."""
    graph = igraph.Graph(n, pairs[["left", "right"]].to_numpy().tolist())
    found = leidenalg.find_partition(
        graph,
        leidenalg.CPMVertexPartition,
        weights=pairs.lead.tolist(),
        resolution_parameter=1e-6,
        n_iterations=5,
        seed=0,
    )
    return np.array(found.membership)


def closure(n: int, pairs: pd.DataFrame) -> Ints:
    """The connected parts of the pairs that a majority called the same."""
    same = pairs[pairs.lead > 0]
    return connected_components(coo_array((same.lead, (same.left, same.right)), (n, n)), directed=False)[1]


def average_linkage(n: int, pairs: pd.DataFrame, clusters: int | None = None) -> Ints:
    """Merge while the pairs lean to "same", or down to so many clusters. Unasked pairs are neutral."""
    distance = np.full((n, n), 0.5)
    distance[pairs.left, pairs.right] = 1 - pairs.share
    tree = linkage(squareform(distance, checks=False), "average")
    return (fcluster(tree, clusters, "maxclust") if clusters else fcluster(tree, 0.5 - 1e-9, "distance")) - 1


WITHOUT_K = {"Leiden": leiden, "closure": closure, "average_linkage": average_linkage}
