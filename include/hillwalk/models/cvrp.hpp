#pragma once

#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/rules/capacity.hpp>
#include <hillwalk/routing/rules/duration.hpp>

namespace hillwalk {

/// The capacitated vehicle routing problem, with an optional duration limit, service times and fleet limit.
struct cvrp : routing::model<routing::capacity_rule, routing::duration_rule> {
    explicit cvrp(const routing::instance& data) : model(data) {}
};

} // namespace hillwalk
