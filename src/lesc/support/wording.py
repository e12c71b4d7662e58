"""What a legend or a table's heading calls a method."""

from collections.abc import Mapping

QUERIES = {"and": "AND", "same": "same-cluster"}
DESIGNS = {
    "ring": "the ring",
    "regular": "a random regular graph",
    "random": "random pairs",
    "anchors": "anchors",
}


def design(name: str) -> str:
    return DESIGNS.get(name, f"the design {name}")


def legends(methods: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """Return each method's label, with its query and its design wherever the methods differ in those.

    >>> ring = dict(label="Mine", query="and", design="ring")
    >>> legends(dict(a=ring, b=ring | dict(design="random")))
    {'a': 'Mine, on the ring', 'b': 'Mine, on random pairs'}
    """
    queries, designs = ({about[field] for about in methods.values()} for field in ("query", "design"))
    found = {}
    for name, about in methods.items():
        query = f" ({QUERIES[about['query']]})" if len(queries) > 1 else ""
        asked_on = f", on {design(about['design'])}" if len(designs) > 1 else ""
        found[name] = about["label"] + query + asked_on
    return found
