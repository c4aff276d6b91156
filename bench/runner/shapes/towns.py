"""One vehicle, and stops that crowd in towns, laid out so that the shortest tour is known.

The towns lie on a grid, and each is a small grid of stops. Every tour has a leg out of each town, which is at least
the gap between two towns, and no other leg is shorter than a block. The tour that is built here meets both bounds.
"""

from itertools import product

from .changes import renumbered
from .shape import Node, Shape

BLOCK = 10
TOWN_WIDTH = 2 * BLOCK
TOWN_SPACING = 300
STOPS = list(product(range(0, TOWN_WIDTH + 1, BLOCK), repeat=2))
CORNERS = list(product((0, TOWN_WIDTH), repeat=2))


def round_trip(columns, rows):
    """The cells of a grid, up and down the columns and back along the first row."""
    cells = [(column, row if column % 2 == 0 else rows - row) for column in range(columns) for row in range(1, rows)]
    return cells + [(column, 0) for column in reversed(range(columns))]


def walk(path, end):
    """Extends `path`, a block at a time, through all stops of a town to `end`. None if it cannot be done."""
    if len(path) == len(STOPS):
        return path if path[-1] == end else None
    x, y = path[-1]
    steps = (stop for stop in STOPS if stop not in path and abs(stop[0] - x) + abs(stop[1] - y) == BLOCK)
    return next(filter(None, (walk([*path, stop], end) for stop in steps)), None)


def crossings(town, following):
    """The two shortest legs between neighboring towns that join corners, as (the corner left, the corner reached)."""
    east, north = (TOWN_WIDTH * (to - at) for at, to in zip(town, following))
    return [((x, y), (x - east, y - north)) for x, y in CORNERS if (x - east, y - north) in CORNERS]


def choose_crossings(choices, chosen=()):
    """One of each pair of `choices`, such that no town is left by the corner at which it was entered."""
    if len(chosen) == len(choices):
        return chosen if chosen[-1][1] != chosen[0][0] else None
    legs = (leg for leg in choices[len(chosen)] if not chosen or chosen[-1][1] != leg[0])
    return next(filter(None, (choose_crossings(choices, (*chosen, leg)) for leg in legs)), None)


def towns(columns, rows, random):
    assert columns % 2 == 0 and columns > 0 and rows > 1, "a round trip needs an even number of columns, and two rows"
    cells = round_trip(columns, rows)
    legs = choose_crossings([crossings(*pair) for pair in zip(cells, cells[1:] + cells[:1])])
    nodes = [Node(TOWN_SPACING * column + x, TOWN_SPACING * row + y)
             for index, (column, row) in enumerate(cells) for x, y in walk([legs[index - 1][1]], legs[index][0])]
    return renumbered(Shape(nodes, [list(range(1, len(nodes)))]), random)
