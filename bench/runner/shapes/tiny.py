"""A few customers on a sparse graph, with the optimum found by trying everything."""

import math
from dataclasses import replace
from functools import cache
from itertools import pairwise

from .changes import forbidden
from .shape import Node, Shape

SIDE = 100
LARGEST_DEMAND = 9
LARGEST_SLACK = 100  # between an arrival and either end of its window


def feasible_routes(shape, route=(), time=0, load=0, length=0):
    """Yields (length, route) for every feasible route that starts with `route`."""
    last = route[-1] if route else 0
    for stop, node in enumerate(shape.nodes):
        leg = shape.distance(last, stop)
        start = max(time + leg, node.earliest)
        if stop in route or leg == math.inf or start > node.latest or load + node.demand > shape.capacity:
            continue
        if stop != 0:
            yield from feasible_routes(shape, (*route, stop), start + node.service, load + node.demand, length + leg)
        elif route:
            yield length + leg, route


def optimal_routes(shape):
    shortest = {frozenset(route): (length, route) for length, route in sorted(feasible_routes(shape), reverse=True)}

    @cache
    def cover(customers):
        """The least length, and the routes, that serve `customers`."""
        if not customers:
            return 0, ()
        options = [(length + rest[0], (route, *rest[1])) for served, (length, route) in shortest.items()
                   if min(customers) in served and served <= customers for rest in [cover(customers - served)]]
        return min(options, default=(math.inf, ()))

    return [list(route) for route in cover(frozenset(range(1, len(shape.nodes))))[1]]


def with_windows(shape, random):
    """Windows around the times at which the shape's routes arrive."""
    nodes = list(shape.nodes)
    for route in shape.routes:
        time = 0
        for last, stop in pairwise([0, *route]):
            time += shape.distance(last, stop)
            nodes[stop] = replace(nodes[stop], earliest=max(0, time - random.randint(0, LARGEST_SLACK)),
                                  latest=time + random.randint(0, LARGEST_SLACK))
    nodes[0] = replace(nodes[0], latest=shape.cost() + LARGEST_SLACK)
    return replace(shape, nodes=nodes)


def tiny_sparse(customers, has_windows, random):
    """The capacity, the windows and the arcs are fitted to two random routes, so a solution exists."""
    assert customers >= 2, "each of the two routes needs a customer"
    nodes = [Node(random.randint(0, SIDE), random.randint(0, SIDE), random.randint(1, LARGEST_DEMAND) if number else 0)
             for number in range(customers + 1)]
    order = random.sample(range(1, customers + 1), customers)
    cut = random.randint(1, customers - 1)
    routes = [order[:cut], order[cut:]]
    shape = Shape(nodes, routes, capacity=max(sum(nodes[stop].demand for stop in route) for route in routes))
    shape = forbidden(with_windows(shape, random) if has_windows else shape, random, math.inf)
    return replace(shape, routes=optimal_routes(shape))
