#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// The states of a route's stepping rules behind each of its stops, as far as they are known.
//
// A change leaves those in front of it right. Those behind it are kept too, since its effect often dies out,
// as a delay does at the next stop where the vehicle waited. Once a walk arrives at one of them, all the rest
// are right.
template <class State>
class known_states {
public:
    // How many are right, from the first stop on.
    [[nodiscard]] int count() const { return count_; }
    [[nodiscard]] const State& behind(int position) const { return states_[position]; }

    // Those of the last few stops, each of which follows from the one before.
    [[nodiscard]] std::span<const State> ending() const {
        const int length = count_ == size_ ? size_ : ending_;
        return {states_.data() + (size_ - length), static_cast<std::size_t>(length)};
    }

    // The route now has `size` stops, of which so many at the front and at the back are as they were.
    void keep(int front, int back, int size) {
        if (states_.empty()) {
            return;
        }
        ending_ = std::min(back, static_cast<int>(ending().size()));
        reserve(size);
        const auto old_end = states_.begin() + size_;
        if (size > size_) {
            std::move_backward(old_end - ending_, old_end, states_.begin() + size);
        } else if (size < size_) {
            std::move(old_end - ending_, old_end, states_.begin() + (size - ending_));
        }
        count_ = std::min({count_, front, size - ending_});
        size_ = size;
    }

    void forget() { count_ = ending_ = 0; }

    // Makes at least the first `wanted` right.
    void extend(const auto& walker, const auto& route, int wanted) {
        size_ = route.end() + 1;
        reserve(size_);
        if (count_ == 0) {
            states_[count_++] = walker.start(route[0]);
            ending_ = std::min(ending_, size_ - 1);
        }
        State now = states_[count_ - 1];
        for (int position = count_; position < wanted; ++position) {
            walker.step(now, route.leg_to(position));
            if (position >= size_ - ending_ && walker.same(now, states_[position])) {
                count_ = size_;
                return;
            }
            states_[position] = now;
        }
        count_ = wanted;
        ending_ = std::min(ending_, size_ - count_);
    }

private:
    void reserve(int size) {
        if (std::ssize(states_) < size) {
            states_.resize(size + 8);
        }
    }

    std::vector<State> states_;
    int size_ = 0;
    int count_ = 0;
    int ending_ = 0;
};

// In their place, where no rule walks.
struct no_states {};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
