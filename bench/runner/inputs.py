"""The generated inputs of bench/interfaces. Routes hold about ten customers at every size."""

import math
import random


def section(title, rows):
    return [title] + [" ".join(map(str, [node, *row])) for node, row in enumerate(rows, 1)]


def customers(size):
    """Each one's x, y, demand, pickup and opening time."""
    draw = random.Random(size).randint
    return [(draw(0, 1000), draw(0, 1000), draw(1, 99), draw(1, 99), draw(750, 3000)) for _ in range(size)]


def vrplib(path, size, pickups, windows):
    nodes = [(500, 500, 0, 0, 0), *customers(size)]
    kind = ("VRPSPD" if pickups else "VRP" if windows else "CVRP") + ("TW" if windows else "")
    lines = [f"TYPE : {kind}", f"DIMENSION : {len(nodes)}", "EDGE_WEIGHT_TYPE : EUC_2D", "CAPACITY : 500"]
    lines += section("NODE_COORD_SECTION", [node[:2] for node in nodes])
    lines += section("LINEHAUL_SECTION" if pickups else "DEMAND_SECTION", [node[2:3] for node in nodes])
    if pickups:
        lines += section("BACKHAUL_SECTION", [node[3:4] for node in nodes])
    if windows:
        lines += section("TIME_WINDOW_SECTION", [(0, 5000), *((node[4], node[4] + 750) for node in nodes[1:])])
    path.write_text("\n".join([*lines, "DEPOT_SECTION", "1", "-1", "EOF", ""]))


def tables(path, size, workday):
    stops = [f"c{number},{x},{y},{demand},10,{opens},{opens + 750}"
             for number, (x, y, demand, _, opens) in enumerate(customers(size))]
    path.write_text("\n".join(["id,x,y,demand,service,earliest,latest", "depot,500,500,0,0,0,5000", *stops, ""]))
    titles, day = (",break window,break duration,most stops", ",2000-2500,100,12") if workday else ("", "")
    path.with_name(path.name + ".fleet").write_text(
        f"name,count,capacity,fixed cost{titles}\nvan,{size},300,100{day}\ntruck,{size // 20},700,300{day}\n")


def car_renter(path, size):
    draw = random.Random(size)
    cities = [(draw.randint(0, 1000), draw.randint(0, 1000)) for _ in range(size)]
    lines = ["TYPE : CaRS", f"DIMENSION : {size}", "CARS_NUMBER : 3", "EDGE_WEIGHT_TYPE : EXPLICIT",
             "EDGE_WEIGHT_FORMAT : FULL_MATRIX"]
    for title in "EDGE_WEIGHT_SECTION", "RETURN_RATE_SECTION":
        lines.append(title)
        for car in range(3):
            lines.append(str(car))
            lines += [" ".join(str(round(math.dist(one, other) * draw.uniform(1, 2))) for other in cities)
                      for one in cities]
    path.write_text("\n".join([*lines, "EOF", ""]))


def write(folder, subject, size):
    """Writes the input of a subject, and returns the argument that names it."""
    if subject == "problems":
        return str(size)
    if subject == "qcars":
        car_renter(path := folder / f"{subject}-{size}.car", size // 4)
    elif subject in ("rich_vrp", "workday_vrp"):
        tables(path := folder / f"{subject}-{size}.csv", size, subject == "workday_vrp")
    else:
        vrplib(path := folder / f"{subject}-{size}.vrp", size, "spd" in subject, "tw" in subject)
    return str(path)
