"""A table of items with labels, matched to the answers' items. The truth is one, and so are known labels."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from lesc.crowd.reading import items
from lesc.crowd.reading.responses import Responses
from lesc.crowd.reading.words import NO, YES, plain
from lesc.files.sheet import Sheet
from lesc.files.wording import listed, quoted
from lesc.support.arrays import Ints
from lesc.support.errors import InputError


@dataclass(frozen=True)
class LabelFile:
    source: str
    items: Ints  # Those of the answers' items that the table labels.
    names: list[str]  # Their labels, as typed.
    unmatched: int  # The table's items that the answers lack.
    warnings: list[str]

    @classmethod
    def of(cls, sheet: Sheet, responses: Responses) -> "LabelFile":
        by_source = responses.sources is not None and "source" in sheet.columns
        sources = [sheet.texts[code] for code in sheet.columns["source"].tolist()] if by_source else None
        in_table = items.match_keys(items.names(sheet, by_source), sources)
        in_answers = items.match_keys(responses.items, responses.sources if by_source else None)
        if not by_source and responses.sources is not None and len(set(in_answers)) < len(in_answers):
            raise items.needs_source_column(sheet.source, responses.sources)
        codes = sheet.columns["label"].tolist()
        labels = {name: sheet.texts[code] for name, code in zip(in_table, codes, strict=True) if code}
        matched = [at for at, name in enumerate(in_answers) if name in labels]
        if not matched:
            raise InputError(f"{sheet.source}: has a label for none of the items in {responses.source}")
        return cls(
            sheet.source,
            np.array(matched),
            [labels[in_answers[at]] for at in matched],
            len(labels) - len(matched),
            sheet.warnings
            + items.look_alikes(list(dict.fromkeys(labels.values())), f"labels of {sheet.source}"),
        )


def and_labels(responses: Responses, names: Iterable[str]) -> dict[str, int]:
    """Return the label of AND answers that each name stands for, where it stands for one.

    A name is tried as typed, and then as an answer would be read.
    """
    exact = {name: label for label, name in enumerate(responses.labels)}
    loose = dict.fromkeys(NO, 0) | (dict.fromkeys(YES, 1) if responses.k == 2 else {})
    loose |= {plain(name): label for name, label in exact.items()}
    return {name: exact.get(name, loose[plain(name)]) for name in names if plain(name) in loose}


@dataclass(frozen=True)
class Known:
    """The labels that the decoder is told in advance."""

    labels: Ints  # Of each item, or −1. For same-cluster answers they number `names`.
    names: list[str]
    warnings: list[str]

    @classmethod
    def of(cls, given: LabelFile, responses: Responses) -> "Known":
        distinct = list(dict.fromkeys(given.names))
        if responses.model.query == "and":
            label_of = and_labels(responses, distinct)
            unnamed = [word for word in distinct if word not in label_of]
            # Where the answers name the labels, one further name is that of label 0.
            others_are_named = responses.labels[0] == "0" and not responses.labels[1].isdecimal()
            if len(set(map(plain, unnamed))) == 1 and others_are_named and not responses.all_named:
                label_of |= dict.fromkeys(unnamed, 0)
                unnamed = []
            if unnamed:
                raise InputError(
                    f"{given.source}: the label {quoted(unnamed[0])} is none of "
                    f"{listed(responses.labels)}; name them with --labels"
                )
        else:
            label_of = {word: label for label, word in enumerate(distinct)}
            if len(distinct) > (responses.model.clusters or len(distinct)):
                raise InputError(
                    f"{given.source}: has {len(distinct):,} different labels, for {responses.k:,} clusters"
                )
        labels = np.full(len(responses.items), -1)
        labels[given.items] = [label_of[word] for word in given.names]
        warnings = list(given.warnings)
        if given.unmatched:
            warnings.append(f"{given.unmatched:,} items of {given.source} are not in the answers.")
        return cls(labels, distinct, warnings)
