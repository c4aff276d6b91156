#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/declared/detail/group_chain.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/encodings/assignment.hpp>
#include <hillwalk/encodings/subset.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk {

namespace detail {

// The work of one `ejection_descent`. An item "saves" if its flip would lower the objective, as a member of a
// cover does, or an item that is left out of a knapsack.
template <class Run>
class ejection_chains {
public:
    ejection_chains(solution_of<Run>& chosen, Run& run)
        : problem_(run.problem()), chosen_(chosen), run_(run) {
        problem_.refresh(chosen);
    }

    void descend() {
        touch_log& log = chosen_.touched();
        const bool local = log.recording();
        if (local) {
            chain_ = log.items();
            log.stop();
        }
        // At first the perturbation must not just be undone.
        const std::size_t kicked = chain_.size();
        if (!mend(HUGE_VAL, 0) && !mend(HUGE_VAL, kicked)) {
            return;
        }
        for (bool again = true; again && !run_.interrupted();) {
            list_savers();
            again = take_free_savings();
            waiting_ = local ? chain_ : savers_;
            run_.random().shuffle(waiting_);
            while (!waiting_.empty() && !run_.interrupted_now()) {
                const int item = waiting_.back();
                waiting_.pop_back();
                again = eject(item) || again;
            }
            again = again && !local;
        }
    }

private:
    [[nodiscard]] double objective() const { return problem_.terms().template total<false>(chosen_.cache); }

    // The cost without penalties. Unlike `objective`, it ranks levels exactly.
    [[nodiscard]] cost_of<Run> standing() const { return problem_.cost_with_violation(chosen_, 0); }

    template <bool Violations>
    [[nodiscard]] double change(int item) const {
        return problem_.terms().template delta<Violations>(chosen_.cache,
                                                           step_of(chosen_.plain(), flip_move{item}));
    }

    void flip(int item) {
        problem_.apply(chosen_, flip_move{item});
        run_.count_move();
        chain_.push_back(item);
    }

    // Those that save most come first.
    void list_savers() {
        std::vector<std::pair<double, int>> savings;
        for (int item = 0; item < chosen_.size(); ++item) {
            if (const double delta = change<false>(item); delta < 0 && !is_fixed(problem_, item)) {
                savings.emplace_back(delta, item);
            }
        }
        run_.count_evaluations(chosen_.size());
        std::sort(savings.begin(), savings.end());
        largest_saving_ = savings.empty() ? 0 : -savings.front().first;
        savers_.clear();
        for (const auto& [delta, item] : savings) {
            savers_.push_back(item);
        }
    }

    bool take_free_savings() {
        const cost_of<Run> before = standing();
        for (const int item : savers_) {
            if (change<false>(item) < 0 && problem_.feasible_after(chosen_, flip_move{item})) {
                flip(item);
            }
        }
        run_.count_evaluations(std::ssize(savers_));
        return improves(standing(), before);
    }

    // Flips items until no row is broken, and keeps the objective within the ceiling. Those of the chain,
    // from the position `barred` on, stay as they are.
    bool mend(double ceiling, std::size_t barred) {
        while (const int broken = problem_.terms().broken_count(chosen_.cache)) {
            const int item = best_mender(run_.random().below(broken), ceiling - objective(), barred);
            if (item == no_item || run_.interrupted()) {
                return false;
            }
            flip(item);
        }
        return true;
    }

    // Of the items of one broken row, that which costs least for each unit of violation that it mends.
    int best_mender(int row, double most, std::size_t barred) {
        const double violation = problem_.terms().template total<true>(chosen_.cache);
        int best = no_item;
        double least = HUGE_VAL;
        problem_.terms().with_broken_row(chosen_.cache, chosen_, row, [&](int count, auto item_at) {
            // Ties go to the first, so it begins at a random one.
            int rank = count > 0 ? run_.random().below(count) : 0;
            for (int left = count; left > 0; --left, rank = rank + 1 < count ? rank + 1 : 0) {
                const int item = item_at(rank);
                const double price = item == no_item ? HUGE_VAL : change<false>(item);
                // No item mends more than all, which spares most of them a look at the constraints.
                if (item == no_item || is_fixed(problem_, item) || price > most ||
                    (price > 0 && price >= least * violation)) {
                    continue;
                }
                const double mended = -change<true>(item);
                if (mended > 0 && price / mended < least &&
                    std::find(chain_.begin() + static_cast<std::ptrdiff_t>(barred), chain_.end(), item) ==
                        chain_.end()) {
                    least = price / mended;
                    best = item;
                }
            }
            run_.count_evaluations(count);
        });
        return best;
    }

    // Keeps a chain that is no worse, and says whether it is better.
    bool eject(int item) {
        if (!(change<false>(item) < 0)) {
            return false;
        }
        const cost_of<Run> before = standing();
        const double ceiling = objective() + largest_saving_;
        chain_.clear();
        flip(item);
        // A chain may overspend by what one more saver could win back.
        const bool mended = mend(ceiling, 0);
        if (mended) {
            take_free_savings();
        }
        if (!mended || !problem_.feasible(chosen_) || improves(before, standing())) {
            for (const int flipped : chain_) {
                problem_.apply(chosen_, flip_move{flipped});
            }
            return false;
        }
        for (const int flipped : chain_) {
            if (change<false>(flipped) < 0 &&
                std::find(savers_.begin(), savers_.end(), flipped) == savers_.end()) {
                savers_.push_back(flipped);
            }
        }
        const bool better = improves(standing(), before);
        if (better) {
            waiting_.insert(waiting_.end(), chain_.begin(), chain_.end());
        }
        return better;
    }

    const problem_of<Run>& problem_;
    solution_of<Run>& chosen_;
    Run& run_;
    std::vector<int> chain_; // The items that were flipped, in order.
    std::vector<int> savers_;
    std::vector<int> waiting_;
    double largest_saving_ = 0;
};

} // namespace detail

/// A descent by ejection chains (Glover 1996), for a declared subset or assignment with objectives and
/// constraints, where a single move seldom gains. A chain is undone if its result is worse.
///
/// In a subset, a chain flips an item that lowers the objective, mends the rows that this breaks by the flips
/// with the best ratio of price to effect, and then takes each saving that has become free. In an assignment,
/// it moves an item to a better group, or empties a group that has a price. Then an item of a broken row
/// moves on or is swapped, and so on until no row is broken.
///
/// An infeasible solution is first mended in the same way. After a `logged` perturbation, chains begin only
/// at the items that have changed.
struct ejection_descent {
    /// Improves `current` until no chain gains, or the run is interrupted.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(declared_problem<problem_of<Run>> && constrained_problem<problem_of<Run>> &&
                          !satisfaction_problem<problem_of<Run>> &&
                          (std::derived_from<solution_of<Run>, subset> ||
                           std::derived_from<solution_of<Run>, assignment>),
                      "hillwalk: ejection_descent needs a declared subset or assignment with an objective "
                      "and a constraint");
        if constexpr (std::derived_from<solution_of<Run>, subset>) {
            detail::ejection_chains<Run>(current.solution, run).descend();
        } else {
            detail::descend_by_group_chains(current.solution, run);
        }
        current.cost = run.problem().cached_cost(current.solution);
        run.report(current);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
