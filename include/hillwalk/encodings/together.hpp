#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/encodings/detail/fit.hpp>
#include <hillwalk/encodings/detail/watched.hpp>
#include <hillwalk/encodings/encoding.hpp>

#include <cassert>
#include <concepts>
#include <cstddef>
#include <ostream>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace hillwalk {

/// A move of one member of a `together`, which is counted from 0.
template <std::size_t Member, std::copyable Move>
struct member_move {
    Move move; ///< The move, as the member knows it.

    friend std::ostream& operator<<(std::ostream& out, const member_move& whole) {
        return out << whole.move << " in member " << Member;
    }
};

/// Several encodings as one solution, such as an order and a mode for each job. Each member keeps its moves.
///
///     together{permutation(jobs), assignment(jobs, modes)}
///
/// `get<1>()` reads one member, and `members()` all. To a search, the items of the whole are those of the
/// first member, then those of the second, and so on.
template <encoded... Members>
class together : protected detail::change_flag {
    static_assert(sizeof...(Members) >= 2, "hillwalk: together needs two encodings or more");
    static_assert(!((detail::joint<Members> || detail::decoded<Members>) || ...),
                  "hillwalk: a member of together cannot be tasks, nor another together");
    using value_type = std::common_type_t<value_of<Members>...>;

public:
    /// Names the plain encoding, also in a solution that derives from it.
    using encoding_type = together;
    /// The type of one member.
    template <std::size_t Member>
    using member_type = std::tuple_element_t<Member, std::tuple<Members...>>;
    /// How many members there are.
    static constexpr std::size_t member_count = sizeof...(Members);

    together() = default;
    /// Takes the members.
    explicit together(Members... each) : members_(std::move(each)...) {}

    using change_flag::touched;

    /// One member, counted from 0.
    template <std::size_t Member>
    [[nodiscard]] const member_type<Member>& get() const {
        return std::get<Member>(members_);
    }
    /// All members, as in `const auto& [order, modes] = solution.members();`.
    [[nodiscard]] const std::tuple<Members...>& members() const { return members_; }

    /// Calls `visit(index)` for each member, with a `std::integral_constant`.
    static constexpr void for_each_index(auto visit) {
        [&]<std::size_t... Index>(std::index_sequence<Index...> /*all*/) {
            (visit(std::integral_constant<std::size_t, Index>{}), ...);
        }(std::index_sequence_for<Members...>{});
    }

    /// How many items the members have in all.
    [[nodiscard]] int size() const { return first_item(member_count); }
    /// Where a member's items begin among those of the whole.
    [[nodiscard]] int first_item(std::size_t member) const {
        int count = 0;
        for_each_index([&](auto index) { count += index < member ? get<index>().size() : 0; });
        return count;
    }
    /// Calls `visit(index, own)` for the member that an item of the whole belongs to, and its number there.
    void with_item(int item, auto visit) const {
        for_each_index([&](auto index) {
            const int count = get<index>().size();
            if (0 <= item && item < count) {
                visit(index, item);
            }
            item -= count;
        });
    }
    /// The value of an item of the whole. It is a `double` if any member is `reals`.
    value_type operator[](int item) const {
        assert(0 <= item && item < size() && "the item must be from 0 to size() - 1");
        value_type value{};
        with_item(item, [&](auto index, int own) { value = get<index>()[own]; });
        return value;
    }

    /// Each member, drawn as it draws itself.
    [[nodiscard]] together randomized(random_like auto& random) const {
        return mapped([&](auto index) { return get<index>().randomized(random); });
    }

    /// The sum of the members' distances.
    [[nodiscard]] value_type distance(const together& other) const {
        value_type sum{};
        for_each_index([&](auto index) { sum += get<index>().distance(other.get<index>()); });
        return sum;
    }

    /// Members like these, with the values of others as far as these allow them. Throws `invalid_instance` if
    /// a member has another size.
    [[nodiscard]] together fitted(const together& other) const {
        return mapped([&](auto index) { return detail::fitted(get<index>(), other.get<index>()); });
    }

    /// What each member would send to another process, after its length.
    [[nodiscard]] std::vector<value_type> serialize() const {
        std::vector<value_type> numbers;
        for_each_index([&](auto index) {
            const auto own = detail::serialized(get<index>());
            numbers.push_back(static_cast<value_type>(own.size()));
            numbers.insert(numbers.end(), own.begin(), own.end());
        });
        return numbers;
    }

    /// Members like these, with the values that `serialize` wrote. Throws `invalid_instance` if they do not
    /// fit.
    [[nodiscard]] together deserialize(const std::vector<value_type>& numbers) const {
        auto next = numbers.begin();
        together read = mapped([&]<class Index>(Index index) {
            if (next == numbers.end() ||
                !(0 <= *next && *next < static_cast<value_type>(numbers.end() - next))) {
                throw invalid_instance("the numbers end within member " + std::to_string(index));
            }
            const auto first = next + 1;
            next = first + static_cast<std::ptrdiff_t>(*next);
            return detail::fitted(get<index>(),
                                  std::vector<value_of<member_type<Index::value>>>(first, next));
        });
        if (next != numbers.end()) {
            throw invalid_instance("the numbers go on after the last member");
        }
        return read;
    }

    /// Makes a move of one member.
    template <std::size_t Member, std::copyable Move>
        requires detail::move_on<Move, member_type<Member>>
    void apply(const member_move<Member, Move>& whole) {
        auto& member = std::get<Member>(members_);
        changed_ = true;
        if (!touched().recording()) [[likely]] {
            member.apply(whole.move);
            return;
        }
        member.touched().restart();
        member.apply(whole.move);
        member.touched().stop();
        for (const int name : member.touched().items()) {
            note(first_item(Member) + name);
        }
    }

    /// The same for a move that may be of any of several members.
    template <std::size_t... Member, std::copyable... Moves>
    void apply(const std::variant<member_move<Member, Moves>...>& any) {
        std::visit([&](const auto& whole) { apply(whole); }, any);
    }

    friend bool operator==(const together& left, const together& right) {
        return left.members_ == right.members_;
    }

    friend std::ostream& operator<<(std::ostream& out, const together& all) {
        for_each_index([&](auto index) { out << (index > 0 ? " | " : "") << all.get<index>(); });
        return out;
    }

private:
    // The braces make the calls in order.
    together mapped(auto make) const {
        return [&]<std::size_t... Index>(std::index_sequence<Index...> /*all*/) {
            return together{make(std::integral_constant<std::size_t, Index>{})...};
        }(std::index_sequence_for<Members...>{});
    }

    std::tuple<Members...> members_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
