"""The config section of contests: lists of methods that run on the same instances."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from lesc.config.fields import (
    Curves,
    Degree,
    Elements,
    Grid,
    Prior,
    Probability,
    Section,
    Trials,
    check_beliefs,
    check_degrees,
)
from lesc.config.methods import OURS, Method, OwnFunction, did_you_mean
from lesc.config.names import Name, named_by_text
from lesc.config.paper import Comparison


class Contest(Section):
    """What is None is as in `comparison`."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    methods: Annotated[list[str], Field(min_length=1, max_length=24)]
    baseline: str | None = None
    oracle: OwnFunction | None = None
    n: Elements | None = None
    prior: Prior | None = None
    trials: Trials | None = None
    noise: Curves[Probability] | None = None
    degrees: Grid[Degree] | None = None

    def entrants(self, own: Mapping[str, Method]) -> dict[str, Method]:
        """Return each method by its name. A user's own of the same name wins."""
        return {
            name: own.get(name) or Method.model_validate(dict(decoder=name, label=OURS[name].label))
            for name in self.methods
        }

    def setting(self, comparison: Comparison, key: str) -> Any:
        return getattr(self, key) or getattr(comparison, "levels" if key == "noise" else key)

    def check(self, own: Mapping[str, Method], comparison: Comparison) -> None:
        """Raise a ValueError that starts with the key at fault."""
        for name in self.methods:
            if name not in own and name not in OURS:
                hint = did_you_mean(name, [*own, *OURS]) or f"; ours are {', '.join(OURS)}"
                raise ValueError(f".methods: there is no method called {name!r:.60}{hint}")
            if self.methods.count(name) > 1:
                raise ValueError(f".methods: lists {name} twice")
        shown = [method.for_legend(name) for name, method in self.entrants(own).items()]
        if twins := [each["label"] for each in shown if shown.count(each) > 1]:
            raise ValueError(f".methods: two have the label {twins[0]!r}, so no legend could tell them apart")
        if self.baseline not in (None, *self.methods):
            raise ValueError(f".baseline: must be one of its methods, not {self.baseline!r:.60}")
        n = self.setting(comparison, "n")
        check_degrees("degrees", self.setting(comparison, "degrees"), n)
        check_beliefs(n, [self.setting(comparison, "prior")])


Contests = Annotated[dict[Name, Contest], BeforeValidator(named_by_text), Field(max_length=100)]
