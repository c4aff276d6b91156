"""Changes to an instance that carry its good solution along, so that the cost to reach stays known.

Each takes a shape with coordinates and a source of random numbers, and gives another shape.
"""

import math
from dataclasses import replace
from decimal import Decimal
from functools import partial

from .shape import Node

ORDERS_AT_ONE_ADDRESS = 3
FORBIDDEN_SHARE = 0.6
HUGE_DISTANCE = 99_999_999
REMOTENESS = 1000  # times the distance from the depot to the farthest customer


def unchanged(shape, _random):
    return shape


def as_matrix(shape, _random):
    """The same distances without coordinates, to compare with the other changes that need a matrix."""
    return shape.with_matrix(shape.distance)


def split(shape, random):
    """Several orders at each address. Vehicles may now share an address, so a lower cost may be possible."""
    nodes, orders = [shape.nodes[0]], {}
    for customer, node in enumerate(shape.nodes[1:], 1):
        orders[customer] = range(len(nodes), len(nodes) + ORDERS_AT_ONE_ADDRESS)
        for part in range(ORDERS_AT_ONE_ADDRESS):
            # The last order takes all of the service time, so that each starts within the window.
            is_last = part == ORDERS_AT_ONE_ADDRESS - 1
            nodes.append(replace(node, demand=(node.demand + part) // ORDERS_AT_ONE_ADDRESS,
                                 service=node.service if is_last else 0))
    routes = [[order for customer in route for order in orders[customer]] for route in shape.routes]
    return renumbered(replace(shape, nodes=nodes, routes=routes), random)


def forbidden(shape, random, length):
    """Gives `length` to a share of the arcs that the good solution does not use."""
    used = set(shape.arcs())

    def entry(one, other):
        is_kept = one == other or (one, other) in used or random.random() >= FORBIDDEN_SHARE
        return shape.distance(one, other) if is_kept else length

    return shape.with_matrix(entry)


def remote(shape, _random):
    """One more customer, far away. It fills a vehicle, so its trip is the same in every solution."""
    depot, *customers = shape.nodes
    reach = REMOTENESS * max(shape.distance(0, customer) for customer in range(len(shape.nodes)))
    # The depot must stay open for the long trip, so the others' own windows have to bring them home in time.
    customers = [replace(node, latest=min(node.latest, depot.latest - node.service - shape.distance(number, 0)))
                 for number, node in enumerate(customers, 1)]
    depot = replace(depot, latest=depot.latest + 2 * reach)
    far = Node(depot.x + reach, depot.y, shape.capacity, latest=depot.latest)
    return replace(shape, nodes=[depot, *customers, far], routes=[*shape.routes, [len(shape.nodes)]],
                   fixed_cost=2 * reach)


def scaled(shape, _random, factor):
    """Another unit of distance and time."""
    def times(value):
        return value if value == math.inf else value * factor

    nodes = [replace(node, earliest=times(node.earliest), latest=times(node.latest), service=times(node.service))
             for node in shape.nodes]
    return replace(shape.with_matrix(lambda *arc: times(shape.distance(*arc))), nodes=nodes)


def renumbered(shape, random):
    customers = range(1, len(shape.nodes))
    order = [0, *random.sample(customers, len(customers))]
    number = {old: new for new, old in enumerate(order)}
    return replace(shape, nodes=[shape.nodes[old] for old in order],
                   routes=[[number[old] for old in route] for route in shape.routes])


def limited_fleet(shape, _random):
    return replace(shape, vehicles=len(shape.routes))


CHANGES = {
    "unchanged": unchanged,
    "matrix": as_matrix,
    "split": split,
    "huge-arcs": partial(forbidden, length=HUGE_DISTANCE),
    "missing-arcs": partial(forbidden, length=math.inf),
    "remote": remote,
    "scaled-up": partial(scaled, factor=10**6),
    "scaled-down": partial(scaled, factor=Decimal("0.001")),
    "renumbered": renumbered,
    "limited-fleet": limited_fleet,
}
