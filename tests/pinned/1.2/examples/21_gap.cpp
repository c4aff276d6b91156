// The generalized assignment problem, declared: gap FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/compositions.hpp"
#include "problems/or_library.hpp"

#include <hillwalk/declared.hpp>

namespace hw = hillwalk;

namespace {

// Give each job an agent, within the agents' capacities, at the least cost.
examples::answer solve_gap(const hw::io::document& file, const examples::request& wanted) {
    const auto [costs, uses, capacities] = examples::read_gap(file);
    const hw::declared problem{
        hw::assignment(costs.size(), capacities.size()), hw::minimize("cost", hw::item_costs{costs}),
        hw::constraint("capacity", hw::sums{hw::group_loads{uses}, hw::at_most(capacities)})};
    return examples::solve_declared(problem, wanted);
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "gap", examples::declared_algorithms, solve_gap);
}
