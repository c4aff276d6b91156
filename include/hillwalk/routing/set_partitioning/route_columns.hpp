#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion/insertion_extension.hpp>
#include <hillwalk/routing/route_pool.hpp>
#include <hillwalk/routing/set_partitioning/columns.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing::detail {

// Turns a feasible solution and routes of a pool into columns, and chosen columns back into a solution. The
// row of a customer is its number less one. Leaving out an optional customer or shipment is a column too.
template <class Solution>
class route_columns {
public:
    // The pool must not change while this lives.
    HILLWALK_NOINLINE route_columns(const Solution& start, const route_pool& pool, int wanted)
        : start_(start), pool_(pool), problem_{.rows = start.network().customers()} {
        list_limits();
        for (int index = 0; index < start.slot_count(); ++index) {
            if (const auto& route = start.route(index); !route.empty()) {
                for (int position = 1; position < route.end(); ++position) {
                    add_row(route[position]);
                }
                end_column(cost_of(route), route.type(), index);
            }
        }
        add_skips(true);
        problem_.given = problem_.size();
        add_skips(false);
        for (const int index : pool.commonest(wanted)) {
            if (const auto route = pool[index]; !is_given(route)) {
                for (const int node : route.stops) {
                    add_row(node);
                }
                end_column(route.cost, route.type, index);
            }
        }
    }

    [[nodiscard]] const columns& problem() const { return problem_; }

    // Makes `result` the solution of the columns that are chosen.
    HILLWALK_NOINLINE void assemble(Solution& result, const std::vector<int>& chosen) const {
        result = start_;
        for (int column = 0; column < problem_.size(); ++column) {
            // The given columns come first, so all customers and vehicles are free before they are needed.
            const bool given = column < problem_.given;
            if (given == (chosen[column] != 0)) {
                continue;
            }
            if (const int source = sources_[column]; source == no_route) {
                set_skipped(result, column, !given);
            } else if (given) {
                result.remove({source, 1, result.route(source).end()});
            } else {
                insertion_extension<Solution>::open_route(result, pool_[source].stops, pool_[source].type);
            }
        }
    }

private:
    [[nodiscard]] double cost_of(const typename Solution::route_type& route) const {
        return route.distance() + route.extra_cost() + start_.network().vehicle_cost();
    }

    // A group for each vehicle type, and a last one without a limit for the skips.
    void list_limits() {
        const int most = start_.may_open_route() ? start_.network().most_vehicles() : start_.vehicles();
        if constexpr (fleet_solution<Solution>) {
            const auto& fleet = start_.network().fleet();
            for (int type = 0; type < fleet.types(); ++type) {
                problem_.limits.push_back(std::min({fleet.terms_of(type).count, most, problem_.rows}));
            }
        } else {
            problem_.limits.push_back(std::min(most, problem_.rows));
        }
        problem_.limits.push_back(problem_.rows);
    }

    void add_row(int node) {
        if (start_.network().is_customer_stop(node)) {
            problem_.rows_of.values.push_back(node - 1);
        }
    }

    void end_column(double cost, int group, int source) {
        problem_.end_column(cost, group);
        sources_.push_back(source);
    }

    // Those that the start has, or the others.
    void add_skips([[maybe_unused]] bool skipped) {
        if constexpr (fleet_solution<Solution>) {
            const auto& fleet = start_.network().fleet();
            for (int customer = 1; customer <= problem_.rows; ++customer) {
                const auto& order = fleet.order_of(customer);
                const bool single = order.partner == nobody;
                if (fleet.is_optional(customer) && start_.is_skipped(customer) == skipped &&
                    (single || order.is_pickup)) {
                    add_row(customer);
                    if (!single) {
                        add_row(order.partner);
                    }
                    end_column(single ? order.prize : 2 * order.prize, fleet.types(), no_route);
                }
            }
        }
    }

    void set_skipped([[maybe_unused]] Solution& result, [[maybe_unused]] int column,
                     [[maybe_unused]] bool skipped) const {
        if constexpr (fleet_solution<Solution>) {
            for (const int row : problem_.rows_of[column]) {
                skipped ? result.skip(row + 1) : result.remove(row + 1);
            }
        }
    }

    // Whether the start serves the same customers in one route of that type, and at no higher cost.
    [[nodiscard]] bool is_given(const route_pool::route_view& route) const {
        int index = no_route;
        for (const int node : route.stops) {
            if (start_.network().is_customer_stop(node)) {
                if (start_.route_of(node) == no_route ||
                    (index != no_route && start_.route_of(node) != index)) {
                    return false;
                }
                index = start_.route_of(node);
            }
        }
        if (index == no_route) {
            return true; // It has only reloads, and so is of no use.
        }
        const auto& own = start_.route(index);
        return own.size() == std::ssize(route.stops) && own.type() == route.type &&
               !improves(route.cost, cost_of(own));
    }

    Solution start_;
    const route_pool& pool_;
    columns problem_;
    // For each column, the slot of a given route, or the index in the pool, or `no_route` for a skip.
    std::vector<int> sources_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
