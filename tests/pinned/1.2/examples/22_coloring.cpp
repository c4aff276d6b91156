// Graph coloring, declared: coloring FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/compositions.hpp"
#include "problems/or_library.hpp"

#include <hillwalk/declared.hpp>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

namespace hw = hillwalk;

namespace {

// Give each vertex one of so many colors, and no two neighbors the same.
auto coloring(const examples::graph& graph, int colors) {
    return hw::declared{hw::assignment(graph.vertices, colors),
                        hw::constraint("neighbors differ", hw::pairs{graph.edges, std::equal_to{}})};
}

// One more than the highest degree always suffices.
int enough_colors(const examples::graph& graph) {
    std::vector<int> degrees(graph.vertices);
    for (const auto& [one, other] : graph.edges) {
        ++degrees[one];
        ++degrees[other];
    }
    return degrees.empty() ? 0 : 1 + std::ranges::max(degrees);
}

// Numbers the colors that are in use from 0, the rarest last, and returns their count.
int renumber(std::vector<int>& colors) {
    std::vector<int> uses(colors.size());
    for (const int color : colors) {
        ++uses[color];
    }
    std::vector<int> by_use(colors.size());
    std::iota(by_use.begin(), by_use.end(), 0);
    std::ranges::stable_sort(by_use, std::greater{}, [&](int color) { return uses[color]; });
    const hw::permutation ranking(by_use);
    for (int& color : colors) {
        color = ranking.position_of(color);
    }
    return static_cast<int>(std::ranges::count_if(uses, [](int count) { return count > 0; }));
}

// Looks for a coloring with so many colors, starting from the best one. Says whether it found one.
// Without an algorithm, it only repairs.
bool recolor(examples::answer& best, const examples::graph& graph, int colors, const std::string& algorithm,
             const examples::request& wanted) {
    const auto problem = coloring(graph, colors);
    auto options = examples::options_for(problem, wanted);
    options.target = 0;
    auto& color_of = std::get<std::vector<int>>(best.solution);
    options.initial = hw::assignment(color_of, graph.vertices);
    if (options.iterations) {
        *options.iterations -= best.iterations;
    }
    const auto search = algorithm.empty() ? hw::no_improvement{} : examples::search_named(algorithm, problem);
    const auto result = hw::solve(problem, search, std::move(options));
    best.iterations += result.iterations;
    if (result.feasible) {
        color_of.assign(result.solution.begin(), result.solution.end());
        best.cost = renumber(color_of);
    }
    return result.feasible;
}

examples::answer solve_coloring(const hw::io::document& file, const examples::request& wanted) {
    const examples::graph graph = examples::read_graph(file);
    std::vector<int> all_different(graph.vertices);
    std::iota(all_different.begin(), all_different.end(), 0);
    examples::answer best{true, graph.vertices, 0, all_different};
    // While there are colors to spare, the repair with which `solve` begins needs no search after it.
    for (int colors = enough_colors(graph); colors > 0 && recolor(best, graph, colors, "", wanted);) {
        colors = static_cast<int>(best.cost * 4 / 5);
    }
    // Then it solves again with one color fewer, until the budget is spent.
    while (best.cost > std::max<std::int64_t>(1, wanted.target.value_or(1)) &&
           recolor(best, graph, static_cast<int>(best.cost) - 1, wanted.algorithm, wanted)) {
    }
    return best;
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "coloring", examples::declared_algorithms, solve_coloring);
}
