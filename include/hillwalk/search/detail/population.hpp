#pragma once

#include <hillwalk/core/problem.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// The members of a memetic search. A child can replace only its first parent, so the descendants of one good
// member cannot crowd out all others.
template <class Problem>
class population {
public:
    explicit population(const Problem& problem) : problem_(problem) {}

    [[nodiscard]] int size() const { return static_cast<int>(members_.size()); }
    [[nodiscard]] const scored<Problem>& operator[](int index) const { return members_[index]; }

    void add(const scored<Problem>& member) { members_.push_back(member); }

    void drop_worst() {
        members_.erase(std::ranges::max_element(
            members_, [&](const auto& one, const auto& other) { return is_better(problem_, one, other); }));
    }

    // The mean distance from one member to the next.
    [[nodiscard]] double spread() const {
        double sum = 0;
        for (std::size_t index = 1; index < members_.size(); ++index) {
            sum += apart(members_[index - 1], members_[index]);
        }
        return sum / std::max(1, size() - 1);
    }

    // A better child takes its parent's place, unless that draws it too near a member that it does not beat.
    bool replace(int parent, const scored<Problem>& child, double least_distance) {
        scored<Problem>& place = members_[parent];
        const auto crowds = [&](const scored<Problem>& other) {
            if (is_better(problem_, child, other)) {
                return false;
            }
            const double distance = apart(child, other);
            return distance < least_distance && distance < apart(place, other);
        };
        if (!is_better(problem_, child, place) || std::ranges::any_of(members_, crowds)) {
            return false;
        }
        place = child;
        return true;
    }

private:
    [[nodiscard]] double apart(const scored<Problem>& one, const scored<Problem>& other) const {
        return distance_between(problem_, one.solution, other.solution);
    }

    const Problem& problem_;
    std::vector<scored<Problem>> members_;
};

} // namespace hillwalk::detail
