#!/usr/bin/env python3
"""Usage: bench/fronts.py FIRST.tsp SECOND.tsp [SECONDS [PROGRAMS]]

Runs two-tours on two TSPLIB files with coordinates, for three seeds of SECONDS each (5 by default), and recomputes each
point. It prints the size of each front, and its gaps to the best tours of 21 weighted sums, which `hillwalk solve` finds in a
tenth of that time each. PROGRAMS is the folder of both programs, by default build/release/bin.
"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

STEPS = 20


def leg_lengths(path):
    lines = Path(path).read_text(encoding="utf-8").split("NODE_COORD_SECTION")[1].splitlines()
    points = [tuple(map(float, words[1:])) for words in map(str.split, lines) if len(words) == 3]
    return [[int(math.dist(one, other) + 0.5) for other in points] for one in points]


def lengths_of(tour, maps):
    if sorted(tour) != list(range(len(maps[0]))):
        raise ValueError(f"{tour} is no tour")
    return [sum(legs[city][tour[position - 1]] for position, city in enumerate(tour)) for legs in maps]


def answer_of(*command):
    return json.loads(subprocess.run([*map(str, command), "--json"], capture_output=True, text=True, check=True).stdout)


def checked_front(program, files, *flags):
    """The costs of the front that the program prints."""
    maps = [leg_lengths(file) for file in files]
    front = answer_of(program, *files, *flags)["front"]
    if any(point["costs"] != lengths_of(point["solution"], maps) for point in front):
        raise ValueError("a tour has other lengths than the program says")
    costs = [point["costs"] for point in front]
    if any(not (one[0] < other[0] and one[1] > other[1]) for one, other in zip(costs, costs[1:])):
        raise ValueError("the front is not sorted, or a point is dominated")
    return costs


def weigh(step, first, second):
    return step * first + (STEPS - step) * second


def best_weighted(program, maps, step, seconds):
    rows = (" ".join(str(weigh(step, *legs)) for legs in zip(*pair)) for pair in zip(*maps))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "weighted.tsp")
        file.write_text(f"TYPE: TSP\nDIMENSION: {len(maps[0])}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n"
                        "EDGE_WEIGHT_SECTION\n" + "\n".join(rows) + "\nEOF\n", encoding="utf-8")
        return answer_of(program, "solve", file, "--time", seconds)["cost"]


def main(first, second, seconds=5, programs=Path(__file__).resolve().parents[1] / "build/release/bin"):
    maps = [leg_lengths(first), leg_lengths(second)]
    best = [best_weighted(Path(programs, "hillwalk"), maps, step, float(seconds) / 10) for step in range(STEPS + 1)]
    for seed in (1, 2, 3):
        costs = checked_front(Path(programs, "two-tours"), [first, second], "--time", seconds, "--seed", seed)
        gaps = [min(weigh(step, *cost) for cost in costs) / least - 1 for step, least in enumerate(best)]
        print(f"seed {seed}: {len(costs)} points; gap {sum(gaps) / len(gaps):.3%} in the mean, from {min(gaps):.3%} to {max(gaps):.3%}")


if __name__ == "__main__":
    main(*sys.argv[1:]) if 3 <= len(sys.argv) <= 5 else sys.exit(__doc__)
