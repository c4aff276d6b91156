#include "support/catch.hpp"

#include <hillwalk/encodings.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/testing/check.hpp>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <optional>
#include <vector>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;

namespace {

enum class bug : std::uint8_t {
    none,
    delta_of_last_dial,
    stale_cache,
    half_rollback,
    lost_commit,
    sample_too_far,
    step_overshoots,
    no_steps,
    bound_too_high,
    screen_off_by_one,
    attribute_count_too_low,
    change_overlooked,
};

// Dials should each show their own index. The cost is the sum of the errors, plus the square of the dials'
// sum.
struct dials {
    struct solution_type {
        std::vector<int> shown = std::vector<int>(6);
        int sum = 0;
        std::vector<int> saved{};
        int saved_sum = 0;
    };
    using cost_type = int;
    bug planted;

    static solution_type initial_solution(auto& /*random*/) { return {}; }
    static bool feasible(const solution_type& now) { return now.shown[0] <= 1; }
    static hw::revision revision(const solution_type& /*now*/) { return 1; }

    static int evaluate(const solution_type& now) {
        int errors = 0;
        int sum = 0;
        for (int dial = 0; dial < 6; ++dial) {
            errors += std::abs(now.shown[dial] - dial);
            sum += now.shown[dial];
        }
        return errors + (sum * sum);
    }

    static int distance(const solution_type& one, const solution_type& other) {
        int apart = 0;
        for (int dial = 0; dial < 6; ++dial) {
            apart += std::abs(one.shown[dial] - other.shown[dial]);
        }
        return apart;
    }

    static void checkpoint(solution_type& now) {
        now.saved = now.shown;
        now.saved_sum = now.sum;
    }
    void commit(solution_type& now) const {
        if (planted == bug::lost_commit) {
            rollback(now);
        }
    }
    void rollback(solution_type& now) const {
        std::copy_n(now.saved.begin(), planted == bug::half_rollback ? 3 : 6, now.shown.begin());
        now.sum = now.saved_sum;
    }
};

struct turns {
    struct move_type {
        int dial;
        int by;
    };
    using solution = dials::solution_type;

    static void for_each(const dials& /*problem*/, const solution& /*now*/, auto visit) {
        for (int dial = 0; dial < 6; ++dial) {
            visit(move_type{dial, 1});
            visit(move_type{dial, -1});
        }
    }
    static move_type sample(const dials& problem, const solution& /*now*/, auto& random) {
        return {random.below(6), random.chance(0.5) ? -1 : problem.planted == bug::sample_too_far ? 2 : 1};
    }
    static void for_each_step(const dials& problem, const solution& now, const solution& guide, auto visit) {
        for (int dial = 0; dial < 6; ++dial) {
            if (const int gap = guide.shown[dial] - now.shown[dial];
                gap != 0 && problem.planted != bug::no_steps) {
                visit(move_type{dial, problem.planted == bug::step_overshoots ? 2 * gap : gap});
            }
        }
    }

    static int delta(const dials& problem, const solution& now, move_type move) {
        const int error = now.shown[move.dial] - move.dial;
        const int slip = problem.planted == bug::delta_of_last_dial && move.dial == 5 ? 1 : 0;
        return std::abs(error + move.by) - std::abs(error) + (move.by * ((2 * now.sum) + move.by)) + slip;
    }
    static int delta_bound(const dials& problem, const solution& now, move_type move) {
        return delta(problem, now, move) + (problem.planted == bug::bound_too_high ? 1 : -1);
    }
    static bool feasible_after(const dials& problem, const solution& now, move_type move) {
        return now.shown[0] + (move.dial == 0 ? move.by : 0) <=
               (problem.planted == bug::screen_off_by_one ? 0 : 1);
    }
    static void apply(const dials& problem, solution& now, move_type move) {
        now.shown[move.dial] += move.by;
        now.sum += problem.planted == bug::stale_cache && move.by < 0 ? 0 : move.by;
    }

    static hw::attribute attribute_count(const dials& problem, const solution& /*now*/) {
        return problem.planted == bug::attribute_count_too_low ? 5 : 6;
    }
    static void for_each_added(const dials& /*problem*/, const solution& /*now*/, move_type move,
                               auto visit) {
        visit(move.dial);
    }
    static void for_each_dropped(const dials& problem, const solution& now, move_type move, auto visit) {
        for_each_added(problem, now, move, visit);
    }

    // The sum ties every dial to every other.
    static bool changed(const dials& problem, const solution& /*now*/, move_type /*move*/,
                        hw::revision /*since*/) {
        return problem.planted != bug::change_overlooked;
    }
    static void for_each_changed(const dials& problem, const solution& now, hw::revision /*since*/,
                                 auto visit) {
        for_each(problem, now, visit);
    }
    static hw::revision settled(const dials& /*problem*/, const solution& /*now*/) { return 0; }
    static void settle(const dials& /*problem*/, solution& /*now*/, hw::revision /*at*/) {}
};

// Counts its members, and forgets in its delta that a flip can also take one out.
struct miscounted {
    using solution_type = hw::subset;
    using cost_type = hw::maximized<double>;

    static cost_type evaluate(const hw::subset& chosen) { return chosen.total(std::vector{0.5, 0.5}); }
    static cost_type delta(const hw::subset& /*chosen*/, hw::flip_move /*move*/) { return 0.5; }
};

} // namespace

TEST_CASE("sound types pass") {
    const auto found = hw::testing::check(dials{bug::none}, turns{});
    CHECK(found);
    CHECK(found.checks > 1000);
    CHECK_THAT(hw::testing::detail::text(found), ContainsSubstring("passed"));
}

TEST_CASE("each planted bug is caught, and its property named") {
    const auto caught = [](bug planted) { return hw::testing::check(dials{planted}, turns{}).property; };
    CHECK(caught(bug::delta_of_last_dial) == "delta");
    CHECK(caught(bug::stale_cache) == "delta");
    CHECK(caught(bug::half_rollback) == "rollback");
    CHECK(caught(bug::lost_commit) == "commit");
    CHECK(caught(bug::sample_too_far) == "sample");
    CHECK(caught(bug::step_overshoots) == "relinking step");
    CHECK(caught(bug::no_steps) == "relinking step");
    CHECK(caught(bug::bound_too_high) == "delta bound");
    CHECK(caught(bug::screen_off_by_one) == "feasible after");
    CHECK(caught(bug::attribute_count_too_low) == "attributes");
    CHECK(caught(bug::change_overlooked) == "changed");
}

TEST_CASE("samples may go beyond the listed moves on request") {
    CHECK(hw::testing::check(dials{bug::sample_too_far}, turns{}, {.samples_are_listed = false}));
}

TEST_CASE("the report names the move, the values and the solution") {
    const auto found =
        hw::testing::check(miscounted{}, hw::any_of{hw::flips{}}, {.initial = hw::subset({0, 1})});
    CHECK(hw::testing::detail::text(found) ==
          "failed: delta\n"
          "move: flip 1\n"
          "delta gives 0.5, but evaluate goes from 0.5 to 0, a change of -0.5\n"
          "in walk 1 after 0 steps, with seed 1, at the solution 0 1\n");
}

TEST_CASE("a check needs somewhere to start") {
    CHECK_THROWS_AS(hw::testing::check(miscounted{}, hw::flips{}), hw::invalid_setting);
}

TEST_CASE("members of an any_of that share attributes must number them alike") {
    // As many attributes as `swaps` has, but numbered by element and then by position.
    struct transposed_swaps : hw::swaps {
        using note = std::function<bool(hw::attribute)>;
        using problem = hw::black_box<hw::permutation, int (*)(const hw::permutation&)>;
        static void for_each_added(const problem& /*problem*/, const hw::permutation& order,
                                   hw::swap_move move, const note& visit) {
            visit((order[move.first] * order.size()) + move.second);
            visit((order[move.second] * order.size()) + move.first);
        }
        static void for_each_dropped(const problem& /*problem*/, const hw::permutation& order,
                                     hw::swap_move move, const note& visit) {
            visit((order[move.first] * order.size()) + move.first);
            visit((order[move.second] * order.size()) + move.second);
        }
    };
    const transposed_swaps::problem problem{hw::permutation(9),
                                            [](const hw::permutation& order) { return order[0]; }};
    CHECK(hw::testing::check(problem, transposed_swaps{}));
    CHECK(hw::testing::check(problem, hw::any_of{hw::swaps{}, hw::insertions{}, hw::reversals{}}));
    CHECK(hw::testing::check(problem, hw::any_of{hw::swaps{}, transposed_swaps{}}).property ==
          "shared attributes");
}
