#pragma once

#include "ring.hpp"

#include <hillwalk/encodings.hpp>

namespace support {

/// The problem of `ring` on the library's own encoding, so that every search runs on it.
struct tour {
    using solution_type = hillwalk::permutation;
    using cost_type = int;

    ring cities;

    explicit tour(int size) : cities(size) {}

    solution_type initial_solution(hillwalk::random_like auto& random) const {
        return hillwalk::permutation(cities.initial_solution(random));
    }
    [[nodiscard]] int evaluate(const solution_type& order) const {
        int total = 0;
        for (int place = 0; place < cities.size; ++place) {
            total += cities.leg(order[place], order[(place + 1) % cities.size]);
        }
        return total;
    }
    [[nodiscard]] int delta(const solution_type& order, hillwalk::swap_move move) const {
        solution_type changed = order;
        changed.apply(move);
        return evaluate(changed) - evaluate(order);
    }
};

} // namespace support
