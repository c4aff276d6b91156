#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/constructions/detail/merger.hpp>

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// A join of the route that ends at customer `from` to the one that starts at `to`. In Clarke and Wright's
// formula it saves d(from, depot) + d(depot, to) - d(from, to).
struct saving {
    double score; // The saving, negated, since the lowest score is the best.
    int from;
    int to;
    friend auto operator<=>(const saving&, const saving&) = default;
};

// The weights in the saving of a join. By default they are Clarke and Wright's.
struct savings_formula {
    double shape = 1;     // On the length of the new leg.
    double asymmetry = 0; // On the difference between the two customers' distances from the depot.
    double noise = 0;     // The width of the range around `shape` in which each leg's own weight lies.
    std::uint64_t seed = 0;

    // The weight on one leg. Its noise is a hash rather than a random draw, so that a join that is listed
    // twice gets the same score both times.
    [[nodiscard]] double link_weight(int from, int to) const {
        std::uint64_t hash = (seed + (static_cast<std::uint64_t>(from) << 32U) + to) * 0x9E3779B97F4A7C15U;
        hash = (hash ^ (hash >> 29U)) * 0xBF58476D1CE4E5B9U;
        return shape + (noise * ((static_cast<double>(hash >> 11U) * 0x1p-53) - 0.5));
    }
};

// The joins that the savings heuristic may still make, sorted by their savings.
template <class Network>
class savings_list {
public:
    HILLWALK_NOINLINE savings_list(const Network& network, int neighbors, int choices,
                                   savings_formula formula = {})
        : network_(&network), routes_(network), choices_(static_cast<std::size_t>(choices)),
          formula_(formula) {
        hillwalk::detail::check_setting(neighbors > 0 && choices > 0,
                                        "savings needs at least 1 neighbor and 1 choice");
        for (int customer = 1; customer <= network.customers(); ++customer) {
            for (const int other : network.neighbors().nearest(customer, neighbors)) {
                list(customer, other);
            }
        }
        sort_waiting();
    }

    // The few best joins that are possible now.
    HILLWALK_NOINLINE const std::vector<saving>& best() {
        std::size_t kept = 0;
        for (const saving join : offered_) {
            if (routes_.pays(join.from, join.to)) {
                offered_[kept++] = join;
            }
        }
        offered_.erase(offered_.begin() + static_cast<std::ptrdiff_t>(kept), offered_.end());
        while (offered_.size() < choices_ && (!waiting_.empty() || list_distant_ends())) {
            if (routes_.pays(waiting_.back().from, waiting_.back().to)) {
                offered_.push_back(waiting_.back());
            }
            waiting_.pop_back();
        }
        return offered_;
    }

    HILLWALK_NOINLINE void add(const saving& join) { routes_.merge(join.from, join.to); }

    // Makes the best join until none is left, and puts the routes into an empty solution.
    HILLWALK_NOINLINE void finish(solution<Network>& empty) {
        choices_ = 1;
        while (!best().empty()) {
            add(offered_.front());
        }
        routes_.fill(empty);
    }

private:
    void list(int one, int other) {
        if (!routes_.can_join(one) || !routes_.can_join(other)) {
            return;
        }
        const Network& network = *network_;
        const auto note = [&](int from, int to) {
            const double back = network.distance(from, routes_.ends_for(from).second);
            const double out = network.distance(routes_.ends_for(to).first, to);
            const double link = formula_.link_weight(from, to) * network.distance(from, to);
            waiting_.push_back({link - back - out - (formula_.asymmetry * std::abs(back - out)), from, to});
        };
        note(std::min(one, other), std::max(one, other));
        if (!network.reversible()) {
            note(std::max(one, other), std::min(one, other));
        }
    }

    void sort_waiting() {
        std::sort(waiting_.begin(), waiting_.end(), [](const saving& one, const saving& other) {
            if (one.score != other.score) {
                return one.score > other.score;
            }
            return one.from != other.from ? one.from > other.from : one.to > other.to;
        });
        waiting_.erase(std::unique(waiting_.begin(), waiting_.end()), waiting_.end());
    }

    // When the joins between near customers have run out, routes whose ends lie further apart may still fit
    // together. This lists those joins, once, and returns whether there are any. It tries all pairs of ends,
    // so it gives up if there are many.
    bool list_distant_ends() {
        constexpr std::size_t most_ends = 500;
        if (!offered_.empty() || std::exchange(widened_, true)) {
            return false;
        }
        std::vector<int> ends;
        for (int customer = 1; customer <= network_->customers(); ++customer) {
            if (routes_.is_end(customer)) {
                ends.push_back(customer);
            }
        }
        for (std::size_t second = 0; ends.size() <= most_ends && second < ends.size(); ++second) {
            for (std::size_t first = 0; first < second; ++first) {
                if (routes_.pays(ends[first], ends[second]) || routes_.pays(ends[second], ends[first])) {
                    list(ends[first], ends[second]);
                }
            }
        }
        sort_waiting();
        return !waiting_.empty();
    }

    const Network* network_;
    merger<Network> routes_;
    std::vector<saving> waiting_; // The best is last.
    std::vector<saving> offered_;
    std::size_t choices_;
    savings_formula formula_;
    bool widened_ = false;
};

} // namespace hillwalk::routing::detail
