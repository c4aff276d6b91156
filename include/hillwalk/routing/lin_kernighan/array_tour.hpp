#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// A cycle through the cities 0 to size - 1, as an array with each city's position. Its one change is the
// 2-opt move, of which all others are made. Reversing a path or the rest of the cycle gives the same edges,
// so it reverses the shorter, and keeps the direction of travel apart from the array's.
class array_tour {
public:
    // A point in the tour's history, to which it can go back.
    struct mark {
        std::size_t reversals;
        int direction;
    };

    explicit array_tour(int size) : cities_(size), positions_(size) {
        std::iota(cities_.begin(), cities_.end(), 0);
        std::iota(positions_.begin(), positions_.end(), 0);
    }

    [[nodiscard]] int size() const { return static_cast<int>(cities_.size()); }
    [[nodiscard]] int next(int city) const { return cities_[wrapped(positions_[city] + direction_)]; }
    [[nodiscard]] int previous(int city) const { return cities_[wrapped(positions_[city] - direction_)]; }
    // The city that lies fewer than `size()` steps ahead.
    [[nodiscard]] int ahead(int city, int steps) const {
        return cities_[wrapped(positions_[city] + (direction_ * steps))];
    }
    [[nodiscard]] int steps(int from, int to) const {
        return wrapped(direction_ * (positions_[to] - positions_[from]));
    }

    // Sets the direction of travel by two adjacent cities.
    void orient(int from, int to) { direction_ = next(from) == to ? direction_ : -direction_; }

    // Replaces the edges a-b and c-d, which point the same way round, by a-c and b-d. It leaves the direction
    // of travel undefined.
    void exchange(int a, int b, int c, int d) {
        if (cities_[wrapped(positions_[a] + 1)] != b) {
            std::swap(a, b);
            std::swap(c, d);
        }
        const int inner = wrapped(positions_[c] - positions_[b]) + 1;
        history_.push_back(2 * inner <= size() ? range{positions_[b], inner}
                                               : range{positions_[d], size() - inner});
        reverse(history_.back());
    }

    [[nodiscard]] mark now() const { return {history_.size(), direction_}; }

    void undo(mark back_to) {
        for (; history_.size() > back_to.reversals; history_.pop_back()) {
            reverse(history_.back());
        }
        direction_ = back_to.direction;
    }

    void forget_history() { history_.clear(); }

private:
    struct range {
        int first;
        int length;
    };

    // Of a position that is less than one turn out of range.
    [[nodiscard]] int wrapped(int position) const {
        return position + (position < 0 ? size() : 0) - (position >= size() ? size() : 0);
    }

    void reverse(range part) {
        const int count = size();
        int left = part.first;
        int right = wrapped(part.first + part.length - 1);
        for (int swaps = part.length / 2; swaps > 0; --swaps) {
            const int one = cities_[left];
            const int other = cities_[right];
            cities_[left] = other;
            cities_[right] = one;
            positions_[other] = left;
            positions_[one] = right;
            left = left + 1 == count ? 0 : left + 1;
            right = (right == 0 ? count : right) - 1;
        }
    }

    std::vector<int> cities_;
    std::vector<int> positions_;
    std::vector<range> history_;
    int direction_ = 1; // +1 or -1: from a position to the next city's.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
