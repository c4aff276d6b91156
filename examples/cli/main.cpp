// The hillwalk program: its command line. commands.cpp carries out what it asks for.

#include "console.hpp"
#include "names.hpp"
#include "request.hpp"

#include <hillwalk/core/release.hpp>

#include <CLI/CLI.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <csignal>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <exception>
#include <functional>
#include <limits>
#include <new>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

constexpr const char* examples = R"(Examples:
  hillwalk solve X-n101-k25.vrp --time 5 --output best.sol --plot best.svg
  hillwalk solve R101.txt --objective fleet --threads 4 --json
  hillwalk solve customers.csv --capacity 120 --vehicles 6
  hillwalk solve stops.csv --fleet fleet.csv --durations osrm.json --output plan.csv
  hillwalk solve CMT3X.vrpspd --algorithm tabu --iterations 5000 --seed 7
  hillwalk check R101.txt R101.sol --rounding tenths
  hillwalk list grasp

Exit codes: 0 feasible; 1 nothing feasible found, or a violation; 2 bad input or usage.)";

/// Adds flags to a command. It reads their values itself, since CLI11 takes 010 for 8 and "nan" for a time.
struct flags {
    CLI::App* command;

    void text(const std::string& name, const std::string& value, const std::string& help,
              const std::function<void(const std::string&)>& store) const {
        command->add_option_function<std::string>(name, store, help)
            ->type_name(value)
            ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    }

    void each(const std::string& name, const std::string& value, const std::string& help,
              const std::function<void(const std::string&)>& store) const {
        const auto store_all = [store](const std::vector<std::string>& words) {
            std::ranges::for_each(words, store);
        };
        command->add_option_function<std::vector<std::string>>(name, store_all, help + "; repeatable")
            ->type_name(value)
            ->allow_extra_args(false);
    }

    void file(const std::string& name, const std::string& value, const std::string& help,
              std::optional<std::string>& target) const {
        text(name, value, help, [&target](const std::string& path) { target = path; });
    }

    void output(const std::string& name, const std::string& value, const std::string& help,
                std::optional<std::string>& target) const {
        text(name, value, help + " (- is stdout)",
             [&target](const std::string& path) { target = path == "-" ? "/dev/stdout" : path; });
    }

    static double number_in(const std::string& word, const std::string& name, double most) {
        const double value = cli::parse_number(word, name);
        if (value < 0 || value > most) {
            throw cli::usage_error(name + " must be from 0 to " + cli::figure(most) + ", not " + word);
        }
        return value;
    }

    void number(const std::string& name, const std::string& value, const std::string& help,
                std::optional<double>& target, double most) const {
        text(name, value, help,
             [=, &target](const std::string& word) { target = number_in(word, name, most); });
    }

    template <class Whole>
    void count(const std::string& name, const std::string& help, auto& target, Whole least,
               Whole most = std::numeric_limits<Whole>::max()) const {
        text(name, "N", help, [=, &target](const std::string& word) {
            Whole value = 0;
            const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
            if (error != std::errc{} || *end != '\0' || value < least || value > most) {
                throw cli::usage_error(name + " must be a whole number from " + std::to_string(least) +
                                       " to " + std::to_string(most) + ", not '" + word + "'");
            }
            target = value;
        });
    }

    template <class Value>
    void choice(const std::string& name, const std::string& help, auto& target,
                const std::vector<std::pair<std::string, Value>>& choices) const {
        std::string words;
        for (const auto& each : choices) {
            words += (words.empty() ? "" : "|") + each.first;
        }
        text(name, words, help, [=, &target](const std::string& word) {
            const auto chosen = std::ranges::find(choices, word, &std::pair<std::string, Value>::first);
            if (chosen == choices.end()) {
                throw cli::usage_error(name + " must be one of " + words + ", not '" + word + "'");
            }
            target = chosen->second;
        });
    }
};

void add_search_flags(flags add, cli::request& asked) {
    add.text("--algorithm", "NAME", "One of 'hillwalk list' (default: auto)",
             [&](const std::string& name) { asked.algorithm = name; });
    add.command->add_option("--set", asked.settings, "Change a parameter of the algorithm; repeatable")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false);
    add.text("--time", "SECONDS", "For the whole command, or inf (default: 1 s for 20 stops, from 1 to 60)",
             [&](const std::string& word) {
                 constexpr double longest = 1e9;
                 asked.time = word == "inf" ? HUGE_VAL : flags::number_in(word, "--time", longest);
             });
    add.count<std::int64_t>("--iterations",
                            "Of the outermost loop; without --time the result is reproducible",
                            asked.iterations, 0);
    add.number("--target", "COST", "Stop at this cost; under --objective fleet, at this many vehicles",
               asked.target, 1e18);
    add.count<std::uint64_t>("--seed", "Of the random numbers (default: 1)", asked.seed, 0);
    add.count<int>("--threads", "Islands that search at once (default: 1)", asked.threads, 1, 1024);
    add.file("--initial", "FILE", "Start from this solution", asked.solution);
    add.output("--trace", "FILE.csv", "Write a row for each new best solution", asked.trace);
}

void add_problem_flags(flags add, cli::request& asked) {
    using enum hillwalk::routing::rounding;
    using enum hillwalk::routing::objective;
    using hillwalk::io::decimal_mark;
    auto& reading = asked.reading;
    add.output("--output", "FILE", "Write the solution; in a .csv file, routes become a plan to hand out",
               asked.output);
    add.output("--plot", "FILE.svg", "Draw the solution and the cost over time", asked.plot);
    add.command->add_flag("--json", asked.json, "Print one JSON object and nothing else");
    add.choice<hillwalk::routing::rounding>(
        "--rounding", "Of each distance (default: what the file declares, else none)", reading.rounding,
        {{"nearest", nearest}, {"none", none}, {"tenths", tenths}, {"up", up}, {"down", down}});
    add.choice<hillwalk::routing::objective>("--objective",
                                             "fleet is fewest vehicles first (default: distance)",
                                             reading.objective, {{"distance", distance}, {"fleet", fleet}});
    add.count<int>("--vehicles", "Most routes allowed (default: the file's limit, else none)",
                   reading.vehicles, 0);
    add.each("--capacity", "[TITLE=]LOAD", "Of each vehicle; with a TITLE, for that column of loads",
             [&](const std::string& word) {
                 const std::size_t mark = word.rfind('=');
                 const double load = flags::number_in(word.substr(mark + 1), "--capacity", 1e14);
                 if (mark == std::string::npos) {
                     reading.capacity = load;
                 } else {
                     asked.tables.capacities.push_back({word.substr(0, mark), load});
                 }
             });
    add.number("--longest-route-cost", "W", "Add W times the longest route's distance, to balance the routes",
               asked.longest_route_cost, 1e14);
    add.number("--quota", "SHARE",
               "Of a car renter's bonuses (default: 0.8, or every city if there are none)", reading.quota, 1);
    add.choice<decimal_mark>("--decimal-mark", "For a file in which 1,234 or 1.234 is ambiguous",
                             reading.decimal_mark,
                             {{"point", decimal_mark::point}, {"comma", decimal_mark::comma}});
}

void add_table_flags(flags add, cli::request& asked) {
    auto& tables = asked.tables;
    add.file("--fleet", "FILE.csv", "A table with a row for each vehicle type", asked.fleet);
    add.file("--distances", "FILE", "A matrix as CSV, or the JSON of OSRM or openrouteservice",
             asked.distances);
    add.file("--durations", "FILE", "The same for the travel times", asked.durations);
    add.number("--speed", "N", "Distance for each hour, in place of --durations", tables.speed, 1e12);
    add.each("--depot", "ID", "A row of the table that is a depot",
             [&](const std::string& id) { tables.depots.push_back(id); });
    add.each("--column", "TITLE=MEANING", R"text(What a column holds, as in "Stay=service (min)")text",
             [&](const std::string& word) {
                 const std::size_t mark = word.rfind('=');
                 if (mark == std::string::npos) {
                     throw cli::usage_error("--column must be TITLE=MEANING, not '" + word + "'");
                 }
                 tables.columns.push_back({word.substr(0, mark), word.substr(mark + 1)});
             });
    add.text("--distance-unit", "km|m|mi", "Of the answer, and of distances that state none",
             [&](const std::string& unit) { tables.distance_unit = unit; });
    add.command->add_flag("--sparse", asked.reading.sparse,
                          "A pair that a matrix leaves out is a missing arc");
    add.text("--duration-unit", "s|min|h", "Of --durations that state none",
             [&](const std::string& unit) { tables.duration_unit = unit; });
    add.output("--geojson", "FILE", "Write the plan for a map", asked.geojson);
}

/// Names the first word that nothing took, and what may have been meant.
std::string unexpected(const CLI::App& app) {
    const std::string word = app.remaining(true).front();
    const auto commands = app.get_subcommands();
    if (commands.empty()) {
        return "expected solve, check or list, not '" + word +
               "'. To solve a file, run 'hillwalk solve FILE'";
    }
    const std::string& command = commands.front()->get_name();
    const std::string help = " See 'hillwalk " + command + " --help'";
    if (!word.starts_with('-')) {
        return '\'' + word + "' is one argument too many." + help;
    }
    std::vector<std::string> known;
    for (const CLI::Option* option : commands.front()->get_options()) {
        const std::string name = option->get_name();
        if (option->nonpositional() &&
            (word.starts_with(name) || name.starts_with(word) || hillwalk::edit_distance(word, name) <= 2)) {
            known.push_back(name);
        }
    }
    return '\'' + command + "' has no flag " + word +
           hillwalk::did_you_mean(word, std::vector<std::string_view>(known.begin(), known.end())) + help;
}

int run(int count, char** arguments) {
    cli::request asked;
    asked.reading.warn = cli::warn;
    CLI::App app("Solves vehicle routing and car renter problems with metaheuristics.", "hillwalk");
    app.footer(examples);
    app.require_subcommand(0, 1);
    app.set_version_flag("--version", "hillwalk " + std::string(hillwalk::release));

    CLI::App* const solve = app.add_subcommand("solve", "Solve an instance, and print the solution");
    solve->add_option("FILE", asked.instance, "The instance; its content tells the format")->required();
    add_search_flags({solve}, asked);
    add_problem_flags({solve}, asked);
    add_table_flags({solve}, asked);

    CLI::App* const check =
        app.add_subcommand("check", "Recompute a solution's cost, and name each violation");
    check->add_option("FILE", asked.instance, "The instance")->required();
    check
        ->add_option_function<std::string>(
            "SOLUTION", [&](const std::string& path) { asked.solution = path; }, "Its solution")
        ->required();
    add_problem_flags({check}, asked);
    add_table_flags({check}, asked);

    std::string listed;
    CLI::App* const list =
        app.add_subcommand("list", "Show the algorithms, their problems and their parameters");
    list->add_option("ALGORITHM", listed, "Show this one, with the meaning and range of each parameter");

    try {
        app.parse(count, arguments);
    } catch (const CLI::Success& help) {
        return app.exit(help);
    } catch (const CLI::ParseError& error) {
        if (!app.remaining(true).empty()) {
            throw cli::usage_error(unexpected(app));
        }
        throw cli::usage_error(error.what() + std::string("; see 'hillwalk --help'"));
    }
    if (solve->parsed()) {
        return cli::solve(asked);
    }
    if (check->parsed()) {
        return cli::check(asked);
    }
    if (list->parsed()) {
        return cli::list(listed);
    }
    std::fputs(app.help().c_str(), stderr);
    return cli::bad_input;
}

} // namespace

int main(int count, char** arguments) {
    // A closed pipe or a limit on file sizes is an error to report, after the other outputs are written.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    try {
        return run(count, arguments);
    } catch (const std::bad_alloc&) {
        cli::tell("error: there is not enough memory for this instance");
    } catch (const std::exception& error) {
        cli::tell("error: " + std::string(error.what()));
    }
    return cli::bad_input;
}
