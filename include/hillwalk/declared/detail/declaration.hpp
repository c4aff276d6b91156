#pragma once

#include <hillwalk/declared/detail/term_set.hpp>
#include <hillwalk/declared/fixing.hpp>
#include <hillwalk/declared/level.hpp>
#include <hillwalk/declared/term_structure.hpp>
#include <hillwalk/declared/terms/member_term.hpp>
#include <hillwalk/encodings/assignment.hpp>

#include <concepts>
#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>

// What the types in a declaration say of the problem, whether its terms stand alone or in levels.
namespace hillwalk::detail {

template <class... Types>
struct type_list {
    template <class... Others>
    type_list<Types..., Others...> operator+(type_list<Others...> /*others*/) const;
};

// Which named terms and which levels an argument of `declared` holds.
template <class Part>
struct contents {};
template <declared_part Named>
struct contents<Named> {
    using terms = type_list<Named>;
    using levels = type_list<>;
    static auto terms_of(Named&& named) { return std::tuple<Named>(std::move(named)); }
};
template <class... Objectives>
struct contents<level<Objectives...>> {
    using terms = type_list<Objectives...>;
    using levels = type_list<level<Objectives...>>;
    static auto terms_of(level<Objectives...>&& given) { return std::move(given.terms); }
};
template <>
struct contents<fixing> {
    using terms = type_list<>;
    using levels = type_list<>;
    static std::tuple<> terms_of(fixing&& /*given*/) { return {}; }
};

template <class... Parts>
using terms_in = decltype((type_list<>{} + ... + typename contents<Parts>::terms{}));
template <class... Parts>
using levels_in = decltype((type_list<>{} + ... + typename contents<Parts>::levels{}));

template <class Term>
inline constexpr bool is_member_term = false;
template <std::size_t Member, class Term>
inline constexpr bool is_member_term<member_term<Member, Term>> = true;

template <class Term>
inline constexpr bool suits_together = is_member_term<Term>;
template <class Function>
inline constexpr bool suits_together<whole_function<Function>> = true;

template <class Encoding, class Terms>
class declaration;

template <class Encoding, class... Parts>
class declaration<Encoding, type_list<Parts...>> {
    static_assert(!joint<Encoding> || (suits_together<typename Parts::term_type> && ...),
                  "hillwalk: on a together, a term must be put on one member, as in on<0>(term), or be a "
                  "plain function of the whole");
    static_assert(joint<Encoding> || !(is_member_term<typename Parts::term_type> || ...),
                  "hillwalk: on<Member>(term) needs a together");
    static_assert((term_for<typename Parts::term_type, Encoding> && ...),
                  "hillwalk: a term needs 'row_count()', 'amount(values, row)', 'start(values, rows)', "
                  "'delta(cache, step, rows)' and 'apply(cache, step, rows)'");

public:
    /// Whether any term is a constraint.
    static constexpr bool has_constraints = ((Parts::role == term_role::constraint) || ...);
    /// Whether any term is minimized or maximized. If none is, the cost is the violations.
    static constexpr bool has_objective = ((Parts::role != term_role::constraint) || ...);
    /// Whether its terms care only which value each item has, so that in an order swaps are the moves to
    /// make.
    static constexpr bool prefers_swaps =
        detail::move_on<insert_move, Encoding> &&
        !((sequence_term<typename Parts::term_type> || opaque_term<typename Parts::term_type>) || ...);

    /// Whether it is an assignment whose objective may charge for a group as a whole, as for a bin in use.
    static constexpr bool prices_groups =
        std::same_as<Encoding, assignment> &&
        ((Parts::role != term_role::constraint && !local_term<typename Parts::term_type> &&
          !bottleneck_term_for<typename Parts::term_type, Encoding>) ||
         ...);
    /// Whether it is an assignment whose constraints may limit a group as a whole, so that only a swap can
    /// get an item into a full one.
    static constexpr bool limits_groups =
        std::same_as<Encoding, assignment> &&
        ((Parts::role == term_role::constraint && !local_term<typename Parts::term_type>) || ...);

    /// Whether `test`, a lambda `[]<class Part>() { ... }`, holds for any `named_term`, in a level or not.
    static constexpr bool any_part([[maybe_unused]] auto test) {
        return (test.template operator()<Parts>() || ...);
    }
    /// Whether it holds for all of them.
    static constexpr bool all_parts([[maybe_unused]] auto test) {
        return (test.template operator()<Parts>() && ...);
    }

protected:
    using terms_type = term_set<Encoding, std::index_sequence_for<Parts...>, Parts...>;
    static constexpr bool all_maximized = has_objective && ((Parts::role != term_role::minimized) && ...);

    static constexpr bool gives_up = (yielding_term_for<typename Parts::term_type, Encoding> || ...);

    // The problem whose terms stand alone, with these further parts.
    template <template <class...> class Declared, class... Others>
    using without_levels = Declared<Encoding, Parts..., Others...>;

    template <class... Given>
    static terms_type bind(const Encoding& encoding, Given... given) {
        if constexpr ((declared_part<Given> && ...)) {
            return terms_type(encoding, std::move(given)...);
        } else {
            return std::apply([&](Parts... parts) { return terms_type(encoding, std::move(parts)...); },
                              std::tuple_cat(contents<Given>::terms_of(std::move(given))...));
        }
    }
};

} // namespace hillwalk::detail
