#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/constructions/detail/merger.hpp>

#include <algorithm>
#include <compare>
#include <concepts>
#include <cstddef>
#include <vector>

namespace hillwalk::routing {

/// The savings heuristic (Clarke and Wright 1964). It starts with a route for each customer, and joins routes
/// end to end, the greatest saving in distance first. It considers near customers only, and so takes O(n log
/// n) time.
struct savings {
    int neighbors = 20; ///< How many of its nearest others a customer may be joined to. At least 1.
    int choices = 20;   ///< How many of the best joins its greedy form offers at each step. At least 1.

    /// A solution under construction, as `begin` returns it; see `builder_for`.
    template <route_problem Problem>
    class builder {
    public:
        struct element_type {
            double score; ///< The saving, negated.
            int from;
            int to;
            friend auto operator<=>(const element_type&, const element_type&) = default;
        };

        builder(const savings& settings, const Problem& problem)
            : problem_(&problem), routes_(problem.network()),
              choices_(static_cast<std::size_t>(settings.choices)) {
            hillwalk::detail::check_setting(settings.neighbors > 0 && settings.choices > 0,
                                            "savings needs at least 1 neighbor and 1 choice");
            for (int customer = 1; customer <= problem.data().customers(); ++customer) {
                for (const int other : problem.network().neighbors().nearest(customer, settings.neighbors)) {
                    list(customer, other);
                }
            }
            sort_waiting();
        }

        template <std::invocable<const element_type&, double> Visitor>
        void for_each_element(Visitor visit) {
            std::erase_if(offered_,
                          [&](const element_type& join) { return !routes_.pays(join.from, join.to); });
            while (offered_.size() < choices_ && (!waiting_.empty() || list_distant_ends())) {
                if (routes_.pays(waiting_.back().from, waiting_.back().to)) {
                    offered_.push_back(waiting_.back());
                }
                waiting_.pop_back();
            }
            for (const element_type& join : offered_) {
                visit(join, join.score);
            }
        }

        void add(const element_type& join) { routes_.merge(join.from, join.to); }

        solution_of<Problem> finish() {
            choices_ = 1;
            const auto ignore = [](const element_type& /*join*/, double /*score*/) {};
            for (for_each_element(ignore); !offered_.empty(); for_each_element(ignore)) {
                add(offered_.front());
            }
            auto solution = problem_->make_solution({});
            routes_.fill(solution);
            return solution;
        }

    private:
        void list(int one, int other) {
            if (!routes_.can_join(one) || !routes_.can_join(other)) {
                return;
            }
            const auto& network = problem_->network();
            const auto note = [&](int from, int to) {
                waiting_.push_back({network.distance(from, to) -
                                        network.distance(from, routes_.ends_for(from).second) -
                                        network.distance(routes_.ends_for(to).first, to),
                                    from, to});
            };
            note(std::min(one, other), std::max(one, other));
            if (!network.reversible()) {
                note(std::max(one, other), std::min(one, other));
            }
        }

        void sort_waiting() {
            std::sort(waiting_.rbegin(), waiting_.rend());
            waiting_.erase(std::unique(waiting_.begin(), waiting_.end()), waiting_.end());
        }

        // Once, at the end: routes whose ends are no neighbors may still fit together.
        bool list_distant_ends() {
            constexpr std::size_t most_ends = 500;
            if (!offered_.empty() || std::exchange(widened_, true)) {
                return false;
            }
            std::vector<int> ends;
            for (int customer = 1; customer <= problem_->data().customers(); ++customer) {
                if (routes_.is_end(customer)) {
                    ends.push_back(customer);
                }
            }
            for (std::size_t second = 0; ends.size() <= most_ends && second < ends.size(); ++second) {
                for (std::size_t first = 0; first < second; ++first) {
                    if (routes_.pays(ends[first], ends[second]) || routes_.pays(ends[second], ends[first])) {
                        list(ends[first], ends[second]);
                    }
                }
            }
            sort_waiting();
            return !waiting_.empty();
        }

        const Problem* problem_;
        detail::merger<typename solution_of<Problem>::network_type> routes_;
        std::vector<element_type> waiting_; // The best is last.
        std::vector<element_type> offered_;
        std::size_t choices_;
        bool widened_ = false;
    };

    /// Returns a builder, with which a `grasp` or a `greedy` makes the choices; see `greedy_form_for`.
    template <route_run Run>
    builder<problem_of<Run>> begin(Run& run) const {
        return {*this, run.problem()};
    }

    /// Builds a solution by always taking the greatest saving. Throws `invalid_setting` for a setting below
    /// 1.
    template <route_run Run>
    solution_of<Run> operator()(Run& run) const {
        return begin(run).finish();
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
