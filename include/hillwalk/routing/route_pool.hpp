#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>
#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk::routing {

/// The feasible routes that a run has seen, and how often it has come back to each. A run has one pool,
/// `run.scratch<route_pool>()`, from which `set_partitioning` draws. Each of the parallel `islands` has its
/// own.
///
/// Routes with the same stops and vehicle type are one, and the pool keeps their cheapest order. When it is
/// full it forgets the rarer half, so it never takes more than about 100 MB.
class route_pool {
public:
    /// A route of the pool. It is valid until the next one is added.
    struct route_view {
        std::span<const int> stops; ///< Those between the two ends, as the network numbers them.
        int type;                   ///< Its vehicle type.
        double cost;                ///< All that it adds to the cost of a solution, but for a balancing rule.
    };

    route_pool() = default;
    // Its routes and costs hold for one problem only, so it cannot be handed to another run.
    route_pool(const route_pool&) = delete;
    route_pool& operator=(const route_pool&) = delete;
    ~route_pool() = default;

    /// Counts those feasible routes of a solution that have changed since the last call. All solutions must
    /// be of the same problem.
    template <route_solution Solution>
    HILLWALK_NOINLINE void add(const Solution& solution) {
        const auto& network = solution.network();
        histories_.resize(std::max<std::size_t>(histories_.size(), solution.slot_count()));
        room_ = std::clamp(stops_for_customer * network.customers(), fewest_stops, most_stops);
        for (int index = 0; index < solution.slot_count(); ++index) {
            const auto& route = solution.route(index);
            const std::uint64_t history = route.contents().history;
            if (std::exchange(histories_[index], history) != history && !route.empty() &&
                route.violation() == 0 && !route.contents().drives_relaxed_arc) {
                count(route.stops().subspan(1, route.size()), route.type(),
                      route.distance() + route.extra_cost() + network.vehicle_cost());
            }
        }
    }

    /// The same, for a search to call in each iteration. It looks only now and then, and so takes constant
    /// time on average.
    template <route_solution Solution>
    void sample(const Solution& solution) {
        constexpr int routes_for_call = 4;
        if (--calls_left_ <= 0) {
            calls_left_ = solution.slot_count() / routes_for_call;
            add(solution);
        }
    }

    /// The number of its routes.
    [[nodiscard]] int size() const { return static_cast<int>(entries_.size()); }

    /// The route at an index, from 0 to below `size()`.
    [[nodiscard]] route_view operator[](int index) const {
        const entry& found = entries_[index];
        return {std::span(stops_).subspan(found.first, found.size), found.type, found.cost};
    }

    /// The indices of the routes that were seen most often, in rising order: so many, or all that there are.
    HILLWALK_LAZY [[nodiscard]] HILLWALK_NOINLINE std::vector<int> commonest(int wanted) const {
        std::vector<int> indices;
        if (wanted <= 0 || entries_.empty()) {
            return indices;
        }
        // Of two that are as common, the newer comes first.
        const auto rank_of = [&](int index) {
            return hillwalk::detail::keyed{-entries_[index].visits, -index};
        };
        std::vector<hillwalk::detail::keyed> ranked(entries_.size());
        for (int index = 0; index < size(); ++index) {
            ranked[index] = rank_of(index);
        }
        const int last = std::min(wanted, size()) - 1;
        hillwalk::detail::select_by_key(ranked, last);
        for (int index = 0; index < size(); ++index) {
            if (!hillwalk::detail::by_key{}(ranked[last], rank_of(index))) {
                indices.push_back(index);
            }
        }
        return indices;
    }

    /// Multiplies the counts by a factor from 0 to 1, so that what is seen from now on weighs more.
    void age(double factor) {
        for (entry& each : entries_) {
            each.visits *= factor;
        }
    }

private:
    static constexpr std::int64_t stops_for_customer = 1000;
    static constexpr std::int64_t fewest_stops = 100'000;
    static constexpr std::int64_t most_stops = 2'000'000;
    static constexpr int vacant = -1;

    struct entry {
        std::uint64_t key;
        double cost;
        double visits;
        int first; // In `stops_`.
        int size;
        int type;
    };

    static std::uint64_t scrambled(std::uint64_t value) {
        value *= 0x9E3779B97F4A7C15U;
        value = (value ^ (value >> 31U)) * 0xBF58476D1CE4E5B9U;
        return value ^ (value >> 29U);
    }

    HILLWALK_LAZY HILLWALK_NOINLINE void count(std::span<const stop> stops, int type, double cost) {
        // Each route counts as two more stops, so that the number of very short ones is bounded too.
        if (std::ssize(stops_) + (2 * std::ssize(entries_)) > room_) {
            forget_rarer_half();
        }
        if (2 * entries_.size() >= table_.size()) {
            fill_table(std::max<std::size_t>(64, 2 * table_.size()));
        }
        // A sum does not depend on the order of the stops.
        std::uint64_t key = scrambled(~static_cast<std::uint64_t>(type));
        for (const stop& each : stops) {
            key += scrambled(each.node);
        }
        const auto length = static_cast<int>(stops.size());
        int& index = cell_for(key, length);
        if (index == vacant) {
            index = size();
            entries_.push_back({key, unlimited, 0, static_cast<int>(stops_.size()), length, type});
            stops_.resize(stops_.size() + stops.size());
        }
        entry& found = entries_[index];
        if (cost < found.cost || found.cost == unlimited) {
            found.cost = cost;
            found.type = type;
            for (int at = found.first; const stop& each : stops) {
                stops_[at++] = each.node;
            }
        }
        ++found.visits;
    }

    // The table is a hash table with linear probing, and its size is a power of two.
    int& cell_for(std::uint64_t key, int length) {
        for (std::uint64_t at = key;; ++at) {
            int& cell = table_[at & (table_.size() - 1)];
            if (cell == vacant || (entries_[cell].key == key && entries_[cell].size == length)) {
                return cell;
            }
        }
    }

    HILLWALK_LAZY void fill_table(std::size_t cells) {
        table_.assign(cells, vacant);
        for (int index = 0; index < size(); ++index) {
            cell_for(entries_[index].key, entries_[index].size) = index;
        }
    }

    // Those that stay lose as many visits as the rarest of them has (Misra and Gries 1982). Otherwise old
    // routes would in time leave no room for new ones.
    HILLWALK_LAZY void forget_rarer_half() {
        const std::vector<int> kept = commonest(size() / 2);
        double least = unlimited;
        for (const int index : kept) {
            least = std::min(least, entries_[index].visits);
        }
        int end = 0;
        for (int to = 0; const int from : kept) {
            entry& moved = entries_[to++] = entries_[from];
            for (int at = std::exchange(moved.first, end); end < moved.first + moved.size;) {
                stops_[end++] = stops_[at++];
            }
            moved.visits -= least;
        }
        entries_.resize(kept.size());
        stops_.resize(end);
        fill_table(table_.size());
    }

    std::vector<entry> entries_;
    std::vector<int> stops_;
    std::vector<int> table_;
    std::vector<std::uint64_t> histories_; // Of each slot of the solution, at the last call.
    std::int64_t room_ = 0;
    int calls_left_ = 0;
};

/// A ruin that also shows the run's `route_pool` the solutions that the search goes through.
///
///     .ruin = pooling{string_removal{}}
template <part Ruin>
struct pooling {
    Ruin ruin;          ///< The ruin that does the work.
    bool active = true; ///< With false, it shows the pool nothing.

    /// Whether a rollback can undo its work, as it can if that holds for `ruin`; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<Ruin>;

    /// What it keeps during one search, as `start` returns it.
    template <route_run Run>
    class state {
    public:
        state(const pooling& settings, Run& run)
            : ruin_(hillwalk::start(settings.ruin, run)),
              pool_(settings.active ? &run.template scratch<route_pool>() : nullptr) {}

        void ruin(solution_of<Run>& solution, Run& run) {
            if (pool_ != nullptr) {
                pool_->sample(solution);
            }
            ruin_.ruin(solution, run);
        }

        void reward(outcome result) { hillwalk::detail::reward(ruin_, result); }

    private:
        state_of<Ruin, Run> ruin_;
        route_pool* pool_;
    };

    /// Returns the working state for one search.
    template <route_run Run>
    state<Run> start(Run& run) const {
        return {*this, run};
    }
};

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
