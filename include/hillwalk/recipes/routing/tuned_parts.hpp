#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/cooling_length.hpp>
#include <hillwalk/policies/rising_penalty.hpp>
#include <hillwalk/recipes/routing/tuned_values.hpp>
#include <hillwalk/routing/instance_measures.hpp>
#include <hillwalk/routing/lin_kernighan.hpp>
#include <hillwalk/routing/one_route_fewer.hpp>
#include <hillwalk/routing/recreations/fleet_holding.hpp>
#include <hillwalk/routing/regional_ils.hpp>
#include <hillwalk/routing/route_exchange.hpp>
#include <hillwalk/routing/ruins/long_leg_exchange.hpp>
#include <hillwalk/routing/ruins/string_exchange.hpp>
#include <hillwalk/routing/set_partitioning.hpp>
#include <hillwalk/routing/squeezing_lns.hpp>
#include <hillwalk/search/lns.hpp>
#include <hillwalk/search/memetic.hpp>
#include <hillwalk/search/sequence.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <utility>

namespace hillwalk::recipes {

/// The stop rule `budget || kicks`, where there may be no limit on the kicks. With one type of stop rule, a
/// search is compiled once for both cases.
struct kick_limit {
    budget_share budget{};             ///< The share of the budget.
    std::optional<iterations> kicks{}; ///< The most iterations.

    /// Stops at either limit.
    verdict operator()(const progress_with<double>& state) const {
        return kicks ? (budget || *kicks)(state) : budget(state);
    }
    /// How much of the nearer limit is used.
    [[nodiscard]] std::optional<double> share(const progress& state) const {
        return kicks ? (budget || *kicks).share(state) : budget.share(state);
    }
};

/// The searches that `routing_auto` is made of, scaled to one instance. `Settings` has the members of
/// `routing_auto`. The reason for each factor stands beside it in the table of `tuned` values.
template <routing::route_problem Problem, part Settings>
class tuned_parts {
public:
    /// Whether the model is one for `refine`: no rule depends on the order of the visits, or on other routes.
    static constexpr bool can_refine =
        Problem::network_type::order_free && Problem::network_type::balancing_rules == 0;

    /// Scales the settings by the measures.
    tuned_parts(Settings settings, const routing::instance_measures& measures)
        : settings_(std::move(settings)), measures_(measures),
          leg_(measures.leg * (measures.sparse ? tuned::sparse_leg : 1)) {
        if (Problem::network_type::order_free && !measures.sparse) {
            packing_ = tuned::packing_by_route(measures.route) * tuned::packing_by_size(measures.locations);
        }
        if (measures.timed && has_plain_routes()) {
            merging_ = tuned::merging_by_route(measures.route) * tuned::merging_by_size(measures.locations);
        }
        if (!measures.sparse && !measures.single_tour && !measures.vehicles_first && !measures.shipments &&
            !measures.balanced) {
            // Under time windows, breeding makes better use of the time than set partitioning does.
            partitioning_ =
                measures.timed ? 0 : tuned::partitioning_by_route(measures.route * measures.per_location);
            regional_ = can_refine ? tuned::regional_by_size(measures.locations) : 0;
        }
        const double hotter = std::lerp(1, tuned::packing_heat, packing_);
        settings_.start_temperature *= hotter * std::lerp(1, tuned::merging_heat, merging_);
        settings_.end_temperature *= hotter;
        settings_.penalty *= std::lerp(1, tuned::packing_penalty, packing_);
        settings_.longest =
            static_cast<int>(settings_.longest * std::lerp(1, tuned::merging_strings, merging_));
        // Up to 1. An invalid share stays invalid, and so is still refused.
        settings_.crossing =
            std::max(settings_.crossing,
                     std::min(1.0, settings_.crossing * std::lerp(1, tuned::merging_crossings, merging_)));
    }

    /// One run of annealing. All of them have one type of stop rule, and so are compiled once.
    [[nodiscard]] HILLWALK_NOINLINE auto cooling(cooling_length stop) const {
        const double caution =
            std::clamp(measures_.locations / tuned::cautious_from, tuned::least_caution, 1.0);
        const double hot = settings_.start_temperature *
                           std::max(measures_.heat * leg_, between_clusters() / tuned::cluster_leg_divisor);
        return routing::squeezing_lns{
            lns{.ruin = routing::pooling{all_ruins(), partitioning_ > 0},
                .recreate = routing::fleet_holding{reinsertion()},
                .accept = metropolis{hot, settings_.end_temperature * leg_},
                .penalty = rising_penalty{settings_.penalty * caution * measures_.weight},
                .stop = stop}};
    }

    /// A cooling that takes a share of the budget. If that is too short for a whole one, it starts cooler.
    [[nodiscard]] auto cooling_for(double share) const {
        return cooling({.shortest = tuned::cooling_effort * measures_.locations, .fraction = share});
    }

    /// Only the cold end of a cooling. It shows how long an iteration takes, and gives a good answer to a run
    /// that is cut short.
    [[nodiscard]] auto opening() const {
        auto cold = cooling({.shortest = tuned::cooling_effort * measures_.locations,
                             .longest = tuned::opening_effort * measures_.locations});
        if (measures_.shipments) {
            // Its first iteration could otherwise overload a long route, which so cold a search is slow to
            // undo.
            cold.search.penalty.start_weight = routing::unlimited;
        }
        return cold;
    }

    /// A last cooling from the best solution, which changes only details.
    [[nodiscard]] auto polish(double share) const {
        auto cool = cooling({.fraction = share});
        cool.search.accept.start_temperature = tuned::polish_heat * settings_.start_temperature * leg_;
        cool.search.penalty.start_weight *= tuned::polish_penalty;
        return cool;
    }

    /// A cooling for a fleet that is as small as can be, with a factor on its price of violations.
    [[nodiscard]] auto repacking(double share, double penalty_factor) const {
        auto cool = cooling({.shortest = tuned::repacking_effort * measures_.locations, .fraction = share});
        cool.search.penalty.start_weight = penalty_factor * settings_.penalty * measures_.weight_to_tempt;
        return cool;
    }

    /// A brief Lin-Kernighan search. Where no route is long, it ends at once.
    [[nodiscard]] auto shortening(double share, double kicks_for_each_location) const {
        const auto kicks =
            static_cast<std::int64_t>(std::ceil(kicks_for_each_location * measures_.locations));
        return routing::chained_lin_kernighan{
            .fewest_customers = static_cast<int>(tuned::long_route * measures_.per_location),
            .temperature = 0,
            .stop = kick_limit{{share}, iterations{kicks}}};
    }

    /// Whether the routes are so long that the Lin-Kernighan search deserves a share of the budget at the
    /// end. Time windows seldom allow its moves.
    [[nodiscard]] bool has_long_routes() const {
        return measures_.route >= 2 * tuned::long_route && !measures_.timed;
    }

    /// Whether one member of a population needs a slow cooling. Without set partitioning, only that packs
    /// short routes tightly enough to empty some. In a full fleet or a sparse graph, short coolings and
    /// children seldom end feasible at all.
    [[nodiscard]] bool needs_slow_member() const {
        return (2 * packing_ >= 1 && partitioning_ == 0) || is_full() ||
               (measures_.sparse && !measures_.starts_feasible);
    }

    /// The share of so many iterations that goes to `refine`.
    [[nodiscard]] double refining_share(double iterations) const {
        return (can_refine ? 1 : 0) * tuned::refining_by_effort(iterations / measures_.locations) *
               std::max(partitioning_ * tuned::refining_share,
                        regional_ * std::lerp(tuned::regional_share, tuned::vast_share, vastness()));
    }

    /// The last stage, for a part of the budget. A large instance gets an iterated local search by regions.
    /// Where routes are short, a cooler one then takes turns with set partitioning, and finds it new routes.
    template <routing::route_run Run>
    void refine(remaining_budget budget, scored_of<Run>& current, Run& run) const {
        if (!current.solution.feasible()) {
            cooling_for(budget.share)(current, run);
            return;
        }
        const double kept = run.budget_left().share - budget.share;
        const auto share_left = [&] { return std::max(0.0, run.budget_left().share - kept); };
        const double walking =
            partitioning_ > 0 ? regional_ * (1 - (partitioning_ * tuned::partitioning_of_regional)) : 1;
        if (walking > 0) {
            const double heat = std::lerp(tuned::regional_heat, tuned::vast_heat, vastness());
            regional(heat, heat / tuned::regional_cooling, walking * budget.share)(current, run);
        }
        const double rounds =
            std::sqrt((1 - walking) * budget.iterations / measures_.locations / tuned::round_effort);
        for (auto left = static_cast<int>(std::ceil(std::min(rounds, tuned::most_rounds))); left > 0;
             --left) {
            const double round = share_left() / left;
            const double partitioned = tuned::partitioning_in_round * round;
            routing::set_partitioning<>{.count_nested = true, .stop = {partitioned}}(current, run);
            regional(tuned::round_heat, tuned::round_end_heat,
                     left > 1 ? std::min(share_left(), round - partitioned) : share_left())(current, run);
        }
    }

    /// The size of the population that suits so many iterations.
    [[nodiscard]] int members(double iterations) const {
        const double suited = breeding_for(iterations).members *
                              std::lerp(1, tuned::packing_members, packing_) *
                              std::sqrt(iterations / measures_.locations / tuned::usual_effort) *
                              std::min(1.0, tuned::large_instance / measures_.locations);
        return static_cast<int>(
            std::min((1 - (regional_ * vastness())) * settings_.population * suited, tuned::most_members));
    }

    /// The memetic search for a budget. It calls `make_member(improver, member)` for each new member, which
    /// is at first the solution that the search was given.
    [[nodiscard]] auto breeding(remaining_budget left, int size, part auto make_member) const {
        const tuned::breeding plan = breeding_for(left.iterations);
        const double length = std::floor(std::clamp(plan.share * left.iterations / size, 1.0,
                                                    tuned::most_member_effort * measures_.locations));
        auto cool = cooling({.shortest = length, .longest = length});
        cool.search.accept.start_temperature *= plan.start_heat;
        cool.search.accept.end_temperature *= plan.end_heat;
        cool.search.penalty.start_weight *= plan.member_penalty;
        const auto kicks = shortening(1, has_long_routes() ? tuned::member_kicks : 0);
        const auto improve = [cool, kicks, make_member, timed = measures_.timed,
                              spread = regional_ * (1 - partitioning_)](auto& member, auto& run) {
            auto own = cool;
            if (spread > 0) {
                own.search.penalty.start_weight *=
                    std::pow(tuned::softest_member, run.random().uniform(0, spread));
            }
            make_member(sequence{routing::one_route_fewer{own, timed}, kicks}, member);
        };
        const routing::route_exchange recombine{
            .most_routes = tuned::exchanged_routes,
            .ruin = strings(),
            .recreate = reinsertion(),
            .penalty = {plan.child_penalty * settings_.penalty * measures_.weight},
            .effort = tuned::mending_effort,
            .start_temperature = std::min(tuned::hottest_mending, settings_.start_temperature),
            .end_temperature = cool.search.accept.end_temperature / leg_,
            .margin = plan.margin,
            .pooling = partitioning_ > 0};
        return memetic{.construct = same_start{},
                       .improve = improve,
                       .recombine = routing::with_partitioning{recombine,
                                                               partitioning_ * tuned::partitioning_share,
                                                               {.patience = tuned::partitioning_patience}},
                       .size = size,
                       .founding = plan.share + tuned::overrun,
                       .diversity = tuned::diversity,
                       .renewal = tuned::renewal,
                       .improve_children = false,
                       .count_nested = true,
                       .stop = budget_share{tuned::breeding_share * left.share}};
    }

private:
    // Several like vehicles, which can drive everywhere.
    [[nodiscard]] bool has_plain_routes() const {
        return !routing::fleet_problem<Problem> && !measures_.sparse && !measures_.single_tour;
    }

    [[nodiscard]] bool is_full() const {
        return !measures_.starts_feasible && measures_.room < tuned::no_room;
    }

    [[nodiscard]] double vastness() const { return tuned::vast_by_size(measures_.locations); }

    [[nodiscard]] routing::regional_ils<> regional(double hot, double cold, double share) const {
        return {.start_temperature = hot,
                .end_temperature = cold,
                .count_nested = true,
                .pooling = partitioning_ > 0,
                .stop = {share}};
    }

    // Windows seldom allow a whole cluster to move, and many long routes make the attempts slow.
    [[nodiscard]] double between_clusters() const { return (1 - merging_) * measures_.between_clusters; }

    [[nodiscard]] tuned::breeding breeding_for(double iterations) const {
        // Few children succeed where time windows come with a fleet, a single vehicle, missing arcs, or
        // travel times that differ by direction.
        if (measures_.timed && (!has_plain_routes() || !measures_.symmetric) &&
            measures_.locations <= tuned::patient_up_to &&
            iterations >= tuned::patient_effort * measures_.locations) {
            return tuned::patient;
        }
        tuned::breeding plan = measures_.ordered ? tuned::bound_order : tuned::free_order;
        plan.members *= std::lerp(1, tuned::partitioning_members, partitioning_);
        plan.share *= std::lerp(1, tuned::partitioning_founding, partitioning_);
        plan.member_penalty = measures_.timed ? tuned::timed_member_penalty : plan.member_penalty;
        return plan;
    }

    // String removal, followed now and then by an exchange of two routes' tails.
    [[nodiscard]] routing::tail_crossing<routing::string_removal> strings() const {
        const double growth = std::clamp(std::min(measures_.route / tuned::strings_grow_from,
                                                  tuned::strings_grow_below / measures_.locations),
                                         1.0, tuned::most_string_growth);
        const double crowding = std::pow(measures_.per_location, tuned::crowding_power);
        const double removed = settings_.removed * std::sqrt(growth) * crowding *
                               (measures_.sparse ? tuned::sparse_removals : 1);
        // Only a valid setting is raised to one customer, so an invalid one is still refused.
        return {.ruin = {.removed = settings_.removed >= 1 ? std::max(1.0, removed) : 0,
                         .longest = static_cast<int>(settings_.longest * growth * crowding)},
                .share = settings_.crossing};
    }

    // The strings, and the swaps that the instance calls for.
    [[nodiscard]] auto all_ruins() const {
        const routing::sometimes with_clusters{
            between_clusters() > 0 ? tuned::cluster_swaps : 0,
            routing::cluster_swap{measures_.long_leg / measures_.distance_cost},
            routing::ruin_over<Problem>(strings())};
        return routing::sometimes{tuned::string_swaps * (is_full() ? 1 : packing_), routing::string_swap{},
                                  with_clusters};
    }

    [[nodiscard]] routing::greedy_reinsertion reinsertion() const {
        constexpr double entries_for_location = 2; // The most that one has in a neighbor list.
        const int neighbors =
            (measures_.ordered ? tuned::ordered_neighbors_percent : 100) * settings_.neighbors / 100;
        const double sparse_blink =
            std::clamp(tuned::sparse_blinks / measures_.locations, tuned::blink, tuned::most_sparse_blink);
        return {.blink = measures_.sparse ? sparse_blink : tuned::blink,
                .neighbors =
                    static_cast<int>(std::min(measures_.per_location, entries_for_location) * neighbors)};
    }

    Settings settings_;
    routing::instance_measures measures_;
    double leg_;              // The unit of the temperatures.
    double packing_ = 0;      // How hard that is, from 0 to 1.
    double merging_ = 0;      // Likewise.
    double partitioning_ = 0; // How well set partitioning pays, from 0 to 1.
    double regional_ = 0;     // How well a search by regions does.
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
