#pragma once

// What the programs of bench/interfaces share. Each offers some features, and times the one that it is asked
// for:
//
//   PROGRAM INPUT                 lists the features
//   PROGRAM INPUT FEATURE COUNT   prints a line for each interface: its name, its seconds, the steps made,
//   and a result
//
// The count is a search's budget, or the number of repetitions of anything else.

#include <hillwalk/core/solve.hpp>
#include <hillwalk/core/solver.hpp>
#include <hillwalk/search/any_search.hpp>

#include <cstdint>
#include <cstdio>
#include <ctime>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace bench {

/// What a timed call has done. All interfaces must give the same result.
struct outcome {
    std::int64_t steps;
    double result;
};

class features {
public:
    features(int count, char** arguments) : arguments_(arguments + 1, arguments + count) {}

    [[nodiscard]] const std::string& input() const { return arguments_.at(0); }
    [[nodiscard]] std::int64_t count() const { return std::stoll(arguments_.at(2)); }

    /// Offers a feature, and says whether it is the one to time.
    [[nodiscard]] bool wants(std::string_view name) const {
        if (arguments_.size() == 1) {
            std::puts(std::string(name).c_str());
        }
        return arguments_.size() > 1 && arguments_[1] == name;
    }

    /// Prints the processor time of a call, summed over all threads.
    static void time(const char* interface, const std::function<outcome()>& call) {
        const std::clock_t begin = std::clock();
        const outcome done = call();
        const double seconds = static_cast<double>(std::clock() - begin) / CLOCKS_PER_SEC;
        std::printf("%s %.6f %lld %.17g\n", interface, seconds, static_cast<long long>(done.steps),
                    done.result);
    }

    /// Offers a feature that is no search. The call returns a number that depends on its work.
    void repeat(std::string_view name, const std::function<double()>& call) const {
        if (wants(name)) {
            time("direct", [&] {
                outcome done{count(), 0};
                for (std::int64_t left = done.steps; left > 0; --left) {
                    done.result = call();
                }
                return done;
            });
        }
    }

    /// Offers a search for a number of iterations: as it is, in an `any_search`, and in a `solver` that
    /// pauses often.
    template <class Problem, class Search>
    void search(std::string_view name, const Problem& problem, const Search& direct) const {
        if (!wants(name)) {
            return;
        }
        const hillwalk::solve_options<Problem> options{.iterations = count()};
        const auto outcome_of = [](const hillwalk::result<Problem>& found) {
            using hillwalk::as_number;
            return outcome{found.iterations, as_number(found.cost)};
        };
        const hillwalk::any_search<Problem> held = direct;
        time("direct", [&] { return outcome_of(hillwalk::solve(problem, direct, options)); });
        time("any_search", [&] { return outcome_of(hillwalk::solve(problem, held, options)); });
        time("solver", [&] {
            constexpr int slices = 10;
            hillwalk::solver<Problem> paused(std::cref(problem), held, options);
            while (!paused.done()) {
                paused.run_iterations(1 + (count() / slices));
            }
            return outcome_of(paused.stop());
        });
    }

private:
    std::vector<std::string> arguments_;
};

} // namespace bench
