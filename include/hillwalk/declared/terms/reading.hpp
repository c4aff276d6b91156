#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/member_steps.hpp>
#include <hillwalk/declared/orders/detail/step_splices.hpp>
#include <hillwalk/declared/term.hpp>

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {
namespace detail {

// The values that a `reading` function looks up. The term that holds the function is shared by all solutions
// and threads, so the `member_term` around it points here for the length of each call.
inline thread_local const int* values_being_read = nullptr;

} // namespace detail

/// A function of an `along` that is also given each item's value in another member, as `reading` makes it.
template <std::size_t Member, std::copy_constructible Function>
struct reading_function {
    Function function; ///< Takes that value after the item.

    /// Calls `function(state, item, value[, list])`.
    template <std::destructible State>
        requires std::invocable<const Function&, State, int, int> ||
                 std::invocable<const Function&, State, int, int, int>
    auto operator()(State&& state, int item, int list) const {
        return call(item, list, std::forward<State>(state));
    }

    /// Calls `function(before, after, item, value[, list])`.
    template <std::destructible State>
        requires std::invocable<const Function&, const State&, State&, int, int> ||
                 std::invocable<const Function&, const State&, State&, int, int, int>
    void operator()(const State& before, State& after, int item, int list) const {
        call(item, list, before, after);
    }

private:
    template <class... States>
    auto call(int item, [[maybe_unused]] int list, States&&... states) const {
        if (detail::values_being_read == nullptr) [[unlikely]] {
            throw invalid_instance(
                "a function that is reading another member must stand within on<Member>(...)");
        }
        const int value = detail::values_being_read[item];
        if constexpr (std::invocable<const Function&, States..., int, int, int>) {
            return function(std::forward<States>(states)..., +item, +value, +list);
        } else {
            return function(std::forward<States>(states)..., +item, +value);
        }
    }
};

/// Lets the `append` of an `along`, or the `prepend` of its `backward`, read another member of a `together`:
/// an assignment or a subset with an item for each item of the order. The function takes that item's value,
/// such as a job's mode, after the item. When a value changes, its list is folded anew from that item on.
///
///     on<0>(along{state{}, reading<1>([](state now, int job, int mode) { ... }), &state::late})
template <std::size_t Member, std::copy_constructible Function>
reading_function<Member, Function> reading(Function function) {
    return {std::move(function)};
}

namespace detail {

// One bit for each member that a `reading_function` among a type's template arguments reads, however deep.
template <class Type>
inline constexpr unsigned members_read = 0;
template <template <class...> class Template, class... Arguments>
inline constexpr unsigned members_read<Template<Arguments...>> = (0U | ... | members_read<Arguments>);
template <std::size_t Member, class Function>
inline constexpr unsigned members_read<reading_function<Member, Function>> = 1U << Member;

// A step that leaves an order as it is, but has parts of it folded anew.
template <class Order>
struct refolding_step {
    const Order& values;
    splices changes;
};

template <class Order>
splices splices_of_step(const refolding_step<Order>& step) {
    return step.changes;
}

// How a `member_term` passes steps on to a term that reads no other member.
template <std::size_t Member>
struct plain_reader {
    static constexpr int members = 1;
    struct state {};
    struct scope {
        explicit scope(const state& /*read*/) {}
    };

    static state start(const auto& /*values*/) { return {}; }

    static void pass_on(const state& /*read*/, const auto& step, bool /*for_good*/, auto hear) {
        step.open([&]<class Index>(Index /*member*/, [[maybe_unused]] const auto& its) {
            if constexpr (Index::value == Member) {
                hear(its);
            }
        });
    }

    static int item_of_whole(const auto& values, int item, bool /*of_other*/) {
        return values.first_item(Member) + item;
    }
};

// The same for one that reads the member `Other`. It keeps a copy of those values, in which a step can be
// tried.
template <std::size_t Member, std::size_t Other>
struct value_reader {
    static constexpr int members = 2;
    struct state {
        mutable std::vector<int> values;
    };

    class scope {
    public:
        explicit scope(const state& read) : outer_(std::exchange(values_being_read, read.values.data())) {}
        scope(const scope&) = delete;
        scope& operator=(const scope&) = delete;
        ~scope() { values_being_read = outer_; }

    private:
        const int* outer_;
    };

    template <class Encoding>
    static state start(const Encoding& all) {
        using order = typename Encoding::template member_type<Member>;
        using other = typename Encoding::template member_type<Other>;
        static_assert(Other != Member && (has_members<other> || (has_groups<other> && !has_lists<other>)),
                      "hillwalk: reading needs another member that is an assignment or a subset");
        const auto& items = all.template get<Member>();
        const auto& values = all.template get<Other>();
        if (const int count = has_lists<order> ? items.size() : items.value_count(); values.size() != count) {
            refuse_size(values.size(), count, "values in the member that it reads", "item of the order");
        }
        return {{values.begin(), values.end()}};
    }

    static void pass_on(const state& read, const auto& step, bool for_good, auto hear) {
        const scope reading(read);
        step.open([&]<class Index>(Index /*member*/, [[maybe_unused]] const auto& its) {
            if constexpr (Index::value == Member) {
                hear(its);
            } else if constexpr (Index::value == Other) {
                const auto& order = step.values.template get<Member>();
                refolding_step<std::remove_cvref_t<decltype(order)>> refolding{order, {}};
                for (int index = 0; index < its.size(); ++index) {
                    read.values[its[index].item] = its[index].to;
                    cover(order, its[index].item, refolding.changes);
                }
                hear(refolding);
                for (int index = 0; !for_good && index < its.size(); ++index) {
                    read.values[its[index].item] = its[index].from;
                }
            }
        });
    }

    // In an order, a term's item is a position.
    template <class Encoding>
    static int item_of_whole(const Encoding& values, int item, bool of_other) {
        const auto& order = values.template get<Member>();
        const int element = has_lists<typename Encoding::template member_type<Member>> ? item : order[item];
        return of_other ? values.first_item(Other) + element : values.first_item(Member) + item;
    }

private:
    // Widens the splices, each of which replaces a part of a list by itself, so that they hold the item.
    template <class Order>
    static void cover(const Order& order, int item, splices& changes) {
        const auto add = [&](int list, int position) {
            const int index = changes.count > 0 && changes.each[0].list == list ? 0 : changes.count++;
            splice& change = changes.each[index];
            const bool is_new = change.first == change.end;
            change.list = list;
            change.first = is_new ? position : std::min(change.first, position);
            change.end = std::max(change.end, position + 1);
            change.pieces[0] = {list_of(order, list).subspan(change.first, change.end - change.first)};
        };
        if constexpr (has_lists<Order>) {
            if (!is_left_out(order, order[item])) {
                add(order[item], order.rank_of(item));
            }
        } else if constexpr (has_repeats<Order>) {
            for (int position = 0; position < order.size(); ++position) {
                if (order[position] == item) {
                    add(0, position);
                }
            }
        } else {
            add(0, order.position_of(item));
        }
    }
};

template <std::size_t Member, class Term>
auto choose_reader() {
    constexpr unsigned read = members_read<Term>;
    static_assert(std::popcount(read) <= 1,
                  "hillwalk: the functions of one term must all read the same member");
    if constexpr (read == 0) {
        return plain_reader<Member>{};
    } else {
        return value_reader<Member, std::countr_zero(read)>{};
    }
}

template <std::size_t Member, class Term>
using reader_for = decltype(choose_reader<Member, Term>());

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
