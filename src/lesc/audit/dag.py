"""The graph of rules, laid out in columns for the report's SVG."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from typing import Any

WIDTH, GAP, ROW = 230, 70, 26


def layout(artifacts: Mapping[str, Any]) -> dict[str, Any]:
    """Each rule stands to the right of its sources, and as level with them as there is room for."""
    sources: dict[str, set[str]] = defaultdict(set)
    for entry in artifacts.values():
        sources[entry["rule"]] |= {
            artifacts[used["path"]]["rule"] for used in entry["inputs"] if used["path"] in artifacts
        }

    @cache
    def depth(rule: str) -> int:
        return max((depth(source) + 1 for source in sources[rule]), default=0)

    def wanted(rule: str) -> float:
        return sum(rows[source] for source in sources[rule]) / len(sources[rule]) if sources[rule] else 0

    rows: dict[str, float] = {}
    columns = max(map(depth, sources)) + 1
    for column in range(columns):
        free = 0.0
        for rule in sorted((rule for rule in sources if depth(rule) == column), key=wanted):
            rows[rule] = max(free, round(wanted(rule)))
            free = rows[rule] + 1
    boxes = {rule: (depth(rule) * (WIDTH + GAP) + 1, row * ROW + ROW / 2) for rule, row in rows.items()}
    links = [
        (boxes[source][0] + WIDTH, boxes[source][1], *boxes[rule])
        for rule in boxes
        for source in sorted(sources[rule])
    ]
    size = dict(width=columns * (WIDTH + GAP) - GAP + 2, height=(max(rows.values()) + 1) * ROW, box=WIDTH)
    return dict(boxes=boxes, links=links, **size)
