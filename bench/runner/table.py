"""Runs as Markdown: the library's table of gaps, and below it what only a race of whole programs has."""

from statistics import mean

from . import report
from .panels import kind_of_shape, published_error
from .records import case, gap, grouped


def percent(value):
    return f"{round(value, 3) + 0.0:.3f}%"  # adding zero drops the sign of a negative zero


def matches_best_known(row):
    if row["objective"] == "fleet" and row["vehicles"] != row["best_vehicles"]:
        return int(row["vehicles"]) < int(row["best_vehicles"])
    return gap(row) <= 100 * float(published_error(row["best_cost"])) / float(row["best_cost"]) + 1e-9


def best_run(rows):
    return min(rows, key=lambda row: (int(row["vehicles"]) if row["objective"] == "fleet" else 0, gap(row)))


def average(rows, column):
    return mean(float(row[column]) for row in rows)


def cell(rows):
    solved = [row for row in rows if row["status"] == "ok"]
    parts = [percent(mean(map(gap, solved)))] if solved else []
    if solved and solved[0]["objective"] == "fleet":
        parts.append(f"{average(solved, 'vehicles'):.4g} of {solved[0]['best_vehicles']} vehicles")
    if len(solved) < len(rows):
        parts.append(f"{len(rows) - len(solved)} failed")
    return ", ".join(parts)


def summary(rows, cases):
    """One solver's closing lines."""
    solved = [row for row in rows if row["status"] == "ok"]
    if not solved:
        return {}
    groups = grouped(solved, case).values()
    partial = f" (on {len(groups)} of {cases})" if len(groups) < cases else ""
    lines = {
        "mean gap of the best run": percent(mean(gap(best_run(runs)) for runs in groups)) + partial,
        "best known reached, instances": f"{sum(any(map(matches_best_known, runs)) for runs in groups)} of {cases}",
        "best known reached, runs": f"{sum(map(matches_best_known, solved))} of {len(rows)}",
    }
    if all(row["objective"] == "fleet" for row in solved):
        for label, column in (("total vehicles", "vehicles"), ("total distance", "cost")):
            totals = (sum(average(runs, name) for runs in groups) for name in (column, "best_" + column))
            lines[label] = "{:,.1f} (best known {:,.0f})".format(*totals)
        if level := [row for row in solved if row["vehicles"] == row["best_vehicles"]]:
            lines["mean gap with the best known vehicles"] = f"{percent(mean(map(gap, level)))} ({len(level)} runs)"
    lines["mean seconds"] = f"{average(solved, 'seconds'):.2f}"
    if all(row["iterations"] for row in solved):
        lines["mean iterations"] = f"{average(solved, 'iterations'):,.0f}"
    lines["peak MB"] = str(max(int(row["megabytes"]) for row in solved))
    return lines


def remarks(rows):
    for solver, runs in grouped(rows, lambda row: row["solver"]).items():
        timed = [row for row in runs if row["limit"] and row["status"] == "ok"]
        late = [row for row in timed if float(row["seconds"]) > 1.05 * float(row["limit"]) + 0.05]
        if late:
            worst = max(late, key=lambda row: float(row["seconds"]) / float(row["limit"]))
            yield (f"- {solver} overran its time by more than 5% + 0.05 s in {len(late)} of {len(timed)} runs, at "
                   f"worst {worst['seconds']} s for {worst['limit']} s on {worst['instance']}.")
    for row in rows:
        if row["status"] != "ok":
            yield f"- {row['solver']} on {row['instance']}, seed {row['seed']}: {row['status']}: {row['note']}"


def markdown(lines):
    """The first line is the header. All columns but the first are aligned to the right."""
    widths = [max(3, *map(len, column)) for column in zip(*lines)]
    rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]
    return ["| " + " | ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]) + " |"
            for first, *rest in [lines[0], rule, *lines[1:]]]


def change_cell(runs, rows):
    """The mean gap of `runs`, and how many points it lies above that of the same solver and seed before the change."""
    def origin(row):
        return row["solver"], row["instance"].rpartition(".")[0], row["seed"]

    before = {origin(row): row for row in rows if kind_of_shape(row["instance"]) == "unchanged" and row["status"] == "ok"}
    losses = [gap(row) - gap(before[origin(row)]) for row in runs
              if row["status"] == "ok" and before.get(origin(row), row) is not row]
    return cell(runs) + (f" ({round(mean(losses), 3) + 0.0:+.3f})" if losses else "")


def changes(rows, solvers):
    """For the panel `shapes`, a row for each kind of change."""
    rows = [row for row in rows if row["set"] == "shapes"]
    lines = [[kind, *(change_cell([row for row in runs if row["solver"] == solver], rows) for solver in solvers)]
             for kind, runs in grouped(rows, lambda row: kind_of_shape(row["instance"])).items()]
    heading = "Mean gap by shape; in brackets, the points above the unchanged instances"
    return [heading, "", *markdown([["shape", *solvers], *lines]), ""] if lines else []


def gaps(rows):
    """A table for each kind of cost, of the instances that all solvers have run."""
    for runs in grouped(rows, report.kind_of_cost).values():
        shared = report.shared_cases(runs)
        if shared:
            yield report.made("table", runs)
        if left_out := len(grouped(runs, case)) - len(shared):
            yield f"Left out, since not every solver has run them: {left_out} instances.\n"


def table(rule, rows):
    solvers = grouped(rows, lambda row: row["solver"])
    cases = grouped(rows, case)
    lines = [["", *solvers]]
    summaries = [summary(runs, len(cases)) for runs in solvers.values()]
    for label in dict.fromkeys(label for entries in summaries for label in entries):
        lines.append([label, *(entries.get(label, "") for entries in summaries)])

    seeds = ", ".join(sorted({row["seed"] for row in rows}, key=int))
    heading = f"Gap to the best known value; {f'{rule} s' if rule else 'no time limit'}; seeds {seeds}"
    return "\n".join([heading, "", *gaps([{**row, "rule": rule} for row in rows]), *markdown(lines), "", *changes(rows, solvers), *remarks(rows)]).rstrip()


def tables(rows):
    """A table for each time rule."""
    return "\n\n".join(table(rule, runs) for rule, runs in grouped(rows, lambda row: row["rule"]).items())
