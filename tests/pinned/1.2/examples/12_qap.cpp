// The quadratic assignment problem on QAPLIB files: qap FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/program.hpp"
#include "problems/qap.hpp"
#include "problems/readers.hpp"

#include <hillwalk/search.hpp>

#include <string>

namespace hw = hillwalk;

int main(int argc, char** argv) {
    const auto with_search = [](const examples::qap& problem, const std::string& name, auto use) {
        const int size = problem.size();
        const hw::swaps moves;
        const hw::descent descend{moves};
        const examples::place_facilities construct;
        // A swap is tabu only if both of its facilities would return (Taillard 1991).
        const auto tabu_until = [&](auto stop, int longest_tenure) {
            return hw::tabu{.moves = moves,
                            .tenure = hw::drawn_tenure{1, longest_tenure},
                            .tolerances = {1},
                            .stop = stop};
        };
        const auto anneal = [&](double share) {
            return hw::simulated_annealing{.moves = moves,
                                           .start_acceptance = 0.15,
                                           .end_acceptance = 0.003,
                                           .stop = hw::budget_share{share}};
        };
        const auto relinked = [&](const auto& improve, auto stop) {
            return hw::grasp{.construct = construct,
                             .improve = improve,
                             .memory = hw::elite_pool{.size = 10, .least_distance = 1 + (size / 4)},
                             .relink = hw::path_relinking{.steps = moves, .improve = improve, .margin = 0.3},
                             .stop = stop};
        };

        if (name == "grasp") {
            return use(hw::grasp{.construct = construct, .improve = descend});
        }
        if (name == "grasp-pr") {
            return use(relinked(descend, hw::budget_share{}));
        }
        if (name == "vns") {
            return use(hw::vns{
                .perturb = hw::random_moves{moves, 2}, .improve = descend, .strongest = 1 + (size / 3)});
        }
        if (name == "ils") {
            return use(hw::ils{.perturb = hw::random_moves{moves, 2 + (size / 5)},
                               .improve = descend,
                               .accept = hw::late_acceptance{50}});
        }
        if (name == "tabu") {
            return use(tabu_until(hw::budget_share{}, 1 + (2 * size)));
        }
        if (name == "annealing") {
            return use(anneal(1));
        }
        // Annealing is best on the large grids, and relinking where the flows are irregular. A pool that has
        // closed in on one region is given up for a new one.
        const auto short_tabu = tabu_until(hw::iterations{size}, 3 + (size / 3));
        return use(hw::sequence{
            anneal(0.3), hw::multi_start{.improve = relinked(short_tabu, hw::idle_iterations{2 * size})}});
    };
    return examples::run_program(argc, argv, "qap", examples::read_qap, with_search);
}
