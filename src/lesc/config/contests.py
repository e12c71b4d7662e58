"""The config section of contests: lists of methods that run on the same instances."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field, PlainSerializer, TypeAdapter, WrapValidator

from lesc.config.fields import (
    Curves,
    Degree,
    Elements,
    Grid,
    Prior,
    Priors,
    Probability,
    Real,
    Section,
    Trials,
    check_beliefs,
    check_degrees,
)
from lesc.config.methods import PUBLIC, Method, OwnFunction, did_you_mean, own_function_or
from lesc.config.names import Name, named_by_text
from lesc.config.paper import Comparison
from lesc.config.studies import Study
from lesc.contests.ours import DECODERS, OF_FIGURE_9
from lesc.experiments.crowds.public_names import SETS_OF_ANSWERS, SETS_OF_LABELS

METRICS = ("error", "pair_f1", "seconds")
AXES = ("degrees", "noise", "n", "prior")
ON_SETS = dict(trials=10, shares=[0.25, 0.5, 1.0], degrees=[4, 10, 20])  # The defaults there.


def _or_just_one(one: Any, is_several: Callable[[Any], bool]) -> WrapValidator:
    """One value may stand in place of a list of them, and then stays one in the published config."""
    single = TypeAdapter(one)
    return WrapValidator(
        lambda given, several: several(given) if is_several(given) else single.validate_python(given)
    )


AS_GIVEN = PlainSerializer(lambda given: given)
Sizes = Annotated[Curves[Elements], _or_just_one(Elements, lambda given: isinstance(given, list)), AS_GIVEN]
OneOrMorePriors = Annotated[
    Priors,
    _or_just_one(Prior, lambda given: isinstance(given, list) and any(isinstance(it, list) for it in given)),
    AS_GIVEN,
]


class Contest(Section):
    """What is None is as in `comparison`, or in `ON_SETS`."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    methods: Annotated[list[str], Field(min_length=1, max_length=24)]
    baseline: str | None = None
    oracle: OwnFunction | None = None
    n: Sizes | None = None
    prior: OneOrMorePriors | None = None
    trials: Trials | None = None
    noise: Curves[Probability] | None = None
    degrees: Grid[Degree] | None = None
    sets: Annotated[list[str], Field(min_length=1, max_length=24)] | None = None
    shares: Curves[Annotated[Real, Field(gt=0, le=1)]] | None = None
    x: Literal["degrees", "noise", "n", "prior"] | None = None
    metric: Annotated[str, own_function_or(METRICS), PUBLIC] = "error"
    log: bool = False

    @classmethod
    def of_one(cls, name: str, method: Method) -> "Contest":
        """Return the contest of a method that is in no other, against the two of Figure 9."""
        methods = list(dict.fromkeys([name, *OF_FIGURE_9.values()]))
        return cls(methods=methods, baseline=OF_FIGURE_9[method.query])

    def entrants(self, own: Mapping[str, Method]) -> dict[str, Method]:
        """Return each method by its name. A user's own of the same name wins."""
        return {
            name: own.get(name) or Method.model_validate(dict(decoder=name, label=DECODERS[name].label))
            for name in self.methods
        }

    def setting(self, comparison: Comparison, key: str) -> Any:
        """Return a key's value, or its default. That of `n` or `prior` is always a list of them."""
        value = getattr(self, key)
        if self.sets:
            return value or ON_SETS[key]
        value = value or getattr(comparison, "levels" if key == "noise" else key)
        is_one_n = key == "n" and isinstance(value, int)
        is_one_prior = key == "prior" and not isinstance(value[0], list)
        return [value] if is_one_n or is_one_prior else value

    def axis(self, comparison: Comparison) -> str:
        if self.sets:
            return "degrees"
        with_several = [key for key in AXES if len(self.setting(comparison, key)) > 1]
        return self.x or (with_several[0] if len(with_several) == 1 else "degrees")

    def check(self, own: Mapping[str, Method], studies: Mapping[str, Study], comparison: Comparison) -> None:
        """Raise a ValueError that starts with the key at fault."""
        self._check_methods(own)
        if self.sets:
            self._check_sets(self.entrants(own), studies, comparison)
            return
        if self.shares:
            raise ValueError(".shares: they are of a set's answers, so give `sets` too")
        for n in self.setting(comparison, "n"):
            check_degrees("degrees", self.setting(comparison, "degrees"), n)
            check_beliefs(n, self.setting(comparison, "prior"))

    def _check_methods(self, own: Mapping[str, Method]) -> None:
        for name in self.methods:
            if name not in own and name not in DECODERS:
                hint = did_you_mean(name, [*own, *DECODERS]) or f"; ours are {', '.join(DECODERS)}"
                raise ValueError(f".methods: there is no method called {name!r:.60}{hint}")
            if self.methods.count(name) > 1:
                raise ValueError(f".methods: lists {name} twice")
        if self.baseline not in (None, *self.methods):
            raise ValueError(f".baseline: must be one of its methods, not {self.baseline!r:.60}")

    def _check_sets(
        self, entrants: Mapping[str, Method], studies: Mapping[str, Study], comparison: Comparison
    ) -> None:
        assert self.sets
        for key in ("n", "prior", "noise", "oracle"):
            if getattr(self, key):
                raise ValueError(f".{key}: a set brings its own, so leave it out")
        if self.x not in (None, "degrees"):
            raise ValueError(".x: on a set it is the share of the answers, or the degree; leave it out")
        known = [*studies, *SETS_OF_ANSWERS, *SETS_OF_LABELS]
        replayed = [name for name in self.sets if name in SETS_OF_LABELS and name not in studies]
        for name in self.sets:
            if name not in known:
                hint = did_you_mean(name, known) or f"; there are {', '.join(known)}"
                raise ValueError(f".sets: there is no study or public set called {name!r:.60}{hint}")
            if self.sets.count(name) > 1:
                raise ValueError(f".sets: lists {name} twice")
            if name in replayed:
                check_degrees("degrees", self.setting(comparison, "degrees"), SETS_OF_LABELS[name])
            else:
                _check_set_of_answers(name, studies.get(name), entrants)
        if self.degrees and not replayed:
            raise ValueError(".degrees: these sets have their own pairs; `shares` says how many are used")
        if self.shares and len(replayed) == len(self.sets):
            raise ValueError(".shares: these sets are replayed; `degrees` says how many pairs are asked")


def _check_set_of_answers(name: str, study: Study | None, entrants: Mapping[str, Method]) -> None:
    if study and not study.truth:
        raise ValueError(f".sets: the study {name} has no truth to score against")
    query = study.query if study else "same"
    for method_name, method in entrants.items():
        if method.query != query:
            raise ValueError(f".methods: {method_name} decodes '{method.query}' answers, and {name} has none")
        if method.decoder in DECODERS and DECODERS[method.decoder].design == "anchors":
            raise ValueError(f".methods: {method_name} needs anchors, and {name} has its own pairs")


Contests = Annotated[dict[Name, Contest], BeforeValidator(named_by_text), Field(max_length=100)]
