// Runs on several ranks at once; CMakeLists.txt beside this file starts them.

#include "support/catch.hpp"
#include "support/ring.hpp"

#include <hillwalk/core/solver.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/parallel/mpi_islands.hpp>
#include <hillwalk/search/sequence.hpp>
#include <hillwalk/search/simulated_annealing.hpp>

#include <cstdint>
#include <numeric>
#include <stdexcept>
#include <vector>

namespace hw = hillwalk;

namespace {

const hw::mpi_session& session() {
    static const hw::mpi_session started;
    return started;
}

const hw::simulated_annealing annealing{.moves = support::reversal{}, .moves_per_iteration = 20};

// Travels in a form of its own, which is shorter than the solution.
struct packed_ring : support::ring {
    using ring::ring;

    static std::vector<short> serialize(const solution_type& tour) { return {tour.begin() + 1, tour.end()}; }
    [[nodiscard]] solution_type deserialize(const std::vector<short>& rest) const {
        solution_type tour{(size * (size - 1) / 2) - std::accumulate(rest.begin(), rest.end(), 0)};
        tour.insert(tour.end(), rest.begin(), rest.end());
        return tour;
    }
};

// The last rank does `act` at once. The others would search for ever.
template <class Action>
auto last_rank_does(Action act) {
    return [act](auto& current, auto& run) {
        if (session().rank() == session().size() - 1) {
            act(current, run);
            return;
        }
        hw::loop steps(current, run, hw::budget_share{}, INT64_MAX);
        while (steps.next()) {
        }
        steps.finish();
    };
}

} // namespace

TEMPLATE_TEST_CASE("ranks find what as many threads find", "", support::ring, packed_ring) {
    REQUIRE(session().size() > 1);
    const TestType problem(40);
    auto first_stage = annealing;
    first_stage.stop = {0.37};
    const hw::sequence search{first_stage, annealing};
    const int migrations = GENERATE(0, 7);
    const auto ranks =
        hw::solve(problem, hw::mpi_islands{.search = search, .migrations = migrations}, {.iterations = 301});
    const auto threads = hw::solve(
        problem, hw::islands{.search = search, .threads = session().size(), .migrations = migrations},
        {.iterations = 301});
    CHECK(ranks.solution == threads.solution);
    CHECK(ranks.moves == threads.moves);
    CHECK(ranks.iterations == 301);
}

TEST_CASE("ranks gather the messages of those that have not ended") {
    const int rank = session().rank();
    hw::gathered heard;
    const auto search = [&](hw::scored<support::ring>& current, hw::run_context<support::ring>& run) {
        if (rank > 0) {
            heard = run.gather(0, std::vector<int>(rank, rank), current);
        }
    };
    hw::solve(support::ring(10), hw::mpi_islands{search}, {.iterations = 10});
    if (rank > 0) {
        REQUIRE(std::ssize(heard.messages) == session().size() - 1);
        CHECK(heard.own == rank - 1);
        for (int other = 1; other < session().size(); ++other) {
            CHECK(heard.messages[other - 1] == std::vector<int>(other, other));
        }
    }
}

TEST_CASE("an exception on one rank is an exception on all") {
    const support::ring problem(10);
    const bool last = session().rank() == session().size() - 1;
    const hw::mpi_islands search{last_rank_does([](auto&, auto&) { throw std::runtime_error("broken"); })};
    const auto message = Catch::Matchers::ContainsSubstring(last ? "broken" : "failed on rank");
    CHECK_THROWS_WITH(hw::solve(problem, search), message);
    CHECK_THROWS_WITH(hw::solve(problem, search, {.iterations = 300}), message);
}

TEST_CASE("the target or a stop on one rank ends all") {
    const support::ring problem(40);
    const bool last = session().rank() == session().size() - 1;
    const hw::mpi_islands search{last_rank_does(annealing)};

    const auto reached = hw::solve(problem, search, {.target = 8000});
    CHECK(reached.cost <= 8000);
    CHECK(reached.reason == hw::stop_reason::target);

    struct token {
        bool raised;
        [[nodiscard]] bool stop_requested() const { return raised; }
    };
    CHECK(hw::solve(problem, search, {.stop_token = token{last}}).reason == hw::stop_reason::requested);
    CHECK(hw::solve(problem, search, {.stop_token = token{last}, .until_stopped = true}).reason ==
          hw::stop_reason::requested);
}

TEST_CASE("each rank may pause its part of the search") {
    REQUIRE(session().size() > 1);
    const support::ring problem(40);
    const hw::mpi_islands search{annealing};
    hw::solver running(problem, search, {.iterations = 301});
    while (!running.done()) {
        running.run_iterations(1 + session().rank());
    }
    CHECK(running.stop().solution == hw::solve(problem, search, {.iterations = 301}).solution);
}

TEST_CASE("a message that is too long for one call arrives in pieces") {
    std::vector<double> sent(100);
    std::iota(sent.begin(), sent.end(), 0.5);
    auto values = session().rank() == 0 ? sent : std::vector<double>(sent.size());
    hw::detail::mpi_group group(MPI_COMM_WORLD);
    group.announce_end(false);
    group.broadcast(values, 0, 13);
    CHECK(values == sent);
}
