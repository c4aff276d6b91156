#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/papers/k_fit/assignment.hpp>

#include <algorithm>
#include <cstddef>
#include <vector>

namespace hillwalk::routing {

/// Step 4 of k-fit. Along a row of clusters, last to first and then first to last, an overloaded one hands
/// the next those of its customers that are nearest to that one's median. Only the last can stay overloaded.
inline void pass_excess_along(std::vector<cluster>& row, const instance& data) {
    const auto pass = [&](cluster& from, cluster& to) {
        while (!from.customers.empty() && !from.has_room(0, data)) {
            const int customer = std::ranges::min(
                from.customers, {}, [&](int each) { return data.distances.length(to.median, each); });
            from.remove(customer, data);
            to.add(customer, data);
        }
    };
    for (std::size_t count = row.size(); count > 1; --count) {
        pass(row[count - 1], row[count - 2]);
    }
    for (std::size_t index = 1; index < row.size(); ++index) {
        pass(row[index - 1], row[index]);
    }
}

namespace detail {

// Where a customer goes that must leave its cluster. The depot as `displaced` stands for nobody.
struct transfer {
    double detour = unlimited;
    int customer = depot;
    std::size_t to = 0;
    int displaced = depot;
};

inline transfer best_transfer(const std::vector<cluster>& clusters, std::size_t from, const instance& data) {
    transfer best;
    for (std::size_t to = 0; to < clusters.size(); ++to) {
        const auto farther = [&](int customer) {
            return data.distances.length(clusters[to].median, customer) -
                   data.distances.length(clusters[from].median, customer);
        };
        const auto consider = [&](int customer, int displaced) {
            const double shed = data.demand(customer) - data.demand(displaced);
            if (shed > 0 && clusters[to].has_room(shed, data)) {
                const double detour = farther(customer) - (displaced == depot ? 0 : farther(displaced));
                best = detour < best.detour ? transfer{detour, customer, to, displaced} : best;
            }
        };
        for (const int customer : clusters[from].customers) {
            consider(customer, depot);
            for (const int displaced : clusters[to].customers) {
                consider(customer, displaced);
            }
        }
    }
    return best;
}

} // namespace detail

/// Relieves each overloaded cluster: a customer goes to a cluster with room, or changes places with a smaller
/// one there, whichever adds least distance to the medians. Only if none can is a cluster added.
template <route_run Run>
void relieve_overloads(std::vector<cluster>& clusters, Run& run) {
    const instance& data = run.problem().data();
    for (std::size_t from = 0; from < clusters.size(); ++from) {
        while (clusters[from].customers.size() > 1 && !clusters[from].has_room(0, data) &&
               !run.interrupted_now()) {
            detail::transfer move = detail::best_transfer(clusters, from, data);
            if (move.customer == depot) {
                move.customer = std::ranges::min(clusters[from].customers, {}, [&](int each) {
                    return data.distances.length(depot, each);
                });
                move.to = clusters.size();
                clusters.push_back({.median = move.customer,
                                    .capacity = std::ranges::min(clusters, {}, &cluster::capacity).capacity});
            }
            clusters[from].remove(move.customer, data);
            clusters[move.to].add(move.customer, data);
            if (move.displaced != depot) {
                clusters[move.to].remove(move.displaced, data);
                clusters[from].add(move.displaced, data);
            }
        }
    }
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
