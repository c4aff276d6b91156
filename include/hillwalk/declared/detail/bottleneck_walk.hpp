#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/declared/detail/sampled_moves.hpp>
#include <hillwalk/declared/term_structure.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <variant>
#include <vector>

namespace hillwalk::detail {

// Calls `at_bottleneck(term, state)` for the first objective that is a `bottleneck_term_for` and is to be
// made small, and `at_other(term, state)` for each other objective.
template <class Problem>
void split_objectives(const Problem& problem, const solution_of<Problem>& solution, auto at_bottleneck,
                      auto at_other) {
    using encoding = typename solution_of<Problem>::encoding_type;
    bool found = false;
    problem.terms().template for_each_of<false>(
        solution.cache, [&]<class Term>(const Term& term, const auto& own) {
            if constexpr (bottleneck_term_for<typename Term::term_type, encoding>) {
                if (term.factor > 0 && !std::exchange(found, true)) {
                    at_bottleneck(term, own);
                    return;
                }
            }
            at_other(term, own);
        });
}

template <class Problem>
void with_bottleneck(const Problem& problem, const solution_of<Problem>& solution, auto visit) {
    split_objectives(problem, solution, visit, [](const auto& /*term*/, const auto& /*own*/) {});
}

// The steps of a `bottleneck_search`, and its memory.
template <class Run>
class bottleneck_walk {
public:
    bottleneck_walk(solution_of<Run>& solution, Run& run)
        : problem_(run.problem()), solution_(solution), run_(run), free_at_(solution.size()) {}

    // Makes one move toward a solution whose objective is below `to_beat`.
    void step(double to_beat) {
        problem_.refresh(solution_);
        ++steps_;
        const auto free = [&](int item) { return free_at_[item] <= steps_; };
        const bool broken = problem_.terms().broken_count(solution_.cache) > 0;
        set_limit(to_beat, broken);
        if (steps_ % steps_for_each_share == 1) {
            draw_share();
        }
        list_items(broken, free);
        std::variant<std::monostate, single_move, swap_move> best;
        double least = HUGE_VAL;
        std::int64_t tried = 0;
        const auto consider = [&](const auto& move) {
            ++tried;
            if (const double score = score_of(step_of(solution_.plain(), move)); score < least) {
                least = score;
                best = move;
            }
        };
        sample_single_moves(problem_, solution_, items_, run_.random(), consider);
        sample_swaps(problem_, solution_, items_, run_.random(), free, consider);
        run_.count_evaluations(tried);
        if (const auto* swap = std::get_if<swap_move>(&best)) {
            make(*swap);
        } else if constexpr (has_members<solution_of<Run>> || has_groups<solution_of<Run>>) {
            if (const auto* single = std::get_if<single_move>(&best)) {
                make(*single);
            }
        }
        problem_.terms().raise_broken(solution_.cache, solution_, 1, 1);
    }

private:
    using single_move = std::conditional_t<has_members<solution_of<Run>>, flip_move, reassign_move>;

    static constexpr int steps_for_each_share = 500;

    // Loads below the limit count too, since room there is what later moves need. That matters most where the
    // loads are few. No one share suits all data, so it varies.
    void draw_share() {
        constexpr double loads_for_a_whole_share = 30;
        share_of_all_ = loads_for_a_whole_share / std::max<double>(10, weights_.size()) *
                        std::exp2(run_.random().uniform(-3, 2));
    }

    // Finds the limit that all loads must stay below, and raises the weights of those that do not.
    void set_limit(double to_beat, bool broken) {
        constexpr double rounding_share = 1e-9;
        constexpr double highest = 1e300;
        double others = 0;
        std::span<const double> loads;
        has_others_ = false;
        split_objectives(
            problem_, solution_,
            [&](const auto& term, const auto& own) {
                loads = term.term.row_loads(own.cache);
                factor_ = term.factor;
            },
            [&](const auto& term, const auto& own) {
                others += term.factor * own.rows.total;
                has_others_ = true;
            });
        limit_ = std::min(highest, (to_beat - others) / factor_);
        if (!broken && !loads.empty()) {
            limit_ = std::min(limit_, *std::max_element(loads.begin(), loads.end()));
        }
        limit_ -= rounding_share * std::abs(limit_);
        weights_.resize(loads.size(), 1);
        excessive_.clear();
        pressure_ = 0;
        for (int load = 0; load < std::ssize(loads); ++load) {
            if (or_infinite(loads[load]) >= limit_) {
                excessive_.push_back(load);
                weights_[load] += 1;
                heaviest_ = std::max(heaviest_, weights_[load]);
                pressure_ += weights_[load];
            }
        }
        pressure_ = std::max(pressure_, heaviest_);
    }

    // The items of a broken row, or of a load that is too high, or any for the sake of the other objectives.
    void list_items(bool broken, auto free) {
        constexpr int random_items = 16;
        auto& random = run_.random();
        items_.clear();
        if (broken && (excessive_.empty() || random.chance(0.5))) {
            list_suspects(problem_, solution_, random, free, items_);
        } else if (!excessive_.empty() && !(has_others_ && random.chance(0.5))) {
            const int load = excessive_[random.below(excessive_.size())];
            with_bottleneck(problem_, solution_, [&](const auto& term, const auto& own) {
                term.term.for_each_reliever(own.cache, solution_.plain(), load, [&](int item) {
                    if (free(item)) {
                        items_.push_back(item);
                    }
                });
            });
        } else {
            for (int left = random_items; left > 0; --left) {
                if (const int item = random.below(solution_.size()); free(item)) {
                    items_.push_back(item);
                }
            }
        }
    }

    // No difference leads away from a NaN.
    static double or_infinite(double load) { return std::isnan(load) ? HUGE_VAL : load; }

    // A load at the limit is too high already, so it counts as exceeding it by a little.
    [[nodiscard]] double excess(double load) const {
        constexpr double little = 0.6;
        return load >= limit_ ? load - limit_ + (little * usual_change_) : 0;
    }

    [[nodiscard]] double score_of(const auto& step) const {
        double score = 0;
        split_objectives(
            problem_, solution_,
            [&](const auto& term, const auto& own) {
                term.term.for_each_load_change(
                    own.cache, step, [&](int load, double old_load, double new_load) {
                        const double before = or_infinite(old_load);
                        const double after = or_infinite(new_load);
                        score += weights_[load] *
                                 (excess(after) - excess(before) + (share_of_all_ * (after - before)));
                    });
            },
            [&](const auto& term, const auto& own) {
                score += pressure_ * term.factor / factor_ * term.delta(own, step);
            });
        if constexpr (constrained_problem<problem_of<Run>>) {
            const double unit = usual_change_ > 0 ? usual_change_ : 1;
            score += heaviest_ * unit / problem_.typical_change() *
                     problem_.terms().template delta<true>(solution_.cache, step);
        }
        return score;
    }

    void make(const auto& move) {
        constexpr int longest_tenure = 3;
        constexpr double memory = 0.01;
        const auto step = step_of(solution_.plain(), move);
        for (const auto& each : step.changes) {
            free_at_[each.item] = steps_ + 2 + run_.random().below(longest_tenure);
        }
        with_bottleneck(problem_, solution_, [&](const auto& term, const auto& own) {
            term.term.for_each_load_change(own.cache, step, [&](int /*load*/, double before, double after) {
                if (const double change = std::abs(after - before); change > 0 && std::isfinite(change)) {
                    usual_change_ += (usual_change_ > 0 ? memory : 1) * (change - usual_change_);
                }
            });
        });
        problem_.apply(solution_, move);
        run_.count_move();
    }

    const problem_of<Run>& problem_;
    solution_of<Run>& solution_;
    Run& run_;
    std::vector<std::int64_t> free_at_; // The step from which on each item may move again.
    std::vector<double> weights_;
    std::vector<int> excessive_; // The loads at or above the limit.
    std::vector<int> items_;
    double limit_ = 0;
    double factor_ = 1;
    double share_of_all_ = 0;
    double heaviest_ = 1;
    // A rise in the other objectives lowers the limit. This is what each unit of that adds to the score.
    double pressure_ = 1;
    double usual_change_ = 0; // Of a load, in the latest moves.
    bool has_others_ = false;
    std::int64_t steps_ = 0;
};

} // namespace hillwalk::detail
