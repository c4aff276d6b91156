#include "support/catch.hpp"
#include "support/ring.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>
#include <hillwalk/routing/moves/exchange.hpp>
#include <hillwalk/routing/moves/or_opt.hpp>
#include <hillwalk/routing/moves/swap_star.hpp>
#include <hillwalk/routing/moves/two_opt.hpp>
#include <hillwalk/routing/moves/two_opt_star.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/simulated_annealing.hpp>
#include <hillwalk/search/vnd.hpp>

#include <algorithm>
#include <limits>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace hw = hillwalk;

namespace {

struct my_kick : hw::random_moves<support::reversal> {};

struct idle_search {
    void operator()(hw::scored<support::ring>& /*current*/, hw::run_context<support::ring>& /*run*/) const {}
};

struct named_reversal : support::reversal {
    static constexpr std::string_view name = "reversal of a stretch";
};

struct with_a_name_of_each_object {
    std::string name;
};

template <class Cost>
struct bare_cost {
    using solution_type = Cost;
    using cost_type = Cost;
    static Cost evaluate(const Cost& solution) { return solution; }
};

struct decimal_comma : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
};

} // namespace

TEST_CASE("the trace has a row for each new best, and for every so many iterations") {
    using problem = bare_cost<double>;
    std::ostringstream out;
    out.imbue(std::locale(out.getloc(), new decimal_comma));
    hw::csv_trace trace(out, 2);
    trace(hw::iteration_ended<problem>{99.5, 0.25, 2});
    trace(hw::new_best<problem>{0, 1234567.125, 0.5, 2});
    trace(hw::iteration_ended<problem>{8, 0.75, 3});
    trace(hw::iteration_ended<problem>{1234570, 1, 4});
    CHECK(out.str() == "seconds,iterations,best,current\n"
                       "0.25,2,,99.5\n"
                       "0.5,2,1234567.125,1234567.125\n"
                       "1,4,1234567.125,1234570\n");
    CHECK_THROWS_AS(hw::csv_trace(out, -1), hw::invalid_setting);
}

TEST_CASE("the trace gives costs in the user's units") {
    using cost = hw::lexicographic<int, hw::maximized<long long>>;
    std::ostringstream out;
    hw::csv_trace{out}(hw::new_best<bare_cost<cost>>{{}, {3, 9007199254740993}, 0, 0});
    CHECK(out.str().ends_with("\n0,0,3/9007199254740993,3/9007199254740993\n"));
}

TEST_CASE("observers see a whole run and do not change it") {
    const support::ring problem(20);
    const hw::ils search{.perturb = hw::random_moves{support::reversal{}},
                         .improve = hw::no_improvement{},
                         .accept = hw::always{}};
    std::ostringstream out;
    hw::operator_statistics statistics;
    std::vector<int> costs;
    const auto result = hw::solve(
        problem, search, {.iterations = 50}, hw::csv_trace(out), statistics,
        [&](const hw::new_best<support::ring>& event) {
            if (costs.empty()) {
                costs.push_back(event.cost);
            }
        },
        [&](const hw::iteration_ended<support::ring>& event) { costs.push_back(event.current); });
    CHECK(result.solution == hw::solve(problem, search, {.iterations = 50}).solution);
    CHECK(out.str().ends_with(',' + std::to_string(result.cost) + '\n'));

    int falls = 0;
    for (std::size_t step = 1; step < costs.size(); ++step) {
        falls += costs[step] < costs[step - 1] ? 1 : 0;
    }
    int bests = 0;
    for (auto cost = costs.begin() + 2; cost != costs.end(); ++cost) {
        bests += *cost < *std::min_element(costs.begin(), cost) ? 1 : 0;
    }
    REQUIRE(statistics.rows().size() == 2);
    CHECK(statistics.rows().front().name == "initial solution");
    CHECK(statistics.rows().front().role == hw::operator_role::construction);
    const auto& row = statistics.rows().back();
    CHECK(row.name == "random moves (reversal)");
    CHECK(row.role == hw::operator_role::perturbation);
    CHECK(row.iterations == 50);
    CHECK(row.new_bests == 1 + bests); // The first solution counts for the first iteration.
    CHECK(row.calls == 50);
    CHECK(row.improvements == falls);
    CHECK(row.gain == costs.front() - costs.back());
    CHECK(row.seconds > 0);
}

TEST_CASE("operators are listed apart, as a table and as CSV") {
    hw::operator_statistics statistics;
    statistics({typeid(hw::lexicographic<int, int>), 5, 0.5});
    statistics({typeid(hw::always), -2.5, 1});
    statistics({typeid(hw::lexicographic<int, int>), std::numeric_limits<double>::infinity(), 0.25});
    CHECK(statistics.table() == "operator       calls  improvements  gain  seconds  new_bests\n"
                                "lexicographic      2             2     5     0.75          0\n"
                                "always             1             0  -2.5        1          0\n");
    CHECK(statistics.csv() == "operator,calls,improvements,gain,seconds,new_bests\n"
                              "lexicographic,2,2,5,0.75,0\n"
                              "always,1,0,-2.5,1,0\n");
}

TEST_CASE("parts have the names of the textbooks, or their own") {
    namespace routing = hw::routing;
    CHECK(hw::part_name(hw::vnd{routing::relocate{}, routing::swap{}, routing::two_opt{},
                                routing::two_opt_star{}}) == "VND (relocate, swap, 2-opt, 2-opt*)");
    CHECK(hw::part_name(hw::vnd{routing::exchange<2, 0>{}, routing::exchange<2, 1>{}, routing::or_opt{},
                                routing::swap_star{}}) == "VND (shift(2, 0), swap(2, 1), Or-opt, SWAP*)");
    CHECK(hw::part_name(my_kick{}) == "my_kick");
    CHECK(hw::part_name(with_a_name_of_each_object{"x"}) == "with_a_name_of_each_object");
    CHECK(hw::part_name(hw::vnd{[](auto& /*current*/, auto& /*run*/) {}}) == "VND (lambda)");
    CHECK(hw::part_name(hw::random_moves{hw::any_of{support::reversal{}, named_reversal{}}}) ==
          "random moves (any of (reversal, reversal of a stretch))");

    hw::operator_statistics statistics;
    hw::solve(support::ring(12), hw::simulated_annealing{.moves = named_reversal{}}, {.iterations = 7},
              statistics);
    CHECK(statistics.rows().back().name == "reversal of a stretch");
    CHECK(statistics.rows().back().calls == 7);

    hw::operator_statistics of_own_search;
    hw::solve(support::ring(12), hw::vnd{idle_search{}}, {}, of_own_search);
    REQUIRE(of_own_search.rows().size() == 2);
    CHECK((of_own_search.rows()[1].name == "idle_search" && of_own_search.rows()[1].calls == 1));
}
