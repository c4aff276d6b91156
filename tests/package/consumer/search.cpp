#include "search.hpp"

namespace hw = hillwalk;

hw::result<hw::cvrp> search_briefly(const hw::cvrp& problem) {
    const hw::lns search{.ruin = hw::routing::string_removal{},
                         .recreate = hw::routing::greedy_reinsertion{}};
    return hw::solve(problem, hw::islands{.search = search, .threads = 2}, {.iterations = 200});
}
