#include "support/catch.hpp"
#include "support/toys.hpp"
#include "trail.hpp"

#include <hillwalk/search.hpp>

#include <cmath>
#include <optional>
#include <set>
#include <utility>
#include <vector>

namespace hw = hillwalk;
using support::path;
using support::push_right;
using support::ridge;
using support::slope;
using support::strides;
using support::trail_of;

namespace {

struct strides_without_delta {
    using move_type = int;
    static void for_each(const ridge& problem, int at, auto visit) { strides{}.for_each(problem, at, visit); }
    static void apply(const ridge& /*problem*/, int& at, int to) { at = to; }
};

// Builds a solution in one step, and scores each index by its height.
struct pick_index {
    struct builder {
        using element_type = int;
        const ridge& problem;
        std::optional<int> picked{};

        void for_each_element(auto visit) const {
            for (int index = 0; !picked && index < std::ssize(problem.heights); ++index) {
                visit(index, problem.heights[index]);
            }
        }
        void add(int index) { picked = index; }
        [[nodiscard]] int finish() const { return picked.value_or(0); }
    };
    static builder begin(auto& run) { return {run.problem()}; }
};

// Starts at the two ends of the ridge in turn.
struct either_end {
    int* calls;
    int operator()(auto& run) const {
        return (*calls)++ % 2 == 0 ? 0 : static_cast<int>(run.problem().heights.size()) - 1;
    }
};

struct note_start {
    std::multiset<int>* starts;
    void operator()(auto& current, auto& /*run*/) const { starts->insert(current.solution); }
};

struct greedy_ridge : ridge {
    static pick_index greedy_form() { return {}; }
};

// A descent that notes where it starts, and shows its neighborhood.
struct noted_descent {
    strides moves;
    std::multiset<int>* starts;

    void operator()(auto& current, auto& run) const {
        starts->insert(current.solution);
        hw::descent{moves}(current, run);
    }
};

struct listed_strides : strides {
    void sample() const = delete;
};

struct no_child {
    static std::optional<hw::scored<ridge>> combine(const auto& /*one*/, const auto& /*other*/,
                                                    auto& /*run*/) {
        return std::nullopt;
    }
};

struct shift {
    int by;
    int* uses;
    void ruin(int& at, auto& /*run*/) const {
        at += by;
        ++*uses;
    }
};

struct stay_inside {
    std::vector<double>* ceilings;
    bool recreate(int& at, auto& run, double ceiling) const {
        ceilings->push_back(ceiling);
        return at >= 0 && at < std::ssize(run.problem().heights);
    }
};

// Its middle is infeasible, and costs the price that the solution carries.
struct toll_road {
    struct solution_type {
        int at = 0;
        double price = 100;
    };
    using cost_type = double;
    std::vector<double> heights{5, 6, 0, 6, 1};

    static solution_type initial_solution(auto& /*random*/) { return {}; }
    static bool feasible(const solution_type& now) { return now.at != 2; }
    [[nodiscard]] double evaluate(const solution_type& now) const {
        return heights[now.at] + (feasible(now) ? 0 : now.price);
    }
    static double penalty_weight(const solution_type& now) { return now.price; }
    static void set_penalty_weight(solution_type& now, double price) { now.price = price; }
};

struct drive_on {
    static void perturb(hw::scored<toll_road>& current, auto& run, int /*strength*/) {
        current.solution.at = (current.solution.at + 1) % 5;
        current.cost = run.problem().evaluate(current.solution);
    }
};

} // namespace

TEST_CASE("first improvement takes the first gain, and best improvement the largest") {
    const ridge problem{{4, 5, 1}};
    CHECK(trail_of(problem, hw::descent{strides{}}, 1) == path{0});
    CHECK(trail_of(problem, hw::descent{strides{}, hw::best_improvement{}}, 1) == path{2});
    CHECK(hw::solve(slope(5), hw::descent{hw::copy_and_evaluate{strides_without_delta{}}}).solution == 4);
}

TEST_CASE("a VND goes on to the next neighborhood, and back to the first after a gain") {
    const ridge problem{{9, 8, 9, 9, 6, 5, 9, 4}};
    const hw::vnd search{strides{1}, strides{3}};
    CHECK(trail_of(problem, search, 0) == path{1, 4, 5});

    const auto shuffled = hw::vnd{strides{1}, strides{2}}.in_random_order();
    std::set<int> ends;
    for (const unsigned seed : {1, 2, 3, 4, 5, 6}) {
        ends.insert(hw::solve(ridge{{1, 1, 5, 1}}, shuffled, {.seed = seed, .initial = 2}).solution);
    }
    CHECK(ends == std::set{0, 1});
}

TEST_CASE("a VNS shakes harder until it gains, and then starts over") {
    path strengths;
    const hw::vns search{.perturb = push_right{&strengths}, .strongest = 4};
    CHECK(hw::solve(ridge{{5, 9, 9, 1, 9, 9, 9, 9}}, search, {.iterations = 8}).solution == 3);
    CHECK(strengths == path{1, 2, 3, 1, 2, 3, 4, 1});

    path second;
    strengths.clear();
    hw::solve(ridge{{0, 1, 1, 1}}, hw::vns{hw::ladder{push_right{&strengths}, push_right{&second}}},
              {.iterations = 5});
    CHECK(strengths == path{1, 2, 3});
    CHECK(second == path{1, 2});
}

TEST_CASE("a skewed VNS moves to a worse solution that lies far enough away") {
    const ridge problem{{5, 9, 6, 9, 1, 9}};
    const auto end_with = [&](auto accept) {
        return hw::solve(problem, hw::vns{.perturb = push_right{}, .strongest = 2, .accept = accept},
                         {.iterations = 4})
            .solution;
    };
    CHECK(end_with(hw::improving{}) == 0);
    CHECK(end_with(hw::skewed{1}) == 4);
}

TEST_CASE("a random perturbation keeps a solution feasible unless it is told otherwise") {
    const ridge problem{.heights = {1, 1, 1}, .forbidden = {2}};
    const auto visited = [&](bool allow) {
        const path trail = trail_of(problem, hw::vns{hw::random_moves{strides{}, 3, allow}}, 0, 9);
        return std::set(trail.begin(), trail.end());
    };
    CHECK(visited(false) == std::set{0, 1});
    CHECK(visited(true) == std::set{0, 1, 2});
}

TEST_CASE("an adaptive penalty lets a search cross infeasible ground, and is taken back at the end") {
    const auto solve_with = [](auto penalty) {
        const hw::ils search{.perturb = drive_on{},
                             .improve = hw::no_improvement{},
                             .accept = hw::metropolis{9, 9},
                             .penalty = penalty};
        return hw::solve(toll_road{}, search, {.iterations = 50}).solution;
    };
    CHECK(solve_with(hw::keep_penalty{}).at == 0);
    CHECK(solve_with(hw::adaptive_penalty{}).at == 4);
    CHECK(solve_with(hw::adaptive_penalty{}).price == 100);
}

TEST_CASE("annealing climbs as often as its temperature says") {
    const auto climbs = [](const auto& search) {
        return static_cast<double>(trail_of(ridge{{0, 10}}, search, 0, 20).size()) / 2;
    };
    // Half of the 20,000 draws find a move. A climb takes 1 / p of those, and the way back one.
    const auto expected = [](double chance) { return Approx(10000 / ((1 / chance) + 1)).epsilon(0.08); };
    CHECK(climbs(hw::simulated_annealing{strides{}, 0.0, 0.0}) == 0);
    CHECK(climbs(hw::simulated_annealing{strides{}, 10.0, 10.0}) == expected(std::exp(-1)));
    CHECK(climbs(hw::simulated_annealing{
              .moves = strides{}, .start_acceptance = 0.1, .end_acceptance = 0.1}) == expected(0.1));
}

TEST_CASE("annealing finds its scale where no move worsens") {
    const hw::simulated_annealing search{strides{}};
    CHECK(hw::solve(ridge{{2000, 1000, 1500, 0}}, search, {.iterations = 5}).solution == 3);
}

TEST_CASE("alpha 0 is greedy, and a larger alpha widens the choice") {
    const auto starts_with = [](double alpha) {
        std::multiset<int> starts;
        const hw::grasp search{
            .construct = pick_index{}, .improve = note_start{&starts}, .alpha = hw::fixed_alpha{alpha}};
        hw::solve(ridge{{7, 3, 9, 1}}, search, {.iterations = 50});
        CHECK(starts.size() == 50);
        return std::set(starts.begin(), starts.end());
    };
    CHECK(starts_with(0) == std::set{3});
    CHECK(starts_with(0.5) == std::set{1, 3});
    CHECK(starts_with(1) == std::set{0, 1, 2, 3});
}

TEST_CASE("a search that restarts varies a construction that repeats itself") {
    std::multiset<int> starts;
    const auto varies = [&](const auto& problem, const auto& search) {
        starts.clear();
        hw::solve(problem, search, {.iterations = 20});
        return starts.size() == 20 && std::set(starts.begin(), starts.end()).size() >= 8;
    };
    const ridge problem = slope(200);
    const note_start note{&starts};
    const auto middle = [](auto& /*run*/) { return 100; };
    SECTION("by its own greedy form") {
        CHECK(varies(problem, hw::grasp{.construct = hw::greedy{pick_index{}}, .improve = note}));
        CHECK(starts.count(199) == 1);
        CHECK(varies(problem, hw::multi_start{.construct = hw::greedy{pick_index{}}, .improve = note}));
    }
    SECTION("by the problem's greedy form") {
        CHECK(varies(greedy_ridge{problem}, hw::multi_start{.improve = note}));
        CHECK(starts.count(0) == 1);
    }
    SECTION("by the improver's moves") {
        const noted_descent sampled{{}, &starts};
        CHECK(varies(problem, hw::multi_start{.construct = middle, .improve = sampled}));
        CHECK(starts.count(100) == 1);
        CHECK(varies(problem, hw::memetic{.construct = middle,
                                          .improve = sampled,
                                          .recombine = no_child{},
                                          .size = 20,
                                          .founding = 1}));
    }
}

TEST_CASE("restarts leave a local optimum with nothing but a list of moves") {
    const ridge problem{{1, 2, 3, 0}};
    CHECK(hw::solve(problem, hw::multi_start{.improve = hw::vnd{listed_strides{}}}).solution == 3);
    const hw::tabu short_tabu{
        .moves = listed_strides{}, .tenure = hw::fixed_tenure{1}, .stop = hw::iterations{1}};
    CHECK(hw::solve(problem, hw::repeat{short_tabu}, {.iterations = 20}).solution == 3);
}

TEST_CASE("restarts that nothing can vary come to an end, unless the improver is random") {
    std::multiset<int> starts;
    const auto repeated =
        hw::solve(slope(9), hw::multi_start{.improve = note_start{&starts}}, {.iterations = 50});
    CHECK(repeated.reason == hw::stop_reason::finished);
    CHECK(starts.size() == 2);
    const auto random = [](auto& /*current*/, auto& run) { run.random().below(2); };
    CHECK(hw::solve(slope(9), hw::multi_start{.improve = random}, {.iterations = 50}).iterations == 50);
}

TEST_CASE("a GRASP tells a reactive alpha where each construction led") {
    std::multiset<int> starts;
    const hw::grasp search{.construct = pick_index{},
                           .improve = note_start{&starts},
                           .alpha = hw::reactive_alpha{.values = {0, 1}}};
    hw::solve(slope(50), search, {.iterations = 200});
    CHECK(starts.count(49) > 170);
}

TEST_CASE("a path ends at its guide, from whichever end it starts") {
    const ridge problem{{5, 9, 2, 9, 7, 9, 1}};
    hw::run_context run(problem);
    const auto walk = [&](hw::path_direction direction, double length = 1) {
        path points;
        const hw::path_relinking relinker{.steps = strides{}, .direction = direction, .length = length};
        relinker.walk(hw::score(problem, 0), hw::score(problem, 6), run,
                      [&](const auto& point, double /*covered*/) {
                          points.push_back(point.solution);
                          return point.cost == problem.evaluate(point.solution);
                      });
        return points;
    };
    CHECK(walk(hw::path_direction::forward) == path{1, 2, 3, 4, 5, 6});
    CHECK(walk(hw::path_direction::backward) == path{5, 4, 3, 2, 1, 0});
    CHECK(walk(hw::path_direction::mixed) == path{5, 1, 4, 2, 3, 3});
    CHECK(walk(hw::path_direction::forward, 0.5) == path{1, 2, 3});

    const auto child = [&](int other, double margin) {
        const auto found = hw::path_relinking{.steps = strides{}, .margin = margin}.combine(
            hw::score(problem, 0), hw::score(problem, other), run);
        return found ? found->solution : -1;
    };
    CHECK(child(6, 0) == 2);
    CHECK(child(6, 0.4) == 3);
    CHECK(child(1, 0) == -1);
}

TEST_CASE("relinking finds what lies between the solutions of a GRASP") {
    const ridge problem{{5, 9, 1, 9, 6}};
    int calls = 0;
    CHECK(hw::solve(problem, hw::grasp{either_end{&calls}}, {.iterations = 4}).solution == 0);
    const hw::grasp search{
        .construct = either_end{&calls},
        .memory = hw::elite_pool{},
        .relink = hw::path_relinking{strides{}},
        .when = GENERATE(hw::relink_when::during, hw::relink_when::after, hw::relink_when::pairs)};
    CHECK(hw::solve(problem, search, {.iterations = 4}).solution == 2);
}

TEST_CASE("an LNS gives its ceiling in advance, takes back what it refuses, and learns which ruin pays") {
    int left = 0;
    int right = 0;
    std::vector<double> ceilings;
    const hw::lns search{.ruin = hw::adaptive{hw::bandit_selector{}, shift{-1, &left}, shift{1, &right}},
                         .recreate = stay_inside{&ceilings}};
    const auto result = hw::solve(slope(200), search, {.iterations = 100, .initial = 5});
    CHECK(right > 90);
    CHECK(result.solution == 5 + right);
    CHECK(ceilings.front() == 194);
}

TEST_CASE("an adaptive operator inside another learns too") {
    int left = 0;
    int right = 0;
    std::vector<double> ceilings;
    const hw::adaptive inner{hw::roulette_selector{.reaction = 0.5}, shift{-1, &left}, shift{1, &right}};
    const hw::lns search{.ruin = hw::adaptive{hw::roulette_selector{}, inner},
                         .recreate = stay_inside{&ceilings}};
    hw::solve(slope(200), search, {.iterations = 100, .initial = 5});
    CHECK(right > 80);
}

TEST_CASE("a selector that starts afresh for each perturbation uses every operator") {
    int left = 0;
    int right = 0;
    std::vector<double> ceilings;
    const hw::ruin_and_recreate shake{hw::adaptive{hw::bandit_selector{}, shift{-1, &left}, shift{1, &right}},
                                      stay_inside{&ceilings}};
    const ridge problem = slope(200);
    hw::run_context run(problem);
    auto current = hw::score(problem, 100);
    for (int round = 0; round < 60; ++round) {
        shake.perturb(current, run, 1);
    }
    CHECK(left > 10);
    CHECK(right > 10);
}

TEST_CASE("a setting that would have no effect is refused") {
    const auto refused = [](const auto& search) {
        CHECK_THROWS_AS(hw::solve(slope(5), search), hw::invalid_setting);
    };
    refused(hw::grasp{.construct = hw::initial_solution{}, .alpha = hw::drawn_alpha{0.1, 0.2}});
    refused(hw::grasp{.construct = hw::initial_solution{}, .when = hw::relink_when::after});
    refused(hw::greedy{pick_index{}, 1.5});
    refused(hw::ils{hw::random_moves{strides{}, -1}, hw::no_improvement{}});
}
