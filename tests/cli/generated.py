"""Seeded instances of each model, as the text of their files."""

import random

from program import Routing


def routing(pickups=False, windows=False, customers=100):
    """Half of the customers lie in four clusters. Each can be served alone within its window."""
    draw = random.Random(1)
    centers = [(draw.randint(100, 900), draw.randint(100, 900)) for _ in range(4)]
    points = [(500, 500)]
    for customer in range(customers):
        x, y = centers[customer // 2 % 4]
        points.append((x + draw.randint(-80, 80), y + draw.randint(-80, 80)) if customer % 2 else
                      (draw.randint(0, 1000), draw.randint(0, 1000)))

    def amounts():
        return [0] + [draw.randint(5, 35) for _ in range(customers)]

    made = Routing(points, amounts(), 170, amounts() if pickups else None)
    if windows:
        ends = [made.distance(0, customer) + draw.randint(200, 1800) for customer in range(1, customers + 1)]
        made.windows = [(0, 3500)] + [(max(0, end - 400), end) for end in ends]
    return made


def fleet():
    """Two depots with two sizes of vehicle at each, time windows, and a prize at every fifth customer."""
    made = routing(windows=True, customers=80)
    made.points[1], made.demands[1], made.windows[1] = (250, 700), 0, made.windows[0]
    vehicles = [(depot, capacity, price) for depot in (1, 2) for capacity, price in [(120, 100)] * 5 + [(260, 300)] * 2]

    def section(name, values):
        return f"{name}_SECTION\n" + "".join(f"{number} {value}\n" for number, value in enumerate(values, 1))

    depots, capacities, prices = zip(*vehicles)
    return (made.text().replace(f"CAPACITY : {made.capacity}", f"VEHICLES : {len(vehicles)}") +
            section("PRIZE", (120 * (node % 5 == 4) for node in range(len(made.points)))) + section("CAPACITY", capacities) +
            section("VEHICLES_DEPOT", depots) + section("VEHICLES_FIXED_COST", prices) + "DEPOT_SECTION\n1\n2\n-1\n")


def shipments(count=40):
    """Pickups and deliveries with time windows, in the format of Li and Lim."""
    draw = random.Random(1)
    rows = ["25 100 1", "0 50 50 0 0 1000 0 0 0"]
    for pickup in range(1, 2 * count, 2):
        load, opens = draw.randint(10, 40), draw.randint(0, 500)
        for node, amount, start, partners in [(pickup, load, opens, f"0 {pickup + 1}"), (pickup + 1, -load, opens + 100, f"{pickup} 0")]:
            rows.append(f"{node} {draw.randint(0, 100)} {draw.randint(0, 100)} {amount} {start} {start + 200} 10 {partners}")
    return "\n".join(rows) + "\n"


def car_renter(cities=30, cars=3):
    def section(name, step):
        rows = (" ".join(str((car + 2) * city * step % 23) for city in range(cities)) for car in range(cars))
        return f"{name}_SECTION\n" + "".join(f"{car}\n{row}\n" for car, row in enumerate(rows))

    places = "".join(f"{city} {city * 37 % 101} {city * city % 97} {1 + city % 7}\n" for city in range(cities))
    return (f"TYPE : CaRS\nDIMENSION : {cities}\nCARS_NUMBER : {cars}\nEDGE_WEIGHT_TYPE : EUC_2D\n"
            f"NODE_COORD_SECTION\n{places}" + section("EDGE_WEIGHT", 5) + section("RETURN_RATE", 3))
