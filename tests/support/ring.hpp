#pragma once

#include <hillwalk/core/random.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <vector>

namespace support {

/// A small traveling salesman problem on random distances.
struct ring {
    using solution_type = std::vector<int>;
    using cost_type = int;

    int size;
    std::vector<int> lengths;

    explicit ring(int cities) : size(cities), lengths(static_cast<std::size_t>(cities * cities)) {
        hillwalk::random_source<> random(7);
        std::ranges::generate(lengths, [&] { return random.between(1, 1000); });
    }

    [[nodiscard]] int leg(int from, int to) const {
        return lengths[(std::min(from, to) * size) + std::max(from, to)];
    }
    [[nodiscard]] int evaluate(const solution_type& tour) const {
        int total = 0;
        for (int place = 0; place < size; ++place) {
            total += leg(tour[place], tour[(place + 1) % size]);
        }
        return total;
    }
    solution_type initial_solution(hillwalk::random_like auto& random) const {
        solution_type tour(static_cast<std::size_t>(size));
        std::iota(tour.begin(), tour.end(), 0);
        random.shuffle(tour);
        return tour;
    }
};

/// Reverses a stretch of the tour.
struct reversal {
    struct move_type {
        int first;
        int last;
    };

    static std::optional<move_type> sample(const ring& problem, const ring::solution_type& /*tour*/,
                                           hillwalk::random_like auto& random) {
        const int first = random.between(1, problem.size - 2);
        return move_type{first, random.between(first + 1, problem.size - 1)};
    }
    static int delta(const ring& problem, const ring::solution_type& tour, move_type move) {
        const int before = tour[move.first - 1];
        const int after = tour[(move.last + 1) % problem.size];
        return problem.leg(before, tour[move.last]) + problem.leg(tour[move.first], after) -
               problem.leg(before, tour[move.first]) - problem.leg(tour[move.last], after);
    }
    static void apply(const ring& /*problem*/, ring::solution_type& tour, move_type move) {
        std::reverse(tour.begin() + move.first, tour.begin() + move.last + 1);
    }
};

} // namespace support
