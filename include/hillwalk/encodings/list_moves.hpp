#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/order_draws.hpp>
#include <hillwalk/encodings/detail/splices.hpp>
#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/lists.hpp>

#include <algorithm>
#include <optional>

// The neighborhoods of `lists`. They share their tabu attributes: that an item follows another, that it is
// the first of a certain list, or that it is left out.

namespace hillwalk {
namespace detail {

template <class Move>
struct list_neighborhood : encoded_moves<Move> {
    // A move shifts positions, and changes the lists' lengths.
    static constexpr bool resumable = false;

    attribute attribute_count(const problem_like auto& /*problem*/, const lists& all) const {
        return following(all, all.list_count(), list_end, all.size() - 1) + 1;
    }

    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const lists& all, const Move& move,
                        Visitor visit) const {
        for (const splice& change : splices_of(all, move)) {
            for_each_joined(all.list(change.list), change, naming(all, change.list, visit));
        }
        visit_reversed(all, move, true, visit);
        visit_left_out(all, move, true, visit);
    }

    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const lists& all, const Move& move,
                          Visitor visit) const {
        for (const splice& change : splices_of(all, move)) {
            for_each_parted(all.list(change.list), change, naming(all, change.list, visit));
        }
        visit_reversed(all, move, false, visit);
        visit_left_out(all, move, false, visit);
    }

private:
    static attribute following(const lists& all, int list, int before, int item) {
        const auto size = static_cast<attribute>(all.size());
        return ((before == list_end ? size + list : before) * size) + item;
    }

    static auto naming(const lists& all, int list, auto& visit) {
        return [&all, &visit, list](int before, int item) {
            if (item != list_end) {
                visit(following(all, list, before, item));
            }
        };
    }

    // Of the neighbors within a reversed segment, after the move or before it.
    static void visit_reversed([[maybe_unused]] const lists& all, [[maybe_unused]] const Move& move,
                               [[maybe_unused]] bool after, [[maybe_unused]] auto& visit) {
        if constexpr (std::same_as<Move, segment_move>) {
            const piece items{all.list(move.one.list).subspan(move.one.first, move.one.size()), after};
            for (int index = 1; move.reversed && index < items.size(); ++index) {
                visit(following(all, move.one.list, items[index - 1], items[index]));
            }
        }
    }

    // Of the item that leaves the lists, or of the one that enters them.
    static void visit_left_out([[maybe_unused]] const lists& all, [[maybe_unused]] const Move& move,
                               [[maybe_unused]] bool leaving, [[maybe_unused]] auto& visit) {
        [[maybe_unused]] const auto goes = [&](int item, int to) {
            if (to != all[item] && (leaving ? to : all[item]) == all.list_count()) {
                visit(following(all, all.list_count(), list_end, item));
            }
        };
        if constexpr (std::same_as<Move, relocate_move>) {
            goes(move.item, move.list);
        } else if constexpr (std::same_as<Move, swap_move>) {
            goes(move.first, all[move.second]);
            goes(move.second, all[move.first]);
        }
    }
};

// Draws an item's own list, with a chance of a quarter at least, or else any of the first `count`.
int drawn_list(int count, int own, random_like auto& random) {
    constexpr int one_in = 4;
    return count > one_in && own < count && random.below(one_in) == 0 ? own : random.below(count);
}

} // namespace detail

/// The relocation neighborhood of `lists`: one item moves to another place, in its own list or in another. An
/// optional item may also leave the lists, or enter them.
struct relocations : detail::list_neighborhood<relocate_move> {
    /// Lists every move.
    template <visitor_of<relocate_move> Visitor>
    void for_each(const problem_like auto& problem, const encoded auto& all, Visitor visit) const {
        detail::for_each_by_item(*this, problem, all, visit);
    }

    /// Lists the moves of one item.
    template <visitor_of<relocate_move> Visitor>
    void for_each_at(const problem_like auto& problem, const encoded auto& all, int item,
                     Visitor visit) const {
        for (int list = 0; list < all.value_count(); ++list) {
            for (int position = 0, count = places(all, item, list); position < count; ++position) {
                if (const relocate_move move{item, list, position};
                    changes(all, move) && allows(problem, all, move) && !go_on(visit, move)) {
                    return;
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<relocate_move> sample(const problem_like auto& problem, const encoded auto& all,
                                        random_like auto& random) const {
        return all.size() > 0
                   ? sample_at(problem, all, detail::drawn_item(problem, all.size(), random), random)
                   : std::nullopt;
    }

    /// Draws one of the moves of an item.
    std::optional<relocate_move> sample_at(const problem_like auto& problem, const encoded auto& all,
                                           int item, random_like auto& random) const {
        const int list = detail::drawn_list(all.value_count(), all[item], random);
        const relocate_move move{item, list,
                                 detail::drawn_position(places(all, item, list), all.rank_of(item), random)};
        return changes(all, move) && allows(problem, all, move) ? std::optional(move) : std::nullopt;
    }

private:
    static int places(const lists& all, int item, int list) {
        return list == all.list_count()
                   ? 1
                   : static_cast<int>(all.list(list).size()) + (list == all[item] ? 0 : 1);
    }

    static bool changes(const lists& all, relocate_move move) {
        return move.list != all[move.item] ||
               (move.list < all.list_count() && move.position != all.rank_of(move.item));
    }
};

/// The swap neighborhood of `lists`: two items exchange their places, in one list or in two. One of them may
/// be an item that is left out.
struct exchanges : detail::list_neighborhood<swap_move> {
    /// Lists every move.
    template <visitor_of<swap_move> Visitor>
    void for_each(const problem_like auto& problem, const encoded auto& all, Visitor visit) const {
        for (int first = 0; first < all.size(); ++first) {
            for (int second = first + 1; second < all.size(); ++second) {
                if (const auto move = between(problem, all, first, second); move && !go_on(visit, *move)) {
                    return;
                }
            }
        }
    }

    /// Lists the moves of one item.
    template <visitor_of<swap_move> Visitor>
    void for_each_at(const problem_like auto& problem, const encoded auto& all, int item,
                     Visitor visit) const {
        for (int other = 0; other < all.size(); ++other) {
            if (const auto move = between(problem, all, item, other); move && !go_on(visit, *move)) {
                return;
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<swap_move> sample(const problem_like auto& problem, const encoded auto& all,
                                    random_like auto& random) const {
        return all.size() > 0
                   ? sample_at(problem, all, detail::drawn_item(problem, all.size(), random), random)
                   : std::nullopt;
    }

    /// Draws one of the moves of an item.
    std::optional<swap_move> sample_at(const problem_like auto& problem, const encoded auto& all, int item,
                                       random_like auto& random) const {
        const auto items = all.list(detail::drawn_list(all.value_count(), all[item], random));
        if (items.empty()) {
            return std::nullopt;
        }
        const int position =
            detail::drawn_position(static_cast<int>(items.size()), all.rank_of(item), random);
        return between(problem, all, item, items[position]);
    }

private:
    static std::optional<swap_move> between(const auto& problem, const auto& all, int one, int other) {
        const swap_move move{std::min(one, other), std::max(one, other)};
        const bool changes = one != other && std::min(all[one], all[other]) < all.list_count();
        return changes && allows(problem, all, move) ? std::optional(move) : std::nullopt;
    }
};

/// The neighborhood of `lists` that moves several consecutive items at once. It lists the moves of two or
/// three items to any place (Or-opt), the reversals within a list (2-opt), and the exchanges of two lists'
/// ends (2-opt*). It also draws longer segments, and exchanges of two (Taillard's cross-exchange).
struct segment_moves : detail::list_neighborhood<segment_move> {
    /// `sample` also draws moves that `for_each` does not list.
    static constexpr bool lists_samples = false;

    /// Lists the moves.
    template <visitor_of<segment_move> Visitor>
    void for_each(const problem_like auto& problem, const encoded auto& all, Visitor visit) const {
        detail::for_each_by_item(*this, problem, all, visit);
    }

    /// Lists the moves of the segments that begin with an item.
    template <visitor_of<segment_move> Visitor>
    void for_each_at(const problem_like auto& problem, const encoded auto& all, int item,
                     Visitor visit) const {
        constexpr int longest = 3;
        const int own = all[item];
        const int first = all.rank_of(item);
        const int size = length(all, own);
        bool more = own < all.list_count();
        const auto offer = [&](const segment_move& move) {
            more = more && (!allows(problem, all, move) || go_on(visit, move));
        };
        for (int list = 0; more && list < all.list_count(); ++list) {
            for (int gap = 0, last = length(all, list); more && gap <= last; ++gap) {
                for (int end = first + 2; end <= std::min(size, first + longest); ++end) {
                    if (list != own || gap < first || gap > end) {
                        offer({{own, first, end}, {list, gap, gap}});
                    }
                }
                if (list != own) {
                    offer({{own, first, size}, {list, gap, last}});
                } else if (gap > first + 2) {
                    offer({{own, first, gap}, {own, gap, gap}, true});
                }
            }
        }
    }

    /// Draws a random move, or nothing if this draw found none.
    std::optional<segment_move> sample(const problem_like auto& problem, const encoded auto& all,
                                       random_like auto& random) const {
        return all.size() > 0
                   ? sample_at(problem, all, detail::drawn_item(problem, all.size(), random), random)
                   : std::nullopt;
    }

    /// Draws one of the moves of a segment that begins with an item.
    std::optional<segment_move> sample_at(const problem_like auto& problem, const encoded auto& all, int item,
                                          random_like auto& random) const {
        constexpr int kinds = 8;
        const int own = all[item];
        const int first = all.rank_of(item);
        if (own == all.list_count()) {
            return std::nullopt;
        }
        const int list = detail::drawn_list(all.list_count(), own, random);
        const int gap = detail::drawn_position(length(all, list) + 1, first, random);
        segment_move move{{own, first, std::min(length(all, own), first + 1 + detail::drawn_length(random))},
                          {list, gap, gap}};
        const int kind = random.below(kinds);
        if (kind == 0 && list == own) {
            const int end = std::max(first + 1, gap);
            move = {{own, std::min(first, gap), end}, {own, end, end}, true};
        } else if (kind <= 1 && list != own) {
            move = {{own, first, length(all, own)}, {list, gap, length(all, list)}};
        } else if (kind < kinds / 2) {
            move.other.end = std::min(length(all, list), gap + detail::drawn_length(random));
        }
        return changes(move) && allows(problem, all, move) ? std::optional(move) : std::nullopt;
    }

private:
    static int length(const lists& all, int list) { return static_cast<int>(all.list(list).size()); }

    static bool changes(const segment_move& move) {
        const auto& [one, other, reversed] = move;
        const int margin = other.size() == 0 ? 1 : 0;
        return reversed ? one.size() > 1
                        : one.list != other.list || one.end + margin <= other.first ||
                              other.end + margin <= one.first;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
