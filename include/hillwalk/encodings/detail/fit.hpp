#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

// A solution on an encoding carries its own size, bounds and number of groups, and moves obey those. So
// whatever comes from outside must be given the problem's, or be refused. Here `given` is the problem's
// encoding.

namespace hillwalk::detail {

// Its values are computed from what it keeps, as a schedule's times are from an order, so one move may change
// any of them. It names its neighborhood, and does for itself what these functions do for the others.
template <class Encoding>
concept decoded = requires { typename Encoding::moves_type; };

// It is a `together`, whose members are encodings.
template <class Encoding>
concept joint = requires { Encoding::member_count; };

template <class Encoding>
concept has_bounds = requires(const Encoding& values) { values.low(0); };

template <class Encoding>
concept has_groups = requires(const Encoding& values) { values.group_count(); };

template <class Encoding>
concept has_lists = requires(const Encoding& values) { values.rank_of(0); };

// The item is in none of the `lists`, and so counts in no term but `left_out`.
template <class Encoding>
constexpr bool is_left_out([[maybe_unused]] const Encoding& values, [[maybe_unused]] auto value) {
    if constexpr (has_lists<Encoding>) {
        return value == values.group_count();
    } else {
        return false;
    }
}

// How many values a user's tables and functions are asked about.
template <class Encoding>
int known_values(const Encoding& encoding) {
    return encoding.value_count() - (is_left_out(encoding, encoding.value_count() - 1) ? 1 : 0);
}

template <class Encoding>
concept has_members = requires(const Encoding& values) { values.contains(0); };

template <class Encoding>
concept has_order = requires(Encoding& values) { values.apply(insert_move{}); };

template <class Encoding>
concept has_repeats = has_order<Encoding> && !requires(const Encoding& values) { values.position_of(0); };

[[noreturn]] HILLWALK_COLD inline void refuse_count(std::int64_t found, int wanted, const char* what) {
    throw invalid_instance("the solution has another size than the problem: " + std::to_string(found) + " " +
                           what + ", and not " + std::to_string(wanted));
}

// Throws unless a cost function for `given` can read `values`.
template <class Encoding>
void check_sizes(const Encoding& given, const Encoding& values) {
    if (values.size() != given.size()) {
        refuse_count(values.size(), given.size(), "items");
    }
    if constexpr (has_lists<Encoding>) {
        if (values.list_count() != given.list_count()) {
            refuse_count(values.list_count(), given.list_count(), "lists");
        }
        if (values.has_optional_items() != given.has_optional_items()) {
            throw invalid_instance(
                "either both the solution and the problem must have optional_items, or neither");
        }
    } else if constexpr (!has_bounds<Encoding>) {
        if (values.value_count() != given.value_count()) {
            refuse_count(values.value_count(), given.value_count(),
                         has_groups<Encoding> ? "groups" : "elements");
        }
    }
}

template <decoded Encoding>
void check_sizes(const Encoding& given, const Encoding& values) {
    given.check_fit(values);
}

template <joint Encoding>
void check_sizes(const Encoding& given, const Encoding& values) {
    given.for_each_index(
        [&](auto index) { check_sizes(given.template get<index>(), values.template get<index>()); });
}

// Throws unless the moves from `values` are those of the problem.
template <class Encoding>
void check_fit(const Encoding& given, const Encoding& values) {
    check_sizes(given, values);
    if constexpr (has_bounds<Encoding>) {
        for (int item = 0; item < given.size(); ++item) {
            if (values.low(item) != given.low(item) || values.high(item) != given.high(item)) {
                throw invalid_instance("the solution has other bounds than the problem");
            }
        }
    } else if constexpr (has_repeats<Encoding>) {
        std::vector<int> surplus(given.value_count());
        for (int position = 0; position < given.size(); ++position) {
            ++surplus[values[position]];
            --surplus[given[position]];
        }
        if (std::any_of(surplus.begin(), surplus.end(), [](int count) { return count != 0; })) {
            throw invalid_instance("the solution repeats its elements otherwise than the problem");
        }
    }
}

template <joint Encoding>
void check_fit(const Encoding& given, const Encoding& values) {
    given.for_each_index(
        [&](auto index) { check_fit(given.template get<index>(), values.template get<index>()); });
}

// The problem's encoding with these values, as far as it allows them. An item whose group is gone gets
// another, and a real number is brought within its bounds.
template <class Encoding>
Encoding fitted(const Encoding& given, const auto& values) {
    if (std::ssize(values) != given.size()) {
        refuse_count(std::ssize(values), given.size(), "items");
    }
    if constexpr (has_bounds<Encoding>) {
        Encoding point = given;
        for (int item = 0; item < given.size(); ++item) {
            point.apply(set_move{item, std::clamp(values[item], given.low(item), given.high(item))});
        }
        return point;
    } else if constexpr (has_groups<Encoding>) {
        std::vector<int> groups(values.begin(), values.end());
        for (int item = 0; item < given.size(); ++item) {
            groups[item] = groups[item] < given.group_count() ? groups[item] : item % given.group_count();
        }
        return Encoding(groups, given.group_count());
    } else {
        Encoding same(std::vector<int>(values.begin(), values.end()));
        check_fit(given, same);
        return same;
    }
}

template <decoded Encoding>
Encoding fitted(const Encoding& given, const auto& values) {
    return given.fitted(values);
}

template <class Encoding>
    requires(has_lists<Encoding> || joint<Encoding>)
Encoding fitted(const Encoding& given, const auto& values) {
    if constexpr (std::convertible_to<decltype(values), const Encoding&>) {
        return given.fitted(values);
    } else {
        return given.deserialize(values);
    }
}

// All that another process needs to make the same solution.
template <class Encoding>
auto serialized(const Encoding& values) {
    if constexpr (has_lists<Encoding> || decoded<Encoding> || joint<Encoding>) {
        return values.serialize();
    } else {
        return std::vector<std::remove_cvref_t<decltype(values[0])>>(values.begin(), values.end());
    }
}

} // namespace hillwalk::detail
