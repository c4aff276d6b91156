#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/place.hpp>

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// Logs the customers that have a new predecessor or successor, so that a descent can look at those alone, as
// with don't-look bits. A recreation puts many customers back where they were, and a move rewrites stops that
// it only shifts. So it notes each one's neighbors before a change, and compares when the log is read.
class touch_tracker {
    using neighbor_pair = std::pair<int, int>;

public:
    touch_tracker() = default;
    touch_tracker(const touch_tracker& /*other*/) noexcept {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
    touch_tracker& operator=(const touch_tracker& /*other*/) noexcept {
        log_.stop();
        forget();
        return *this;
    }
    ~touch_tracker() = default;

    [[nodiscard]] bool recording() const { return log_.recording(); }

    // Call it before the stops from `first` up to `last` are replaced.
    HILLWALK_NOINLINE void note(const auto& route, int first, int last) {
        for (int position = std::max(1, first - 1); position <= std::min(last, route.size()); ++position) {
            note(route[position], neighbors_at(route, position));
        }
    }

    // Call it before an unassigned customer is inserted.
    HILLWALK_NOINLINE void note(int customer, neighbor_pair before = {no_route, no_route}) {
        if (customer >= std::ssize(entries_)) {
            entries_.resize(customer + 1);
        }
        entry& known = entries_[customer];
        if (std::exchange(known.record, log_.restarts()) != log_.restarts()) {
            known.at_restart = before;
        }
        if (!std::exchange(known.is_noted, true)) {
            known.when_noted = before;
            noted_.push_back(customer);
        }
    }

    void forget() noexcept {
        for (const int customer : noted_) {
            entries_[customer].is_noted = false;
        }
        noted_.clear();
    }

    touch_log& log(const auto& solution) {
        if (!noted_.empty()) {
            compare(solution);
        }
        return log_;
    }

private:
    struct entry {
        neighbor_pair at_restart;
        neighbor_pair when_noted;
        std::uint64_t record = 0; // The log's count of restarts when `at_restart` was taken.
        bool is_noted = false;
    };

    static neighbor_pair neighbors_at(const auto& route, int position) {
        return {std::min(route[position - 1], route[position + 1]),
                std::max(route[position - 1], route[position + 1])};
    }

    HILLWALK_NOINLINE void compare(const auto& solution) {
        // If a route breaks a rule, moving any of its customers may mend it, so all of them are logged. Where
        // the order of the visits does not matter, as with an overload, that costs more time than it gains,
        // and is done only for a thorough log.
        const bool whole_routes = log_.thorough() || solution.network().ordered();
        boost::container::small_vector<int, 8> broken;
        for (const int customer : noted_) {
            if (solution.network().is_customer_stop(customer) && solution.route_of(customer) != no_route) {
                const auto [index, position] = solution.place_of(customer);
                const neighbor_pair now = neighbors_at(solution.route(index), position);
                if (now == entries_[customer].at_restart) {
                    log_.withdraw(customer);
                } else if (now != entries_[customer].when_noted) {
                    log_.touch(customer);
                }
                if (whole_routes && solution.route(index).violation() > 0 &&
                    std::find(broken.begin(), broken.end(), index) == broken.end()) {
                    broken.push_back(index);
                }
            }
        }
        for (const int index : broken) {
            for (int position = 1; position < solution.route(index).end(); ++position) {
                if (const int node = solution.route(index)[position];
                    solution.network().is_customer_stop(node)) {
                    log_.touch(node);
                }
            }
        }
        forget();
    }

    touch_log log_;
    std::vector<entry> entries_;
    std::vector<int> noted_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
