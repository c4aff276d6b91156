#include <hillwalk/encodings.hpp>
#include <hillwalk/encodings/parts.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/recipes/methods.hpp>
#include <hillwalk/search.hpp>
#include <hillwalk/testing/check.hpp>

#include <cmath>
#include <complex>
#include <iostream>
#include <vector>

namespace hw = hillwalk;
using points = std::vector<std::complex<double>>;

double length_of(const hw::permutation& order, const points& places) {
    double sum = 0;
    for (int position = 0; position < order.size(); ++position) {
        sum += std::abs(places[order[position]] - places[order[(position + 1) % order.size()]]);
    }
    return sum;
}

void solve_by_cost_alone(const points& places) {
    const hw::black_box problem{hw::permutation(places.size()),
                                [&](const hw::permutation& order) { return length_of(order, places); }};
    const auto result = hw::solve(problem, hw::default_search(problem), {.iterations = 20});
    std::cout << result.cost << " in the order " << result.solution << '\n';

    // Where the cost is expensive, limit its calls.
    const auto thrifty = hw::solve(problem, hw::default_search(problem), {.seed = 2, .evaluations = 300});
    std::cout << thrifty.cost << " after " << thrifty.evaluations << " calls\n";
}

struct tour {
    using solution_type = hw::permutation;
    using cost_type = double;
    points places;

    hw::permutation initial_solution(auto& random) const {
        return hw::permutation(places.size()).randomized(random);
    }

    double evaluate(const hw::permutation& order) const { return length_of(order, places); }

    double delta(const hw::permutation& order, hw::reverse_move move) const {
        const int size = order.size();
        if (move.last - move.first + 1 == size) {
            return 0;
        }
        const auto before = places[order[(move.first + size - 1) % size]];
        const auto first = places[order[move.first]];
        const auto last = places[order[move.last]];
        const auto after = places[order[(move.last + 1) % size]];
        return std::abs(before - last) + std::abs(first - after) - std::abs(before - first) -
               std::abs(last - after);
    }
};

void compare_methods(const tour& problem) {
    for (const char* name : {"grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu"}) {
        const auto search = hw::recipes::by_name(problem, name);
        std::cout << name << ": " << hw::solve(problem, search, {.iterations = 50}).cost << '\n';
    }

    // A GRASP that improves each construction by a short iterated local search.
    const auto parts = hw::parts_of(problem);
    const hw::grasp hybrid{
        .construct = parts.construction,
        .improve = hw::ils{.perturb = parts.kick, .improve = parts.descent, .stop = hw::iterations{20}}};
    std::cout << "hybrid: " << hw::solve(problem, hybrid, {.iterations = 5}).cost << '\n';
}

int main() {
    tour problem;
    for (int index = 0; index < 30; ++index) {
        problem.places.emplace_back((index * 37) % 101, (index * index * 11) % 97);
    }
    solve_by_cost_alone(problem.places);
    compare_methods(problem);

    const hw::reversals moves;
    const auto report = hw::testing::check(problem, moves);
    std::cout << report;
    if (!report) {
        return 1;
    }

    const hw::ils search{.perturb = hw::random_moves{moves, 3}, .improve = hw::descent{moves}};
    std::cout << hw::solve(problem, search, {.iterations = 200}).cost << '\n';
}
