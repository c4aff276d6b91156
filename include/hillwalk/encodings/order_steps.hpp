#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/detail/adjacency.hpp>
#include <hillwalk/encodings/insertions.hpp>
#include <hillwalk/encodings/permutation.hpp>
#include <hillwalk/encodings/reversals.hpp>

#include <algorithm>
#include <concepts>
#include <cstdlib>
#include <vector>

namespace hillwalk {

namespace detail {

// For each position of an order, where its element stands in the guide. An element's k-th occurrence goes
// with its k-th there.
inline std::vector<int> places_in(const ordering& guide, const ordering& order) {
    std::vector<int> first(guide.value_count());
    std::vector<int> next(guide.size());
    for (int position = guide.size() - 1; position >= 0; --position) {
        next[position] = first[guide[position]];
        first[guide[position]] = position;
    }
    std::vector<int> places(order.size());
    for (int position = 0; position < order.size(); ++position) {
        places[position] = first[order[position]];
        first[order[position]] = next[places[position]];
    }
    return places;
}

// The positions of a longest increasing subsequence, in ascending order.
inline std::vector<int> longest_rise(const std::vector<int>& numbers) {
    std::vector<int> ends; // For each length, the position of the least number that ends such a subsequence.
    std::vector<int> before(numbers.size());
    for (int position = 0; position < std::ssize(numbers); ++position) {
        const auto longer = std::partition_point(ends.begin(), ends.end(),
                                                 [&](int end) { return numbers[end] < numbers[position]; });
        before[position] = longer == ends.begin() ? 0 : *(longer - 1);
        if (longer == ends.end()) {
            ends.push_back(position);
        } else {
            *longer = position;
        }
    }
    for (auto length = std::ssize(ends) - 1; length > 0; --length) {
        ends[length - 1] = before[ends[length]];
    }
    return ends;
}

} // namespace detail

/// `insertions` that also lead from one order to another, with or without repeats, for path relinking. A
/// longest subsequence that the two have in common stays, and each step moves one more element into it.
struct insertion_steps : insertions {
    /// How many elements lie outside that subsequence: Ulam's distance.
    static int distance(const problem_like auto& /*problem*/, const detail::ordering& order,
                        const detail::ordering& guide) {
        return order.size() - static_cast<int>(detail::longest_rise(detail::places_in(guide, order)).size());
    }

    /// Lists the moves that bring the solution nearer to a guiding solution.
    template <std::derived_from<detail::ordering> Order, visitor_of<insert_move> Visitor>
    void for_each_step(const problem_like auto& problem, const Order& order, const detail::ordering& guide,
                       Visitor visit) const {
        const std::vector<int> places = detail::places_in(guide, order);
        const std::vector<int> staying = detail::longest_rise(places);
        for (int from = 0; from < order.size(); ++from) {
            const auto next = std::partition_point(staying.begin(), staying.end(), [&](int position) {
                return places[position] < places[from];
            });
            if (next != staying.end() && *next == from) {
                continue;
            }
            // It goes no further than it must.
            const int to = next != staying.end() && *next < from ? *next : *(next - 1);
            // To pass an equal element would change which occurrence each of the two is.
            if (!std::derived_from<Order, permutation> &&
                std::count(order.begin() + std::min(from, to), order.begin() + std::max(from, to) + 1,
                           order[from]) > 1) {
                continue;
            }
            if (!detail::go_on_if_allowed(problem, order, visit,
                                          to == from - 1 ? insert_move{to, from} : insert_move{from, to})) {
                return;
            }
        }
    }
};

/// `reversals` that also lead from one permutation toward another, for path relinking between tours. Each
/// step leaves fewer pairs of neighbors that are none in the guide. The path ends early where no reversal
/// does.
struct reversal_steps : reversals {
    /// How many neighbors are none in the guide. The two ends of an order count as elements.
    static int distance(const problem_like auto& /*problem*/, const permutation& order,
                        const permutation& guide) {
        int count = 0;
        for (int gap = 0; gap <= order.size(); ++gap) {
            count += apart(order, guide, gap - 1, gap);
        }
        return count;
    }

    /// Lists the moves that bring the solution nearer to a guiding solution.
    template <visitor_of<reverse_move> Visitor>
    void for_each_step(const problem_like auto& problem, const permutation& order, const permutation& guide,
                       Visitor visit) const {
        const int size = order.size();
        const auto position_for = [&](int place) {
            return place < 0 || place == size ? place : order.position_of(guide[place]);
        };
        const auto offer = [&](int first, int last) {
            const bool nearer =
                0 <= first && first < last && last < size &&
                apart(order, guide, first - 1, last) + apart(order, guide, first, last + 1) <
                    apart(order, guide, first - 1, first) + apart(order, guide, last, last + 1);
            return !nearer || detail::go_on_if_allowed(problem, order, visit, reverse_move{first, last});
        };
        // Two reversals join a given pair of the guide's neighbors.
        for (int gap = 0; gap <= size; ++gap) {
            const int low = std::min(position_for(gap - 1), position_for(gap));
            const int high = std::max(position_for(gap - 1), position_for(gap));
            if (!offer(low + 1, high) || !offer(low, high - 1)) {
                return;
            }
        }
    }

private:
    // 1 if the elements at two positions are no neighbors in the guide, and else 0.
    static int apart(const permutation& order, const permutation& guide, int one, int other) {
        const auto place = [&](int position) {
            return position < 0 || position == order.size() ? position : guide.position_of(order[position]);
        };
        return std::abs(place(one) - place(other)) == 1 ? 0 : 1;
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
