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
    request wanted;
    std::string file;
    bool as_json = false;

    CLI::App app("Solves a " + name + " file", name);
    app.add_option("file", file, "The instance")->required();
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
        const answer found = solve(hillwalk::io::document::load(file), wanted);
        if (as_json) {
            const nlohmann::ordered_json object{{"instance", std::filesystem::path(file).stem().string()},
                                                {"problem", name},
                                                {"algorithm", wanted.algorithm},
                                                {"seed", wanted.seed},
                                                {"feasible", found.feasible},
                                                {"cost", found.cost},
                                                {"seconds", wanted.elapsed().count()},
                                                {"iterations", found.iterations},
                                                {"solution", found.solution}};
            std::cout << object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) << '\n';
        } else {
            std::cout << (found.feasible ? "" : "No feasible solution was found. This is the nearest miss.\n")
                      << "Cost " << found.cost << "\nSolution ";
            for (std::size_t index = 0; index < found.solution.size(); ++index) {
                std::cout << (index > 0 ? " " : "") << found.solution[index];
            }
            std::cout << '\n';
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

} // namespace examples
