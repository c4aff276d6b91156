#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/policies/candidate_list.hpp>
#include <hillwalk/policies/horizon_controllers.hpp>
#include <hillwalk/recipes/papers/push_forward.hpp>
#include <hillwalk/recipes/recipe.hpp>
#include <hillwalk/routing/papers/full_scans/interchange.hpp>
#include <hillwalk/routing/papers/full_scans/two_legs.hpp>
#include <hillwalk/search/adaptive_tabu.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/only_improving.hpp>
#include <hillwalk/search/sequence.hpp>

#include <array>
#include <cstdint>
#include <string_view>

// Barbosa (2005), after Pureza and França: Aplicação de uma abordagem adaptativa de busca tabu a problemas de
// roteirização e programação de veículos. Each recipe's `improver` is its search without the construction.

namespace hillwalk::recipes {
namespace detail {

// The search that all five share. A move may open a new route: otherwise the number of routes could only
// fall. With `pairs` it is that of section 5.3.
inline auto edge_tabu(drawn_tenure tenure, int idle, bool pairs = false) {
    using namespace hillwalk::routing;
    const int longest = pairs ? 2 : 1;
    return tabu{.moves = any_of{exhaustive{interchange{longest, 0, true}, scope::between_routes, true},
                                exhaustive{interchange{longest, longest, true}, scope::between_routes},
                                only_improving{exhaustive{two_legs{}, scope::within_routes}}},
                .tenure = tenure,
                .tolerances = {3, 4, 4},
                .memory = attribute_memory{.protect_added = true},
                .candidates = feasible_moves{.until_improving = pairs},
                .stop = idle_iterations{idle}};
}

// The next three functions read the settings that the adaptive recipes share. The recipes have no common base
// class, since that would rule out designated initializers.
void visit_horizon_settings(auto& recipe, auto& visit) {
    visit({"tenure", "the shortest tabu tenure that is drawn, in iterations", 0, 1e6}, recipe.tenure);
    visit({"tenure-width", "the width of the range that a tenure is drawn from", 0, 1e6},
          recipe.tenure_width);
    visit({"horizon", "the shortest horizon that is drawn: the iterations for which the tolerances stay", 1,
           1e4},
          recipe.horizon);
    visit({"horizon-width", "the width of the range that a horizon is drawn from", 0, 1e4},
          recipe.horizon_width);
    visit({"band", "a change of the mean cost by at most this share is stagnation", 0, 1}, recipe.band);
}

drawn_tenure tenures_of(const auto& recipe) {
    return {recipe.tenure, recipe.tenure + recipe.tenure_width};
}

horizon horizon_of(const auto& recipe) {
    return {
        .shortest = recipe.horizon, .longest = recipe.horizon + recipe.horizon_width, .band = recipe.band};
}

} // namespace detail

/// Pureza and França's tabu search, as in section 4.8 of Barbosa (2005). It moves and swaps single customers
/// between routes, and the edges that a move adds or drops are tabu for a fixed tenure.
struct pf {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "pf";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "Pureza and França's tabu search over edges, with a fixed tenure";

    int tenure = 30;
    int idle = 6000;
    push_forward construction{}; ///< The settings of the first solution's construction.

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        visit({"tenure", "iterations for which an added or dropped edge is tabu", 0, 1e6}, tenure);
        visit({"idle", "iterations without a new best before it stops", 1, 2e9}, idle);
        construction.parameters(visit);
    }

    /// The search without its construction, for use as a part of another.
    template <routing::route_problem Problem>
    auto improver(const Problem& /*problem*/) const {
        return detail::edge_tabu({tenure, tenure}, idle);
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return sequence{construction, improver(problem)};
    }
};

/// The adaptive tabu search HTA, of section 4.9: `pf` with drawn tenures, under an `adaptive_horizon`.
struct hta {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name = "hta";
    /// What it does, in one line.
    static constexpr std::string_view summary =
        "pf with drawn tenures, and tolerances that follow the cost's trend";

    int tenure = 25;
    int tenure_width = 5;
    int horizon = 10;
    int horizon_width = 10;
    double band = 0.0025;
    int tightening = 2;
    int relaxation = 1;
    int idle = 4000;
    /// The settings of the first solution's construction.
    push_forward construction{};

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        detail::visit_horizon_settings(*this, visit);
        visit({"tightening", "what each horizon of stagnation takes off the tolerances", 0, 8}, tightening);
        visit({"relaxation", "how far above their usual values a rise sets the tolerances", 0, 8},
              relaxation);
        visit({"idle", "iterations without a new best before it stops", 1, 2e9}, idle);
        construction.parameters(visit);
    }

    /// The search without its construction, for use as a part of another.
    template <routing::route_problem Problem>
    auto improver(const Problem& /*problem*/) const {
        return adaptive_tabu{detail::edge_tabu(detail::tenures_of(*this), idle),
                             adaptive_horizon{detail::horizon_of(*this), tightening, relaxation}};
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return sequence{construction, improver(problem)};
    }
};

/// Which form of the semi-adaptive tabu search a `basic_htsa` is.
enum class htsa_variant : std::uint8_t {
    plain,     ///< It diversifies by the tolerances alone.
    frequency, ///< Its strongest diversification also penalizes frequent edges.
    pairs      ///< It also moves and swaps two customers in a row.
};

/// The semi-adaptive tabu search HTSA: `pf` with drawn tenures, under a `semi_adaptive_horizon`. Use it by
/// the names `htsa`, `htsa_mf` and `htsa_2x`.
template <htsa_variant Variant>
struct basic_htsa {
    /// What `--algorithm` and `by_name` call it.
    static constexpr std::string_view name =
        std::array{"htsa", "htsa-mf", "htsa-2x"}[static_cast<int>(Variant)];
    /// What it does, in one line.
    static constexpr std::string_view summary = std::array{
        "pf with drawn tenures, which diversifies ever harder on stagnation",
        "htsa whose hardest diversification penalizes frequent edges",
        "htsa that also moves and swaps pairs, and takes the first gain"}[static_cast<int>(Variant)];

    int tenure = 25;
    int tenure_width = 5;
    int horizon = 10;
    int horizon_width = 10;
    double band = 0.0025;
    double ascent = 1.1;
    int rest = 2;
    int idle = 0;
    /// The penalty on frequent edges in the strongest diversification.
    frequency_penalty frequency = Variant == htsa_variant::frequency
                                      ? frequency_penalty{.weight = 80, .least_share = 0.3}
                                      : frequency_penalty{};
    /// Whether it also moves and swaps two customers in a row, and takes the first improving move.
    bool pairs = Variant == htsa_variant::pairs;
    /// The settings of the first solution's construction.
    push_forward construction{};

    /// Describes each setting to a visitor, which may change it.
    template <parameter_visitor Visitor>
    void parameters(Visitor visit) {
        detail::visit_horizon_settings(*this, visit);
        visit({"ascent", "a rise is steep if the newer mean cost is this many times the older", 1, 100},
              ascent);
        visit({"rest", "horizons at the usual tolerances after a stagnation", 0, 1e4}, rest);
        visit({"idle", "iterations without a new best before it stops; 0 for the paper's", 0, 2e9}, idle);
        construction.parameters(visit);
        if constexpr (Variant == htsa_variant::frequency) {
            visit({"frequency", "the penalty for each frequent edge, in units of distance", 0, 1e12},
                  frequency.weight);
            visit({"least-share", "an edge is frequent if this share of the solutions had it", 0, 1},
                  frequency.least_share);
        }
    }

    /// The search without its construction, for use as a part of another.
    template <routing::route_problem Problem>
    auto improver(const Problem& problem) const {
        const routing::instance& data = problem.data();
        const bool patient = !data.windows.empty() || (frequency.weight > 0 && data.customers() > 100);
        const int papers_idle = patient ? 24000 : 6000; // The dissertation's limits.
        return adaptive_tabu{
            detail::edge_tabu(detail::tenures_of(*this), idle > 0 ? idle : papers_idle, pairs),
            semi_adaptive_horizon{.horizon = detail::horizon_of(*this),
                                  .ascent = ascent,
                                  .rest = rest,
                                  .frequency = frequency}};
    }

    /// Returns the search for a problem, under the present settings.
    template <routing::route_problem Problem>
    auto operator()(const Problem& problem) const {
        return sequence{construction, improver(problem)};
    }
};

/// The plain HTSA, of section 5.2.1.
using htsa = basic_htsa<htsa_variant::plain>;
/// HTSA with a frequency memory, of section 5.2.1.2.
using htsa_mf = basic_htsa<htsa_variant::frequency>;
/// HTSA with moves of two customers, of section 5.3.
using htsa_2x = basic_htsa<htsa_variant::pairs>;

} // namespace hillwalk::recipes

#include <hillwalk/core/detail/restore_macros.inc>
