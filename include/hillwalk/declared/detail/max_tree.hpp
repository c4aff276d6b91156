#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk::detail {

// Unlike `std::max`, it never passes over a NaN, which would hide a row that makes no sense.
inline double larger(double one, double other) {
    return one < other || std::isnan(other) ? other : one;
}

// Numbers in a tournament tree: node 1 holds the largest, and node k the larger of nodes 2k and 2k + 1.
class max_tree {
public:
    void fill(int count, auto number_at) {
        count_ = count;
        nodes_.assign(2 * static_cast<std::size_t>(std::max(1, count)), 0);
        for (int index = 0; index < count; ++index) {
            nodes_[count + index] = number_at(index);
        }
        for (int node = count - 1; node > 0; --node) {
            play(node);
        }
    }

    [[nodiscard]] std::span<const double> numbers() const {
        return std::span(nodes_).subspan(count_, count_);
    }
    // It is 0 if there are none.
    [[nodiscard]] double largest() const { return nodes_[1]; }
    // There must be a number.
    [[nodiscard]] int index_of_largest() const {
        int node = 1;
        while (node < count_) {
            node = (2 * node) + (nodes_[2 * node] == nodes_[node] ? 0 : 1);
        }
        return node - count_;
    }

    void set(int index, double number) {
        nodes_[count_ + index] = number;
        for (int node = (count_ + index) / 2; node > 0; node /= 2) {
            play(node);
        }
    }

    // The largest of `floor` and the numbers whose index is not `left_out`.
    template <class Test>
    [[nodiscard]] double largest_but(Test left_out, double floor, int node = 1) const {
        if (!(nodes_[node] > floor)) {
            return floor;
        }
        if (node >= count_) {
            return left_out(node - count_) ? floor : nodes_[node];
        }
        const int winner = (2 * node) + (nodes_[2 * node] == nodes_[node] ? 0 : 1);
        return largest_but(left_out, largest_but(left_out, floor, winner), winner ^ 1);
    }

private:
    void play(int node) { nodes_[node] = larger(nodes_[2 * node], nodes_[(2 * node) + 1]); }

    std::vector<double> nodes_;
    int count_ = 0;
};

} // namespace hillwalk::detail
