#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion/completion.hpp>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::routing {

/// Builds all routes at once (after Potvin and Rousseau 1993). It takes the customers that are hardest to
/// place first, those with narrow windows and then the far ones, and puts each at its cheapest place near a
/// neighbor or in a new route. Unlike savings it can insert in the middle of a route, which time windows
/// often demand.
struct ordered_insertion {
    int choices = 200; ///< How many of the hardest customers its greedy form offers at each step. At least 1.

    /// A solution under construction, as `begin` returns it; see `builder_for`.
    template <route_problem Problem>
    class builder {
    public:
        using element_type = std::size_t; ///< A place in the waiting list.

        builder(const ordered_insertion& settings, const Problem& problem)
            : solution_(problem.make_solution({})), choices_(settings.choices) {
            hillwalk::detail::check_setting(settings.choices >= 1,
                                            "ordered_insertion needs at least 1 choice");
            const auto& network = problem.network();
            for (int customer = 1; customer <= network.customers(); ++customer) {
                const auto [earliest, latest] = problem.data().window(customer);
                const double trip = network.distance(depot, customer) + network.distance(customer, depot);
                const double room = std::min(latest - earliest, wide_window * network.typical_trip());
                waiting_.emplace_back((trip_weight * trip) - room, customer);
            }
            std::sort(waiting_.begin(), waiting_.end());
            detail::insertion_extension<solution_of<Problem>>::clear_up(solution_);
        }

        template <std::invocable<const element_type&, double> Visitor>
        void for_each_element(Visitor visit) const {
            for (std::size_t rank = 1; rank <= std::min(choices_, waiting_.size()); ++rank) {
                visit(waiting_.size() - rank, -waiting_[waiting_.size() - rank].first);
            }
        }

        void add(element_type index) {
            const int customer = waiting_[index].second;
            waiting_.erase(waiting_.begin() + static_cast<std::ptrdiff_t>(index));
            finder_.serve_anyhow(solution_, customer, neighbor_lists::longest);
        }

        /// Adds the hardest customer next, for as long as there is one and `go_on` says so.
        void add_while(std::predicate auto go_on) {
            while (!waiting_.empty() && go_on()) {
                add(waiting_.size() - 1);
            }
        }

        solution_of<Problem> finish() {
            add_while([&] { return !detail::needs_hurry(solution_); });
            detail::insert_the_rest(solution_);
            return std::move(solution_);
        }

    private:
        static constexpr double wide_window = 4;   // In typical trips. A wider one is no easier.
        static constexpr double trip_weight = 0.1; // The distance mostly breaks ties between windows.

        solution_of<Problem> solution_;
        std::size_t choices_;
        std::vector<std::pair<double, int>> waiting_; // The hardest is last.
        detail::place_finder finder_;
    };

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <route_run Run>
    builder<problem_of<Run>> begin(Run& run) const {
        return {*this, run.problem()};
    }

    /// Builds a solution by always taking the hardest customer next. Throws `invalid_setting` for `choices`
    /// below 1.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        auto made = begin(run);
        made.add_while([&] { return !run.interrupted_now(); });
        return made.finish();
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
