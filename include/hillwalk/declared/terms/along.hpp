#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/orders/detail/list_fold.hpp>
#include <hillwalk/declared/orders/detail/smooth_maximum.hpp>
#include <hillwalk/declared/orders/fold_options.hpp>
#include <hillwalk/declared/term.hpp>
#include <hillwalk/declared/terms/largest.hpp>

#include <algorithm>
#include <string>
#include <utility>

namespace hillwalk {

/// The term that folds a state of your own along each of the `lists`, or along a permutation. A row is a
/// list, and amounts to what its last state does. Wrap it in `largest` if only the largest amount counts.
///
///     along{state{}, append, &state::late}
///
/// The state before each position is kept, so a move costs an `append` for each item from its first change to
/// the end of the list. The options `backward`, `never_falls` and `dominance` shorten that.
template <std::copy_constructible Start, std::copy_constructible Append, std::copy_constructible Amount,
          fold_option... Options>
class along {
    using rules_type = detail::fold_rules<Start, Append, Amount, Options...>;
    using cache = detail::kept_states<rules_type>;

public:
    /// Tells the searches that it may be any function of the order; see `opaque_term`.
    static constexpr bool opaque = true;
    /// Whether it has a `backward` state; see `meeting_term`.
    static constexpr bool meets = rules_type::has_backward;

    /// `first` is the state of an empty list, or a function `first(list)` that returns it. `append(state,
    /// item)` returns the state with one more item; or `append(before, after, item)` writes all of it to
    /// `after`. `amount_of` is a member of the state, or a function of it. Each function may take the list
    /// last.
    along(Start first, Append append, Amount amount_of, Options... options)
        : fold_(rules_type(std::move(first), std::move(append), std::move(amount_of),
                           {std::move(options)...})) {}

    /// Tries the options on random lists, and throws `invalid_instance` if one proves wrong.
    void prepare(const encoded auto& encoding) {
        fold_.prepare(encoding);
        items_ = encoding.size();
    }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return fold_.list_count(); }
    /// What one list amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& values, int list) const {
        return fold_.amount(values, list);
    }
    /// Makes the cache for a solution: the state after each item.
    cache start(const encoded auto& values, const auto& /*rows*/) const { return fold_.start(values); }
    /// The same as `amount`, from the cache.
    static double cached_amount(const cache& kept, int list) { return kept.records[list].amount; }

    /// The change that a step would cause in the weighted sum of the lists' amounts. It may return a lower
    /// bound that is `hopeless` instead; see `yielding_term_for`.
    template <std::predicate<double> Hopeless = detail::never_hopeless>
    [[nodiscard]] double delta(const cache& kept, const auto& step, const auto& rows,
                               Hopeless hopeless = {}) const {
        const auto tally_of = [&](int one, int other) {
            const bool alone = other == detail::no_list;
            return tally{rows.weight(one), cached_amount(kept, one), alone ? 0 : rows.weight(other),
                         alone ? 0 : cached_amount(kept, other), alone};
        };
        return fold_.delta(kept, step, tally_of, hopeless);
    }

    /// Takes a step: updates the states, and records each list that changes.
    void apply(cache& kept, const auto& step, auto& rows) const {
        fold_.apply(kept, step,
                    [&](int list, double before, double after) { rows.record(list, before, after); });
    }

    /// Leaves the last items of a list out of account; see `hiding_term_for`.
    void hide(cache& kept, const encoded auto& values, int list, int count, auto& rows) const {
        const double before = cached_amount(kept, list);
        fold_.hide(kept, values, list, count);
        rows.record(list, before, cached_amount(kept, list));
    }

    /// How many items a row may depend on; see `focusing_term_for`.
    [[nodiscard]] int suspect_count(int /*list*/) const { return items_; }
    /// The item of that number, if it is in the list.
    template <encoded Encoding>
    static int suspect(const cache& /*kept*/, const Encoding& values, int list, int item) {
        return !std::derived_from<Encoding, lists> || values[item] == list ? item : no_item;
    }

    /// Which items a broken list holds.
    [[nodiscard]] HILLWALK_COLD static std::string describe(const encoded auto& values, int list) {
        return "the list " + detail::contents_in_words(detail::list_of(values, list));
    }

private:
    template <part Term>
    friend class largest;

    struct tally {
        double weight;
        double amount;
        double other_weight;
        double other_amount;
        bool alone;

        [[nodiscard]] double exact(double one, double other) const {
            const double first = weight * (one - amount);
            return alone ? first : first + (other_weight * (other - other_amount));
        }
        [[nodiscard]] double bound(double one, double other) const { return exact(one, other); }
    };

    detail::list_fold<rules_type> fold_;
    int items_ = 0;
};

/// The largest amount of an `along` on any list, such as the makespan of several machines. Most moves leave
/// that as it is, so it also keeps a smooth maximum of the amounts, by which the searches steer; see
/// `smoothed`.
template <std::copy_constructible Start, std::copy_constructible Append, std::copy_constructible Amount,
          fold_option... Options>
class largest<along<Start, Append, Amount, Options...>> {
    using term_type = along<Start, Append, Amount, Options...>;

    struct cache {
        typename term_type::cache states;
        detail::smooth_maximum amounts;
    };

public:
    /// Tells the searches that it may be any function of the order; see `opaque_term`.
    static constexpr bool opaque = true;
    /// Whether it has a `backward` state; see `meeting_term`.
    static constexpr bool meets = term_type::meets;

    /// Takes the term whose lists are compared.
    explicit largest(term_type term) : term_(std::move(term)) {}

    /// Checks the term; see `prepared_term_for`.
    void prepare(const encoded auto& encoding) { term_.prepare(encoding); }

    /// How many rows the term has; see `term_for`.
    static int row_count() { return 1; }

    /// The largest amount, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& values, int /*row*/) const {
        return term_.row_count() > 0 ? term_.amount(values, largest_from_scratch(values)) : 0;
    }

    /// Makes the cache for a solution: the state after each item, and the lists' amounts.
    cache start(const encoded auto& values, const auto& rows) const {
        // Of what one item usually adds. Lists that end within a few such widths of the last one count too.
        constexpr double width = 0.25;
        cache fresh{term_.start(values, rows), {}};
        fresh.amounts.fill(term_.row_count(), width * term_.fold_.typical_change(),
                           [&](int list) { return term_.cached_amount(fresh.states, list); });
        return fresh;
    }

    /// The same as `amount`, from the cache.
    static double cached_amount(const cache& kept, int /*row*/) { return kept.amounts.tree().largest(); }

    /// The change that a step would cause in the weighted amount. It may return a lower bound that is
    /// `hopeless` instead; see `yielding_term_for`.
    template <std::destructible Step, std::predicate<double> Hopeless = detail::never_hopeless>
    [[nodiscard]] double delta(const cache& kept, const Step& step, const auto& rows,
                               Hopeless hopeless = {}) const {
        using tally_type = std::conditional_t<detail::is_smoothed<Step>, smooth_tally, tally>;
        const auto tally_of = [&](int one, int other) {
            return tally_type(kept.amounts, rows.weight(0), one, other);
        };
        return term_.fold_.delta(kept.states, step, tally_of, hopeless);
    }

    /// Takes a step: updates the states, and records the largest amount.
    void apply(cache& kept, const auto& step, auto& rows) const {
        const double before = cached_amount(kept, 0);
        term_.fold_.apply(kept.states, step,
                          [&](int list, double /*before*/, double after) { kept.amounts.set(list, after); });
        rows.record(0, before, cached_amount(kept, 0));
    }

    /// Leaves the last items of a list out of account; see `hiding_term_for`.
    void hide(cache& kept, const encoded auto& values, int list, int count, auto& rows) const {
        const double before = cached_amount(kept, 0);
        term_.fold_.hide(kept.states, values, list, count);
        kept.amounts.set(list, term_.cached_amount(kept.states, list));
        rows.record(0, before, cached_amount(kept, 0));
    }

    /// A list that has the largest amount; see `list_ranking_term_for`.
    static int largest_list(const cache& kept) { return kept.amounts.tree().index_of_largest(); }

    /// How many items the row may depend on; see `focusing_term_for`.
    [[nodiscard]] int suspect_count(int row) const { return term_.suspect_count(row); }
    /// The item of that number, if it is in the list with the largest amount.
    static int suspect(const cache& kept, const encoded auto& values, int /*row*/, int item) {
        return term_type::suspect(kept.states, values, largest_list(kept), item);
    }

    /// Which list has the largest amount, in words.
    [[nodiscard]] HILLWALK_COLD std::string describe(const encoded auto& values, int /*row*/) const {
        return "the largest is list " + std::to_string(largest_from_scratch(values));
    }

private:
    struct tally {
        tally(const detail::smooth_maximum& amounts, double factor, int one, int other)
            : weight(factor), before(amounts.tree().largest()),
              rest(amounts.tree().largest_but([&](int list) { return list == one || list == other; },
                                              -HUGE_VAL)) {}

        [[nodiscard]] double exact(double one, double other) const {
            const double after = detail::larger(rest, detail::larger(one, other));
            return after == before ? 0 : weight * (after - before);
        }
        [[nodiscard]] double bound(double one, double other) const { return exact(one, other); }

        double weight;
        double before;
        double rest;
    };

    struct smooth_tally {
        smooth_tally(const detail::smooth_maximum& all, double factor, int one, int other)
            : amounts(all), weight(factor), first(one), second(other) {}

        [[nodiscard]] double exact(double one, double other) const {
            return weight * amounts.change(first, one, second, other);
        }

        // The smooth maximum is convex, so it lies above its tangent. That spares most moves the
        // exponentials.
        [[nodiscard]] double bound(double one, double other) const {
            const auto rise = [&](int list, double after) {
                return amounts.slope(list) * (after - amounts.tree().numbers()[list]);
            };
            const double tangent = rise(first, one) + (second == detail::no_list ? 0 : rise(second, other));
            return weight * std::max(std::max(one, other) - amounts.smooth(), tangent);
        }

        const detail::smooth_maximum& amounts;
        double weight;
        int first;
        int second;
    };

    [[nodiscard]] int largest_from_scratch(const auto& values) const {
        int leader = 0;
        double most = -HUGE_VAL;
        for (int list = 0; list < term_.row_count(); ++list) {
            if (const double each = term_.amount(values, list); each > most || std::isnan(each)) {
                leader = list;
                most = each;
            }
        }
        return leader;
    }

    term_type term_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
