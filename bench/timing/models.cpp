// One built-in model: reading, making it, each of its searches, and what follows a search. The input is a
// file.
#include "features.hpp"
#include "model.hpp"

#include <hillwalk/io/plan.hpp>
#include <hillwalk/io/tables.hpp>

#include <concepts>
#include <string>
#include <tuple>

namespace {

namespace hw = hillwalk;

template <class Model, class... Recipes>
void offer_searches(const bench::features& offered, const Model& problem, std::tuple<Recipes...> /*types*/) {
    (offered.search(Recipes::name, problem, Recipes{}(problem)), ...);
}

// A fleet's stops are a table, with a table of its vehicles beside it.
template <hw::routing::route_problem Model>
hw::routing::instance read_data(const std::string& file) {
    const auto text = hw::io::document::load(file);
    if constexpr (hw::routing::fleet_problem<Model>) {
        if (file.ends_with(".csv")) {
            return hw::io::read_tables(text, {.fleet = hw::io::document::load(file + ".fleet")}).data;
        }
    }
    return hw::io::read_routing_instance(text);
}

template <hw::routing::route_problem Model>
void offer(const bench::features& offered) {
    const hw::routing::instance data = read_data<Model>(offered.input());
    const Model problem(data);
    hw::random_source random(1);
    const auto first = problem.initial_solution(random);
    const hw::io::routes_file answer{
        .routes = first.routes(), .cost = first.cost(), .types = first.route_types()};
    offered.repeat("read", [&] { return read_data<Model>(offered.input()).customers(); });
    offered.repeat("model", [&] { return Model(data).typical_leg(); });
    offered.repeat("start", [&] { return problem.initial_solution(random).cost(); });
    offer_searches(offered, problem, hw::recipes::routing_recipes{});
    offered.repeat("check", [&] { return hw::routing::check(data, answer.routes, answer.types).cost; });
    offered.repeat("schedules",
                   [&] { return hw::routing::schedules(data, answer.routes, answer.types).size(); });
    offered.repeat("write", [&] { return hw::io::solution_text(data, answer).size(); });
    offered.repeat("plot", [&] { return hw::io::plot(data, answer.routes, {}, answer.types).size(); });
    if constexpr (hw::routing::fleet_problem<Model>) {
        const hw::io::planning_problem tables{.data = data};
        offered.repeat("plan", [&] { return hw::io::plan_csv(tables, answer).size(); });
    }
}

template <std::same_as<hw::qcars> Model>
void offer(const bench::features& offered) {
    const auto read = [&] {
        return hw::io::read_car_renter_instance(hw::io::document::load(offered.input()));
    };
    const hw::car_renter::instance data = read();
    const Model problem(data);
    hw::random_source random(1);
    const hw::car_renter::itinerary answer = problem.initial_solution(random).itinerary();
    offered.repeat("read", [&] { return read().cities(); });
    offered.repeat("model", [&] { return Model(data).data().cities(); });
    offer_searches(offered, problem, hw::recipes::car_renter_recipes{});
    offered.repeat("write", [&] { return hw::io::itinerary_text(answer, 0).size(); });
    offered.repeat("plot", [&] { return hw::io::plot(data, answer).size(); });
}

} // namespace

int main(int count, char** arguments) {
    offer<bench::model>({count, arguments});
}
