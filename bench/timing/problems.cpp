// Problems of one's own: a declared one, an order, a schedule and a front. The input is the number of items.
#include "features.hpp"

#include <hillwalk/declared.hpp>
#include <hillwalk/fronts.hpp>
#include <hillwalk/fronts/csv.hpp>
#include <hillwalk/scheduling.hpp>
#include <hillwalk/scheduling/gantt.hpp>

#include <algorithm>
#include <functional>
#include <string>
#include <vector>

namespace {

namespace hw = hillwalk;

std::vector<int> drawn(int count, int most, hw::random_source<>& random) {
    std::vector<int> values(count);
    std::ranges::generate(values, [&] { return random.between(1, most); });
    return values;
}

// The making of a problem, and its default search.
void offer_problem(const bench::features& offered, const std::string& name, const auto& make) {
    const auto problem = make();
    offered.repeat(name + "/model", [&] {
        hw::random_source random(1);
        return make().initial_solution(random).size();
    });
    offered.search(name + "/search", problem, hw::default_search(problem));
}

void offer_max_cut(const bench::features& offered, int vertices, hw::random_source<>& random) {
    std::vector<hw::item_pair> edges;
    for (int edge = 0; edge < 5 * vertices; ++edge) {
        const int one = random.below(vertices);
        edges.push_back({one, (one + random.between(1, vertices - 1)) % vertices, 1});
    }
    offer_problem(offered, "max-cut", [&] {
        return hw::declared{hw::subset(vertices), hw::maximize("cut", hw::pairs{edges, std::not_equal_to{}})};
    });
}

// Jobs with due dates on parallel machines, twenty for each.
void offer_machines(const bench::features& offered, int jobs, hw::random_source<>& random) {
    struct state {
        int time = 0, late = 0;
    };
    const std::vector<int> durations = drawn(jobs, 99, random);
    const std::vector<int> due = drawn(jobs, 800, random);
    const auto append = [&](state now, int job, int /*machine*/) {
        const int end = now.time + durations[job];
        return state{end, now.late + std::max(0, end - due[job])};
    };
    offer_problem(offered, "machines", [&] {
        return hw::declared{hw::lists(jobs, jobs / 20),
                            hw::minimize("lateness", hw::along{state{}, append, &state::late})};
    });
}

void offer_job_shop(const bench::features& offered, int tasks, hw::random_source<>& random) {
    constexpr int machines = 10;
    hw::workload work{.machines = machines};
    for (int job = 0; job < tasks / machines; ++job) {
        const hw::permutation order = hw::permutation(machines).randomized(random);
        int last = work.add({.duration = random.between(1, 99), .machine = order[0]});
        for (int step = 1; step < machines; ++step) {
            last = work.add({.duration = random.between(1, 99), .machine = order[step], .after = {last}});
        }
    }
    const auto make = [&] { return hw::declared{hw::tasks(work), hw::minimize("makespan", hw::makespan{})}; };
    offer_problem(offered, "job-shop", make);
    const auto problem = make();
    const auto schedule = problem.initial_solution(random);
    offered.repeat("job-shop/gantt", [&] { return hw::io::gantt(schedule).size(); });
}

void offer_front(const bench::features& offered, int items, hw::random_source<>& random) {
    const std::vector<int> risks = drawn(items, 99, random);
    const std::vector<int> gains = drawn(items, 99, random);
    const std::vector<int> prices = drawn(items, 99, random);
    const hw::trade_off problem{hw::subset(items), hw::minimize("risk", hw::item_costs{risks}),
                                hw::maximize("gain", hw::item_costs{gains}),
                                hw::constraint("budget", hw::sums{prices, hw::at_most(25 * items)})};
    if (offered.wants("front/search")) {
        bench::features::time("direct", [&] {
            const auto front =
                hw::solve_front(problem, hw::default_front_search(problem), {.evaluations = offered.count()});
            return bench::outcome{front.evaluations, static_cast<double>(hw::io::csv(front).size())};
        });
    }
}

} // namespace

int main(int count, char** arguments) {
    const bench::features offered(count, arguments);
    const int items = std::stoi(offered.input());
    hw::random_source random(1);
    offer_max_cut(offered, items, random);
    offer_machines(offered, items, random);
    offer_job_shop(offered, items, random);
    offer_front(offered, items, random);
}
