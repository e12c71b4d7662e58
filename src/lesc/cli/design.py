"""`lesc design`."""

from pathlib import Path
from typing import Annotated

import typer

from lesc.cli import console, options
from lesc.support.errors import InputError


def _holds_answers(path: Path) -> bool:
    from lesc.crowd import responses
    from lesc.files import reading

    try:
        return path.is_file() and bool(reading.read(path, responses.wanted({})).columns["answer"].any())
    except InputError:
        return False


def design(
    items: Annotated[Path, typer.Argument(metavar="ITEMS", help="A table with an 'item' column.")],
    query: options.Query,
    degree: Annotated[
        int | None, typer.Option(metavar="D", help="The questions that each item is in.")
    ] = None,
    anchors: Annotated[
        int | None,
        typer.Option(metavar="S", help="Instead, for Algorithm 1: the items compared with all others."),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same sheet.")] = 0,
    output: options.Output = None,
    item_column: Annotated[str | None, options.column("items")] = None,
    encoding: options.Encoding = None,
) -> None:
    """Write a shuffled sheet of questions about pairs of items."""
    from lesc.crowd import designing
    from lesc.crowd import items as item_tables
    from lesc.files import reading, writing

    output = options.destination(output)
    writing.check([output], [items])
    if output and _holds_answers(output):
        raise InputError(f"{output}: holds answers, which would be lost; choose another name")
    with console.progress() as progress:
        progress(f"reading {items}")
        sheet = reading.read(items, item_tables.wanted(dict(item=item_column)), encoding)
        names = item_tables.names(sheet)
        progress("choosing pairs")
        questions = designing.questions(names, query.value, degree, anchors, seed)
        progress("writing")
    writing.write({output: questions})
    console.warn(sheet.warnings + item_tables.look_alikes(names))
    ask = "Do both have the same label? Answer yes or no."
    if query is options.Kind.AND:
        ask = (
            "Do both have the label? Answer yes or no; with several labels, the common label, or 0 for none."
        )
    console.say(f"{len(questions['left']):,} questions about {len(names):,} items. Ask: {ask}")
