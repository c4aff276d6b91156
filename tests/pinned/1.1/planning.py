"""The flags, JSON keys and CSV columns that release 1.1 added for a planner's tables."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

FILES = {"stops": "id,lat,lon,Kegs,open,prize\nyard,0,0,,8:00\ninn,0,1,2\nbar,0,2,9,,1\n",
         "fleet": "name,count,capacity,fixed cost,start,end\nvan,1,5,10,yard,none\n",
         "matrix": "0,2,4\n2,0,2\n4,2,0\n"}
COLUMNS = "route stop customer id vehicle arrival start departure load route_start route_end".split()


class Planning(unittest.TestCase):
    def test_a_plan(self):
        with tempfile.TemporaryDirectory() as folder:
            for name, text in FILES.items():
                Path(folder, name).write_text(text)
            words = ["--fleet", "fleet", "--distances", "matrix", "--distance-unit", "km", "--depot", "yard",
                     "--column", "Kegs=demand", "--json", "--output", "plan.csv", "--geojson", "map"]
            for command in (["solve", "stops", "--iterations", "20", "--durations", "matrix", "--duration-unit", "h"],
                            ["check", "stops", "plan.csv", "--speed", "1"]):
                answer = json.loads(subprocess.run([os.environ["HILLWALK"], *command, *words], cwd=folder,
                                                   capture_output=True, timeout=120, check=True).stdout)
                self.assertEqual((answer["cost"], answer["why_not"][0]["id"]), (13, "bar"))
                self.assertTrue(answer["understood"] and answer["why_not"][0]["reason"])
                stop = answer["schedule"][0][1]
                self.assertEqual((stop["arrival"], stop["vehicle"], stop["columns"]["Kegs"]), ("10:00", "van", "2"))
                row, = (each for each in csv.DictReader(Path(folder, "plan.csv").read_text().splitlines()) if each["route"])
                self.assertLessEqual(set(COLUMNS), set(row))
                self.assertEqual(json.loads(Path(folder, "map").read_text())["type"], "FeatureCollection")


if __name__ == "__main__":
    unittest.main()
