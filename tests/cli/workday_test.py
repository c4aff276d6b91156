"""The program on the tables of a working day. Each plan is verified, and its cost summed, from its own rows."""

import csv
import io
import json
import math
import random
import re
import unittest

from days import Day
from program import COAST, ROOT, VILLAGES, ProgramTest

SLACK = 1e-5  # The plan has six decimals.


def table(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def windows(cell):
    return [tuple(map(float, window.split("-"))) for window in cell.split("; ")]


def random_tables(chance):
    """Every rule at once, in plain numbers. A stop is called 'break', and the first two are a shipment."""
    stops = []
    for index, name in enumerate(["depot", "break", *"abcdefghij"]):
        first, second = chance.randint(20, 80), chance.randint(170, 250)
        stops.append({"id": name, "x": chance.randint(0, 50), "y": chance.randint(0, 50),
                      "service": chance.randint(1, 15) if index else "",
                      "window": f"{first}-{first + 30}; {second}-{second + 25}" if index > 2 else "0-600",
                      "late cost": chance.choice([0.1, 0.5, ""]) if index > 2 else "",
                      "deliver to": "a" if index == 1 else "", "longest ride": 150 if index == 1 else ""})
    fleet = [{"name": name, "count": 3, "start": start, "end": end, "fixed cost": 40, "time cost": chance.choice([0, 0.1]),
              "shift": "10-590", "latest start": chance.randint(30, 99), "break window": "100-140",
              "break duration": chance.randint(10, 30), "regular duration": 150, "overtime cost": chance.choice([0.05, 0.3]),
              "most stops": chance.randint(3, 6), "longest distance": chance.randint(120, 200),
              "speed factor": chance.choice([0.8, 1, 2])}
             for name, start, end in [("Van", "depot", "depot"), ("Cab", "none", chance.choice(["depot", "none"]))]]
    return stops, fleet


class Workday(ProgramTest):
    def plan(self, stops, fleet, *words, iterations=100):
        """The answer and the plan's rows. `self.words` are the flags with which to read the tables again."""
        self.stops, self.path = self.file(stops, "stops.csv"), self.folder / "plan.csv"
        self.words = [*(["--fleet", self.file(fleet, "fleet.csv")] if fleet else []), *words]
        answer = self.solve(self.stops, *self.words, "--output", self.path, iterations=iterations)
        return answer, list(csv.DictReader(io.StringIO(self.path.read_text(encoding="utf-8"))))

    def drive(self, rows, stops, vehicle):
        """The distance, the cost, the lateness and the overtime of one route, whose rows must keep every rule."""
        start, end = float(rows[0]["route_start"]), float(rows[0]["route_end"])
        self.assertTrue(10 - SLACK <= start <= vehicle["latest start"] + SLACK and end <= 590 + SLACK)
        visits = [row for row in rows if row["stop"]]
        self.assertEqual([int(row["stop"]) for row in visits], list(range(1, len(visits) + 1)))
        self.assertLessEqual(len(visits), vehicle["most stops"])
        self.assertLessEqual(len(rows) - len(visits), 1)
        self.assertTrue(len(rows) > len(visits) or end <= 140 + SLACK or start >= 140 - SLACK, "the break is missing")
        last = {"id": visits[-1]["id"] if vehicle["end"] == "none" else "depot", "start": end, "stop": "last"}
        place = stops[visits[0]["id"] if vehicle["start"] == "none" else "depot"]
        time, rested, distance, cost, lateness = start, 0, 0, vehicle["fixed cost"], 0
        for row in [*rows, last]:
            begins = float(row["start"])
            if not row["stop"]:
                rested = vehicle["break duration"]
                self.assertTrue(max(100, time) - SLACK <= begins <= 140 + SLACK)
                self.assertAlmostEqual(float(row["departure"]), begins + rested, 4)
                rest = begins, float(row["driven"])
                continue
            stop = stops[row["id"]]
            leg = math.dist((place["x"], place["y"]), (stop["x"], stop["y"]))
            ride = leg / vehicle["speed factor"]
            self.assertGreaterEqual(begins, time + ride + rested - SLACK)
            if rested:
                self.assertGreaterEqual(rest[0], time + rest[1] * ride - 1e-3)
                self.assertGreaterEqual(begins, rest[0] + rested + (1 - rest[1]) * ride - 1e-3)
            place, rested, distance = stop, 0, distance + leg
            if row is not last:
                time, own = float(row["departure"]), windows(stop["window"])
                self.assertAlmostEqual(time, begins + stop["service"], 4)
                late = max(0, begins - own[-1][1]) if stop["late cost"] else 0
                self.assertTrue(late or any(first - SLACK <= begins <= latest + SLACK for first, latest in own))
                self.assertAlmostEqual(float(row["lateness"]), late, 4)
                cost, lateness = cost + late * (stop["late cost"] or 0), lateness + late
        self.assertLessEqual(distance, vehicle["longest distance"] + SLACK)
        overtime = max(0, end - start - vehicle["regular duration"])
        self.assertAlmostEqual(float(rows[0]["route_overtime"]), overtime, 4)
        cost += distance + (end - start) * vehicle["time cost"] + overtime * vehicle["overtime cost"]
        return distance, cost, lateness, overtime

    def test_plans_keep_every_rule_and_read_back(self):
        seen = set()
        for seed in range(12):
            with self.subTest(seed):
                stops, fleet = random_tables(random.Random(seed))
                answer, rows = self.plan(table(stops), table(fleet), "--longest-route-cost", 0.5)
                routes = [[row for row in rows if row["route"] == str(number + 1)] for number in range(answer["vehicles"])]
                distances, costs, lateness, overtime = zip(*(
                    self.drive(route, {stop["id"]: stop for stop in stops}, fleet[route[0]["vehicle"].startswith("Cab")])
                    for route in routes))
                self.assertCountEqual([row["id"] for row in rows if row["stop"]], [stop["id"] for stop in stops[1:]])
                pickup, delivery = (next(row for row in rows if row["customer"] == number) for number in "12")
                self.assertEqual(pickup["route"], delivery["route"])
                self.assertTrue(0 <= float(delivery["start"]) - float(pickup["departure"]) <= 150 + SLACK)
                for key, value in {"cost": sum(costs) + max(distances) / 2, "lateness": sum(lateness), "overtime": sum(overtime),
                                   "longest_route": max(distances), "longest_route_cost": max(distances) / 2}.items():
                    self.assertAlmostEqual(answer[key], value, 3, key)
                self.assertAlmostEqual(sum(float(route[0]["longest_route_cost"]) for route in routes), max(distances) / 2, 3)
                self.assertEqual([(float(row["start"]), float(row["departure"])) for row in rows if not row["stop"]],
                                 [(stop["start"], stop["departure"]) for route in answer["schedule"] for stop in route
                                  if "break" in stop])
                again = self.check(self.stops, self.path, *self.words)
                self.assertEqual((again["cost"], again["schedule"]), (answer["cost"], answer["schedule"]))
                warm = self.run_program("solve", self.stops, *self.words, "--initial", self.path, "--iterations", 0, "--json")
                self.assertEqual(warm.stderr, "")
                self.assertLessEqual(json.loads(warm.stdout)["cost"], answer["cost"] + SLACK)
                seen |= {key for key in ("lateness", "overtime") if answer[key] > 0}
                seen |= {row["vehicle"][:3] if row["stop"] else "break" for row in rows}
        self.assertEqual(seen, {"lateness", "overtime", "break", "Van", "Cab"})

    def test_a_generated_day(self):
        day = Day(40, 2)
        answer, rows = self.plan(*day.tables(), "--rounding", "nearest", iterations=500)
        names = [vehicle.name for vehicle in day.fleet]
        routes = [(names.index(stops[0]["vehicle"].split()[0]), route) for stops, route in zip(answer["schedule"], answer["routes"])]
        self.assertEqual((answer["problem"], answer["cost"]), ("WorkdayVRP", day.cost(routes)))
        self.assertNotIn("lateness", {**answer, **rows[0]})

    def test_clock_times_and_hourly_rates(self):
        # The van leaves at 08:00, is 30 minutes late, rests for 30, and is back after 7.5 hours.
        stops = "id,x,y,window,service (h),late cost per hour\ndepot,0,0,,,\na,180,0,09:00-10:30,1,12\n"
        fleet = ("name,shift,break window,break duration,cost per hour,regular hours,overtime cost per hour\n"
                 "Van,08:00-18:00,12:00-12:00,30,20,7,10\n")
        answer, rows = self.plan(stops, fleet, "--speed", 60)
        self.assertAlmostEqual(answer["cost"], 360 + 6 + 150 + 5)
        self.assertEqual([[row[title] for title in ("stop", "id", "start", "departure", "lateness", "route_overtime")] for row in rows],
                         [["1", "a", "11:00", "12:00", "30", "30"], ["", "break", "12:00", "12:30", "", "30"]])
        self.assertIn("lateness 30 min (costs 6), overtime 30 min (costs 5)",
                      self.run_program("check", self.stops, self.path, *self.words).stdout)

    def test_the_manual_s_day(self):
        page = (ROOT / "docs/planning.md").read_text(encoding="utf-8").split("## A working day")[1].split("\n## ")[0]
        answer, rows = self.plan(*re.findall(r"```text\n(.*?)```", page, re.DOTALL), "--speed", 60)
        titles, _, *shown = ([cell.strip() for cell in line.split("|")[1:-1]] for line in page.split("\n") if line[:1] == "|")
        self.assertEqual([[row[title] for title in titles] for row in rows], shown)
        self.assertIn(f"The plan costs {answer['cost']}:", page)

    def test_a_stop_that_is_left_out_has_its_reason_and_its_row(self):
        stops = "id,x,y,prize,window,late cost\ndepot,0,0,,,\na,50,0,,0-60,1\nb,0,40,500,,\n"
        _, rows = self.plan(stops, "name,max stops,break window,break duration,latest start\nVan,1,20-30,5,0\n")
        self.assertEqual([(row["route"], row["id"]) for row in rows], [("1", "break"), ("1", "a"), ("", "b")])
        self.assertTrue(all(None not in row and None not in row.values() for row in rows))
        self.assertEqual([each["id"] for each in self.check(self.stops, self.path, *self.words)["why_not"]], ["b"])

    def test_a_free_start_is_drawn_from_the_first_stop(self):
        drawn = ["--geojson", self.folder / "map.geojson", "--plot", self.folder / "map.svg"]
        stops = "id,lat,lon\ndepot,50,8\nnear,50.1,8\nfar,50.2,8\n"
        for end, places in [("depot", [[8, 50.2], [8, 50.1], [8, 50]]), ("none", [[8, 50.2], [8, 50.1]])]:
            _, rows = self.plan(stops, f"name,start,end,first stops\nVan,none,{end},far\n", *drawn)
            self.assertEqual([(row["stop"], row["id"]) for row in rows], [("1", "far"), ("2", "near")])
            features = json.loads(drawn[1].read_text(encoding="utf-8"))["features"]
            self.assertEqual([each["properties"]["stop"] for each in features[:2]], [1, 2])
            self.assertEqual(features[2]["geometry"], {"type": "LineString", "coordinates": places})
            self.assertIn("1 route", drawn[3].read_text(encoding="utf-8"))
        self.plan("id,lat,lon\ndepot,50,8\nalone,50.1,8\n", "name,start\nVan,none\n", *drawn)
        line = json.loads(drawn[1].read_text(encoding="utf-8"))["features"][1]["geometry"]
        self.assertEqual(line["coordinates"], [[8, 50.1], [8, 50.1]])

    def test_the_longest_route_costs_in_any_routing_file(self):
        # One route is 120 long, and two are 60 and 80.
        stops = self.file("id,x,y,demand\ndepot,0,0,0\na,30,0,1\nb,0,40,1\n", "stops.csv")
        for weight, cost, problem in [(0, 120, "CVRP"), (0.25, 150, "WorkdayVRP"), (2, 300, "WorkdayVRP")]:
            answer = self.solve(stops, "--capacity", 5, "--longest-route-cost", weight)
            self.assertEqual((answer["cost"], answer["problem"]), (cost, problem))
        solution = self.folder / "best.sol"
        answer = self.solve(VILLAGES, "--longest-route-cost", 3, "--output", solution)
        self.assertAlmostEqual(answer["cost"], answer["distance"] + 3 * answer["longest_route"], 4)
        checked = self.run_program("check", VILLAGES, solution, "--longest-route-cost", 3)
        self.assertEqual((checked.stderr, float(re.search(r"cost ([\d.]+)", checked.stdout)[1])), ("", answer["cost"]))
        self.refused("is for vehicle routing", "solve", COAST, "--longest-route-cost", 1)
        self.refused("must be from 0", "solve", VILLAGES, "--longest-route-cost=-1")
        self.assertIn("WorkdayVRP", self.run_program("list", "auto").stdout)


if __name__ == "__main__":
    unittest.main()
