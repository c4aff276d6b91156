#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/run.hpp>
#include <hillwalk/declared/term.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>

namespace hillwalk {

/// The penalty policy of declared problems, with a weight for each row of each constraint (after Yagiura,
/// Ibaraki and Glover 2004). After an iteration that ends infeasible, the weights of the broken rows rise.
/// After one that ends feasible, all weights fall. So each settles where its row is broken now and then. A
/// constraint that stays broken for long also gains weight as a whole. The steps are large at first, to find
/// the scale, and then shrink.
struct row_weights {
    /// The share by which a weight rises at first. Above 0.
    double first_step = 0.1;
    /// The share to which that shrinks in the long run. Above 0, and at most `first_step`.
    double least_step = 0.001;
    /// How many rises one feasible iteration takes back, above 0. More makes feasible iterations rarer.
    double fall = 10;

    /// What it keeps during one search, as `start` returns it.
    template <declared_problem Problem>
    class state;

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    template <run_like Run>
    auto start(Run& run) const {
        static_assert(declared_problem<problem_of<Run>>,
                      "hillwalk: row_weights needs a declared problem; use adaptive_penalty");
        detail::check_setting(0 < least_step && least_step <= first_step && fall > 0,
                              "row_weights needs 0 < least_step <= first_step, and a fall above 0");
        return state<problem_of<Run>>(*this, run.problem());
    }
};

template <declared_problem Problem>
class row_weights::state {
public:
    state(const row_weights& settings, const Problem& problem) : settings_(settings), problem_(&problem) {}

    static double start_weight() { return 1; }

    void reweigh(scored<Problem>& current, scored<Problem>& best, double scale) {
        const auto& terms = problem_->terms();
        auto& solution = current.solution;
        problem_->refresh(solution);
        problem_->refresh(best.solution);
        const int broken = terms.broken_count(solution.cache);
        const double step = next_step();
        if (broken == 0) {
            shared_ /= 1 + (settings_.fall * step);
        } else {
            terms.raise_broken(solution.cache, solution, 1 + step, 0);
        }
        raise_stubborn(solution, step);
        rebalance(solution);
        solution.cache.weight = scale * shared_;
        current.cost = problem_->cached_cost(solution);
        // Costs at different weights do not compare, so the nearest miss is the one with the fewest broken
        // rows.
        if (0 < broken && broken < terms.broken_count(best.solution.cache)) {
            best = current;
        }
    }

    /// Makes all rows weigh the same again.
    void level(solution_of<Problem>& solution) const {
        problem_->terms().shrink_weights(solution.cache, solution, 0);
    }

private:
    double next_step() {
        constexpr double iterations_to_halve = 100;
        return std::max(settings_.least_step,
                        settings_.first_step / (1 + (iterations_++ / iterations_to_halve)));
    }

    // Among thousands of rows, each is broken too seldom to find its weight by itself. So a constraint that
    // has not held for long gains weight as a whole.
    void raise_stubborn(solution_of<Problem>& solution, double step) {
        // Where the weights have settled, one iteration in about `fall` is feasible.
        const double long_time = 3 * settings_.fall;
        auto streak = broken_for_.begin();
        problem_->terms().template for_each_of<true>(solution.cache, [&](const auto& /*term*/, auto& own) {
            *streak = own.rows.broken.empty() ? 0 : *streak + 1;
            if (*streak++ > long_time) {
                own.rows.scale = std::min(detail::heaviest_weight, own.rows.scale * (1 + step));
            }
        });
    }

    // The fall of all weights is kept in one shared factor, so that it takes constant time. Once that is
    // small, it is moved into the rows. None of those goes below 1, so a row that has long held is not
    // forgotten.
    void rebalance(solution_of<Problem>& solution) {
        // A row that stands in the way of small gains only must be able to become as cheap as those.
        const double least_shared = 0x1p-10 * detail::finest_share(*problem_);
        constexpr double shift = 16;
        if (shared_ < least_shared) {
            problem_->terms().shrink_weights(solution.cache, solution, 1 / shift);
            shared_ *= shift;
        }
    }

    row_weights settings_;
    const Problem* problem_;
    // For each constraint, the iterations since it last held.
    std::array<double, std::remove_cvref_t<decltype(problem_->terms())>::term_count> broken_for_{};
    double shared_ = 1;
    double iterations_ = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
