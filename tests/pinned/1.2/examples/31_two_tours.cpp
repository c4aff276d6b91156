// A tour with two lengths, and their Pareto front: two-tours FILE FILE [--algorithm NAME] [--time SECONDS]
// [--json]
#include "problems/command_line.hpp"
#include "problems/tsplib.hpp"

#include <hillwalk/fronts.hpp>
#include <hillwalk/io/document.hpp>

#include <cmath>
#include <cstdint>

namespace hw = hillwalk;

namespace {

examples::answer solve_two_tours(const std::vector<hw::io::document>& files,
                                 const examples::request& wanted) {
    if (wanted.target) {
        throw hw::invalid_setting("--target is one cost, and a front has no such cost");
    }
    const auto [first, second] = examples::read_two_maps(files[0], files[1]);
    const hw::trade_off problem{hw::permutation(first.size()), hw::minimize("first", hw::tour_costs{first}),
                                hw::minimize("second", hw::tour_costs{second})};

    const hw::front_options<std::remove_const_t<decltype(problem)>> options{
        .time = wanted.time_left(),
        .iterations = wanted.iterations,
        .seed = static_cast<std::uint64_t>(wanted.seed)};
    const auto both = hw::default_front_search(problem);
    const auto front =
        wanted.algorithm == "weighted-sums"
            ? hw::solve_front(problem, hw::weighted_sums{both.search, both.evaluations}, options)
        : wanted.algorithm == "pareto-search"
            ? hw::solve_front(problem, hw::pareto_search{both.moves}, options)
            : hw::solve_front(problem, both, options);

    std::vector<examples::trade_off> points;
    for (const auto& [tour, cost] : front) {
        points.push_back(
            {{std::llround(cost[0]), std::llround(cost[1])}, std::vector(tour.begin(), tour.end())});
    }
    return {.feasible = true, .iterations = front.iterations, .front = std::move(points)};
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "two-tours", {"auto", "weighted-sums", "pareto-search"}, 2,
                                      solve_two_tours);
}
