"""Which column of a long table has which role, by its header and the user's options."""

import re
from collections.abc import Mapping
from dataclasses import replace

from lesc.crowd.reading import platforms
from lesc.crowd.reading.options import REPEATABLE, Options
from lesc.crowd.reading.platforms import mechanical_turk, splink
from lesc.crowd.reading.platforms.export import has, spelt
from lesc.crowd.reading.words import form, is_answer, number, plain
from lesc.files.json_records import CONTROL
from lesc.files.wanted import Cells, Wanted
from lesc.files.wording import folded, listed

OF_SORTS = ("item", "group")


def _role_headings(header: Cells, options: Options) -> dict[str, str]:
    """Return the heading for each role that the user has named, or that a known platform's layout gives."""
    named = options.named()
    if not has(header, "left", "right"):
        for export in platforms.EXPORTS:
            layout = {role: spelt(header, name) for role, name in export.roles.items()}
            if has(header, *(named.get(role, name) for role, name in layout.items())):
                named = layout | named
    if not has(header, "worker"):
        taken = set(map(folded, named.values()))
        usual = (spelt(header, export.worker) for export in platforms.EXPORTS if export.worker)
        workers = [name for name in usual if has(header, name) and folded(name) not in taken]
        named = dict(worker=workers[0]) | named if workers else named
    return named


def _is_sorts(header: Cells, named: Mapping[str, str]) -> bool:
    if "group" in named or "question" in named:
        return True
    has_pairs = has(header, named.get("left", "left"), named.get("right", "right"))
    return not has_pairs and (has(header, "group") or has(header, "question", "item"))


def _is_data(row: Cells, options: Options) -> bool:
    """Return whether this first row is two items and an answer, so that the file has no header."""
    has_three_cells = len(row) >= 3 and not any(cell.strip() for cell in row[3:])
    names_columns = options.where or options.columns.keys() & {*REPEATABLE, "worker", "group"}
    if names_columns or not has_three_cells:
        return False
    word = plain(row[2].strip())
    is_users_word = word in options.yes | options.no | options.skip
    return is_users_word or is_answer(word) or number(word) is not None


def _of_pairs(header: Cells, named: Mapping[str, str], options: Options) -> Wanted:
    wanted = Wanted.of("left right answer", named, optional="worker")
    headings = dict(wanted.headings)
    for question in range(1, len(options.columns.get("answer", ()))):
        for role in REPEATABLE:
            names = options.columns.get(role, [role])
            headings[f"{role}:{question + 1}"] = names[min(question, len(names) - 1)]
    headings |= splink.source_headings(header, headings["left"])
    if has(header, CONTROL) and headings["answer"] == "answer":
        headings["control"] = CONTROL
    if "answer:2" not in headings:
        buttons = mechanical_turk.other_buttons(header, folded(headings["answer"]))
        headings |= {f"button:{at}": name for at, name in enumerate(buttons)}
    for role in headings:
        if role.startswith("answer"):
            headings[role] = mechanical_turk.outer_heading(header, headings[role])
    return replace(wanted, headings=headings)


def _of_sorts(header: Cells, named: Mapping[str, str]) -> Wanted:
    wanted = Wanted.of("item group", named, optional="question worker")
    headings = dict(wanted.headings)
    # Two piles may have one name, or none, so their ids tell them apart if there are any.
    pile_id = spelt(header, re.sub(r"[\W_]?(label|name)$", "", folded(headings["group"])) + "_id")
    if has(header, pile_id) and folded(pile_id) not in map(folded, headings.values()):
        headings["pile id"] = pile_id
    return replace(wanted, headings=headings)


def filters(header: Cells, options: Options) -> dict[str, str]:
    """Return the columns that decide which rows count. A `--where` on a platform's mark overrides it."""
    headings = {f"where:{at}": condition.column for at, condition in enumerate(options.where)}
    overridden = {folded(condition.column) for condition in options.where}
    if folded(spelt(header, mechanical_turk.STATUS.heading)) in overridden:
        overridden.add(folded(mechanical_turk.REJECT.heading))
    for key, mark in platforms.marks(header).items():
        if key not in overridden and not options.ignores(mark.heading):
            headings[f"mark:{key}"] = mark.heading
    return headings


def _of_another_table(header: Cells, read: Mapping[str, str]) -> dict[str, str]:
    """Return our own headings of a table that was joined to this one, as `pd.concat` does."""
    taken = set(map(folded, read.values()))
    for names in (REPEATABLE, OF_SORTS):
        if has(header, *names) and not taken.issuperset(names[:2]):
            return {f"other:{name}": name for name in names}
    return {}


def of_answers(options: Options, header: Cells) -> Wanted:
    """Return the columns to read from a table of answers with this header."""
    if options.header:
        wanted = of_answers(replace(options, header=()), options.header)
        return replace(wanted, unheaded=True, given_header=options.header)
    if _is_data(header, options) and not has(header, "left", "right"):
        return Wanted(dict(zip(REPEATABLE, REPEATABLE, strict=True)), unheaded=True)
    heeded = [cell for cell in header if not options.ignores(cell)]
    named = _role_headings(heeded, options)
    wanted = _of_sorts(heeded, named) if _is_sorts(heeded, named) else _of_pairs(heeded, named, options)
    headings = {
        role: name
        for role, name in wanted.headings.items()
        if role not in wanted.optional or has(heeded, name)
    }
    return Wanted(headings | _of_another_table(heeded, headings) | filters(header, options), wanted.optional)


def for_header(options: Options, header: Cells) -> Options:
    """Return the options for a long table with this header, without those that must describe other files."""
    columns = {
        role: names
        for role, names in options.columns.items()
        if has(header, *(mechanical_turk.outer_heading(header, name) for name in names))
    }
    where = [condition for condition in options.where if has(header, condition.column)]
    return replace(options, columns=columns, where=where, layout=None, header=())


def of_one_among_several(options: Options, header: Cells) -> Wanted:
    """Return the columns to read, if the header alone shows that this is a long table."""
    wanted = of_answers(for_header(options, header), header)
    lacks_sorters = "group" in wanted.headings and not {"question", "worker"} & wanted.headings.keys()
    if (options.layout or options.header) and (wanted.unheaded or lacks_sorters):
        return Wanted.of("left right answer", {})
    return wanted


def unread_questions(header: Cells, wanted: Wanted) -> list[str]:
    """Return a warning if other columns are numbered like those that were read."""
    read = {folded(name) for name in wanted.headings.values()}

    def numbered_like(role: str) -> list[str]:
        wanted_form = form(folded(wanted.headings.get(role, "")))
        unread = (name for name in header if folded(name) not in read)
        return [name for name in unread if "#" in wanted_form and form(folded(name)) == wanted_form]

    answers = numbered_like("answer")
    if wanted.unheaded or not (answers and numbered_like("right")):
        return []
    return [
        f"The columns {listed(answers, 5)} were not read. If a"
        " row holds several questions, repeat the column flags."
    ]
