"""The program on a planner's own tables. Each expected figure is worked out by hand."""

import csv
import io
import json
import os
import pty
import re
import subprocess
import unittest

from program import PROGRAM, ROOT, VILLAGES, ProgramTest

EXAMPLE = ROOT / "examples/planner"
# The depot is 30 from a and 40 from b, which are 50 apart. One route is 120 long, and two are 140.
PLACES = ["depot,0,0", "a,30,0", "b,0,40"]


def table(titles="", *cells):
    rows = zip(["id,x,y", *PLACES], [titles, *cells] if titles else [""] * 4)
    return "".join(start + ("," + rest if titles else "") + "\n" for start, rest in rows)


def minutes(clock):
    return int(clock[:2]) * 60 + int(clock[3:5])


class TableTest(ProgramTest):
    def words(self, stops, words, files):
        return [self.file(stops, "stops.csv"), *words,
                *(word for flag, text in files.items() for word in ("--" + flag, self.file(text, flag + ".txt")))]

    def plan(self, stops, *words, code=0, **files):
        """The answer, with the messages under 'said'. Each of `files` is the text for the flag of its name."""
        done = self.run_program("solve", *self.words(stops, words, files), "--json", "--iterations", 50, code=code)
        return {**json.loads(done.stdout), "said": done.stderr}

    def costs(self, cost, stops, *words, said=None, **files):
        answer = self.plan(stops, *words, **files)
        self.assertAlmostEqual(answer["cost"], cost, 2, answer["said"])
        if said is not None:
            self.assertIn(said, answer["said"]) if said else self.assertEqual(answer["said"], "")
        return answer

    def stops(self, answer):
        return {stop["id"]: stop for route in answer["schedule"] for stop in route[1:] if stop["customer"]}

    def refuses(self, message, stops, *words, **files):
        self.refused(message, "solve", *self.words(stops, words, files), "--iterations", 1)


class Columns(TableTest):
    """tests/io/tables_test.cpp has the titles, the spellings and each refusal."""

    def test_column_gives_a_meaning(self):
        stops = "Wer,Ost,Nord,Fässer\ndepot,0,0,0\na,30,0,6\nb,0,40,6\n"
        words = ["--column", "Ost=x", "--column", "nord=y", "--column", "Wer=id"]
        self.costs(140, stops, *words, "--column", "Fässer=demand", "--capacity", 10, said="")

    def test_advice_works_when_pasted_into_a_shell(self):
        for cost, stops, fleet in [(120, table('"Value ($)\nnet",Joe\'s share', ",", "5,1", "7,2"), "name\nvan\n"),
                                   (140, table("Weight (kg)", "", "700", "700"), "count,Weight (kg),Payload\n2,2300,1200\n"),
                                   (120, table().replace("b,", "Bus Depot,"), "name\nvan\n")]:
            said = self.run_program("solve", *self.words(stops, [], {"fleet": fleet}), code=2).stderr
            flags = subprocess.check_output(["sh", "-c", r"printf '%s\n' " + re.search(r" (--[^;\n]*)", said)[1]], encoding="utf-8")
            self.costs(cost, stops, *flags.splitlines(), fleet=fleet, said="")

    def test_several_loads(self):
        stops = table("Quantity,Weight (kg)", "0,0", "3,600", "3,300")
        self.costs(120, stops, "--capacity", 800, "--column", "Quantity=demand", said="nothing limits the load 'Weight (kg)'")
        both = self.costs(140, stops, "--capacity", "weight=1000", "--capacity", "Quantity=5", said="")
        self.assertEqual(sorted(route[0]["load"] for route in both["schedule"]), [[300, 3], [600, 3]])

    def test_units_of_load(self):
        self.costs(140, table("Weight", "", "600 kg", "0.5 t"), "--capacity", 1000)
        self.costs(120, table("Weight (lb)", "", "1000", "1000"), fleet="count,payload (t)\n2,1\n", said="")
        self.refuses("must be a number", table("Weight (kg)", "", "600", "5 m3"), "--capacity", 1000)

    def test_a_type_of_pickup(self):
        self.costs(120, table("Type,Demand", "depot,0", "Delivery,6", "Pick-up,6"), "--capacity", 10)

    def test_lines_above_the_titles(self):
        stops = "Tour of Monday\nCapacity (t),1\nVehicles,2\n\n" + table("Weight (kg)", "0", "600", "600")
        self.costs(140, stops, said="")
        self.costs(120, stops, "--capacity", 2000, said="")
        self.plan(stops.replace("Vehicles,2", "Vehicles: 1"), code=1)

    def test_names(self):
        self.assertEqual(set(self.stops(self.costs(120, table().replace("id", "#"), said=""))), {"a", "b"})
        twins = self.costs(120, "Customer,x,y\nDepot,0,0\nSpar,30,0\nSpar,0,40\n")
        self.assertEqual(twins["route_ids"], [["Spar", "Spar"]])
        self.assertIn("2 Mill Lane", self.stops(self.plan("Address,x,y\nYard,0,0\n2 Mill Lane,3,4\n")))

    def test_degrees(self):
        # A degree of latitude is 111.195 km.
        for stops in ["name,lat,lon,X,Y\ndepot,50,8,8,50\na,51,8,8,51\n", 'name,Location\ndepot,"50, 8"\na,"51.0, 8"\n',
                      "name,Breite,Länge\ndepot,50°S,8 W\na,50°60'S,-8\n"]:
            self.costs(222.39, stops, said="")
        self.costs(138.19, "name,lat,lon\ndepot,50,8\na,51,8\n", "--distance-unit", "mi")


class Depots(TableTest):
    def test_by_a_name_a_column_or_a_flag(self):
        for stops, words in [("name,x,y\na,30,0\nb,0,40\nMain Depot,0,0", []), ("name,x,y\na,30,0\nLager,0,0\nb,0,40", []),
                             ("name,x,y,Type\na,30,0,shop\nyard,0,0,Warehouse\nb,0,40,shop", []),
                             ("name,x,y,Depot\na,30,0,nein\nyard,0,0,ja\nb,0,40,", []),
                             ("name,x,y\na,30,0\nyard,0,0\nb,0,40", ["--depot", "yard"])]:
            self.assertEqual(set(self.stops(self.costs(120, stops, *words))), {"a", "b"})
        self.refuses("--depot", "name,x,y,demand\na,30,0,1\nyard,0,0,0", "--capacity", 1)
        self.refuses("no stop has that id", table(), "--depot", "yard")

    def test_a_stop_is_served_from_its_own_depot(self):
        self.costs(18, "id,type,x,y,Depot\nN,depot,0,0,\nS,depot,10,0,\na,,9,0,N\n", said="")

    def test_several(self):
        stops = "name,x,y,demand\na,3,94,1\nDepot East,0,90,0\nDepot West,0,0,0\nb,3,4,1\n"
        self.assertEqual(sorted(self.costs(20, stops, "--capacity", 5)["routes"]), [[1], [2]])
        self.costs(20, stops.replace("Depot ", ""), "--capacity", 5, "--depot", "West", "--depot", "East", said="")


class Times(TableTest):
    def test_each_spelling_of_a_clock(self):
        for cells, start in [("08:00,09:15", "08:00"), ("8:00 AM,1:15 PM", "8:00 AM"), ("0800,0915", "08:00"),
                             ("8h,9h15", "08:00"), ("8.00 Uhr,9.15 Uhr", "08:00"),
                             ("08:00:00,09:15:00", "08:00:00"), ("04.05.2026 08:00,04.05.2026 09:15", "2026-05-04 08:00"),
                             ("2026-05-04T08:00+02:00,2026-05-04T07:15Z", "2026-05-04T08:00+02:00"),
                             ("5/14/2026 8:00,5/14/2026 9:15", "2026-05-14 08:00")]:
            with self.subTest(cells):
                answer = self.costs(140, table("Open,Close", ",", cells, cells), "--speed", 6 if "PM" in cells else 30)
                self.assertEqual({stop["start"] for stop in self.stops(answer).values()}, {start})

    def test_a_window_in_one_cell(self):
        for cell, start in [("08:00-09:00", "08:00"), ("08:00 – 09:00", "08:00"), ("1-2 pm", "1:00 PM"), ("8:00 to 9", "08:00"),
                            ("2026-05-04 08:00-09:00", "2026-05-04 08:00"), ("after 14:00", "14:00")]:
            with self.subTest(cell):
                answer = self.plan(table("Time window", "", cell, "any"), "--speed", 30)
                self.assertEqual(self.stops(answer)["a"]["start"], start)

    def test_a_clock_needs_travel_times(self):
        self.refuses("--speed, or --durations", table("Open,Close", ",", "08:00,09:00", ","))
        self.refuses('--column "Open=earliest (min)"', table("Open,Close", ",", "0850,0900", ","))
        self.costs(120, table("Open,Close", ",", "0850,0900", ","), "--column", "Open=earliest (min)", "--speed", 60)

    def test_each_stop_is_served_on_its_date(self):
        answer = self.costs(140, table("Date", "", "2027-01-05", "2027-01-04"), "--speed", 60,
                            fleet="date,shift\n2027-01-04,8:00-17:00\n2027-01-05,8:00-17:00\n")
        self.assertEqual({id: stop["start"] for id, stop in self.stops(answer).items()}, {"a": "2027-01-05 08:30", "b": "2027-01-04 08:40"})

    def test_past_midnight(self):
        answer = self.plan(table("Window", "21:00-06:00", "22:00-00:30", "01:00-02:00"), "--speed", 60)
        self.assertEqual([stop["start"] for stop in answer["schedule"][0]], ["23:40", "00:10+1", "01:00+1", "01:40+1"])
        shifted = self.plan(table("Window", "00:00-24:00", "01:00-02:00", ""), "--speed", 60, fleet="shift\n22:00-06:00\n")
        self.assertEqual(self.stops(shifted)["a"]["start"], "01:00+1")
        self.plan(table("Open,Close", "13:00,", "08:00,10:00", ","), "--speed", 60, code=1)
        self.refuses("write 05:00+1", table("Window", "", "8:00-5:00", ""), "--speed", 60)

    def test_units_of_time(self):
        for title, cell in [("Service (h)", "0.5"), ("service_s", "1800"), ("Service", "0:30"), ("Service", "30"),
                            ("Unloading time", "30 min"), ("Service (mm:ss)", "30:00")]:
            with self.subTest(title):
                stop = self.stops(self.plan(table("Open," + title, ",", "8:00," + cell, ","), "--speed", 60))["a"]
                self.assertEqual((stop["start"], stop["departure"]), ("08:00", "08:30"))
        in_hours = self.plan(table("Open (h),Service (min)", ",", "8,30", ","), "--speed", 60)
        self.assertEqual(self.stops(in_hours)["a"]["departure"], 8.5)


class Fleets(TableTest):
    LOADED = table("Weight (kg),Needs", ",", "600,Fridge", "600,")

    def test_types_and_costs(self):
        fleet = "Name,Count,Capacity (t),Fixed cost,Cost per km,Skills\nVan,2,0.7,10,1,\nCooler,1,{},50,2,fridge; lift\n"
        answer = self.costs(50 + 120 + 10 + 80, self.LOADED, "--distance-unit", "km", fleet=fleet.format(0.7), said="")
        self.assertEqual({id: stop["vehicle"] for id, stop in self.stops(answer).items()}, {"a": "Cooler", "b": "Van #1"})
        self.assertEqual(sorted(answer["route_vehicles"]), [0, 2])
        self.costs(0.24, table(), "--distance-unit", "m", fleet="cost (€/km)\n2\n")
        self.costs(120 + 2 * 30, table(), "--speed", 60, fleet="cost per hour\n30\n")

    def test_ends_shifts_and_durations(self):
        self.costs(80, table(), fleet="name,end\nvan,none\n")
        self.costs(110, table() + "home,30,40\n", fleet="start,end\ndepot,home\n")
        self.costs(140, table(), "--speed", 60, fleet="count,start,end\n2,08:00,09:30\n")
        self.costs(140, table(), "--speed", 60, fleet="count,max hours\n2,1.5\n")
        self.refuses("no stop has that id", table(), fleet="name,start\nvan,garage\n")

    def test_reloads_and_releases(self):
        stops = table("Demand,Release", ",", "6,", "6,10:00")
        answer = self.costs(140, stops, "--speed", 60, fleet="capacity,shift,max trips,reload time\n10,8:00-11:30,2,0:20\n")
        self.assertEqual(answer["routes"], [[1, 0, 2]])
        self.assertEqual([stop["departure"] for stop in answer["schedule"][0]], ["08:40", "09:10", "10:00", "10:40", "11:20"])

    def test_beginnings_and_allowed_vehicles(self):
        self.assertEqual(self.plan(table(), fleet="name,first stops\nvan,b > a\n")["routes"], [[2, 1]])
        self.assertEqual(self.plan(table("Vehicle,Fixed position", ",", "van,2", "van,1"), fleet="name\nvan\n")["routes"], [[2, 1]])
        self.costs(140, table("Vehicle", "", "red", "blue"), fleet="name\nred\nblue\n")
        named = self.costs(140, table("Vehicle", "", "Van #2", "Van #1"), fleet="name,count\nVan,2\n")
        self.assertEqual({id: stop["vehicle"] for id, stop in self.stops(named).items()}, {"a": "Van #2", "b": "Van #1"})

    def test_shipments(self):
        for titles, a, b in [("Shipment,Type,Weight", "7,delivery,5", "7,pickup,5"), ("Partner,Demand,Note", "b,-5,", "a,5,"),
                             ("Pickup id,Demand,Note", "b,5,", ",,"), ("Pair,Delivery,Pickup", "p,5,", "p,,5")]:
            with self.subTest(titles):
                answer = self.plan(table(titles, ",,", a, b), "--capacity", 5)
                self.assertEqual([(stop["id"], stop["load"]) for stop in answer["schedule"][0]],
                                 [("depot", 0), ("b", 5), ("a", 0), ("depot", 0)])
        self.refuses("which is its pickup", table("Shipment,Demand", ",", "7,5", "7,5"), "--capacity", 5)

    def test_a_fleet_for_an_instance_file(self):
        plain = self.solve(VILLAGES)
        priced = self.solve(VILLAGES, "--fleet", self.file("count,fixed cost\nunlimited,1000\n"))
        self.assertEqual(priced["cost"] - priced["distance"], 1000 * priced["vehicles"])
        self.assertLessEqual(priced["vehicles"], plain["vehicles"])


class Matrices(TableTest):
    def test_each_shape(self):
        # The way round by b first is 2 + 4 + 1, and the other is longer unless the matrix is a triangle.
        for matrix in ["0,1,2\n1,0,9\n2,4,0", "0 1 2\n1 0 9\n2 4 0", "depot,a,b\n0,1,2\n1,0,9\n2,4,0", "0\n1,0\n2,4,0",
                       "depot,0,1,2\na,1,0,9\nb,2,4,0", ",0,1,2\n0,0,1,2\n1,1,0,9\n2,2,4,0", "-,1,2\n1,-,9\n2,4,-",
                       "Distances\n;b;c;a;depot\nDEPOT;2,0;1;1;0\nc;1;0;1;1\nb;0;1;4;2\na;inf;1;0;1", ",depot,a,b\ndepot,,1,2\na,,,4\nb,,,",
                       "from,to,km\nb,a,4\na,b,9\na,depot,1\ndepot,a,1\nb,depot,2\ndepot,b,2"]:
            with self.subTest(matrix):
                self.costs(7, "id\ndepot\na\nb\n", distances=matrix)
        self.refuses("has no row for 'b'", table(), distances=",depot,a\ndepot,0,1\na,1,0")
        self.refuses("the table has 3 rows", table(), distances="0,1\n1,0")
        self.refuses("swapped", table(), distances="min,depot,a,b\ndepot,0,1,1\na,1,0,1\nb,1,1,0")

    def test_the_rows_follow_the_table_wherever_its_depot_is(self):
        self.assertEqual(self.costs(3, "id\na\ndepot\nb\n", distances="0,9,1\n1,0,9\n9,1,0")["route_ids"], [["a", "b"]])

    def test_a_matrix_alone(self):
        self.assertEqual(self.costs(3, ",x,y,Depot\nx,0,1,9\ny,9,0,1\nDepot,1,9,0", said="")["route_ids"], [["x", "y"]])
        self.costs(3, "0,1,9\n9,0,1\n1,9,0")
        self.costs(3, '{"durations": [[0, 1, null], [9, 0, 1], [1, 9, 0]]}')

    def test_osrm(self):
        places = [{"location": [8, 50]}, {"location": [8.1, 50]}, {"location": [8, 50.1]}]
        osrm = json.dumps({"code": "Ok", "sources": places, "destinations": places,
                           "durations": [[0, 600, 900], [600, 0, None], [900, 1200, 0]],
                           "distances": [[0, 7000, 12000], [7000, 0, None], [12000, 15000, 0]]})
        for rows in ["a,50,8.1,\nb,50.1,8,", "b,50.1,8,\na,50,8.1,"]:
            answer = self.costs(34000, "id,lat,lon,open\ndepot,50,8,8:00\n" + rows, distances=osrm, durations=osrm)
            self.assertEqual([(stop["id"], stop["arrival"]) for stop in answer["schedule"][0][1:]],
                             [("b", "08:15"), ("a", "08:35"), ("depot", "08:45")])
        self.costs(34, table(), "--distance-unit", "km", distances=osrm)
        self.refuses("annotations", table(), distances='{"durations": [[0]]}')
        self.refuses("NoTable", table(), durations='{"code": "NoTable", "message": "none"}')
        self.refuses("ends too early", table(), durations=osrm[:-9])

    @staticmethod
    def reply(places, moved=5, **fields):
        """What a service answers for places near 50 N, 8 E. Each drive takes 10 minutes, and is 9 km long."""
        points = [{"location": [lon, lat], "distance": moved} for lat, lon in places]
        square = lambda value: [[0 if a is b else value for a in points] for b in points]
        return json.dumps({"sources": points, "destinations": points, "durations": square(600), "distances": square(9000), **fields})

    TOWNS = [(50, 8), (50, 8.1), (50.07, 8)]
    STOPS = "id,lat,lon\ndepot,50,8\na,50,8.1\nb,50.07,8\n"

    def test_a_reply_states_its_unit(self):
        nines = [[0, 9, 9], [9, 0, 9], [9, 9, 0]]
        for unit, cost in [("km", 27), ("mi", 43.452)]:
            reply = self.reply(self.TOWNS, distances=nines, metadata={"query": {"units": unit}})
            self.costs(cost, self.STOPS, "--distance-unit", "km", distances=reply)
        self.refuses("must be in m, km or mi", self.STOPS, distances=self.reply(self.TOWNS, metadata={"query": {"units": "ft"}}))
        self.refuses('"units": "km"', self.STOPS, distances=self.reply(self.TOWNS, distances=nines))
        self.costs(27, self.STOPS, distances=self.reply(self.TOWNS, distances=nines, units="km"))

    def test_each_stop_gets_the_row_of_its_own_place(self):
        shifted = self.STOPS.replace("50.07,", "50.073,")  # By 334 m.
        self.refuses("no row for the place of 'b'", shifted, distances=self.reply(self.TOWNS))
        self.costs(27000, shifted, distances=self.reply([(49.997, 8), (49.997, 8.1), (50.07, 8)], moved=334))
        self.costs(27000, self.STOPS, distances=self.reply([(51, 9), *reversed(self.TOWNS)]))
        self.refuses("no row for the place of 'depot'", self.STOPS, distances=self.reply([(lon, lat) for lat, lon in self.TOWNS]))
        for stops in [self.STOPS, "id\ndepot\na\nb\n"]:
            self.refuses("no road within 2 km of 'depot'", stops, distances=self.reply([(47, 6)] * 3, moved=365000))
        lost = [*json.loads(self.reply(self.TOWNS))["sources"][:2], None]
        self.refuses("no road within 2 km of 'b'", self.STOPS, distances=self.reply(self.TOWNS, sources=lost, destinations=lost))

    def test_guesses_and_negative_values_count_where_they_are_used(self):
        towns = [*self.TOWNS, (51, 9)]
        self.costs(27000, self.STOPS, distances=self.reply(towns, fallback_speed_cells=[[1, 2]]), said="no road from 'a' to 'b'")
        self.assertNotIn("guess", self.plan(self.STOPS, distances=self.reply(towns, fallback_speed_cells=[[1, 3]]))["said"])
        cells = json.loads(self.reply(towns))["distances"]
        cells[3][0] = -4.5
        self.costs(27000, self.STOPS, distances=self.reply(towns, distances=cells))
        cells[2][1] = -4.5
        self.plan(self.STOPS, durations=self.reply(towns, distances=cells))
        self.refuses("negative value from 'b' to 'a'", self.STOPS, distances=self.reply(towns, distances=cells))

    def test_durations_without_a_unit(self):
        stops = table("Open", "8:00", "", "")
        for unit, value in [("min", "30"), ("s", "1800")]:
            durations = "0,x,x\nx,0,x\nx,x,0".replace("x", value)
            self.refuses("--duration-unit", stops, durations=durations)
            self.assertEqual(self.plan(stops, "--duration-unit", unit, durations=durations)["schedule"][0][-1]["arrival"], "09:30")

    def test_nothing_is_guessed(self):
        pairs = "from,to,km\ndepot,a,1\na,depot,1\na,b,4\nb,depot,2"
        self.refuses("--sparse", table(), distances=pairs)
        self.costs(7, table(), "--sparse", distances=pairs)
        for word in ["NaN", "#N/A"]:
            failed = f",depot,a,b\ndepot,0,1,2\na,1,0,{word}\nb,2,4,0"
            self.refuses("no value from 'a' to 'b'", table(), distances=failed)
            self.costs(7, table(), "--sparse", distances=failed)
        self.refuses("'500 m' has a unit, but '2' has none", table(), distances=",depot,a,b\ndepot,0,500 m,2\na,1,0,1\nb,1,1,0")
        self.costs(2.5, table(), distances="km,depot,a,b\ndepot,0,500 m,2\na,1,0,1\nb,1,1,0")
        self.refuses("has no row for 'depot'", "id\ndepot\n2\n1\n", distances=",0,1,2\n0,0,1,2\n1,1,0,9\n2,2,4,0")
        timed = "id,lat,lon,latest (min)\ndepot,50,8,\na,50,8.1,90\n"
        self.refuses("give --speed", timed)
        self.plan(timed, "--speed", 30)

    def test_a_map_cuts_a_route_at_the_antimeridian(self):
        target = self.file("", "map.geojson")
        self.plan("id,lat,lon\ndepot,-16,179\na,-20,183\n", "--geojson", target)
        with open(target, encoding="utf-8") as written:
            shapes = [each["geometry"] for each in json.load(written)["features"] if each["properties"]["kind"] == "route"]
        self.assertEqual(shapes, [{"type": "MultiLineString", "coordinates": [
            [[179, -16], [180, -17]], [[-180, -17], [-177, -20], [-180, -17]], [[180, -17], [179, -16]]]}])

    def test_limits(self):
        self.refuses("limit of 16", table(), durations='{"a":' + "[" * 100000)
        self.refuses("limit of 10000", table(), durations='{"durations":[[' + "0," * 10001)
        self.refuses("limit of 10000", table(), distances="0," * 10002 + "\n" + "0," * 10002)
        self.refuses("expected a square matrix", table(), distances="0," * 9000 + "\n" + "0,0\n" * 8999)
        self.refuses("limit of 10000", table(), fleet="name\n" + "van\n" * 10001)
        self.refuses("limit of 1000", "x,y" + ",a" * 999 + "\n0,0")
        self.refuses("limit of 20000000", "x,y" + ",a" * 998 + "\n" + "0,0\n" * 20001)


class Plans(TableTest):
    WORDS = [EXAMPLE / "stops.csv", "--fleet", EXAMPLE / "fleet.csv", "--durations", EXAMPLE / "durations.csv"]

    def test_the_example_and_its_edited_plan(self):
        plan, picture, geojson = (self.folder / name for name in ("plan.csv", "plan.svg", "plan.geojson"))
        answer = self.solve(*self.WORDS, "--output", plan, "--plot", picture, "--geojson", geojson)
        rows = list(csv.DictReader(io.StringIO(plan.read_text("utf-8"))))
        drives = {row["minutes"]: row for row in csv.DictReader(io.StringIO((EXAMPLE / "durations.csv").read_text()))}
        self.assertEqual([int(row["customer"]) for row in rows if not row["route"]], answer["unserved"])
        self.assertEqual(len(rows), 24)
        rows = [row for row in rows if row["route"]]
        for row, following in zip(rows, rows[1:]):
            opens, closes = map(minutes, (row["Time window"] or "00:00-24:00").split("-"))
            self.assertTrue(opens <= minutes(row["start"]) <= closes and (not row["Needs"] or row["vehicle"] == "Cooler"))
            if row["route"] == following["route"]:
                self.assertAlmostEqual(minutes(following["arrival"]) - minutes(row["departure"]),
                                       float(drives[row["id"]][following["id"]]), delta=1)
                self.assertEqual(int(row["load"]) - int(following["load"]), int(following["Weight (kg)"]))
        features = json.loads(geojson.read_text())["features"]
        self.assertEqual(sum(each["geometry"]["type"] == "LineString" for each in features), answer["vehicles"])
        self.assertIn([9.93, 52.09], [each["geometry"]["coordinates"] for each in features])
        self.assertIn("<svg", picture.read_text())

        again = self.check(self.WORDS[0], plan, *self.WORDS[1:])
        self.assertEqual([again[key] for key in ("cost", "schedule")], [answer[key] for key in ("cost", "schedule")])
        cold = next(row for row in rows if row["Needs"])
        cold.update(route=next(row["route"] for row in rows if row["vehicle"] != "Cooler"), stop="2,5", vehicle="")
        with open(plan, "w", newline="", encoding="cp1252") as file:
            csv.writer(file, delimiter=";").writerows([rows[0].keys(), *(row.values() for row in rows)])
        self.assertIn("needs a skill", "".join(self.check(self.WORDS[0], plan, *self.WORDS[1:], code=1)["violations"]))
        self.assertTrue(self.solve(*self.WORDS, "--initial", plan)["feasible"])

    def test_a_plan_is_spelled_as_its_input_under_any_case_of_its_name(self):
        stops, plan = "\ufeffid;x;y;Preis;Strafe\nLager;0;0\nCafé;1,5;0;gut\nfern;90;0;;1\n", self.folder / "PLAN.CSV"
        words = self.words(stops, [], {"fleet": "Name;Fahrer\nRot;Jörg\n"})
        self.solve(*words, "--output", plan)
        self.assertTrue(plan.read_bytes().startswith(b"\xef\xbb\xbfroute;"))
        rows = csv.DictReader(io.StringIO(plan.read_text("utf-8-sig")), delimiter=";")
        self.assertEqual([(row["route"], row["id"], row["arrival"], row["Fahrer"]) for row in rows], [("1", "Café", "1,5", "Jörg"), ("", "fern", "", "")])
        self.assertEqual(self.check(words[0], plan, *words[1:])["cost"], 4)

    def test_text_stays_text(self):
        plan, geojson = self.folder / "plan.csv", self.folder / "map"
        stops = 'id,lat,lon,Zip,Route,=Note\ndepot,0,0\n007,1,-1,01067,old,"=1+1 ""x""\n\x1b[2J"\n'
        answer = self.plan(stops, "--output", plan, "--geojson", geojson)
        own = {"Zip": "01067", "Route": "old", "=Note": '=1+1 "x"\n\x1b[2J'}
        self.assertEqual(self.stops(answer)["007"]["columns"], own)
        self.assertLessEqual({"id": "007", **own}.items(), json.loads(geojson.read_text())["features"][0]["properties"].items())
        row, = csv.DictReader(io.StringIO(plan.read_text()))
        self.assertEqual([row[key] for key in ("route", "id", "Zip", "Route_input", "'=Note", "longitude")],
                         ["1", "007", "01067", "old", "'=1+1 \"x\"\n\\u001b[2J", "-1"])
        self.refuses("latitude", table(), "--geojson", geojson)
        self.refuses("overwrite", table(), "--output", self.folder / "fleet.txt", fleet="name\nvan\n")

    def test_a_terminal_is_told_what_was_understood(self):
        screen, terminal = pty.openpty()
        subprocess.run([PROGRAM, "solve", *self.WORDS, "--json", "--iterations", "1"], stderr=terminal,
                       stdout=subprocess.DEVNULL, timeout=120, check=True)
        shown = os.read(screen, 10000).decode()
        for each in screen, terminal:
            os.close(each)
        for words in ["24 stops", "2 depots", "4 vehicles", "'Weight (kg)' is demand (kg)", "'Payload (t)' is capacity (t)"]:
            self.assertIn(words, shown)


class WhyNot(TableTest):
    def reasons(self, *words, **files):
        return {each["id"]: each["reason"] for each in self.plan(*words, **files)["why_not"]}

    def test_an_optional_stop(self):
        self.assertIn("would add 60 to the cost of route 1, and its prize is only 59", self.reasons(table("Prize", "", "", "59"))["b"])
        self.assertEqual(self.reasons(table("Prize", "", "", "61")), {})
        self.assertEqual(self.reasons(table("Prize,Required", ",", ",", "59,yes")), {})
        free = self.costs(80, table("Demand,Prize,Required", ",,", "3,0,no", "3,100,no"), "--capacity", 4, "--vehicles", 1)
        self.assertEqual((free["cost"], free["route_ids"]), (80, [["b"]]))
        self.assertIn("its prize is only 0", self.reasons(table("Prize,Optional", ",", ",", "0,yes"))["b"])
        full = self.reasons(table("Prize,Demand", ",", ",6", "500,6"), "--capacity", 10, "--vehicles", 1)
        self.assertIn("a load of 12, above the capacity of 10", full["b"])

    def test_every_hopeless_stop_is_named(self):
        reasons = self.reasons(table("Window,Skills", "8:00-18:00,", "8:00-8:15,", ",crane"), "--speed", 60, fleet="name\nvan\n", code=1)
        self.assertIn("at 08:30, after its window ends at 08:15", reasons["a"])
        self.assertIn("the skill 'crane'", reasons["b"])

    def test_stops_that_exclude_each_other(self):
        reasons = self.reasons(table("Window", "8:00-18:00", "9:00-9:10", "9:00-9:10"), "--speed", 60, "--vehicles", 1, code=1)
        self.assertEqual(len(reasons), 1)
        self.assertIn("at 09:50, after its window ends at 09:10", *reasons.values())


if __name__ == "__main__":
    unittest.main()
