"""The tables and plans in `files`, as release 1.1 read and wrote them, still mean the same."""

import json
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
from stored import StoredCase, answer, rows

FILES = Path(__file__).parent / "files"


def check(plan, *flags):
    return answer("check", FILES / "stops.csv", FILES / plan, "--fleet", FILES / "fleet.csv", "--speed", "40", *flags)


class StoredFiles(StoredCase):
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
