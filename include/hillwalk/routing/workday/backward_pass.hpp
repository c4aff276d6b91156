#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/workday/forward_pass.hpp>

#include <algorithm>

namespace hillwalk::routing::detail {

// The mirror image of `forward_pass`: it goes from a route's end to its start, and finds the latest departure
// from which the route is done in time.
class backward_pass {
public:
    // The window of `rest` must close exactly.
    backward_pass(double end, const required_rest& rest)
        : rest_(rest), end_(end), tolerance_(allowance(end) / 2), working_(end) {}

    // Goes back through a stop's service, and along the leg before it.
    void visit(const pass_stop& stop, const stop_terms& terms, double service, double travel) {
        working_ = latest_start(stop, terms, working_ - service) - travel;
        resting_ = latest_start(stop, terms, resting_ - service) - travel;
        if (working_ + travel + tolerance_ >= rest_.window.earliest + rest_.duration) {
            resting_ = std::max(resting_, std::min(working_ - rest_.duration, rest_.window.latest));
        }
    }

    [[nodiscard]] double departure(double latest) const {
        const double unrested = std::min(working_, latest);
        const bool needs_no_rest =
            end_ - tolerance_ <= rest_.window.latest || unrested + tolerance_ >= rest_.window.latest;
        return needs_no_rest ? unrested : std::min(resting_, latest);
    }

private:
    [[nodiscard]] double latest_start(const pass_stop& stop, const stop_terms& terms, double time) const {
        time = std::min(time, stop.exact_latest);
        for (auto gap = terms.gaps.rbegin(); stop.has_more && gap != terms.gaps.rend(); ++gap) {
            time = time + tolerance_ < gap->latest ? std::min(time, gap->earliest) : time;
        }
        time = std::min(time, time + tolerance_ < stop.gap.latest ? stop.exact_gap : no_limit);
        return time + tolerance_ < stop.earliest ? -no_limit : time;
    }

    required_rest rest_;
    double end_;
    double tolerance_;
    double working_;             // The latest time from which the stops so far can be served without a rest.
    double resting_ = -no_limit; // The same with the rest.
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
