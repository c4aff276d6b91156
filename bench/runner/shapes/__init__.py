"""Instances in the shapes that everyday data has, each with a solution whose cost is the one to reach."""

import csv
from random import Random

from .changes import CHANGES
from .shape import read_public
from .tiny import tiny_sparse
from .towns import towns

BASES = ["X-n139-k10", "X-n223-k34", "RC105", "R205"]
TOWN_GRIDS = [(4, 4), (6, 5)]
TINY_SIZES = range(4, 9)


def generate(paths, seed):
    """Yields (name, shape). A name is ORIGIN.KIND, where the kind is a change, `towns` or `tiny-sparse`."""
    for path in paths:
        base = read_public(path)
        for kind, change in CHANGES.items():
            yield f"{path.stem}.{kind}", change(base, Random(seed))
    random = Random(seed)
    for columns, rows in TOWN_GRIDS:
        yield f"{columns}x{rows}.towns", towns(columns, rows, random)
    for customers in TINY_SIZES:
        yield f"n{customers}.tiny-sparse", tiny_sparse(customers, customers % 2 == 0, random)


def write(folder, paths, seed=1):
    """NAME.vrp and NAME.sol for each shape, and a best_known.csv that lists them. `paths` are the bases."""
    shapes = list(generate(paths, seed))
    with open(folder / "best_known.csv", "x", newline="") as file:
        rows = csv.writer(file)
        rows.writerow("set instance file problem rounding objective vehicles cost proven_optimal fixed_cost".split())
        for name, shape in shapes:
            (folder / f"{name}.vrp").write_text(shape.instance_text(name))
            (folder / f"{name}.sol").write_text(shape.solution_text())
            is_optimal = name.endswith((".towns", ".tiny-sparse"))
            rows.writerow(["shapes", name, f"{name}.vrp", shape.problem(), "file", "distance", len(shape.routes),
                           shape.cost() - shape.fixed_cost, "yes" if is_optimal else "unknown", shape.fixed_cost])
