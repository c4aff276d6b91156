#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/problem.hpp>

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <ostream>
#include <string>

namespace hillwalk {

/// One instance of an `experiment`.
template <problem_like Problem>
struct named_instance {
    /// What the report calls it.
    std::string name;
    /// The problem to solve.
    Problem problem;
    /// A cost to reach. The report has the time that each run took to match it.
    std::optional<cost_of<Problem>> target{};
    /// The cost from which gaps are measured. Without one, they are measured from the best that any run
    /// finds.
    std::optional<cost_of<Problem>> best_known{};
};

template <problem_like Problem>
named_instance(std::string, Problem) -> named_instance<Problem>;
template <problem_like Problem, std::convertible_to<std::optional<cost_of<Problem>>>... Costs>
named_instance(std::string, Problem, Costs...) -> named_instance<Problem>;

/// One contestant of an `experiment`.
template <part Search>
struct named_search {
    std::string name; ///< What the report calls it.
    Search search;    ///< A search, or a recipe that makes one for each instance.
    /// Its settings in your words, for the report. That lists a search's parts and a recipe's parameters by
    /// itself, but cannot see the numbers in a search.
    std::string settings{};
};

/// The value of an experiment's `threads` that asks for one on each core.
inline constexpr int all_cores = 0;

/// How long and how often an `experiment` runs each search on each instance.
struct experiment_options {
    /// The limit on the wall time of each run.
    std::optional<std::chrono::duration<double>> time{};
    /// The iteration limit of each run.
    std::optional<std::int64_t> iterations{};
    /// How many runs, each with another seed. At least 1.
    int seeds = 10;
    /// The seed of the first run. The others count up from it.
    std::uint64_t first_seed = 1;
    /// Whether a run ends at its instance's target. That saves time, but the costs then say little.
    bool stop_at_target = false;
    /// In place of `time`, a limit on the processor time of each run: that of its own thread, and of its
    /// islands together. Other runs and other programs take none of it.
    std::optional<std::chrono::duration<double>> processor_time{};
    /// The limit on the evaluations of each run.
    std::optional<std::int64_t> evaluations{};
    /// How many runs go side by side, or `all_cores`. They share the problems and the searches, whose const
    /// members must then be safe to call from several threads.
    int threads = 1;
    /// Whether each search makes one more run on each instance, in which its parts are timed. That slows a
    /// run, so this one counts for nothing else.
    bool profile = false;
    /// Where each result is saved as it ends. The runs that the file already holds are not made again.
    std::filesystem::path file{};
    /// The stream for a line that tells how far the experiment has come, such as `&std::cerr`.
    std::ostream* progress = nullptr;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
