#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/figure.hpp>
#include <hillwalk/core/random.hpp>
#include <hillwalk/declared/explanation.hpp>
#include <hillwalk/encodings/detail/splices.hpp>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

// Tries an `along` on random lists when its problem is made. A wrong option would mislead every search.
namespace hillwalk::detail {

HILLWALK_COLD inline std::string contents_in_words(std::span<const int> items) {
    constexpr std::size_t most_shown = 20;
    std::string words = items.empty() ? "is empty" : "holds";
    for (const int item : items.first(std::min(items.size(), most_shown))) {
        words += " " + std::to_string(item);
    }
    return items.size() > most_shown ? words + " ..." : words;
}

[[noreturn]] HILLWALK_COLD inline void refuse_fold(const std::string& cause, std::span<const int> items,
                                                   int list) {
    throw invalid_instance(cause + ", where list " + std::to_string(list) + " " + contents_in_words(items));
}

// Whether an amount is lower than another by more than rounding explains, even in single precision.
inline bool is_clearly_below(double one, double other) {
    constexpr double share = 1e-5;
    const bool whole = one == std::floor(one) && other == std::floor(other) && std::abs(other) < 0x1p24;
    return one < other && (whole || std::isinf(other - one) ||
                           other - one > share * std::max({1.0, std::abs(one), std::abs(other)}));
}

template <class Rules>
class fold_trials {
    using states = std::vector<typename Rules::state>;

public:
    explicit fold_trials(const Rules& rules) : rules_(rules) {}

    // Returns how much an item changes the amount of its list, in the median.
    template <class Encoding>
    HILLWALK_COLD double run(const Encoding& encoding) {
        constexpr int items_to_try = 1000;
        constexpr int most_rounds = 20;
        for (int round = 0; round < most_rounds && round * encoding.size() < items_to_try; ++round) {
            const Encoding values = encoding.randomized(random_);
            for (int list = 0; list < list_count_of(values); ++list) {
                try_list(list_of(values, list), list);
            }
        }
        std::sort(changes_.begin(), changes_.end());
        return changes_.empty() ? 1 : changes_[changes_.size() / 2];
    }

private:
    [[nodiscard]] states fronts_of(std::span<const int> items, int list) const {
        states fronts(items.size() + 1, rules_.forth.start(list));
        for (std::size_t count = 0; count < items.size(); ++count) {
            rules_.forth.add(fronts[count], fronts[count + 1], items[count], list);
        }
        return fronts;
    }

    void try_list(std::span<const int> items, int list) {
        const states fronts = fronts_of(items, list);
        for (std::size_t count = 0; count < items.size(); ++count) {
            const double before = rules_.amount(fronts[count], list);
            const double after = rules_.amount(fronts[count + 1], list);
            if (Rules::rises && is_clearly_below(after, before)) {
                refuse_fold("it is said to be never_falls, but the last item lowers the amount from " +
                                figure(before, shown_digits) + " to " + figure(after, shown_digits),
                            items.first(count + 1), list);
            }
            if (after != before && std::isfinite(after - before)) {
                changes_.push_back(std::abs(after - before));
            }
        }
        if constexpr (Rules::has_backward) {
            try_meeting(fronts, items, list);
        }
        if constexpr (Rules::has_dominance) {
            try_dominance(fronts, items, list);
        }
    }

    void try_meeting(const states& fronts, std::span<const int> items, int list) const {
        const double whole = rules_.amount(fronts.back(), list);
        auto spare = rules_.back.storage(2);
        typename Rules::backward_type::walker rest(rules_.back, list, rules_.back.start(list), spare.data());
        for (auto count = std::ssize(items); count >= 0; --count) {
            const double met = rules_.meet(fronts[count], rest.now(), list);
            if (is_clearly_below(met, whole) || is_clearly_below(whole, met) ||
                std::isnan(met) != std::isnan(whole)) {
                refuse_fold("after " + std::to_string(count) + " items, meet gives " +
                                figure(met, shown_digits) + ", but the list amounts to " +
                                figure(whole, shown_digits),
                            items, list);
            }
            if (count > 0) {
                rest.add(items[count - 1]);
            }
        }
    }

    // Compares the list with one that lacks an item, and with one whose beginning is shuffled.
    void try_dominance(const states& fronts, std::span<const int> items, int list) {
        for (int kind = 0; kind < 2 && items.size() > 1; ++kind) {
            const int cut = random_.below(static_cast<int>(items.size()) - 1);
            std::vector<int> changed(items.begin(), items.begin() + cut + kind);
            if (kind == 1) {
                random_.shuffle(changed);
            }
            changed.insert(changed.end(), items.begin() + cut + 1, items.end());
            const states others = fronts_of(changed, list);
            for (std::size_t left = 0; left + cut + 1 < items.size(); ++left) {
                try_pair(fronts, others, left, items, list);
                try_pair(others, fronts, left, changed, list);
            }
        }
    }

    void try_pair(const states& one, const states& other, std::size_t left, std::span<const int> items,
                  int list) const {
        const auto& now = one[one.size() - 1 - left];
        const auto& kept = other[other.size() - 1 - left];
        const double least =
            rules_.amount(now, list) + rules_.amount(other.back(), list) - rules_.amount(kept, list);
        if (rules_.is_no_better(now, kept) && is_clearly_below(rules_.amount(one.back(), list), least)) {
            refuse_fold("its dominance calls a state no better than another, but the last " +
                            std::to_string(left) + " items add less to it",
                        items, list);
        }
    }

    const Rules& rules_;
    random_source<> random_;
    std::vector<double> changes_;
};

} // namespace hillwalk::detail
