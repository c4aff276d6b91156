#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/declared/orders/detail/fold_rules.hpp>
#include <hillwalk/declared/orders/detail/fold_trials.hpp>
#include <hillwalk/declared/orders/detail/kept_states.hpp>
#include <hillwalk/declared/orders/detail/step_splices.hpp>
#include <hillwalk/encodings/detail/fit.hpp>

#include <algorithm>
#include <concepts>
#include <utility>

namespace hillwalk::detail {

inline constexpr int no_list = -1;
// A bound that says nothing. It is finite, so that a weight of 0 makes no NaN of it.
inline constexpr double no_bound = -1e200;

struct never_hopeless {
    constexpr bool operator()(double /*bound*/) const { return false; }
};

// Folds a user's state along each list, and prices steps from the kept states. It knows each list's amount.
// What those come to in all is said by a tally: `tally_of(one, other)` makes one for two lists, of which the
// second may be `no_list`. Given new amounts for them, its `exact` is the term's delta, and its `bound` no
// more.
template <class Rules>
class list_fold {
    using walker = typename Rules::forward_type::walker;

public:
    using cache = kept_states<Rules>;

    explicit list_fold(Rules rules) : rules_(std::move(rules)) {}

    template <class Encoding>
    void prepare(const Encoding& encoding) {
        static_assert(has_order<Encoding> || std::derived_from<Encoding, lists>,
                      "hillwalk: along needs lists, a permutation or a multipermutation");
        lists_ = list_count_of(encoding);
        rules_.forth.prepare(lists_);
        if constexpr (Rules::has_backward) {
            rules_.back.prepare(lists_);
        }
        typical_change_ = fold_trials<Rules>(rules_).run(encoding);
    }

    [[nodiscard]] int list_count() const { return lists_; }
    // How much an item usually changes the amount of its list.
    [[nodiscard]] double typical_change() const { return typical_change_; }

    [[nodiscard]] double amount(const auto& values, int list) const {
        auto spare = rules_.forth.storage(2);
        walker walk(rules_.forth, list, rules_.forth.start(list), spare.data());
        for (const int item : list_of(values, list)) {
            walk.add(item);
        }
        return rules_.amount(walk.now(), list);
    }

    [[nodiscard]] cache start(const auto& values) const {
        cache fresh;
        fresh.fronts = rules_.forth.storage(values.size());
        fresh.spare = rules_.forth.storage(2);
        if constexpr (Rules::has_backward) {
            fresh.backs = rules_.back.storage(values.size());
        }
        fresh.records.resize(lists_);
        for (int list = 0; list < lists_; ++list) {
            hide(fresh, values, list, 0);
        }
        return fresh;
    }

    // Lets a list end so many items early.
    template <class Encoding>
    HILLWALK_NOINLINE void hide(cache& kept, const Encoding& values, int list, int hidden) const {
        const kept_list<Rules, Encoding> old(rules_, kept, values, list);
        const int length = static_cast<int>(list_of(values, list).size()) - hidden;
        for (int position = old.length(); position < length; ++position) {
            const int item = old.item(position);
            rules_.forth.add(old.front(position), kept.fronts[old.slot(item, position)], item, list);
        }
        kept.records[list] = {rules_.amount(old.front(length), list), length, 0};
        kept.memo.forget();
    }

    // Takes a step, and calls `changed(list, before, after)` with the amounts of each list that it touches.
    HILLWALK_FLATTEN HILLWALK_NOINLINE void apply(cache& kept, const auto& step, auto changed) const {
        for (const splice& change : splices_of_step(step)) {
            const double before = kept.records[change.list].amount;
            refold(kept, step.values, change);
            changed(change.list, before, kept.records[change.list].amount);
        }
        kept.memo.forget();
    }

    // The step's delta, or else a lower bound on it that is `hopeless`.
    template <class Step, class Hopeless>
    [[nodiscard]] double delta(const cache& kept, const Step& step, auto tally_of, Hopeless hopeless) const {
        relocation move = relocation_of(step);
        // Where two neighbors change places, either of them may be the item that is being tried everywhere.
        if (move.position == move.rank + 1 && move.from == move.to &&
            kept.memo.is_about(move.from, move.position)) [[unlikely]] {
            move = {list_of(step.values, move.from)[move.position], move.from, move.position, move.to,
                    move.rank};
        }
        const bool is_relocation = move.item != relocation::none;
        // What the memo holds pays only where an item is tried in many places. So it waits for a second step.
        const bool is_repeated = is_relocation && kept.memo.turn_to(move.from, move.rank, move.to);
        if constexpr (Rules::has_backward) {
            if (is_repeated && (kept.memo.priced == move.to ||
                                price_places(kept, step.values, move.item, move.to))) [[likely]] {
                const double target = kept.memo.places[move.position];
                return move.from == move.to || move.from == lists_
                           ? settle(tally_of(move.to, no_list), hopeless, target, no_bound)
                           : settle(tally_of(move.from, move.to), hopeless, removed(kept, step.values),
                                    target);
            }
        }
        using encoding = std::remove_cvref_t<decltype(step.values)>;
        const auto at = [&](int list) { return kept_list<Rules, encoding>(rules_, kept, step.values, list); };
        if (std::derived_from<encoding, lists> && is_relocation && move.from != move.to) {
            return price_transfer(kept, step.values, move, at, tally_of, hopeless);
        }
        if (!Rules::has_backward && is_repeated && move.from < lists_) {
            const shortened_list rest(at(move.from));
            return price_one(tally_of(move.from, no_list), hopeless,
                             [&](auto enough) { return inserted(kept, rest, move, enough); });
        }
        return price_step(kept, step, tally_of, hopeless);
    }

private:
    // The second time that the memo's item is asked into a list, this finds the amounts for all its places
    // there. It says whether it has.
    template <class Encoding>
    HILLWALK_FLATTEN HILLWALK_NOINLINE bool price_places(const cache& kept, const Encoding& values, int item,
                                                         int list) const {
        auto& memo = kept.memo;
        if (list == lists_ || std::exchange(memo.asked, list) != list) {
            return false;
        }
        const auto price_all = [&](const auto& old) {
            const int length = old.length();
            memo.places.resize(length + 1);
            double* const places = memo.places.data();
            auto* ready = kept.spare.data();
            auto* next = ready + 1;
            // Each state is met one turn after it is written, since a processor is slow to read it back at
            // once.
            rules_.forth.add(old.front(0), *ready, item, list);
            for (int position = 0; position < length; ++position) {
                rules_.forth.add(old.front(position + 1), *next, item, list);
                places[position] = rules_.meet(*ready, old.back(position), list);
                std::swap(ready, next);
            }
            places[length] = rules_.amount(*ready, list);
        };
        const kept_list<Rules, Encoding> whole(rules_, kept, values, list);
        if (list == memo.list) {
            price_all(shortened_list(whole));
        } else if constexpr (std::derived_from<Encoding, lists>) {
            price_all(whole);
        }
        memo.priced = list;
        return true;
    }

    // The amount of the memo's list without its item.
    template <class Encoding>
    [[nodiscard]] double removed(const cache& kept, const Encoding& values) const {
        auto& memo = kept.memo;
        if (!memo.has_amount) [[unlikely]] {
            const kept_list<Rules, Encoding> source(rules_, kept, values, memo.list);
            walker walk(rules_.forth, memo.list, source.front(memo.rank), kept.spare.data());
            memo.amount = finished(walk, source, memo.rank + 1, memo.list, never_hopeless{});
            memo.has_amount = true;
        }
        return memo.amount;
    }

    // Turns a test of the term's delta into one of a list's amount.
    template <class Hopeless>
    static auto in_terms_of_amount([[maybe_unused]] const Hopeless& hopeless,
                                   [[maybe_unused]] auto bound_at) {
        if constexpr (std::same_as<Hopeless, never_hopeless>) {
            return never_hopeless{};
        } else {
            return [&hopeless, bound_at](double least) { return hopeless(bound_at(least)); };
        }
    }

    static double settle(const auto& tally, const auto& hopeless, double one, double other) {
        const double least = tally.bound(one, other);
        return hopeless(least) ? least : tally.exact(one, other);
    }

    static double price_one(const auto& tally, const auto& hopeless, auto amount) {
        const auto bound_at = [&](double least) { return tally.bound(least, no_bound); };
        return settle(tally, hopeless, amount(in_terms_of_amount(hopeless, bound_at)), no_bound);
    }

    // The same for the second of two lists, where the first amounts to `one`.
    static double price_second(const auto& tally, const auto& hopeless, double one, double floor,
                               auto amount) {
        const auto bound_at = [&](double least) { return tally.bound(one, least); };
        if (const double least = bound_at(floor); hopeless(least)) {
            return least;
        }
        return settle(tally, hopeless, one, amount(in_terms_of_amount(hopeless, bound_at)));
    }

    // An item goes from one list to another, or leaves or enters the lists.
    [[nodiscard]] double price_transfer(const cache& kept, const auto& values, const relocation& move,
                                        auto at, auto tally_of, const auto& hopeless) const {
        const auto target = [&](auto enough) { return inserted(kept, at(move.to), move, enough); };
        if (move.from == lists_) {
            return price_one(tally_of(move.to, no_list), hopeless, target);
        }
        const double source = removed(kept, values);
        if (move.to == lists_) {
            return tally_of(move.from, no_list).exact(source, no_bound);
        }
        return price_second(tally_of(move.from, move.to), hopeless, source,
                            floor_of(at(move.to), move.position), target);
    }

    // Any step. It takes copies, so that a scan need not keep them in memory for its sake.
    template <class Step>
    [[nodiscard]] HILLWALK_FLATTEN HILLWALK_NOINLINE double price_step(const cache& kept, Step step,
                                                                       auto tally_of, auto hopeless) const {
        using encoding = std::remove_cvref_t<decltype(step.values)>;
        const auto at = [&](int list) { return kept_list<Rules, encoding>(rules_, kept, step.values, list); };
        const splices changes = splices_of_step(step);
        const auto amount_after = [&](const splice& change) {
            return [&](auto enough) { return spliced(kept, at(change.list), change, enough); };
        };
        const auto& [one, other] = changes.each;
        if (changes.count < 2) {
            return changes.count == 0 ? 0
                                      : price_one(tally_of(one.list, no_list), hopeless, amount_after(one));
        }
        const auto tally = tally_of(one.list, other.list);
        const double floor = floor_of(at(other.list), other.first);
        const double first = amount_after(one)(
            in_terms_of_amount(hopeless, [&](double least) { return tally.bound(least, floor); }));
        return price_second(tally, hopeless, first, floor, amount_after(other));
    }

    // The least that a list amounts to if its first items stay.
    [[nodiscard]] double floor_of(const auto& old, int count) const {
        return Rules::rises ? rules_.amount(old.front(count), old.list) : no_bound;
    }

    [[nodiscard]] double inserted(const cache& kept, const auto& old, const relocation& move,
                                  auto enough) const {
        walker walk(rules_.forth, move.to, old.front(move.position), kept.spare.data());
        walk.add(move.item);
        return finished(walk, old, move.position, move.to, enough);
    }

    [[nodiscard]] double spliced(const cache& kept, const auto& old, const splice& change,
                                 auto enough) const {
        walker walk(rules_.forth, change.list, old.front(change.first), kept.spare.data());
        for (const piece& each : change.pieces) {
            for (int index = 0; index < each.size(); ++index) {
                walk.add(each[index]);
            }
        }
        return finished(walk, old, change.end, change.list, enough);
    }

    // The amount once the items of the old list from a position on have followed, or else a lower bound on it
    // that is `enough`.
    template <class Enough>
    [[nodiscard]] double finished(walker& walk, const auto& old, int position, int list,
                                  [[maybe_unused]] Enough enough) const {
        if constexpr (Rules::has_backward) {
            return rules_.meet(walk.now(), old.back(position), list);
        } else {
            for (const int length = old.length(); position < length; ++position) {
                walk.add(old.item(position));
                if constexpr ((Rules::rises || Rules::has_dominance) &&
                              !std::same_as<Enough, never_hopeless>) {
                    if (const double least = least_amount(walk.now(), old, position + 1, list);
                        least > no_bound && enough(least)) {
                        return least;
                    }
                }
            }
            return rules_.amount(walk.now(), list);
        }
    }

    // Of a list whose state is `now`, where the old list's items from `count` on are yet to follow.
    [[nodiscard]] double least_amount(const auto& now, [[maybe_unused]] const auto& old,
                                      [[maybe_unused]] int count, int list) const {
        if constexpr (Rules::has_dominance) {
            if (const auto& kept = old.front(count); rules_.is_no_better(now, kept)) {
                return rules_.amount(now, list) + (old.amount() - rules_.amount(kept, list));
            }
        }
        return Rules::rises ? rules_.amount(now, list) : no_bound;
    }

    template <class Encoding>
    void refold(cache& kept, const Encoding& values, const splice& change) const {
        const kept_list<Rules, Encoding> old(rules_, kept, values, change.list);
        const auto* last = &old.front(change.first);
        int length = change.first;
        const auto add = [&](int item) {
            auto& next = kept.fronts[old.slot(item, length++)];
            rules_.forth.add(*last, next, item, change.list);
            last = &next;
        };
        for (const piece& each : change.pieces) {
            for (int index = 0; index < each.size(); ++index) {
                add(each[index]);
            }
        }
        for (int position = change.end; position < old.length(); ++position) {
            add(old.item(position));
        }
        auto& record = kept.records[change.list];
        record = {rules_.amount(*last, change.list), length,
                  std::min(record.known_backs, record.length - change.end)};
    }

    Rules rules_;
    int lists_ = 0;
    double typical_change_ = 1;
};

} // namespace hillwalk::detail
