// Maximum cut on Gset files: max-cut FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/max_cut.hpp"
#include "problems/program.hpp"
#include "problems/readers.hpp"

#include <hillwalk/search.hpp>

#include <algorithm>
#include <cmath>
#include <string>

namespace hw = hillwalk;

namespace {

// What a flip changes in a random cut: the scale of temperatures, whatever the degrees and weights.
double typical_gain(const examples::max_cut& graph) {
    double sum = 0;
    int linked = 0;
    for (int vertex = 0; vertex < graph.size(); ++vertex) {
        double squares = 0;
        for (const auto& link : graph.links(vertex)) {
            squares += static_cast<double>(link.weight) * link.weight;
        }
        sum += std::sqrt(squares);
        linked += squares > 0 ? 1 : 0;
    }
    return sum / std::max(1, linked);
}

} // namespace

int main(int argc, char** argv) {
    const auto with_search = [](const examples::max_cut& graph, const std::string& name, auto use) {
        const int size = graph.size();
        const hw::flips moves;
        const hw::descent descend{moves};
        const examples::place_vertices construct;
        const auto anneal = [&](double hot, double cold, auto stop) {
            return hw::simulated_annealing{.moves = moves,
                                           .start_temperature = hot * typical_gain(graph),
                                           .end_temperature = cold * typical_gain(graph),
                                           .moves_per_iteration = std::max(100, size),
                                           .schedule = hw::linear_schedule{},
                                           .stop = stop};
        };
        // At no temperature, annealing is a descent that also walks along plateaus, of which cuts have many.
        const auto settle = anneal(0, 0, hw::idle_iterations{20});
        const hw::tabu tabu{.moves = moves, .tenure = hw::drawn_tenure{1 + (size / 100), 10 + (size / 10)}};

        if (name == "grasp") {
            return use(hw::grasp{.construct = construct, .improve = settle, .alpha = hw::fixed_alpha{0}});
        }
        if (name == "grasp-pr") {
            return use(
                hw::grasp{.construct = construct,
                          .improve = settle,
                          .memory = hw::elite_pool{.size = 10, .least_distance = 1 + (size / 50)},
                          .relink = hw::path_relinking{.steps = moves, .improve = settle, .margin = 0.1},
                          .alpha = hw::fixed_alpha{0}});
        }
        if (name == "vns") {
            return use(hw::vns{.perturb = hw::random_moves{moves, 1 + (size / 500)},
                               .improve = descend,
                               .strongest = 10,
                               .accept = hw::not_worse{}});
        }
        if (name == "ils") {
            return use(hw::ils{.perturb = hw::random_moves{moves, 5 + (size / 100)},
                               .improve = descend,
                               .accept = hw::late_acceptance{500}});
        }
        if (name == "tabu") {
            return use(tabu);
        }
        if (name == "annealing") {
            return use(anneal(0.3, 0.05, hw::budget_share{}));
        }
        return use(hw::sequence{anneal(0.3, 0.085, hw::budget_share{0.97}), tabu});
    };
    return examples::run_program(argc, argv, "max-cut", examples::read_max_cut, with_search);
}
