"""What the tests of each release's stored plans share."""

import csv
import json
import os
import subprocess
import unittest

# These hold a clock's reading, or sentences for people.
NOT_PROMISED = {"seconds", "understood", "reason"}


def answer(*words):
    done = subprocess.run([os.environ["HILLWALK"], *words, "--json"], capture_output=True, timeout=120, check=True)
    return json.loads(done.stdout)


def rows(path):
    """Those that belong to a route. Release 1.1 listed no others."""
    return [row for row in csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()) if row["route"]]


class StoredCase(unittest.TestCase):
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
