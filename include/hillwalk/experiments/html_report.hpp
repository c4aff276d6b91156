#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/experiments/detail/page.hpp>
#include <hillwalk/experiments/part_table.hpp>
#include <hillwalk/experiments/plots.hpp>
#include <hillwalk/experiments/tables.hpp>
#include <hillwalk/io/save.hpp>

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {
namespace experiments::detail {

inline void add_overview(page& out, const comparison& compared) {
    const plain_results& results = compared.results();
    std::size_t runs = 0;
    std::size_t failed = 0;
    for (const plain_instance& instance : results.instances) {
        for (const plain_series& series : instance.of_search) {
            runs += series.runs.size();
            failed += series.failed();
        }
    }
    std::string budget;
    for (const auto& [name, value] : results.setup.settings) {
        if (value != "no limit" && value != "no" && name != "release" && name != "compiler") {
            budget += (budget.empty() ? " " : "; ") + name + ": " + value;
        }
    }
    out.add("p", counted(results.searches.size(), "search", "es") + " on " +
                     counted(results.instances.size(), "instance") + ", in " + counted(runs, "run") +
                     (budget.empty() ? "." : " (" + budget.substr(1) + ")."));
    out.add_code("<ul>\n");
    for (const std::string& sentence : findings(compared)) {
        out.add("li", sentence);
    }
    if (failed > 0) {
        out.add("li", counted(failed, "run") + " threw or ended infeasible. On an instance, a search with "
                                               "more failed runs ranks behind one with fewer.");
    }
    std::vector<std::string> beaten;
    for (const plain_instance& instance : results.instances) {
        if (!instance.best_known.cost.empty() && !instance.best_found.cost.empty() &&
            results.is_better(instance.best_found.cost, instance.best_known.cost)) {
            beaten.push_back(instance.name + " (" + instance.best_found.text + ')');
        }
    }
    if (!beaten.empty()) {
        out.add("li", "The best known cost was beaten on " + listed(beaten) +
                          ". Check that it follows the same rules, such as those for rounding.");
    }
    out.add_code("</ul>\n");
}

inline void add_gaps(page& out, const comparison& compared) {
    const text_table table = gap_table(compared);
    const bool starred = std::any_of(table.rows.begin(), table.rows.end(),
                                     [](const table_row& row) { return row[1].text.ends_with('*'); });
    out.add("p", "A gap is how much worse a cost is than the " + table.rows[0][1].text + " one, " +
                     (compared.absolute() ? "in units of cost" : "in percent of that") +
                     ". Each is the mean over the seeds, and the best of a row is bold." +
                     (compared.absolute() && !compared.options().absolute
                          ? " A best cost is 0, so there are no percentages."
                          : "") +
                     (starred ? " A star marks a cost that is the best found here." : ""));
    out.add_table(table, compared.results().levels > 1 ? "gaps_" + std::to_string(compared.level()) : "gaps");
}

inline void add_all_gaps(page& out, const comparison& compared) {
    const std::size_t levels = compared.results().levels;
    out.add("h2", "Gaps");
    if (levels > 1) {
        out.add("p",
                "The cost has " + std::to_string(levels) +
                    " levels, counted from 0. Ranks and tests heed all, and the plots show level " +
                    std::to_string(compared.level()) +
                    ". A run is \"behind\" if it is worse than the best cost on a level that comes first.");
        for (std::size_t level = 0; level < levels; ++level) {
            out.add("h3", "Level " + std::to_string(level));
            add_gaps(out, compared.on_level(level));
        }
    } else {
        add_gaps(out, compared);
    }
    out.begin_folded("The ranks on each instance");
    out.add_table(rank_table(compared), "ranks");
    out.end_folded();
}

// Many pairs are easier to read as a matrix than as a list.
inline text_table matrix_of_tests(const comparison& compared) {
    const std::vector<std::size_t> order = by_mean_rank(compared);
    std::vector<std::size_t> place(order.size());
    text_table table{{{{"search"}, {"mean rank"}}}};
    for (std::size_t index = 0; index < order.size(); ++index) {
        place[order[index]] = index;
        table.rows.front().push_back({std::to_string(index + 1)});
        table.rows.push_back({{std::to_string(index + 1) + ". " + compared.searches()[order[index]]},
                              number_cell(compared.friedman().mean_ranks[order[index]], 2)});
        table.rows.back().resize(2 + order.size());
    }
    for (const pair_test& pair : compared.pairs()) {
        table.rows[1 + place[pair.better]][2 + place[pair.worse]] =
            p_value_cell(pair.corrected, pair.significant);
    }
    return table;
}

inline void add_tests(page& out, const comparison& compared) {
    if (compared.pairs().empty()) {
        return;
    }
    out.add("h2", "Which differences are real");
    out.add("p", "Wilcoxon's signed-rank test compares two searches by their mean gaps on each instance. Its "
                 "p-value is the chance of so "
                 "one-sided a result if neither is better. Holm's correction allows for the number of pairs, "
                 "and a corrected value below " +
                     figure(compared.options().significance) +
                     " is significant. W is the sum of the ranks of the losses.");
    const bool many = compared.pairs().size() > 10;
    if (many) {
        out.add("p", "Each corrected p-value stands in the row of the search that the test favors, and is "
                     "bold if it is significant.");
        out.add_table(matrix_of_tests(compared), "test_matrix");
        out.begin_folded("All " + std::to_string(compared.pairs().size()) + " pairs as a list");
    }
    out.add_table(test_table(compared), "tests");
    if (many) {
        out.end_folded();
    }
}

inline std::string target_sentence(const comparison& compared) {
    const std::vector<plain_instance>& instances = compared.results().instances;
    const auto given = static_cast<std::size_t>(std::count_if(
        instances.begin(), instances.end(), [](const plain_instance& each) { return !each.target.empty(); }));
    if (given == instances.size()) {
        return "The targets are those that were given with the instances.";
    }
    const auto& gap = compared.options().target_gap;
    return std::string(given > 0 ? "Where none was given, the" : "The") + " target is " +
           (gap ? "a gap of " + figure(*gap) + (compared.absolute() ? "." : "%.")
                : "the median final cost of all runs on the instance.");
}

inline void add_plots(page& out, const comparison& compared) {
    const bool several = compared.instance_count() > 1;
    out.add("h2", "Convergence");
    out.add("p", std::string(several ? "The mean gap over the instances" : "The gap") +
                     ", as the budget is spent. A line is the median over the seeds, and its band holds the "
                     "middle half of them. It begins once "
                     "most seeds have a feasible solution" +
                     (several ? " on every instance" : "") +
                     ". Rest the pointer on a name to pick out its line.");
    out.add_plot(convergence_plot(compared), "convergence");
    out.add("h2", "Time to target");
    out.add("p", "How likely a run is to have reached the target, as the budget is spent (Aiex, Resende and "
                 "Ribeiro 2007). Higher and further left is better. " +
                     target_sentence(compared));
    out.add_plot(time_to_target_plot(compared), "time_to_target");
    out.add("h2", "Spread of the final gaps");
    out.add("p", "A dot is a run. A box holds the middle half of a search's runs, and the black bar is their "
                 "median. A failed run counts as one beyond the right edge.");
    out.add_plot(spread_plot(compared), "spread");
    if (const std::size_t unsolved = compared.instance_count() - plotted_instances(compared, {}).size();
        unsolved > 0) {
        out.add("p", "The plots leave out " + counted(unsolved, "instance") + " that no run has solved.");
    }
}

inline void add_parts(page& out, const comparison& compared) {
    out.add("h2", "Which parts earned their time");
    bool explained = false;
    for (std::size_t search = 0; search < compared.searches().size(); ++search) {
        const text_table table = part_table(compared, search);
        if (table.rows.size() > 1 && !std::exchange(explained, true)) {
            out.add("p", "These figures are from one further run on each instance, in which each part was "
                         "timed. \"Gain\" is a neighborhood's "
                         "share of what all improving moves gained: it earns its time if that is about as "
                         "large as its share of the time. "
                         "\"New bests\" is the share of the iterations with this part that found a new best "
                         "solution. The time of a part "
                         "includes that of the parts inside it.");
        }
        if (table.rows.size() > 1) {
            out.add("h3", compared.searches()[search]);
            out.add_table(table, "parts_" + std::to_string(search + 1));
        }
    }
    if (!explained) {
        out.add("p", "No part was timed. Give the experiment the option .profile = true for that.");
    }
}

inline void add_failures(page& out, const comparison& compared) {
    text_table table{{{{"instance"}, {"search"}, {"seeds"}, {"what happened"}}}, 4};
    for (const plain_instance& instance : compared.results().instances) {
        for (std::size_t search = 0; search < instance.of_search.size(); ++search) {
            const std::size_t first_row = table.rows.size();
            for (const plain_run& run : instance.of_search[search].runs) {
                if (!run.cost.empty()) {
                    continue;
                }
                const std::string cause = run.error ? "threw: " + *run.error : "ended infeasible";
                if (table.rows.size() > first_row && table.rows.back()[3].text == cause) {
                    table.rows.back()[2].text += ", " + std::to_string(run.seed);
                } else {
                    table.rows.push_back({{instance.name},
                                          {compared.searches()[search]},
                                          {std::to_string(run.seed)},
                                          {cause}});
                }
            }
        }
    }
    if (table.rows.size() > 1) {
        out.add("h2", "Failed runs");
        out.add_table(table);
    }
}

inline void add_instances(page& out, const comparison& compared) {
    out.add("h2", "Each instance");
    out.begin_folded("The costs");
    out.add("p", "The best, the mean and the deviation are of the feasible runs only.");
    out.add_lines(compared.results().costs_table);
    out.end_folded();
    for (std::size_t index = 0; index < compared.instance_count() && compared.instance_count() > 1; ++index) {
        out.begin_folded(compared.results().instances[index].name);
        out.add_code("<div class=\"side\">" + convergence_plot(compared, index) +
                     time_to_target_plot(compared, index) + spread_plot(compared, index) + "</div>");
        out.end_folded();
    }
    out.add_links(page::link("CSV, with a row for each run", "runs.csv", compared.results().runs_csv));
}

inline void add_setup(page& out, const experiment_setup& setup) {
    out.add("h2", "How the runs were made");
    const auto add_facts = [&](const std::vector<experiment_setup::fact>& facts, const char* name,
                               const char* value) {
        text_table table{{{{name}, {value}}}, 2};
        for (const experiment_setup::fact& fact : facts) {
            table.rows.push_back({{fact.name}, {fact.value}});
        }
        if (!facts.empty()) {
            out.add_table(table);
        }
    };
    std::vector<experiment_setup::fact> settings = setup.settings;
    settings.push_back({"runs side by side", std::to_string(setup.threads)});
    add_facts(settings, "setting", "value");
    add_facts(setup.searches, "search", "parts and settings");
}

} // namespace experiments::detail

/// All the tables, tests and plots of a comparison, and how its runs were made, as one web page that needs no
/// network. Each table can be saved from it as LaTeX, Markdown, CSV or text.
inline std::string html_report(const comparison& compared) {
    using namespace experiments::detail;
    page out(compared.options().title, compared.searches().size());
    add_overview(out, compared);
    add_all_gaps(out, compared);
    add_tests(out, compared);
    add_plots(out, compared);
    add_parts(out, compared);
    add_failures(out, compared);
    add_instances(out, compared);
    add_setup(out, compared.results().setup);
    return out.finish();
}

/// Writes the `html_report` to a file. Throws `io::write_error`.
inline void save_report(const std::filesystem::path& path, const comparison& compared) {
    io::save(path, html_report(compared));
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
