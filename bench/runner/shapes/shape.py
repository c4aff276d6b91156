"""A routing instance together with a good solution: read from public files, and written as VRPLIB."""

import math
import re
from dataclasses import dataclass, replace
from itertools import pairwise


@dataclass(frozen=True)
class Node:
    x: float
    y: float
    demand: int = 0
    earliest: float = 0
    latest: float = math.inf
    service: float = 0


@dataclass(frozen=True)
class Shape:
    """Node 0 is the depot. Distances are rounded to whole numbers, unless there is a matrix."""

    nodes: list
    routes: list  # the best solution that is known
    capacity: int | None = None
    vehicles: int | None = None
    rounds_down: bool = False
    matrix: list | None = None
    fixed_cost: int = 0  # the part of the cost that no solution can avoid, and that a gap leaves out

    def distance(self, one, other):
        if self.matrix:
            return self.matrix[one][other]
        a, b = self.nodes[one], self.nodes[other]
        return math.floor(math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2) + (0 if self.rounds_down else 0.5))

    def with_matrix(self, entry):
        """With `entry(one, other)` as the distances."""
        numbers = range(len(self.nodes))
        return replace(self, matrix=[[entry(one, other) for other in numbers] for one in numbers])

    def arcs(self):
        return [arc for route in self.routes for arc in pairwise([0, *route, 0])]

    def cost(self):
        return sum(self.distance(*arc) for arc in self.arcs())

    def has_windows(self):
        return self.nodes[0].latest != math.inf

    def problem(self):
        return "VRPTW" if self.has_windows() else "CVRP" if self.capacity else "TSP"

    def instance_text(self, name):
        def section(title, *columns):
            rows = ([number, *(getattr(node, column) for column in columns)]
                    for number, node in enumerate(self.nodes, 1))
            return [f"{title}_SECTION", *map(row_text, rows)]

        lines = [f"NAME : {name}", f"TYPE : {self.problem()}", f"DIMENSION : {len(self.nodes)}"]
        lines += [f"CAPACITY : {self.capacity}"] if self.capacity else []
        lines += [f"VEHICLES : {self.vehicles}"] if self.vehicles else []
        if self.matrix:
            lines += ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX", "EDGE_WEIGHT_SECTION",
                      *map(row_text, self.matrix)]
        else:
            lines += [f"EDGE_WEIGHT_TYPE : {'FLOOR' if self.rounds_down else 'EUC'}_2D",
                      *section("NODE_COORD", "x", "y")]
        if self.capacity:
            lines += section("DEMAND", "demand")
        if self.has_windows():
            lines += section("TIME_WINDOW", "earliest", "latest") + section("SERVICE_TIME", "service")
        return "\n".join([*lines, "DEPOT_SECTION", "1", "-1", "EOF", ""])

    def solution_text(self):
        lines = [f"Route #{number}: {row_text(route)}" for number, route in enumerate(self.routes, 1)]
        return "\n".join([*lines, f"Cost {self.cost()}", ""])


def row_text(values):
    return " ".join(map(str, values))


def read_public(path):
    """A CVRP with EUC_2D whose depot comes first, or a file of Solomon's format, and the .sol file beside it."""
    text = path.read_text()
    routes = [[int(word) for word in stops.split()]
              for stops in re.findall(r"Route #\d+:(.*)", path.with_suffix(".sol").read_text())]
    lines = (line.split() for line in text.splitlines())
    rows = [words for words in lines if words and words[0].isdigit()]
    if not all(re.fullmatch(r"-?\d+", word) for row in rows for word in row):
        raise ValueError(f"{path} has numbers that are not whole")
    rows = [[int(word) for word in row] for row in rows]
    if "CUSTOMER" in text and "DIMENSION" not in text:
        # Their solutions truncate each distance to tenths, so in tenths every number is whole.
        nodes = [Node(10 * x, 10 * y, demand, 10 * earliest, 10 * latest, 10 * service)
                 for _, x, y, demand, earliest, latest, service in rows[1:]]
        return Shape(nodes, routes, capacity=rows[0][1], rounds_down=True)
    capacity = re.search(r"CAPACITY\s*:\s*(\d+)", text)
    if not capacity or "EUC_2D" not in text or re.search(r"(?m)^DISTANCE|TIME_WINDOW", text):
        raise ValueError(f"{path} is neither a plain CVRP with EUC_2D nor in Solomon's format")
    points, demands = ([row[1:] for row in rows if len(row) == length] for length in (3, 2))
    return Shape([Node(*point, *demand) for point, demand in zip(points, demands)], routes, int(capacity[1]))
