// Every search on problems of a user's own, against brute force, and at the edges.
#include "support/catch.hpp"

#include <hillwalk/encodings.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/search.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace hw = hillwalk;

namespace {

// One type of problem for all cases, so that each search is compiled once.
using cost_function = std::function<double(const hw::permutation&)>;
using ordering = hw::black_box<hw::permutation, cost_function>;
using solver = std::function<hw::result<ordering>(const ordering&, const hw::solve_options<ordering>&)>;

struct shuffle_ends {
    static void ruin(ordering::solution_type& order, auto& run) {
        for (const int end : {0, order.size() - 1}) {
            if (order.size() > 0) {
                order.apply(hw::swap_move{end, run.random().below(order.size())});
            }
        }
    }
    static bool recreate(ordering::solution_type& /*order*/, auto& /*run*/, double /*ceiling*/) {
        return true;
    }
};

std::vector<std::pair<std::string, solver>> every_search() {
    std::vector<std::pair<std::string, solver>> all;
    const auto add = [&](const char* name, const auto& search) {
        all.emplace_back(name, [search](const ordering& problem, const hw::solve_options<ordering>& options) {
            return hw::solve(problem, search, options);
        });
    };
    const hw::swaps moves;
    const hw::descent descend{moves};
    const hw::random_moves shake{moves, 2};
    const hw::iterations briefly{3};
    const hw::vns short_vns{.perturb = shake, .improve = descend, .stop = briefly};
    add("vns", hw::vns{shake, descend});
    add("tabu", hw::tabu{hw::any_of{moves, hw::insertions{}}});
    add("adaptive tabu", hw::adaptive_tabu{hw::tabu{moves, hw::reactive_tenure{}}});
    add("annealing", hw::simulated_annealing{.moves = moves, .moves_per_iteration = 100});
    add("tabu in GRASP", hw::grasp{hw::initial_solution{}, hw::tabu{.moves = moves, .stop = briefly}});
    add("GRASP with relinking over VNS", hw::grasp{.construct = hw::initial_solution{},
                                                   .improve = short_vns,
                                                   .memory = hw::elite_pool{4},
                                                   .relink = hw::path_relinking{moves, descend},
                                                   .when = hw::relink_when::pairs});
    add("VND in ILS in multi-start",
        hw::multi_start{.improve = hw::ils{
                            .perturb = shake, .improve = hw::vnd{moves, hw::reversals{}}, .stop = briefly}});
    add("LNS in ILS",
        hw::ils{shake,
                hw::lns{.ruin = shuffle_ends{}, .recreate = shuffle_ends{}, .stop = hw::iterations{40}}});
    add("hill climbs", hw::multi_start{.improve = hw::hill_climbing{hw::any_of{moves, hw::insertions{}}}});
    add("screened annealing", hw::screened_annealing{});
    add("random keys", hw::random_key_evolution{});
    add("default", hw::default_search(ordering{hw::permutation(), {}}));
    return all;
}

// Weights that depend on both the positions and the neighbors, so that there are many local optima.
double rugged(const auto& order) {
    double sum = 0;
    for (int position = 1; position < static_cast<int>(order.size()); ++position) {
        sum += std::sin((order[position] * 3.0) + position) +
               std::cos((order[position] * 5.0) - (order[position - 1] * 2.0));
    }
    return sum;
}

} // namespace

TEST_CASE("every search and nesting reaches the optimum, and again from the same seed") {
    std::vector<int> order(6);
    std::iota(order.begin(), order.end(), 0);
    double optimum = rugged(order);
    while (std::next_permutation(order.begin(), order.end())) {
        optimum = std::min(optimum, rugged(order));
    }
    const ordering small{hw::permutation(6), rugged<hw::permutation>};
    const ordering large{hw::permutation(14), rugged<hw::permutation>};
    for (const auto& [name, solve] : every_search()) {
        INFO(name);
        const auto result = solve(small, {.iterations = 200, .target = optimum});
        CHECK(result.reason == hw::stop_reason::target);
        CHECK(rugged(result.solution) == optimum);

        const auto first = solve(large, {.iterations = 5, .seed = 3});
        const auto again = solve(large, {.iterations = 5, .seed = 3});
        const auto other = solve(large, {.iterations = 5, .seed = 4});
        CHECK(first.iterations == 5);
        CHECK(first.cost == rugged(first.solution));
        CHECK((first.solution == again.solution && first.moves == again.moves));
        CHECK((first.solution != other.solution || first.moves != other.moves));
    }
}

TEST_CASE("a limit on evaluations counts the calls of the cost, and fixes the result") {
    int calls = 0;
    const ordering problem{hw::permutation(9), [&](const hw::permutation& order) {
                               ++calls;
                               return rugged(order);
                           }};
    for (const auto& [name, solve] : every_search()) {
        for (const int limit : {1, 37, 1500}) {
            CAPTURE(name, limit);
            calls = 0;
            const auto first = solve(problem, {.evaluations = limit});
            CHECK(first.evaluations == calls);
            CHECK(first.reason == hw::stop_reason::evaluations);
            // A step that is under way may have to learn the cost of the solution that it has made.
            CHECK((limit <= calls && calls <= limit + (name == "default" ? 0 : 2)));
            CHECK(first.cost == rugged(first.solution));
            const auto again = solve(problem, {.evaluations = limit});
            CHECK((again.solution == first.solution && again.moves == first.moves));
        }
        // With no move there is no call to count.
        CHECK(solve({hw::permutation(1), rugged<hw::permutation>}, {.evaluations = 500}).feasible);
    }
    // Rounds and repetitions end too, though they never use up that budget.
    const ordering single{hw::permutation(1), rugged<hw::permutation>};
    CHECK(hw::solve(single, hw::default_search(single), {.evaluations = 1'000'000}).feasible);
    CHECK(hw::solve(single,
                    hw::repeat{hw::simulated_annealing{.moves = hw::swaps{}, .stop = hw::iterations{10}}},
                    {.evaluations = 500})
              .feasible);
    calls = 0;
    hw::solve(problem, hw::simulated_annealing{.moves = hw::swaps{},
                                               .stop = hw::evaluations{450} || hw::iterations{9}});
    CHECK(calls == 1 + 450);
    CHECK_THROWS_AS(hw::solve(problem, hw::no_improvement{}, {.evaluations = 0}), hw::invalid_setting);
}

TEST_CASE("on a problem with deltas, the evaluations are the moves that are tried") {
    struct with_deltas {
        using solution_type = hw::permutation;
        using cost_type = double;
        int* deltas;

        static hw::permutation initial_solution(hw::random_source<>& random) {
            return hw::permutation(30).randomized(random);
        }
        static double evaluate(const hw::permutation& order) { return rugged(order); }
        [[nodiscard]] double delta(const hw::permutation& order, hw::swap_move move) const {
            ++*deltas;
            hw::permutation after = order;
            after.apply(move);
            return rugged(after) - rugged(order);
        }
    };
    const auto deltas_of = [](const auto& search) {
        int deltas = 0;
        const auto result = hw::solve(with_deltas{&deltas}, search, {.evaluations = 700});
        CHECK((result.evaluations == 700 && result.reason == hw::stop_reason::evaluations));
        return deltas;
    };
    CHECK(deltas_of(hw::descent{hw::swaps{}}) == 700);
    CHECK(deltas_of(hw::simulated_annealing{hw::swaps{}, 1.0, 0.1}) == 700);
    CHECK(deltas_of(hw::tabu{hw::swaps{}}) == Approx(700).margin(1));
}

TEST_CASE("every search ends cleanly with no move to make, even without a limit") {
    const int size = GENERATE(0, 1);
    for (const auto& [name, solve] : every_search()) {
        INFO(name);
        const auto result = solve({hw::permutation(size), rugged<hw::permutation>}, {});
        CHECK(result.feasible);
        CHECK(result.solution == hw::permutation(size));
    }
}

TEST_CASE("a solution that costs NaN is never the answer while there is another") {
    const auto never = [](const hw::permutation& /*order*/) { return std::nan(""); };
    const auto sometimes = [](const hw::permutation& order) {
        return order[0] % 2 == 0 ? std::nan("") : rugged(order);
    };
    for (const auto& [name, solve] : every_search()) {
        INFO(name);
        CHECK_FALSE(solve({hw::permutation(4), never}, {.iterations = 5}).feasible);
        const auto result =
            solve({hw::permutation(4), sometimes}, {.iterations = 20, .initial = hw::permutation(4)});
        CHECK(result.feasible);
        CHECK(result.cost == sometimes(result.solution));
    }
}

// The sanitizers' build finds what leaks.
TEST_CASE("an exception passes through every search, and leaves it fit for use") {
    for (const auto& [name, solve] : every_search()) {
        INFO(name);
        for (const int last_call : {1, 2, 30, 400}) {
            int calls = 0;
            const ordering problem{hw::permutation(7), [&](const hw::permutation& order) {
                                       return ++calls == last_call ? throw std::range_error("mine")
                                                                   : rugged(order);
                                   }};
            CHECK_THROWS_AS(solve(problem, {.iterations = 50}), std::range_error);
            CHECK(solve(problem, {.iterations = 2}).feasible);
        }
    }
}

TEST_CASE("the default search solves a constrained subset and an assignment") {
    const std::vector values{10, 13, 7, 8, 15, 9, 11, 4};
    const std::vector weights{5, 7, 4, 5, 9, 4, 6, 3};
    const auto excess = [&](const hw::subset& bag) { return std::max(0, bag.total(weights) - 20); };
    const hw::black_box knapsack{
        hw::subset(8),
        [&](const hw::subset& bag) { return hw::maximized(bag.total(values) - (3 * excess(bag))); },
        [&](const hw::subset& bag) { return excess(bag) == 0; }};
    int best = 0;
    for (unsigned bits = 0; bits < 256; ++bits) {
        int value = 0;
        int weight = 0;
        for (unsigned item = 0; item < 8; ++item) {
            value += ((bits >> item) & 1U) != 0 ? values[item] : 0;
            weight += ((bits >> item) & 1U) != 0 ? weights[item] : 0;
        }
        best = weight <= 20 ? std::max(best, value) : best;
    }
    CHECK(hw::solve(knapsack, hw::default_search(knapsack), {.iterations = 10}).cost.value == best);

    // The weights sum to 43, so the fullest of three machines has at least 15.
    const hw::black_box scheduling{hw::assignment(8, 3), [&](const hw::assignment& machines) {
                                       std::vector<int> loads(3);
                                       for (int job = 0; job < 8; ++job) {
                                           loads[machines[job]] += weights[job];
                                       }
                                       return std::ranges::max(loads);
                                   }};
    CHECK(hw::solve(scheduling, hw::default_search(scheduling), {.iterations = 10}).cost == 15);
}

namespace {

// The mean cost at which the default search ends, over that of a textbook hill climb with as many calls. The
// search must also end at the least cost that it was told.
template <class Encoding>
double against_hill_climb(const Encoding& encoding, const auto& moves,
                          const std::function<double(const Encoding&)>& cost) {
    constexpr int calls = 400;
    double least = 0;
    const hw::black_box problem{encoding, [&](const Encoding& values) {
                                    const double found = cost(values);
                                    least = std::min(least, found);
                                    return found;
                                }};
    double by_default = 0;
    double by_climb = 0;
    for (std::uint64_t seed = 1; seed <= 8; ++seed) {
        least = HUGE_VAL;
        by_default +=
            hw::solve(problem, hw::default_search(problem), {.seed = seed, .evaluations = calls}).cost;
        hw::random_source random(seed);
        Encoding kept = encoding.randomized(random);
        for (int call = 1; call < calls; ++call) {
            Encoding next = kept;
            if (const auto move = moves.sample(problem, kept, random)) {
                next.apply(*move);
            }
            kept = cost(next) <= cost(kept) ? next : kept;
        }
        by_climb += cost(kept);
    }
    // This budget reaches the annealing, which samples moves without making them.
    least = HUGE_VAL;
    const double longer = hw::solve(problem, hw::default_search(problem), {.evaluations = 15 * calls}).cost;
    CHECK(longer == least);
    return by_default / by_climb;
}

} // namespace

TEST_CASE("with a few hundred calls the default search keeps up with a hill climb on the best kind of move") {
    const auto tour = [](const hw::permutation& order) {
        double sum = 0;
        for (int at = 1; at < order.size(); ++at) {
            sum += std::hypot(std::sin(order[at] * 7.0) - std::sin(order[at - 1] * 7.0),
                              std::cos(order[at] * 3.0) - std::cos(order[at - 1] * 3.0));
        }
        return sum;
    };
    CHECK(against_hill_climb<hw::permutation>(hw::permutation(30), hw::reversals{}, tour) < 1.03);
    const auto clashes = [](const hw::subset& sides) {
        double sum = 0;
        for (int item = 0; item < sides.size(); ++item) {
            sum += (sides[item] == sides[((item * 7) + 1) % sides.size()] ? 1 + (item % 5) : 0) +
                   (sides[item] * (item % 3));
        }
        return sum;
    };
    CHECK(against_hill_climb<hw::subset>(hw::subset(150), hw::flips{}, clashes) < 1);
    const auto bowl = [](const hw::reals& point) {
        return std::accumulate(point.begin(), point.end(), 0.0,
                               [](double sum, double x) { return sum + ((x - 1) * (x - 1)); });
    };
    CHECK(against_hill_climb<hw::reals>(hw::reals(8, -5, 5), hw::nudges{}, bowl) < 1);
}

TEST_CASE("the default search has a good answer when a long run is cancelled") {
    std::int64_t calls = 0;
    const ordering problem{hw::permutation(25), [&](const hw::permutation& order) {
                               ++calls;
                               return rugged(order);
                           }};
    constexpr std::int64_t allowed = 50'000;
    struct after_calls {
        const std::int64_t* calls;
        [[nodiscard]] bool stop_requested() const { return *calls >= allowed; }
    };
    const auto search = hw::default_search(problem);
    double cancelled = 0;
    double informed = 0;
    double climbed = 0;
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        calls = 0;
        cancelled +=
            hw::solve(problem, search,
                      {.stop_token = after_calls{&calls}, .seed = seed, .evaluations = 500 * allowed})
                .cost;
        CHECK(calls == allowed);
        informed += hw::solve(problem, search, {.seed = seed, .evaluations = allowed}).cost;
        climbed += hw::solve(problem, search, {.seed = seed, .evaluations = 2000}).cost;
    }
    // It has most of what the informed run gains over a mere climb.
    CAPTURE(cancelled, informed, climbed);
    CHECK(climbed - cancelled > 0.6 * (climbed - informed));
}

TEST_CASE("screening finds a cheaper order than as many unscreened moves, and keeps its cost in step") {
    constexpr int jobs = 60;
    hw::random_source random(5);
    std::vector<int> setups(jobs * jobs);
    std::ranges::generate(setups, [&] { return random.below(100); });
    const ordering problem{hw::permutation(jobs), [&](const hw::permutation& order) {
                               double sum = 0;
                               for (int at = 1; at < jobs; ++at) {
                                   sum += setups[(order[at - 1] * jobs) + order[at]];
                               }
                               return sum;
                           }};
    const auto cost_with = [&](int candidates) {
        const auto found = hw::solve(problem, hw::screened_annealing{candidates}, {.evaluations = 8000});
        CHECK(found.cost == problem.evaluate(found.solution));
        return found.cost;
    };
    CHECK(cost_with(8) < 0.85 * cost_with(1));
    CHECK_THROWS_AS(cost_with(0), hw::invalid_setting);
}

TEST_CASE("an evolution of random keys finds a hidden order with repeats") {
    const hw::multipermutation hidden({2, 0, 3, 2, 1, 2, 0, 4, 4, 1, 2, 3});
    const hw::black_box problem{hidden, [&](const hw::multipermutation& order) {
                                    REQUIRE(std::ranges::is_permutation(order, hidden));
                                    return hw::maximized(-order.distance(hidden));
                                }};
    const auto found =
        hw::solve(problem, hw::random_key_evolution{}, {.target = hw::maximized(0), .evaluations = 10'000});
    CHECK(found.solution == hidden);
    CHECK_THROWS_AS(hw::solve(problem, hw::random_key_evolution{3}), hw::invalid_setting);
}
