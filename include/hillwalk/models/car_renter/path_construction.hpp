#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/models/car_renter/insertion.hpp>

#include <boost/container/static_vector.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace hillwalk::car_renter {

namespace detail {

// Drives from the base with a drawn car until it reaches a drawn city, then draws another of each, until the
// quota holds. The last car drives on when none is left. An element is the next city.
template <random_like Random>
class path_builder {
public:
    using element_type = int;

    path_builder(const network& map, Random& random, bool looks_ahead)
        : map_(map), random_(random), unvisited_(map.cities() - 1), unused_(map.cars()),
          collected_(map.bonus(base)), looks_ahead_(looks_ahead) {
        std::iota(unvisited_.begin(), unvisited_.end(), 1);
        std::iota(unused_.begin(), unused_.end(), 0);
        random_.shuffle(unused_);
        stops_.push_back({base, 0});
        rent();
    }

    template <std::invocable<int, double> Visitor>
    void for_each_element(Visitor visit) {
        if (collected_ >= map_.required_bonus()) {
            return;
        }
        const auto [here, car] = stops_.back();
        if (!looks_ahead_) {
            for (const int city : unvisited_) {
                visit(city, map_.leg(car, here, city));
            }
        }
        for (int each = 0; looks_ahead_ && each < map_.cars(); ++each) {
            rank_successors(each);
            for (const int city : unvisited_) {
                look_ahead(city, map_.leg(each, here, city), visit);
            }
        }
    }

    void add(int city) {
        std::erase(unvisited_, city);
        stops_.push_back({city, stops_.back().car});
        collected_ += map_.bonus(city);
        if (city == return_city_ && collected_ < map_.required_bonus()) {
            rent();
        }
    }

    tour finish() {
        tour trip(map_, stops_);
        detail::append_until_quota(map_, trip);
        return trip;
    }

private:
    static constexpr std::size_t width = 3;
    // One more than the width, since the city that a path came from may be among them.
    using successor_list = boost::container::static_vector<std::pair<double, int>, width + 1>;

    void rent() {
        if (!unused_.empty()) {
            stops_.back().car = unused_.back();
            unused_.pop_back();
        }
        return_city_ = unvisited_.empty() ? base : unvisited_[random_.below(unvisited_.size())];
    }

    void rank_successors(int car) {
        successors_.resize(map_.cities());
        for (const int from : unvisited_) {
            successor_list& list = successors_[from];
            list.clear();
            for (const int to : unvisited_) {
                const std::pair next{map_.leg(car, from, to), to};
                if (to != from && (list.size() <= width || next < list.back())) {
                    list.resize(std::min(list.size(), width));
                    list.insert(std::upper_bound(list.begin(), list.end(), next), next);
                }
            }
        }
    }

    // Lists `city` once for each path of two more legs, or of fewer when the cities run out.
    template <class Visitor>
    void look_ahead(int city, double first_leg, Visitor& visit) const {
        const successor_list& seconds = successors_[city];
        if (seconds.empty()) {
            visit(city, first_leg);
        }
        for (std::size_t rank = 0; rank < std::min(width, seconds.size()); ++rank) {
            const auto [second_leg, second] = seconds[rank];
            std::size_t listed = 0;
            for (const auto& [third_leg, third] : successors_[second]) {
                if (third != city && listed < width) {
                    visit(city, first_leg + second_leg + third_leg);
                    ++listed;
                }
            }
            if (listed == 0) {
                visit(city, first_leg + second_leg);
            }
        }
    }

    const network& map_;
    Random& random_;
    std::vector<int> unvisited_;
    std::vector<int> unused_;
    std::vector<stop> stops_;
    std::vector<successor_list> successors_;
    double collected_;
    int return_city_ = base;
    bool looks_ahead_;
};

} // namespace detail

/// The construction of Menezes and others, as a greedy form. It drives from the base with a random car, and
/// changes cars on reaching a random city, until the quota is met. A city's score is the cost of the leg to
/// it.
struct path_construction {
    /// Their 2-Potential: a city is listed nine times for each car, with the cost of its leg and two more,
    /// each to one of the three cheapest successors.
    bool looks_ahead = false;

    /// Draws the first car, and returns the builder; see `greedy_form_for`.
    template <run_like Run>
        requires std::same_as<solution_of<Run>, tour>
    auto begin(Run& run) const {
        return detail::path_builder(run.problem(), run.random(), looks_ahead);
    }
};

} // namespace hillwalk::car_renter

#include <hillwalk/core/detail/restore_macros.inc>
