"""A user's own decoder, design, oracle and metric. Each gets copies, so it cannot spoil what others see."""

import copy
import inspect
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypedDict, TypeVar

import numpy as np

from lesc.answers import Answers
from lesc.contests import returned
from lesc.contests.own_code import Folder
from lesc.contests.seeding import seed_global_generators
from lesc.designs import Pairs
from lesc.support import sources
from lesc.support.arrays import Ints, Prior
from lesc.support.errors import InputError
from lesc.support.streams import stream

Result = TypeVar("Result")


class Place(TypedDict):
    file: int  # Among the job's inputs. A path would be published with the record.
    function: str


class OwnFunction:
    """One function, loaded. `seconds` is how long its last call took."""

    def __init__(self, file: Path, function: str, folder: Folder) -> None:
        self.name = f"{file}:{function}"
        self.seconds = 0.0
        self._folder = folder
        whole_path = file.resolve()
        with self._running("on being imported"):
            self._function: Any = getattr(folder.load(whole_path), function, None)
        if not callable(self._function):
            raise InputError(f"{self.name} is not a function")

    @contextmanager
    def _running(self, when: str) -> Iterator[None]:
        """Run the user's code, and show a failure by its own part of the traceback."""
        with self._folder.entered():
            try:
                yield
            except (Exception, SystemExit) as error:
                report = traceback.TracebackException.from_exception(error)
                while report.stack and _is_ours(report.stack[0].filename):
                    del report.stack[0]
                raise InputError(f"{self.name} failed {when}:\n{''.join(report.format()).rstrip()}") from None

    def _call(self, when: str, read: Callable[[Any], Result], /, *given: Any, **options: Any) -> Result:
        with self._running(when):
            started = time.perf_counter()
            result = self._function(*given, **options)
            self.seconds = time.perf_counter() - started
        try:
            return read(result)
        except returned.FaultError as fault:
            raise InputError(f"{self.name} returned, {when}, {fault}") from None

    def _takes_rng(self) -> bool:
        with suppress(TypeError, ValueError):  # A compiled function may have no signature.
            return "rng" in inspect.signature(self._function).parameters
        return False

    def decode(
        self,
        answers: Answers,
        prior: Prior,
        q: float,
        query: str,
        options: dict[str, Any],
        rng: np.random.Generator,
    ) -> Ints:
        most = len(prior) - 1 if query == "and" else answers.n - 1  # It may find more than k clusters.
        when = f"at q = {q:g}, on {len(answers):,} answers"
        given = copy.deepcopy(answers), list(prior), q
        keywords = (dict(rng=rng) if self._takes_rng() else {}) | copy.deepcopy(options)
        return self._call(when, lambda got: returned.labels(got, answers.n, most), *given, **keywords)

    def design(self, n: int, degree: int, rng: np.random.Generator) -> Pairs:
        when = f"for {n:,} items and the degree {degree}"
        return self._call(when, lambda got: returned.pairs(got, n), n, degree, rng)

    def ask(
        self, labels: Ints, pairs: Pairs, query: str, k: int, q: float, rng: np.random.Generator
    ) -> Answers:
        most = k - 1 if query == "and" else 1
        when = f"at q = {q:g}, for {len(pairs[0]):,} '{query}' queries"
        given = labels.copy(), copy.deepcopy(pairs), query, k, q, rng
        return self._call(when, lambda got: returned.answers(got, len(labels), pairs, most), *given)

    def score(self, truth: Ints, found: Ints) -> float:
        return self._call(f"for {len(truth):,} items", returned.score, truth.copy(), found.copy())


def _is_ours(filename: str) -> bool:
    return filename.startswith("<frozen") or Path(filename).is_relative_to(sources.PACKAGE)


class OwnFunctions:
    """The functions in these files, loaded afresh."""

    def __init__(self, files: Sequence[Path], seed: int) -> None:
        self._files = files
        self._seed = int(stream(seed, "import").integers(2**32))
        self._folders: dict[Path, Folder] = {}

    def at(self, place: Place) -> OwnFunction:
        file = self._files[place["file"]]
        folder = self._folders.setdefault(file.resolve().parent, Folder(file.resolve()))
        seed_global_generators(self._seed)  # What a file draws as it is imported is the same in every job.
        return OwnFunction(file, place["function"], folder)
