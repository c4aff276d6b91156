#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/rules/segment_timing.hpp>
#include <hillwalk/routing/workday/task_chain.hpp>

#include <algorithm>

namespace hillwalk::routing::detail {

// A stop's terms in the form in which the forward pass reads them fastest.
struct pass_stop {
    double earliest = 0;
    double latest = no_limit;
    time_window gap{no_limit, no_limit}; // The first.
    double service = 0;
    double stay = 0;       // At a depot: how long it takes, should it turn out to be a reload.
    bool has_more = false; // Further gaps, or costs.
    bool is_depot = false;
    // The two closings as they were given. Those above are lenient.
    double exact_latest = unlimited;
    double exact_gap = unlimited;
    double release = 0;

    pass_stop(const instance& data, const stop_terms& terms)
        : earliest(terms.span.earliest), latest(lenient(terms.span.latest)),
          service(data.service_time(terms.node)), stay(data.is_depot(terms.node) ? data.reload_time : 0),
          has_more(terms.gaps.size() > 1 || !terms.start_costs.empty()), is_depot(data.is_depot(terms.node)),
          exact_latest(terms.span.latest), release(data.release_time(terms.node)) {
        if (!terms.gaps.empty()) {
            gap = {lenient(terms.gaps[0].earliest), terms.gaps[0].latest};
            exact_gap = terms.gaps[0].earliest;
        }
    }
};

// Drives a route stop by stop from its earliest departure, on two tracks: that of a driver who has not yet
// taken the first rest, and the earliest of those who have. Release times, rides and further rests are left
// out. So a route that is late here is late in every timetable, and where there are none of those the reverse
// holds too.
struct forward_pass {
    struct track {
        double time = 0; // The end of the last service.
        double warp = 0; // The time warp so far, or `no_limit` on a track that has come to an end.
        double cost = 0;
        friend bool operator==(const track&, const track&) = default;
    };

    // The driver has not rested yet. Its cost is a lower bound for both tracks: once the rest is overdue and
    // this track has ended, it goes on summing what the services cost on the other.
    track working{};
    track rested{};
    double stay = 0; // The reload time that is still to pass, if the last stop is a depot.
    friend bool operator==(const forward_pass&, const forward_pass&) = default;

    // The driver may also evade the rest, by leaving when its window closes.
    static forward_pass leaving(const vehicle_terms& vehicle, double earliest) {
        const double latest = vehicle.departure.latest;
        const track first{.time = earliest, .warp = overrun(earliest, latest)};
        if (vehicle.rests.empty() || earliest >= vehicle.rests[0].window.latest) {
            return {.working = {.warp = no_limit}, .rested = first};
        }
        const double closing = vehicle.rests[0].window.latest;
        return {.working = first, .rested = {.time = closing, .warp = closing <= latest ? 0 : no_limit}};
    }

    // The window of `rest` must close leniently.
    void visit(const pass_stop& next, const stop_terms& terms, double travel, const required_rest& rest) {
        const double reloading = stay;
        stay = next.stay;
        rested.time += reloading + travel;
        if (working.warp < no_limit) {
            const double too_late = positive_part(working.time + reloading - rest.window.latest);
            working.time += reloading + travel;
            const track resting{std::max(working.time, rest.window.earliest) + rest.duration,
                                working.warp + too_late, working.cost};
            if (resting.warp < rested.warp || (resting.warp == rested.warp && resting.time <= rested.time)) {
                rested = resting;
            }
            if (too_late == 0) {
                serve(working, next, terms);
                serve(rested, next, terms);
                return;
            }
            working = {.warp = no_limit, .cost = working.cost};
        }
        working.cost += serve(rested, next, terms);
    }

    // The better track of a whole route, which ends `last_stay` after its last service.
    [[nodiscard]] track ending(double last_stay, const required_rest& rest) const {
        track best =
            working.warp < no_limit && working.time + last_stay <= rest.window.latest ? working : rested;
        best.time += last_stay;
        return best;
    }

    [[nodiscard]] double least_warp() const { return std::min(working.warp, rested.warp); }
    [[nodiscard]] double least_cost() const { return working.cost; }

private:
    // Returns what it costs.
    static double serve(track& now, const pass_stop& next, const stop_terms& terms) {
        double start = std::max(now.time, next.earliest);
        start = std::max(start, start > next.gap.earliest ? next.gap.latest : 0);
        double cost = 0;
        if (next.has_more) {
            start = next_opening(terms, start).earliest;
            cost = cost_at(terms.start_costs, std::min(start, next.latest));
            now.cost += cost;
        }
        now.warp += positive_part(start - next.latest);
        now.time = std::min(start, next.latest) + next.service;
        return cost;
    }
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
