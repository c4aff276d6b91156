"""The public instances and their published solutions, where HILLWALK_INSTANCES names their folder."""

import csv
import json
import math
import os
import re
import unittest
from pathlib import Path

from program import ProgramTest, skip_without

FOLDER = Path(os.environ.get("HILLWALK_INSTANCES", ""))
WILD = FOLDER / "wild"


class Public(ProgramTest):
    def found(self, pattern):
        paths = sorted(FOLDER.glob(pattern))
        self.assertTrue(paths, pattern)
        return paths

    def test_cvrplib_solutions(self):
        for pattern, suffix, words in [("cvrp/ags/*.sol", ".vrp", []), ("cvrp/classic/*.sol", ".vrp", []),
                                       ("cvrp/x/*.sol", ".vrp", []),
                                       ("cvrp/cmt/*.sol", ".vrp", ["--rounding", "none"]),
                                       ("vrptw/*/*.sol", ".txt", ["--rounding", "tenths"])]:
            for solution in self.found(pattern):
                with self.subTest(solution.name):
                    whole, decimals = re.search(r"Cost (\d+)\.?(\d*)", solution.read_text()).groups()
                    answer = self.check(solution.with_suffix(suffix), solution, *words)
                    self.assertAlmostEqual(answer["cost"], float(f"{whole}.{decimals}"),
                                           delta=max(10**-len(decimals), 1e-5) if "none" in words else 0)

    def test_or_library_files_are_the_cmt_instances(self):
        for number, cost in [(1, 524.61), (6, 555.43)]:
            answer = self.check(FOLDER / f"cvrp/orlib/vrpnc{number}.txt", FOLDER / f"cvrp/cmt/CMT{number}.sol")
            self.assertAlmostEqual(answer["cost"], cost, places=2)

    def test_sintef_solutions(self):
        rows = csv.DictReader((FOLDER / "best_known.csv").read_text().splitlines())
        best = {row["instance"]: row for row in rows if row["set"] == "solomon" and row["objective"] == "fleet"}
        for solution in self.found("vrptw/solomon/sintef/*.txt"):
            with self.subTest(solution.name):
                row = best[solution.stem.split("_")[0].upper()]
                answer = self.check(FOLDER / row["file"], solution)
                self.assertEqual(answer["vehicles"], int(row["vehicles"]))
                self.assertAlmostEqual(answer["cost"], float(row["cost"]), delta=0.01)

    def test_lkh_tours(self):
        for tour in self.found("vrpspd/*/tours/*.tour"):
            with self.subTest(tour.name):
                name, cost = tour.stem.rsplit(".", 1)
                instance = tour.parents[1] / f"{name}.vrpspd"
                answer = self.check(instance, tour)
                if "EXPLICIT" in instance.read_text():
                    self.assertEqual(answer["cost"], int(cost))
                else:  # LKH has rounded each leg to thousandths.
                    legs = sum(len(route) + 1 for route in answer["routes"])
                    self.assertAlmostEqual(answer["cost"], int(cost) / 1000, delta=legs / 2000)

    def test_tours_with_and_without_windows(self):
        rows = csv.DictReader((FOLDER / "best_known.csv").read_text().splitlines())
        best = {row["instance"]: row for row in rows if row["problem"] in ("TSP", "TSPTW")}
        for tour in self.found("tours/*.tour"):
            with self.subTest(tour.name):
                row = best[tour.stem.removesuffix(".opt")]
                # LKH states the length of a tour with decimals in ten-thousandths.
                stated = re.search(r"Length = (\d+)", tour.read_text())
                cost = int(stated[1]) / (10_000 if "." in row["cost"] else 1) if stated else int(row["cost"])
                self.assertAlmostEqual(self.check(FOLDER / row["file"], tour)["cost"], cost, delta=2e-4)

    def test_solutions_with_fleets_prizes_reloads_and_pairs(self):
        rows = csv.DictReader((FOLDER / "best_known.csv").read_text().splitlines())
        rows = [row for row in rows if row["file"].startswith("rich/")]
        self.assertEqual({row["set"] for row in rows},
                         {"hfvrp", "mdvrptw", "sdvrptw", "pcvrptw", "vrpb", "mtvrptwr", "pdptw"})
        for row in rows:
            with self.subTest(row["file"]):
                instance = FOLDER / row["file"]
                done = self.run_program("check", instance, instance.with_suffix(".sol"), "--json",
                                        "--rounding", row["rounding"])
                answer = json.loads(done.stdout)
                self.assertAlmostEqual(answer["cost"], float(row["cost"]), delta=1e-4)
                self.assertEqual((answer["vehicles"], done.stderr), (int(row["vehicles"]), ""))

    def test_wild_files_reach_their_optima(self):
        for name, words, optimum in [
                ("R-E016-03m.vrp", [], 278.73), ("C101.25.3.vrptw", [], 191.3), ("eil13.vrp", [], 290),
                ("C101.25.txt", ["--rounding", "tenths"], 191.3), ("gr17.tsp", [], 2085), ("ulysses16.tsp", [], 6859),
                ("toy2.vrp", [], 95), ("../cvrp/classic/E-n13-k4.vrp", [], 247)]:
            with self.subTest(name):
                answer = self.solve(WILD / name, "--target", optimum, *words, iterations=100_000)
                self.assertAlmostEqual(answer["cost"], optimum, places=2)

    def test_a_fleet_limit_is_met_where_time_binds(self):
        # The first solution has 107 routes, and the best known one 90.
        for seed in 1, 2, 3:
            answer = self.solve(FOLDER / "vrptw/gh1000/C1_10_9.txt", "--vehicles", 97, "--seed", seed, iterations=1000)
            self.assertLessEqual(answer["vehicles"], 97)

    def test_gil262_is_solved_with_its_depots(self):
        text = (WILD / "gil262.vrp").read_text()
        places = {id: (int(x), int(y)) for id, x, y in re.findall(r"(?m)^(\d+) (-?\d+) (-?\d+)\s*$", text)}
        answer = self.solve(WILD / "gil262.vrp", iterations=2000)
        tours = [[stop["id"] for stop in stops] for stops in answer["schedule"]]
        self.assertEqual(sorted(int(id) for tour in tours for id in tour[1:-1]), list(range(2, 251)))
        self.assertTrue(all(tour[0] == tour[-1] for tour in tours))
        self.assertGreater(len({tour[0] for tour in tours}), 6)
        legs = [math.dist(places[at], places[to]) for tour in tours for at, to in zip(tour, tour[1:])]
        self.assertEqual(answer["cost"], sum(math.floor(leg + 0.5) for leg in legs))

    def test_other_wild_files(self):
        solomon = FOLDER / "vrptw/solomon"
        self.assertAlmostEqual(self.check(solomon / "C101.txt", WILD / "C101.100.best.txt")["cost"], 828.94, places=2)
        self.assertEqual(self.check(WILD / "RC208.vrp", solomon / "RC208.sol", "--rounding", "tenths")["cost"], 776.1)
        answer = self.solve(WILD / "cdp101.vrpspdtw", iterations=5000)
        self.assertEqual((answer["problem"], answer["vehicles"]), ("VRPSPDTW", 11))
        for path in [WILD / "belgium-road-km-n50-k10.vrp", *self.found("wild/ORTEC*")]:
            answer = self.solve(path, iterations=1000)
            rows = re.search(r"EDGE_WEIGHT_SECTION([^A-Z]*)", path.read_text())[1].strip().splitlines()
            legs = [leg for route in answer["routes"] for leg in zip([0, *route], [*route, 0])]
            self.assertAlmostEqual(answer["cost"], sum(float(rows[at].split()[to]) for at, to in legs), places=6)


if __name__ == "__main__":
    skip_without("HILLWALK_INSTANCES", "the folder of the public instances")
    unittest.main()
