"""Fails unless the library's includes point one way, as docs/architecture.md draws them.

A header may include those of its own layer, and of the layers that this builds on, directly or not. No includes may form a
circle. The lean entry headers must not reach what their programs cannot need.
"""

import re
import sys
from fnmatch import fnmatch
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

LIBRARY = Path(__file__).resolve().parents[2] / "include/hillwalk"


def routing(names):
    return [f"routing/{name}" for name in names.split()]


# Each layer with its headers, and the layers that it builds on. A header belongs to the one that names it, or else to the first that matches.
LAYERS = {
    "core": (["core/*"], []),
    "policies": (["policies/*"], ["core"]),
    "search": (["search", "search/*"], ["policies"]),
    "parallel": (["parallel/*"], ["search"]),
    "observers": (["observers/*"], ["core"]),
    "encodings": (["encodings", "encodings/*"], ["search"]),
    "declared": (["declared/*"], ["encodings"]),
    "scheduling": (["scheduling/*"], ["declared"]),
    "routing data": (
        routing("geometry distance_table time_window vehicle_type instance vehicles workday_needs place neighbor_lists neighbors/* detail/*")
        + routing("network/scales network/shortest_paths network/relaxed_arcs"),
        ["core"],
    ),
    "routing rules": (routing("rule rules/* network network/* validation/* concepts"), ["routing data"]),
    "routing evaluation": (
        routing("trade trade_cost splice evaluation/* insertion insertion/* solution/assembly"),
        ["routing solution"],
    ),
    "routing solution": (routing("route solution solution/* broken_pairs"), ["routing rules"]),
    "routing operators": (routing("moves/* constructions/* ruins/* recreations/*"), ["routing evaluation", "policies"]),
    "routing improvers": (
        routing("bundles parts cross_shake fleet_minimization squeezing_lns one_route_fewer lin_kernighan* route_exchange* repair/*")
        + routing("route_pool* set_partitioning* region*"),
        ["routing operators", "search"],
    ),
    "routing model": (["routing", "routing/model", "routing/model_kernels", "routing/instance_measures"], ["routing improvers"]),
    "fleets": (routing("fleet/* ruins/fleet_changes validate"), ["routing model"]),
    "working day": (["routing/workday/*"], ["fleets"]),
    "diagnosis": (routing("diagnosis/* check why_not"), ["working day"]),
    "models": (["models/*"], ["working day"]),
    "parts of papers": (["routing/papers/*"], ["fleets"]),
    "recipes": (["recipes/*", "declared", "scheduling"], ["models", "scheduling", "parts of papers"]),
    "output": (
        [f"io/{name}" for name in "errors escape save gantt detail/chart detail/decode detail/descriptors detail/platform detail/svg".split()],
        ["routing data"],
    ),
    "charts of schedules": (["scheduling/gantt"], ["scheduling", "output"]),
    "io": (["io/*"], ["models", "diagnosis", "output"]),
    "fronts": (["fronts", "fronts/*"], ["recipes", "io"]),
    "experiments": (["experiments", "experiments/*"], ["observers", "recipes", "output"]),
    "testing": (["testing/*"], ["fronts", "declared", "diagnosis", "parallel"]),
    "compiled": (["compiled/*"], ["io", "recipes"]),
    "entry headers": (["hillwalk", "cvrp", "vrptw", "vrpspd", "vrpspdtw", "rich_vrp", "workday_vrp", "qcars"], ["compiled"]),
}

# What some headers must not reach, directly or not.
NOT_LEAN = ["recipes/*", "encodings*", "declared*", "io/tables*", "io/plot", "routing/diagnosis/*", "routing/papers/*"]
NOT_PLAIN = [*NOT_LEAN, "routing/fleet/*", "models/car_renter/*", "io/read"]
OUT_OF_REACH = {
    "fronts": ["routing/*", "models/*", "io/*", "parallel/*"],
    "testing/check": ["fronts*"],
    **dict.fromkeys(["routing", "cvrp", "vrptw", "vrpspd", "vrpspdtw"], NOT_PLAIN),
    "rich_vrp": [*NOT_LEAN, "models/car_renter/*", "routing/workday/*"],
    "qcars": [*NOT_LEAN, "routing/fleet/*", "routing/solution"],
    **dict.fromkeys(["declared", "encodings/parts", "recipes/methods"], ["routing/*", "models/*"]),
    "scheduling": ["routing/*", "models/*", "io/*"],
    "recipes/routing": ["routing/fleet/*", "routing/diagnosis/*", "recipes/papers*", "routing/papers/*"],
}

TEXT = {path.relative_to(LIBRARY).as_posix()[:-4]: path.read_text(encoding="utf-8") for path in LIBRARY.rglob("*.hpp")}
INCLUDES = {header: re.findall(r"(?m)^#include <hillwalk/(.*)\.hpp>", text) for header, text in TEXT.items()}


@cache
def reached_by(header):
    return set(INCLUDES[header]).union(*map(reached_by, INCLUDES[header]))


def layer_of(header):
    named = next((name for name, (patterns, _) in LAYERS.items() if header in patterns), None)
    return named or next((name for name, (patterns, _) in LAYERS.items() if any(fnmatch(header, each) for each in patterns)), None)


@cache
def in_reach(layer):
    return {layer}.union(*map(in_reach, LAYERS[layer][1]))


def faults():
    try:
        TopologicalSorter(INCLUDES).prepare()
    except CycleError as error:
        yield "These headers include each other in a circle: " + ", ".join(reversed(error.args[1]))
        return
    for header in sorted(TEXT):
        if (layer := layer_of(header)) is None:
            yield f"{header}.hpp is in no layer"
            continue
        for included in INCLUDES[header]:
            if layer_of(included) not in in_reach(layer):
                yield f"{header}.hpp, in '{layer}', includes {included}.hpp, in '{layer_of(included)}'"
    for header, patterns in OUT_OF_REACH.items():
        for other in sorted(reached_by(header)):
            if any(fnmatch(other, each) for each in patterns):
                yield f"{header}.hpp must stay lean, but reaches {other}.hpp"


if __name__ == "__main__":
    if found := list(faults()):
        sys.exit("\n".join(found) + "\nThe layers are listed in tests/source/includes.py.")
