#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/workday_vrp.hpp>

#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

struct tea_break {
    static void add_to(routing::vehicle_terms& terms, const routing::vehicle_type& /*type*/) {
        terms.rests.push_back({.window = {840, 870}, .duration = 10});
    }
};

int main() {
    const std::vector<routing::point> points{{0, 0}, {40, 30}, {80, 0}, {40, -30}};
    const routing::instance data{.distances = routing::distance_table::from_coordinates(points),
                                 .service_times = {0, 45, 45, 45},
                                 .windows = {{480, 1080}, {480, 540}, {540, 600}, {540, 660}},
                                 .fleet = {{.time_cost = 0.5,
                                            .break_window = {660, 720},
                                            .break_duration = 30,
                                            .regular_duration = 360,
                                            .overtime_cost = 1}},
                                 .later_windows = {{}, {}, {}, {{780, 1020}}},
                                 .late_costs = {0, 0, 2, 0}};

    // With no rule of your own: hw::workday_vrp problem(data), and routing::schedule(data, route).
    const hw::workday_vrp problem(data, routing::timetable_rule(data, tea_break{}));
    const auto result = hw::solve(problem, hw::lns{routing::string_removal{}, routing::greedy_reinsertion{}},
                                  {.iterations = 200});

    const routing::route_schedule plan =
        routing::schedule_with(data, result.solution.routes()[0], 0, tea_break{});
    for (const routing::scheduled_stop& stop : plan.stops) {
        std::cout << "node " << stop.node << " at " << stop.start << ", late by " << stop.lateness << '\n';
    }
    std::cout << "break at " << plan.rest->start << ", tea at " << plan.further_rests[0].start << '\n'
              << "overtime " << plan.overtime << ", cost " << plan.cost << '\n';
}
