#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/declared/detail/sampled_moves.hpp>
#include <hillwalk/declared/detail/steps.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

namespace hillwalk::detail {

// An ejection chain on a declared assignment. It begins with a change that suits the objective and breaks
// some rows. Each further link moves an item of a broken row, which mends that row or passes the fault on to
// another group. The chain is made of single moves on the solution, so it needs nothing of a term but its
// delta.
template <class Run>
class group_chain {
public:
    group_chain(solution_of<Run>& groups, Run& run)
        : problem_(run.problem()), groups_(groups), run_(run), sizes_(groups.group_count()),
          free_at_(groups.size()) {
        problem_.refresh(groups);
        for (const int group : groups) {
            ++sizes_[group];
        }
    }

    [[nodiscard]] double objective() const { return problem_.terms().template total<false>(groups_.cache); }
    [[nodiscard]] bool is_closed() const { return problem_.terms().broken_count(groups_.cache) == 0; }
    // The moves that lead back to where the chain began, the last first.
    [[nodiscard]] const std::vector<reassign_move>& trail() const { return trail_; }

    // Begins with the rows that are broken already. The chain may end at any cost.
    void begin_as_is() { begin(HUGE_VAL); }

    // Begins with the item's best move for the objective, if that gains, or else is no loss and `level` is
    // true. The chain must end likewise.
    bool begin_at(int item, bool level) {
        begin(objective() + (level ? noise() : -noise()));
        choice best;
        sample_single_moves(problem_, groups_, std::span(&item, 1), run_.random(),
                            [&](reassign_move move) { consider<false>(best, move); });
        make(best);
        return best.single.has_value();
    }

    // Begins by emptying a group that has much room into the others in use. The chain must end with a gain.
    bool begin_by_closing() {
        const double before = objective();
        begin(HUGE_VAL);
        const int closed = roomy_group();
        for (int item = 0; item < groups_.size() && sizes_[closed] > 0 && !run_.interrupted(); ++item) {
            if (groups_[item] == closed) {
                choice best;
                sample_single_moves(problem_, groups_, std::span(&item, 1), run_.random(),
                                    [&](reassign_move move) {
                                        if (sizes_[move.group] > 0) {
                                            consider<true>(best, move);
                                        }
                                    });
                make(best);
            }
        }
        ceiling_ = before - noise();
        return objective() <= ceiling_;
    }

    // Adds links until no row is broken, and says whether it got there.
    bool extend(std::int64_t most_links) {
        for (; most_links > 0 && !is_closed() && !run_.interrupted_now(); --most_links) {
            add_link();
        }
        return is_closed();
    }

    void undo() {
        for (; !trail_.empty(); trail_.pop_back()) {
            reassign(trail_.back());
        }
    }

private:
    struct choice {
        std::optional<reassign_move> single{};
        std::optional<swap_move> swap{};
        double score = HUGE_VAL;
        double violation = 0;
    };

    // An item that has moved stays where it is for up to so many links, or the next link would undo the last.
    static constexpr int longest_tenure = 8;

    [[nodiscard]] double noise() const {
        constexpr double rounding_share = 1e-9;
        return rounding_share * finest_share(problem_) * problem_.typical_change();
    }

    // A number from 1 to `most`, of any order of magnitude alike.
    int some_of(int most) { return static_cast<int>(std::pow(most + 1, run_.random().uniform())); }

    void begin(double ceiling) {
        ceiling_ = ceiling;
        trail_.clear();
        links_ += longest_tenure + 2;
    }

    // The group in use in which a random item would break least, or else that item's own.
    int roomy_group() {
        const int item = run_.random().below(groups_.size());
        const int count = groups_.group_count();
        int best = groups_[item];
        double least = HUGE_VAL;
        // A sample, since the roomiest of all may be one that cannot be closed.
        const int looks = some_of(count);
        for (int turn = 0, group = run_.random().below(count); turn < looks; ++turn) {
            group = group + 1 < count ? group + 1 : 0;
            if (sizes_[group] > 0 && group != groups_[item]) {
                const double broken = problem_.terms().template delta<true>(
                    groups_.cache, step_of(groups_.plain(), reassign_move{item, group}));
                if (broken < least || (broken == least && sizes_[group] < sizes_[best])) {
                    least = broken;
                    best = group;
                }
            }
        }
        run_.count_evaluations(looks);
        return best;
    }

    void add_link() {
        // With more suspects than this, some single move nearly always serves.
        constexpr int few = 32;
        const auto free = [&](int item) { return free_at_[item] <= links_; };
        ++links_;
        list_suspects(problem_, groups_, run_.random(), free, suspects_);
        choice best;
        const auto offer = [&](const auto& move) { consider<true>(best, move); };
        // Swaps keep each group's number of items, and may pass an overload on for ever where that number is
        // too high. So after some links that mend nothing, one is a reassignment, and only the best of a few.
        constexpr int patience = 2;
        if (idle_ >= patience) {
            idle_ = 0;
            sample_single_moves(problem_, groups_, suspects_, run_.random(), offer, some_of(looks_in_a_step));
        } else {
            sample_single_moves(problem_, groups_, suspects_, run_.random(), offer);
            if (std::ssize(suspects_) <= few || !best.single || best.violation > 0) {
                sample_swaps(problem_, groups_, suspects_, run_.random(), free, offer);
            }
        }
        idle_ = best.violation < 0 ? 0 : idle_ + 1;
        make(best);
    }

    template <bool Violations, class Move>
    void consider(choice& best, const Move& move) {
        const auto step = step_of(groups_.plain(), move);
        const double added = problem_.terms().template delta<false>(groups_.cache, step);
        ++tried_;
        if (objective() + added <= ceiling_) {
            const double violation =
                Violations ? problem_.terms().template delta<true>(groups_.cache, step) : 0;
            if (added + violation < best.score) {
                best = {.score = added + violation, .violation = violation};
                if constexpr (std::same_as<Move, swap_move>) {
                    best.swap = move;
                } else {
                    best.single = move;
                }
            }
        }
    }

    void make(const choice& chosen) {
        run_.count_evaluations(std::exchange(tried_, 0));
        if (chosen.single) {
            link(*chosen.single);
        } else if (chosen.swap) {
            const auto [first, second] = *chosen.swap;
            const int left = groups_[first];
            link({first, groups_[second]});
            link({second, left});
        }
    }

    void link(reassign_move move) {
        trail_.push_back({move.item, groups_[move.item]});
        free_at_[move.item] = links_ + 2 + run_.random().below(longest_tenure);
        reassign(move);
        run_.count_move();
    }

    void reassign(reassign_move move) {
        --sizes_[groups_[move.item]];
        ++sizes_[move.group];
        problem_.apply(groups_, move);
    }

    const problem_of<Run>& problem_;
    solution_of<Run>& groups_;
    Run& run_;
    std::vector<int> sizes_;
    std::vector<std::int64_t> free_at_; // The link from which on each item may move again.
    std::vector<reassign_move> trail_;
    std::vector<int> suspects_;
    double ceiling_ = 0; // On the objective.
    std::int64_t links_ = 0;
    std::int64_t tried_ = 0;
    int idle_ = 0; // The links since one mended something.
};

// The work of one `ejection_descent` on an assignment.
template <class Run>
void descend_by_group_chains(solution_of<Run>& groups, Run& run) {
    constexpr int short_chain = 8;
    constexpr int long_chain = 100;
    constexpr int failed_closings = 3;
    // Where only whole groups have a price, nearly all moves are level, and lead nowhere.
    constexpr bool priced = problem_of<Run>::prices_groups;
    const bool local = groups.touched().recording();
    std::vector<int> waiting = local ? groups.touched().items() : std::vector<int>();
    group_chain chain(groups, run);
    chain.begin_as_is();
    if (!chain.extend(long_chain)) {
        chain.undo();
        return;
    }
    // The cost without penalties. Unlike the chain's objective, it ranks levels exactly.
    const auto standing = [&] { return run.problem().cost_with_violation(groups, 0); };
    const auto gains = [&](auto begin, int links) {
        const cost_of<Run> before = standing();
        if (!begin() || !chain.extend(links) || improves(before, standing())) {
            chain.undo();
        }
        return improves(standing(), before);
    };
    for (int failed = 0; priced && failed < failed_closings && groups.size() > 0 && !run.interrupted();) {
        failed = gains([&] { return chain.begin_by_closing(); }, long_chain) ? 0 : failed + 1;
    }
    for (bool again = true; again && !run.interrupted();) {
        again = false;
        if (!local) {
            waiting.resize(groups.size());
            std::iota(waiting.begin(), waiting.end(), 0);
        }
        run.random().shuffle(waiting);
        while (!waiting.empty() && !run.interrupted_now()) {
            const int item = waiting.back();
            waiting.pop_back();
            if (gains([&] { return chain.begin_at(item, !priced); }, short_chain)) {
                again = !local;
                for (const reassign_move move : chain.trail()) {
                    waiting.push_back(move.item);
                }
            }
        }
    }
}

} // namespace hillwalk::detail
