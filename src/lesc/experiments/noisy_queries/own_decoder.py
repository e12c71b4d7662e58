"""A user's own decoder: calling it, and refusing what is no labelling."""

import copy
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from lesc.answers import Answers
from lesc.support import own_code
from lesc.support.arrays import Ints
from lesc.support.errors import InputError


def _fault(returned: Any, n: int, most: int) -> str | None:
    try:
        labels = np.asarray(returned)
    except ValueError:
        return "rows of unequal lengths, and not one label for each item"
    if labels.ndim == 0:
        return f"a value of the type {type(returned).__name__}, and not an array or a list of labels"
    if labels.shape != (n,):
        return f"an array of the shape {labels.shape}; its length must be {n}, a label for each item"
    if labels.dtype.kind not in "biuf":
        return f"values of the type {type(labels.tolist()[0]).__name__}; labels are whole numbers"
    if len(fractions := labels[labels != np.round(labels.astype(float))]):
        return f"the label {fractions[0]}; labels are whole numbers"
    if len(outside := labels[(labels < 0) | (labels > most)]):
        return f"the label {outside[0]}; the range is 0 to {most}"
    return None


class OwnDecoder:
    """The function of this name in the first of the user's files. It imports the others."""

    def __init__(self, files: Sequence[Path], function: str) -> None:
        self.files = files
        self.name = f"{files[0]}:{function}"
        own_code.isolate_compiled_code(files)
        self.watcher = own_code.Watcher()
        with self._showing_its_traceback("on being imported"):
            self.function: Any = getattr(own_code.load(files[0]), function, None)
        if not callable(self.function):
            raise InputError(f"{self.name} is not a function")

    @contextmanager
    def _showing_its_traceback(self, when: str) -> Iterator[None]:
        try:
            yield
        except (Exception, SystemExit) as error:
            report = traceback.TracebackException.from_exception(error)
            is_theirs = [Path(frame.filename).resolve() == self.files[0].resolve() for frame in report.stack]
            del report.stack[: is_theirs.index(True) if any(is_theirs) else None]
            raise InputError(f"{self.name} failed {when}:\n{''.join(report.format()).rstrip()}") from None

    def decode(self, answers: Answers, prior: Sequence[float], q: float, most: int) -> Ints:
        """Return its labels, which may be up to `most`. It gets copies, so it cannot spoil a later trial."""
        when = f"at q = {q:g}, on {len(answers):,} answers"
        with self._showing_its_traceback(when):
            returned = self.function(copy.deepcopy(answers), list(prior), q)
        if fault := _fault(returned, answers.n, most):
            raise InputError(f"{self.name} returned, {when}, {fault}")
        return np.asarray(returned).astype(int)

    def refuse_unseen_imports(self) -> None:
        if unseen := self.watcher.own_files_beside(self.files):
            raise InputError(
                f"{self.name} ran {unseen[0]}, but no import statement leads to it, so its edits would be "
                "missed. Import it by name, and put its folder in PYTHONPATH instead of sys.path"
            )
