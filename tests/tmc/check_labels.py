"""Reads Graphviz's JSON, one diagram a line, and prints each label that something runs into."""

import itertools
import json
import sys

TEXT_HEIGHT = 0.8  # of the font size, from the baseline


def texts(operations):
    size = 0
    for operation in operations:
        size = operation.get("size", size)
        if operation["op"] == "T":
            (x, y), width = operation["pt"], operation["width"]
            left = x - width * {"l": 0, "c": 0.5, "r": 1}[operation["align"]]
            # An edge's label has a space at each end.
            padding = 0.4 * size if operation["text"].startswith(" ") else 0
            box = (left + padding, y, left + width - padding, y + TEXT_HEIGHT * size)
            yield operation["text"].strip(), box


def points_along(operations):
    for curve in (operation["points"] for operation in operations if operation["op"] == "b"):
        for first in range(0, len(curve) - 1, 3):
            for t in (step / 50 for step in range(51)):
                weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
                yield tuple(
                    sum(weight * point[axis] for weight, point in zip(weights, curve[first:]))
                    for axis in (0, 1)
                )


def meet(a, b):
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def check(graph):
    edges = graph.get("edges", [])
    parts = [graph, *graph["objects"], *edges]
    labels = [label for part in parts for label in texts(part.get("_ldraw_", []))]
    for (text, box), (other, other_box) in itertools.combinations(labels, 2):
        if meet(box, other_box):
            print(f"'{text}' overlaps '{other}'")
    points = [point for edge in edges for point in points_along(edge.get("_draw_", []))]
    for text, box in labels:
        if any(box[0] < x < box[2] and box[1] < y < box[3] for x, y in points):
            print(f"an edge crosses '{text}'")


for line in sys.stdin:
    check(json.loads(line))
