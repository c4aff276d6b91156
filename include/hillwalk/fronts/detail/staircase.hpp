#pragma once

#include <array>
#include <iterator>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// Points of two objectives, of which none dominates another, each with its position in a list. Sorted by the
// first objective they fall in the second, so that every question takes logarithmic time.
class staircase {
public:
    using point = std::array<double, 2>;

    // Only if it is `thinned` may it be asked for the `least_useful` point.
    explicit staircase(bool thinned) : thinned_(thinned) {}

    // Whether some point is as good as this one in both objectives.
    [[nodiscard]] bool covers(const point& other) const {
        const auto after = steps_.upper_bound(other[0]);
        return after != steps_.begin() && std::prev(after)->second.height <= other[1];
    }

    // -1 if there is no such point.
    [[nodiscard]] int position_of(const point& wanted) const {
        const auto found = steps_.find(wanted[0]);
        return found != steps_.end() && found->second.height == wanted[1] ? found->second.position : -1;
    }

    // Lists the points that are no better than this one in either objective.
    void list_covered(const point& other, std::vector<point>& covered) const {
        for (auto each = steps_.lower_bound(other[0]);
             each != steps_.end() && each->second.height >= other[1]; ++each) {
            covered.push_back({each->first, each->second.height});
        }
    }

    void insert(const point& added, int position) {
        const auto at = steps_.emplace(added[0], step{added[1], position}).first;
        measure_around(at);
        measure(std::next(at));
    }

    void erase(const point& gone) {
        const auto at = steps_.find(gone[0]);
        by_area_.erase({at->second.area, at->first});
        measure_around(steps_.erase(at));
    }

    void renumber(const point& moved, int position) { steps_.find(moved[0])->second.position = position; }

    // The point that adds least to the hypervolume, whatever the objectives' scales. It is neither end.
    [[nodiscard]] point least_useful() const {
        const double first = by_area_.begin()->second;
        return {first, steps_.at(first).height};
    }

private:
    struct step {
        double height;
        int position;
        double area = 0; // That it alone dominates.
    };
    using iterator = std::map<double, step>::iterator;

    void measure_around(iterator at) {
        measure(at);
        if (at != steps_.begin()) {
            measure(std::prev(at));
        }
    }

    void measure(iterator at) {
        if (!thinned_ || at == steps_.end()) {
            return;
        }
        by_area_.erase({at->second.area, at->first});
        if (const auto next = std::next(at); at != steps_.begin() && next != steps_.end()) {
            at->second.area = (next->first - at->first) * (std::prev(at)->second.height - at->second.height);
            by_area_.emplace(at->second.area, at->first);
        }
    }

    std::map<double, step> steps_; // By the first objective.
    std::set<std::pair<double, double>> by_area_;
    bool thinned_;
};

} // namespace hillwalk::detail
