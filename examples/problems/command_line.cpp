#include "command_line.hpp"

#include <hillwalk/core/errors.hpp>
#include <hillwalk/io/document.hpp>

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <exception>
#include <filesystem>
#include <iostream>

namespace examples {
namespace {

nlohmann::ordered_json json_of(const printed_solution& solution) {
    return std::visit([](const auto& lists) { return nlohmann::ordered_json(lists); }, solution);
}

void print_json(const std::string& instance, const std::string& name, const request& wanted,
                const answer& found) {
    nlohmann::ordered_json object{{"instance", instance},
                                  {"problem", name},
                                  {"algorithm", wanted.algorithm},
                                  {"seed", wanted.seed},
                                  {"feasible", found.feasible},
                                  {"cost", found.cost},
                                  {"seconds", wanted.elapsed().count()},
                                  {"iterations", found.iterations}};
    if (found.front) {
        object.erase("cost");
        object["front"] = nlohmann::ordered_json::array();
        for (const trade_off& point : *found.front) {
            object["front"].push_back({{"costs", point.costs}, {"solution", json_of(point.solution)}});
        }
    } else {
        object["solution"] = json_of(found.solution);
    }
    std::cout << object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
}

template <class Number>
void print_line(const char* title, const std::vector<Number>& numbers) {
    std::cout << title << ' ';
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        std::cout << (index > 0 ? " " : "") << numbers[index];
    }
    std::cout << '\n';
}

template <class Number>
void print_lists(const std::vector<Number>& numbers) {
    print_line("Solution", numbers);
}

template <class Number>
void print_lists(const std::vector<std::vector<Number>>& lists) {
    std::cout << "Solution\n";
    for (std::size_t index = 0; index < lists.size(); ++index) {
        print_line((std::to_string(index) + ":").c_str(), lists[index]);
    }
}

void print_solution(const printed_solution& solution) {
    std::visit([](const auto& lists) { print_lists(lists); }, solution);
}

void print_text(const answer& found) {
    std::cout << (found.feasible ? "" : "No feasible solution was found. This is the nearest miss.\n");
    if (found.front) {
        for (const trade_off& point : *found.front) {
            print_line("Costs", point.costs);
            print_solution(point.solution);
        }
    } else {
        std::cout << "Cost " << found.cost << '\n';
        print_solution(found.solution);
    }
}

} // namespace

std::chrono::duration<double> request::elapsed() const {
    return std::chrono::steady_clock::now() - begin;
}

std::optional<std::chrono::duration<double>> request::time_left() const {
    constexpr double default_seconds = 5;
    if (iterations && !seconds) {
        return std::nullopt;
    }
    return std::chrono::duration<double>(
        std::max(0.0, seconds.value_or(default_seconds) - elapsed().count()));
}

int run_command_line(int argc, char** argv, const std::string& name,
                     const std::vector<std::string>& algorithms, const solver& solve) {
    return run_command_line(argc, argv, name, algorithms, 1,
                            [&](const std::vector<hillwalk::io::document>& files, const request& wanted) {
                                return solve(files.front(), wanted);
                            });
}

int run_command_line(int argc, char** argv, const std::string& name,
                     const std::vector<std::string>& algorithms, int file_count,
                     const solver_of_files& solve) {
    request wanted;
    std::vector<std::string> files(file_count);
    bool as_json = false;

    CLI::App app("Solves a " + name + " file", name);
    for (int index = 0; index < file_count; ++index) {
        app.add_option("file" + (index > 0 ? std::to_string(index + 1) : ""), files[index], "The instance")
            ->required();
    }
    app.add_option("--algorithm", wanted.algorithm, "Default: auto")->check(CLI::IsMember(algorithms));
    app.add_option("--time", wanted.seconds,
                   "Seconds, reading included. Default: 5, unless --iterations is given");
    app.add_option("--iterations", wanted.iterations, "Without --time, the result is reproducible");
    app.add_option("--target", wanted.target, "Stop at a solution this good");
    app.add_option("--seed", wanted.seed, "Default: 1");
    app.add_flag("--json", as_json, "Print one JSON object");
    try {
        app.parse(argc, argv);
        if (wanted.seconds && !(*wanted.seconds >= 0 && std::isfinite(*wanted.seconds))) {
            throw hillwalk::invalid_setting("--time must be a number of seconds, 0 or more");
        }
        std::vector<hillwalk::io::document> documents;
        std::string instance;
        for (const std::string& file : files) {
            documents.push_back(hillwalk::io::document::load(file));
            instance += (instance.empty() ? "" : "+") + std::filesystem::path(file).stem().string();
        }
        const answer found = solve(documents, wanted);
        if (as_json) {
            print_json(instance, name, wanted, found);
        } else {
            print_text(found);
        }
        if (!std::cout.flush()) {
            throw std::runtime_error("the answer could not be written");
        }
        return found.feasible ? 0 : 1;
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    } catch (const std::exception& error) {
        std::cerr << name << ": " << error.what() << '\n';
        return 2;
    }
}

int run_experiment_command_line(int argc, char** argv, void (*compare)(const experiment_request&)) {
    constexpr double default_seconds = 0.1;
    experiment_request wanted;
    std::optional<double> seconds;

    CLI::App app("Compares a few searches on CVRP files, and writes a report", "experiment");
    app.add_option("file", wanted.files, "The instances. Default: examples/sample.vrp");
    app.add_option("--time", seconds, "Seconds for each run. Default: 0.1, unless --iterations is given");
    app.add_option("--iterations", wanted.iterations, "Without --time, the results are reproducible");
    app.add_option("--report", wanted.report, "The web page to write. Default: report.html");
    app.add_option("--seeds", wanted.seeds, "The runs of each search on each file. Default: 5")
        ->check(CLI::PositiveNumber);
    app.add_option("--threads", wanted.threads, "The runs that go side by side. Default: one for each core")
        ->check(CLI::PositiveNumber);
    app.add_option("--runs", wanted.runs, "A file that keeps the results. Its runs are not made again");
    try {
        app.parse(argc, argv);
        if (seconds && !(*seconds >= 0 && std::isfinite(*seconds))) {
            throw hillwalk::invalid_setting("--time must be a number of seconds, 0 or more");
        }
        if (seconds || !wanted.iterations) {
            wanted.time.emplace(seconds.value_or(default_seconds));
        }
        compare(wanted);
        if (!std::cout.flush()) {
            throw std::runtime_error("the table could not be written");
        }
        return 0;
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    } catch (const std::exception& error) {
        std::cerr << "experiment: " << error.what() << '\n';
        return 2;
    }
}

} // namespace examples
