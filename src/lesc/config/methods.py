"""The config section of users' own decoders. Their files are read here, and never run."""

import difflib
import symtable
from importlib.util import decode_source
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, ConfigDict, Field, PlainSerializer

from lesc.config.fields import Section
from lesc.config.names import Name, existing, named_by_text
from lesc.support import own_code
from lesc.support.paths import public_name

DESIGN_OF_FIGURE_9 = {"and": "ring", "same": "random"}


def _names_in(path: Path) -> list[str]:
    """Return the names that a Python file defines or imports."""
    try:
        symbols = symtable.symtable(decode_source(path.read_bytes()), str(path), "exec").get_symbols()
    except SyntaxError as error:
        raise ValueError(f"{path}, line {error.lineno or 1}: not valid Python: {error.msg}") from None
    except (OSError, ValueError) as error:
        raise ValueError(f"{path} cannot be read: {error}") from None
    return [symbol.get_name() for symbol in symbols if symbol.is_assigned() or symbol.is_imported()]


def _function_in_a_file(decoder: str) -> str:
    file, _, function = decoder.rpartition(":")
    if not (file.endswith(".py") and function.isidentifier()):
        raise ValueError(f"must be a Python file and its function, as in mine.py:decode, not {decoder!r:.60}")
    path = existing(file)
    names = _names_in(path)
    if function not in names and not own_code.imports_a_star(path):
        close = difflib.get_close_matches(function, names, n=1)
        raise ValueError(
            f"{file} has no function {function}" + (f"; did you mean {close[0]}?" if close else "")
        )
    return f"{path}:{function}"


class Method(Section):
    model_config = ConfigDict(coerce_numbers_to_str=True)

    decoder: Annotated[
        str,
        AfterValidator(_function_in_a_file),
        PlainSerializer(lambda decoder: public_name(Path(decoder)), when_used="json"),
    ]
    query: Literal["and", "same"]
    design: Literal["ring", "regular", "random", "anchors"] | None = None
    label: Annotated[str, Field(min_length=1, max_length=60)] | None = None

    @property
    def files(self) -> list[str]:
        """The decoder's file, and then the user's files that it imports."""
        return list(map(str, own_code.files_behind(Path(self.decoder.rpartition(":")[0]))))

    @property
    def function(self) -> str:
        return self.decoder.rpartition(":")[2]

    @property
    def design_or_usual(self) -> str:
        return self.design or DESIGN_OF_FIGURE_9[self.query]


Methods = Annotated[dict[Name, Method], BeforeValidator(named_by_text), Field(max_length=100)]
