// Set covering, declared: set-cover FILE [--algorithm NAME] [--time SECONDS] [--json]
#include "problems/compositions.hpp"
#include "problems/or_library.hpp"

#include <hillwalk/declared.hpp>

namespace hw = hillwalk;

namespace {

// Choose columns that cover every row, at the least price.
examples::answer solve_set_cover(const hw::io::document& file, const examples::request& wanted) {
    const auto [prices, rows_of] = examples::read_set_cover(file);
    const hw::declared problem{hw::subset(prices.size()), hw::minimize("price", hw::item_costs{prices}),
                               hw::constraint("covered", hw::sums{rows_of, hw::at_least(1)})};
    return examples::solve_declared(problem, wanted);
}

} // namespace

int main(int argc, char** argv) {
    return examples::run_command_line(argc, argv, "set-cover", examples::declared_algorithms,
                                      solve_set_cover);
}
