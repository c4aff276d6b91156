#pragma once

#include <hillwalk/declared/orders/order_terms.hpp>
#include <hillwalk/encodings/detail/priced_moves.hpp>

#include <optional>
#include <type_traits>

// Where an item stands and where it might go, in the same words for `lists` and for a permutation.
namespace hillwalk::detail {

inline int list_holding(const lists& all, int item) {
    return all[item];
}
constexpr int list_holding(const permutation& /*order*/, int /*item*/) {
    return 0;
}

inline int rank_in(const lists& all, int item) {
    return all.rank_of(item);
}
inline int rank_in(const permutation& order, int item) {
    return order.position_of(item);
}

inline relocate_move move_to(const lists& /*all*/, int item, int list, int position) {
    return {item, list, position};
}
inline insert_move move_to(const permutation& order, int item, int /*list*/, int position) {
    return {order.position_of(item), position};
}

inline bool leaves_items_out(const lists& all) {
    return all.has_optional_items();
}
constexpr bool leaves_items_out(const permutation& /*order*/) {
    return false;
}

int length_of(const auto& order, int list) {
    return static_cast<int>(list_of(order, list).size());
}

template <class Problem>
using single_moves = std::conditional_t<is_on_lists<Problem>, relocations, insertions>;

// The delta by which the searches steer, or else a lower bound on it that is `hopeless`. Where the largest
// list counts, it is that of the smooth maximum.
template <class Problem, class Move>
cost_of<Problem> steering_delta(const Problem& problem, const solution_of<Problem>& solution,
                                const Move& move, [[maybe_unused]] auto hopeless) {
    const std::conditional_t<has_largest_list<Problem>(), smoothed_move<Move>, Move> priced{move};
    if constexpr (giving_up_problem_for<Problem, Move>) {
        return problem.delta(solution, priced, hopeless);
    } else {
        return problem.delta(solution, priced);
    }
}

// Calls `visit(move)` for each other place of an item, but for those among each list's `hidden(list)` last
// items. In its own list it goes outward, so that the first moves are short.
template <class Problem>
void for_each_place(const Problem& problem, const solution_of<Problem>& solution, int item, auto hidden,
                    auto visit) {
    const int own = list_holding(solution, item);
    const int rank = rank_in(solution, item);
    const int count = list_count_of(solution);
    const auto offer = [&](int list, int position) {
        if (const auto move = move_to(solution, item, list, position); allows(problem, solution, move)) {
            visit(move);
        }
    };
    // One loop, so that `visit` is compiled once.
    for (int list = 0; list < count + (leaves_items_out(solution) && own < count ? 1 : 0); ++list) {
        const int length = list == count ? 0 : length_of(solution, list) - hidden(list);
        const int above = list == own ? length - 1 - rank : 0;
        for (int turn = 0, turns = list == own ? length - 1 : length + 1; turn < turns; ++turn) {
            offer(list, list != own ? turn : (turn < above ? rank + 1 + turn : rank - 1 - (turn - above)));
        }
    }
}

// The best of some moves, drawn among equals. Doing nothing is one of them.
template <class Move, class Cost>
struct best_of_moves {
    std::optional<Move> move{};
    Cost delta{};
    int ties = 1;
    int tried = 0;

    template <class Problem>
    void offer(const Problem& problem, const solution_of<Problem>& solution, const Move& other,
               auto& random) {
        ++tried;
        const Cost found =
            steering_delta(problem, solution, other, [this](const Cost& bound) { return delta < bound; });
        if (!(delta < found) && !is_nan(found)) [[unlikely]] {
            ties = found < delta ? 1 : ties + 1;
            if (ties == 1 || random.below(ties) == 0) {
                move = other;
                delta = found;
            }
        }
    }
};

template <class Run>
HILLWALK_FLATTEN HILLWALK_NOINLINE auto best_place(const solution_of<Run>& solution, int item,
                                                   const int* hidden, Run& run) {
    const auto& problem = run.problem();
    best_of_moves<move_of<single_moves<problem_of<Run>>>, cost_of<Run>> best;
    for_each_place(
        problem, solution, item, [&](int list) { return hidden == nullptr ? 0 : hidden[list]; },
        [&](const auto& move) { best.offer(problem, solution, move, run.random()); });
    run.count_evaluations(best.tried);
    return best;
}

} // namespace hillwalk::detail
