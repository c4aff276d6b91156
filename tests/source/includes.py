"""Fails unless the library's includes point one way, as docs/architecture.md draws them.

A header may include those of its own layer, and of the layers that this builds on, directly or not. No includes may form a
circle. A header that only includes others, such as search.hpp, stands for those.
"""

import re
import sys
from fnmatch import fnmatch
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

LIBRARY = Path(__file__).resolve().parents[2] / "include/hillwalk"
FORWARDS = "// Forwards from a path of release"


def routing(names):
    return [f"routing/{name}" for name in names.split()]


# Each layer with its headers, and the layers that it builds on. A header belongs to the first that matches.
LAYERS = {
    "core": (["core/*"], []),
    "policies": (["policies/*"], ["core"]),
    "search": (["search/*"], ["policies"]),
    "parallel": (["parallel/*"], ["core"]),
    "observers": (["observers/*"], ["core"]),
    "encodings": (["encodings/*"], ["core"]),
    "declared": (["declared/*"], ["encodings", "search"]),
    "routing data": (routing("geometry distance_table time_window vehicle_type instance vehicles place neighbor_lists neighbors/* detail/* validate check why_not")
        + routing("validation/obstacles validation/well_formed diagnosis/* network/s* network/tolls fleet/fleet_data"), ["core"]),
    "routing rules": (routing("rule rules/* network network/* validation/* fleet/*_rule fleet/detail/*"), ["routing data"]),
    "routing solution": (routing("route solution broken_pairs solution/[!a]* fleet/fleet_use"), ["routing rules"]),
    "routing evaluation": (routing("trade trade_cost insertion evaluation/* insertion/* solution/* fleet/*"), ["routing solution", "policies"]),
    "routing operators": (
        routing("moves/* constructions/* ruins/* recreations/*"),
        ["routing evaluation", "policies"],
    ),
    "routing improvers": (
        routing("fleet_minimization lin_kernighan* route_exchange* repair/*"),
        ["routing operators", "search"],
    ),
    "routing model": (["routing/model"], ["routing improvers"]),
    "models": (["models/*"], ["routing model"]),
    "parts of papers": (["recipes/papers/*/*"], ["routing operators"]),
    "recipes": (["recipes/*"], ["models", "declared", "parts of papers"]),
    "io": (["io/*"], ["models"]),
    "experiments": (["experiments/*"], ["observers", "recipes"]),
    "testing": (["testing/*"], ["encodings", "routing model"]),
    "compiled": (["compiled/*"], ["io", "recipes"]),
}

TEXT = {path.relative_to(LIBRARY).as_posix()[:-4]: path.read_text(encoding="utf-8") for path in LIBRARY.rglob("*.hpp")}
INCLUDES = {header: re.findall(r"(?m)^#include <hillwalk/(.*)\.hpp>", text) for header, text in TEXT.items()}


def only_includes(header):
    return "/" not in header or FORWARDS in TEXT[header]


def meant_by(header):
    return [each for inner in INCLUDES[header] for each in meant_by(inner)] if only_includes(header) else [header]


def layer_of(header):
    return next((name for name, (patterns, _) in LAYERS.items() if any(fnmatch(header, each) for each in patterns)), None)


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
        yield from (f"{header}.hpp includes the old path {old}.hpp" for old in INCLUDES[header] if FORWARDS in TEXT[old])
        if only_includes(header):
            continue
        if (layer := layer_of(header)) is None:
            yield f"{header}.hpp is in no layer"
            continue
        for included in dict.fromkeys(each for direct in INCLUDES[header] for each in meant_by(direct)):
            if layer_of(included) not in in_reach(layer):
                yield f"{header}.hpp, in '{layer}', includes {included}.hpp, in '{layer_of(included)}'"


if __name__ == "__main__":
    if found := list(faults()):
        sys.exit("\n".join(found) + "\nThe layers are listed in tests/source/includes.py.")
