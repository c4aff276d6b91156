#include <hillwalk/core/solve.hpp>
#include <hillwalk/io/car_renter.hpp>
#include <hillwalk/recipes/car_renter.hpp>

#include <iostream>

namespace hw = hillwalk;
namespace cr = hw::car_renter;

int main() {
    const hw::qcars problem({.cars = {{.legs = {{0, 2, 9, 9}, {2, 0, 2, 9}, {9, 2, 0, 9}, {9, 9, 9, 0}}},
                                      {.legs = {{0, 9, 3, 8}, {9, 0, 9, 8}, {3, 9, 0, 8}, {8, 8, 8, 0}},
                                       .fees = {4, [](int from, int to) { return from == to ? 0 : 1; }}}},
                             .bonuses = {10, 40, 40, 10},
                             .quota = 0.8});

    const auto result = hw::solve(problem, hw::recipes::car_renter_auto{}(problem), {.iterations = 100});
    const cr::itinerary plan = result.solution.itinerary();
    std::cout << hw::io::itinerary_text(plan, result.cost); // A cost of 8, without city 3.
    return cr::check(problem.data(), plan).cost == 8 ? 0 : 1;
}

#include <hillwalk/search.hpp>

auto hybrid() {
    return hw::grasp{
        .construct = cr::cheapest_insertion{},
        .improve = hw::tabu{.moves = cr::every_move(), .stop = hw::idle_iterations{20}},
        .memory = hw::elite_pool{.size = 5, .least_distance = 3},
        .relink =
            hw::path_relinking{.steps = cr::relinking_steps{}, .improve = cr::full_descent(), .margin = 0.2},
        .alpha = hw::reactive_alpha{{0.05, 0.25, 0.5, 1}}};
}

struct neighbor_swap {
    int position;

    void lay(const cr::tour& trip, cr::layout auto& out) const {
        out.keep(0, position);
        out.drive(position + 1, position + 2, trip.car(position));
        out.drive(position, position + 1, trip.car(position + 1));
        out.keep(position + 2, trip.size());
    }
};

struct swap_neighbors : cr::indexed_moves<swap_neighbors, neighbor_swap> {
    static cr::move_index extents(const cr::network&, const cr::tour& trip) {
        return {trip.size() - 2, 1, 1};
    }
    static std::optional<neighbor_swap> at(const cr::network&, const cr::tour&, cr::move_index index) {
        return neighbor_swap{index[0] + 1};
    }
};

static_assert(hw::enumerable_for<swap_neighbors, hw::qcars>);
