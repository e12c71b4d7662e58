"""What the cells of the answer column mean."""

import difflib
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lesc.crowd import limits
from lesc.crowd.model import Model
from lesc.crowd.options import Options
from lesc.crowd.words import DIFFERENT, NO, SAME, YES, number, plain
from lesc.files.sheet import Sheet
from lesc.files.wording import listed, quoted
from lesc.support.arrays import Ints
from lesc.support.errors import InputError

YES_OR_NO = (
    "write 1/0, yes/no or same/different, or say what it means with --yes, --no, --skip or --threshold"
)


def _is_number(word: str) -> bool:
    return re.fullmatch("[0-9]{1,9}", word) is not None


def _by_options(word: str, options: Options) -> str:
    """Return "yes" or "no" if --yes, --no or --threshold says which the word is, and otherwise the word."""
    if word in options.yes | options.no:
        return "yes" if word in options.yes else "no"
    if options.threshold is not None and (value := number(word)) is not None:
        return "yes" if value >= options.threshold else "no"
    return word


@dataclass(frozen=True)
class Words:
    """The distinct answers of a table."""

    sheet: Sheet
    word_of: dict[int, str]  # By code.
    counts: Counter[str]  # Of those other than "no".

    @classmethod
    def of(cls, sheet: Sheet, options: Options) -> "Words":
        times = np.bincount(sheet.columns["answer"])
        word_of = {code: _by_options(plain(sheet.texts[code]), options) for code in sheet.codes_in("answer")}
        if "-1" in word_of.values() and not {"0", "2"} & set(word_of.values()):  # Else it may mean "unsure".
            word_of = {code: "no" if word == "-1" else word for code, word in word_of.items()}
        counts: Counter[str] = Counter()
        for code, word in word_of.items():
            if word not in NO:
                counts[word] += int(times[code])
        return cls(sheet, word_of, counts)

    def refusal(self, is_unknown: Callable[[str], bool], advice: str) -> InputError:
        """Return an error about the first row whose answer is unknown."""
        codes = self.sheet.columns["answer"]
        row = np.isin(codes, [code for code, word in self.word_of.items() if is_unknown(word)]).argmax()
        times = np.bincount(codes)
        commonest_first = sorted(self.word_of, key=lambda code: -times[code])
        present = listed([self.sheet.texts[code] for code in commonest_first], 20)
        if "--skip" not in advice:
            advice += "; --skip passes an answer over"
        answer = quoted(self.sheet.texts[codes[row]])
        return self.sheet.fault(row, f"unknown answer {answer}; {advice}. The answers found are {present}")

    def values(self, meaning: dict[str, int], advice: str) -> Ints:
        """Return each row's answer as a number, and refuse a word that has no `meaning`."""
        meaning = dict.fromkeys(NO, 0) | meaning
        if any(word not in meaning for word in self.word_of.values()):
            raise self.refusal(lambda word: word not in meaning, advice)
        value_of = np.zeros(max(self.word_of) + 1, np.int32)
        value_of[list(self.word_of)] = [meaning[word] for word in self.word_of.values()]
        return value_of[self.sheet.columns["answer"]]

    def as_first_typed(self, word: str) -> str:
        return next(self.sheet.texts[code] for code, spelt in self.word_of.items() if spelt == word)

    def doubts(self) -> list[str]:
        """Return warnings about labels that were inferred from the answers, and may be typing slips."""
        (commonest, most), suspects = (self.counts.most_common(1) or [("", 0)])[0], []
        for word, count in self.counts.items():
            common = [other for other, times in self.counts.items() if times > 10 * count]
            like = difflib.get_close_matches(word, common, n=1, cutoff=0.7)
            if not like and most > 50 * count:
                like = [commonest]
            if like:
                suspects.append(
                    f"The answer {quoted(word)} occurs {count:,} times against {self.counts[like[0]]:,} for "
                    f"{quoted(like[0])}, and was taken as a label of its own. If it is a slip, correct it."
                )
        return suspects


def interpret(words: Words, model: Model) -> tuple[Ints, list[str]]:
    """Return each answer's value, and the name of each label from 0.

    If the answers name as many labels as there are clusters, label 0 is added, and has no items.
    Same-cluster answers name no labels.
    """
    yes = dict.fromkeys([*YES, "1"], 1)
    if model.query == "same":
        return words.values(yes | dict.fromkeys(SAME, 1) | dict.fromkeys(DIFFERENT, 0), YES_OR_NO), []
    numbers = [str(label) for label in range(model.clusters or 2)]
    if not model.labels and words.counts and words.counts.keys() <= {*SAME, *DIFFERENT}:
        advice = (
            "these seem to be same-cluster answers, and not AND"
            " answers: use --query same, or else --yes and --no"
        )
        raise words.refusal(lambda word: word in words.counts, advice)
    if model.labels:
        named = {plain(name): value for value, name in enumerate(model.labels)}
        advice = f"write one of {', '.join(map(quoted, model.labels))}, or 0 for none"
        return words.values((yes if len(named) == 2 else {}) | named, advice), list(model.labels)

    # Yes and no, numbers, or names: the commonest kind is meant, and the others are slips.
    kinds: Counter[str] = Counter(yes=0)
    for word, count in words.counts.items():
        kinds["yes" if word in YES else "number" if _is_number(word) else "name"] += count
    kind = kinds.most_common(1)[0][0]
    if kinds["yes"] and kind == "number":
        kind = "yes"
    if kind == "yes" and kinds["yes"] and (model.clusters or 2) > 2:
        advice = f"with {model.clusters} clusters, write the common label, or 0 for none"
        raise words.refusal(lambda word: word in YES, advice)
    if kind == "yes":
        return words.values(yes, YES_OR_NO), numbers
    if kind == "number":
        unused = (label for label in range(2, limits.CLUSTERS) if str(label) not in words.counts)
        k = model.clusters or next(unused, limits.CLUSTERS)
        advice = f"write the common label from 1 to {k - 1}, or 0 for none" if k > 2 else YES_OR_NO
        labels = [str(label) for label in range(k)]
        advice += "; or give more clusters, counting label 0"
        return words.values({label: int(label) for label in labels}, advice), labels

    common = [word for word, _ in words.counts.most_common() if word not in YES and not _is_number(word)]
    names = sorted(common[: model.clusters or limits.CLUSTERS])
    advice = f"write one of {listed(names, 12)}, or 0 for none; or list the labels"
    values = words.values({name: value for value, name in enumerate(names, 1)}, advice)
    if len(names) + 1 < (model.clusters or 0):
        raise InputError(
            f"{words.sheet.source}: the answers name {len(names)} labels, too few for {model.clusters} "
            "clusters; list the labels"
        )
    return values, ["0", *map(words.as_first_typed, names)]
