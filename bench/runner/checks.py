"""Recomputes an answer's cost, so that no solver is taken at its word."""

import json
import subprocess
from heapq import heappop, heappush
from itertools import islice


class Infeasible(Exception):
    """The answer breaks a rule of the problem."""


def integers(path):
    return [int(word) for word in path.read_text().split()]


def assignment_cost(instance, places):
    n, *numbers = integers(instance)
    if sorted(places) != list(range(n)):
        raise Infeasible(f"not a permutation of 0 to {n - 1}")
    a, b = numbers[:n * n], numbers[n * n:]
    return sum(a[i * n + j] * b[places[i] * n + places[j]] for i in range(n) for j in range(n))


def cut_weight(instance, sides):
    n, _, *edges = integers(instance)
    if len(sides) != n or not set(sides) <= {0, 1}:
        raise Infeasible(f"not a side, 0 or 1, for each of {n} vertices")
    return sum(w for u, v, w in zip(edges[::3], edges[1::3], edges[2::3]) if sides[u - 1] != sides[v - 1])


def cover_price(instance, chosen):
    numbers = iter(integers(instance))
    rows, columns = next(numbers), next(numbers)
    prices = list(islice(numbers, columns))
    if len(chosen) != columns or not set(chosen) <= {0, 1}:
        raise Infeasible(f"not a 0 or 1 for each of {columns} columns")
    for row in range(rows):
        if not sum(chosen[column - 1] for column in islice(numbers, next(numbers))):
            raise Infeasible(f"row {row} is not covered")
    return sum(price * taken for price, taken in zip(prices, chosen))


def agents_cost(instance, agents):
    m, n, *numbers = integers(instance)
    if len(agents) != n or not set(agents) <= set(range(m)):
        raise Infeasible(f"not an agent from 0 to {m - 1} for each of {n} jobs")
    costs, uses, room = numbers[:m * n], numbers[m * n:2 * m * n], numbers[2 * m * n:]
    for job, agent in enumerate(agents):
        room[agent] -= uses[agent * n + job]
        if room[agent] < 0:
            raise Infeasible(f"agent {agent} is over its capacity")
    return sum(costs[agent * n + job] for job, agent in enumerate(agents))


def color_count(instance, colors):
    for kind, *words in filter(None, map(str.split, instance.read_text(errors="replace").splitlines())):
        if kind == "p" and len(colors) != int(words[1]):
            raise Infeasible(f"not a color for each of {words[1]} vertices")
        if kind == "e" and colors[int(words[0]) - 1] == colors[int(words[1]) - 1]:
            raise Infeasible(f"the neighbors {words[0]} and {words[1]} have the same color")
    return len(set(colors))


def makespan(instance, sequence):
    jobs, machines, *numbers = integers(instance)
    if sorted(sequence) != sorted(list(range(jobs)) * machines):
        raise Infeasible(f"not each job from 0 to {jobs - 1}, {machines} times")
    steps = [iter(numbers[2 * machines * job:2 * machines * (job + 1)]) for job in range(jobs)]
    job_free, machine_free = [0] * jobs, [0] * machines
    for job in sequence:
        machine, duration = islice(steps[job], 2)
        job_free[job] = machine_free[machine] = max(job_free[job], machine_free[machine]) + duration
    return max(job_free, default=0)


def median_distance(path, chosen):
    vertices, _, wanted, *edges = integers(path)
    if len(chosen) != wanted or len(set(chosen) & set(range(vertices))) != wanted:
        raise Infeasible(f"the answer is not {wanted} different vertices")
    lengths = [{} for _ in range(vertices)]
    for one, other, length in zip(edges[::3], edges[1::3], edges[2::3]):
        lengths[one - 1][other - 1] = lengths[other - 1][one - 1] = length
    nearest, queue = {}, sorted((0, vertex) for vertex in chosen)
    while queue:
        distance, vertex = heappop(queue)
        if vertex not in nearest:
            nearest[vertex] = distance
            for other, length in lengths[vertex].items():
                heappush(queue, (distance + length, other))
    return sum(nearest.values())


def flexible_makespan(instance, placed):
    """`placed` has a machine and a start for each operation, as pairs or in one list."""
    jobs, machines, *numbers = integers(instance)
    counts, durations = numbers[:jobs], numbers[jobs:]
    flat = [number for entry in placed for number in (entry if isinstance(entry, list) else [entry])]
    if len(flat) != 2 * sum(counts):
        raise Infeasible(f"not a machine and a start for each of {sum(counts)} operations")
    operations, runs = enumerate(zip(flat[::2], flat[1::2])), []
    for count in counts:
        ready = 0
        for operation, (machine, start) in islice(operations, count):
            if not 0 <= machine < machines or durations[operation * machines + machine] == 0 or start < ready:
                raise Infeasible(f"operation {operation} cannot start at {start} on machine {machine}")
            ready = start + durations[operation * machines + machine]
            runs.append((machine, start, ready))
    runs.sort()
    for (machine, _, end), (other, start, _) in zip(runs, runs[1:]):
        if machine == other and start < end:
            raise Infeasible(f"machine {machine} runs two operations at {start}")
    return max((end for _, _, end in runs), default=0)


def project_makespan(instance, starts):
    numbers = iter(integers(instance))
    tasks, resources = islice(numbers, 2)
    free = list(islice(numbers, resources))
    if len(starts) != tasks or min(starts, default=0) < 0:
        raise Infeasible(f"not a start from 0 for each of {tasks} tasks")
    events = []
    for task, start in enumerate(starts):
        end, uses = start + next(numbers), list(islice(numbers, resources))
        if any(starts[successor - 1] < end for successor in islice(numbers, next(numbers))):
            raise Infeasible(f"a successor of task {task} starts before it ends")
        events += [(start, 1, uses), (end, -1, uses)]
    for time, sign, uses in sorted(events):
        free = [left - sign * use for left, use in zip(free, uses)]
        if min(free, default=0) < 0:
            raise Infeasible(f"a capacity is exceeded at {time}")
    return max((time for time, _, _ in events), default=0)


def flow_time(durations, machines, order, setup=lambda machine, before, job: 0):
    ends, before = [0] * machines, None
    for job in order:
        done = 0
        for machine in range(machines):
            ready = ends[machine] + (0 if before is None else setup(machine, before, job))
            ends[machine] = done = max(done, ready) + durations[job * machines + machine]
        before = job
    return ends[-1]


def flow_makespan(instance, order):
    """With set-up times, if the file goes on after the durations."""
    jobs, machines, *numbers = integers(instance)
    if sorted(order) != list(range(jobs)):
        raise Infeasible(f"not a permutation of 0 to {jobs - 1}")
    setups = numbers[jobs * machines:]
    return flow_time(numbers, machines, order, lambda machine, before, job: setups[(machine * jobs + before) * jobs + job] if setups else 0)


def factories_makespan(instance, orders):
    jobs, machines, factories, *durations = integers(instance)
    if len(orders) > factories or sorted(job for order in orders for job in order) != list(range(jobs)):
        raise Infeasible(f"not each job from 0 to {jobs - 1} once, in {factories} factories")
    return max((flow_time(durations, machines, order) for order in orders), default=0)


# The problems that examples solve, outside the hillwalk program: the example's name, and the cost.
EXAMPLES = {"QAP": ("qap", assignment_cost), "max-cut": ("max-cut", cut_weight),
            "set-cover": ("set-cover", cover_price), "gap": ("gap", agents_cost),
            "flexible-job-shop": ("flexible-job-shop", flexible_makespan), "project": ("project", project_makespan),
            "flow-shop": ("flow-shop", flow_makespan), "setup-flow-shop": ("setup-flow-shop", flow_makespan),
            "distributed-flow-shop": ("distributed-flow-shop", factories_makespan),
            "p-median": ("p-median", median_distance),
            "coloring": ("coloring", color_count), "job-shop": ("job-shop", makespan)}


def check(programs, instance, solution):
    """The cost of a solution file, and its vehicles where it has any."""
    if instance.problem == "distributed-flow-shop":
        return factories_makespan(instance.path, [list(map(int, line.split())) for line in solution.read_text().splitlines()]), ""
    if instance.problem in EXAMPLES:
        return EXAMPLES[instance.problem][1](instance.path, integers(solution)), ""
    done = subprocess.run([programs / "hillwalk", "check", instance.path, solution, "--json", *instance.convention],
                          capture_output=True, text=True, check=False)
    if done.returncode == 1:
        raise Infeasible(done.stderr.strip() or done.stdout.strip())
    if done.returncode != 0:
        raise ValueError(f"hillwalk check: {done.stderr.strip()}")
    report = json.loads(done.stdout)
    return report["cost"], report.get("vehicles", "")
