#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/fixed_items.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <functional>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// The work of one `group_by_group`. The items that are not yet placed wait in the last group, the pile.
template <class Run>
class group_filling {
public:
    explicit group_filling(Run& run)
        : problem_(run.problem()), run_(run), pile_(problem_.encoding().group_count() - 1),
          groups_(
              problem_.make_solution(assignment(std::vector(problem_.encoding().size(), pile_), pile_ + 1))) {
    }

    solution_of<Run> fill_all(int tries) {
        // Groups that hold fixed items come first, and the pile is not among them.
        std::vector<int> sizes(pile_ + 1);
        for (const int group : groups_) {
            ++sizes[group];
        }
        std::vector<int> order(std::max(0, pile_));
        std::iota(order.begin(), order.end(), 0);
        const auto empty =
            std::stable_partition(order.begin(), order.end(), [&](int group) { return sizes[group] > 0; });
        if (empty != order.end()) {
            choose_spare(std::span(empty, order.end()));
            sort_by_price(std::span(empty, order.end() - 1));
            for (auto next = order.begin(); next != order.end() && !is_done(); ++next) {
                group_ = *next;
                fill(tries);
            }
        }
        return std::move(groups_);
    }

private:
    struct sized {
        double size;
        int item;
    };

    bool is_done() { return waiting_.empty() || problem_.feasible(groups_) || run_.interrupted_now(); }

    [[nodiscard]] double violation(int item, int group) const {
        run_.count_evaluations(1);
        return problem_.terms().template delta<true>(groups_.cache,
                                                     step_of(groups_.plain(), reassign_move{item, group}));
    }

    void measure() {
        waiting_.clear();
        constexpr double rounding_share = 1e-12;
        noise_ = rounding_share * problem_.terms().template total<true>(groups_.cache);
        for (int item = 0; item < groups_.size(); ++item) {
            if (!is_fixed(problem_, item)) {
                waiting_.push_back({-violation(item, spare_), item});
            }
        }
        std::stable_sort(waiting_.begin(), waiting_.end(),
                         [](const sized& one, const sized& other) { return one.size > other.size; });
    }

    // The spare group must have room for any item, so it is the one that suits the largest best. It goes
    // last.
    void choose_spare(std::span<int> empty) {
        spare_ = empty.back();
        measure();
        if (!waiting_.empty()) {
            const int largest = waiting_.front().item;
            for (int& group : empty) {
                if (violation(largest, group) < violation(largest, empty.back()) - noise_) {
                    std::swap(group, empty.back());
                }
            }
            spare_ = empty.back();
            measure();
        }
    }

    // Those come first that cost least for each unit that they hold.
    void sort_by_price(std::span<int> empty) {
        const auto objective = [&] { return problem_.terms().template total<false>(groups_.cache); };
        const double before = objective();
        std::vector<double> prices(pile_, HUGE_VAL);
        for (auto next = empty.begin(); next != empty.end() && !run_.interrupted(); ++next) {
            group_ = *next;
            if (const double held = complete(0); held > 0) {
                prices[group_] = (objective() - before) / held;
            }
            put_back(0);
        }
        std::stable_sort(empty.begin(), empty.end(),
                         [&](int one, int other) { return prices[one] < prices[other]; });
    }

    // An item fits if it breaks no more in the group than in an empty one. The last group has none beside it.
    [[nodiscard]] bool fits(int rank) const {
        const auto [size, item] = waiting_[rank];
        return violation(item, group_) <= noise_ + (group_ == spare_ ? -size : violation(item, spare_));
    }
    [[nodiscard]] bool is_waiting(int rank) const { return groups_[waiting_[rank].item] == pile_; }

    // The first rank from which on the items fit, if only their sizes matter.
    [[nodiscard]] int first_fitting() const {
        int low = 0;
        for (int high = static_cast<int>(waiting_.size()); low < high;) {
            const int middle = low + ((high - low) / 2);
            int probe = middle;
            while (probe < high && !is_waiting(probe)) {
                ++probe;
            }
            if (probe == high || fits(probe)) {
                high = middle;
            } else {
                low = probe + 1;
            }
        }
        return low;
    }

    // Takes the first waiting item from `rank` on, if it fits.
    bool take(int rank) {
        while (rank < std::ssize(waiting_) && !is_waiting(rank)) {
            ++rank;
        }
        if (rank == std::ssize(waiting_) || !fits(rank)) {
            return false;
        }
        problem_.apply(groups_, reassign_move{waiting_[rank].item, group_});
        taken_.push_back(rank);
        return true;
    }

    // Adds so many random items that fit, and then the largest. Returns the sum of the sizes in the group.
    double complete(int random_items) {
        const auto count = static_cast<int>(waiting_.size());
        for (int first = first_fitting(); first < count; first = first_fitting()) {
            if (!(random_items-- > 0 && take(run_.random().between(first, count - 1))) && !take(first)) {
                break;
            }
        }
        double sum = 0;
        for (const int rank : taken_) {
            sum += waiting_[rank].size;
        }
        return sum;
    }

    void put_back(std::size_t kept) {
        for (; taken_.size() > kept; taken_.pop_back()) {
            problem_.apply(groups_, reassign_move{waiting_[taken_.back()].item, pile_});
        }
    }

    void fill(int tries) {
        // The sizes do not tell of all constraints, such as conflicts. So the smallest items get a last
        // chance.
        constexpr int last_chances = 500;
        taken_.clear();
        take(first_fitting());
        const std::size_t seeds = taken_.size();
        double fullest = complete(0);
        std::vector<int> best = taken_;
        for (int left = tries; left > 0 && !run_.interrupted(); --left) {
            put_back(seeds);
            if (const double sum = complete(run_.random().between(1, static_cast<int>(best.size()) + 1));
                sum > fullest + noise_) {
                fullest = sum;
                best = taken_;
            }
        }
        put_back(0);
        for (const int rank : best) {
            take(rank);
        }
        for (int rank = std::max(0, static_cast<int>(waiting_.size()) - last_chances);
             rank < std::ssize(waiting_); ++rank) {
            take(rank);
        }
        std::sort(taken_.begin(), taken_.end(), std::greater{});
        for (const int rank : taken_) {
            waiting_.erase(waiting_.begin() + rank);
        }
    }

    const problem_of<Run>& problem_;
    Run& run_;
    int pile_;
    solution_of<Run> groups_;
    std::vector<sized> waiting_; // The largest first.
    std::vector<int> taken_;     // The ranks of those that are in the group now.
    int group_ = 0;              // The one that is being filled.
    int spare_ = 0;              // The one that stays empty longest.
    double noise_ = 0;
};

} // namespace detail

/// A construction for a packing, which is a declared assignment with constraints. Cheapest first, it fills
/// one group after the other: with the largest item left, and then with the fullest of several completions.
/// It is told no sizes, but puts all items in one group, and takes as an item's size the violation that its
/// leaving would mend.
struct group_by_group {
    /// How many random completions it tries for each group, beside the one by the largest items that fit. At
    /// least 0, which makes it first fit decreasing.
    int tries = 50;

    /// Returns the assignment. It is infeasible if the groups run out, or the run is interrupted. Throws
    /// `invalid_setting` for negative tries.
    template <run_like Run>
    solution_of<Run> operator()(Run& run) const {
        static_assert(declared_problem<problem_of<Run>> && constrained_problem<problem_of<Run>> &&
                          std::derived_from<solution_of<Run>, assignment>,
                      "hillwalk: group_by_group needs a declared assignment with a constraint");
        detail::check_setting(tries >= 0, "group_by_group: the tries must not be negative");
        return detail::group_filling<Run>(run).fill_all(tries);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
