#include "support/catch.hpp"

#include <hillwalk/fronts.hpp>
#include <hillwalk/fronts/csv.hpp>
#include <hillwalk/fronts/front_solver.hpp>
#include <hillwalk/fronts/plot.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/search/sequence.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <numeric>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace hw = hillwalk;
using Catch::Matchers::ContainsSubstring;

namespace {

// The tests share few types, since each is slow to compile.
using two = hw::objectives<double, hw::maximized<double>>;
using three = hw::objectives<int, hw::maximized<int>, int>;
using four = hw::objectives<int, hw::maximized<int>, int, int>;
using table = std::vector<std::vector<int>>;

// The costs that no other dominates, sorted and each once. It uses nothing of the library but `cost[index]`.
template <class Cost>
std::vector<Cost> brute_front(std::vector<Cost> all) {
    const auto covers = [](const Cost& one, const Cost& other) {
        for (std::size_t index = 0; index < Cost::count; ++index) {
            if (Cost::maximizes[index] ? one[index] < other[index] : one[index] > other[index]) {
                return false;
            }
        }
        return true;
    };
    std::vector<Cost> front;
    for (const Cost& cost : all) {
        if (std::none_of(front.begin(), front.end(), [&](const Cost& kept) { return covers(kept, cost); })) {
            std::erase_if(front, [&](const Cost& kept) { return covers(cost, kept); });
            front.push_back(cost);
        }
    }
    std::sort(front.begin(), front.end());
    return front;
}

// Near a plane on which no point dominates another, so that fronts are large and ties are common.
template <class Cost>
Cost drawn_cost(int side, hw::random_source<>& random) {
    std::vector<double> values(Cost::count);
    for (double& value : values) {
        value = random.below(side);
    }
    values[1] = std::floor((std::accumulate(values.begin(), values.end(), -values[1]) + random.below(3)) /
                           (Cost::count - 1));
    return Cost(values);
}

template <class Set>
auto costs_in(const Set& archive) {
    std::vector<decltype(archive.members()[0].cost)> costs;
    for (const auto& member : archive.sorted()) {
        costs.push_back(member.cost);
    }
    return costs;
}

template <class Cost>
void check_archive(int side, int offers) {
    hw::random_source<> random(side);
    hw::pareto_set<int, Cost> archive;
    std::vector<Cost> offered;
    std::vector<Cost> front;
    for (int offer = 0; offer < offers; ++offer) {
        const Cost cost = offered.emplace_back(drawn_cost<Cost>(side, random));
        const bool is_new = std::none_of(front.begin(), front.end(), [&](const Cost& kept) {
            return kept == cost || hw::dominates(kept, cost);
        });
        REQUIRE(archive.offer(offer, cost) == is_new);
        if (is_new) {
            front.push_back(cost);
        }
    }
    CHECK(costs_in(archive) == brute_front(offered));
    for (const auto& member : archive.members()) {
        CHECK(offered[member.solution] == member.cost);
        CHECK(archive.find(member.cost) == &member);
    }
}

// Counts the unit cells between 0 and `side` that some cost dominates.
template <class Cost>
double brute_volume(const std::vector<Cost>& costs, int side) {
    double volume = 0;
    for (int cell = 0; cell < std::pow(side, Cost::count); ++cell) {
        volume += std::any_of(costs.begin(), costs.end(), [&](const Cost& cost) {
            bool inside = true;
            for (std::size_t index = 0, rest = cell; index < Cost::count; ++index, rest /= side) {
                const auto low = static_cast<double>(rest % side);
                inside = inside && (Cost::maximizes[index] ? low + 1 <= cost[index] : cost[index] <= low);
            }
            return inside;
        });
    }
    return volume;
}

template <class Cost>
void check_hypervolume(int side) {
    hw::random_source<> random(side);
    std::vector<double> reference(Cost::count, side);
    reference[1] = 0;
    for (int count = 0; count < 25; ++count) {
        std::vector<Cost> costs;
        while (std::ssize(costs) < count) {
            // Some lie beyond the reference point.
            if (const Cost cost = drawn_cost<Cost>(side + 2, random); cost[1] <= side) {
                costs.push_back(cost);
            }
        }
        CHECK(hw::hypervolume(costs, reference) == brute_volume(costs, side));
    }
}

table drawn_table(int rows, int columns, std::uint64_t seed) {
    hw::random_source<> random(seed);
    table numbers(rows, std::vector<int>(columns));
    for (auto& row : numbers) {
        std::generate(row.begin(), row.end(), [&] { return random.between(1, 99); });
    }
    return numbers;
}

// The makespan, the sum of the completion times and the total tardiness. The last row holds the due dates.
std::array<int, 3> shop_goals(const table& times, const hw::permutation& order) {
    std::array<int, 3> ends{};
    std::array<int, 3> goals{};
    for (const int job : order) {
        for (int machine = 0, ready = 0; machine < 3; ++machine) {
            ready = ends[machine] = std::max(ready, ends[machine]) + times[machine][job];
        }
        goals = {ends[2], goals[1] + ends[2], goals[2] + std::max(0, ends[2] - (4 * times[3][job]))};
    }
    return goals;
}

auto shop_front(const auto& cost_of, int jobs) {
    std::vector<int> order(jobs);
    std::iota(order.begin(), order.end(), 0);
    std::vector<decltype(cost_of(hw::permutation()))> all;
    do {
        all.push_back(cost_of(hw::permutation(order)));
    } while (std::next_permutation(order.begin(), order.end()));
    return brute_front(all);
}

// A type with a neighborhood of its own: items that are chosen by the bits of a number, within a capacity.
template <class Cost>
struct knapsack {
    using solution_type = unsigned;
    using cost_type = Cost;
    static constexpr int items = 12;
    table amounts; // A row for each objective, and last the weights.
    int capacity = 250;

    [[nodiscard]] int total(std::size_t row, unsigned bits) const {
        int sum = 0;
        for (int item = 0; item < items; ++item) {
            sum += ((bits >> item) & 1U) != 0 ? amounts[row][item] : 0;
        }
        return sum;
    }
    static unsigned initial_solution(auto& random) { return random.below(1U << items); }
    [[nodiscard]] bool feasible(unsigned bits) const { return total(Cost::count, bits) <= capacity; }
    [[nodiscard]] Cost evaluate(unsigned bits) const {
        const int penalty = 200 * std::max(0, total(Cost::count, bits) - capacity);
        std::vector<double> values(Cost::count);
        for (std::size_t row = 0; row < Cost::count; ++row) {
            values[row] = (Cost::maximizes[row] ? 1 : -1) * (total(row, bits) - penalty);
        }
        return Cost(values);
    }
    [[nodiscard]] std::vector<Cost> whole_front() const {
        std::vector<Cost> all;
        for (unsigned bits = 0; bits < 1U << items; ++bits) {
            if (feasible(bits)) {
                all.push_back(evaluate(bits));
            }
        }
        return brute_front(all);
    }
};

// Flips one bit or two.
struct bit_flips {
    using move_type = unsigned;
    static void for_each(const auto& problem, unsigned /*bits*/, auto visit) {
        for (int one = 0; one < problem.items; ++one) {
            for (int other = 0; other <= one; ++other) {
                visit((1U << one) | (1U << other));
            }
        }
    }
    template <class Cost>
    static Cost delta(const knapsack<Cost>& problem, unsigned bits, unsigned move) {
        return problem.evaluate(bits ^ move) - problem.evaluate(bits);
    }
    static void apply(const auto& /*problem*/, unsigned& bits, unsigned move) { bits ^= move; }
};

const hw::descent bit_descent{hw::weighted_moves{bit_flips{}}};
const hw::two_phase bit_search{.search = bit_descent, .moves = bit_flips{}};
const hw::pareto_search local_bit_search{bit_flips{}};

using shop_function = std::function<two(const hw::permutation&)>;
const hw::two_phase shop_search{
    .search = hw::descent{hw::insertions{}}, .moves = hw::insertions{}, .evaluations = 10};

struct recorder {
    std::vector<three> entered;
    int iterations = 0;

    void operator()(const hw::new_best<knapsack<three>>& event) { entered.push_back(event.cost); }
    void operator()(const hw::iteration_ended<knapsack<three>>& /*event*/) { ++iterations; }
};

void check_points(const auto& problem, const auto& front) {
    for (const auto& [solution, cost] : front) {
        CHECK(problem.evaluate(solution) == cost);
        CHECK(problem.feasible(solution));
    }
}

} // namespace

TEST_CASE("an archive holds what brute force leaves") {
    for (const int side : {2, 9, 400}) {
        check_archive<two>(side, 600);
        check_archive<three>(side, 600);
    }
    check_archive<three>(25, 2000);
}

TEST_CASE("a full archive of two objectives drops the point that adds least to the hypervolume") {
    hw::random_source<> random;
    hw::pareto_set<int, two> archive({.capacity = 6});
    for (int offer = 0; offer < 300; ++offer) {
        std::vector<two> all = costs_in(archive);
        all.push_back(drawn_cost<two>(100, random));
        archive.offer(0, all.back());
        all = brute_front(all);
        double most = all.size() <= 6 ? hw::hypervolume(all, {200, -1}) : 0;
        for (std::size_t dropped = 1; dropped + 1 < all.size(); ++dropped) {
            auto rest = all;
            rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(dropped));
            most = std::max(most, hw::hypervolume(rest, {200, -1}));
        }
        REQUIRE(archive.size() == std::min<std::size_t>(6, all.size()));
        REQUIRE(hw::hypervolume(costs_in(archive), {200, -1}) == most);
    }
}

TEST_CASE("a full archive of three objectives keeps the ends, and most of the hypervolume") {
    hw::random_source<> random;
    hw::pareto_set<int, three> archive({.capacity = 80});
    std::vector<three> all;
    for (int offer = 0; offer < 1000; ++offer) {
        archive.offer(offer, all.emplace_back(drawn_cost<three>(100, random)));
    }
    const auto kept = costs_in(archive);
    CHECK(kept.size() == 80);
    CHECK(kept == brute_front(kept));
    for (std::size_t index = 0; index < 3; ++index) {
        const auto value = [&](const three& cost) { return hw::as_numbers(cost)[index]; };
        CHECK(value(std::ranges::min(kept, {}, value)) == value(std::ranges::min(all, {}, value)));
    }
    CHECK(hw::hypervolume(kept, {100, 0, 100}) > 0.9 * hw::hypervolume(all, {100, 0, 100}));
}

TEST_CASE("rounding noise makes no new point, however small the objectives are") {
    hw::pareto_set<int, two> archive;
    CHECK(archive.offer(0, {0.1 + 0.2, 5e-20}));
    CHECK_FALSE(archive.offer(1, {0.3, 4e-20}));
    CHECK(archive.offer(2, {0.4, 6e-20}));
    CHECK_FALSE(archive.offer(3, {HUGE_VAL, 1.0}));
    CHECK_THROWS_WITH(archive.offer(4, {1.0, std::nan("")}), ContainsSubstring("objective 1"));
    CHECK(archive.size() == 2);
}

TEST_CASE("the hypervolume is the number of dominated cells") {
    check_hypervolume<two>(12);
    check_hypervolume<three>(7);
    check_hypervolume<four>(5);
}

TEST_CASE("a wrong number of objectives is refused") {
    const knapsack<two> problem{drawn_table(3, 12, 1)};
    CHECK_THROWS_WITH(two(std::vector{1.0, 2.0, 3.0}), ContainsSubstring("3 given, but there are 2"));
    CHECK_THROWS_WITH(hw::hypervolume(std::vector<two>{}, {1}), ContainsSubstring("1 given"));
    CHECK_THROWS_WITH(hw::weighted_sum(problem, {1}), ContainsSubstring("weights"));
    CHECK_THROWS_WITH(hw::weighted_sum(problem, {1, 1}, {0}), ContainsSubstring("bounds"));
    CHECK_THROWS_AS(hw::weighted_sum(problem, {0, 0}), hw::invalid_setting);
    CHECK_THROWS_AS(hw::weighted_sum(problem, {1, -1}), hw::invalid_setting);
    CHECK_THROWS_AS((hw::pareto_set<int, two>({.capacity = 1})), hw::invalid_setting);
}

TEST_CASE("a value that an integer objective cannot hold is refused") {
    for (const double value : {std::nan(""), HUGE_VAL, 3e9, 2.5}) {
        CHECK_THROWS_AS(three(std::vector{value, 1.0, 1.0}), hw::invalid_instance);
        CHECK_THROWS_AS(three(std::vector{1.0, value, 1.0}), hw::invalid_instance);
    }
}

TEST_CASE("the whole front of a knapsack type is found, from infeasible starts too") {
    recorder heard;
    for (std::uint64_t seed = 1; seed <= 2; ++seed) {
        const knapsack<three> problem{drawn_table(4, 12, seed), 200};
        const auto whole = problem.whole_front();
        const auto front = hw::solve_front(problem, bit_search, {.iterations = 300}, heard);
        CHECK(front.costs() == whole);
        check_points(problem, front);
        CHECK(hw::solve_front(problem, local_bit_search, {.iterations = 300}, heard).costs() == whole);
    }
    CHECK_FALSE(hw::solve_front(knapsack<three>{drawn_table(4, 12, 1), -1}, local_bit_search, {}, heard));
}

TEST_CASE("a declared knapsack has its whole front whatever the scales, and bounds reach each point") {
    const knapsack<two> plain{drawn_table(3, 12, 4)};
    const auto whole = plain.whole_front();
    for (const double scale : {1.0, 0x1p-50}) {
        const hw::trade_off problem{
            hw::subset(12),
            hw::level{hw::minimize("loss", hw::item_costs{plain.amounts[0]}, -2 * scale),
                      hw::minimize("fee", hw::item_costs{plain.amounts[0]}, scale)},
            hw::maximize("value", hw::item_costs{plain.amounts[1]}, 1 / scale),
            hw::constraint("weight", hw::sums{plain.amounts[2], hw::at_most(plain.capacity)})};
        const hw::pareto_search search{hw::default_front_search(problem).moves};
        const auto front = hw::solve_front(problem, search, {.iterations = 1000});
        check_points(problem, front);
        CHECK(front.names == std::vector<std::string>{"loss + fee", "value"});
        REQUIRE(front.size() == whole.size());
        for (std::size_t index = 0; index < whole.size(); ++index) {
            CHECK(front[index].cost == two{whole[index][0] * scale, whole[index][1] / scale});
            const auto region = hw::weighted_sum(problem, {1, 0}, {std::nullopt, front[index].cost[1]});
            auto solution = region.make_solution(hw::subset(12));
            // A Gray code: each flip leads to another subset, until all were seen.
            std::optional<double> least;
            for (unsigned step = 1; step < 1U << 12U; ++step) {
                const hw::flip_move flip{std::countr_zero(step)};
                const bool foretold = region.feasible_after(solution, flip);
                region.apply(solution, flip);
                if (foretold || region.feasible(solution)) {
                    REQUIRE(foretold == region.feasible(solution));
                    least = std::min(least.value_or(HUGE_VAL), region.evaluate(solution));
                }
            }
            CHECK(least == front[index].cost[0]);
        }
    }
}

TEST_CASE("a front is found whose points no feasible move joins") {
    // The weights all differ, so no flip and no swap keeps their total.
    const std::vector<int> weights{1, 2, 4, 8, 16, 32, 3, 6, 12, 24, 48, 9};
    const knapsack<two> plain{{drawn_table(1, 12, 5)[0], drawn_table(1, 12, 6)[0], weights}};
    std::vector<two> all;
    for (unsigned bits = 0; bits < 1U << 12U; ++bits) {
        if (plain.total(2, bits) == 80) {
            all.emplace_back(plain.total(0, bits), plain.total(1, bits));
        }
    }
    const hw::trade_off problem{hw::subset(12),
                                hw::level{hw::minimize("loss", hw::item_costs{plain.amounts[0]}, 2.0),
                                          hw::minimize("refund", hw::item_costs{plain.amounts[0]}, -1.0)},
                                hw::maximize("value", hw::item_costs{plain.amounts[1]}),
                                hw::constraint("weight", hw::sums{weights, hw::exactly(80)})};
    const hw::pareto_search search{hw::default_front_search(problem).moves};
    const auto front = hw::solve_front(problem, search, {.iterations = 3000});
    check_points(problem, front);
    CHECK(front.costs() == brute_front(all));
}

TEST_CASE("the whole front of a flow shop is found as a black box") {
    for (std::uint64_t seed = 1; seed <= 2; ++seed) {
        const table times = drawn_table(4, 7, seed);
        const shop_function pair = [&](const hw::permutation& order) {
            const auto goals = shop_goals(times, order);
            return two(goals[0], -goals[2]);
        };
        const auto triple = [&](const hw::permutation& order) {
            const auto goals = shop_goals(times, order);
            return three(goals[0], -goals[1], goals[2]);
        };
        const hw::black_box of_two{hw::permutation(7), pair};
        CHECK(hw::solve_front(of_two, shop_search, {.evaluations = 20'000}).costs() == shop_front(pair, 7));
        const hw::black_box of_three{hw::permutation(7), triple};
        const hw::islands search{hw::pareto_search{hw::insertions{}}, 2};
        CHECK(hw::solve_front(of_three, search, {.evaluations = 30'000}).costs() == shop_front(triple, 7));
    }
}

TEST_CASE("a black box is called as often as the limit says, no call is lost, and a NaN is an error") {
    const table times = drawn_table(4, 9, 3);
    std::vector<two> seen;
    std::size_t calls_until_nan = SIZE_MAX;
    const shop_function noting = [&](const hw::permutation& order) {
        const auto goals = shop_goals(times, order);
        return seen.emplace_back(goals[0], seen.size() < calls_until_nan ? -goals[2] : std::nan(""));
    };
    const hw::black_box problem{hw::permutation(9), noting};
    for (const int limit : {1, 2, 37, 500, 3000}) {
        seen.clear();
        const auto front = hw::solve_front(problem, shop_search, {.evaluations = limit});
        CHECK(std::ssize(seen) == limit);
        CHECK(front.evaluations == limit);
        CHECK(front.reason == hw::stop_reason::evaluations);
        CHECK(front.costs() == brute_front(seen));
    }
    seen.clear();
    calls_until_nan = 300;
    CHECK_THROWS_WITH(hw::solve_front(problem, shop_search), ContainsSubstring("NaN"));
}

TEST_CASE("each point of a type's front is the best within a bound") {
    const knapsack<two> problem{drawn_table(3, 12, 4)};
    for (const two& point : problem.whole_front()) {
        const auto region = hw::weighted_sum(problem, {1, 0.001}, {std::nullopt, point[1]});
        const hw::weighted_moves moves{bit_flips{}};
        unsigned best = 0;
        for (unsigned bits = 1; bits < 1U << 12U; ++bits) {
            if (region.feasible(bits) && region.evaluate(bits) < region.evaluate(best)) {
                best = bits;
            }
        }
        CHECK(problem.evaluate(best) == point);
        moves.for_each(region, best, [&](unsigned move) {
            const auto after = region.evaluate(best) + moves.delta(region, best, move);
            CHECK(after.first == Approx(region.evaluate(best ^ move).first).margin(1e-6));
            CHECK(after.second == Approx(region.evaluate(best ^ move).second));
        });
    }
}

TEST_CASE("a front's run keeps seeds, limits, observers, pauses, warm starts and islands") {
    const knapsack<three> problem{drawn_table(4, 12, 5)};
    recorder heard;
    const auto plain = hw::solve_front(problem, bit_search, {.iterations = 8, .seed = 3}, heard);
    CHECK(plain.iterations == 8);
    CHECK(plain.reason == hw::stop_reason::iterations);
    CHECK(std::exchange(heard, {}).iterations == 8);

    SECTION("pauses") {
        hw::front_solver running(problem, bit_search, {.iterations = 8, .seed = 3}, heard);
        while (!running.done()) {
            running.run_iterations(2);
            CHECK(running.front().costs() == brute_front(heard.entered));
        }
        CHECK(running.stop().solutions() == plain.solutions());
    }
    SECTION("a warm start") {
        CHECK(hw::solve_front(problem, bit_search, {.iterations = 0, .initial = plain.solutions()}, heard)
                  .costs() == plain.costs());
    }
    SECTION("a stop token") {
        struct countdown {
            int* left;
            [[nodiscard]] bool stop_requested() const { return --*left < 0; }
        };
        int left = 20;
        const auto front = hw::solve_front(problem, bit_search,
                                           {.stop_token = countdown{&left}, .until_stopped = true}, heard);
        CHECK(front.reason == hw::stop_reason::requested);
        check_points(problem, front);
    }
    SECTION("islands pool all that they find") {
        const hw::sequence phases{hw::weighted_sums{.search = bit_descent, .stop = hw::iterations{3}},
                                  local_bit_search};
        for (const int migrations : {0, 3}) {
            const hw::islands search{phases, 3, migrations};
            heard = {};
            const auto front = hw::solve_front(problem, search, {.iterations = 24}, heard);
            CHECK(front.costs() == brute_front(heard.entered));
            CHECK(front.iterations == 24);
            CHECK(hw::solve_front(problem, search, {.iterations = 24}, heard).solutions() ==
                  front.solutions());
        }
    }
    SECTION("a bounded archive, and no budget") {
        auto search = bit_search;
        search.memory.capacity = 4;
        CHECK(hw::solve_front(problem, search, {}, heard).size() == 4);
    }
}

TEST_CASE("a trace shows each objective") {
    std::ostringstream text;
    hw::csv_trace trace(text);
    const unsigned solution = 0;
    trace(hw::new_best<knapsack<two>>{solution, {4, 7}, 0, 1});
    CHECK_THAT(text.str(), ContainsSubstring(",1,4/7,4/7\n"));
}

TEST_CASE("a front is saved and drawn with its names as text") {
    hw::front_result<knapsack<two>> front{{{5, {1, 2}}, {6, {2'000'000'001, 7}}}, {"=a, \"b\"", "<gain>"}};
    CHECK(hw::io::csv(front) ==
          "\"'=a, \"\"b\"\"\",\"<gain>\",\"solution\"\n1,2,\"5\"\n2000000001,7,\"6\"\n");
    CHECK(front.hypervolume() == Approx((2.2e9 * 0.5) + (2e8 * 5)));
    const std::string picture = hw::io::plot(front);
    CHECK_THAT(picture, ContainsSubstring("&#60;gain&#62; (more is better)"));
    CHECK_THAT(picture, ContainsSubstring("<title>2000000001, 7</title>"));
    front.points.clear();
    CHECK(front.hypervolume() == 0);
    CHECK_THAT(hw::io::plot(front), !ContainsSubstring("nan"));
    front.names.pop_back();
    CHECK_THROWS_AS(hw::io::csv(front), hw::invalid_setting);
}
