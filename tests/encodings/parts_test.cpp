// The parts of the encodings, and the methods that are built of them, against brute force.

#define HILLWALK_CHECK_MOVES

#include "support/catch.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/encodings/parts.hpp>
#include <hillwalk/recipes/methods.hpp>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <set>
#include <utility>
#include <vector>

namespace hw = hillwalk;

namespace {

template <class Encoding>
using box = hw::black_box<Encoding, std::function<double(const Encoding&)>>;

// Each item's value, and each two neighbors, cost something arbitrary.
double rugged(const auto& values) {
    double sum = 0;
    for (int index = 0; index < values.size(); ++index) {
        const int next = values[(index + 1) % values.size()];
        sum += ((((index + 3) * (values[index] + 5) * 7) + (values[index] * next * 11)) % 23) - 9;
    }
    return sum;
}

template <class Encoding>
box<Encoding> rugged_on(const Encoding& encoding) {
    return {encoding, [](const Encoding& values) { return rugged(values); }};
}

double least_over_orders(std::vector<int> order, const auto& cost) {
    double least = HUGE_VAL;
    do {
        least = std::min<double>(least, cost(order));
    } while (std::next_permutation(order.begin(), order.end()));
    return least;
}

double least_over_groups(int items, int groups) {
    double least = HUGE_VAL;
    for (int code = 0; code < std::lround(std::pow(groups, items)); ++code) {
        hw::assignment values(items, groups);
        for (int item = 0, rest = code; item < items; ++item, rest /= groups) {
            values.apply(hw::reassign_move{item, rest % groups});
        }
        least = std::min(least, rugged(values));
    }
    return least;
}

void check_methods(const auto& problem, double optimum, double margin = 0) {
    for (const char* name : {"grasp", "grasp-pr", "vns", "ils", "tabu", "adaptive-tabu"}) {
        CAPTURE(name);
        const auto result = hw::solve(problem, hw::recipes::by_name(problem, name), {.iterations = 150});
        CHECK(result.cost == problem.evaluate(result.solution));
        CHECK(result.cost == Approx(optimum).margin(margin));
    }
}

// A path through points on a line, which prices reversals only.
struct path {
    using solution_type = hw::permutation;
    using cost_type = int;
    std::vector<int> places;

    hw::permutation initial_solution(auto& random) const {
        return hw::permutation(places.size()).randomized(random);
    }

    [[nodiscard]] int leg(const hw::permutation& order, int from, int to) const {
        return from < 0 || to >= order.size() ? 0 : std::abs(places[order[from]] - places[order[to]]);
    }

    [[nodiscard]] int evaluate(const hw::permutation& order) const {
        int sum = 0;
        for (int position = 1; position < order.size(); ++position) {
            sum += leg(order, position - 1, position);
        }
        return sum;
    }

    [[nodiscard]] int delta(const hw::permutation& order, hw::reverse_move move) const {
        return leg(order, move.first - 1, move.last) + leg(order, move.first, move.last + 1) -
               leg(order, move.first - 1, move.first) - leg(order, move.last, move.last + 1);
    }
};

std::set<int> logged_by(auto values, const auto& move) {
    values.touched().restart();
    values.apply(move);
    return {values.touched().items().begin(), values.touched().items().end()};
}

int longest_common(const hw::permutation& one, const hw::permutation& other) {
    std::vector table(one.size() + 1, std::vector<int>(other.size() + 1));
    for (int row = 0; row < one.size(); ++row) {
        for (int column = 0; column < other.size(); ++column) {
            table[row + 1][column + 1] = one[row] == other[column]
                                             ? table[row][column] + 1
                                             : std::max(table[row][column + 1], table[row + 1][column]);
        }
    }
    return table.back().back();
}

// Takes random steps until there are none, and checks that every listed one leads nearer.
template <class Steps, class Order>
Order walked(const Steps& steps, Order order, const Order& guide, hw::random_source<>& random) {
    for (std::vector<Order> next{order}; !next.empty();) {
        order = next[random.below(next.size())];
        next.clear();
        steps.for_each_step(path{}, order, guide, [&](const auto& move) {
            next.emplace_back(order).apply(move);
            REQUIRE(steps.distance(path{}, next.back(), guide) < steps.distance(path{}, order, guide));
        });
    }
    return order;
}

} // namespace

TEST_CASE("every method finds the optimum of a small problem on each encoding") {
    const auto as_groups = [](const std::vector<int>& order) { return rugged(hw::assignment(order, 6)); };
    check_methods(rugged_on(hw::permutation(6)), least_over_orders({0, 1, 2, 3, 4, 5}, as_groups));
    check_methods(rugged_on(hw::multipermutation(3, 2)), least_over_orders({0, 0, 1, 1, 2, 2}, as_groups));
    check_methods(rugged_on(hw::subset(9)), least_over_groups(9, 2));
    check_methods(rugged_on(hw::assignment(5, 3)), least_over_groups(5, 3));
    const auto bowl = [](const hw::reals& point) {
        return std::pow(point[0] - 0.3, 2) + std::abs(point[1] - 0.8);
    };
    check_methods(box<hw::reals>{hw::reals(2), bowl}, 0, 1e-3);
    check_methods(path{{7, 30, 2, 19, 11, 25, 4, 16}}, 30 - 2);
}

TEST_CASE("every method ends on an encoding of no item or one") {
    const int size = GENERATE(0, 1);
    check_methods(rugged_on(hw::permutation(size)), rugged(hw::permutation(size)));
    check_methods(rugged_on(hw::subset(size)), least_over_groups(size, 2));
    check_methods(rugged_on(hw::assignment(size, 1)), least_over_groups(size, 1));
}

TEST_CASE("an encoding logs what its moves change") {
    const hw::permutation order(std::vector{7, 6, 5, 4, 3, 2, 1, 0});
    CHECK(logged_by(order, hw::swap_move{1, 5}) == std::set{6, 2});
    CHECK(logged_by(order, hw::insert_move{1, 5}) == std::set{7, 6, 5, 2, 1});
    CHECK(logged_by(order, hw::reverse_move{0, 4}) == std::set{7, 3, 2});
    CHECK(logged_by(order, hw::block_move{2, 4, 8, false, true}) == std::set{6, 5, 4, 3, 0});
    CHECK(logged_by(hw::multipermutation(4, 2), hw::insert_move{1, 5}) == std::set{0, 1, 4, 5, 6});
    CHECK(logged_by(hw::subset(5), hw::flip_move{3}) == std::set{3});
    CHECK(logged_by(hw::assignment(5, 2), hw::reassign_move{4, 1}) == std::set{4});
    CHECK(logged_by(hw::reals(5), hw::set_two_move{{0, 0.1}, {2, 0.2}}) == std::set{0, 2});

    hw::permutation other = order;
    other.touched().restart();
    other = order;
    CHECK_FALSE(other.touched().recording());
}

TEST_CASE("a local descent ends at a local optimum, and after a logged kick looks at few items") {
    constexpr int size = 200;
    hw::random_source random(GENERATE(1, 2));
    path problem{std::vector<int>(size)};
    std::ranges::generate(problem.places, [&] { return random.below(10'000); });
    hw::run_context run(problem, 1);
    const hw::local_descent descend{hw::reversals{}};
    auto current = hw::score(problem, problem.initial_solution(random));
    descend(current, run);
    int least = 0;
    hw::reversals{}.for_each(problem, current.solution, [&](hw::reverse_move move) {
        least = std::min(least, problem.delta(current.solution, move));
    });
    CHECK(least == 0);

    const auto before = run.evaluations();
    const int optimum = current.cost;
    hw::logged{hw::random_moves{hw::reversals{}}}.perturb(current, run, 1);
    descend(current, run);
    CHECK(current.cost <= optimum);
    CHECK(current.cost == problem.evaluate(current.solution));
    CHECK(run.evaluations() - before < 20 * size);
}

TEST_CASE("the steps between two orders lead nearer, and insertions arrive") {
    hw::random_source random(5);
    for (int size = 0; size < 12; ++size) {
        const auto order = hw::permutation(size).randomized(random);
        const auto guide = order.randomized(random);
        CHECK(hw::insertion_steps::distance(path{}, order, guide) == size - longest_common(order, guide));
        CHECK(walked(hw::insertion_steps{}, order, guide, random) == guide);

        const auto shop = hw::multipermutation(4, size).randomized(random);
        const auto other_shop = shop.randomized(random);
        CHECK(walked(hw::insertion_steps{}, shop, other_shop, random) == other_shop);

        const hw::reversal_steps steps;
        const auto end = walked(steps, order, guide, random);
        hw::reversals{}.for_each(path{}, end, [&](hw::reverse_move move) {
            auto next = end;
            next.apply(move);
            REQUIRE(steps.distance(path{}, next, guide) >= steps.distance(path{}, end, guide));
        });
    }
}

static_assert(hw::measuring_steps_for<hw::any_of<hw::insertion_steps>, path>);

TEST_CASE("a path of insertions is measured in insertions") {
    const auto problem = rugged_on(hw::permutation(6));
    hw::run_context run(problem, 1);
    const auto end = [&](const std::vector<int>& order) {
        return hw::score(problem, problem.adopt(hw::permutation(order)));
    };
    std::vector<double> shares;
    hw::path_relinking{hw::insertion_steps{}}.walk(end({0, 1, 2, 3, 4, 5}), end({2, 3, 4, 5, 0, 1}), run,
                                                   [&](const auto& /*point*/, double covered) {
                                                       shares.push_back(covered);
                                                       return true;
                                                   });
    CHECK(shares == std::vector{0.5, 1.0});
}

TEST_CASE("lazy entries choose as the full greedy form does where gains only shrink, with fewer calls") {
    constexpr int size = 60;
    int calls = 0;
    const box<hw::subset> problem{
        hw::subset(size), [&](const hw::subset& chosen) {
            ++calls;
            // Each of ten customers is served by the best member, and each member has a price.
            double cost = 3.0 * static_cast<double>(std::ranges::count(chosen, 1));
            for (int customer = 0; customer < 10; ++customer) {
                double best = 0;
                for (int item = 0; item < size; ++item) {
                    best = std::max(best, chosen[item] * 100 *
                                              std::pow(std::sin((item + 1.0) * (customer + 1.3)), 31));
                }
                cost -= best;
            }
            return cost;
        }};
    hw::run_context run(problem, 1);
    const hw::subset full = hw::greedy{hw::item_by_item{}}(run);
    const int full_calls = std::exchange(calls, 0);
    CHECK(hw::subset(hw::greedy{hw::lazy_entries{1}}(run)) == full);
    CHECK(calls < full_calls);
    CHECK_THROWS_AS(hw::greedy{hw::lazy_entries{0}}(run), hw::invalid_setting);
}
