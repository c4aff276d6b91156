#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/declared/declared_problem.hpp>
#include <hillwalk/declared/detail/row_totals.hpp>
#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/declared/detail/whole_function.hpp>
#include <hillwalk/encodings/detail/fit.hpp>

#include <concepts>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>

namespace hillwalk {

/// A part of a declared problem's cost, or a family of its constraints. It has rows, each with an amount: a
/// cost in an objective, and in a constraint a violation, which is 0 where the row holds.
///
/// A term knows nothing of moves. It hears of a `step`, which has `size()` changes `step[k]`, and gives each
/// item's value `before(item)` and `after(item)`. `delta` sums the rows' changes, each times
/// `rows.weight(row)`. `apply` updates the cache, and calls `rows.record(row, before, after)` for each
/// row that changes.
template <class Term, class Encoding>
concept term_for = std::copy_constructible<Term> &&
                   requires(const Term& term, const Encoding& values,
                            const detail::short_step<Encoding, 1>& step, detail::constraint_rows& rows) {
                       { term.row_count() } -> std::convertible_to<int>;
                       { term.amount(values, 0) } -> std::convertible_to<double>;
                       { term.start(values, rows) } -> std::semiregular;
                       requires requires(decltype(term.start(values, rows)) cache) {
                           { term.delta(std::as_const(cache), step, rows) } -> std::convertible_to<double>;
                           term.apply(cache, step, rows);
                       };
                   };

/// The cache that a solution keeps for a term: what its `start` returns.
template <part Term, encoded Encoding>
    requires term_for<Term, Encoding>
using term_cache = decltype(std::declval<const Term&>().start(std::declval<const Encoding&>(),
                                                              std::declval<detail::constraint_rows&>()));

/// A term whose `prepare`, which need not be const, is shown the problem's encoding once. It checks its data
/// there, and throws `invalid_instance` if they do not fit.
template <class Term, class Encoding>
concept prepared_term_for = requires(Term& term, const Encoding& encoding) { term.prepare(encoding); };

/// A term whose `cached_amount` reads a row's amount from the cache. Otherwise a new cache costs a call of
/// `amount` for each row.
template <class Term, class Encoding>
concept caching_term_for = requires(const Term& term, const term_cache<Term, Encoding>& cache) {
    { term.cached_amount(cache, 0) } -> std::convertible_to<double>;
};

/// A term that names the suspects of a broken row, which are the items whose change might mend it:
/// `suspect(cache, values, row, rank)` gives one, or `no_item`, for each rank below `suspect_count(row)`.
/// Otherwise a search tries every item.
template <class Term, class Encoding>
concept focusing_term_for =
    requires(const Term& term, const term_cache<Term, Encoding>& cache, const Encoding& values) {
        { term.suspect_count(0) } -> std::convertible_to<int>;
        { term.suspect(cache, values, 0, 0) } -> std::convertible_to<int>;
    };

/// A term whose `delta` also takes a function `hopeless(bound)`. Where that holds of a lower bound on the
/// delta, the term may give up and return the bound.
template <class Term, class Encoding>
concept yielding_term_for =
    requires(const Term& term, const term_cache<Term, Encoding>& cache,
             const detail::short_step<Encoding, 2>& step, const detail::constraint_rows& rows,
             detail::any_visitor<double> hopeless) {
        { term.delta(cache, step, rows, hopeless) } -> std::convertible_to<double>;
    };

/// A term whose cache depends on the rows' weights. Its `reweigh(cache, values, row, gain)` hears that one
/// has risen.
template <class Term, class Encoding>
concept reweighing_term_for = requires(const Term& term, term_cache<Term, Encoding>& cache,
                                       const Encoding& values) { term.reweigh(cache, values, 0, 1.0); };

/// A term whose `describe(values, row)` says in words what is wrong with a broken row, for `explain`.
template <class Term, class Encoding>
concept describing_term_for = requires(const Term& term, const Encoding& values) {
    { term.describe(values, 0) } -> std::convertible_to<std::string>;
};

/// A term on neighbors in an order. `cost_between(from, to)` is the amount for two elements in a row, and
/// `symmetric()` says whether their order does not matter. `candidate_moves` makes its neighbor lists from
/// them.
template <class Term>
concept sequence_term = requires(const Term& term) {
    { term.cost_between(0, 0) } -> std::convertible_to<double>;
    { term.symmetric() } -> std::convertible_to<bool>;
};

/// A term whose rows each concern one item or two, as it declares with `local = true`. Any other term on an
/// assignment may charge for a group as a whole, so the default search also opens and closes groups.
template <class Term>
concept local_term = sequence_term<Term> || requires { requires Term::local; };

/// A term that may be any function of the values, and slow to compute, as it declares with `opaque = true`.
/// On an order the default search then tries insertions and reversals too, and not only swaps.
template <class Term>
concept opaque_term = requires { requires Term::opaque; };

/// What a term's `suspect` answers for an item that cannot mend the row.
inline constexpr int no_item = -1;

/// What a term is to its problem.
enum class term_role : std::uint8_t {
    minimized, ///< An objective, of which less is better.
    maximized, ///< An objective, of which more is better.
    constraint ///< Each of its rows must amount to 0.
};

/// A term with its name and its role, as `minimize`, `maximize` and `constraint` make it.
template <part Term, term_role Role>
struct named_term {
    /// The type of the term.
    using term_type = Term;
    /// Whether it is minimized, maximized or a constraint.
    static constexpr term_role role = Role;

    std::string name;  ///< What explanations and error messages call it.
    Term term;         ///< The term itself.
    double factor = 1; ///< What an objective's amounts are multiplied by.
};

/// A `named_term`: what a `declared` problem takes after its encoding.
template <class Named>
concept declared_part = std::same_as<Named, named_term<typename Named::term_type, Named::role>>;

/// A term to minimize. The objectives add up, each times its factor. On a `together`, a plain function of the
/// whole serves as a term too.
template <part Term>
named_term<detail::as_term<Term>, term_role::minimized> minimize(std::string name, Term term,
                                                                 double factor = 1) {
    return {std::move(name), detail::as_term<Term>(std::move(term)), factor};
}

/// A term to maximize. If every objective is one, the cost is `maximized<double>`; else these count as
/// negative.
template <part Term>
named_term<detail::as_term<Term>, term_role::maximized> maximize(std::string name, Term term,
                                                                 double factor = 1) {
    return {std::move(name), detail::as_term<Term>(std::move(term)), factor};
}

/// A term whose rows must all amount to 0. The library finds their weights.
template <part Term>
named_term<detail::as_term<Term>, term_role::constraint> constraint(std::string name, Term term) {
    return {std::move(name), detail::as_term<Term>(std::move(term))};
}

namespace detail {

// The cache of a term that needs none.
struct no_cache {};

[[noreturn]] HILLWALK_COLD inline void refuse_size(std::int64_t found, std::int64_t wanted, const char* what,
                                                   const char* each) {
    throw invalid_instance("it has " + std::to_string(found) + " " + what + ", but needs " +
                           std::to_string(wanted) + ": one for each " + each);
}

[[noreturn]] HILLWALK_COLD inline void refuse_index(std::int64_t index, std::int64_t count, const char* what,
                                                    const char* owner, std::int64_t number) {
    throw invalid_instance(std::string(owner) + " " + std::to_string(number) + " names " + what + " " +
                           std::to_string(index) + ", which is not between 0 and " +
                           std::to_string(count - 1));
}

// The problem puts the term's name in front of what these throw.
[[noreturn]] HILLWALK_COLD inline void refuse_numbered(const char* before, std::int64_t number,
                                                       const char* after = "") {
    throw invalid_instance(before + std::to_string(number) + after);
}

inline void check_size(std::int64_t found, std::int64_t wanted, const char* what, const char* each) {
    if (found != wanted) {
        refuse_size(found, wanted, what, each);
    }
}

inline void check_index(std::int64_t index, std::int64_t count, const char* what, const char* owner,
                        std::int64_t number) {
    if (index < 0 || index >= count) {
        refuse_index(index, count, what, owner, number);
    }
}

// Its values are 0 to `value_count()` - 1.
template <class Encoding>
concept discrete = std::integral<value_of<Encoding>>;

// Its values are quantities, which it makes sense to multiply: it is a subset or reals.
template <class Encoding>
concept quantitative = !discrete<Encoding> || has_members<Encoding>;

template <class Result, class... Before>
constexpr bool ends_in_whole_number(const std::function<Result(Before...)>* /*signature*/) {
    bool whole = false;
    ((whole = std::integral<std::remove_cvref_t<Before>>), ...);
    return whole;
}

// The function's last parameter is a whole number, to which C++ would cut a real value without a word.
template <class Function>
concept truncates_reals = requires(const Function& function) {
    requires ends_in_whole_number(static_cast<const decltype(std::function(function))*>(nullptr));
};

template <class List>
concept number_list = requires(const List& list) {
    std::size(list);
    requires std::is_arithmetic_v<std::remove_cvref_t<decltype(list[0])>>;
};

template <class Table>
concept number_table = requires(const Table& table) {
    std::size(table);
    requires number_list<std::remove_cvref_t<decltype(table[0])>>;
};

template <class Table>
void check_table(const Table& table, std::int64_t rows, const char* each_row, std::int64_t columns,
                 const char* each_column) {
    check_size(std::ssize(table), rows, "lists", each_row);
    for (const auto& row : table) {
        check_size(std::ssize(row), columns, "numbers in a list", each_column);
    }
}

// Reads a table or calls a function, whichever the user gave.
template <class Source, class Second>
double look_up(const Source& source, int first, Second second) {
    if constexpr (number_table<Source>) {
        return static_cast<double>(source[first][second]);
    } else {
        return static_cast<double>(source(first, second));
    }
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
