#pragma once

#include <hillwalk/declared/detail/fixed_values.hpp>
#include <hillwalk/encodings/detail/splices.hpp>
#include <hillwalk/encodings/lists.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <string>
#include <vector>

namespace hillwalk::detail {

// In `lists`, a fixed item keeps its list, and may move within it. If it has a position, it keeps that too.
// Those positions must be the first of their list: behind a free item, any change in front would move them.
template <std::same_as<lists> Lists>
class fixed_values<Lists> {
public:
    explicit fixed_values(const Lists& encoding)
        : list_of_(encoding.size(), anywhere), position_of_(encoding.size(), anywhere),
          beginnings_(encoding.list_count()) {}

    void add(const Lists& encoding, const fixed_item& given, const fixing& /*of*/) {
        const std::string subject = "item " + std::to_string(given.item);
        const std::string wish =
            subject + " cannot be fixed to " +
            place_in_words(given.value, given.position.value_or(anywhere), given.position.has_value());
        if (given.item < 0 || given.item >= encoding.size()) {
            throw invalid_instance(subject + " is not between 0 and " + std::to_string(encoding.size() - 1));
        }
        // Only an item without a position can be fixed to stay out.
        const int count = given.position ? encoding.list_count() : encoding.value_count();
        if (!(0 <= given.value && given.value < count) || given.value != std::floor(given.value)) {
            throw invalid_instance(wish + ", since the lists are 0 to " +
                                   std::to_string(encoding.list_count() - 1));
        }
        if (given.position && (*given.position < 0 || *given.position >= encoding.size())) {
            throw invalid_instance(wish + ", since no list can have that position");
        }
        const auto item = static_cast<int>(given.item);
        const auto list = static_cast<int>(given.value);
        const auto position = static_cast<int>(given.position.value_or(position_of_[item]));
        if ((list_of_[item] != anywhere && list_of_[item] != list) ||
            (position_of_[item] != anywhere && position_of_[item] != position)) {
            throw invalid_instance(
                wish + ", since it is fixed to " +
                place_in_words(list_of_[item], position_of_[item], position_of_[item] != anywhere) +
                " already");
        }
        if (position != anywhere) {
            std::vector<int>& beginning = beginnings_[list];
            beginning.resize(std::max<std::size_t>(beginning.size(), position + 1), anywhere);
            if (beginning[position] != anywhere && beginning[position] != item) {
                throw invalid_instance(wish + ", since item " + std::to_string(beginning[position]) +
                                       " is fixed there already");
            }
            beginning[position] = item;
        }
        list_of_[item] = list;
        position_of_[item] = position;
    }

    void close(const std::vector<fixing>& all) const {
        for (const fixing& each : all) {
            for (const auto& [item, list, position] : each.items) {
                if (position.value_or(0) > 0 &&
                    beginnings_[static_cast<int>(list)][*position - 1] == anywhere) {
                    refuse_fixing(each, "item " + std::to_string(item) + " cannot be fixed to " +
                                            place_in_words(list, *position, true) +
                                            ", since no item is fixed to the position before it");
                }
            }
        }
    }

    [[nodiscard]] bool is_fixed(int item) const {
        return position_of_[item] != anywhere || list_of_[item] == std::ssize(beginnings_);
    }

    [[nodiscard]] bool allows(const Lists& values, const auto& move) const {
        const auto step = step_of(values, move);
        for (int index = 0; index < step.size(); ++index) {
            if (const auto each = step[index]; list_of_[each.item] != anywhere && each.from != each.to) {
                return false;
            }
        }
        const splices changes = splices_of(values, move);
        return std::all_of(changes.begin(), changes.end(), [&](const splice& change) {
            return change.first >= std::ssize(beginnings_[change.list]);
        });
    }

    static std::string fault(const Lists& values, const fixed_item& given, const fixing& /*of*/) {
        const auto item = static_cast<int>(given.item);
        if (values[item] == given.value &&
            given.position.value_or(values.rank_of(item)) == values.rank_of(item)) {
            return {};
        }
        const bool placed = given.position.has_value();
        const std::string found = values[item] == values.list_count()
                                      ? "left out"
                                      : "in " + place_in_words(values[item], values.rank_of(item), placed);
        const std::string wanted =
            given.value == values.list_count()
                ? "as left out"
                : "to " + place_in_words(given.value, given.position.value_or(anywhere), placed);
        return "item " + std::to_string(item) + " is " + found + ", but is fixed " + wanted;
    }

    // An item that is in the wrong list goes to the end of its own.
    [[nodiscard]] Lists imposed(const Lists& values) const {
        std::vector<std::vector<int>> contents = beginnings_;
        for (int list = 0; list < values.list_count(); ++list) {
            for (const int item : values.list(list)) {
                if (!is_fixed(item) && (list_of_[item] == anywhere || list_of_[item] == list)) {
                    contents[list].push_back(item);
                }
            }
        }
        for (int item = 0; item < values.size(); ++item) {
            if (!is_fixed(item) && list_of_[item] != anywhere && list_of_[item] != values[item]) {
                contents[list_of_[item]].push_back(item);
            }
        }
        return Lists(values.size(), contents,
                     values.has_optional_items() ? item_policy::optional : item_policy::all);
    }

private:
    static constexpr int anywhere = -1;

    static std::string place_in_words(double list, std::int64_t position, bool with_position) {
        return "list " + figure(list) + (with_position ? " at position " + std::to_string(position) : "");
    }

    std::vector<int> list_of_;
    std::vector<int> position_of_;
    std::vector<std::vector<int>> beginnings_; // For each list, the items that have a position in it.
};

} // namespace hillwalk::detail
