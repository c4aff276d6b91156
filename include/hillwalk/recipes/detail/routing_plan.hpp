#pragma once

#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/detail/instance_shape.hpp>
#include <hillwalk/routing/route_exchange.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/memetic.hpp>
#include <hillwalk/search/planned.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <type_traits>
#include <utility>
#include <variant>

namespace hillwalk::recipes::detail {

// How `routing_auto` spends a budget on one instance. The factors in it were found by tuning.
template <class Settings>
class routing_plan {
public:
    routing_plan(Settings settings, instance_shape shape) : settings_(std::move(settings)), shape_(shape) {}

    template <stop_rule Stop>
    [[nodiscard]] auto cooling(Stop stop) const {
        // Few long routes change their shape only by long strings, and a small instance has the time for
        // them.
        const double boldness = std::clamp(std::min(shape_.route / 10, 300 / shape_.customers), 1.0, 2.0);
        // It also has the time to recover from cheap violations, which lead it out of deep valleys.
        const double caution = std::clamp(shape_.customers / 200, 0.25, 1.0);
        const routing::string_removal strings{settings_.removed * std::sqrt(boldness),
                                              static_cast<int>(settings_.longest * boldness)};
        const int neighbors = shape_.ordered ? 12 * settings_.neighbors / 5 : settings_.neighbors;
        return lns{.ruin = routing::tail_crossing{strings, settings_.crossing},
                   .recreate = routing::greedy_reinsertion{.neighbors = neighbors},
                   .accept = metropolis{settings_.start_temperature * shape_.leg,
                                        settings_.end_temperature * shape_.leg},
                   .penalty = rising_penalty{settings_.penalty * caution * shape_.weight},
                   .stop = stop};
    }

    // The cold end of a cooling. It sets the pace, and a run that is cut short has a good answer.
    [[nodiscard]] auto opening() const {
        return cooling(cooling_length{full_cooling(), 10 * shape_.customers});
    }

    auto operator()(remaining_budget left) const {
        constexpr int fewest_members = 4;
        const int size = members(left);
        const auto alone = cooling(cooling_length{full_cooling()});
        using bred = decltype(sequence{breeding(left, size), polish()});
        using choice = std::variant<std::remove_const_t<decltype(alone)>, bred>;
        return size < fewest_members ? choice(alone) : choice(bred(breeding(left, size), polish()));
    }

private:
    // The fewest iterations in which a search repairs what the full heat destroys.
    [[nodiscard]] double full_cooling() const { return 300 * shape_.customers; }

    // A population grows with the iterations that each customer can have. A large instance gains less from
    // one, since its distant regions already anneal independently.
    [[nodiscard]] int members(remaining_budget left) const {
        constexpr double most_members = 100;
        const double suited = (shape_.ordered ? 18 : 12) *
                              std::sqrt(left.iterations / shape_.customers / 6000) *
                              std::min(1.0, 1000 / shape_.customers);
        return static_cast<int>(std::min(settings_.population * suited, most_members));
    }

    // Founders should differ, so they start hotter and with softer constraints than a lone cooling.
    [[nodiscard]] auto founder(double length) const {
        auto search =
            cooling(iterations{static_cast<std::int64_t>(std::clamp(length, 1.0, 1000 * shape_.customers))});
        search.accept.start_temperature *= shape_.ordered ? 1.8 : 1.4;
        search.penalty.start_weight *= shape_.timed ? 0.3 : 0.85;
        return search;
    }

    [[nodiscard]] auto breeding(remaining_budget left, int size) const {
        // Shares of the budget. The founders may take longer than meant, since the pace is an estimate.
        constexpr double meant_for_founders = 0.23;
        constexpr double allowed_to_founders = 0.29;
        constexpr double before_polish = 0.92;
        const auto improve = founder(meant_for_founders * left.iterations / size);
        const routing::route_exchange recombine{.most_routes = 9,
                                                .ruin = improve.ruin,
                                                .recreate = improve.recreate,
                                                .penalty = {0.85 * settings_.penalty * shape_.weight},
                                                .effort = 16,
                                                .start_temperature =
                                                    std::min(0.2, settings_.start_temperature),
                                                .end_temperature = settings_.end_temperature,
                                                .margin = shape_.ordered ? 35.0 : 16.0};
        return memetic{.construct = same_start{},
                       .improve = improve,
                       .recombine = recombine,
                       .size = size,
                       .founding = allowed_to_founders,
                       .diversity = 0.5,
                       .renewal = 150,
                       .improve_children = false,
                       .count_nested = true,
                       .stop = budget_share{before_polish * left.share}};
    }

    // Cool and strict enough to keep what breeding found.
    [[nodiscard]] auto polish() const {
        auto search = cooling(cooling_length{});
        search.accept.start_temperature *= 0.14;
        search.penalty.start_weight *= 3;
        return search;
    }

    Settings settings_;
    instance_shape shape_;
};

} // namespace hillwalk::recipes::detail
