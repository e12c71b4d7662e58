"""Which keys of the config a rule reads."""

from functools import partial
from typing import Any

from lesc.config.fields import Section
from lesc.support.keys import flat


class Watched:
    """A section of the config that adds each key that is read from it to `read`."""

    def __init__(self, section: Section, read: set[str], place: str = "") -> None:
        self._section = section
        self._read = read
        self._place = place

    def __getattr__(self, name: str) -> Any:
        # A section's own properties and methods must read through the watcher too.
        defined = getattr(type(self._section), name, None)
        if isinstance(defined, property):
            return defined.__get__(self)
        if callable(defined):
            return partial(defined, self)
        value = getattr(self._section, name)
        if isinstance(value, Section):
            return Watched(value, self._read, f"{self._place}{name}.")
        self._read.add(self._place + name)
        return value

    def model_dump(self, **selection: Any) -> dict[str, Any]:
        values = self._section.model_dump(mode="json", **selection)
        self._read.update(flat(values, self._place))
        return values
