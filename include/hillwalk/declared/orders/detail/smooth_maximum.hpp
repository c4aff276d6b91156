#pragma once

#include <hillwalk/declared/detail/max_tree.hpp>

#include <algorithm>
#include <cmath>
#include <vector>

namespace hillwalk::detail {

// Some numbers with their largest, and with their log-sum-exp: width * log(sum of exp(number / width)). That
// is a little above the largest, and falls with any number that is within a few widths of it.
class smooth_maximum {
public:
    void fill(int count, double width, auto number_at) {
        width_ = width;
        tree_.fill(count, number_at);
        shares_.resize(count);
        anchor();
    }

    void set(int index, double number) {
        // Within this range, the rounding errors of the running sum stay far below any gain that counts.
        constexpr double least_sum = 0x1p-6;
        constexpr double greatest_sum = 0x1p8;
        tree_.set(index, number);
        const double share = share_of(number);
        sum_ += share - std::exchange(shares_[index], share);
        if (sum_ >= least_sum && sum_ <= greatest_sum * static_cast<double>(shares_.size())) [[likely]] {
            smooth_ = anchor_ + (width_ * std::log(sum_));
        } else {
            anchor();
        }
    }

    [[nodiscard]] const max_tree& tree() const { return tree_; }
    [[nodiscard]] double smooth() const { return smooth_; }
    // The derivative of `smooth` by one number.
    [[nodiscard]] double slope(int index) const { return shares_[index] / sum_; }

    // How `smooth` would change if two numbers were replaced. The second index may be negative, for none.
    [[nodiscard]] double change(int one, double one_after, int other, double other_after) const {
        constexpr double far = 1e9;
        double added = share_of(one_after) - shares_[one];
        if (other >= 0) {
            added += share_of(other_after) - shares_[other];
        }
        if (const double ratio = 1 + (added / sum_); ratio > 1 / far && ratio < far) [[likely]] {
            return width_ * std::log(ratio);
        }
        const auto replaced = [&](int index) { return index == one || index == other; };
        return tree_.largest_but(replaced, larger(one_after, other_after)) - smooth_;
    }

private:
    [[nodiscard]] double share_of(double number) const { return std::exp((number - anchor_) / width_); }

    // The exponents are taken relative to a recent largest number, or else they would overflow.
    void anchor() {
        anchor_ = tree_.largest();
        sum_ = 0;
        for (std::size_t index = 0; index < shares_.size(); ++index) {
            shares_[index] = std::isfinite(anchor_) ? share_of(tree_.numbers()[index]) : 1;
            sum_ += shares_[index];
        }
        smooth_ = anchor_ + (width_ * std::log(sum_));
    }

    max_tree tree_;
    std::vector<double> shares_;
    double width_ = 1;
    double anchor_ = 0;
    double sum_ = 0;
    double smooth_ = 0;
};

} // namespace hillwalk::detail
