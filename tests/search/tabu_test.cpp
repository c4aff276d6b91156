#include "support/catch.hpp"
#include "support/toys.hpp"
#include "trail.hpp"

#include <hillwalk/search.hpp>

#include <array>
#include <utility>
#include <vector>

namespace hw = hillwalk;
using support::path;
using support::ridge;
using support::strides;
using support::trail_of;

namespace {

// Goes to any other index.
struct jumps : strides {
    static void for_each(const ridge& problem, int at, auto visit) {
        for (int to = 0; to < std::ssize(problem.heights) && (to == at || visit(to)); ++to) {
        }
    }
};

// Every stride toggles the same attribute, so after one they are all tabu.
struct toggling_strides : strides {
    static void for_each_added(const ridge& /*problem*/, int /*at*/, int /*to*/, auto visit) { visit(0); }
    static void for_each_dropped(const ridge& /*problem*/, int /*at*/, int /*to*/, auto visit) { visit(0); }
};

// Hides `feasible_after`.
struct blind_strides : strides {
    static constexpr bool feasible_after = false;
};

// Switch i costs i + 1 while it is off, whatever the others do.
struct switches {
    static constexpr int count = 20;
    struct solution_type {
        std::array<bool, count> on{};
        std::array<hw::revision, count> touched{};
        hw::revision now = 1;
        hw::revision settled = 0;
    };
    using cost_type = int;
    int* deltas;

    static solution_type initial_solution(auto& /*random*/) { return {}; }
    static hw::revision revision(const solution_type& board) { return board.now; }
    static int evaluate(const solution_type& board) {
        int sum = 0;
        for (int index = 0; index < count; ++index) {
            sum += board.on[index] ? 0 : index + 1;
        }
        return sum;
    }
};

struct toggles {
    using move_type = int;
    using board = switches::solution_type;
    static constexpr bool resumable = true;

    static void for_each(const switches& /*problem*/, const board& /*now*/, auto visit) {
        for (int index = 0; index < switches::count && visit(index); ++index) {
        }
    }
    static int sample(const switches& /*problem*/, const board& /*now*/, auto& random) {
        return random.below(switches::count);
    }
    static int delta(const switches& problem, const board& now, int index) {
        ++*problem.deltas;
        return now.on[index] ? index + 1 : -(index + 1);
    }
    static void apply(const switches& /*problem*/, board& now, int index) {
        now.on[index] = !now.on[index];
        now.touched[index] = ++now.now;
    }
    static hw::attribute attribute_count(const switches& /*problem*/, const board& /*now*/) {
        return 2 * switches::count;
    }
    static void for_each_added(const switches& /*problem*/, const board& now, int index, auto visit) {
        visit((2 * index) + (now.on[index] ? 0 : 1));
    }
    static void for_each_dropped(const switches& /*problem*/, const board& now, int index, auto visit) {
        visit((2 * index) + (now.on[index] ? 1 : 0));
    }
};

struct tracked_toggles : toggles {
    static bool changed(const switches& /*problem*/, const board& now, int index, hw::revision since) {
        return since == 0 || now.touched[index] > since;
    }
    static void for_each_changed(const switches& problem, const board& now, hw::revision since, auto visit) {
        for_each(problem, now,
                 [&](int index) { return !changed(problem, now, index, since) || visit(index); });
    }
    static hw::revision settled(const switches& /*problem*/, const board& now) { return now.settled; }
    static void settle(const switches& /*problem*/, board& now, hw::revision at) { now.settled = at; }
};

} // namespace

TEST_CASE("a tabu move is refused until its tenure ends") {
    const ridge problem{{1, 2, 3, 4, 5, 6}};
    const auto trail_with = [&](int tenure) {
        return trail_of(problem, hw::tabu{jumps{}, hw::fixed_tenure{tenure}}, 0, 5);
    };
    CHECK(trail_with(0) == path{1, 0, 1, 0, 1});
    CHECK(trail_with(1) == path{1, 2, 0, 1, 2});
    CHECK(trail_with(3) == path{1, 2, 3, 4, 0});
}

TEST_CASE("a tolerance lets one kind of move have a tabu attribute") {
    const auto trail_with = [](std::vector<int> tolerances) {
        const hw::tabu search{.moves = hw::any_of{strides{9}, strides{1}},
                              .tolerances = std::move(tolerances)};
        return trail_of(ridge{{1, 2, 3, 4}}, search, 0, 3);
    };
    CHECK(trail_with({1, 0}) == path{1, 2, 3});
    CHECK(trail_with({0, 1}) == path{1, 0, 1});
}

TEST_CASE("aspiration overrides a tabu that stands before a new best") {
    const auto second_move = [&](auto aspiration) {
        const hw::any_of either{toggling_strides{{1}}, strides{3}};
        return trail_of(ridge{{9, 4, 1, 9, 8}},
                        hw::tabu{.moves = either,
                                 .memory = hw::attribute_memory{.protect_added = true},
                                 .aspiration = aspiration},
                        0, 2);
    };
    CHECK(second_move(hw::best_aspiration{}) == path{1, 2});
    CHECK(second_move(hw::no_aspiration{}) == path{1, 4});
}

TEST_CASE("a cheap infeasible solution does not aspire") {
    const ridge problem{.heights = {1, 5, 6, 4}, .forbidden = {0}};
    CHECK(hw::solve(problem, hw::tabu{strides{}}, {.iterations = 9}).solution == 3);
    CHECK(hw::solve(problem, hw::tabu{blind_strides{}}, {.iterations = 9}).solution == 3);
}

TEST_CASE("descents and tabu search evaluate only what changed, and make the same moves") {
    const auto compare = [](const auto& whole, const auto& incremental) {
        int all_deltas = 0;
        int some_deltas = 0;
        const auto expected = hw::solve(switches{&all_deltas}, whole, {.iterations = 30});
        const auto result = hw::solve(switches{&some_deltas}, incremental, {.iterations = 30});
        CHECK(result.solution.on == expected.solution.on);
        CHECK(result.moves == expected.moves);
        CHECK(result.cost == 0);
        CHECK(some_deltas * 3 < all_deltas);
    };
    compare(hw::tabu{toggles{}}, hw::tabu{tracked_toggles{}});
    const hw::random_moves shake{toggles{}};
    compare(hw::ils{shake, hw::descent{toggles{}}}, hw::ils{shake, hw::descent{tracked_toggles{}}});
}

TEST_CASE("when every move is tabu, the best is taken") {
    CHECK(trail_of(ridge{{1, 2}}, hw::tabu{strides{}}, 0, 3) == path{1, 0, 1});
}

TEST_CASE("frequency penalties and the controller each break a cycle") {
    const ridge problem{{11, 12, 13, 14, 15, 1}};
    const hw::tabu cycling{.moves = strides{}, .tenure = hw::fixed_tenure{0}};
    const auto end_of = [&](const auto& search) {
        return hw::solve(problem, search, {.iterations = 200}).solution;
    };
    auto penalized = cycling;
    penalized.frequency.weight = 50;
    CHECK(end_of(cycling) == 0);
    CHECK(end_of(penalized) == 5);
    CHECK(end_of(hw::adaptive_tabu{cycling, hw::trajectory_controller{.stage = 4, .frequency_weight = 50}}) ==
          5);
}

TEST_CASE("a candidate list narrows the choice of a tabu search") {
    const ridge problem{{9, 5, 1}};
    CHECK(trail_of(problem, hw::tabu{jumps{}}, 0, 1) == path{2});
    CHECK(trail_of(problem, hw::tabu{.moves = jumps{}, .candidates = hw::all_moves{.until_improving = true}},
                   0, 1) == path{1});
    CHECK(trail_of(problem, hw::tabu{.moves = jumps{}, .candidates = hw::sampled_moves{3}}, 0, 1) == path{1});
}
