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
