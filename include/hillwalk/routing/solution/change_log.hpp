#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <utility>
#include <vector>

namespace hillwalk::routing::detail {

// When each route last changed, and when each neighborhood last found no improving move, or settled. A
// descent then scans only the routes that have changed since. Time is counted in changes, as a `revision`.
class change_log {
public:
    // A neighborhood's type and settings.
    using key = std::pair<const void*, int>;

    [[nodiscard]] revision now() const { return clock_; }
    [[nodiscard]] bool changed(int route, revision since) const {
        return std::max(stamps_[route], all_) > since;
    }

    void add_route() { stamps_.push_back(++clock_); }
    void stamp(int route) { stamps_[route] = ++clock_; }
    void stamp_all() { all_ = ++clock_; }

    [[nodiscard]] revision settled(const key& moves) const {
        for (const auto& [known, at] : settled_) {
            if (known == moves) {
                return at;
            }
        }
        return 0;
    }

    void settle(const key& moves, revision at) {
        for (auto& entry : settled_) {
            if (entry.first == moves) {
                entry.second = at;
                return;
            }
        }
        settled_.emplace_back(moves, at);
    }

private:
    revision clock_ = 1;
    revision all_ = 1;
    std::vector<revision> stamps_;
    std::vector<std::pair<key, revision>> settled_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
