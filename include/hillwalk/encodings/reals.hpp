#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>
#include <hillwalk/encodings/permutation.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <concepts>
#include <memory>
#include <numeric>
#include <ostream>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {

/// A vector of real numbers, each within its bounds. With the default bounds they serve as random keys (Bean
/// 1994), which a decoder of the user's turns into a solution, often through their `order()`.
class reals : protected detail::change_flag {
public:
    /// Names the plain encoding, also in a solution that derives from it.
    using encoding_type = reals;

    reals() : reals(0) {}

    /// With the same bounds for all, and each number halfway between them.
    template <std::integral Integer>
    explicit reals(Integer count, double lowest = 0, double highest = 1)
        : reals(std::vector(detail::checked_count(count), lowest),
                std::vector(detail::checked_count(count), highest)) {}

    /// With bounds for each. Throws `invalid_instance` unless they are finite and in order, and the lists are
    /// equally long.
    reals(const std::vector<double>& lows, const std::vector<double>& highs) {
        if (lows.size() != highs.size()) {
            throw invalid_instance("reals have " + std::to_string(lows.size()) + " lower bounds, but " +
                                   std::to_string(highs.size()) + " upper ones");
        }
        std::vector<range> ranges;
        for (std::size_t item = 0; item < lows.size(); ++item) {
            if (!(lows[item] <= highs[item]) || !std::isfinite(highs[item] - lows[item])) {
                throw invalid_instance("the bounds of real number " + std::to_string(item) +
                                       " must be finite, with the lower one first");
            }
            ranges.push_back({lows[item], highs[item]});
            values_.push_back(std::midpoint(lows[item], highs[item]));
        }
        ranges_ = std::make_shared<const std::vector<range>>(std::move(ranges));
    }

    using change_flag::touched;

    /// How many numbers there are.
    [[nodiscard]] int size() const { return static_cast<int>(values_.size()); }
    /// The value of one of them.
    double operator[](int item) const { return values_[checked(item)]; }
    /// An iterator to the first value.
    [[nodiscard]] auto begin() const { return values_.begin(); }
    /// An iterator past the last value.
    [[nodiscard]] auto end() const { return values_.end(); }
    /// An item's lower bound.
    [[nodiscard]] double low(int item) const { return (*ranges_)[checked(item)].low; }
    /// An item's upper bound.
    [[nodiscard]] double high(int item) const { return (*ranges_)[checked(item)].high; }

    /// The items by ascending value. Of two equal ones, the lower item comes first.
    [[nodiscard]] permutation order() const {
        std::vector<int> items(values_.size());
        std::iota(items.begin(), items.end(), 0);
        std::sort(items.begin(), items.end(), [&](int one, int other) {
            return std::pair(values_[one], one) < std::pair(values_[other], other);
        });
        return permutation(items);
    }

    /// Numbers within the same bounds, drawn uniformly.
    [[nodiscard]] reals randomized(random_like auto& random) const {
        reals drawn = *this;
        for (int item = 0; item < size(); ++item) {
            drawn.values_[item] = random.uniform(low(item), high(item));
        }
        return drawn;
    }

    /// How different two solutions are: the sum of the differences, each as a share of its range.
    [[nodiscard]] double distance(const reals& other) const {
        assert(size() == other.size() && "both solutions must have the same size");
        double sum = 0;
        for (int item = 0; item < size(); ++item) {
            if (low(item) < high(item)) {
                sum += std::abs(values_[item] - other.values_[item]) / (high(item) - low(item));
            }
        }
        return sum;
    }

    /// Makes a move, which sets one number or two.
    void apply(set_move move) {
        assert(low(move.item) <= move.value && move.value <= high(move.item) &&
               "the value must be within its bounds");
        values_[move.item] = move.value;
        changed_ = true;
        note(move.item);
    }

    void apply(const set_two_move& move) {
        assert(move.first.item != move.second.item && "the two items must differ");
        apply(move.first);
        apply(move.second);
    }

    friend bool operator==(const reals& left, const reals& right) { return left.values_ == right.values_; }

    friend std::ostream& operator<<(std::ostream& out, const reals& all) {
        for (int item = 0; item < all.size(); ++item) {
            out << (item > 0 ? " " : "") << all[item];
        }
        return out;
    }

private:
    struct range {
        double low;
        double high;
    };

    [[nodiscard]] int checked(int item) const {
        assert(0 <= item && item < size() && "the item must be from 0 to size() - 1");
        return item;
    }

    std::vector<double> values_;
    std::shared_ptr<const std::vector<range>> ranges_; // Shared, so that a copy takes the values only.
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
