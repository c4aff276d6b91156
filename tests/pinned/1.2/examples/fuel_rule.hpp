#pragma once

#include <hillwalk/routing/rule.hpp>

/// A route has at most 12 stops, and burns fuel for each unit of load on each unit of distance.
struct fuel_rule {
    struct summary {
        int stops = 0;
        double load = 0;
        double distance = 0;
        double haulage = 0; // Load times distance, for the segment's own deliveries.
    };

    explicit fuel_rule(const hillwalk::routing::instance& data) : demands(data.demands) {}

    [[nodiscard]] summary visit(int node) const {
        return node == hillwalk::routing::depot ? summary{} : summary{.stops = 1, .load = demands[node]};
    }
    // The second segment's load rides through all of the first, and over the leg between them.
    static summary join(const summary& first, const hillwalk::routing::leg& between, const summary& second) {
        const double way = first.distance + between.distance;
        return {first.stops + second.stops, first.load + second.load, way + second.distance,
                first.haulage + (way * second.load) + second.haulage};
    }
    static double violation(const summary& route, double /*distance*/) {
        return std::max(0, route.stops - 12);
    }
    static double cost(const summary& route, double /*distance*/) { return 0.01 * route.haulage; }

    std::vector<double> demands;
};
