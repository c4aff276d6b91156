#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/models/car_renter/menezes_parts.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/grasp.hpp>
#include <hillwalk/search/sequence.hpp>

#include <string_view>

// Menezes, Goldbarg, Goldbarg, Ferreira and Colaço: Abordagens GRASP Aplicadas ao Problema Quota CaRS.

namespace hillwalk::car_renter {

/// The paper's local search (its figure 2): six searches, once each and in order.
HILLWALK_LAZY_PUBLIC auto six_searches() {
    return sequence{
        drop_least_bonus{},        best_move{reverse_tour{}}, best_move{add_city{/*moves_change=*/false}},
        best_move{replace_city{}}, best_move{replace_car{}},  descent{full_two_opt{}, best_improvement{}}};
}

} // namespace hillwalk::car_renter

namespace hillwalk::recipes {

namespace detail {

void visit_relinking_settings(auto& recipe, auto& visit) {
    recipe.plain.parameters(visit);
    visit({"elite", "the best solutions that are kept for relinking", 1, 1000}, recipe.elite);
}

auto relinking_grasp(const auto& recipe, car_renter::path_construction construction, auto bias) {
    return grasp{.construct = construction,
                 .improve = car_renter::six_searches(),
                 .memory = car_renter::best_pool{recipe.elite},
                 .relink = car_renter::overwrite_stops{},
                 .when = relink_when::after,
                 .alpha = fixed_alpha{recipe.plain.alpha},
                 .bias = bias,
                 .stop = iterations{recipe.plain.iterations}};
}

} // namespace detail

/// The GRASP of Menezes and others for the quota car renter: a `path_construction`, and then `six_searches`.
struct qcars_grasp {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "qcars-grasp";
    /// What it does, in one line.
    static constexpr std::string_view summary = "the GRASP of Menezes and others, with six local searches";

    double alpha = 0.25;
    int iterations = 5000;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"alpha", "the best share of the candidates that a city is drawn from", 0, 1}, alpha);
        visit({"iterations", "constructions before it stops", 1, 2e9}, iterations);
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return grasp{.construct = car_renter::path_construction{},
                     .improve = car_renter::six_searches(),
                     .alpha = fixed_alpha{alpha},
                     .stop = hillwalk::iterations{iterations}};
    }
};

/// Their GRASP with path relinking, which runs over the best solutions once the iterations end.
struct qcars_grasp_relinking {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "qcars-grasp-pr";
    /// What it does, in one line.
    static constexpr std::string_view summary = "qcars-grasp, then relinking over its best solutions";

    qcars_grasp plain{}; ///< The settings of the GRASP itself.
    int elite = 10;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        detail::visit_relinking_settings(*this, visit);
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return detail::relinking_grasp(*this, {}, uniform_bias{});
    }
};

/// Their GRASP with relinking and the 2-Potential construction, which looks two legs ahead.
struct qcars_2p {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "qcars-2p";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "qcars-grasp-pr with a construction that looks two steps ahead";

    qcars_grasp plain{}; ///< The settings of the GRASP itself.
    int elite = 10;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        detail::visit_relinking_settings(*this, visit);
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return detail::relinking_grasp(*this, {.looks_ahead = true}, uniform_bias{});
    }
};

/// The same as `qcars_2p`, but it draws each city by a roulette that favors the cheap ones.
struct qcars_2p_roulette {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "qcars-2p-roulette";
    /// What it does, in one line.
    static constexpr std::string_view summary = "qcars-2p with a roulette that favors cheap candidates";

    qcars_grasp plain{}; ///< The settings of the GRASP itself.
    int elite = 10;

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        detail::visit_relinking_settings(*this, visit);
    }

    /// Returns the search for a problem, under the present settings.
    HILLWALK_LAZY auto operator()(const qcars& /*problem*/) const {
        return detail::relinking_grasp(*this, {.looks_ahead = true}, roulette_bias{});
    }
};

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
