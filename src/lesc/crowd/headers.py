"""Which columns an answers file has, by its header and the user's options."""

import re
from collections.abc import Mapping
from dataclasses import replace

from lesc.crowd.options import REPEATABLE, Options
from lesc.crowd.words import is_answer, number, plain
from lesc.files.wanted import Cells, Wanted
from lesc.files.wording import folded, listed

# What Mechanical Turk, Toloka, CrowdFlower and Label Studio call the worker's column.
WORKER_COLUMNS = ("WorkerId", "ASSIGNMENT:worker_id", "_worker_id", "annotator")
# The column, the value that leaves its row out (None for any mark at all), and what such a row is called.
STATUSES = {
    "AssignmentStatus": ("rejected", "rejected"),
    "Reject": (None, "rejected"),
    "ASSIGNMENT:status": ("rejected", "rejected"),
    "_tainted": ("true", "tainted"),
    "_golden": ("true", "test-question"),
}
KEPT_STATUSES = {"", "approved", "accepted", "submitted", "false", "0"}
# Taken if the header has all of one set: Splink's labels, Label Studio's full export, and kardSort's.
LAYOUTS = (
    dict(left="unique_id_l", right="unique_id_r", answer="clerical_match_score"),
    dict(left="data.left", right="data.right"),
    dict(item="card_label", group="category_label", worker="user_id"),
)
SOURCES = ("source_dataset_l", "source_dataset_r")


def _has(header: Cells, *names: str) -> bool:
    return set(map(folded, names)) <= set(map(folded, header))


def _spelt(header: Cells, name: str) -> str:
    """Return a platform's heading as this header spells it, since R, pandas and people respell such names."""

    def letters(text: str) -> str:
        return re.sub(r"[\W_]", "", folded(text))

    alike = (cell for cell in header if letters(cell) == letters(name))
    return name if _has(header, name) else next(alike, name)


def _role_headings(header: Cells, options: Options) -> dict[str, str]:
    """Return the heading for each role that the user has named, or that a known platform's layout gives."""
    named = options.named()
    if not _has(header, "left", "right"):
        for usual in LAYOUTS:
            layout = {role: _spelt(header, name) for role, name in usual.items()}
            if _has(header, *(layout | {role: named[role] for role in layout.keys() & named}).values()):
                named = layout | named
    if not _has(header, "worker"):
        taken = set(map(folded, named.values()))
        spelt = (_spelt(header, name) for name in WORKER_COLUMNS)
        workers = [name for name in spelt if _has(header, name) and folded(name) not in taken]
        named = dict(worker=workers[0]) | named if workers else named
    return named


def _is_sorts(header: Cells, named: Mapping[str, str]) -> bool:
    if "group" in named or "question" in named:
        return True
    has_pairs = _has(header, named.get("left", "left"), named.get("right", "right"))
    return not has_pairs and (_has(header, "group") or _has(header, "question", "item"))


def _is_data(row: Cells, options: Options) -> bool:
    """Return whether this first row is two items and an answer, so that the file has no header."""
    has_three_cells = len(row) >= 3 and not any(cell.strip() for cell in row[3:])
    names_columns = options.where or options.columns.keys() & {*REPEATABLE, "worker", "group"}
    if names_columns or not has_three_cells:
        return False
    word = plain(row[2].strip())
    is_users_word = word in options.yes | options.no | options.skip
    return is_users_word or is_answer(word) or number(word) is not None


def _other_buttons(header: Cells, answer: str) -> list[str]:
    """Return the columns of the radio buttons beside this one. Mechanical Turk gives each button a column."""
    if not re.fullmatch(r"answer\..+\.\w+", answer):
        return []
    pattern = r"answer\..+\.on" if answer.endswith(".on") else re.escape(answer.rpartition(".")[0]) + r"\..+"
    return [name for name in header if re.fullmatch(pattern, folded(name)) and folded(name) != answer]


def _pair_headings(
    header: Cells, named: Mapping[str, str], options: Options
) -> tuple[dict[str, str], list[str]]:
    """Return the heading for each role in a table of pairs, and the roles that may be absent."""
    wanted = Wanted.of("left right answer", named, optional="worker")
    headings, optional = dict(wanted.headings), list(wanted.optional)
    for question in range(1, len(options.columns.get("answer", ()))):
        for role in REPEATABLE:
            names = options.columns.get(role, [role])
            headings[f"{role}:{question + 1}"] = names[min(question, len(names) - 1)]
    if _has(header, *SOURCES):
        sides = ("right", "left") if folded(headings["left"]).endswith("_r") else ("left", "right")
        headings |= {f"source of {side}": name for side, name in zip(sides, SOURCES, strict=True)}
    if "answer:2" not in headings:
        buttons = _other_buttons(header, folded(headings["answer"]))
        headings |= {f"button:{at}": name for at, name in enumerate(buttons)}
    return headings, optional


def _outer_heading(header: Cells, name: str) -> str:
    """Return the heading, or that of the column whose JSON holds the named field."""
    outer = (cell for cell in header if folded(name).startswith(folded(cell) + "."))
    return name if _has(header, name) else next(outer, name)


def of_answers(options: Options, header: Cells) -> Wanted:
    """Return the columns to read from a table of answers with this header."""
    if options.header:
        wanted = of_answers(replace(options, header=()), options.header)
        return replace(wanted, unheaded=True, given_header=options.header)
    named = _role_headings(header, options)
    if _is_data(header, options) and not _has(header, "left", "right"):
        return Wanted(dict(zip(REPEATABLE, REPEATABLE, strict=True)), unheaded=True)
    if _is_sorts(header, named):
        sorts = Wanted.of("item group", named, optional="question worker")
        headings, optional = dict(sorts.headings), list(sorts.optional)
        # Two piles may have one name, or none, so their ids tell them apart if there are any.
        pile_id = _spelt(header, re.sub(r"[\W_]?(label|name)$", "", folded(headings["group"])) + "_id")
        if _has(header, pile_id) and folded(pile_id) not in map(folded, headings.values()):
            headings["pile id"] = pile_id
    else:
        headings, optional = _pair_headings(header, named, options)
        for role in headings:
            if role.startswith("answer"):
                headings[role] = _outer_heading(header, headings[role])
    headings |= {f"where:{at}": condition.column for at, condition in enumerate(options.where)}
    chosen = {folded(condition.column) for condition in options.where}
    turks_status = _spelt(header, "AssignmentStatus")
    for name in STATUSES:
        heading = _spelt(header, name)
        is_turk = name != "Reject" or _has(header, turks_status, "Approve")
        overridden = folded(heading) in chosen or (name == "Reject" and folded(turks_status) in chosen)
        is_read = any(role.startswith("status:") and known == heading for role, known in headings.items())
        if _has(header, heading) and is_turk and not (overridden or is_read):
            headings[f"status:{name}"] = heading
    return Wanted(headings, optional)


def unread_questions(header: Cells, wanted: Wanted) -> list[str]:
    """Return a warning if other columns are numbered like those that were read."""
    read = {folded(name) for name in wanted.headings.values()}

    def numbered_like(role: str) -> list[str]:
        form = re.sub(r"\d+", "#", folded(wanted.headings.get(role, "")))
        unread = (name for name in header if folded(name) not in read)
        return [name for name in unread if "#" in form and re.sub(r"\d+", "#", folded(name)) == form]

    answers = numbered_like("answer")
    if wanted.unheaded or not (answers and numbered_like("right")):
        return []
    return [
        f"The columns {listed(answers, 5)} were not read. If a"
        " row holds several questions, repeat the column flags."
    ]


def suggest_two_tables(left: str, right: str) -> bool:
    """Return whether these headings seem to name two tables, and not just the two sides of a pair.

    >>> suggest_two_tables("ltable_id", "rtable_id"), suggest_two_tables("idAbt", "idBuy")
    (True, True)
    >>> suggest_two_tables("id1", "id2"), suggest_two_tables("unique_id_l", "unique_id_r")
    (False, False)
    """
    sides = {"left", "right", "l", "r", "a", "b", "x", "y", "i", "j", "first", "second", "other"}
    word = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
    words = [set(map(str.lower, word.findall(name))) - sides for name in (left, right)]
    return "table" in folded(left) or (words[0] != words[1] and all("id" in each for each in words))
