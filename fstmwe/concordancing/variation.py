"""How an expression varies: its forms, its orders, and what fills its gaps."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Any

from fstmwe.concordancing.lines import Line

COLUMNS = ("item", "aspect", "value", "frequency", "percent")


def variation(lines: Iterable[Line]) -> list[dict[str, Any]]:
    """The commonest item first. A percentage is of the item's lines, and a gap's case is kept."""
    by_item: dict[str, list[Line]] = defaultdict(list)
    for line in lines:
        by_item[line.item].append(line)
    rows = []
    for item, own in sorted(by_item.items(), key=lambda each: (-len(each[1]), each[0])):
        aspects = {
            "form": Counter(each.form.lower() for each in own),
            "order": Counter(each.order for each in own),
            "gap": Counter(" … ".join(each.gaps) for each in own if each.gaps),
        }
        for aspect, counts in aspects.items():
            for value, count in sorted(counts.items(), key=lambda each: (-each[1], each[0])):
                values = item, aspect, value, count, 100 * count / len(own)
                rows.append(dict(zip(COLUMNS, values, strict=True)))
    return rows
