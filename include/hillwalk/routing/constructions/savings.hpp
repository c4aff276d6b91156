#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/constructions/detail/savings_list.hpp>

#include <concepts>
#include <cstdint>

namespace hillwalk::routing {

/// The savings heuristic (Clarke and Wright 1964). It starts with a route for each customer, and joins routes
/// end to end, the greatest saving in distance first. It considers near customers only, and so takes O(n log
/// n) time.
struct savings {
    int neighbors = 20; ///< How many of its nearest others a customer may be joined to. At least 1.
    int choices = 20;   ///< How many of the best joins a GRASP may choose from at each step. At least 1.
    /// How far the formula of a saving varies at random from one solution to the next, from 0 (not at all)
    /// to 1. It weighs the new leg differently (Gaskell 1967), credits unequal distances from the depot
    /// (Paessens 1988), and adds noise. That gives a GRASP better starts than a long list of choices does.
    double variation = 0;

    /// A solution under construction, as `begin` returns it; see `builder_for`.
    template <route_problem Problem>
    class builder {
    public:
        using element_type = detail::saving; ///< A join of the route that ends at `from` to the one at `to`.

        builder(const savings& settings, const Problem& problem, detail::savings_formula formula = {})
            : problem_(&problem), joins_(problem.network(), settings.neighbors, settings.choices, formula) {}

        template <std::invocable<const element_type&, double> Visitor>
        void for_each_element(Visitor visit) {
            for (const element_type& join : joins_.best()) {
                visit(join, join.score);
            }
        }

        void add(const element_type& join) { joins_.add(join); }

        solution_of<Problem> finish() {
            auto solution = problem_->make_solution({});
            joins_.finish(solution);
            return solution;
        }

    private:
        const Problem* problem_;
        detail::savings_list<typename solution_of<Problem>::network_type> joins_;
    };

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <route_run Run>
    builder<problem_of<Run>> begin(Run& run) const {
        hillwalk::detail::check_setting(variation >= 0 && variation <= 1,
                                        "savings: the variation must lie between 0 and 1");
        if (variation == 0) {
            return {*this, run.problem()};
        }
        constexpr double shape_range = 0.6;
        constexpr double most_asymmetry = 0.5;
        constexpr double noise = 0.3;
        auto& random = run.random();
        return {*this,
                run.problem(),
                {.shape = 1 + (variation * random.uniform(-shape_range, shape_range)),
                 .asymmetry = variation * random.uniform(0, most_asymmetry),
                 .noise = variation * noise,
                 .seed = static_cast<std::uint64_t>(random.uniform() * 0x1p53)}};
    }

    /// Builds a solution by always taking the greatest saving. Throws `invalid_setting` for a setting outside
    /// its range.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        return begin(run).finish();
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
