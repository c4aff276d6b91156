#pragma once

#include <hillwalk/declared/detail/bound_term.hpp>
#include <hillwalk/declared/detail/item_marks.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace hillwalk::detail {

// One of several values, told apart by its index. Unlike a `std::tuple`, it costs next to nothing to compile.
template <std::size_t Index, class Value>
struct indexed {
    Value value;
};

template <class Encoding, class Indices, class... Parts>
class term_set;

// All terms of a problem, and the arithmetic over them. Costs here are plain numbers, of which less is
// better.
template <class Encoding, std::size_t... Index, class... Parts>
class term_set<Encoding, std::index_sequence<Index...>, Parts...>
    : indexed<Index, bound_term<Encoding, Parts>>... {
    template <class Part>
    using bound = bound_term<Encoding, Part>;

public:
    static constexpr std::size_t term_count = sizeof...(Parts);
    static constexpr std::size_t objective_count = (0 + ... + (Parts::role != term_role::constraint ? 1 : 0));

    // What a solution keeps.
    struct state : indexed<Index, typename bound<Parts>::state>... {
        double weight = 0;           // On all violations. 0 until the state is first computed.
        std::int64_t steps_left = 0; // Until it is computed from scratch again.
        mutable item_marks seen;
    };

    explicit term_set(const Encoding& encoding, Parts... parts)
        : indexed<Index, bound<Parts>>{{std::move(parts), encoding}}... {}

    explicit term_set(std::in_place_t /*bound already*/, bound<Parts>... terms)
        : indexed<Index, bound<Parts>>{std::move(terms)}... {}

    // A copy with further terms.
    template <class... More>
    [[nodiscard]] auto with([[maybe_unused]] const Encoding& encoding, More... more) const {
        return term_set<Encoding, std::index_sequence_for<Parts..., More...>, Parts..., More...>(
            std::in_place, indexed<Index, bound<Parts>>::value..., bound<More>(std::move(more), encoding)...);
    }

    // Calls `visit(term)` for each.
    void for_each([[maybe_unused]] auto visit) { (visit(indexed<Index, bound<Parts>>::value), ...); }
    void for_each([[maybe_unused]] auto visit) const { (visit(indexed<Index, bound<Parts>>::value), ...); }

    // Calls `visit(term, its state)` for each.
    void for_each([[maybe_unused]] auto& kept, [[maybe_unused]] auto visit) const {
        (visit(indexed<Index, bound<Parts>>::value, kept.indexed<Index, typename bound<Parts>::state>::value),
         ...);
    }

    // The same for the constraints alone, or for the objectives.
    template <bool Constraints>
    void for_each_of(auto& kept, auto visit) const {
        for_each(kept, [&]<class Term>(const Term& term, auto& own) {
            if constexpr (Term::is_constraint == Constraints) {
                visit(term, own);
            }
        });
    }

    HILLWALK_NOINLINE void rebuild(state& kept, const Encoding& values) const {
        // Sums of real numbers drift. So many steps make a rebuild cheap in comparison.
        constexpr std::int64_t steps_for_each_item = 100;
        constexpr std::int64_t fewest_steps = 100'000;
        for_each(kept, [&](const auto& term, auto& own) { term.rebuild(own, values); });
        kept.steps_left = fewest_steps + (steps_for_each_item * values.size());
    }

    // Of the objectives, or of the constraints without the weight on them all.
    template <bool Constraints>
    [[nodiscard]] double total(const state& kept) const {
        double sum = nothing;
        for_each_of<Constraints>(kept, [&](const auto& term, const auto& own) {
            sum += term.factor * own.rows.scale * own.rows.total;
        });
        return sum;
    }

    template <bool Constraints>
    [[nodiscard]] HILLWALK_FLATTEN double delta(const state& kept, const auto& step) const {
        double sum = nothing;
        for_each_of<Constraints>(kept, [&](const auto& term, const auto& own) {
            sum += term.factor * own.rows.scale * term.delta(own, step);
        });
        return sum;
    }

    // Says whether the state can be trusted still. No delta leads back from an infinity.
    bool apply(state& kept, const auto& step) const {
        double sum = nothing;
        bool precise = true;
        for_each(kept, [&](const auto& term, auto& own) {
            term.apply(own, step);
            precise = term.follow(own) && precise;
            sum += own.rows.total;
        });
        return --kept.steps_left > 0 && precise && std::isfinite(sum);
    }

    [[nodiscard]] int broken_count(const state& kept) const {
        std::size_t count = 0;
        for_each_of<true>(kept,
                          [&](const auto& /*term*/, const auto& own) { count += own.rows.broken.size(); });
        return static_cast<int>(count);
    }

    // Calls `visit(count, item_at)` for one of the broken rows, where `item_at(rank)` gives each of `count`
    // items that might mend it, or `no_item`.
    void with_broken_row(const state& kept, const Encoding& values, int number, auto visit) const {
        for_each_of<true>(kept, [&](const auto& term, const auto& own) {
            const auto count = static_cast<int>(own.rows.broken.size());
            if (0 <= number && number < count) {
                const int row = own.rows.broken[number].row;
                visit(term.suspect_count(row),
                      [&](int rank) { return term.suspect(own, values, row, rank); });
            }
            number -= count;
        });
    }

    // The constraints' total if every row weighed 1.
    [[nodiscard]] double plain_violation(const state& kept) const {
        double sum = 0;
        for_each_of<true>(kept, [&](const auto& term, const auto& own) {
            for (const auto& entry : own.rows.broken) {
                sum += term.factor * entry.amount;
            }
        });
        return sum;
    }

    void raise_broken(state& kept, const Encoding& values, double growth, double increment) const {
        for_each_of<true>(
            kept, [&](const auto& term, auto& own) { term.raise_broken(own, values, growth, increment); });
    }

    HILLWALK_NOINLINE void shrink_weights(state& kept, const Encoding& values, double share) const {
        for_each_of<true>(kept,
                          [&](const auto& term, auto& own) { term.shrink_weights(own, values, share); });
    }

private:
    // A compiler may leave out adding to -0, but not to 0.
    static constexpr double nothing = -0.0;
};

} // namespace hillwalk::detail
