"""The public instances, their best known values, and the named panels of them."""

import atexit
import csv
import os
import re
import shutil
import tempfile
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

from . import shapes


class UsageError(Exception):
    """Something that the caller has to correct."""


@dataclass(frozen=True)
class Instance:
    """A row of best_known.csv. One file has a row for each convention."""

    group: str
    name: str
    path: Path
    problem: str
    objective: str
    convention: tuple  # the program's flags under which the best known value holds
    best_cost: str  # as published: its digits tell its precision
    best_vehicles: str
    proven: bool
    fixed_cost: int = 0  # what every solution pays; best_cost and the gap leave it out

    def size(self):
        """The n of a time rule: customers, or else cities, facilities, vertices, columns or jobs."""
        text = self.path.read_text(errors="replace")
        if self.problem in ("QAP", "max-cut", "p-median", "job-shop", "flexible-job-shop", "project") or self.problem.endswith("flow-shop"):
            return int(text.split(maxsplit=1)[0])
        if self.problem in ("set-cover", "gap"):
            return int(text.split(maxsplit=2)[1])
        if self.problem == "coloring":
            return int(re.search(r"(?m)^p\s+\w+\s+(\d+)", text)[1])
        if self.problem == "TSPTW" and "DIMENSION" not in text:
            return int(re.search(r"(?m)^\s*(\d+)\s*$", text)[1]) - 1
        if dimension := re.search(r"DIMENSION\s*:?\s*(\d+)", text):
            depots = re.search(r"(?m)^DEPOT_SECTION[\s:]*((?:\d+\s+)+)", text)
            return int(dimension[1]) - (0 if self.problem.endswith("CaRS") else len(depots[1].split()) if depots else 1)
        if self.problem.startswith("MDVRP"):  # Cordeau's header
            return int(text.split(maxsplit=3)[2])
        columns = 9 if self.problem == "PDPTW" else 7
        return sum(len(line.split()) == columns and line.split()[0].isdigit() for line in text.splitlines()) - 1

    def target(self):
        """The value at which a run has matched the best known one."""
        if self.objective == "fleet":
            return self.best_vehicles
        return str(Decimal(self.best_cost) + self.fixed_cost + published_error(self.best_cost))


def published_error(cost):
    """How far the true value may lie from one that was rounded for print."""
    exponent = Decimal(cost).as_tuple().exponent
    return Decimal(5).scaleb(exponent - 1) if exponent < 0 else Decimal(0)


def read_instances(folder=None):
    folder = folder or os.environ.get("HILLWALK_INSTANCES")
    if not folder:
        raise UsageError("set HILLWALK_INSTANCES to the folder that holds best_known.csv and the instances")
    folder = Path(folder).resolve()
    with open(folder / "best_known.csv", newline="") as file:
        for row in csv.DictReader(file):
            convention = () if row["rounding"] == "file" else ("--rounding", row["rounding"])
            if row["objective"] == "fleet":
                convention += ("--objective", "fleet")
            yield Instance(row["set"], row["instance"], folder / row["file"], row["problem"], row["objective"],
                           convention, row["cost"], row["vehicles"], row["proven_optimal"] == "yes",
                           int(row.get("fixed_cost") or 0))


X = """X-n120-k6 X-n157-k13 X-n195-k51 X-n233-k16 X-n270-k35 X-n308-k13 X-n351-k40 X-n420-k130 X-n502-k39
       X-n599-k92 X-n716-k35 X-n856-k95""".split()
TW = """C1_4_3 C2_4_5 R1_4_7 R2_4_9 RC1_4_1 RC2_4_3 C1_10_9 C2_10_3 R1_10_5 R2_10_1 RC1_10_7
        RC2_10_5""".split()
SPD = "C1_2_1 C2_2_1 R1_2_1 R2_2_1 RC1_2_1 RC2_2_1 C1_4_1 C2_4_1 R1_4_1 R2_4_1 RC2_4_1".split()
RICH = "hfvrp mdvrptw sdvrptw pcvrptw vrpb mtvrptwr pdptw".split()

# Besides these, each value of the `set` column is a panel, and so is each instance's name.
PANELS = {
    "x": lambda i: i.name in X,
    "x-rest": lambda i: i.group == "x" and i.name not in X,
    "large": lambda i: i.group == "ags",
    "tw": lambda i: i.problem == "VRPTW" and i.name in TW,
    "spd": lambda i: i.problem == "VRPSPD" and i.name in SPD,
    "qcars-optima": lambda i: i.group == "qcars" and i.proven,
    "cars-large": lambda i: i.group in ("qcars", "cars") and not i.proven,
    "cut": lambda i: i.group == "max-cut",
    "own": lambda i: i.group in ("set-cover", "gap", "coloring", "job-shop"),
    "orders": lambda i: i.group in ("flow-shop", "setup-flow-shop", "distributed-flow-shop"),
    "schedules": lambda i: i.group in ("job-shop", "flexible-job-shop", "project"),
    "p-median": lambda i: i.group == "p-median",
    "tsp": lambda i: i.problem == "TSP",
    "atsp": lambda i: i.problem == "ATSP",
    "tsptw": lambda i: i.problem == "TSPTW",
    "road": lambda i: i.group == "road",
    "road-tw": lambda i: i.group == "road-tw",
    **{name: lambda i, name=name: i.group == name for name in RICH},
    "shapes": lambda i: i.group == "shapes",
}


def kind_of_shape(name):
    """The change that made an instance of the panel `shapes`."""
    return name.rpartition(".")[2]


def names_of(instance):
    names = [instance.group, instance.name, f"{instance.group}/{instance.name}"]
    return names + [f"shapes/{kind_of_shape(instance.name)}"] * (instance.group == "shapes")


def find(name, instances):
    """NAME or SET/NAME. The suffix -fleet asks for the values with fewest vehicles first, which also serve
    where there are no others."""
    fleet = name.endswith("-fleet") and not any(name in names_of(i) for i in instances)
    name = name.removesuffix("-fleet") if fleet else name
    belongs = PANELS.get(name.lower(), lambda i: name in names_of(i))
    found = [i for i in instances if belongs(i) and (i.objective == "fleet") == fleet]
    found = found or [i for i in instances if belongs(i) and not fleet]
    if name.lower() == "spd":  # the fleet limit is lifted, as not every solver takes one
        found = [replace(i, convention=i.convention + ("--vehicles", "100")) for i in found]
    if len(found) > 1 and all(i.name == name for i in found):
        raise UsageError(f"{name} is ambiguous: write " + " or ".join(f"{i.group}/{name}" for i in found))
    return found


def write_shapes(folder, bases, seed=1):
    paths = [instance.path for instance in select(bases)]
    folder.mkdir(parents=True, exist_ok=True)
    try:
        shapes.write(folder, paths, seed)
    except ValueError as cause:
        raise UsageError(cause) from None


def generated_shapes():
    """The panel `shapes`, in a folder that lasts as long as this process."""
    folder = Path(tempfile.mkdtemp(prefix="hillwalk-shapes-"))
    atexit.register(shutil.rmtree, folder)
    write_shapes(folder, shapes.BASES)
    return read_instances(folder)


def select(names):
    instances = list(read_instances())
    if any(name.partition("/")[0] == "shapes" for name in names) and not find("shapes", instances):
        instances += generated_shapes()
    chosen = []
    for name in names:
        found = find(name, instances)
        if not found:
            panels = ", ".join(sorted({*PANELS, *(i.group for i in instances)}))
            raise UsageError(f"no panel or instance '{name}'; the panels are {panels}")
        chosen += found
    return list(dict.fromkeys(chosen))
