// A hybrid: the GRASP of Menezes and others for the quota car renter, with a tabu search in the place of its
// six local searches. It prints its result beside its parent's, each after the same time.
//
// The instance is made here. For a file, call hw::read<hw::qcars>(path).

#include <hillwalk/qcars.hpp>
#include <hillwalk/recipes/car_renter/bundles.hpp>
#include <hillwalk/recipes/car_renter/menezes.hpp>

#include <chrono>
#include <cmath>
#include <iostream>
#include <vector>

namespace hw = hillwalk;
namespace cr = hillwalk::car_renter;

namespace {

// Cities in a square, each with a bonus. Every car pays the distance, and tolls of its own in each city.
hw::qcars random_country(int cities, int cars) {
    hw::random_source random(1);
    cr::instance data;
    for (int city = 0; city < cities; ++city) {
        data.display_points.push_back({random.uniform(0, 100), random.uniform(0, 100)});
        data.bonuses.push_back(random.between(1, 100));
    }
    for (int car = 0; car < cars; ++car) {
        std::vector<int> tolls(cities);
        for (int& toll : tolls) {
            toll = random.below(20);
        }
        const auto leg = [&](int from, int to) {
            const cr::point one = data.display_points[from];
            const cr::point other = data.display_points[to];
            return std::floor(std::hypot(one.x - other.x, one.y - other.y)) + tolls[from] + tolls[to];
        };
        const auto fee = [&](int from, int to) { return from == to ? 0 : random.between(10, 30); };
        data.cars.push_back({.legs = {cities, leg}, .fees = {cities, fee}});
    }
    return hw::qcars(data);
}

} // namespace

int main() {
    using namespace std::chrono_literals;
    const hw::qcars problem = random_country(40, 4);

    const auto parent = hw::recipes::qcars_grasp{}(problem);
    const auto hybrid = hw::grasp{.construct = cr::path_construction{},
                                  .improve = hw::tabu{.moves = cr::every_move(5),
                                                      .tenure = hw::drawn_tenure{10, 30},
                                                      .stop = hw::idle_iterations{50}},
                                  .alpha = hw::fixed_alpha{0.25}};

    const auto before = hw::solve(problem, parent, {.time = 0.3s});
    const auto after = hw::solve(problem, hybrid, {.time = 0.3s});
    std::cout << "qcars-grasp:      " << before.cost << " in " << before.iterations << " iterations\n"
              << "with tabu search: " << after.cost << " in " << after.iterations << " iterations\n";
    return before && after ? 0 : 1;
}
