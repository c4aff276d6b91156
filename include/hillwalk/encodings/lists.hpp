#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/values.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <algorithm>
#include <cassert>
#include <concepts>
#include <cstdint>
#include <ostream>
#include <span>
#include <string>
#include <vector>

namespace hillwalk {

/// Whether `lists` must hold every item.
enum class item_policy : std::uint8_t {
    all,     ///< Each item is in one list.
    optional ///< An item may be in none.
};

/// The last argument of `lists` whose items may be left out.
inline constexpr item_policy optional_items = item_policy::optional;

/// The encoding that shares the items 0 to n - 1 among ordered lists, such as the jobs of parallel machines.
/// `list(k)` gives the items of one list in their order. As in an assignment, `solution[item]` is an item's
/// list, and `size()` is n. An item that is left out has the value `list_count()`.
class lists : public detail::values<int> {
public:
    /// Names the plain encoding, also in a solution that derives from it.
    using encoding_type = lists;

    lists() : lists(0, 0) {}

    /// Deals the items to the lists in turn. Throws `invalid_instance` for a negative count, or for items
    /// without a list.
    template <std::integral Items, std::integral Count>
    lists(Items items, Count count, item_policy policy = item_policy::all)
        : values(detail::checked_count(items),
                 detail::checked_count(std::int64_t{detail::checked_count(count)} +
                                       (policy == optional_items ? 1 : 0))),
          members_(static_cast<std::size_t>(count) + 1), ranks_(items) {
        if (items > 0 && count == 0) {
            throw invalid_instance("lists of items need at least one list");
        }
        for (int item = 0; item < size(); ++item) {
            push(item % list_count(), item);
        }
    }

    /// The given lists. Throws `invalid_instance` unless they hold each of the items 0 to n - 1 once.
    explicit lists(const std::vector<std::vector<int>>& contents)
        : lists(count_items(contents), contents, item_policy::all) {}

    /// The given lists, of so many items in all. With `optional_items`, those that are not named are left
    /// out.
    template <std::integral Items>
    lists(Items items, const std::vector<std::vector<int>>& contents, item_policy policy)
        : lists(items, contents.size(), policy) {
        fill(contents);
    }

    /// The number of lists, whether they are empty or not.
    [[nodiscard]] int list_count() const { return static_cast<int>(members_.size()) - 1; }
    /// The same. To the terms of an assignment, each list is a group.
    [[nodiscard]] int group_count() const { return list_count(); }
    /// Whether items may be left out.
    [[nodiscard]] bool has_optional_items() const { return value_count() > list_count(); }

    /// The items of one list, in their order. The view is valid until the next change.
    [[nodiscard]] std::span<const int> list(int index) const {
        assert(0 <= index && index <= list_count() && "there is no such list");
        return members_[index];
    }
    /// The items that are in no list, in no particular order.
    [[nodiscard]] std::span<const int> left_out() const { return members_.back(); }
    /// An item's position in its list, in constant time.
    [[nodiscard]] int rank_of(int item) const { return ranks_[item]; }

    /// A copy of all the lists.
    [[nodiscard]] std::vector<std::vector<int>> contents() const {
        return {members_.begin(), members_.end() - 1};
    }

    /// The same items in a random order, each in a random list. Of optional items, half are left out.
    [[nodiscard]] lists randomized(random_like auto& random) const {
        std::vector<int> order(size());
        for (int item = 0; item < size(); ++item) {
            order[item] = item;
        }
        random.shuffle(order);
        lists drawn = emptied();
        for (const int item : order) {
            drawn.push(has_optional_items() && random.chance(0.5) ? list_count() : random.below(list_count()),
                       item);
        }
        return drawn;
    }

    /// Empty lists like these. Throws `invalid_instance` unless all their items are optional.
    [[nodiscard]] lists all_left_out() const {
        lists none = *this;
        none.fill(std::vector<std::vector<int>>(list_count()));
        return none;
    }

    /// Lists like these, with the contents of others of the same size. An item whose list is gone goes to the
    /// end of another, and so does one that may no longer be left out.
    [[nodiscard]] lists fitted(const lists& other) const {
        if (other.size() != size()) {
            detail::refuse_count(other.size(), size(), "items");
        }
        lists same = emptied();
        for (int index = 0; index <= other.list_count(); ++index) {
            const bool is_out = index == other.list_count();
            const bool is_kept = is_out ? has_optional_items() : index < list_count();
            for (const int item : other.list(index)) {
                same.push(is_kept ? (is_out ? list_count() : index) : item % list_count(), item);
            }
        }
        return same;
    }

    /// Each list's length and items, to send to another process.
    [[nodiscard]] std::vector<int> serialize() const {
        std::vector<int> numbers;
        for (int index = 0; index < list_count(); ++index) {
            numbers.push_back(length(index));
            numbers.insert(numbers.end(), members_[index].begin(), members_[index].end());
        }
        return numbers;
    }

    /// Lists like these, with the contents that `serialize` wrote. Throws `invalid_instance` if they do not
    /// fit.
    [[nodiscard]] lists deserialize(const std::vector<int>& numbers) const {
        std::vector<std::vector<int>> given;
        for (auto next = numbers.begin(); next != numbers.end(); next += 1 + *next) {
            if (*next < 0 || *next >= numbers.end() - next) {
                throw invalid_instance("the numbers end within a list");
            }
            given.emplace_back(next + 1, next + 1 + *next);
        }
        if (std::ssize(given) != list_count()) {
            detail::refuse_count(std::ssize(given), list_count(), "lists");
        }
        lists same = *this;
        same.fill(given);
        return same;
    }

    /// How many items are in another list, or follow another item.
    [[nodiscard]] int distance(const lists& other) const {
        assert(size() == other.size() && "both solutions must have the same size");
        int count = 0;
        for (int item = 0; item < size(); ++item) {
            count += (*this)[item] != other[item] || predecessor(item) != other.predecessor(item) ? 1 : 0;
        }
        return count;
    }

    friend bool operator==(const lists& left, const lists& right) {
        return left.size() == right.size() && left.value_count() == right.value_count() &&
               std::equal(left.members_.begin(), left.members_.end() - 1, right.members_.begin(),
                          right.members_.end() - 1);
    }

    friend std::ostream& operator<<(std::ostream& out, const lists& all) {
        for (int index = 0; index < all.list_count(); ++index) {
            out << (index > 0 ? " [" : "[");
            for (const int item : all.list(index)) {
                out << (all.rank_of(item) > 0 ? " " : "") << item;
            }
            out << ']';
        }
        return out;
    }

    /// Makes a move: a relocation, a swap of two items' places, or an exchange of segments. Its time grows
    /// with the two lists that it changes, and with no other.
    void apply(relocate_move move) {
        take(move.item);
        if (move.list == list_count()) {
            push(move.list, move.item);
        } else {
            assert(0 <= move.position && move.position <= length(move.list) && "there is no such position");
            members_[move.list].insert(members_[move.list].begin() + move.position, move.item);
            renumber(move.list, move.position, length(move.list));
        }
        note_around(move.item);
    }

    void apply(swap_move move) {
        std::swap(members_[(*this)[move.first]][ranks_[move.first]],
                  members_[(*this)[move.second]][ranks_[move.second]]);
        std::swap(ranks_[move.first], ranks_[move.second]);
        swap_values(move.first, move.second);
        note_around(move.first);
        note_around(move.second);
    }

    void apply(const segment_move& move) {
        const auto& [one, other, reversed] = move;
        assert(0 <= one.first && one.first < one.end && one.end <= length(one.list) && 0 <= other.first &&
               other.first <= other.end && other.end <= length(other.list) &&
               "the segments must lie within their lists, and the first must not be empty");
        for (const list_segment& each : {one, other}) {
            note_gap(each.list, each.first);
            note_gap(each.list, each.end);
        }
        if (reversed) {
            std::reverse(at(one.list, one.first), at(one.list, one.end));
            std::for_each(at(one.list, one.first), at(one.list, one.end), [this](int item) { note(item); });
        }
        if (one.list == other.list) {
            one.end <= other.first ? exchange_within(one, other) : exchange_within(other, one);
        } else {
            one.size() >= other.size() ? exchange_between(one, other) : exchange_between(other, one);
        }
    }

private:
    static constexpr int nothing = -1;

    static std::size_t count_items(const std::vector<std::vector<int>>& contents) {
        std::size_t count = 0;
        for (const std::vector<int>& each : contents) {
            count += each.size();
        }
        return count;
    }

    [[nodiscard]] int length(int index) const { return static_cast<int>(members_[index].size()); }
    std::vector<int>::iterator at(int index, int position) { return members_[index].begin() + position; }

    [[nodiscard]] int predecessor(int item) const {
        const int index = (*this)[item];
        return index == list_count() || ranks_[item] == 0 ? nothing : members_[index][ranks_[item] - 1];
    }

    [[nodiscard]] lists emptied() const {
        lists none = *this;
        none.members_.assign(members_.size(), {});
        return none;
    }

    void fill(const std::vector<std::vector<int>>& given) {
        members_.assign(members_.size(), {});
        ranks_.assign(ranks_.size(), nothing);
        for (int index = 0; index < list_count(); ++index) {
            for (const int item : given[index]) {
                if (!has_index(item) || ranks_[item] != nothing) {
                    throw invalid_instance(
                        "the lists hold " + std::to_string(item) +
                        (has_index(item) ? " twice"
                                         : ", which is not between 0 and " + std::to_string(size() - 1)));
                }
                push(index, item);
            }
        }
        for (int item = 0; item < size(); ++item) {
            if (ranks_[item] == nothing) {
                if (!has_optional_items()) {
                    throw invalid_instance("no list holds " + std::to_string(item));
                }
                push(list_count(), item);
            }
        }
    }

    void push(int index, int item) {
        set(item, index);
        ranks_[item] = length(index);
        members_[index].push_back(item);
    }

    void take(int item) {
        const int index = (*this)[item];
        const int rank = ranks_[item];
        std::vector<int>& items = members_[index];
        if (index == list_count()) {
            items[rank] = items.back();
            ranks_[items[rank]] = rank;
            items.pop_back();
        } else {
            items.erase(items.begin() + rank);
            renumber(index, rank, length(index));
            note_gap(index, rank);
        }
    }

    void renumber(int index, int first, int end) {
        for (int position = first; position < end; ++position) {
            const int item = members_[index][position];
            set(item, index);
            ranks_[item] = position;
        }
    }

    void exchange_within(list_segment left, list_segment right) {
        assert(left.end <= right.first && "the segments must not overlap");
        const int index = left.list;
        std::rotate(at(index, left.first), at(index, right.first), at(index, right.end));
        const int behind = left.first + right.size();
        std::rotate(at(index, behind), at(index, behind + left.size()), at(index, right.end));
        renumber(index, left.first, right.end);
    }

    void exchange_between(list_segment longer, list_segment shorter) {
        const auto surplus = std::swap_ranges(at(shorter.list, shorter.first), at(shorter.list, shorter.end),
                                              at(longer.list, longer.first));
        members_[shorter.list].insert(at(shorter.list, shorter.end), surplus, at(longer.list, longer.end));
        members_[longer.list].erase(surplus, at(longer.list, longer.end));
        renumber(longer.list, longer.first, length(longer.list));
        renumber(shorter.list, shorter.first, length(shorter.list));
    }

    // Logs the items on both sides of the gap before a position.
    void note_gap(int index, int position) const {
        if (touched().recording() && index < list_count()) [[unlikely]] {
            for (int side = std::max(0, position - 1); side <= position && side < length(index); ++side) {
                note(members_[index][side]);
            }
        }
    }

    void note_around(int item) const {
        note_gap((*this)[item], ranks_[item]);
        note_gap((*this)[item], ranks_[item] + 1);
        note(item);
    }

    std::vector<std::vector<int>> members_; // Last come the items that are left out.
    std::vector<int> ranks_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
