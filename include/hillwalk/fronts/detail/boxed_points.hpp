#pragma once

#include <hillwalk/fronts/detail/bounding_box.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// What a `staircase` is for two objectives, for three or more. Points that lie close together share a box,
// whose corners answer most questions about all of them.
template <std::size_t Count>
class boxed_points {
public:
    using point = std::array<double, Count>;

    explicit boxed_points(bool thinned) : thinned_(thinned) {}

    [[nodiscard]] bool covers(const point& other) const {
        // The points that a search asks about in a row are alike, and so are those that cover them.
        const auto covers_it = [&](const box& some) {
            return is_no_worse(some.corners.best, other) &&
                   std::ranges::any_of(some.entries,
                                       [&](const entry& each) { return is_no_worse(each.at, other); });
        };
        return (last_used_ < boxes_.size() && covers_it(boxes_[last_used_])) ||
               std::ranges::any_of(boxes_, covers_it);
    }

    [[nodiscard]] int position_of(const point& wanted) const {
        const auto [in, rank] = locate(wanted);
        return in < boxes_.size() ? boxes_[in].entries[rank].position : -1;
    }

    void list_covered(const point& other, std::vector<point>& covered) const {
        for (const box& some : boxes_) {
            if (is_no_worse(other, some.corners.worst)) {
                for (const entry& each : some.entries) {
                    if (is_no_worse(other, each.at)) {
                        covered.push_back(each.at);
                    }
                }
            }
        }
    }

    void insert(const point& added, int position) {
        if (thinned_) {
            for_each_entry([&](entry& each) { compare(each, added); });
        }
        const point weights = whole().even_weights();
        last_used_ = nearest_box(added, weights);
        box& home = boxes_[last_used_];
        home.entries.push_back({added, position});
        home.corners.add(added);
        if (home.entries.size() > most_in_box) {
            split(home, weights);
        }
    }

    void erase(const point& gone) {
        const auto [in, rank] = locate(gone);
        box& home = boxes_[in];
        home.entries[rank] = home.entries.back();
        home.entries.pop_back();
        home.fit();
        if (home.entries.empty()) {
            std::swap(home, boxes_.back());
            boxes_.pop_back();
        }
        if (thinned_) {
            for_each_entry([&](entry& each) { each.loss = each.stand_in == gone ? unknown : each.loss; });
        }
    }

    void renumber(const point& moved, int position) {
        const auto [in, rank] = locate(moved);
        boxes_[in].entries[rank].position = position;
    }

    // The point that another comes nearest to dominating, in shares of the objectives' ranges. One best point
    // of each objective is spared.
    [[nodiscard]] point least_useful() {
        const bounding_box<Count> all = whole();
        rescale(all.even_weights());
        std::array<bool, Count> spared{};
        const entry* least = nullptr;
        for_each_entry([&](entry& each) {
            bool is_end = false;
            for (std::size_t index = 0; index < Count; ++index) {
                if (each.at[index] == all.best[index] && !std::exchange(spared[index], true)) {
                    is_end = true;
                }
            }
            if (each.loss == unknown) {
                each.loss = HUGE_VAL;
                for_each_entry([&](const entry& other) { compare(each, other.at); });
            }
            least = !is_end && (least == nullptr || each.loss < least->loss) ? &each : least;
        });
        return least->at;
    }

private:
    static constexpr std::size_t most_in_box = 64;
    static constexpr double unknown = -HUGE_VAL;

    struct entry {
        point at;
        int position;
        double loss = unknown; // By how much `stand_in` is worse, in the objective where that is most.
        point stand_in{};
    };

    struct box {
        bounding_box<Count> corners;
        std::vector<entry> entries;

        void fit() {
            corners = {};
            for (const entry& each : entries) {
                corners.add(each.at);
            }
        }
    };

    void for_each_entry(auto visit) {
        for (box& some : boxes_) {
            std::ranges::for_each(some.entries, visit);
        }
    }

    [[nodiscard]] bounding_box<Count> whole() const {
        bounding_box<Count> all;
        for (const box& some : boxes_) {
            all.add(some.corners.best);
            all.add(some.corners.worst);
        }
        return all;
    }

    // The point's box and its rank there. The box does not exist if the point does not.
    [[nodiscard]] std::pair<std::size_t, std::size_t> locate(const point& wanted) const {
        for (std::size_t in = 0; in < boxes_.size(); ++in) {
            const auto& [corners, entries] = boxes_[in];
            if (is_no_worse(corners.best, wanted) && is_no_worse(wanted, corners.worst)) {
                if (const auto found = std::ranges::find(entries, wanted, &entry::at);
                    found != entries.end()) {
                    return {in, found - entries.begin()};
                }
            }
        }
        return {boxes_.size(), 0};
    }

    std::size_t nearest_box(const point& added, const point& weights) {
        if (boxes_.empty()) {
            boxes_.emplace_back();
        }
        std::pair<double, std::size_t> nearest{HUGE_VAL, 0};
        for (std::size_t in = 0; in < boxes_.size(); ++in) {
            const auto& corners = boxes_[in].corners;
            double distance = 0;
            for (std::size_t index = 0; index < Count; ++index) {
                distance += weights[index] *
                            std::abs(corners.best[index] + corners.worst[index] - (2 * added[index]));
            }
            nearest = distance < nearest.first ? std::pair(distance, in) : nearest;
        }
        return nearest.second;
    }

    // Cuts a box in halves across its longest side.
    void split(box& full, const point& weights) {
        const auto length = [&](std::size_t side) {
            return weights[side] * (full.corners.worst[side] - full.corners.best[side]);
        };
        std::size_t longest = 0;
        for (std::size_t side = 1; side < Count; ++side) {
            longest = length(side) > length(longest) ? side : longest;
        }
        std::ranges::sort(full.entries, {},
                          [&](const entry& each) { return std::pair(each.at[longest], each.at); });
        const auto middle = full.entries.begin() + (most_in_box / 2);
        box half{{}, {middle, full.entries.end()}};
        full.entries.erase(middle, full.entries.end());
        full.fit();
        half.fit();
        boxes_.push_back(std::move(half));
    }

    void compare(entry& each, const point& other) const {
        double loss = -HUGE_VAL;
        for (std::size_t index = 0; index < Count; ++index) {
            loss = std::max(loss, weights_[index] * (other[index] - each.at[index]));
        }
        if (loss < each.loss && other != each.at) {
            each.loss = loss;
            each.stand_in = other;
        }
    }

    // New weights void every loss, so they are taken only once they differ much.
    void rescale(const point& weights) {
        constexpr double much = 1.25;
        for (std::size_t index = 0; index < Count; ++index) {
            if (weights[index] > much * weights_[index] || weights_[index] > much * weights[index]) {
                weights_ = weights;
                for_each_entry([](entry& each) { each.loss = unknown; });
            }
        }
    }

    std::vector<box> boxes_;
    std::size_t last_used_ = 0;
    point weights_{};
    bool thinned_;
};

} // namespace hillwalk::detail
