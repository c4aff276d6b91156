#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/routing/regions/joint_changes.hpp>
#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Lets the islands of a run work on one solution. In each round it gives every island regions of its own, and
// then joins their changes. Each island computes the same regions and the same result from the same messages,
// so none has to lead. A run without islands is a team of one.
template <class Run>
class teamwork {
public:
    // What an island has done to the common solution in one round.
    enum class news : std::uint8_t {
        nothing,  // It has kept no kick.
        changed,  // It has changed some routes, which can be joined with the others' changes.
        replaced, // It holds another solution altogether.
    };

    teamwork(int region_size, Run& run) : neighbors_(region_size - 1), run_(run) {}

    // Ends a round. `current` is feasible, and becomes the islands' common solution.
    HILLWALK_NOINLINE void meet(news done, const scored_of<Run>& best, scored_of<Run>& current) {
        done = std::exchange(team_has_changed_, false) ? news::replaced : done;
        // A message is a random seed, the news, and the routes.
        std::vector<int> message{run_.random().below(INT_MAX), static_cast<int>(done)};
        if (!alone_) {
            listed(current.solution).write_to(message);
        }
        const gathered heard = run_.gather(topic, std::move(message), best);
        const int islands_before = std::exchange(islands_, static_cast<int>(heard.messages.size()));
        own_ = heard.own;
        alone_ = !heard.among_islands;
        random_ = random_source<>(static_cast<std::uint64_t>(heard.messages.front().front()));
        if (alone_) {
            return;
        }
        // An island that has just begun, or has got a solution from outside, has no common past with the
        // others. Then all go on from the cheapest.
        const auto news_in = [](const std::vector<int>& each) { return static_cast<news>(each[1]); };
        const bool replaced = std::ranges::count(heard.messages, news::replaced, news_in) > 0;
        // An island that misses a meeting does not get its changes. So after one has come or gone, the next
        // meeting also goes on from the cheapest.
        team_has_changed_ = !replaced && islands_ != islands_before;
        std::vector<typed_routes> variants;
        for (const std::vector<int>& each : heard.messages) {
            if (replaced || news_in(each) == news::changed) {
                variants.emplace_back().read_from(std::span(each).subspan(2));
            }
        }
        if (variants.empty()) {
            return;
        }
        if (variants.size() > 1 || done == news::nothing) {
            current = replaced ? cheapest(variants, current) : joined(variants, current);
        }
        common_ = listed(current.solution);
    }

    // The customers at the centers of this island's regions in the next round. The regions of different
    // islands share no route, if a few draws find such.
    HILLWALK_NOINLINE std::vector<int> centers(const solution_of<Run>& solution) {
        const int count = 1 + (solution.vehicles() / routes_for_a_further_region);
        std::vector<int> owners(solution.slot_count() + 1, no_island); // For `no_route`, and each route.
        const auto near = [&](int center) {
            return solution.network().neighbors().nearest(center, neighbors_);
        };
        std::vector<int> own;
        for (int turn = 0; turn < count * islands_; ++turn) {
            const int island = turn % islands_;
            const auto is_foreign = [&](int customer) {
                const int owner = owners[solution.route_of(customer) + 1];
                return solution.route_of(customer) != no_route && owner != no_island && owner != island;
            };
            int center = depot;
            for (int draw = 0;
                 draw < most_draws && (draw == 0 || std::ranges::any_of(near(center), is_foreign)); ++draw) {
                center = random_.between(1, solution.network().customers());
            }
            for (const int customer : near(center)) {
                owners[solution.route_of(customer) + 1] = island;
            }
            if (island == own_) {
                own.push_back(center);
            }
        }
        return own;
    }

private:
    // A meeting takes time in proportion to the instance, so the rounds grow with it too.
    static constexpr int routes_for_a_further_region = 100;
    static constexpr int topic = -1;
    static constexpr int most_draws = 8;
    static constexpr int no_island = -1;

    static typed_routes listed(const solution_of<Run>& solution) {
        return {solution.routes(), solution.route_types()};
    }

    scored_of<Run> made_of(const typed_routes& plan, const scored_of<Run>& like) const {
        auto made = run_.problem().make_solution(plan.routes, plan.types);
        made.set_penalty_weight(like.solution.penalty_weight());
        return score(run_.problem(), std::move(made));
    }

    // Changes that are feasible apart may need too many vehicles together.
    scored_of<Run> joined(const std::vector<typed_routes>& variants, const scored_of<Run>& current) const {
        joint_changes changes(run_.problem().data(), common_);
        for (const typed_routes& variant : variants) {
            changes.add(variant);
        }
        auto made = made_of(changes.result(), current);
        return made.solution.feasible() ? std::move(made) : cheapest(variants, current);
    }

    scored_of<Run> cheapest(const std::vector<typed_routes>& variants, const scored_of<Run>& current) const {
        std::optional<scored_of<Run>> best;
        for (const typed_routes& variant : variants) {
            auto made = made_of(variant, current);
            if (made.solution.feasible() && (!best || made.cost < best->cost)) {
                best = std::move(made);
            }
        }
        return best ? std::move(*best) : current;
    }

    int neighbors_;
    Run& run_;
    random_source<> random_; // In the same state on all islands.
    typed_routes common_;    // The solution at the start of the round.
    int islands_ = 1;
    int own_ = 0;
    bool team_has_changed_ = false;
    bool alone_ = false; // Until the first meeting tells.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
