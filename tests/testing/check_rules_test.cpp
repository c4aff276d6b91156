// Each planted mistake in a routing rule is reported under its own property.

#include "support/catch.hpp"

#include <hillwalk/routing/model.hpp>
#include <hillwalk/testing/check_rules.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;

namespace {

struct two_stops {
    using summary = int;
    static summary visit(int node) { return node == routing::depot ? 0 : 1; }
    static summary join(summary first, const routing::leg& /*between*/, summary second) {
        return first + second;
    }
    static double violation(summary stops, double /*distance*/) { return std::max(0, stops - 2); }
};

struct lopsided : two_stops {
    static summary join(summary first, const routing::leg& /*between*/, summary second) {
        return first + (2 * second);
    }
};

struct rebate : two_stops {
    static double cost(summary stops, double /*distance*/) { return -stops; }
};

struct high_bound : two_stops {
    static double violation_bound(summary route, summary visit) { return route + visit; }
    static constexpr bool keeps_window = true;
};

// Counts the legs that lead to a higher number, which depends on the order.
struct ascents : two_stops {
    static constexpr bool order_free = true;
    static summary join(summary first, const routing::leg& between, summary second) {
        return first + second + (between.from < between.to ? 1 : 0);
    }
};

template <class Rule>
hw::testing::report report_on() {
    const std::vector<routing::point> points{{0, 0}, {1, 0}, {2, 1}, {0, 3}, {-2, 1}, {-1, -1}};
    return hw::testing::check_rules(
        routing::model<Rule>({.distances = routing::distance_table::from_coordinates(points)}));
}

} // namespace

TEST_CASE("the rule checker passes a sound rule, and names what is wrong with others") {
    CHECK(report_on<two_stops>().property.empty());
    CHECK(report_on<lopsided>().property == "joins associate");
    CHECK(report_on<rebate>().property == "costs are not negative");
    CHECK(report_on<high_bound>().property == "violation_bound");
    CHECK(report_on<ascents>().property == "order_free");
}

TEST_CASE("the rule checker lists a rule's hooks, and one that is misspelled") {
    const auto found = report_on<high_bound>();
    REQUIRE(found.hooks.size() == 1);
    CHECK(found.hooks[0].members == std::vector<std::string>{"violation", "violation_bound"});
    CHECK(found.near_misses ==
          std::vector<std::string>{"high_bound::keeps_window may be misspelled: keeps_windows needs 'static "
                                   "constexpr bool keeps_windows = true'"});
}
