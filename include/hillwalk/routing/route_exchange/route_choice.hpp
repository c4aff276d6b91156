#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/routing/broken_pairs.hpp>
#include <hillwalk/routing/insertion/insertion_extension.hpp>
#include <hillwalk/routing/solution.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace hillwalk::routing::detail {

// Chooses routes of a mate that serve nearly the same customers as some routes of a parent, and puts them in
// their place. The fewer customers fall between the two sets, the likelier the child is to be good.
class route_choice {
public:
    // False if the two are alike.
    template <class Solution>
    bool draw(const Solution& parent, const Solution& mate, int most_routes, auto& random) {
        const int seed = differing_customer(parent, mate, random);
        if (seed == depot) {
            return false;
        }
        covered_.assign(parent.slot_count(), 0);
        pull_.assign(mate.slot_count(), 0);
        taken_.clear();
        touched_.clear();
        const int count = random.between(1, std::min(most_routes, std::max(2, 7 * mate.vehicles() / 10)));
        std::size_t best_count = 0;
        double least = unlimited;
        for (int next = mate.route_of(seed); next != no_route;) {
            take(next, parent, mate);
            if (const double misfit = mismatch(parent) * random.uniform(1, 2); misfit < least) {
                least = misfit;
                best_count = taken_.size();
            }
            next = std::ssize(taken_) < count ? best_complement(parent, mate, random) : no_route;
        }
        for (; taken_.size() > best_count; taken_.pop_back()) {
            for_each_sharer(mate, taken_.back(), parent, [&](int index) { --covered_[index]; });
        }
        std::erase_if(touched_, [&](int index) { return covered_[index] == 0; });
        return true;
    }

    // The same for the same choice, whatever else the two hold.
    template <class Solution>
    [[nodiscard]] std::uint64_t fingerprint(const Solution& parent, const Solution& mate) const {
        const auto sum = [](const Solution& solution, const std::vector<int>& routes) {
            std::uint64_t total = 0;
            for (const int index : routes) {
                const auto& route = solution.route(index);
                for (int position = 1; position <= route.end(); ++position) {
                    total +=
                        (route[position - 1] + std::uint64_t{0x9E3779B9}) * (route[position] + 0x9E3779B9U);
                }
            }
            return total;
        };
        return ((3 * sum(parent, touched_)) + sum(mate, taken_)) * 0xBF58476D1CE4E5B9U;
    }

    // On a copy of the parent. It leaves unassigned the customers that only the dropped routes served.
    template <class Solution>
    void apply(Solution& child, const Solution& mate, auto& random) {
        const auto share = [&](int index) { return 1.0 * covered_[index] / child.route(index).size(); };
        hillwalk::detail::shared_sort(touched_, [&](int one, int other) {
            return share(one) != share(other) ? share(one) > share(other) : one < other;
        });
        // Half of the children keep the number of routes. The others may gain or lose one.
        const bool same_fleet = random.chance(0.5);
        for (std::size_t rank = 0; rank < touched_.size(); ++rank) {
            const int index = touched_[rank];
            if (same_fleet ? rank < taken_.size() || share(index) >= 0.75 : share(index) > 0.5) {
                child.remove({index, 1, child.route(index).end()});
            }
        }
        for (const int index : taken_) {
            customers_.clear();
            for (int position = 1; position < mate.route(index).end(); ++position) {
                customers_.push_back(mate.route(index)[position]);
                if (mate.network().is_customer_stop(customers_.back())) {
                    child.remove(customers_.back());
                }
            }
            insertion_extension<Solution>::open_route(child, customers_, mate.route(index).type());
        }
    }

private:
    // Calls `visit` with the route in `other` of each customer of a route, if both serve it.
    static void for_each_sharer(const auto& solution, int index, const auto& other, auto visit) {
        const auto& route = solution.route(index);
        for (int position = 1; position < route.end(); ++position) {
            if (solution.network().is_customer_stop(route[position]) && !other.is_skipped(route[position])) {
                visit(other.route_of(route[position]));
            }
        }
    }

    template <class Solution>
    static int differing_customer(const Solution& parent, const Solution& mate, auto& random) {
        const int customers = parent.network().customers();
        for (int draw = 0; draw < customers; ++draw) {
            if (const int customer = random.between(1, customers);
                !mate.is_skipped(customer) && broken_at(parent, mate, customer) > 0) {
                return customer;
            }
        }
        return depot;
    }

    template <class Solution>
    void take(int index, const Solution& parent, const Solution& mate) {
        taken_.push_back(index);
        pull_[index] = -unlimited;
        for_each_sharer(mate, index, parent, [&](int sharer) {
            if (covered_[sharer]++ == 0) {
                touched_.push_back(sharer);
            }
        });
    }

    // The customers that must move, if each of the parent's routes either goes or stays.
    [[nodiscard]] int mismatch(const auto& parent) const {
        int count = 0;
        for (const int index : touched_) {
            count += std::min(covered_[index], parent.route(index).size() - covered_[index]);
        }
        return count;
    }

    // The mate's route that does most to complete the parent's routes that are partly covered, with noise.
    template <class Solution>
    int best_complement(const Solution& parent, const Solution& mate, auto& random) {
        candidates_.clear();
        for (const int index : touched_) {
            const double share = 1.0 * covered_[index] / parent.route(index).size();
            if (share < 1) {
                for_each_sharer(parent, index, mate, [&](int sharer) {
                    if (pull_[sharer] == 0) {
                        candidates_.push_back(sharer);
                    }
                    pull_[sharer] += share;
                });
            }
        }
        int best = no_route;
        double most = 0;
        for (const int index : candidates_) {
            const double pull = pull_[index] / mate.route(index).size() * random.uniform(1, 2);
            pull_[index] = 0;
            if (pull > most) {
                most = pull;
                best = index;
            }
        }
        return best;
    }

    std::vector<int> taken_;   // Of the mate.
    std::vector<int> touched_; // The parent's routes that share a customer with those.
    std::vector<int> covered_; // For each of the parent's routes, how many.
    std::vector<double> pull_;
    std::vector<int> candidates_;
    std::vector<int> customers_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
