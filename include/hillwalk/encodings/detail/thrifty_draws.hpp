#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/surrogate.hpp>
#include <hillwalk/encodings/nudges.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

// How hill climbing chooses the next move to try.

namespace hillwalk::detail {

// Shares the tries among `Count` kinds of move, by what each has lately gained for a try.
template <std::size_t Count>
class kind_shares {
public:
    std::size_t choose(random_like auto& random) const {
        if constexpr (Count == 1) {
            return 0;
        } else {
            // Each kind is credited with one usual gain, so one that is seldom tried gets another chance.
            std::array<double, Count> weights{};
            double sum = 0;
            for (std::size_t kind = 0; kind < Count; ++kind) {
                const double rate = (gains_[kind] + 1) / (tries_[kind] + 3);
                weights[kind] = rate * rate * rate * rate;
                sum += weights[kind];
            }
            std::size_t kind = 0;
            for (double left = sum * random.uniform(); kind + 1 < Count && left >= weights[kind]; ++kind) {
                left -= weights[kind];
            }
            return kind;
        }
    }

    void record(std::size_t kind, double gain) {
        // The memory reaches back about 50 gains.
        constexpr double kept = 0.98;
        constexpr double most_credit = 4;
        tries_[kind] += 1;
        if (gain > 0) {
            const double credit = usual_gain_ > 0 ? std::min(most_credit, gain / usual_gain_) : 1;
            if (std::isfinite(gain)) {
                usual_gain_ = usual_gain_ > 0 ? std::lerp(usual_gain_, usual_gain_ * credit, 0.2) : gain;
            }
            gains_[kind] += credit;
            for (std::size_t each = 0; each < Count; ++each) {
                gains_[each] *= kept;
                tries_[each] *= kept;
            }
        }
    }

private:
    std::array<double, Count> gains_{}; // In units of the usual gain.
    std::array<double, Count> tries_{};
    double usual_gain_ = 0;
};

// Draws the moves of one neighborhood so that few tries are wasted.
class thrifty_draws {
public:
    template <class Neighborhood, class Problem>
    std::optional<move_of<Neighborhood>>
    next(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
         [[maybe_unused]] const surrogates& models, random_like auto& random) {
        if constexpr (std::same_as<Neighborhood, nudges>) {
            return solution.size() > 0 ? next_step(problem, solution, random) : std::nullopt;
        } else {
            constexpr int candidates = 3;
            const bool screens = models.trusted();
            std::optional<move_of<Neighborhood>> best;
            double least = 0;
            for (int left = screens ? candidates : 1; left > 0; --left) {
                if (const std::optional<move_of<Neighborhood>> move =
                        draw(moves, problem, solution, random)) {
                    const double guess = screens ? models.guess(moves, problem, solution, *move) : 0;
                    if (!best || guess < least) {
                        best = move;
                        least = guess;
                    }
                }
            }
            return best;
        }
    }

    // Hears by how much the last move, which is not yet made, would worsen the cost.
    template <class Neighborhood, class Problem>
    void record([[maybe_unused]] const Neighborhood& moves, [[maybe_unused]] const Problem& problem,
                [[maybe_unused]] const solution_of<Problem>& solution, const move_of<Neighborhood>& move,
                double worse_by, [[maybe_unused]] surrogates& models,
                [[maybe_unused]] random_like auto& random) {
        if constexpr (std::same_as<Neighborhood, nudges>) {
            // As in Rosenbrock's method (1960), a step that did no harm is followed by a longer one, and any
            // other by a shorter one the other way.
            double& step = steps_[move.item];
            if (leap_ == 0) {
                step *= worse_by <= 0 ? random.uniform(1.5, 2.5) : -random.uniform(0.4, 0.8);
            } else if (worse_by <= 0) {
                step = leap_ / 4;
            }
        } else if (std::isfinite(worse_by)) {
            constexpr int longest_memory = 20;
            seen_ = std::min(seen_ + 1, longest_memory);
            mean_ += (worse_by - mean_) / seen_;
            models.learn(moves, problem, solution, move, worse_by - mean_);
        }
    }

private:
    template <class Neighborhood, class Problem>
    std::optional<move_of<Neighborhood>> draw(const Neighborhood& moves, const Problem& problem,
                                              const solution_of<Problem>& solution,
                                              random_like auto& random) {
        // Most items of a `together` have no moves in one member's neighborhood.
        if constexpr (encoded<solution_of<Problem>> && !joint<solution_of<Problem>> &&
                      samplable_at_for<Neighborhood, Problem>) {
            if (solution.size() == 0) {
                return std::nullopt;
            }
            return moves.sample_at(problem, solution, next_item(problem, solution.size(), random), random);
        } else {
            return moves.sample(problem, solution, random);
        }
    }

    // Every free item has its turn before any has another.
    int next_item(const auto& problem, int size, random_like auto& random) {
        if (std::ssize(items_) != size) {
            items_.resize(size);
            std::iota(items_.begin(), items_.end(), 0);
            random.shuffle(items_);
            turn_ = 0;
        }
        int item = 0;
        do {
            turn_ = turn_ < items_.size() ? turn_ : 0;
            item = items_[turn_++];
        } while (is_fixed(problem, item) && --size > 0);
        return item;
    }

    std::optional<set_move> next_step(const auto& problem, const reals& point, random_like auto& random) {
        const int item = next_item(problem, point.size(), random);
        steps_.resize(point.size());
        // Steps that have shrunk would never leave their valley.
        constexpr double leap_chance = 0.4;
        constexpr double longest_leap = 0.3;
        leap_ = random.chance(leap_chance) ? longest_leap * (random.uniform() - random.uniform()) : 0;
        double& step = leap_ != 0 ? leap_ : steps_[item];
        if (std::abs(step) < std::ldexp(1, -most_halvings) || std::abs(step) > 1) {
            step = random.uniform(-0.5, 0.5);
        }
        if (nudged(point, item, step).value == point[item]) {
            step = -step / 2; // It stands at a bound.
        }
        const set_move move = nudged(point, item, step);
        return move.value != point[item] ? if_allowed(problem, point, move) : std::nullopt;
    }

    std::vector<int> items_;
    std::size_t turn_ = 0;
    double mean_ = 0; // Of the last `seen_` worsenings, roughly.
    int seen_ = 0;
    std::vector<double> steps_; // For each of the reals, as a share of its range.
    double leap_ = 0;           // The last step, if it was drawn without regard to those.
};

// What a run has learned of a neighborhood. It outlasts one climb, since a run in
// rounds makes many short ones.
template <class Neighborhood, std::size_t Count>
struct climbing_memory {
    kind_shares<Count> shares;
    surrogates models;
    std::array<thrifty_draws, Count> draws;
};

} // namespace hillwalk::detail
