#pragma once

#include <hillwalk/core/solve.hpp>
#include <hillwalk/io/document.hpp>

#include <CLI/CLI.hpp>
#include <nlohmann/json.hpp>

#include <chrono>
#include <cmath>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

namespace examples {

inline std::int64_t value_of(std::int64_t cost) {
    return cost;
}

inline std::int64_t value_of(hillwalk::maximized<std::int64_t> cost) {
    return cost.value;
}

/// The command line that `qap` and `max-cut` share. `read` makes the problem of a document, and
/// `with_search(problem, algorithm, use)` calls `use` with the search of that name.
int run_program(int argc, char** argv, const std::string& name, auto read, auto with_search) {
    const auto begin = std::chrono::steady_clock::now();
    const auto elapsed = [&] {
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin);
    };
    std::string file;
    std::string algorithm = "auto";
    std::optional<double> seconds;
    std::optional<std::int64_t> iterations;
    std::optional<std::int64_t> target;
    std::int64_t seed = 1;
    bool as_json = false;

    CLI::App app("Solves a " + name + " file", name);
    app.add_option("file", file, "The instance")->required();
    app.add_option("--algorithm", algorithm, "Default: auto")
        ->check(CLI::IsMember({"auto", "grasp", "grasp-pr", "vns", "ils", "tabu", "annealing"}));
    app.add_option("--time", seconds, "Seconds, reading included. Default: 5, unless --iterations is given");
    app.add_option("--iterations", iterations, "Without --time, the result is reproducible");
    app.add_option("--target", target, "Stop at a solution this good");
    app.add_option("--seed", seed, "Default: 1");
    app.add_flag("--json", as_json, "Print one JSON object");
    try {
        app.parse(argc, argv);
        if (seconds && !(*seconds >= 0 && std::isfinite(*seconds))) {
            throw hillwalk::invalid_setting("--time must be a number of seconds, 0 or more");
        }
        const auto problem = read(hillwalk::io::document::load(file));
        hillwalk::solve_options<std::remove_const_t<decltype(problem)>> options{
            .iterations = iterations, .target = target, .seed = static_cast<std::uint64_t>(seed)};
        if (seconds || !iterations) {
            options.time.emplace(std::max(0.0, seconds.value_or(5) - elapsed().count()));
        }
        const auto result = with_search(problem, algorithm, [&](const auto& search) {
            return hillwalk::solve(problem, search, options);
        });

        if (as_json) {
            const nlohmann::ordered_json answer{
                {"instance", std::filesystem::path(file).stem().string()},
                {"problem", name},
                {"algorithm", algorithm},
                {"seed", seed},
                {"feasible", result.feasible},
                {"cost", value_of(result.cost)},
                {"seconds", elapsed().count()},
                {"iterations", result.iterations},
                {"solution", std::vector<int>(result.solution.begin(), result.solution.end())}};
            std::cout << answer.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
        } else {
            std::cout << "Cost " << value_of(result.cost) << "\nSolution " << result.solution << '\n';
        }
        if (!std::cout.flush()) {
            throw std::runtime_error("the answer could not be written");
        }
        return 0;
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    } catch (const std::exception& error) {
        std::cerr << name << ": " << error.what() << '\n';
        return 2;
    }
}

} // namespace examples
