// The p-median problem, declared: p-median FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/compositions.hpp"
#include "problems/medians.hpp"

#include <hillwalk/declared.hpp>

#include <vector>

namespace hw = hillwalk;

namespace {

// Choose p vertices, so that the ways from all vertices to the nearest of them are shortest in all.
examples::answer solve_p_median(const hw::io::document& file, const examples::request& wanted) {
    const auto [distances, p] = examples::read_p_median(file);
    const hw::declared problem{hw::subset(distances.size()),
                               hw::minimize("distance", hw::nearest_member{distances}),
                               hw::constraint("medians", hw::member_count{hw::exactly(p)})};
    examples::answer found = examples::solve_declared(problem, wanted);
    found.solution = examples::members_of(std::get<std::vector<int>>(found.solution));
    return found;
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "p-median", examples::declared_algorithms, solve_p_median);
}
