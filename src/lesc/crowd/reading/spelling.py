"""What the cells of the answer column mean."""

import difflib
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from lesc.crowd import limits
from lesc.crowd.model import Model
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.options import Options
from lesc.crowd.reading.parts import Part
from lesc.crowd.reading.words import DIFFERENT, NO, SAME, YES, form, number, plain
from lesc.files.sheet import Sheet
from lesc.files.wording import folded, listed, quoted
from lesc.support.arrays import Ints
from lesc.support.errors import InputError

YES_OR_NO = (
    "write 1/0, yes/no or same/different, or say what it means with --yes, --no, --skip or --threshold"
)
THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?")


def _is_number(word: str) -> bool:
    return re.fullmatch("[0-9]{1,9}", word) is not None


def _by_options(word: str, options: Options) -> str:
    """Return "yes" or "no" if --yes, --no or --threshold says which the word is, and otherwise the word."""
    if word in options.yes | options.no:
        return "yes" if word in options.yes else "no"
    if options.threshold is not None and (value := number(word)) is not None:
        return "yes" if value >= options.threshold else "no"
    return word


def _without_thousands(typed: dict[int, str], threshold: float, account: Account) -> dict[int, str]:
    """Return the scores, with 1,250 as 1250 if the comma is likelier to mark thousands than decimals."""
    grouped = {code: text for code, text in typed.items() if THOUSANDS.fullmatch(text)}
    others = [text for code, text in typed.items() if code not in grouped]
    if not grouped or any("," in text and number(text) is not None for text in others):
        return typed
    ungrouped = {code: text.replace(",", "") for code, text in grouped.items()}
    is_proven = any(number(text) is None for text in grouped.values())
    are_thousands = is_proven or max([threshold, *(number(text) or 0 for text in others)]) >= 100
    in_doubt = [
        code for code in grouped if (number(grouped[code]) or 0) < threshold <= float(ungrouped[code])
    ]
    if in_doubt and not is_proven:
        text = grouped[in_doubt[0]]
        meant = text.replace(",", "" if are_thousands else ".")
        account.doubts.append(
            f"For --threshold, {quoted(text)} was read as {meant}. If it is not, write it without a comma."
        )
    return typed | ungrouped if are_thousands else typed


def _words_by_code(part: Part, model: Model) -> dict[int, str]:
    """Return the word that each of a table's answers stands for."""
    typed = {code: part.sheet.texts[code] for code in part.sheet.codes_in("answer")}
    if part.sorts:  # Its answers are our own 0 and 1, whatever --yes or --threshold says.
        return typed
    if part.options.threshold is not None:
        typed = _without_thousands(typed, part.options.threshold, part.account)
    words = {code: _by_options(_spelling(model)(text), part.options) for code, text in typed.items()}
    if "-1" in words.values() and not {"0", "2"} & set(words.values()):  # Else it may mean "unsure".
        return {code: "no" if word == "-1" else word for code, word in words.items()}
    return words


def _spelling(model: Model) -> Callable[[str], str]:
    """Return how answers are compared. Labels such as 007 and 7 must stay apart."""
    labels = model.labels or ()
    return plain if len(set(map(plain, labels))) == len(labels) else folded


@dataclass(frozen=True)
class Words:
    """The distinct answers of a study's tables."""

    sheets: list[Sheet]
    by_code: list[dict[int, str]]  # For each table.
    counts: Counter[str]  # Of those other than "no".
    typed: dict[str, str]  # Each word as it was first typed.

    @classmethod
    def of(cls, parts: Sequence[Part], model: Model) -> "Words":
        words = cls(
            [part.sheet for part in parts], [_words_by_code(part, model) for part in parts], Counter(), {}
        )
        for sheet, word_of in zip(words.sheets, words.by_code, strict=True):
            times = np.bincount(sheet.columns["answer"])
            for code, word in word_of.items():
                words.typed.setdefault(word, sheet.texts[code])
                if word not in NO:
                    words.counts[word] += int(times[code])
        return words

    def refusal(self, is_unknown: Callable[[str], bool], advice: str, fault: str = "unknown") -> InputError:
        """Return an error about the first row whose answer is unknown."""
        at = next(at for at, word_of in enumerate(self.by_code) if any(map(is_unknown, word_of.values())))
        sheet = self.sheets[at]
        codes = sheet.columns["answer"]
        row = np.isin(codes, [code for code, word in self.by_code[at].items() if is_unknown(word)]).argmax()
        times = np.bincount(codes)
        commonest_first = sorted(self.by_code[at], key=lambda code: -times[code])
        present = listed([sheet.texts[code] for code in commonest_first], 20)
        if "--no" not in advice:
            advice += "; --no reads an answer as no"
        if "--skip" not in advice:
            advice += "; --skip passes an answer over"
        answer = quoted(sheet.texts[codes[row]])
        return sheet.fault(row, f"{fault} answer {answer}; {advice}. The answers found are {present}")

    def values(self, meaning: dict[str, int], advice: str) -> list[Ints]:
        """Return the number that each code stands for in each table. Refuse a word with no `meaning`."""
        meaning = dict.fromkeys(NO, 0) | meaning
        if any(word not in meaning for word in self.typed):
            raise self.refusal(lambda word: word not in meaning, advice)
        tables: list[Ints] = []
        for word_of in self.by_code:
            value_of = np.zeros(max(word_of) + 1, np.int32)
            value_of[list(word_of)] = [meaning[word] for word in word_of.values()]
            tables.append(value_of)
        return tables

    def doubts(self) -> list[str]:
        """Return warnings about labels that were inferred from the answers, and are very rare."""
        commonest, most = (self.counts.most_common(1) or [("", 0)])[0]
        return [
            f"The answer {quoted(word)} occurs {count:,} times against {most:,} for {quoted(commonest)}, "
            "and was taken as a label of its own. If it is a slip, correct it."
            for word, count in self.counts.items()
            if most > 50 * count
        ]


def _refuse_a_misspelt_label(words: Words) -> None:
    """Refuse an answer that is far rarer than one that is spelt nearly alike. Numbered labels all are."""
    # Nearly every answer may be no, so the words for that count only as much as the commonest label.
    times = dict.fromkeys(words.typed, max(words.counts.values())) | words.counts
    for word, count in words.counts.items():
        common = [other for other in times if times[other] > 10 * count and form(other) != form(word)]
        for meant in difflib.get_close_matches(word, common, n=1, cutoff=0.65):
            advice = (
                f"it occurs {count:,} times, and may be a slip for {quoted(words.typed[meant])}. Correct it, "
                "or if it is a label, list the labels with --labels"
            )
            raise words.refusal(word.__eq__, advice, fault="doubtful")


def _refuse_a_label_like_no(words: Words) -> None:
    """Beside 0 or "none", an answer such as N (for noun) or NO (for Norway) is likelier a label."""
    noes = [word for word in words.typed if word in NO]
    like_labels = [word for word in noes if word in ("n", "false", "different") or words.typed[word] == "NO"]
    if like_labels and len(noes) > 1:
        advice = "it may be a label, or mean that there is none in common. List the labels with --labels"
        raise words.refusal(lambda word: word == like_labels[0], advice, fault="ambiguous")


def _refuse_a_no_as_label(words: Words) -> None:
    """If no answer is no, and the commonest is given for items of other labels too, it is the word for no."""
    if words.typed.keys() & {*NO} or len(words.counts) < 2:
        return
    commonest = words.counts.most_common(1)[0][0]
    for sheet, word_of in zip(words.sheets, words.by_code, strict=True):
        says_it = np.isin(sheet.columns["answer"], [code for code in word_of if word_of[code] == commonest])
        ends = np.array([sheet.columns["left"], sheet.columns["right"]])
        if np.isin(ends[:, ~says_it], ends[:, says_it]).any():
            advice = (
                "no answer says that two items have no label in common. If this one does, give it to --no"
            )
            raise words.refusal(lambda word: word == commonest, advice, fault="ambiguous")


def _names_label_0(words: Words, first_label: str) -> bool:
    """Return whether a table has answers that name the first label, beside others that say no."""
    of_tables = (set(word_of.values()) for word_of in words.by_code)
    return first_label not in NO and any(
        first_label in said and said & {*NO} and not said & {*YES} for said in of_tables
    )


def as_read(sheet: Sheet, value_of: Ints, labels: list[str]) -> str:
    """Return a sentence on what each of a table's answers was taken to mean."""
    typed = defaultdict[str, list[str]](list)
    for code in sheet.codes_in("answer"):
        text = sheet.texts[code]
        names_a_label = len(labels) > 2 or plain(text) in {plain(label) for label in labels} - {"1"}
        meaning = "no" if value_of[code] == 0 else "labels" if names_a_label else "yes"
        typed[meaning].append(text)
    meanings = (f"{listed(typed[each], 8)} as {each}" for each in ("yes", "labels", "no") if typed[each])
    return f"Read {'; '.join(meanings)}."


def interpret(words: Words, model: Model) -> tuple[list[Ints], list[str]]:
    """Return the value of each code in each table, and the name of each label from 0.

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
        named = {_spelling(model)(name): value for value, name in enumerate(model.labels)}
        advice = f"write one of {', '.join(map(quoted, model.labels))}, or 0 for none"
        if _names_label_0(words, next(iter(named))) and not named.keys() & {*NO}:
            return words.values({name: value + 1 for name, value in named.items()}, advice), [
                "0",
                *model.labels,
            ]
        return words.values((yes if len(named) == 2 else {}) | named, advice), list(model.labels)

    _refuse_a_no_as_label(words)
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
        return words.values(yes, f"{YES_OR_NO}; if it is a label, list the labels with --labels"), numbers
    if kind == "number":
        unused = (label for label in range(2, limits.CLUSTERS) if str(label) not in words.counts)
        k = model.clusters or next(unused, limits.CLUSTERS)
        # The labels may run from 1 to k, as names do. A rare answer of k is likelier a slip.
        k += 10 * words.counts[str(k)] > max(words.counts.values())
        advice = f"write the common label from 1 to {k - 1}, or 0 for none" if k > 2 else YES_OR_NO
        labels = [str(label) for label in range(k)]
        advice += "; or give more clusters, counting label 0"
        return words.values({label: int(label) for label in labels}, advice), labels

    _refuse_a_label_like_no(words)
    _refuse_a_misspelt_label(words)
    common = [word for word, _ in words.counts.most_common() if word not in YES and not _is_number(word)]
    names = sorted(common[: model.clusters or limits.CLUSTERS])
    advice = f"write one of {listed(names, 12)}, or 0 for none; or list the labels with --labels"
    values = words.values({name: value for value, name in enumerate(names, 1)}, advice)
    if len(names) + 1 < (model.clusters or 0):
        raise InputError(
            f"{words.sheets[0].source}: the answers name {len(names)} labels, too few for {model.clusters} "
            "clusters; list them with --labels"
        )
    return values, ["0", *map(words.typed.__getitem__, names)]
