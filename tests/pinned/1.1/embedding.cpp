// Pinned: never edited after its release. Pausing a search, and choosing one while the program runs.

#include <hillwalk/core/solver.hpp>
#include <hillwalk/core/spelling.hpp>
#include <hillwalk/recipes/by_name.hpp>
#include <hillwalk/recipes/catalog.hpp>
#include <hillwalk/recipes/description.hpp>
#include <hillwalk/search/any_search.hpp>
#include <hillwalk/search/anytime.hpp>

#include <cassert>
#include <chrono>
#include <concepts>
#include <cstdlib>
#include <functional>
#include <string_view>
#include <variant>

namespace hw = hillwalk;
namespace recipes = hillwalk::recipes;

namespace {

// The whole number nearest to 7.
struct nearest {
    using solution_type = int;
    using cost_type = int;
    static int initial_solution(auto& /*random*/) { return 0; }
    static int evaluate(int x) { return std::abs(x - 7); }
};

struct count_up {
    int stride = 1;

    void operator()(hw::scored<nearest>& current, hw::run_context<nearest>& run) const {
        hw::loop steps(current, run, hw::budget_share{}, 10);
        while (steps.next()) {
            current = hw::score(run.problem(), current.solution + stride);
            steps.offer(current);
        }
        steps.finish();
    }
};

struct counting {
    static constexpr std::string_view name = "count";
    static constexpr std::string_view summary = "counts up";
    int stride = 1;

    void parameters(auto visit) { visit({"stride", "of a step", 1, 9}, stride); }
    count_up operator()(const nearest& /*problem*/) const { return {stride}; }
};

void a_solver() {
    const nearest problem;
    hw::solver<nearest, hw::default_engine> running(std::cref(problem), count_up{}, {.iterations = 5});
    running.run_iterations(2);
    assert(!running.done() && running.iterations() == 2 && running.best()->solution == 2);
    assert(running.offer(6) && &running.problem() == &problem && running.seconds() >= 0);
    while (!running.done()) {
        running.run_for(std::chrono::milliseconds(50));
    }
    const hw::result<nearest> result = running.stop();
    assert(result.solution == 7);
}

void until_it_is_stopped() {
    const hw::solve_options<nearest> options{.target = 0, .until_stopped = true};
    assert(hw::solve(nearest{}, count_up{}, options).reason == hw::stop_reason::target);
    const hw::anytime search{
        .search = count_up{}, .share = 0.5, .long_time = std::chrono::seconds(1), .long_iterations = 10};
    assert(hw::solve(nearest{}, search, {.iterations = 20}).cost == 0);
}

void erased_searches() {
    using erased = hw::any_search<nearest, hw::default_engine>;
    static_assert(std::same_as<erased::run_type, hw::run_context<nearest>>);
    const std::variant<hw::no_improvement, count_up> either = count_up{};
    const std::function<void(hw::scored<nearest>&, erased::run_type&)> function = count_up{};
    assert(hw::solve(nearest{}, erased(either)).cost == 0 && hw::solve(nearest{}, either).cost == 0);
    assert(hw::solve(nearest{}, function).cost == 0 && hw::solve(nearest{}, erased()).cost == 7);
}

void recipes_by_name() {
    const recipes::catalog<nearest> offered{.entries = {counting{}}};
    assert(hw::solve(nearest{}, offered.search({}, "count", {"stride=4"})).solution == 8);
    recipes::any_recipe<nearest> chosen = offered.at("count");
    recipes::description& about = chosen;
    about.set("stride=2");
    about.set("stride", 5);
    const recipes::setting& stride = about.settings[0];
    assert(about.name == "count" && about.summary == "counts up" && !about.ends_itself);
    assert(stride.parameter.name == "stride" && stride.value == 5 && stride.is_whole &&
           !stride.range().empty());
    assert(hw::solve(nearest{}, chosen({})).solution == 5);
    assert(hw::edit_distance("cont", "count") == 1 && hw::did_you_mean("cont", {"count"}).size() > 5);
}

// The program's tests run these. Here they would take a minute to compile.
static_assert(recipes::model_with_recipes<hw::cvrp> && recipes::model_with_recipes<hw::qcars>);
static_assert(std::same_as<decltype(recipes::built_in<hw::cvrp>()), recipes::catalog<hw::cvrp>>);
static_assert(requires(const hw::cvrp& problem) {
    { recipes::by_name(problem, "ils", {"removed=20"}) } -> std::same_as<hw::any_search<hw::cvrp>>;
});

void the_standard_generator() {
    using source = hw::random_source<>;
    source random;
    const source::result_type drawn = random();
    assert((source::min)() <= drawn && drawn <= (source::max)());
}

void an_event_beside_qt() {
    int heard = 0;
    auto listen = [&](const hw::iteration_ended<nearest>& /*event*/) { ++heard; };
    const nearest problem;
    hw::run_context<nearest, hw::default_engine, decltype(listen)> run(problem, 1, {}, listen);
    run.announce(hw::iteration_ended<nearest>{0, 0, 1});
    assert(heard == 1);
}

// <windows.h> and Qt make macros of `near` and `slots`.
static_assert(requires(const hw::car_renter::network& map,
                       const hw::routing::solution<hw::cvrp::network_type>& routes) {
    { map.near_city(0, 0, 0) } -> std::same_as<int>;
    { routes.slot_count() } -> std::same_as<int>;
});

} // namespace

int main() {
    a_solver();
    until_it_is_stopped();
    erased_searches();
    recipes_by_name();
    the_standard_generator();
    an_event_beside_qt();
}
