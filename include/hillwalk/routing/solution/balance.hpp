#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// What a solution keeps for its balancing rules, so that a move's effect on them takes constant time.

#include <hillwalk/routing/place.hpp>
#include <hillwalk/routing/rule.hpp>

#include <algorithm>
#include <array>
#include <span>
#include <utility>

namespace hillwalk::routing::detail {

// A route as a move would leave it.
template <class Summary>
struct changed_route {
    int route;
    const Summary* total; // Null if it would be empty.
};

// The routes with the highest values, highest first. Of four, a move of up to three routes leaves one as it
// is, and that is the highest of all that it leaves.
struct top_routes {
    struct entry {
        double value = -unlimited;
        int route = no_route;
    };
    std::array<entry, 4> entries{};

    void offer(entry newcomer) {
        for (entry& kept : entries) {
            if (newcomer.value > kept.value) {
                std::swap(newcomer, kept);
            }
        }
    }

    // Whether the list is out of date once a route has this value.
    [[nodiscard]] bool is_changed_by(entry changed) const {
        bool listed = false;
        for (const entry& kept : entries) {
            listed = listed || kept.route == changed.route;
        }
        return listed || changed.value > entries.back().value;
    }
};

template <class Solution>
inline constexpr bool is_balanced = Solution::network_type::balancing_rules > 0;

struct no_balance {};

// The largest and the smallest workloads of the routes in use, for each balancing rule.
template <class Network>
class balance {
public:
    using changed_routes = std::span<const changed_route<typename Network::summary>>;

    [[nodiscard]] double cost() const { return cost_; }

    // The most that insertions can lower the cost, which they do by raising a smallest workload.
    [[nodiscard]] double recoverable() const { return recoverable_; }

    // The most that a move can save on account of changing this route. It saves nothing unless it changes
    // the route with the largest workload, or that with the smallest.
    [[nodiscard]] double relief(int route) const {
        double sum = 0;
        for (const extremes& each : rules_) {
            if (each.high.entries.front().route == route || each.low.entries.front().route == route) {
                sum += each.cost;
            }
        }
        return sum;
    }

    // What the cost would change by. Each route may be named once.
    [[nodiscard]] double change(const auto& solution, changed_routes changed) const {
        if (!solution.network().balances()) {
            return 0;
        }
        double after = 0;
        solution.network().for_each_balancing_rule([&]<class Rule>(const Rule& rule, int rank, auto load_of) {
            const double largest = highest_after(solution, rules_[rank].high, changed, load_of);
            double smallest = 0;
            if constexpr (costs_both_extremes<Rule>) {
                smallest = -highest_after(solution, rules_[rank].low, changed,
                                          [&](const auto& total) { return -load_of(total); });
            }
            after += largest > -unlimited ? balance_cost_of(rule, largest, smallest) : 0;
        });
        return after - cost_;
    }

    // Takes note of a route's change. Returns whether moves among the other routes may have another delta
    // now.
    bool update(const auto& solution, int index) {
        if (!solution.network().balances()) {
            return false;
        }
        const auto& route = solution.route(index);
        bool stale = false;
        solution.network().for_each_balancing_rule([&]<class Rule>(const Rule&, int rank, auto load_of) {
            const auto changes = [&](const top_routes& top, double sign) {
                return top.is_changed_by({route.empty() ? -unlimited : sign * load_of(route.total()), index});
            };
            stale = stale || changes(rules_[rank].high, 1) ||
                    (costs_both_extremes<Rule> && changes(rules_[rank].low, -1));
        });
        if (stale) {
            rebuild(solution);
        }
        return stale;
    }

    void rebuild(const auto& solution) {
        cost_ = recoverable_ = 0;
        solution.network().for_each_balancing_rule([&]<class Rule>(const Rule& rule, int rank, auto load_of) {
            extremes& own = rules_[rank] = {};
            for (int index = 0; index < solution.slot_count(); ++index) {
                if (const auto& route = solution.route(index); !route.empty()) {
                    const double load = load_of(route.total());
                    own.high.offer({load, index});
                    if constexpr (costs_both_extremes<Rule>) {
                        own.low.offer({-load, index});
                    }
                }
            }
            if (const double largest = own.high.entries.front().value; largest > -unlimited) {
                own.cost = balance_cost_of(rule, largest, -own.low.entries.front().value);
                cost_ += own.cost;
                recoverable_ += own.cost - balance_cost_of(rule, largest, largest);
            }
        });
    }

private:
    struct extremes {
        top_routes high;
        top_routes low; // By their negated workloads. Empty if the rule ignores the smallest.
        double cost = 0;
    };

    static double highest_after(const auto& solution, const top_routes& top, changed_routes changed,
                                auto value_of) {
        double highest = -unlimited;
        for (const auto& each : changed) {
            highest = each.total != nullptr ? std::max(highest, value_of(*each.total)) : highest;
        }
        const auto stays = [&](int route) {
            bool named = false;
            for (const auto& each : changed) {
                named = named || each.route == route;
            }
            return !named;
        };
        for (const auto& [value, route] : top.entries) {
            if (stays(route)) {
                return std::max(highest, value);
            }
        }
        for (int index = 0; index < solution.slot_count(); ++index) {
            if (!solution.route(index).empty() && stays(index)) {
                highest = std::max(highest, value_of(solution.route(index).total()));
            }
        }
        return highest;
    }

    std::array<extremes, Network::balancing_rules> rules_{};
    double cost_ = 0;
    double recoverable_ = 0;
};

// What it changes in the balancing rules' cost if one route, which is then in use, gets another total.
template <class Solution, class Summary>
double balance_change(const Solution& solution, int index, const Summary& total) {
    const changed_route<Summary> changed{index, &total};
    return solution.balance().change(solution, {&changed, 1});
}

// The same for two routes. A null total is that of a route that would be empty.
template <class Solution, class Summary>
double balance_change(const Solution& solution, int one, const Summary* its_total, int other,
                      const Summary* others_total) {
    const std::array<changed_route<Summary>, 2> changed{{{one, its_total}, {other, others_total}}};
    return solution.balance().change(solution, changed);
}

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
