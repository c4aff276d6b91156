#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/lin_kernighan/array_tour.hpp>
#include <hillwalk/routing/lin_kernighan/tour_graph.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// The Lin-Kernighan heuristic on one tour. It knows lengths only, and nothing of a route's rules.
//
// A chain begins by dropping an arc a -> b. Each step adds an arc from the loose end a to a candidate c, and
// drops one at c; it may do the same once more, from d to e, and drop e-f. Joining the new loose end to b
// gives a tour again. If that tour is shorter the chain ends. Otherwise it takes the step that leaves the
// most in hand, and goes on while more has been dropped than added.
class tour_search {
public:
    tour_search(tour_graph graph, int depth)
        : graph_(std::move(graph)), tour_(graph_.size()), depth_(depth), active_(graph_.size()) {}

    [[nodiscard]] const tour_graph& graph() const { return graph_; }
    array_tour& tour() { return tour_; }

    // Has the next descent start a chain at this city. The others keep their don't-look bits.
    void activate(int city) {
        if (std::exchange(active_[city], 1) == 0) {
            waiting_.push_back(city);
        }
    }

    // Tries the chains of the active cities, and of those that the gains touch. Returns the change in length.
    double descend(auto interrupted) {
        double change = 0;
        // NOLINTNEXTLINE(modernize-loop-convert): each gain appends to the list.
        for (std::size_t next = 0; next < waiting_.size(); ++next) {
            const int city = waiting_[next];
            active_[city] = 0;
            if (!interrupted()) {
                change -= improve_at(city);
            }
        }
        waiting_.clear();
        return change;
    }

    // A double bridge, which cuts the tour into A B C D and joins A D C B. No chain of sequential steps
    // undoes it easily, and it reverses nothing. Returns the change in length.
    double kick(auto& random) {
        std::array<int, 4> ends = draw_cuts(random);
        const int origin = ends[0];
        hillwalk::detail::shared_sort(
            ends, [&](int one, int other) { return tour_.steps(origin, one) < tour_.steps(origin, other); });
        if (std::adjacent_find(ends.begin(), ends.end()) != ends.end()) {
            return 0;
        }
        std::array<int, 4> starts{};
        double change = 0;
        for (std::size_t cut = 0; cut < 4; ++cut) {
            starts[cut] = tour_.next(ends[cut]);
            change += graph_.length(ends[(cut + 2) % 4], starts[cut]) - graph_.length(ends[cut], starts[cut]);
            activate(ends[cut]);
            activate(starts[cut]);
        }
        // Reverses B C D as a whole, and then each of them.
        tour_.exchange(ends[0], starts[0], ends[3], starts[3]);
        tour_.exchange(ends[0], ends[3], starts[2], ends[2]);
        tour_.exchange(ends[3], ends[2], starts[1], ends[1]);
        tour_.exchange(ends[2], ends[1], starts[0], starts[3]);
        tour_.orient(ends[0], starts[2]);
        return change;
    }

private:
    // What a step does to the segments b..d and c..f, or to their like.
    enum class step_kind : std::uint8_t { none, reversal, two_reversals, reversing_swap, swap };

    struct step {
        step_kind kind = step_kind::none;
        int c = 0;
        int d = 0;
        int e = 0;
        int f = 0;       // The new loose end.
        double held = 0; // What the chain has dropped, less what it has added, before it is closed.
        double gain = 0; // The same after it is closed, if that is a gain.
    };

    double improve_at(int city) {
        const double gain = chain(city, tour_.next(city));
        return gain > 0 || !graph_.symmetric() ? gain : chain(city, tour_.previous(city));
    }

    // Returns the gain, or 0 with the tour as it was.
    double chain(int a, int b) {
        const array_tour::mark before = tour_.now();
        added_.clear();
        touched_.assign({a, b});
        double held = most_held_ = graph_.length(a, b);
        for (int level = 1; level <= depth_; ++level) {
            tour_.orient(a, b);
            const step best = best_step(a, b, held);
            if (best.kind == step_kind::none || (best.gain == 0 && level == depth_)) {
                break;
            }
            take(a, b, best);
            if (best.gain > 0) {
                tour_.orient(best.f, b);
                std::for_each(touched_.begin(), touched_.end(), [&](int city) { activate(city); });
                return best.gain;
            }
            a = best.f;
            held = best.held;
        }
        tour_.undo(before);
        return 0;
    }

    // The first step that closes with a gain, or else the one that leaves the most in hand.
    step best_step(int a, int b, double held) {
        step best;
        for (const auto [c, length] : graph_.candidates(a)) {
            if (length >= held) {
                break;
            }
            if (c == b || (graph_.symmetric() && c == tour_.previous(a))) {
                continue;
            }
            if (graph_.symmetric()) {
                const int d = tour_.next(c);
                const step reversal{step_kind::reversal, c, d, d, d, held - length + graph_.length(c, d)};
                if (!was_added(c, d) && (closes(reversal, b, best) || extend(a, b, reversal, best))) {
                    return best;
                }
            }
            const int d = tour_.previous(c);
            if (!was_added(d, c) &&
                extend(a, b, {step_kind::swap, c, d, d, d, held - length + graph_.length(d, c)}, best)) {
                return best;
            }
        }
        return best;
    }

    // Tries the second halves of a step. Says whether one of them closes with a gain.
    bool extend(int a, int b, const step& half, step& best) {
        const int c = half.c;
        const int d = half.d;
        const int to_c = tour_.steps(b, c);
        most_held_ = std::max(most_held_, half.held);
        const auto consider = [&](step_kind kind, int e, int f, double held) {
            const step whole{kind, c, d, e, f, held + graph_.length(f, e)};
            if (closes(whole, b, best)) {
                return true;
            }
            // A chain that dropped what it had added would go round in circles.
            if (whole.held > best.held && f != b && !was_added(f, e)) {
                best = whole;
            }
            return false;
        };
        for (const auto [e, length] : graph_.candidates(d)) {
            const double held = half.held - length;
            if (held <= 0) {
                break;
            }
            const bool before_c = tour_.steps(b, e) < to_c;
            if (e == c) {
                continue;
            }
            if (half.kind == step_kind::reversal) {
                const int f = before_c ? tour_.next(e) : tour_.previous(e);
                if (e != b && f != d && consider(step_kind::two_reversals, e, f, held)) {
                    return true;
                }
            } else if (!before_c && (consider(step_kind::swap, e, tour_.previous(e), held) ||
                                     (graph_.symmetric() && e != a &&
                                      consider(step_kind::reversing_swap, e, tour_.next(e), held)))) {
                return true;
            }
        }
        return false;
    }

    bool closes(const step& open, int b, step& best) {
        // A gain within the rounding noise of the chain's sums could be taken again and again.
        constexpr double noise = 1e-13;
        most_held_ = std::max(most_held_, open.held);
        const double gain = open.held - graph_.length(open.f, b);
        if (gain <= noise * most_held_) {
            return false;
        }
        best = open;
        best.gain = gain;
        return true;
    }

    void take(int a, int b, const step& chosen) {
        const auto [kind, c, d, e, f, held, gain] = chosen;
        if (kind == step_kind::swap) {
            tour_.exchange(a, b, f, e);
            tour_.exchange(a, f, c, d);
            tour_.exchange(f, d, b, e);
        } else if (kind == step_kind::reversing_swap) {
            tour_.exchange(a, b, e, f);
            tour_.exchange(a, e, c, d);
        } else {
            tour_.exchange(a, b, c, d);
            if (kind == step_kind::two_reversals) {
                tour_.exchange(d, b, e, f);
            }
        }
        added_.insert(added_.end(), {{a, c}, {d, e}});
        touched_.insert(touched_.end(), {c, d, e, f});
    }

    [[nodiscard]] bool was_added(int one, int other) const {
        return std::any_of(added_.begin(), added_.end(), [&](std::pair<int, int> edge) {
            return edge == std::pair(one, other) || edge == std::pair(other, one);
        });
    }

    // Four cities, whose arcs a kick cuts. Most kicks are local, so that the descent after them is short: the
    // cities lie on a random walk over the candidates (Applegate, Cook and Rohe 2003). The others cut long
    // arcs anywhere, and so change the order of whole clusters.
    std::array<int, 4> draw_cuts(auto& random) {
        constexpr double far_share = 0.05;
        constexpr int longest_walk = 25;
        constexpr int most_doublings = 7;
        std::array<int, 4> cities{};
        if (random.chance(far_share)) {
            // Each arc is the longest of so many.
            const int tries = 1 << random.between(2, most_doublings);
            for (int& city : cities) {
                city = random.below(graph_.size());
                for (int attempt = 1; attempt < std::min(tries, graph_.size() / 4); ++attempt) {
                    const int rival = random.below(graph_.size());
                    city = graph_.length(rival, tour_.next(rival)) > graph_.length(city, tour_.next(city))
                               ? rival
                               : city;
                }
            }
            return cities;
        }
        int at = random.below(graph_.size());
        for (int& city : cities) {
            city = at;
            for (int left = random.between(1, longest_walk); left > 0; --left) {
                const auto& arcs = graph_.candidates(at);
                at = arcs[random.below(arcs.size())].to;
            }
        }
        return cities;
    }

    tour_graph graph_;
    array_tour tour_;
    int depth_;
    std::vector<std::uint8_t> active_;
    std::vector<int> waiting_;
    std::vector<std::pair<int, int>> added_; // By the present chain.
    std::vector<int> touched_;
    double most_held_ = 0;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
