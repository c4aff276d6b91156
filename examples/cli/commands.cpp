// The commands. `solve` and `check` are written once for both kinds of problem.

#include <hillwalk/hillwalk.hpp>

#include "car_renter_case.hpp"
#include "names.hpp"
#include "outputs.hpp"
#include "routing_case.hpp"

#include <algorithm>
#include <cmath>
#include <ctime>
#include <optional>
#include <string>

namespace cli {
namespace {

/// What a search adds to the JSON. `check` has the same keys, without values.
struct effort {
    json algorithm{};
    json seed{};
    std::int64_t iterations = 0;
    json stopped_by{};
};

void print_json(const auto& subject, const request& asked, const answer& given, const effort& spent) {
    json object{{"instance", subject.data().name},
                {"problem", subject.problem()},
                {"algorithm", spent.algorithm},
                {"seed", spent.seed},
                {"rounding", subject.rounding()},
                {"feasible", given.violations.empty()},
                {"cost", std::isfinite(given.cost) ? number(given.cost) : json()},
                {"seconds", std::round(asked.seconds() * 1e6) / 1e6},
                {"iterations", spent.iterations},
                {"stopped_by", spent.stopped_by},
                {"violations", given.violations}};
    object.update(given.fields);
    // In ASCII, no name can steer a terminal or be misread in another code page.
    print(object.dump(-1, ' ', true, json::error_handler_t::replace) + "\n");
}

/// The first of many, with their count.
std::string outline(const std::vector<std::string>& violations) {
    const std::size_t others = violations.size() - 1;
    return violations.front() + (others == 0 ? "" : " (and " + std::to_string(others) + " more)");
}

/// For the whole command, in seconds.
std::optional<double> time_limit(const request& asked, const description& chosen, int stops) {
    if (!asked.time && (asked.iterations || chosen.ends_itself)) {
        return std::nullopt;
    }
    return asked.time.value_or(std::clamp(stops / 20.0, 1.0, 60.0));
}

/// The search ends early enough for its answer to be checked, explained and written.
std::optional<double> search_deadline(const request& asked, std::optional<double> limit, int stops) {
    const bool has_schedule = asked.json || asked.geojson || asked.writes(".csv") || asked.writes(".geojson");
    const double for_each_stop = 4e-6 + (asked.plot ? 1.6e-5 : 0) + (has_schedule ? 1e-5 : 0);
    return limit ? std::optional(*limit - std::min(*limit / 2, 0.001 + (stops * for_each_stop))) : limit;
}

/// Adds the reasons why stops are left out. A signal or the time limit cuts that short, but only after a
/// moment of processor time, so that a plan of a usual size gets all of its reasons even on a busy machine.
template <class Case>
void explain_in_time(const Case& subject, const typename Case::plan& plan, answer& given,
                     const request& asked, std::optional<double> limit) {
    const std::clock_t moment_ends = std::clock() + (CLOCKS_PER_SEC / 20);
    subject.explain(plan, given, [&] {
        const bool is_late = monitor::signalled() || (limit && asked.seconds() >= *limit);
        given.lacks_reasons = is_late && std::clock() >= moment_ends;
        return given.lacks_reasons;
    });
}

template <class Case>
std::optional<typename Case::plan> initial_of(const Case& subject, const request& asked) {
    if (!asked.solution) {
        return std::nullopt;
    }
    auto plan = subject.read_plan(hw::io::document::load(*asked.solution)).first;
    if (const auto violations = subject.judge(plan).violations; !violations.empty()) {
        warn(*asked.solution + " is infeasible or partial, and will be repaired: " + outline(violations));
        subject.make_startable(plan);
    }
    return plan;
}

/// An infeasible answer replaces no solution file. Says whether all could be written.
bool save_solution(const request& asked, const answer& given) {
    const bool feasible = given.violations.empty();
    const bool saved = !asked.output || !feasible || try_to_save(*asked.output, given.file);
    return (!asked.geojson || !feasible || try_to_save(*asked.geojson, given.map)) && saved;
}

void tell_reasons(const answer& given) {
    for (std::size_t index = 0; index < std::min(given.reasons.size(), most_reasons_shown); ++index) {
        tell((given.violations.empty() ? "left out: " : "in the way: ") + given.reasons[index]);
    }
    if (given.reasons.size() > most_reasons_shown) {
        tell("--json gives the reasons for more stops, under 'why_not'");
    } else if (given.lacks_reasons) {
        tell("there was no time to look for more reasons why stops are left out");
    }
}

/// Files come before stdout, which may block or be closed.
exit_code deliver(const auto& subject, const request& asked, const auto& outcome, const monitor& watch,
                  std::optional<double> limit) {
    answer given = subject.judge(outcome.plan);
    const bool feasible = given.violations.empty();
    bool saved = save_solution(asked, given);
    if (asked.trace) {
        saved = try_to_save(*asked.trace, trace_of(watch.history())) && saved;
    }
    if (asked.plot) {
        const auto curve = curve_of(watch.history(), asked.seconds());
        saved = try_to_save(*asked.plot, subject.picture(outcome.plan, curve)) && saved;
    }
    explain_in_time(subject, outcome.plan, given, asked, limit);
    const bool signalled = outcome.reason == hw::stop_reason::requested;
    if (signalled) {
        tell("stopped by a signal");
    }
    if (asked.json) {
        print_json(subject, asked, given,
                   {asked.algorithm, asked.seed, outcome.iterations,
                    signalled ? "signal" : std::string(to_string(outcome.reason))});
    } else if (feasible) {
        // If an output file is stdout itself, the answer is there already.
        if (!(asked.output && is_stdout(*asked.output)) && !(asked.geojson && is_stdout(*asked.geojson))) {
            print(for_stdout(given.text));
        }
        tell(subject.data().name + " (" + subject.problem() + "): " + given.summary + ", after " +
             std::to_string(outcome.iterations) + " iterations of " + asked.algorithm + " in " +
             fixed(asked.seconds(), 2) + " s");
    }
    if (!feasible) {
        tell("no feasible solution was found; in the nearest miss, " + outline(given.violations));
    }
    if (!asked.json || !feasible) {
        tell_reasons(given);
    }
    return saved ? (feasible ? success : infeasible) : bad_input;
}

exit_code solve_case(const auto& subject, const request& asked) {
    const auto algorithms = subject.algorithms();
    const auto chosen = std::ranges::find(algorithms, asked.algorithm, &description::name);
    if (chosen == algorithms.end()) {
        refuse_algorithm(asked.algorithm, subject.problem());
    }
    const std::vector<setting> settings = apply_settings(*chosen, asked.settings);
    const auto initial = initial_of(subject, asked);
    const std::optional<double> limit = time_limit(asked, *chosen, subject.stops());
    monitor watch(asked);
    try {
        const auto outcome =
            chosen->run(subject.data(), initial,
                        {asked, settings, search_deadline(asked, limit, subject.stops()), watch});
        watch.clear_line();
        return deliver(subject, asked, outcome, watch, limit);
    } catch (const hw::unsolvable_instance& proof) {
        tell("no solution can exist: " + std::string(proof.what()));
        answer none = subject.judge({});
        none.cost = std::nan("");
        none.violations = {proof.what()};
        explain_in_time(subject, {}, none, asked, limit);
        tell_reasons(none);
        if (asked.json) {
            print_json(subject, asked, none, {asked.algorithm, asked.seed, 0, "unsolvable"});
        }
        return infeasible;
    }
}

/// Files round or truncate the cost that they state, so its last digit is not held against them. It may be a
/// multiple of the cost by one of the `units`; the program that wrote it has then rounded each leg too.
bool agrees(double stated, double cost, const std::vector<double>& units) {
    const std::string digits = figure(stated);
    const std::size_t point = std::min(digits.find('.'), digits.size() - 1);
    const double last_digit = std::pow(0.1, static_cast<double>(digits.size() - 1 - point));
    return std::ranges::any_of(units, [&](double unit) {
        const double share = unit > 1 ? 2e-5 : 1e-9;
        return std::abs(stated - (cost * unit)) < std::max(last_digit * 0.999, cost * unit * share);
    });
}

exit_code check_case(const auto& subject, const request& asked) {
    const auto [plan, stated] = subject.read_plan(hw::io::document::load(*asked.solution));
    answer given = subject.judge(plan);
    const bool feasible = given.violations.empty();
    if (feasible) {
        subject.explain(plan, given, {});
    }
    if (stated && std::isfinite(given.cost) && !agrees(*stated, given.cost, subject.cost_units())) {
        const auto costs = subject.costs_by_rounding(plan);
        const double wanted = *stated;
        const auto match = std::ranges::find_if(
            costs, [&](const auto& each) { return agrees(wanted, each.second, subject.cost_units()); });
        warn(*asked.solution + " states a cost of " + figure(*stated) + ", but it is " + figure(given.cost) +
             " under the rounding '" + subject.rounding() + "'" +
             (match == costs.end() ? "" : "; it matches --rounding " + match->first));
    }
    bool saved = save_solution(asked, given);
    saved = (!asked.plot || try_to_save(*asked.plot, subject.picture(plan, {}))) && saved;
    if (asked.json) {
        print_json(subject, asked, given, {});
    } else {
        std::string text = (feasible ? "Feasible: " : "Infeasible: ") + given.summary + "\n";
        for (const std::string& violation : given.violations) {
            text += "- " + hw::io::printable(violation) + "\n";
        }
        print(text);
        tell_reasons(given);
    }
    if (!feasible) {
        tell("the solution is infeasible: " + outline(given.violations));
    }
    return saved ? (feasible ? success : infeasible) : bad_input;
}

exit_code with_instance(const request& asked, const auto& command) {
    require_outputs(asked);
    // The text can be larger than the instance, and is let go before the search.
    std::optional source = hw::io::document::load(asked.instance);
    const auto carry_out = [&](const auto& subject) {
        source.reset();
        return command(subject);
    };
    const bool rents_cars = hw::io::detect_format(*source) == hw::io::format::car_renter;
    if (rents_cars && asked.has_table_flags()) {
        throw usage_error("the flags for tables, fleets and matrices are for vehicle routing, and this is a "
                          "car renter problem");
    }
    if (rents_cars && asked.longest_route_cost) {
        throw usage_error("--longest-route-cost is for vehicle routing, and this is a car renter problem");
    }
    warn_of_extensions(asked, !rents_cars);
    return rents_cars ? carry_out(car_renter_case(*source, asked)) : carry_out(routing_case(*source, asked));
}

} // namespace

exit_code solve(const request& asked) {
    return with_instance(asked, [&](const auto& subject) { return solve_case(subject, asked); });
}

exit_code check(const request& asked) {
    return with_instance(asked, [&](const auto& subject) { return check_case(subject, asked); });
}

exit_code list(const std::string& name) {
    print(listing_text(name));
    return success;
}

} // namespace cli
