"""Public sets of real people's answers: where they are, and how they become our tables.

Their sources state no licence, so they are fetched and never shipped.
"""

import csv
import hashlib
import http.client
import io
import json
import time
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.io import loadmat

from lesc.decoders.shared import components
from lesc.support import tables
from lesc.support.errors import InputError
from lesc.support.tables import Rows

TIMEOUT, MAX_BYTES = 60, 100_000_000
TRIES, LONGEST_WAIT = 4, 30
BUSY = (429, 502, 503, 504)  # The HTTP statuses that are worth another try.
PHOTOGRAPHS = (
    "kitkatdafu/cognitive-overload-contextual-bias/fd37bfb2803ac97b569136bf3519e3abeee3b797/analysis/data"
)
HCOMP = "kitkatdafu/HCOMP23/12539c4154dc98dbbc08261ad8b79bd15194fd17/mat"
ZHENG = "zhydhkcws/crowd_truth_infer/8d216471071f09b9e474ee19f8d692447f982f88/datasets"
Converted = tuple[Rows, Rows]  # The answers and the truth.


def _truth(labels: Sequence[int] | np.ndarray) -> Rows:
    return [dict(item=item, label=int(label)) for item, label in enumerate(labels)]


def _photographs(*class_sizes: int) -> Callable[[bytes], Converted]:
    def convert(content: bytes) -> Converted:
        answers = []
        for worker, record in enumerate(json.loads(content)):
            for question in (entry for entry in record["answer"] if "clusters" in entry):
                left, right = question["originalOrder"]
                same = len(question["clusters"]) == 1
                answers.append(dict(worker=f"w{worker:03}", left=left, right=right, answer=int(same)))
        return answers, _truth(np.repeat(np.arange(len(class_sizes)), class_sizes))

    return convert


def _birds20(matrix: bytes, truth: bytes) -> Converted:
    same, labels = loadmat(io.BytesIO(matrix))["adj_mat"], loadmat(io.BytesIO(truth))["ground_truth"].ravel()
    pairs = zip(*np.triu_indices(len(same), 1), strict=True)
    return [dict(left=u, right=v, answer=int(same[u, v] == 1)) for u, v in pairs], _truth(labels - 1)


def _allsports(content: bytes) -> Converted:
    data = loadmat(io.BytesIO(content))
    asked = zip(data["PairsY"].tolist(), data["Yans"].ravel(), strict=True)
    answers = [
        dict(left=u, right=v, answer=vote) for (u, v), votes in asked for vote in votes.ravel().tolist()
    ]
    clusters = enumerate(data["trueC"].ravel())
    return answers, [
        dict(item=item, label=label) for label, items in clusters for item in items.ravel().tolist()
    ]


def _product(answered: bytes, truth: bytes) -> Converted:
    """A question is called LEFT_RIGHT_TRUTH, and its last part is dropped."""
    answers, workers = [], dict[str, int]()
    for row in csv.DictReader(answered.decode().splitlines()):
        left, right, _ = map(int, row["question"].split("_"))
        worker = workers.setdefault(row["worker"], len(workers))
        answers.append(dict(left=left, right=right, answer=int(row["answer"]), worker=f"w{worker}"))
    true = [
        row["question"].split("_")[:2]
        for row in csv.DictReader(truth.decode().splitlines())
        if row["truth"] == "1"
    ]
    items = np.unique([[row["left"], row["right"]] for row in answers])
    labels = components.of_each_element(len(items), *np.searchsorted(items, np.array(true, int)).T)
    return answers, [
        dict(item=item, label=label) for item, label in zip(items.tolist(), labels.tolist(), strict=True)
    ]


def _single_items(answered: bytes, truth: bytes) -> Converted:
    """Here a worker labelled one item at a time."""
    labels, workers = [], dict[str, int]()
    for row in csv.DictReader(answered.decode().splitlines()):
        worker = workers.setdefault(row["worker"], len(workers))
        labels.append(dict(item=int(row["question"]), label=int(row["answer"]), worker=f"w{worker}"))
    true = csv.DictReader(truth.decode().splitlines())
    return labels, [dict(item=int(row["question"]), label=int(row["truth"])) for row in true]


def _of_zheng(folder: str) -> list[str]:
    return [f"{ZHENG}/{urllib.parse.quote(folder)}/{name}.csv" for name in ("answer", "truth")]


class PublicSet(NamedTuple):
    files: list[str]
    convert: Callable[..., Converted]
    answers_sha256: str
    truth_sha256: str


SETS = {
    "dogs3": PublicSet(
        [f"{PHOTOGRAPHS}/radio-2-image-dogs3-2023.json"],
        _photographs(172, 150, 151),
        "85681bbb62af4367b0217bce0f7689b5630baa724d8ceb7680a0d8cda0f73192",
        "bd4d3ecc4a337f8c3f73099bb256bcd793e66d69f4abee668aa84177521f0d1d",
    ),
    "birds5": PublicSet(
        [f"{PHOTOGRAPHS}/radio-2-image-birds5-2023.json"],
        _photographs(60, 60, 58, 57, 57, 50),
        "b334707c879fac67aea37edc5b6871e75666a4135c66d1170e9e6bd1fb6f6620",
        "b249fa17809e410d3d25c375855b428e3b4932183288f2b8702bb914baa1c049",
    ),
    "birds20": PublicSet(
        [f"{HCOMP}/7750.mat", f"{HCOMP}/birds20_ground_truth.mat"],
        _birds20,
        "d7495e7c6d420f19a4a321e2ffd622979995e44a5e95b06099f8a8b4c49c5623",
        "84e3bbd53732d02142b8e50b1c5c88e693ed3160aceea9cee19e1cda0852411e",
    ),
    "allsports": PublicSet(
        [f"{HCOMP}/allSportsDataForMatlab.mat"],
        _allsports,
        "160d6c1dd9ee79900ae554816db0e5e2002e14ddc2cc60955a6c08506d28a18e",
        "f5aaad3a8a14313d724aa7ffa6109aff7c0176be963472f9809116b93f67bc14",
    ),
    "product": PublicSet(
        _of_zheng("d_jn-product"),
        _product,
        "1a69c0662e7f712e5d960c40f35afd15cef5a2e71a7a6419c2933fca74156add",
        "9964115706040c26af5ff1f52b2e4c7ea5946da35490f53e47598aafc401b394",
    ),
    "bluebirds": PublicSet(
        _of_zheng("d_Duck Identification"),
        _single_items,
        "d3d21e87c334ce6ba8947148d76d48af7f982e8fb345e431e50d1f6daa63b3cc",
        "c265bfe239b93c67b36b054fe68141660c46485fd5522386a4ef6beb3c2048f1",
    ),
    "faces": PublicSet(
        _of_zheng("s4_Face Sentiment Identification"),
        _single_items,
        "d906e6cbe921920572aa9ad7dca29891f165d76f981e1edc5bbc9caa2c90f581",
        "800ef9d36555fef6e8c4ec56f27f5cc5ef834c3167055520ad50160cfeefefc7",
    ),
}


def _read(address: str) -> bytes:
    with urllib.request.urlopen(address, timeout=TIMEOUT) as response:
        content = response.read(MAX_BYTES)
        # A read of a given size does not complain of a connection that closed early.
        if len(content) < min(int(response.headers.get("Content-Length", 0)), MAX_BYTES):
            raise http.client.IncompleteRead(content)
        return content


def _download(address: str) -> bytes:
    """Return the file. A busy server or a cut connection gets a few more tries."""
    for attempt in range(TRIES):
        wait = 2**attempt
        try:
            return _read(address)
        except (http.client.IncompleteRead, ConnectionResetError):
            cause = "the download was cut short"
        except urllib.error.HTTPError as error:
            cause = f"the server answered {error.code} {error.reason}"
            if error.code not in BUSY:
                raise InputError(f"cannot download {address}: {cause}") from None
            if (asked := error.headers.get("Retry-After", "")).isdecimal():
                wait = min(int(asked), LONGEST_WAIT)
        except (OSError, ValueError, http.client.HTTPException) as error:
            raise InputError(f"cannot download {address}: {getattr(error, 'reason', error)}") from None
        if attempt < TRIES - 1:
            time.sleep(wait)
    raise InputError(
        f"cannot download {address}: {cause}, in {TRIES} tries. Run it again later, or name a mirror in the "
        "config, as public_crowds.source"
    )


def fetch(_files: Sequence[Path], name: str, source: str) -> list[bytes]:
    """The converted tables are checked, so a mirror may replace the workers' ids or re-space the JSON."""
    entry, addresses = SETS[name], [f"{source.rstrip('/')}/{file}" for file in SETS[name].files]
    contents = list(map(_download, addresses))
    try:
        converted = [tables.to_bytes(rows) for rows in entry.convert(*contents)]
    except Exception as error:  # Any fault of JSON, CSV or MATLAB's format.
        raise InputError(
            f"{addresses[0]} is not the {name} set: it cannot be read ({type(error).__name__})"
        ) from None
    if [hashlib.sha256(table).hexdigest() for table in converted] != [
        entry.answers_sha256,
        entry.truth_sha256,
    ]:
        raise InputError(f"{addresses[0]} is not the {name} set: converted, it has another SHA-256")
    return converted
