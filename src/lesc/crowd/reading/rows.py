"""Dropping the rows that do not count, until one row is one answer."""

from dataclasses import replace

import numpy as np

from lesc.crowd.reading import platforms
from lesc.crowd.reading.account import Account
from lesc.crowd.reading.options import REPEATABLE, Options
from lesc.crowd.reading.platforms.export import Mark
from lesc.crowd.reading.words import having, loosely, plain
from lesc.files.sheet import BLANK, Sheet, interned
from lesc.files.wording import folded, listed, quoted
from lesc.support.arrays import Bools, Ints
from lesc.support.errors import InputError


def _count(sheet: Sheet, which: Bools) -> int:
    """Count the user's own rows. One of a wide table has become several."""
    return len(np.unique(sheet.rows[which]))


def chosen(sheet: Sheet, options: Options, account: Account) -> Sheet:
    """Return the rows that `--where` keeps. Several values for one column are alternatives."""
    if not options.where:
        return sheet
    kept = np.ones(len(sheet.rows), bool)
    alternatives: dict[str, Bools] = {}
    for at, (column, equal, value) in enumerate(options.where):
        matches = having(sheet, f"where:{at}", {loosely(value)}, loosely)
        if not matches.any():
            present = listed([sheet.texts[code] for code in sheet.codes_in(f"where:{at}")], 12)
            sheet.warnings.append(
                f"No row has {quoted(value)} under {quoted(column)}, which holds {present}."
            )
            if equal and (matches := having(sheet, f"where:{at}", {plain(value)})).any():
                sheet.warnings[-1] += (
                    " Those with that number were kept, as a spreadsheet drops leading zeros."
                )
        if equal:
            alternatives[folded(column)] = alternatives.get(folded(column), False) | matches
        else:
            kept &= ~matches
    kept = np.logical_and.reduce([kept, *alternatives.values()])
    if not kept.any():
        why = " ".join(sheet.warnings)
        raise InputError(
            f"{sheet.source}: --where keeps none of its {_count(sheet, ~kept):,} rows. {why}".strip()
        )
    account.left_out["rows by --where"] += _count(sheet, ~kept)
    return sheet.only(kept)


def _having_mark(sheet: Sheet, role: str, mark: Mark) -> Bools:
    if mark.values is None:
        return np.asarray(sheet.columns[role] != BLANK)
    present = {plain(sheet.texts[code]) for code in sheet.codes_in(role)}
    if mark.usual and (strange := present - {"", *mark.values, *mark.usual}):
        sheet.warnings.append(
            f"Rows with the status {listed(sorted(strange), 5)} under {quoted(mark.heading)} were kept. "
            "--where leaves them out."
        )
    return having(sheet, role, mark.values)


def _marked(sheet: Sheet, account: Account, outside_study: bool) -> Bools:
    """Return the rows that have one kind of a platform's marks."""
    marked = np.zeros(len(sheet.rows), bool)
    for key, mark in platforms.marks(sheet.wanted.given_header or sheet.header).items():
        if f"mark:{key}" in sheet.columns and mark.is_outside_study == outside_study:
            has_mark = _having_mark(sheet, f"mark:{key}", mark)
            if outside_study and (has_mark | marked).all():
                sheet.warnings.append(
                    f"All rows are {mark.rows_called} by {quoted(mark.heading)}, so they were read."
                )
                continue
            account.left_out[mark.rows_called] += _count(sheet, has_mark & ~marked)
            marked |= has_mark
    return marked


def of_the_study(sheet: Sheet, account: Account) -> Sheet:
    """Drop test questions and previews, whose items are no part of the study."""
    return sheet.only(~_marked(sheet, account, outside_study=True))


def blanked(sheet: Sheet, role: str, options: Options, account: Account) -> Sheet:
    """Empty the answers that do not count. Their rows stay, so that their items are still listed."""
    roles = [name for name in sheet.columns if name.partition(":")[0] == role]
    account.is_wide |= len(roles) > 1
    discredited = _marked(sheet, account, outside_study=False)
    columns = dict(sheet.columns)
    for name in roles:
        blank = sheet.columns[name] == BLANK
        if name != role:  # The last row may hold fewer questions than the others.
            blank &= sheet.columns[name.replace(role, "right")] != BLANK
        account.unanswered += int(np.count_nonzero(blank & ~discredited))
        dropped = discredited
        if options.skip:
            written = "pile name" if name == "group" else name
            skipped = having(sheet, written, options.skip) & ~discredited
            account.left_out["answers by --skip"] += int(skipped.sum())
            dropped = discredited | skipped
        if dropped.any():
            columns[name] = np.where(dropped, BLANK, columns[name])
    if not any(columns[name].any() for name in roles):
        counts = "".join(f"; {count:,} {what} are left out" for what, count in (+account.left_out).items())
        raise InputError(f"{sheet.source}: none of its {len(sheet.rows):,} rows has an answer yet{counts}")
    return replace(sheet, columns=columns)


def unstacked(sheet: Sheet) -> Sheet:
    """Turn each row that holds several questions into several rows."""
    count = sum(role.startswith("answer") for role in sheet.columns)
    if count == 1:
        return sheet
    columns = {role: np.repeat(codes, count) for role, codes in sheet.columns.items() if ":" not in role}
    for role in REPEATABLE:
        each = [sheet.columns[role], *(sheet.columns[f"{role}:{at}"] for at in range(2, count + 1))]
        columns[role] = np.column_stack(each).ravel()
    headings = sheet.wanted.headings
    texts = sheet.texts
    if "worker" not in columns and all(headings[side] == headings[f"{side}:2"] for side in ("left", "right")):
        # Every answer in a row is about one pair, so each column is a worker.
        raters = [name for role, name in headings.items() if role.startswith("answer")]
        codes, texts = interned([*texts, *raters])
        columns = {role: codes[column] for role, column in columns.items()}
        columns["worker"] = np.tile(codes[-count:], len(sheet.rows))
    return replace(sheet, rows=np.repeat(sheet.rows, count), columns=columns, texts=texts)


def answered_pairs(sheet: Sheet, account: Account) -> tuple[Sheet, Ints]:
    """Return the rows that have an answer about two items, and the items of the other rows."""
    left = sheet.columns["left"]
    right = sheet.columns["right"]
    answered = sheet.columns["answer"] != BLANK
    for side in ("left", "right"):
        if (blank := answered & (sheet.columns[side] == BLANK)).any():
            raise sheet.blank_fault(blank.argmax(), side, f"there is an answer, but no {side} item")
    alone = answered & (left == right)
    account.left_out["rows that pair an item with itself"] += int(np.count_nonzero(alone))
    if not (kept := answered & ~alone).any():
        raise InputError(
            f"{sheet.source}: every answer pairs an item with itself; if the names are from two tables, "
            "give --two-tables"
        )
    others = np.column_stack([left[~kept], right[~kept]])
    return sheet.only(kept), others[(others != BLANK).all(axis=1)].ravel()
