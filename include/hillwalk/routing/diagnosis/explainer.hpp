#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/diagnosis/drivable_plan.hpp>
#include <hillwalk/routing/diagnosis/placements.hpp>
#include <hillwalk/routing/diagnosis/route_trials.hpp>

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

/// Says for `why_not` what a customer would break or cost at the cheapest places in a plan.
class explainer {
public:
    explainer(const instance& data, route_trials& trials, const drivable_plan& plan)
        : data_(&data), trials_(&trials), plan_(&plan) {}

    /// Empty if it has found no place to try, although there may be one.
    std::string obstacle_to(int customer) {
        constexpr std::size_t most_stops_driven = 5000;
        shortlist cheapest_places = placements(customer);
        const std::vector<trial_place>& places = cheapest_places.sorted();
        bool tried_all = cheapest_places.is_complete && !plan_->has_unexamined_route();
        std::string nearest;
        std::size_t fewest = 0;
        std::size_t driven = 0;
        const trial_place* cheapest = nullptr;
        double least = 0;
        for (const trial_place& place : places) {
            if (driven > most_stops_driven || (cheapest != nullptr && place.cost >= least)) {
                tried_all = false;
                break;
            }
            const std::vector<int> route = route_with(trials_->visits_for(customer), place);
            const std::vector<std::string> faults = trials_->faults_of(route, place.route->type);
            driven += route.size();
            if (faults.empty()) {
                const double added = added_cost(*place.route, route);
                cheapest = cheapest == nullptr || added < least ? &place : cheapest;
                least = cheapest == &place ? added : least;
            } else if (nearest.empty() || faults.size() < fewest) {
                nearest = sentence("% %", {name_of(*place.route), faults.front()});
                fewest = faults.size();
            }
        }
        if (cheapest == nullptr) {
            if (nearest.empty()) {
                return tried_all ? sentence("% finds no vehicle that is free to serve it",
                                            {trials_->subject(customer)})
                                 : "";
            }
            return sentence(tried_all ? "% does not fit: with it at the best place, %"
                                      : "% does not fit at the cheapest places, and no others were tried: "
                                        "with it at the best of them, %",
                            {trials_->subject(customer), nearest});
        }
        double prize = 0;
        for (const int node : trials_->visits_for(customer)) {
            prize += data_->prize(node);
        }
        const double shown = shown_above(least, exceeds(least, prize) ? prize : -1);
        if (!plan_->is_required(customer) && !exceeds(prize, least)) {
            return sentence("% would add % to the cost of %%, and its prize is only %%%",
                            {trials_->subject(customer), shown, name_of(*cheapest->route),
                             shares_of(customer, *cheapest), prize < allowance(0) ? 0 : prize,
                             nearest.empty() ? "" : "; with it at a cheaper place, ", nearest});
        }
        return sentence(
            "% would fit into % at a cost of %%%",
            {trials_->subject(customer), name_of(*cheapest->route), shown, shares_of(customer, *cheapest),
             data_->objective == objective::fleet ? "" : "; a longer search may find a place for it"});
    }

private:
    /// What it adds to the plan's cost if `route` becomes `changed`.
    [[nodiscard]] double added_cost(const planned_route& route, const std::vector<int>& changed) const {
        const route_schedule driven = trials_->schedule_of(changed, route.type);
        return driven.cost - route.cost +
               (data_->longest_route_cost * plan_->growth_of_longest(route, driven.distance));
    }

    /// The parts of the added cost that a planner would not expect of a detour. Empty if there are none.
    [[nodiscard]] std::string shares_of(int customer, const trial_place& place) const {
        const planned_route& route = *place.route;
        const route_schedule before = trials_->schedule_of(route.nodes, route.type);
        const route_schedule after =
            trials_->schedule_of(route_with(trials_->visits_for(customer), place), route.type);
        std::string shares;
        const auto add = [&](double cost, const char* cause) {
            if (exceeds(cost, 0)) {
                shares +=
                    sentence(shares.empty() ? " (% of it for %" : ", % for %", {shown_above(cost, 0), cause});
            }
        };
        add(late_costs_of(after) - late_costs_of(before), "late services");
        add(type_at(*data_, route.type).overtime_cost * (after.overtime - before.overtime), "overtime");
        add(data_->longest_route_cost * plan_->growth_of_longest(route, after.distance), "the longest route");
        return shares.empty() ? shares : shares + ')';
    }

    [[nodiscard]] double late_costs_of(const route_schedule& driven) const {
        double cost = 0;
        for (const scheduled_stop& stop : driven.stops) {
            cost += data_->late_cost(stop.node) * stop.lateness;
        }
        return cost;
    }

    shortlist placements(int customer) {
        unused_.clear();
        for (int type = 0; type < count_of_types(*data_); ++type) {
            if (plan_->has_free(type)) {
                const std::vector<int>& beginning = type_at(*data_, type).beginning;
                unused_.push_back(
                    {.nodes = beginning, .type = type, .cost = trials_->schedule_of(beginning, type).cost});
            }
        }
        const std::vector<int> visits = trials_->visits_for(customer);
        shortlist places;
        for (const auto* routes : {&plan_->routes(), &std::as_const(unused_)}) {
            for (const planned_route& route : *routes) {
                if (trials_->may_serve(route.type, customer)) {
                    add_placements(*data_, visits, route, places);
                }
            }
        }
        return places;
    }

    [[nodiscard]] std::string name_of(const planned_route& route) const {
        const std::string& name = type_at(*data_, route.type).name;
        return route.number > 0 ? sentence(name.empty() ? "route %" : "route % (%)", {route.number, name})
                                : (data_->fleet.size() <= 1
                                       ? "a new route"
                                       : sentence("a new route of %", {type_name(*data_, route.type)}));
    }

    const instance* data_;
    route_trials* trials_;
    const drivable_plan* plan_;
    std::vector<planned_route> unused_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
