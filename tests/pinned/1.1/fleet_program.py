"""The JSON keys and the solution files that release 1.1 added for fleets."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

# Two depots, and a customer beside the second. The other customer's prize is not worth the way.
INSTANCE = """TYPE: MDVRP
EDGE_WEIGHT_TYPE: EUC_2D
VEHICLES_FIXED_COST: 7
NODE_COORD_SECTION
1 0 0
2 40 0
3 40 10
4 0 90
PRIZE_SECTION
3 0
4 5
VEHICLES_DEPOT_SECTION
1 1
2 2
DEPOT_SECTION
1
2
-1
"""
ANSWER = {"problem": "RichVRP", "routes": [[1]], "route_vehicles": [1], "cost": 32, "distance": 20, "unserved": [2],
          "unserved_ids": ["4"]}
STOP = {"id": "3", "customer": 1, "arrival": 10, "start": 10, "departure": 10, "load": 0}


class Fleets(unittest.TestCase):
    def test_solve_and_check_give_the_same_keys(self):
        with tempfile.TemporaryDirectory() as folder:
            instance, solution = Path(folder, "yards.vrp"), Path(folder, "yards.sol")
            instance.write_text(INSTANCE)
            solution.write_text("Route #1:\nRoute #2: 2\nCost 32\n")
            for words in ["solve", instance, "--iterations", "200"], ["check", instance, solution]:
                done = subprocess.run([os.environ["HILLWALK"], *words, "--json"], capture_output=True, timeout=120,
                                      check=True)
                answer = json.loads(done.stdout)
                self.assertLessEqual(ANSWER.items(), answer.items())
                self.assertLessEqual(STOP.items(), answer["schedule"][0][1].items())


if __name__ == "__main__":
    unittest.main()
