"""The tables and plans in `files`, as release 1.1 read and wrote them, still mean the same."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

FILES = Path(__file__).parent / "files"
# These hold a clock's reading, or sentences for people.
NOT_PROMISED = {"seconds", "understood", "reason"}


def check(plan, *flags):
    words = ["check", FILES / "stops.csv", FILES / plan, "--fleet", FILES / "fleet.csv", "--speed", "40", "--json"]
    done = subprocess.run([os.environ["HILLWALK"], *words, *flags], capture_output=True, timeout=120, check=True)
    return json.loads(done.stdout)


def rows(path):
    """Those of the stops that are served. Release 1.1 listed no others."""
    return [row for row in csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()) if row["route"]]


class StoredFiles(unittest.TestCase):
    def assert_keeps(self, stored, present):
        """Later releases may add keys, but must keep each stored one with its value."""
        if isinstance(stored, dict):
            self.assertLessEqual(stored.keys(), present.keys())
            for key in stored.keys() - NOT_PROMISED:
                self.assert_keeps(stored[key], present[key])
        elif isinstance(stored, list):
            self.assertEqual(len(stored), len(present))
            for pair in zip(stored, present):
                self.assert_keeps(*pair)
        elif isinstance(stored, float):
            self.assertAlmostEqual(stored, present, places=6)
        else:
            self.assertEqual(stored, present)

    def test_a_plan_opens_as_a_table_and_as_a_solution_file(self):
        for plan in "plan.csv", "plan.sol":
            self.assert_keeps(json.loads((FILES / "plan.json").read_text()), check(plan))

    def test_the_table_and_the_map_keep_their_columns(self):
        with tempfile.TemporaryDirectory() as folder:
            table, geojson = Path(folder, "plan.csv"), Path(folder, "plan.geojson")
            check("plan.sol", "--output", table, "--geojson", geojson)
            self.assert_keeps(rows(FILES / "plan.csv"), rows(table))
            self.assert_keeps(json.loads((FILES / "plan.geojson").read_text()), json.loads(geojson.read_text()))


if __name__ == "__main__":
    unittest.main()
