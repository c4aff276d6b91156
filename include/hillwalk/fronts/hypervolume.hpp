#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/fronts/detail/bounding_box.hpp>
#include <hillwalk/fronts/objectives.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <map>
#include <vector>

namespace hillwalk {
namespace detail {

// Rectangles that share a corner at the origin, and the area that they cover together.
class rectangle_union {
public:
    void add(double width, double height) {
        auto wider = heights_.lower_bound(width);
        double covered = wider == heights_.end() ? 0 : wider->second; // The height that was, left of `right`.
        if (covered >= height) {
            return;
        }
        double right = width;
        while (wider != heights_.begin() && std::prev(wider)->second <= height) {
            const auto inside = std::prev(wider);
            area_ += (right - inside->first) * (height - covered);
            right = inside->first;
            covered = inside->second;
            heights_.erase(inside);
        }
        area_ += (right - (wider == heights_.begin() ? 0 : std::prev(wider)->first)) * (height - covered);
        heights_[width] = height;
    }

    [[nodiscard]] double area() const { return area_; }

private:
    std::map<double, double> heights_; // By width.
    double area_ = 0;
};

// The volume that boxes cover together, each of which reaches from the origin to a corner. It sweeps along
// the last side, from the longest box to the shortest.
template <std::size_t Count>
double volume_of_union(std::vector<std::array<double, Count>> corners) {
    std::ranges::sort(corners, std::greater{}, [](const auto& corner) { return corner.back(); });
    [[maybe_unused]] rectangle_union flat;
    [[maybe_unused]] std::vector<std::array<double, Count - 1>> slice;
    double section = 0;
    double volume = 0;
    for (std::size_t index = 0; index < corners.size(); ++index) {
        const auto& corner = corners[index];
        if constexpr (Count == 2) {
            section = std::max(section, corner[0]);
        } else if constexpr (Count == 3) {
            flat.add(corner[0], corner[1]);
            section = flat.area();
        } else {
            std::array<double, Count - 1> cut{};
            std::copy_n(corner.begin(), Count - 1, cut.begin());
            if (std::ranges::none_of(slice, [&](const auto& other) { return is_no_worse(cut, other); })) {
                std::erase_if(slice, [&](const auto& other) { return is_no_worse(other, cut); });
                slice.push_back(cut);
                section = volume_of_union(slice);
            }
        }
        volume += section * (corner.back() - (index + 1 < corners.size() ? corners[index + 1].back() : 0));
    }
    return volume;
}

} // namespace detail

/// The volume of all that some of the costs dominate, as far as the `reference` point. More is better. The
/// reference has a value for each objective as the problem states it; a cost that is not better in every one
/// adds nothing. For n costs of up to three objectives it takes time n log n, and each further objective
/// multiplies that by up to n.
///
/// Throws `invalid_setting` unless the reference has one finite number for each objective, and
/// `invalid_instance` for a cost that is NaN.
template <several_objectives Cost>
double hypervolume(const std::vector<Cost>& costs, const std::vector<double>& reference) {
    if (reference.size() != Cost::count) {
        throw invalid_setting(
            detail::wrong_count("the values of the reference point", reference.size(), Cost::count));
    }
    detail::check_setting(std::ranges::all_of(reference, [](double each) { return std::isfinite(each); }),
                          "the values of the reference point must be finite");
    std::vector<per_objective<Cost>> corners;
    for (const Cost& cost : costs) {
        per_objective<Cost> sides{};
        for (std::size_t index = 0; index < Cost::count; ++index) {
            sides[index] = (Cost::maximizes[index] ? -1 : 1) * (reference[index] - cost[index]);
        }
        if (detail::is_allowed(cost) && std::ranges::min(sides) > 0) {
            corners.push_back(sides);
        }
    }
    return detail::volume_of_union(std::move(corners));
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
