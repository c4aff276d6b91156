"""Generates working days, and judges routes for them without the program's help.

Times are seconds, and a unit of distance takes a second to drive. No cost depends on time, and a break fits before a
route that starts late and after one that ends early. So a day means the same to a solver whose breaks are always due.
"""

import math
import random
from dataclasses import dataclass, field

HOUR = 3600


@dataclass
class Stop:
    x: int
    y: int
    load: int = 0
    service: int = 0
    windows: list = field(default_factory=list)
    needs_fridge: bool = False
    partner: int = 0  # A pickup has its delivery's number, and a delivery minus its pickup's.


@dataclass
class Vehicle:
    name: str
    count: int
    capacity: int
    fixed_cost: int
    most_stops: int
    longest_distance: int
    speed_factor: float
    shift: tuple
    break_window: tuple
    break_duration: int
    has_fridge: bool = False
    starts_anywhere: bool = False


class Day:
    """Stop 0 is the depot. An odd seed gathers the stops in towns, and the seed also sets the share of shipments."""

    def __init__(self, size, seed):
        chance = random.Random(size * 1000 + seed)
        towns = [(chance.uniform(-2000, 2000), chance.uniform(-2000, 2000)) for _ in range(4 + size // 100)]
        self.stops = [Stop(0, 0)]
        for _ in range(size):
            place = [chance.uniform(-2500, 2500) for _ in "xy"]
            if seed % 2 and chance.random() < 0.8:
                place = [min(2500, max(-2500, chance.gauss(middle, 250))) for middle in chance.choice(towns)]
            morning, afternoon = chance.randrange(16, 22) * 1800, chance.randrange(26, 31) * 1800
            width = chance.choice([2, 3, 4]) * 1800
            both = [(morning, morning + width), (afternoon, afternoon + width)]
            self.stops.append(Stop(round(place[0]), round(place[1]), chance.randint(5, 60), chance.choice([300, 480, 600, 900]),
                                   chance.choice([both, both, both, both[:1], both[1:], []]), chance.random() < 0.12))
        for pickup in range(1, size * (seed % 3) // 10, 2):
            one, other = self.stops[pickup:pickup + 2]
            one.partner, other.partner, other.load, other.needs_fridge = pickup + 1, -pickup, one.load, one.needs_fridge
            one.windows, other.windows = [(8 * HOUR, 12 * HOUR)], [(9 * HOUR, 12 * HOUR), (13 * HOUR, 17 * HOUR)]
        shift, noon = (7 * HOUR, 18 * HOUR), (23 * 1800, 27 * 1800)
        self.fleet = [
            Vehicle("Van", 2 + size // 30, 700, 3000, 22, 16000, 1, shift, noon, 1800),
            Vehicle("Cooler", 2 + size // 60, 1100, 4500, 28, 20000, 0.8, shift, noon, 2700, has_fridge=True),
            Vehicle("Courier", 1 + size // 100, 350, 2000, 12, 12000, 1.25, shift, noon, 1800, starts_anywhere=True)]

    def distance(self, one, other):
        one, other = self.stops[one], self.stops[other]
        return math.floor(math.hypot(one.x - other.x, one.y - other.y) + 0.5)

    def tables(self):
        """The stops and the fleet, to be read with --rounding nearest."""
        def spans(*windows):
            return "; ".join(f"{first}-{last}" for first, last in windows)

        stops = "id,x,y,demand,service,window,skills,delivery id\ndepot,0,0,,,,,\n"
        for number, stop in enumerate(self.stops[1:], 1):
            stops += (f"{number},{stop.x},{stop.y},{stop.load},{stop.service},{spans(*stop.windows)},"
                      f"{'fridge' * stop.needs_fridge},{stop.partner if stop.partner > 0 else ''}\n")
        fleet = ("name,count,capacity,fixed cost,most stops,longest distance,speed factor,shift,break window,break duration,"
                 "skills,start,end\n")
        for each in self.fleet:
            fleet += (f"{each.name},{each.count},{each.capacity},{each.fixed_cost},{each.most_stops},{each.longest_distance},"
                      f"{each.speed_factor},{spans(each.shift)},{spans(each.break_window)},{each.break_duration},"
                      f"{'fridge' * each.has_fridge},{'none' if each.starts_anywhere else 'depot'},depot\n")
        return stops, fleet

    def cost(self, routes):
        """Each route is a vehicle's place in the fleet, and its stops. Raises AssertionError unless they are a solution."""
        assert sorted(stop for _, stops in routes for stop in stops) == list(range(1, len(self.stops)))
        for index, vehicle in enumerate(self.fleet):
            assert sum(used == index for used, _ in routes) <= vehicle.count, vehicle.name
        return sum(self.route_cost(self.fleet[used], stops) for used, stops in routes)

    def route_cost(self, vehicle, route):
        path = [route[0] if vehicle.starts_anywhere else 0, *route, 0]
        length = sum(map(self.distance, path, path[1:]))
        assert length <= vehicle.longest_distance and len(route) <= vehicle.most_stops, route
        load = sum(self.stops[number].load for number in route if self.stops[number].partner == 0)
        for index, number in enumerate(route):
            stop = self.stops[number]
            assert load <= vehicle.capacity and vehicle.has_fridge >= stop.needs_fridge, route
            assert stop.partner <= 0 or stop.partner in route[index:], route
            load += stop.load if stop.partner > 0 else -stop.load
        assert min(self.end(vehicle, path, leg) for leg in range(len(path) - 1)) <= vehicle.shift[1] + 1e-6, route
        return vehicle.fixed_cost + length

    def end(self, vehicle, path, break_leg):
        """The earliest end of a route whose break is somewhere along that leg."""
        time = vehicle.shift[0]
        for leg, (last, number) in enumerate(zip(path, path[1:])):
            arrival = time + self.distance(last, number) / vehicle.speed_factor
            if leg == break_leg:
                is_late = time > vehicle.break_window[1] + 1e-6
                arrival = math.inf if is_late else max(arrival, vehicle.break_window[0]) + vehicle.break_duration
            stop = self.stops[number]
            starts = [max(arrival, first) for first, latest in stop.windows or [(0, math.inf)] if arrival <= latest + 1e-6]
            time = min(starts, default=math.inf) + stop.service
        return time
