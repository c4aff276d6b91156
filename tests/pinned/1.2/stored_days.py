"""The working day and its plans in `files`, as release 1.2 read and wrote them, still mean the same."""

import json
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
from stored import StoredCase, answer, rows

FILES = Path(__file__).parent / "files"
DAY = [FILES / "stops.csv", "--fleet", FILES / "fleet.csv", "--speed", "40", "--longest-route-cost", "0.5"]


class StoredDays(StoredCase):
    def test_a_plan_with_breaks_opens_as_a_table_and_as_a_solution_file(self):
        for plan in "plan.csv", "plan.sol":
            self.assert_keeps(json.loads((FILES / "plan.json").read_text()), answer("check", *DAY, FILES / plan))

    def test_the_table_and_the_map_keep_their_columns(self):
        with tempfile.TemporaryDirectory() as folder:
            table, geojson = Path(folder, "plan.csv"), Path(folder, "plan.geojson")
            answer("check", *DAY, FILES / "plan.sol", "--output", table, "--geojson", geojson)
            self.assert_keeps(rows(FILES / "plan.csv"), rows(table))
            self.assert_keeps(json.loads((FILES / "plan.geojson").read_text()), json.loads(geojson.read_text()))

    def test_the_hybrids_keep_their_names_and_start_from_a_stored_plan(self):
        stored = json.loads((FILES / "plan.json").read_text())
        for name in "grasp-ils", "grasp-ils-pr", "ils-tabu":
            found = answer("solve", *DAY, "--algorithm", name, "--iterations", "3", "--initial", FILES / "plan.csv")
            self.assertLessEqual(found["cost"], stored["cost"] + 1e-6)


if __name__ == "__main__":
    unittest.main()
