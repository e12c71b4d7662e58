"""A user's own decoder, design and oracle. Each gets copies, so that it cannot spoil what others see."""

import copy
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, TypedDict

import numpy as np

from lesc.answers import Answers
from lesc.designs import Pairs
from lesc.experiments.noisy_queries import faults
from lesc.support import own_code
from lesc.support.arrays import Ints
from lesc.support.errors import InputError


class Place(TypedDict):
    file: int  # Among the job's inputs. A path would be published with the record.
    function: str


class OwnFunctions:
    """The functions in these files of the user's, which are all that they may import."""

    def __init__(self, files: Sequence[Path]) -> None:
        self.files = files
        self._load = cache(own_code.load)
        self._watcher = own_code.Watcher()
        if files:
            own_code.isolate_compiled_code(files)

    @contextmanager
    def _showing_its_traceback(self, name: str, when: str) -> Iterator[None]:
        try:
            yield
        except (Exception, SystemExit) as error:
            report = traceback.TracebackException.from_exception(error)
            theirs = {file.resolve() for file in self.files}
            is_theirs = [Path(frame.filename).resolve() in theirs for frame in report.stack]
            del report.stack[: is_theirs.index(True) if any(is_theirs) else None]
            raise InputError(f"{name} failed {when}:\n{''.join(report.format()).rstrip()}") from None

    def _call(
        self, place: Place, when: str, fault_of: Callable[[Any], str | None], /, *given: Any, **options: Any
    ) -> Any:
        file = self.files[place["file"]]
        name = f"{file}:{place['function']}"
        with self._showing_its_traceback(name, "on being imported"):
            function = getattr(self._load(file), place["function"], None)
        if not callable(function):
            raise InputError(f"{name} is not a function")
        with self._showing_its_traceback(name, when):
            returned = function(*given, **copy.deepcopy(options))
        if fault := fault_of(returned):
            raise InputError(f"{name} returned, {when}, {fault}")
        return returned

    def decode(
        self, place: Place, query: str, answers: Answers, prior: Sequence[float], q: float, /, **options: Any
    ) -> Ints:
        most = len(prior) - 1 if query == "and" else answers.n - 1  # It may find more than k clusters.
        when = f"at q = {q:g}, on {len(answers):,} answers"
        given = copy.deepcopy(answers), list(prior), q
        labels = self._call(
            place, when, lambda got: faults.of_labels(got, answers.n, most), *given, **options
        )
        return np.asarray(labels).astype(int)

    def design(self, place: Place, n: int, degree: int, rng: np.random.Generator) -> Pairs:
        when = f"for {n:,} items and the degree {degree}"
        left, right = self._call(place, when, lambda got: faults.of_pairs(got, n), n, degree, rng)
        return np.array(left, int), np.array(right, int)

    def ask(
        self, place: Place, labels: Ints, pairs: Pairs, query: str, k: int, q: float, rng: np.random.Generator
    ) -> Answers:
        most = k - 1 if query == "and" else 1
        when = f"at q = {q:g}, for {len(pairs[0]):,} '{query}' queries"
        given = labels.copy(), copy.deepcopy(pairs), query, k, q, rng
        answers = self._call(
            place, when, lambda got: faults.of_answers(got, len(labels), pairs, most), *given
        )
        columns = {name: getattr(answers, name) for name in ("left", "right", "value", "worker")}
        return replace(answers, **{name: np.array(it, int) for name, it in columns.items() if it is not None})

    def refuse_unseen_imports(self) -> None:
        if unseen := self._watcher.own_files_beside(self.files):
            raise InputError(
                f"your code ran {unseen[0]}, but no import statement leads to it, so its edits would be "
                "missed. Import it by name, and put its folder in PYTHONPATH instead of sys.path"
            )
