"""Recomputes an answer's cost, so that no solver is taken at its word."""

import json
import subprocess


class Infeasible(Exception):
    """The answer breaks a rule of the problem."""


def integers(path):
    return [int(word) for word in path.read_text().split()]


def assignment_cost(instance, places):
    n, *numbers = integers(instance)
    if sorted(places) != list(range(n)):
        raise Infeasible(f"not a permutation of 0 to {n - 1}")
    a, b = numbers[:n * n], numbers[n * n:]
    return sum(a[i * n + j] * b[places[i] * n + places[j]] for i in range(n) for j in range(n))


def cut_weight(instance, sides):
    n, _, *edges = integers(instance)
    if len(sides) != n or not set(sides) <= {0, 1}:
        raise Infeasible(f"not a side, 0 or 1, for each of {n} vertices")
    return sum(w for u, v, w in zip(edges[::3], edges[1::3], edges[2::3]) if sides[u - 1] != sides[v - 1])


# The problems that examples solve, outside the hillwalk program: the example's name, and the cost.
EXAMPLES = {"QAP": ("qap", assignment_cost), "max-cut": ("max-cut", cut_weight)}


def check(programs, instance, solution):
    """The cost of a solution file, and its vehicles where it has any."""
    if instance.problem in EXAMPLES:
        return EXAMPLES[instance.problem][1](instance.path, integers(solution)), ""
    done = subprocess.run([programs / "hillwalk", "check", instance.path, solution, "--json", *instance.convention],
                          capture_output=True, text=True, check=False)
    if done.returncode == 1:
        raise Infeasible(done.stderr.strip() or done.stdout.strip())
    if done.returncode != 0:
        raise ValueError(f"hillwalk check: {done.stderr.strip()}")
    report = json.loads(done.stdout)
    return report["cost"], report.get("vehicles", "")
