// Compiles under Qt's keywords, defined as <QObject> defines them.

#define slots
#define signals public
#define emit
#define foreach(variable, container) for (variable : container)
#define forever for (;;)

#include <hillwalk/declared.hpp>
#include <hillwalk/experiments.hpp>
#include <hillwalk/fronts.hpp>
#include <hillwalk/fronts/routes.hpp>
#include <hillwalk/hillwalk.hpp>
#include <hillwalk/observers/csv_trace.hpp>
#include <hillwalk/observers/operator_statistics.hpp>
#include <hillwalk/parallel/islands.hpp>
#include <hillwalk/scheduling.hpp>
#include <hillwalk/scheduling/gantt.hpp>
#include <hillwalk/testing/check.hpp>
#include <hillwalk/testing/check_rules.hpp>

namespace hw = hillwalk;

class planner {
public slots:
    void plan(const hw::cvrp& problem) {
        const auto own_search = [](auto& current, auto& run) {
            run.announce(hw::iteration_ended<hw::cvrp>{current.cost, 0, 0});
        };
        hw::solver running(problem, hw::sequence{hw::recipes::routing_auto{}(problem), own_search});
        running.run_for(std::chrono::milliseconds(50));
        emit planned(running.stop().solution.slot_count());
    }

signals:
    void planned(int routes);
};
