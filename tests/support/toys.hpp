#pragma once

// Problems small enough to reason about by hand, for the tests of the generic parts.

#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <vector>

namespace support {

/// A walk along a row of heights. A solution is an index.
template <class Cost>
struct basic_ridge {
    using solution_type = int;
    using cost_type = Cost;
    std::vector<Cost> heights;
    std::vector<int> forbidden{};
    std::vector<int>* trail = nullptr; ///< Where each applied move led.

    static int initial_solution(auto& /*random*/) { return 0; }
    [[nodiscard]] Cost evaluate(int at) const { return heights.at(at); }
    [[nodiscard]] bool feasible(int at) const {
        return std::find(forbidden.begin(), forbidden.end(), at) == forbidden.end();
    }
    static int distance(int one, int other) { return std::abs(one - other); }
};
using ridge = basic_ridge<int>;

/// Goes `stride` to the left or to the right. A move is its destination, and so is the attribute that it
/// adds.
struct strides {
    using move_type = int;
    int stride = 1;

    void for_each(const auto& problem, int at, auto visit) const {
        for (const int to : {at - stride, at + stride}) {
            if (inside(problem, to) && !hillwalk::go_on(visit, to)) {
                return;
            }
        }
    }
    std::optional<int> sample(const auto& problem, int at, auto& random) const {
        const int to = random.chance(0.5) ? at - stride : at + stride;
        return inside(problem, to) ? std::optional(to) : std::nullopt;
    }
    static void for_each_step(const auto& /*problem*/, int at, int guide, auto visit) {
        if (at != guide) {
            visit(at < guide ? at + 1 : at - 1);
        }
    }

    static auto delta(const auto& problem, int at, int to) {
        return problem.evaluate(to) - problem.evaluate(at);
    }
    static bool feasible_after(const auto& problem, int /*at*/, int to) { return problem.feasible(to); }
    static void apply(const auto& problem, int& at, int to) {
        at = to;
        if (problem.trail != nullptr) {
            problem.trail->push_back(to);
        }
    }

    static hillwalk::attribute attribute_count(const auto& problem, int /*at*/) {
        return problem.heights.size();
    }
    static void for_each_added(const auto& /*problem*/, int /*at*/, int to, auto visit) { visit(to); }
    static void for_each_dropped(const auto& /*problem*/, int at, int /*to*/, auto visit) { visit(at); }

private:
    static bool inside(const auto& problem, int at) { return at >= 0 && at < std::ssize(problem.heights); }
};

/// A perturbation that goes `strength` to the right, and wraps around.
struct push_right {
    std::vector<int>* strengths = nullptr;

    void perturb(auto& current, auto& run, int strength) const {
        if (strengths != nullptr) {
            strengths->push_back(strength);
        }
        const auto& problem = run.problem();
        current = hillwalk::score(problem,
                                  (current.solution + strength) % static_cast<int>(problem.heights.size()));
    }
};

/// A ridge that falls by one at each step, down to 0.
inline ridge slope(int length) {
    ridge problem;
    for (int height = length - 1; height >= 0; --height) {
        problem.heights.push_back(height);
    }
    return problem;
}

} // namespace support
