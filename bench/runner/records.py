"""The CSV of runs: one row each, appended as it ends."""

import csv

from .panels import UsageError

COLUMNS = """solver settings set instance objective convention rule limit seed status cost vehicles best_cost
             best_vehicles seconds iterations megabytes note""".split()


def case(row):
    """An instance under one convention."""
    return row["set"], row["instance"], row["convention"]


def key(row):
    return row["solver"], case(row), row["rule"], row["seed"]


def gap(row):
    """Percent worse than the best known value."""
    share = float(row["cost"]) / float(row["best_cost"]) - 1
    return 100 * (-share if row["objective"] == "cut" else share)


def grouped(rows, by):
    groups = {}
    for row in rows:
        groups.setdefault(by(row), []).append(row)
    return groups


def read(paths):
    """The rows by key. A later row replaces an earlier one."""
    rows = {}
    for path in paths:
        with open(path, newline="") as file:
            reader = csv.DictReader(file)
            if reader.fieldnames not in (None, COLUMNS):
                raise UsageError(f"{path} is not a CSV of this runner")
            rows.update((key(row), row) for row in reader)
    return rows


def append(path, row):
    with open(path, "a", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS)
        if file.tell() == 0:
            writer.writeheader()
        writer.writerow(row)
