#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/member_steps.hpp>
#include <hillwalk/declared/fixing.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/term_structure.hpp>
#include <hillwalk/declared/terms/reading.hpp>

#include <concepts>
#include <cstddef>
#include <string>
#include <utility>

namespace hillwalk {
namespace detail {

template <class Term, class Cache>
concept caches_amounts = requires(const Term& term, const Cache& kept) { term.cached_amount(kept, 0); };

} // namespace detail

/// Any term on one member of a `together`, as `on` makes it. The term sees that member alone, and hears only
/// of its steps, so a move of another member costs it nothing. The exception is an `along` whose functions
/// are `reading` another member.
template <std::size_t Member, part Term>
class member_term {
    template <class Encoding>
    using own_type = typename Encoding::template member_type<Member>;
    using reader = detail::reader_for<Member, Term>;

    template <class Cache>
    struct cache {
        Cache own;
        [[no_unique_address]] typename reader::state read;
    };

public:
    /// As the term declares it; see `opaque_term`.
    static constexpr bool opaque = opaque_term<Term>;

    /// Takes the term.
    explicit member_term(Term term) : term_(std::move(term)) {}

    /// Shows the term its member; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        const auto read = reader::start(encoding);
        [[maybe_unused]] const typename reader::scope reading(read);
        if constexpr (prepared_term_for<Term, own_type<Encoding>>) {
            term_.prepare(own(encoding));
        }
        items_ = own(encoding).size();
    }

    /// Tells the term; see `direction_aware_term`.
    void be_maximized()
        requires direction_aware_term<Term>
    {
        term_.be_maximized();
    }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return term_.row_count(); }

    /// What one row amounts to, computed from scratch.
    template <encoded Encoding>
    [[nodiscard]] double amount(const Encoding& values, int row) const {
        const auto read = reader::start(values);
        [[maybe_unused]] const typename reader::scope reading(read);
        return term_.amount(own(values), row);
    }

    /// Makes the cache for a solution.
    template <encoded Encoding>
    cache<term_cache<Term, own_type<Encoding>>> start(const Encoding& values, const auto& rows) const {
        cache<term_cache<Term, own_type<Encoding>>> fresh{{}, reader::start(values)};
        [[maybe_unused]] const typename reader::scope reading(fresh.read);
        fresh.own = term_.start(own(values), rows);
        return fresh;
    }

    /// The same as `amount`, from the cache.
    template <std::semiregular Cache>
        requires detail::caches_amounts<Term, Cache>
    [[nodiscard]] double cached_amount(const cache<Cache>& kept, int row) const {
        return term_.cached_amount(kept.own, row);
    }

    /// The change that a step would cause in the weighted sum of the rows.
    [[nodiscard]] double delta(const auto& kept, const auto& step, const auto& rows) const {
        double change = 0;
        reader::pass_on(kept.read, step, false,
                        [&](const auto& its) { change = term_.delta(kept.own, its, rows); });
        return change;
    }

    /// Takes a step.
    void apply(auto& kept, const auto& step, auto& rows) const {
        reader::pass_on(kept.read, step, true, [&](const auto& its) { term_.apply(kept.own, its, rows); });
    }

    /// How many items a row may depend on; see `focusing_term_for`.
    [[nodiscard]] int suspect_count(int row) const { return own_suspects(row) * reader::members; }

    /// One of those, as an item of the whole.
    template <encoded Encoding>
    [[nodiscard]] int suspect(const auto& kept, const Encoding& values, [[maybe_unused]] int row,
                              int rank) const {
        int item = rank / reader::members;
        if constexpr (focusing_term_for<Term, own_type<Encoding>>) {
            item = term_.suspect(kept.own, own(values), row, item);
        }
        return item == no_item ? no_item : reader::item_of_whole(values, item, rank % reader::members != 0);
    }

    /// Hears that a row's weight has risen; see `reweighing_term_for`.
    template <encoded Encoding>
        requires reweighing_term_for<Term, own_type<Encoding>>
    void reweigh(auto& kept, const Encoding& values, int row, double gain) const {
        term_.reweigh(kept.own, own(values), row, gain);
    }

    /// What is wrong with a broken row, in the term's words.
    template <encoded Encoding>
        requires describing_term_for<Term, own_type<Encoding>>
    [[nodiscard]] std::string describe(const Encoding& values, int row) const {
        const auto read = reader::start(values);
        [[maybe_unused]] const typename reader::scope reading(read);
        return term_.describe(own(values), row);
    }

private:
    static const auto& own(const auto& all) { return all.template get<Member>(); }

    [[nodiscard]] int own_suspects([[maybe_unused]] int row) const {
        if constexpr (requires { term_.suspect_count(row); }) {
            return term_.suspect_count(row);
        } else {
            return items_;
        }
    }

    Term term_;
    int items_ = 0;
};

/// Puts a term on one member of a `together`, which is counted from 0: `on<1>(item_costs{prices})`.
template <std::size_t Member, part Term>
    requires(!has_moves<Term> && !std::same_as<Term, fixing>)
member_term<Member, Term> on(Term term) {
    return member_term<Member, Term>(std::move(term));
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
