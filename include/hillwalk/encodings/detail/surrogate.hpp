#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/values.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

// Cheap guesses at a move's delta, learned from the deltas that were computed. They let a search choose
// among a few drawn moves before it pays for one.

namespace hillwalk::detail {

template <class Solution>
concept encoded_order = encoded<Solution> && has_order<typename Solution::encoding_type>;

// A weighted sum of a move's features, fitted by normalized least mean squares. `features(visit)` calls
// `visit(key, amount)` for each feature. `TableSize` is a prime. In a large problem, features share a weight.
template <attribute TableSize>
class linear_surrogate {
public:
    [[nodiscard]] double guess(const auto& features) const {
        double sum = 0;
        features([&](attribute key, double amount) { sum += amount * weights_[key % TableSize]; });
        return sum;
    }

    void learn(const auto& features, double delta, double rate) {
        constexpr double kept = 0.99;
        const double guessed = guess(features);
        products_ = (kept * products_) + (guessed * delta);
        guesses_ = (kept * guesses_) + (guessed * guessed);
        deltas_ = (kept * deltas_) + (delta * delta);
        double norm = 0.5; // Keeps a move with small features from changing their weights much.
        features([&](attribute /*key*/, double amount) { norm += amount * amount; });
        const double change = rate * (delta - guessed) / norm;
        features([&](attribute key, double amount) { weights_[key % TableSize] += change * amount; });
    }

    // The correlation of its recent guesses with the deltas that it learned afterwards, if those are measured
    // from their mean.
    [[nodiscard]] double skill() const {
        return products_ > 0 ? products_ / std::sqrt(guesses_ * deltas_) : 0;
    }

private:
    std::vector<double> weights_ = std::vector<double>(TableSize);
    double products_ = 0;
    double guesses_ = 0;
    double deltas_ = 0;
};

// One guess from the tabu attributes, which suits tours and most assignments. Another, for an order, from how
// early or late each element likes to be, which suits schedules.
class surrogates {
public:
    // Choosing by a guess that is no good only narrows the search.
    [[nodiscard]] bool trusted() const {
        constexpr double least_skill = 0.22;
        return learning() && std::max(by_attributes_.skill(), by_positions_.skill()) > least_skill;
    }

    template <class Neighborhood, class Problem>
    [[nodiscard]] double guess(const Neighborhood& moves, const Problem& problem,
                               const solution_of<Problem>& solution,
                               const move_of<Neighborhood>& move) const {
        return by_attributes_.skill() > by_positions_.skill()
                   ? by_attributes_.guess(attributes_of(moves, problem, solution, move))
                   : by_positions_.guess(shifts_of(solution, move));
    }

    template <class Neighborhood, class Problem>
    void learn(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
               const move_of<Neighborhood>& move, double delta) {
        constexpr double attribute_rate = 0.6;
        constexpr double position_rate = 0.4;
        if (!learning()) {
            return;
        }
        ++lessons_;
        by_attributes_.learn(attributes_of(moves, problem, solution, move), delta, attribute_rate);
        by_positions_.learn(shifts_of(solution, move), delta, position_rate);
    }

private:
    // A cost that can be evaluated more often than this may well be cheaper than the guesses.
    [[nodiscard]] bool learning() const { return lessons_ < 20'000; }

    template <class Neighborhood, class Problem>
    static auto attributes_of(const Neighborhood& moves, const Problem& problem,
                              const solution_of<Problem>& solution, const move_of<Neighborhood>& move) {
        return [&]([[maybe_unused]] auto visit) {
            if constexpr (attributed_for<Neighborhood, Problem>) {
                moves.for_each_added(problem, solution, move, [&](attribute key) { visit(key, 1); });
                moves.for_each_dropped(problem, solution, move, [&](attribute key) { visit(key, -1); });
            }
        };
    }

    // An element's cost is taken for a parabola over the positions, which are scaled to run from -1 to 1.
    template <class Solution, class Move>
    static auto shifts_of(const Solution& order, const Move& move) {
        return [&]([[maybe_unused]] auto visit) {
            if constexpr (encoded_order<Solution>) {
                for_each_shift(move, [&](int from, int to) {
                    const double before = (2.0 * from / order.size()) - 1;
                    const double after = (2.0 * to / order.size()) - 1;
                    const attribute key = 2 * static_cast<attribute>(order[from]);
                    visit(key, after - before);
                    visit(key + 1, (after * after) - (before * before));
                });
            }
        };
    }

    static void for_each_shift(insert_move move, auto visit) { visit(move.from, move.to); }
    static void for_each_shift(swap_move move, auto visit) {
        visit(move.first, move.second);
        visit(move.second, move.first);
    }
    static void for_each_shift(reverse_move move, auto visit) {
        for (int from = move.first; from <= move.last; ++from) {
            visit(from, move.first + move.last - from);
        }
    }
    static void for_each_shift(const auto& /*move*/, auto /*visit*/) {}

    linear_surrogate<4093> by_attributes_;
    linear_surrogate<4093> by_positions_;
    int lessons_ = 0;
};

} // namespace hillwalk::detail
