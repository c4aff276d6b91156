#include "support/catch.hpp"
#include "support/toys.hpp"

#include <hillwalk/search.hpp>

#include <algorithm>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

namespace hw = hillwalk;
using support::ridge;
using support::slope;

namespace {

using couples = std::vector<std::pair<int, int>>;

// Founds at the listed places in turn.
struct listed_starts {
    std::vector<int> places;
    int* made;

    int operator()(hw::run_like auto& /*run*/) const { return places[(*made)++ % places.size()]; }
};

// The child lies halfway between its parents.
struct midpoint {
    couples* seen = nullptr;

    auto combine(const hw::scored<ridge>& one, const hw::scored<ridge>& other, auto& run) const {
        if (seen != nullptr) {
            seen->emplace_back(one.solution, other.solution);
        }
        return std::optional(hw::score(run.problem(), (one.solution + other.solution) / 2));
    }
};

struct unscored_midpoint {
    static auto combine(hw::scored<ridge> one, const hw::scored<ridge>& other, auto& /*run*/) {
        one.solution = (one.solution + other.solution) / 2;
        return std::optional(one);
    }
};

// Stands still for so many iterations.
auto waiting(int count) {
    return hw::ils{.perturb = hw::random_moves{support::strides{}, 0},
                   .improve = hw::no_improvement{},
                   .stop = hw::iterations{count}};
}

} // namespace

TEST_CASE("a memetic search breeds a solution that its first population lacks") {
    int made = 0;
    couples seen;
    const ridge valley{{5, 9, 0, 9, 6}};
    const hw::memetic search{.construct = listed_starts{{4}, &made}, .recombine = midpoint{&seen}, .size = 2};
    const auto result = hw::solve(valley, search, {.iterations = 3, .initial = 0});
    CHECK(made == 1);
    REQUIRE(seen.size() == 1);
    CHECK(seen[0].first + seen[0].second == 4);
    CHECK(result.solution == 2);
}

TEST_CASE("a child gets its own cost, whatever the crossover left on it") {
    int made = 0;
    const hw::memetic search{
        .construct = listed_starts{{4}, &made}, .recombine = unscored_midpoint{}, .size = 2};
    const auto result = hw::solve(ridge{{5, 9, 0, 9, 6}}, search, {.iterations = 3, .initial = 0});
    CHECK(result.solution == 2);
    CHECK(result.cost == 0);

    for (const auto when : {hw::relink_when::during, hw::relink_when::after, hw::relink_when::pairs}) {
        const hw::grasp relinking{.construct = listed_starts{{0, 4}, &made},
                                  .improve = hw::no_improvement{},
                                  .memory = hw::elite_pool{},
                                  .relink = unscored_midpoint{},
                                  .when = when};
        CHECK(hw::solve(ridge{{5, 9, 0, 9, 6}}, relinking, {.iterations = 4}).solution == 2);
    }
}

TEST_CASE("a child is improved like a new member, unless that is turned off") {
    const auto end_with = [](bool improve_children) {
        int made = 0;
        // Both parents are local optima. Their child lies on the way down to a better one.
        const hw::memetic search{.construct = listed_starts{{6}, &made},
                                 .improve = hw::descent{support::strides{}},
                                 .recombine = midpoint{},
                                 .size = 2,
                                 .improve_children = improve_children};
        return hw::solve(ridge{{5, 9, 9, 8, 0, 9, 6}}, search, {.iterations = 3, .initial = 0}).solution;
    };
    CHECK(end_with(true) == 4);
    CHECK(end_with(false) == 0);
}

TEST_CASE("a child may not crowd a better member while the population must be diverse") {
    const auto weakest_parent = [](double diversity) {
        int made = 0;
        couples seen;
        const hw::memetic search{.construct = listed_starts{{64}, &made},
                                 .recombine = midpoint{&seen},
                                 .size = 2,
                                 .diversity = diversity,
                                 .stop = hw::iterations{1000} ||
                                         [&](const hw::progress&) { return seen.size() >= 40; }};
        hw::solve(slope(65), search, {.initial = 0});
        return std::min(seen.back().first, seen.back().second);
    };
    // From 0 toward 64 the children are 32, 48, 56 and so on. At 0.4 they must keep about 25 away.
    CHECK(weakest_parent(0.4) == 32);
    CHECK(weakest_parent(0) == 63);
}

TEST_CASE("a population that has no more children is renewed") {
    int made = 0;
    const hw::memetic search{
        .construct = listed_starts{{0, 3}, &made}, .recombine = midpoint{}, .size = 2, .renewal = 5};
    // Two members, five failures, and then the new member.
    CHECK(hw::solve(slope(4), search, {.iterations = 7, .initial = 0}).solution == 0);
    made = 0;
    CHECK(hw::solve(slope(4), search, {.iterations = 8, .initial = 0}).solution == 3);
}

TEST_CASE("same_start gives every member the solution that the search was given") {
    std::vector<int> trail;
    ridge problem = slope(3);
    problem.trail = &trail;
    const hw::memetic search{.construct = hw::same_start{},
                             .improve = hw::descent{support::strides{}},
                             .recombine = midpoint{},
                             .size = 3,
                             .founding = 1};
    hw::solve(problem, search, {.iterations = 3, .initial = 0});
    CHECK(trail == std::vector{1, 2, 1, 2, 1, 2});
}

TEST_CASE("the iterations of the improver count on request, and never pass the limit") {
    for (const auto& [counted, members] : {std::pair{false, 25}, {true, 3}}) {
        int made = 0;
        const hw::memetic search{.construct = listed_starts{{1, 2}, &made},
                                 .improve = waiting(9),
                                 .recombine = midpoint{},
                                 .size = 100,
                                 .founding = 1,
                                 .count_nested = counted};
        CHECK(hw::solve(slope(3), search, {.iterations = 25, .initial = 0}).iterations == 25);
        CHECK(1 + made == members);
    }
}

TEST_CASE("a population of one is refused, and so is a percentage for a share") {
    CHECK_THROWS_AS(hw::solve(slope(3), hw::memetic{.recombine = midpoint{}, .founding = 50}),
                    hw::invalid_setting);
    CHECK_THROWS_AS(hw::solve(slope(3), hw::memetic{.recombine = midpoint{}, .size = 1}),
                    hw::invalid_setting);
}

TEST_CASE("a plan hears what the run has left") {
    hw::remaining_budget heard{-1, -1};
    const hw::planned search{[&](hw::remaining_budget left) {
        heard = left;
        return waiting(1);
    }};

    CHECK(hw::solve(slope(3), hw::sequence{waiting(10), search}, {.iterations = 40}).iterations == 11);
    CHECK(heard.share == 0.75);
    CHECK(heard.iterations == 30);

    SECTION("which is nothing without a budget") {
        hw::solve(slope(3), search);
        CHECK((heard.share == 0 && heard.iterations == 0));
    }
    SECTION("or inside another search") {
        hw::solve(slope(3), hw::multi_start{.improve = search}, {.iterations = 4});
        CHECK((heard.share == 0 && heard.iterations == 0));
    }
}

TEST_CASE("a plan may choose between searches of different types") {
    using choice = std::variant<decltype(waiting(1)), hw::no_improvement>;
    const hw::planned search{[](hw::remaining_budget left) {
        return left.iterations > 10 ? choice(waiting(7)) : choice(hw::no_improvement{});
    }};

    CHECK(hw::solve(slope(3), search, {.iterations = 11}).iterations == 7);
    CHECK(hw::solve(slope(3), search, {.iterations = 10}).iterations == 0);
}
