"""The body of docs/python.md, made from the docstrings of the public functions and classes."""

import ast
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path

# Each public name, with the module that defines it.
PUBLIC = {
    "lesc.plan": "api",
    "lesc.design": "api",
    "lesc.decode": "api",
    "Reading": "api",
    "lesc.Decoded": "decoded",
    "lesc.InputError": "support/errors",
    "lesc.codes.xor_design": "codes",
}
HEADING = re.compile(r"^(\w+)\n-{3,}\n", re.M)  # Of a section, in NumPy's style.


def _signature(name: str, function: ast.FunctionDef) -> str:
    for node in ast.walk(function.args):
        if isinstance(node, ast.arg):
            node.annotation = None  # The docstring gives the types in words.
    call = f"{name}({ast.unparse(function.args).removeprefix('self').removeprefix(', ')})"
    return f"```python\n{textwrap.fill(call, 100, subsequent_indent='    ')}\n```"


def _terms(section: str) -> Iterator[str]:
    """Yield a list item for each `name : type`, with the indented lines that follow it."""
    for term, description in re.findall(r"^(\S.*)\n?((?: +.*\n?)*)", section, re.M):
        names, _, kind = term.partition(" : ")
        head = f"`{names}` ({kind})" if kind else f"`{names}`"
        yield f"- {head}: {' '.join(description.split())}" if description else f"- {head}"


def _prose(definition: ast.FunctionDef | ast.ClassDef) -> Iterator[str]:
    summary, *sections = HEADING.split(ast.get_docstring(definition) or "")
    yield summary.strip()
    for heading, section in zip(sections[::2], sections[1::2], strict=True):
        yield f"**{heading}**"
        yield f"```pycon\n{section.strip()}\n```" if heading == "Examples" else "\n".join(_terms(section))


def _paragraphs(name: str, definition: ast.FunctionDef | ast.ClassDef) -> Iterator[str]:
    if isinstance(definition, ast.FunctionDef):
        if not definition.decorator_list:  # A property is not called.
            yield _signature(name, definition)
        yield from _prose(definition)
        return
    yield from _prose(definition)
    for member in definition.body:
        if isinstance(member, ast.FunctionDef) and not member.name.startswith("_"):
            yield f"### `{definition.name}.{member.name}`"
            yield from _paragraphs(member.name, member)


def markdown(root: Path) -> str:
    """Return a section for each public name."""
    paragraphs = []
    for name, module in PUBLIC.items():
        statements = ast.parse((root / f"src/lesc/{module}.py").read_bytes()).body
        defined = {each.name: each for each in statements if isinstance(each, ast.FunctionDef | ast.ClassDef)}
        paragraphs += [f"## `{name}`", *_paragraphs(name, defined[name.rpartition(".")[2]])]
    return "\n\n".join(paragraphs) + "\n"


def bounds(root: Path) -> str:
    """Return a table of the functions in lesc.bounds that are marked as bounds."""
    rows = ["| in `lesc.bounds` | gives |", "| --- | --- |"]
    for path in sorted((root / "src/lesc/bounds").glob("*.py")):
        for function in ast.parse(path.read_bytes()).body:
            if isinstance(function, ast.FunctionDef) and "bound(" in "".join(
                map(ast.unparse, function.decorator_list)
            ):
                for argument in function.args.args:
                    argument.annotation = None
                names = ast.unparse(function.args)
                summary = (ast.get_docstring(function) or "").partition("\n")[0].removeprefix("Return ")
                rows.append(f"| `{path.stem}.{function.name}({names})` | {summary[0].upper()}{summary[1:]} |")
    return "\n".join(rows) + "\n"
