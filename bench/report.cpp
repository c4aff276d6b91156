// Gives the runs of bench/quality to the library, which makes their tables and plots.
//     report table|plot|html OBJECTIVE < RUNS
// bench/runner/report.py writes the input: a line for each run, by instance and then by solver.
#include <hillwalk/experiments/html_report.hpp>

#include <cstddef>
#include <iomanip>
#include <iostream>
#include <string>
#include <string_view>

namespace hw = hillwalk;

namespace {

using fleet_cost = hw::lexicographic<int, double>;

// A cost is written as the vehicles and the amount.
template <class Cost>
Cost read_cost() {
    fleet_cost cost;
    std::cin >> cost.first >> cost.second;
    if constexpr (std::same_as<Cost, fleet_cost>) {
        return cost;
    } else {
        return cost.second;
    }
}

template <class Cost>
hw::comparison read_runs() {
    hw::experiment_report<Cost> results;
    for (std::string instance, solver; std::cin >> std::quoted(instance) >> std::quoted(solver);) {
        if (results.rows.empty() || results.rows.back().instance != instance ||
            results.rows.back().search != solver) {
            results.rows.push_back({instance, solver});
        }
        results.rows.back().best_known = read_cost<Cost>();
        hw::trial<Cost>& run = results.rows.back().trials.emplace_back();
        std::string status;
        std::string note;
        std::size_t points = 0;
        std::cin >> run.seed >> status >> std::quoted(note) >> points;
        while (run.course.size() < points && std::cin >> run.seconds) {
            run.course.push_back({run.seconds, *(run.cost = read_cost<Cost>())});
        }
        if (status == "error") {
            run.error = note;
        }
    }
    return results;
}

} // namespace

int main(int count, char** arguments) {
    const std::string_view wanted = count == 3 ? arguments[1] : "";
    const std::string_view objective = count == 3 ? arguments[2] : "";
    const hw::comparison compared = objective == "fleet" ? read_runs<fleet_cost>()
                                    : objective == "cut" ? read_runs<hw::maximized<double>>()
                                                         : read_runs<double>();
    if (wanted == "table") {
        std::cout << hw::gap_table(compared).markdown();
        std::cout << (compared.searches().size() > 1 ? '\n' + hw::conclusions(compared) : "");
    } else {
        std::cout << (wanted == "plot" ? hw::convergence_plot(compared) : hw::html_report(compared));
    }
}
