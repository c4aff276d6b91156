// The checks list the hooks of a user's types, and name each planted member that is nearly one.

#include "support/catch.hpp"

#include <hillwalk/declared/problem.hpp>
#include <hillwalk/search/copy_and_evaluate.hpp>
#include <hillwalk/search/only_improving.hpp>
#include <hillwalk/testing/check.hpp>
#include <hillwalk/testing/check_hooks.hpp>

#include <optional>
#include <string>
#include <vector>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;
using lines = std::vector<std::string>;

namespace {

struct line {
    using solution_type = int;
    using cost_type = int;
    static int evaluate(int at) { return at * at; }
    static int initial_solution(auto& /*random*/) { return 3; }
};

struct without_delta {
    using move_type = int;
    static void for_each(const line& /*problem*/, int /*at*/, auto visit) { visit(-1); }
    static void apply(const line& /*problem*/, int& at, int by) { at += by; }
};

struct steps : without_delta {
    static int delta(const line& /*problem*/, int at, int by) { return by * ((2 * at) + by); }
};

// Its data, types and accessors have the names of hooks, and are none.
struct innocent final : line {
    enum class revision { first };
    std::vector<int> distance{};
    static constexpr bool estimates = false;
    [[nodiscard]] const std::vector<int>& distances() const { return distance; }
    static int item_count() { return 1; }
    static int cached_cost(int at) { return at * at; }
};

struct careless : line {
    int calls = 0;
    int cached_cost(int at) { return ++calls * at; }
    static double costOffset(int /*at*/) { return 0; }
    static double typical_change(int /*at*/) { return 1; }
    static void adopt(int /*at*/) {}
    static void checkpoint(int& /*at*/) {}
    static void commit(int& /*at*/) {}
    bool has_objective = false;
};

struct careless_steps : steps {
    static constexpr bool resumeable = true;
    static void for_each_at(const line& /*problem*/, int /*at*/, auto /*visit*/) {}
    static std::optional<int> sample_near(const line& /*problem*/, int /*at*/, int /*item*/,
                                          auto& /*random*/) {
        return -1;
    }

private:
    [[maybe_unused]] static int delta_bound(const line& /*problem*/, int /*at*/, int /*by*/) { return 0; }
};

struct choice {
    using solution_type = hw::subset;
    using cost_type = int;
    int calls = 0;
    static hw::subset initial_solution(auto& /*random*/) { return hw::subset(2); }
    static int evaluate(const hw::subset& /*chosen*/) { return 0; }
    static int delta(const hw::subset& /*chosen*/, const auto& /*move*/) { return 0; }
    static int delta_bound(const hw::subset& /*chosen*/, hw::swap_move /*move*/) { return 0; }
    static double greedy_score(const hw::subset& /*chosen*/, hw::flip_move /*move*/) { return 0; }
    double greedy_score(const hw::subset& /*chosen*/, hw::swap_move /*move*/) { return ++calls; }
};

struct nothing_term {
    static constexpr bool local = true;
    static int row_count() { return 1; }
    static double amount(const hw::subset& /*values*/, int /*row*/) { return 0; }
    static int start(const hw::subset& /*values*/, const auto& /*rows*/) { return 0; }
    static double delta(int /*cache*/, const auto& /*step*/, const auto& /*rows*/) { return 0; }
    static void apply(int& /*cache*/, const auto& /*step*/, auto& /*rows*/) {}
    static void reweight(int& /*cache*/, const hw::subset& /*values*/, int /*row*/, double /*gain*/) {}
};

struct learning_shake {
    struct state {
        static void perturb(auto& /*current*/, auto& /*run*/, int /*strength*/) {}
        static void rewards(hw::outcome /*result*/) {}
    };
    static constexpr bool in_place = true;
    static state start(auto& /*run*/) { return {}; }
};

struct own_stop {
    static constexpr bool combines = true;
    double share = 0.5;
    bool operator()(const hw::progress& now) const { return now.seconds > share; }
};

lines hooks_in(const hw::testing::report& found) {
    lines listed;
    for (const auto& each : found.hooks) {
        listed.push_back(hw::testing::detail::text(each.type, ": ", each.members));
    }
    return listed;
}

// Each near miss up to its concept's name.
lines misses_in(const hw::testing::report& found) {
    lines listed;
    for (const std::string& miss : found.near_misses) {
        listed.push_back(miss.substr(0, miss.find(" needs '")));
    }
    return listed;
}

} // namespace

TEST_CASE("a check lists the hooks of the user's types, also inside wrappers") {
    const auto found = hw::testing::check(
        innocent{}, hw::any_of{hw::only_improving{steps{}}, hw::copy_and_evaluate{without_delta{}}, steps{}});
    CHECK(hooks_in(found) ==
          lines{"innocent: initial_solution cached_cost", "steps: for_each", "without_delta: for_each"});
    CHECK(found.near_misses.empty());
    CHECK_THAT(hw::testing::detail::text(found),
               ContainsSubstring("hooks of innocent: initial_solution, cached_cost\n"));
}

TEST_CASE("a check names each member that is nearly a hook, and still passes") {
    const auto found = hw::testing::check(careless{}, careless_steps{});
    CHECK(found.property.empty());
    CHECK(misses_in(found) ==
          lines{"careless::cached_cost is not const: caching_problem",
                "careless::checkpoint is not enough: undoable_problem",
                "careless::adopt returns another type: adopting_problem",
                "careless::costOffset may be misspelled: offset_problem",
                "careless::typical_change takes other arguments, or is not public: scaled_problem",
                "careless::has_objective is no public constant: satisfaction_problem",
                "careless_steps::for_each_at takes other arguments, or is not public: itemized_for",
                "careless_steps::sample_near returns another type, or is not enough: samplable_near_for",
                "careless_steps::delta_bound takes other arguments, or is not public: bounded_for",
                "careless_steps::resumeable may be misspelled: resumable_neighborhood"});
    CHECK_THAT(hw::testing::detail::text(found),
               ContainsSubstring("undoable_problem needs 'void rollback(solution) const'\n"));
}

TEST_CASE("a problem's members for moves are tried with each kind of move") {
    const auto found = hw::testing::check_hooks(choice{}, hw::flips{});
    CHECK(hooks_in(found) == lines{"choice: initial_solution delta delta_bound"});
    CHECK(misses_in(found) == lines{"choice::greedy_score is not const: greedy_scoring_for"});
    CHECK(found.property == "hooks");
}

TEST_CASE("the hooks of terms, operators and stop rules are found") {
    const hw::declared problem{hw::subset(2), hw::minimize("nothing", nothing_term{})};
    const auto found = hw::testing::check_hooks(problem, learning_shake{}, own_stop{}, hw::iterations{1});
    CHECK(hooks_in(found) == lines{"learning_shake: start in_place",
                                   "learning_shake::state: ", "own_stop: combines", "nothing_term: local"});
    CHECK(misses_in(found) == lines{"learning_shake::state::rewards may be misspelled: learning_operator",
                                    "nothing_term::reweight may be misspelled: reweighing_term_for"});
    CHECK(hw::testing::check_hooks(line{}, own_stop{}));
}
