#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

namespace hillwalk {

/// A memory of good solutions, for path relinking. `offer` may admit a solution, `pick` gives a member to
/// combine with a candidate, or null, and `members` lists them, best first.
template <class Memory, class Problem>
concept elite_memory_for =
    requires(Memory& memory, const scored<Problem>& candidate, random_source<>& random) {
        { memory.offer(candidate) } -> std::convertible_to<bool>;
        { memory.pick(candidate, random) } -> std::convertible_to<const scored<Problem>*>;
        { memory.members() } -> std::convertible_to<const std::vector<scored<Problem>>&>;
    };

/// In the `.memory` slot of a GRASP: it keeps no elite solutions.
struct no_memory {};

/// An elite set: a few feasible solutions that are good, and different from each other (Resende and Werneck
/// 2004). A newcomer must beat every member that lies nearer than `least_distance`, and replaces those. In a
/// full pool it replaces the nearest member that is worse. Of a `satisfaction_problem` it also keeps near
/// misses, since the first feasible solution ends the search.
struct elite_pool {
    /// The most members, at least 1.
    int size = 10;
    /// How far apart members must be, by the problem's `distance`. 1 keeps out only duplicates, also where
    /// distances are real numbers.
    int least_distance = 1;
    /// Replaces `least_distance`, for a limit that is no whole number.
    std::optional<double> least_real_distance{};

    /// What it keeps during one search, as `start` returns it.
    template <problem_like Problem>
    class state {
        static_assert(metric_problem<Problem>,
                      "hillwalk: an elite pool needs the problem's 'int distance(solution, solution) const'");

    public:
        state(const elite_pool& settings, const Problem& problem)
            : problem_(&problem), size_(static_cast<std::size_t>(settings.size)),
              least_distance_(settings.least_real_distance.value_or(settings.least_distance == 1
                                                                        ? std::numeric_limits<double>::min()
                                                                        : settings.least_distance)) {}

        bool offer(const scored<Problem>& candidate) {
            std::size_t rank = 0;
            while (rank < members_.size() && !is_better(*problem_, candidate, members_[rank])) {
                ++rank;
            }
            if (rank == size_ || !(satisfaction_problem<Problem> || is_feasible(*problem_, candidate))) {
                return false;
            }
            measure(candidate);
            const auto first_worse = distances_.begin() + static_cast<std::ptrdiff_t>(rank);
            if (std::any_of(distances_.begin(), first_worse,
                            [&](double apart) { return apart < least_distance_; })) {
                return false;
            }
            const auto nearest = std::min_element(first_worse, distances_.end()) - distances_.begin();
            for (auto index = std::ssize(members_) - 1; index >= 0; --index) {
                if (distances_[index] < least_distance_ || (index == nearest && distances_.size() == size_)) {
                    members_.erase(members_.begin() + index);
                }
            }
            members_.insert(members_.begin() + static_cast<std::ptrdiff_t>(rank), candidate);
            return true;
        }

        /// Draws a member in proportion to its distance from the candidate, since longer paths pass more
        /// solutions. Null if all members equal the candidate.
        const scored<Problem>* pick(const scored<Problem>& candidate, random_like auto& random) {
            measure(candidate);
            if (std::all_of(distances_.begin(), distances_.end(), [](double apart) { return apart == 0; })) {
                return nullptr;
            }
            return &members_[random.weighted(distances_)];
        }

        [[nodiscard]] const std::vector<scored<Problem>>& members() const { return members_; }

    private:
        void measure(const scored<Problem>& candidate) {
            distances_.clear();
            for (const auto& member : members_) {
                distances_.push_back(distance_between(*problem_, candidate.solution, member.solution));
            }
        }

        const Problem* problem_;
        std::size_t size_;
        double least_distance_;
        std::vector<scored<Problem>> members_;
        std::vector<double> distances_;
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    state<problem_of<Run>> start(Run& run) const {
        detail::check_setting(size > 0, "elite_pool: the size must be at least 1");
        return {*this, run.problem()};
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
