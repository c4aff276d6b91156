#!/usr/bin/env python3
"""Writes stops.csv and durations.csv beside itself. The shops are made up, and so are the roads between them."""

import csv
import math
import random
from pathlib import Path

HERE = Path(__file__).resolve().parent
TRADES = ["Bakery", "Grocer", "Café", "Butcher", "Florist", "Kiosk"]
STREETS = ["Mill Lane", "Station Road", "High Street", "Church Walk", "Orchard Way"]
WINDOWS = ["07:00-09:00", "08:00-12:00", "09:00-11:30", "10:00-14:00", ""]
NOTES = ["", "", "Back door", "Ring twice", "Call ahead"]
KILOMETERS_A_DEGREE = 111.2

draw = random.Random(1)
stops = [["N", "Depot North", "Yard 1", 52.09, 9.93, "", "", "06:00-16:00", "", "", "", ""],
         ["S", "Depot South", "Yard 2", 51.92, 10.06, "", "", "06:00-16:00", "", "", "", ""]]
for number in range(1, 25):
    trade = draw.choice(TRADES)
    pallets = draw.randint(1, 2)
    stops.append([f"{number:03}", f"{trade} {number}", f"{draw.randint(1, 90)} {draw.choice(STREETS)}",
                  round(draw.uniform(51.85, 52.15), 4), round(draw.uniform(9.75, 10.25), 4),
                  pallets * draw.randrange(90, 300, 10), pallets, draw.choice(WINDOWS), 5 + 5 * pallets,
                  "fridge" if trade == "Butcher" else "", 6 if trade == "Kiosk" else "", draw.choice(NOTES)])


def minutes(one, other):
    """The straight line at 45 km an hour, with a detour that differs from one way to the other."""
    north, east = one[3] - other[3], (one[4] - other[4]) * math.cos(math.radians(one[3]))
    return round(math.hypot(north, east) * KILOMETERS_A_DEGREE * draw.uniform(1.2, 1.4) / 45 * 60, 1)


def save(name, rows):
    with open(HERE / name, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)


save("stops.csv", [["ID", "Name", "Address", "Lat", "Lon", "Weight (kg)", "Pallets", "Time window", "Service (min)",
                    "Needs", "Prize", "Note"], *stops])
save("durations.csv", [["minutes", *(stop[0] for stop in stops)],
                       *([one[0], *(minutes(one, other) for other in stops)] for one in stops)])
