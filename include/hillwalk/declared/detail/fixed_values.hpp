#pragma once

#include <hillwalk/core/figure.hpp>
#include <hillwalk/declared/fixing.hpp>
#include <hillwalk/declared/term.hpp>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

namespace hillwalk::detail {

[[noreturn]] HILLWALK_COLD inline void refuse_fixing(const fixing& of, const std::string& cause) {
    throw invalid_instance("the fixing \"" + of.name + "\": " + cause);
}

// What it means to fix the items of one encoding. Here, a fixed item keeps its value. An encoding whose
// solutions are more than their values specializes it.
template <class Encoding>
class fixed_values {
    static_assert(!decoded<Encoding>,
                  "hillwalk: tasks are fixed in their workload: give a task its 'start' or its 'machine'");
    using value_type = value_of<Encoding>;
    static constexpr const char* item_word = has_order<Encoding> ? "position " : "item ";

public:
    explicit fixed_values(const Encoding& encoding) : fixed_(encoding.size()), values_(encoding.size()) {
        if constexpr (has_order<Encoding>) {
            unplaced_.resize(encoding.value_count());
            for (const int element : encoding) {
                ++unplaced_[element];
            }
        }
    }

    // Throws `invalid_instance` if the encoding has no such item or value, or if it is fixed otherwise.
    void add(const Encoding& encoding, const fixed_item& given, const fixing& /*of*/) {
        const std::string subject = item_word + std::to_string(given.item);
        const std::string wish = subject + " cannot be fixed to " + figure(given.value);
        if (given.item < 0 || given.item >= encoding.size()) {
            throw invalid_instance(subject + " is not between 0 and " + std::to_string(encoding.size() - 1));
        }
        const auto item = static_cast<int>(given.item);
        if (given.position) {
            throw invalid_instance(subject + " is given a position, which only the items of lists have");
        }
        if (const std::string range = range_unless_within(encoding, item, given.value); !range.empty()) {
            throw invalid_instance(wish + ", which is not " + range);
        }
        const auto value = static_cast<value_type>(given.value);
        if (is_fixed(item)) {
            if (values_[item] != value) {
                throw invalid_instance(wish + ", since it is fixed to " + figure(values_[item]) + " already");
            }
            return;
        }
        if constexpr (has_order<Encoding>) {
            if (--unplaced_[value] < 0) {
                throw invalid_instance(wish + ", since that element is fixed elsewhere already");
            }
        }
        fixed_[item] = 1;
        values_[item] = value;
        items_.push_back(item);
    }

    // To be called after the last `add`, with all the fixings.
    void close(const std::vector<fixing>& /*all*/) { std::sort(items_.begin(), items_.end()); }

    [[nodiscard]] bool is_fixed(int item) const { return fixed_[item] != 0; }

    [[nodiscard]] bool allows(const auto& values, const auto& move) const {
        const auto step = step_of(values, move);
        if constexpr (has_order<Encoding> && decltype(step)::fixed_size == 0) {
            for (auto next = std::lower_bound(items_.begin(), items_.end(), step.blocks.first);
                 next != items_.end() && *next < step.blocks.end; ++next) {
                if (step.after(*next) != step.before(*next)) {
                    return false;
                }
            }
        } else {
            for (int index = 0; index < step.size(); ++index) {
                if (const auto each = step[index]; is_fixed(each.item) && each.from != each.to) {
                    return false;
                }
            }
        }
        return true;
    }

    // In words, how the values differ from one item that was added. Empty if they do not.
    static std::string fault(const Encoding& values, const fixed_item& given, const fixing& /*of*/) {
        const auto found = static_cast<double>(values[static_cast<int>(given.item)]);
        if (found == given.value) {
            return {};
        }
        return item_word + std::to_string(given.item) + " has " + figure(found) + ", but is fixed to " +
               figure(given.value);
    }

    // The same values with the fixed ones in place. The other elements of an order keep their sequence.
    [[nodiscard]] Encoding imposed(Encoding values) const {
        if constexpr (has_order<Encoding>) {
            return with_elements_placed(values);
        } else {
            for (const int item : items_) {
                if constexpr (has_bounds<Encoding>) {
                    values.apply(set_move{item, values_[item]});
                } else if constexpr (has_groups<Encoding>) {
                    values.apply(reassign_move{item, values_[item]});
                } else if (values[item] != values_[item]) {
                    values.apply(flip_move{item});
                }
            }
            return values;
        }
    }

private:
    static std::string range_unless_within(const Encoding& encoding, [[maybe_unused]] int item,
                                           double value) {
        if constexpr (has_bounds<Encoding>) {
            if (!(encoding.low(item) <= value && value <= encoding.high(item))) {
                return "between " + figure(encoding.low(item)) + " and " + figure(encoding.high(item));
            }
        } else if (!(0 <= value && value < encoding.value_count()) || value != std::floor(value)) {
            return "a whole number between 0 and " + std::to_string(encoding.value_count() - 1);
        }
        return {};
    }

    [[nodiscard]] Encoding with_elements_placed(const Encoding& order) const {
        std::vector<int> wanted(
            order.value_count()); // How often each element is missing at a fixed position.
        for (const int position : items_) {
            wanted[values_[position]] += order[position] != values_[position] ? 1 : 0;
        }
        std::vector<int> elements = values_;
        for (int from = 0, to = 0; from < order.size(); ++from) {
            const bool in_place = is_fixed(from) && order[from] == values_[from];
            if (!in_place && --wanted[order[from]] < 0) {
                while (is_fixed(to)) {
                    ++to;
                }
                elements[to++] = order[from];
            }
        }
        return Encoding(elements);
    }

    std::vector<char> fixed_;        // For each item.
    std::vector<value_type> values_; // Likewise.
    std::vector<int> items_;         // Those that are fixed.
    std::vector<int> unplaced_;      // In an order, how many more positions each element can be fixed at.
};

} // namespace hillwalk::detail
