// The observers, and the experiments that are built on one.

#include "support/catch.hpp"
#include "support/ring.hpp"

#include <hillwalk/experiments/experiment.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>
#include <hillwalk/search/ils.hpp>
#include <hillwalk/search/perturbation.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <algorithm>
#include <limits>
#include <locale>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace hw = hillwalk;

namespace {

const hw::simulated_annealing annealing{.moves = support::reversal{}, .moves_per_iteration = 20};

struct annealing_recipe {
    static constexpr std::string_view name = "annealing";
    static constexpr std::string_view summary = "As many moves in an iteration as there are cities";
    void parameters(hw::parameter_visitor auto /*visit*/) {}
    auto operator()(const support::ring& problem) const {
        auto search = annealing;
        search.moves_per_iteration = problem.size;
        return search;
    }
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
    REQUIRE(statistics.rows().size() == 1);
    const auto& row = statistics.rows().front();
    CHECK(row.name == "random_moves<support::reversal>");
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
    CHECK(statistics.table() == "operator                 calls  improvements  gain  seconds\n"
                                "lexicographic<int, int>      2             2     5     0.75\n"
                                "always                       1             0  -2.5        1\n");
    CHECK(statistics.csv() == "operator,calls,improvements,gain,seconds\n"
                              "\"lexicographic<int, int>\",2,2,5,0.75\n"
                              "always,1,0,-2.5,1\n");
}

TEST_CASE("an experiment makes the runs that solve would") {
    const std::vector instances{hw::named_instance{"small", support::ring(12), 1'000'000},
                                hw::named_instance{"large", support::ring(30), 0}};
    const auto report =
        hw::experiment(instances, {.iterations = 20, .seeds = 3, .first_seed = 4},
                       hw::named_search{"plain", annealing}, hw::named_search{"recipe", annealing_recipe{}});
    REQUIRE(report.rows.size() == 4);
    for (std::size_t index = 0; index < 4; ++index) {
        const auto& row = report.rows[index];
        const auto& problem = instances[index / 2].problem;
        CHECK(row.instance == instances[index / 2].name);
        CHECK(row.search == (index % 2 == 0 ? "plain" : "recipe"));
        CHECK(row.target == instances[index / 2].target);
        CHECK(row.reached_target() == (index < 2 ? 3 : 0));
        REQUIRE(row.trials.size() == 3);
        const auto search = index % 2 == 0 ? annealing : annealing_recipe{}(problem);
        for (std::size_t run = 0; run < 3; ++run) {
            CHECK(row.trials[run].cost ==
                  hw::solve(problem, search, {.iterations = 20, .seed = 4 + run}).cost);
            CHECK(row.trials[run].iterations == 20);
        }
    }

    const hw::named_search plain{"plain", annealing};
    const auto brief =
        hw::experiment(instances, {.iterations = 20, .seeds = 1, .stop_at_target = true}, plain);
    CHECK(brief.rows[0].trials[0].iterations == 0);
    CHECK(brief.rows[1].trials[0].iterations == 20);
    CHECK_THROWS_AS(hw::experiment(instances, {.seeds = 0}, plain), hw::invalid_setting);
}

TEST_CASE("a report's figures are of the feasible runs") {
    const hw::experiment_report<hw::maximized<int>> report{
        {{"a \"b\"", "s", {{1, 2, 7, 1, {}}, {2, 6, 7, 1, 0.25}, {3, {}, 7, 1, {}}, {4, 4, 7, 1, 0.75}}, 4},
         {"c", "s", {{1, {}, 9, 2, {}}}}}};
    CHECK(report.csv() ==
          "instance,search,runs,feasible,best,mean,deviation,reached_target,seconds_to_target\n"
          "\"a \"\"b\"\"\",s,4,3,6,4,2,2,0.5\n"
          "c,s,1,0,,,,,\n");
    CHECK(std::ranges::count(report.table(), '\n') == 3);
    CHECK(report.trials_csv().ends_with(",s,4,4,7,1,0.75\nc,s,1,,9,2,\n"));
}
