#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <limits>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk::detail {

template <std::integral Integer>
int checked_count(Integer count) {
    if (std::cmp_less(count, 0) || std::cmp_greater(count, std::numeric_limits<int>::max())) {
        throw invalid_instance("an encoding cannot have a size of " + std::to_string(count));
    }
    return static_cast<int>(count);
}

// What the encodings share: each gives every index a value below `value_count()`.
template <class Stored>
class values : protected change_flag {
public:
    using change_flag::touched;

    [[nodiscard]] int size() const { return static_cast<int>(values_.size()); }
    [[nodiscard]] int value_count() const { return value_count_; }
    int operator[](int index) const {
        assert(has_index(index) && "the index must be from 0 to size() - 1");
        return values_[index];
    }
    [[nodiscard]] auto begin() const { return values_.begin(); }
    [[nodiscard]] auto end() const { return values_.end(); }

    /// At how many indices the values differ.
    [[nodiscard]] int distance(const values& other) const {
        assert(size() == other.size() && "both solutions must have the same size");
        int count = 0;
        for (std::size_t index = 0; index < values_.size(); ++index) {
            count += values_[index] != other.values_[index] ? 1 : 0;
        }
        return count;
    }

    friend bool operator==(const values& left, const values& right) {
        return left.values_ == right.values_ && left.value_count_ == right.value_count_;
    }

    friend std::ostream& operator<<(std::ostream& out, const values& all) {
        for (int index = 0; index < all.size(); ++index) {
            out << (index > 0 ? " " : "") << all[index];
        }
        return out;
    }

protected:
    values(int size, int value_count) : values_(static_cast<std::size_t>(size)), value_count_(value_count) {}

    [[nodiscard]] bool has_index(int index) const { return static_cast<std::size_t>(index) < values_.size(); }

    void set(int index, int value) {
        assert(has_index(index) && "the index must be from 0 to size() - 1");
        assert(0 <= value && value < value_count_ && "the value must be from 0 to value_count() - 1");
        values_[index] = static_cast<Stored>(value);
        changed_ = true;
    }

    void swap_values(int first, int second) {
        assert(has_index(first) && has_index(second) && "both indices must be from 0 to size() - 1");
        std::swap(values_[first], values_[second]);
        changed_ = true;
        note(first);
        note(second);
    }

    void exchange_blocks(const block_move& move) {
        assert(0 <= move.first && move.first < move.middle && move.middle <= move.end && move.end <= size() &&
               "the blocks must lie within the order, and the left one must not be empty");
        const auto at = [&](int index) { return values_.begin() + index; };
        // Reversing the whole exchanges the blocks and turns both, so one that is to keep its direction is
        // turned before.
        if (!move.reverse_left) {
            std::reverse(at(move.first), at(move.middle));
        }
        if (!move.reverse_right) {
            std::reverse(at(move.middle), at(move.end));
        }
        std::reverse(at(move.first), at(move.end));
        changed_ = true;
    }

    // Logs both sides of the gap before each of these positions of an order: the elements there, or else the
    // positions.
    HILLWALK_NOINLINE void note_gaps(std::initializer_list<int> gaps, bool by_element) const {
        for (const int gap : gaps) {
            for (const int position : {gap - 1, gap}) {
                if (has_index(position)) {
                    note(by_element ? values_[position] : position);
                }
            }
        }
    }

    std::vector<Stored>& stored() { return values_; }

    void fill_from(const std::vector<int>& given) {
        for (int index = 0; index < size(); ++index) {
            if (given[index] < 0 || given[index] >= value_count_) {
                throw invalid_instance("the value " + std::to_string(given[index]) + " at index " +
                                       std::to_string(index) + " is not between 0 and " +
                                       std::to_string(value_count_ - 1));
            }
            set(index, given[index]);
        }
    }

private:
    std::vector<Stored> values_;
    int value_count_;
};

// The attribute "this index has this value".
template <class Stored>
attribute placement(const values<Stored>& all, int index, int value) {
    return (static_cast<attribute>(index) * static_cast<attribute>(all.value_count())) +
           static_cast<attribute>(value);
}

template <class Stored>
attribute placement_count(const values<Stored>& all) {
    return placement(all, all.size(), 0);
}

// Two different indices, for a size of at least 2.
inline std::pair<int, int> two_indices(int size, random_like auto& random) {
    const int first = random.below(size);
    return {first, other_index(size, first, random)};
}

} // namespace hillwalk::detail
