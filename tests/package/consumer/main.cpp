#include "search.hpp"

int main(int /*argc*/, char** argv) {
    const auto result = search_briefly(hillwalk::read<hillwalk::cvrp>(argv[1]));
    return result.feasible && result.iterations == 200 ? 0 : 1;
}
