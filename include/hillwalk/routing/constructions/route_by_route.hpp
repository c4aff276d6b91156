#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/insertion/completion.hpp>

#include <cassert>
#include <concepts>
#include <optional>
#include <utility>

namespace hillwalk::routing {

/// One step of a construction that fills a route at a time: a customer joins the open route.
struct addition {
    int customer; ///< The customer, who is still unassigned.
    int position; ///< The position that it takes, from 1.
};

namespace detail {

struct any_addition_visitor {
    void operator()(const addition& /*element*/, double /*score*/) const {}
};

} // namespace detail

/// The heart of a construction that fills a route at a time. Its `for_each_addition` lists the additions that
/// the open route can take, each with a score, of which lower is better. For an empty route it lists the seed
/// customers.
template <class Criterion, class Solution>
concept addition_criterion =
    requires(Criterion& criterion, const Solution& solution, detail::any_addition_visitor visit) {
        criterion.for_each_addition(solution, 0, visit);
    };

/// The builder of the constructions that fill one route, and open the next when it can take no more.
template <route_solution Solution, addition_criterion<Solution> Criterion>
class route_by_route {
public:
    /// What one step adds.
    using element_type = addition;

    /// Begins from a solution in which every customer is unassigned.
    route_by_route(Solution empty, Criterion criterion)
        : solution_(std::move(empty)), criterion_(std::move(criterion)) {
        detail::insertion_extension<Solution>::clear_up(solution_);
        open_ = solution_.spare();
    }

    /// Lists the criterion's additions to the open route. If there are none, it opens a new route, where the
    /// fleet allows, and lists its seeds.
    template <std::invocable<const addition&, double> Visitor>
    void for_each_element(Visitor visit) {
        bool any = solution_.unassigned().empty();
        const auto note = [&](const addition& element, double score) {
            // Stops that go in together take several additions at once, and so are left to `finish`.
            if (detail::insertion_extension<Solution>::stops_of(solution_, element.customer).size() > 1) {
                return;
            }
            any = true;
            visit(element, score);
        };
        if (!any) {
            criterion_.for_each_addition(solution_, open_, note);
        }
        if (!any && solution_.may_open_route()) {
            open_ = solution_.spare();
            criterion_.for_each_addition(solution_, open_, note);
        }
    }

    /// Inserts a customer into the open route.
    void add(const addition& element) { solution_.insert(element.customer, {open_, element.position}); }

    /// Returns the solution. Customers that are left are inserted quickly, even if that breaks a rule.
    Solution finish() {
        detail::insert_the_rest(solution_);
        return std::move(solution_);
    }

    /// Completes the solution by always taking the best addition.
    Solution build(run_like auto& run) {
        while (!run.interrupted_now()) {
            std::optional<std::pair<double, addition>> best;
            for_each_element([&](const addition& element, double score) {
                if (!best || score < best->first) {
                    best = {score, element};
                }
            });
            if (!best) {
                break;
            }
            add(best->second);
        }
        return finish();
    }

private:
    Solution solution_;
    Criterion criterion_;
    int open_ = no_route;
};

/// Whether a route would keep every rule with this addition.
template <route_solution Solution>
bool fits(const Solution& solution, int index, const addition& element) {
    const auto& network = solution.network();
    const auto& route = solution.route(index);
    const auto [customer, position] = element;
    assert(position >= 1 && position <= route.end() && "the position must lie in the route");
    return network.violation(route.total_with(customer, position,
                                              network.distance(route[position - 1], customer),
                                              network.distance(customer, route[position]))) == 0;
}

} // namespace hillwalk::routing

#include <hillwalk/core/detail/restore_macros.inc>
