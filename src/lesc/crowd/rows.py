"""From the rows of an answers file to one row for each question, leaving out those that do not count."""

from collections import Counter
from collections.abc import Container
from dataclasses import replace

import numpy as np

from lesc.crowd import headers
from lesc.crowd.options import REPEATABLE, Options
from lesc.crowd.words import plain
from lesc.files.json_records import NESTED, inner_cells
from lesc.files.sheet import BLANK, Sheet, interned
from lesc.files.wording import folded, listed, quoted
from lesc.support.arrays import Bools, Ints
from lesc.support.errors import InputError


def _values(sheet: Sheet, role: str) -> dict[int, str]:
    """Return the word for each code that occurs in this column."""
    return {code: plain(sheet.texts[code]) for code in sheet.codes_in(role)}


def having(sheet: Sheet, role: str, words: Container[str]) -> Bools:
    """Return whether each row's word in this column is one of these."""
    return np.isin(
        sheet.columns[role], [code for code, word in _values(sheet, role).items() if word in words]
    )


def chosen(sheet: Sheet, options: Options, left_out: Counter[str]) -> Sheet:
    """Return the rows that `--where` keeps. Several values for one column are alternatives."""
    if not options.where:
        return sheet
    kept, alternatives = np.ones(len(sheet.rows), bool), dict[str, Bools]()
    for at, (column, equal, value) in enumerate(options.where):
        matches = having(sheet, f"where:{at}", {plain(value)})
        if not matches.any():
            present = listed([sheet.texts[code] for code in _values(sheet, f"where:{at}")], 12)
            sheet.warnings.append(
                f"No row has {quoted(value)} under {quoted(column)}, which holds {present}."
            )
        if equal:
            alternatives[folded(column)] = alternatives.get(folded(column), False) | matches
        else:
            kept &= ~matches
    kept = np.logical_and.reduce([kept, *alternatives.values()])
    if not kept.any():
        why = " ".join(sheet.warnings)
        raise InputError(f"{sheet.source}: --where keeps none of its {len(kept):,} rows. {why}".strip())
    left_out["rows by --where"] += int((~kept).sum())
    return sheet.only(kept)


def without_test_questions(sheet: Sheet, left_out: Counter[str]) -> Sheet:
    """Drop CrowdFlower's test questions, whose items are no part of the study."""
    if "status:_golden" not in sheet.columns:
        return sheet
    golden = having(sheet, "status:_golden", {"true", "1"})
    if golden.all():
        raise InputError(f"{sheet.source}: every row is a test question; --where _golden=true reads them")
    left_out["test-question rows"] += int(golden.sum())
    return sheet.only(~golden)


def with_inner_answers(sheet: Sheet, options: Options) -> Sheet:
    """Replace each answer cell that holds JSON by the field that the user has named."""
    roles = [role for role in sheet.columns if role.partition(":")[0] == "answer"]
    for role, name in zip(roles, options.columns.get("answer", ["answer"]), strict=False):
        heading = sheet.wanted.headings[role]
        field = folded(name).removeprefix(folded(heading) + ".")
        bracketed = [code for code in sheet.codes_in(role) if sheet.texts[code].startswith(("[", "{"))]
        records = {code: inner for code in bracketed if (inner := inner_cells(sheet.texts[code]))}
        if not records:
            continue
        keys = [key for record in records.values() for key, cell in record.items() if cell != NESTED]
        fields = {folded(key): key for key in keys}
        if field not in fields:
            names = listed([f"{heading}.{key}" for key in fields.values()], 12)
            raise InputError(
                f"{sheet.source}: {quoted(heading)} holds JSON; give --answer-column one of {names}"
            )
        recoded = np.arange(len(sheet.texts))
        recoded[list(records)] = len(sheet.texts) + np.arange(len(records))
        answers = [record.get(fields[field], "") for record in records.values()]
        codes, texts = interned([*sheet.texts, *answers])
        column = codes[recoded[sheet.columns[role]]]
        sheet = replace(sheet, columns=sheet.columns | {role: column}, texts=texts)
    return sheet


def shared_by_two_tables(sheet: Sheet) -> list[str]:
    """Return a warning if the two columns seem to come from different tables, and have names in common."""
    headings = [sheet.wanted.headings[side] for side in ("left", "right")]
    if not headers.suggest_two_tables(*headings):
        return []
    common = np.setdiff1d(np.intersect1d(sheet.columns["left"], sheet.columns["right"]), BLANK)
    if not len(common):
        return []
    example, left, right = map(quoted, (sheet.texts[common[0]], *headings))
    return [
        f"{len(common):,} names, such as {example}, are under both {left} and {right}, "
        "and each was taken as one item. If those are two tables, give --two-tables."
    ]


def discredited(sheet: Sheet, left_out: Counter[str]) -> Bools:
    """Return the rows that the platform marks as rejected or tainted."""
    marked = np.zeros(len(sheet.rows), bool)
    for name, (value, called) in headers.STATUSES.items():
        if f"status:{name}" in sheet.columns:
            role = f"status:{name}"
            has_status = sheet.columns[role] != BLANK if value is None else having(sheet, role, {value, "1"})
            left_out[f"{called} rows"] += int((has_status & ~marked).sum())
            marked |= has_status
            strange = set(_values(sheet, role).values()) - {str(value), "1", *headers.KEPT_STATUSES}
            if value and strange:
                sheet.warnings.append(
                    f"Rows with the status {listed(sorted(strange), 5)} under"
                    f" {quoted(sheet.wanted.headings[role])} were kept. --where leaves them out."
                )
    return marked


def other_buttons(sheet: Sheet) -> list[str]:
    """Return a warning if "false" stands for more than one other radio button."""
    if "button:1" not in sheet.columns:
        return []
    unticked = having(sheet, "answer", {"false"})
    ticked = []
    for role in sheet.columns:
        if role.startswith("button:") and (having(sheet, role, {"true"}) & unticked).any():
            ticked.append(sheet.wanted.headings[role])
    if len(ticked) < 2:
        return []
    return [
        f"Rows that chose any of {listed(ticked)} were all read alike. Leave out those that are no answer, "
        "as with --where COLUMN=false."
    ]


def unstacked(sheet: Sheet) -> Sheet:
    """Turn each row that holds several questions into several rows."""
    count = sum(role.startswith("answer") for role in sheet.columns)
    if count == 1:
        return sheet
    columns = {role: np.repeat(codes, count) for role, codes in sheet.columns.items() if ":" not in role}
    for role in REPEATABLE:
        each = [sheet.columns[role], *(sheet.columns[f"{role}:{at}"] for at in range(2, count + 1))]
        columns[role] = np.column_stack(each).ravel()
    return replace(sheet, rows=np.repeat(sheet.rows, count), columns=columns)


def from_two_tables(sheet: Sheet) -> tuple[Sheet, dict[int, str]]:
    """Give equal names in different tables different codes. Also return each new code's table."""
    texts, columns = [*sheet.texts, "left", "right"], dict(sheet.columns)
    ends: list[Ints] = []
    for at, side in enumerate(("left", "right")):
        source = sheet.columns.get(f"source of {side}", np.full(len(sheet.rows), len(sheet.texts) + at))
        ends.append(source.astype(np.int64) * len(texts) + sheet.columns[side])
    distinct, codes = np.unique(np.concatenate(ends), return_inverse=True)
    sources, names = (part.tolist() for part in np.divmod(distinct, len(texts)))
    for side, own in zip(("left", "right"), np.split(codes + len(texts), 2), strict=True):
        columns[side] = np.where(sheet.columns[side] == BLANK, BLANK, own)
    source_of = {len(texts) + at: texts[source] for at, source in enumerate(sources)}
    return replace(sheet, columns=columns, texts=[*texts, *map(texts.__getitem__, names)]), source_of
