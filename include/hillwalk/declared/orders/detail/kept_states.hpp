#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/encodings/detail/splices.hpp>

#include <algorithm>
#include <concepts>
#include <span>
#include <vector>

namespace hillwalk::detail {

// What is known of the moves of one item, which stands at `rank` in `list`. A copy of a solution starts
// without.
template <class Rules>
struct removal_memo {
    removal_memo() = default;
    removal_memo(const removal_memo& /*other*/) {}
    removal_memo(removal_memo&&) noexcept = default;
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
    removal_memo& operator=(const removal_memo& /*other*/) {
        forget();
        return *this;
    }
    removal_memo& operator=(removal_memo&&) noexcept = default;
    ~removal_memo() = default;

    void forget() { list = -1; }

    [[nodiscard]] bool is_about(int some_list, int some_rank) const {
        return list == some_list && rank == some_rank;
    }

    // Says whether it was about this item already.
    bool turn_to(int new_list, int new_rank, int target) {
        if (is_about(new_list, new_rank)) [[likely]] {
            return true;
        }
        list = new_list;
        rank = new_rank;
        asked = target;
        priced = -1;
        has_amount = has_states = false;
        return false;
    }

    int list = -1;
    int rank = 0;
    int asked = -1;             // The list that the item was last asked into.
    int priced = -1;            // The list whose `places` are known.
    std::vector<double> places; // The amount of that list with the item at each position.
    bool has_amount = false;
    bool has_states = false;
    double amount = 0;                             // Of the list without the item.
    std::vector<typename Rules::state> fronts;     // By how many items they hold, for those beyond `rank`.
    std::vector<typename Rules::back_state> backs; // By their first position, for those below `rank`.
};

// What a solution keeps for an `along`. On `lists` the states are stored by item, so that none has to shift
// when a list grows. In a permutation they are stored by position.
template <class Rules>
struct kept_states {
    struct list_record {
        double amount = 0;
        int length = 0;      // Without the items that are hidden.
        int known_backs = 0; // How many of the last items have a backward state that is up to date.
    };

    std::vector<typename Rules::state> fronts;             // Of each item and those before it.
    mutable std::vector<typename Rules::back_state> backs; // Of each item and those after it.
    mutable std::vector<list_record> records;
    mutable std::vector<typename Rules::state> spare;
    mutable removal_memo<Rules> memo;
};

// One list with its kept states.
template <class Rules, class Encoding>
class kept_list {
public:
    using state = typename Rules::state;
    using back_state = typename Rules::back_state;

    kept_list(const Rules& given, const kept_states<Rules>& states, const Encoding& values, int index)
        : rules(given), kept(states), list(index), items_(list_of(values, index).data()),
          record_(states.records[index]) {}

    [[nodiscard]] int length() const { return record_.length; }
    [[nodiscard]] double amount() const { return record_.amount; }
    [[nodiscard]] int item(int position) const { return items_[position]; }
    static int slot(int item, int position) { return std::derived_from<Encoding, lists> ? item : position; }

    // Of the first `count` items.
    [[nodiscard]] const state& front(int count) const {
        return count == 0 ? rules.forth.start(list) : kept.fronts[slot_at(count - 1)];
    }

    // Of the items from a position on.
    [[nodiscard]] const back_state& back(int position) const {
        if (position < length() - record_.known_backs) [[unlikely]] {
            extend_backs(*this, position);
        }
        return known_back(position);
    }

    // The same, where `back` has been asked for this position or an earlier one.
    [[nodiscard]] const back_state& known_back(int position) const {
        return position == length() ? rules.back.start(list) : kept.backs[slot_at(position)];
    }

    const Rules& rules;
    const kept_states<Rules>& kept;
    int list;

private:
    [[nodiscard]] int slot_at(int position) const { return slot(items_[position], position); }

    // It takes a copy, so that the caller's list can stay in registers.
    HILLWALK_FLATTEN HILLWALK_NOINLINE static void extend_backs(kept_list self, int first) {
        for (int position = self.length() - self.record_.known_backs - 1; position >= first; --position) {
            self.rules.back.add(self.known_back(position + 1), self.kept.backs[self.slot_at(position)],
                                self.item(position), self.list);
        }
        self.record_.known_backs = self.length() - first;
    }

    const int* items_;
    typename kept_states<Rules>::list_record& record_;
};

// The same list without the item that the memo is about. Its states are computed once for all the places
// that the item may go to.
template <class Rules, class Encoding>
class shortened_list {
public:
    explicit shortened_list(const kept_list<Rules, Encoding>& whole)
        : whole_(whole), memo_(whole.kept.memo), rank_(memo_.rank) {
        if (!memo_.has_states) [[unlikely]] {
            fill(*this);
        }
    }

    [[nodiscard]] int length() const { return whole_.length() - 1; }
    [[nodiscard]] double amount() const { return memo_.amount; }
    [[nodiscard]] int item(int position) const { return whole_.item(position + (position >= rank_ ? 1 : 0)); }
    [[nodiscard]] const auto& front(int count) const {
        return count <= rank_ ? whole_.front(count) : memo_.fronts[count];
    }
    [[nodiscard]] const auto& back(int position) const {
        return position >= rank_ ? whole_.known_back(position + 1) : memo_.backs[position];
    }

private:
    HILLWALK_FLATTEN HILLWALK_NOINLINE static void fill(shortened_list self) {
        const Rules& rules = self.whole_.rules;
        const int list = self.whole_.list;
        auto& memo = self.memo_;
        if (std::ssize(memo.fronts) <= self.length()) {
            memo.fronts.resize(self.length() + 1, rules.forth.start(list));
        }
        const int rank = memo.rank;
        const int length = self.length();
        const auto* front = &self.whole_.front(rank);
        for (int count = rank + 1; count <= length; ++count) {
            rules.forth.add(*front, memo.fronts[count], self.whole_.item(count), list);
            front = &memo.fronts[count];
        }
        if constexpr (Rules::has_backward) {
            if (std::ssize(memo.backs) < memo.rank) {
                memo.backs.resize(memo.rank, rules.back.start(list));
            }
            const auto* back = &self.whole_.back(rank + 1);
            for (int position = rank - 1; position >= 0; --position) {
                rules.back.add(*back, memo.backs[position], self.whole_.item(position), list);
                back = &memo.backs[position];
            }
        }
        memo.amount = rules.amount(*front, list);
        memo.has_amount = memo.has_states = true;
    }

    kept_list<Rules, Encoding> whole_;
    removal_memo<Rules>& memo_;
    int rank_;
};

} // namespace hillwalk::detail
