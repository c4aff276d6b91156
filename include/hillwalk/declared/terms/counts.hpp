#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/terms/bounds.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// The terms that count: the groups of an assignment that are in use, and the members of a subset.

namespace hillwalk {
namespace detail {

// What the only row of a term makes of a count: the count itself, or its distance from a range.
class count_rule {
public:
    count_rule() = default;
    explicit count_rule(bounds range) : range_(std::move(range)) {}

    // A count that is within `tolerance` of the range keeps it.
    void prepare(double tolerance) {
        tolerance_ = tolerance;
        if (range_) {
            check_size(std::ssize(range_->low.values), 1, "bounds", "row");
            check_size(std::ssize(range_->high.values), 1, "bounds", "row");
            low_ = range_->low[0];
            high_ = range_->high[0];
            if (!(low_ <= high_)) {
                throw invalid_instance("its lower limit is above its upper limit");
            }
        }
    }

    [[nodiscard]] double amount(double count) const {
        const double excess = std::max(low_ - count, count - high_);
        return range_ ? (excess > tolerance_ ? excess : 0) : count;
    }
    [[nodiscard]] bool is_too_low(double count) const { return range_ && count < low_; }

    [[nodiscard]] HILLWALK_COLD std::string describe(const char* what, double count) const {
        return what + figure(count, shown_digits) +
               (is_too_low(count) ? ", and must be at least " + figure(low_, shown_digits)
                                  : ", and must be at most " + figure(high_, shown_digits));
    }

private:
    std::optional<bounds> range_;
    double low_ = 0;
    double high_ = 0;
    double tolerance_ = 0;
};

} // namespace detail

/// The term on the groups of an assignment that hold an item, such as bins, colors or sites. Its one row
/// amounts to their number, or to the sum of their prices. Given `bounds`, it amounts to the distance of that
/// from the range, which makes it a limit.
class groups_in_use {
    struct cache {
        mutable std::vector<int> sizes; // Pricing a step changes them, and changes them back.
        double total = 0;
    };

public:
    /// Tells the searches to close whole groups; see `group_counting_term`.
    static constexpr bool counts_groups = true;

    /// Counts the groups.
    groups_in_use() = default;
    /// Limits their number, as in `groups_in_use{at_most(8)}`.
    explicit groups_in_use(bounds range) : rule_(std::move(range)) {}
    /// Adds up `prices[group]`.
    template <detail::number_list Prices>
    explicit groups_in_use(const Prices& prices)
        : prices_(std::begin(prices), std::end(prices)), priced_(true) {}
    /// Limits the sum of their prices.
    template <detail::number_list Prices>
    groups_in_use(const Prices& prices, bounds range)
        : prices_(std::begin(prices), std::end(prices)), priced_(true), rule_(std::move(range)) {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        static_assert(detail::has_groups<Encoding>,
                      "hillwalk: groups_in_use needs an assignment; for a subset, use member_count");
        if (!priced_) {
            prices_.assign(encoding.group_count(), 1);
        }
        detail::check_size(std::ssize(prices_), encoding.group_count(), "prices", "group");
        constexpr double rounding_share = 1e-9;
        double tolerance = 0;
        for (int group = 0; group < encoding.group_count(); ++group) {
            const double price = prices_[group];
            if (!std::isfinite(price)) {
                detail::refuse_numbered("the price of group ", group, " is not finite");
            }
            tolerance =
                std::max(tolerance, price == std::floor(price) ? 0 : rounding_share * std::abs(price));
        }
        rule_.prepare(tolerance);
        // A value beyond the groups means that the item is in none.
        prices_.resize(encoding.value_count());
    }

    /// How many rows the term has; see `term_for`.
    static int row_count() { return 1; }
    /// What the row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& groups, int /*row*/) const {
        return rule_.amount(counted(groups).total);
    }
    /// Makes the cache for a solution: how many items each group holds.
    cache start(const encoded auto& groups, const auto& /*rows*/) const { return counted(groups); }

    /// The change that a step would cause in the weighted amount.
    [[nodiscard]] double delta(const cache& kept, const auto& step, const auto& rows) const {
        const double added = added_by(kept, step);
        return added == 0 ? 0
                          : rows.weight(0) * (rule_.amount(kept.total + added) - rule_.amount(kept.total));
    }

    /// Takes a step: updates the cache, and records the row.
    void apply(cache& kept, const auto& step, auto& rows) const {
        const double before = std::exchange(kept.total, kept.total + added_by(kept, step));
        rows.record(0, rule_.amount(before), rule_.amount(kept.total));
        moved<false>(kept.sizes, step);
    }

    /// What is wrong with the broken row, in words.
    [[nodiscard]] std::string describe(const encoded auto& groups, int /*row*/) const {
        return rule_.describe(priced_ ? "the price of the groups in use is "
                                      : "the number of groups in use is ",
                              counted(groups).total);
    }

private:
    [[nodiscard]] cache counted(const auto& groups) const {
        cache fresh{std::vector<int>(prices_.size())};
        for (const int group : groups) {
            fresh.total += fresh.sizes[group]++ == 0 ? prices_[group] : 0;
        }
        return fresh;
    }

    // Moves the step's items in `sizes`, or back again, and returns what that adds to the total.
    template <bool Back>
    double moved(std::vector<int>& sizes, const auto& step) const {
        double added = 0;
        for (int index = 0; index < step.size(); ++index) {
            const auto [item, from, to] = step[index];
            added -= --sizes[Back ? to : from] == 0 ? prices_[Back ? to : from] : 0;
            added += sizes[Back ? from : to]++ == 0 ? prices_[Back ? from : to] : 0;
        }
        return added;
    }

    template <class Step>
    [[nodiscard]] double added_by(const cache& kept, const Step& step) const {
        if constexpr (Step::fixed_size == 1) {
            const auto [item, from, to] = step[0];
            return from == to ? 0
                              : (kept.sizes[to] == 0 ? prices_[to] : 0) -
                                    (kept.sizes[from] == 1 ? prices_[from] : 0);
        } else {
            if (step.size() == 2 && step[0].from == step[1].to && step[0].to == step[1].from) {
                return 0;
            }
            const double added = moved<false>(kept.sizes, step);
            moved<true>(kept.sizes, step);
            return added;
        }
    }

    std::vector<double> prices_;
    bool priced_ = false;
    detail::count_rule rule_;
};

/// The term on the size of a subset. Its one row amounts to the number of members or, given `bounds`, to the
/// distance of that from the range, as in `constraint("sites", member_count{exactly(p)})`.
class member_count {
public:
    /// One member can stand in for another; see `interchanging_term`.
    static constexpr bool interchanges = true;

    /// Counts the members.
    member_count() = default;
    /// Limits their number.
    explicit member_count(bounds range) : rule_(std::move(range)) {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        static_assert(detail::has_members<Encoding>,
                      "hillwalk: member_count needs a subset; for an assignment, use groups_in_use");
        items_ = encoding.size();
        rule_.prepare(0);
        if (rule_.is_too_low(items_)) {
            detail::refuse_numbered("it asks for more members than the ", items_, " items");
        }
    }

    /// How many rows the term has; see `term_for`.
    static int row_count() { return 1; }
    /// What the row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& chosen, int /*row*/) const {
        return rule_.amount(counted(chosen));
    }
    /// Makes the cache for a solution: the number of members.
    static int start(const encoded auto& chosen, const auto& /*rows*/) { return counted(chosen); }

    /// The change that a step would cause in the weighted amount.
    [[nodiscard]] double delta(int members, const auto& step, const auto& rows) const {
        const int added = added_by(step);
        return added == 0 ? 0 : rows.weight(0) * (rule_.amount(members + added) - rule_.amount(members));
    }

    /// Takes a step: updates the cache, and records the row.
    void apply(int& members, const auto& step, auto& rows) const {
        const int before = std::exchange(members, members + added_by(step));
        rows.record(0, rule_.amount(before), rule_.amount(members));
    }

    /// How many items the row depends on; see `focusing_term_for`.
    [[nodiscard]] int suspect_count(int /*row*/) const { return items_; }
    /// Too few members can be mended only by an item that is none, and too many by one that is.
    [[nodiscard]] int suspect(int members, const encoded auto& chosen, int /*row*/, int item) const {
        return chosen.contains(item) != rule_.is_too_low(members) ? item : no_item;
    }

    /// What is wrong with the broken row, in words.
    [[nodiscard]] std::string describe(const encoded auto& chosen, int /*row*/) const {
        return rule_.describe("the number of members is ", counted(chosen));
    }

private:
    static int counted(const auto& chosen) {
        return static_cast<int>(std::count(chosen.begin(), chosen.end(), 1));
    }

    static int added_by(const auto& step) {
        int added = 0;
        for (int index = 0; index < step.size(); ++index) {
            added += step[index].to - step[index].from;
        }
        return added;
    }

    detail::count_rule rule_;
    int items_ = 0;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
