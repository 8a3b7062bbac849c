"""A verdiff adapter. Put your code in `compare` and `matches`; these are wrong on purpose.

Raise ValueError or return None to refuse an input. Any other exception counts as a failure.
"""

import functools
import json
import os
import re
import sys
from collections.abc import Callable
from decimal import Decimal
from typing import Any

OPS = ["order", "match"]  # Without constraints code, remove "match".


def compare(left: str, right: str) -> int | None:
    """Negative if left is the lower version, zero if they are equal, and otherwise positive."""
    a, b = numbers(left), numbers(right)
    return -1 if a < b else 1 if a > b else 0


def matches(constraint: str, version: str) -> bool | None:
    """Whether the constraint accepts the version."""
    if constraint.startswith("[") and constraint.endswith(")"):
        low, _, high = constraint.partition(",")
        return numbers(low) <= numbers(version) < numbers(high)
    return numbers(constraint) == numbers(version)


@functools.cache  # Each text comes once for every cell of its row and column.
def numbers(text: str) -> list[Decimal]:
    # int would refuse more than 4,300 digits.
    return [Decimal(digits) for digits in re.findall("[0-9]+", text)]


# ---- The protocol. Nothing below needs a change. ----


def order_cell(left: str, right: str) -> str:
    result = compare(left, right)
    if result is None or result is True or result is False:
        return "!"
    try:
        return "<" if result < 0 else ">" if result > 0 else "=" if result == 0 else "!"
    except TypeError:
        return "!"


def match_cell(constraint: str, version: str) -> str:
    result = matches(constraint, version)
    return "1" if result is True else "0" if result is False else "!"


def row(cell: Callable[[str, str], str], head: str, versions: list[str]) -> str:
    cells = []
    for version in versions:
        try:
            cells.append(cell(head, version))
        except ValueError:
            cells.append("!")
        except BaseException:  # A native extension's panic is no Exception.
            cells.append("E")
    return "".join(cells)


def reply(request: dict[str, Any]) -> dict[str, object]:
    op = request["op"]
    if op == "hello":
        return {"protocol": 1, "name": "starter", "release": "1", "ops": OPS}
    if op not in OPS:
        return {"error": "this op is not served"}
    cell, heads = (order_cell, "versions") if op == "order" else (match_cell, "constraints")
    return {"rows": [row(cell, head, request["versions"]) for head in request[heads]]}


def main() -> None:
    with open(os.dup(1), "wb") as replies:
        # A stray print goes to standard error, even from native code.
        os.dup2(2, 1)
        sys.stdout = sys.stderr
        for line in sys.stdin.buffer:
            try:
                answer = reply(json.loads(line.decode()))
            except (ValueError, KeyError, TypeError):
                answer = {"error": "malformed request"}
            replies.write(json.dumps(answer).encode() + b"\n")
            replies.flush()


if __name__ == "__main__":
    main()
