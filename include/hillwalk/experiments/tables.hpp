#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/function_ref.hpp>
#include <hillwalk/core/figure.hpp>
#include <hillwalk/experiments/comparison.hpp>
#include <hillwalk/experiments/text_table.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// What a comparison finds, as tables and in words.
namespace hillwalk {
namespace experiments::detail {

using table_row = std::vector<text_table::cell>;

inline std::string fixed_text(double value, int decimals) {
    if (!(std::abs(value) < 1e9)) {
        return figure(value, 4);
    }
    std::array<char, 48> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value + 0.0,
                                       std::chars_format::fixed, decimals)
                             .ptr};
}

inline text_table::cell number_cell(double value, int decimals) {
    return {fixed_text(value, decimals), value};
}

inline std::string counted(std::size_t count, const std::string& thing, const char* plural = "s") {
    return std::to_string(count) + ' ' + thing + (count == 1 ? "" : plural);
}

inline text_table::cell p_value_cell(double value, bool bold = false) {
    return {value < 1e-4 ? figure(value, 2) : fixed_text(value, 4), value, bold};
}

inline std::string gap_title(const comparison& compared) {
    const std::string level =
        compared.results().levels > 1 ? " on level " + std::to_string(compared.level()) : "";
    return "gap" + level + (compared.absolute() ? " (units of cost)" : " (%)");
}

// The searches from the best mean rank to the worst.
inline std::vector<std::size_t> by_mean_rank(const comparison& compared) {
    return ascending_order(compared.friedman().mean_ranks);
}

// Enough decimals for two digits of the median gap, and at least two.
inline int decimals_of_gaps(const comparison& compared) {
    std::vector<double> sizes;
    for (std::size_t instance = 0; instance < compared.instance_count(); ++instance) {
        for (std::size_t search = 0; search < compared.searches().size(); ++search) {
            if (const double size = std::abs(compared.gap(instance, search).value_or(0)); size > 0) {
                sizes.push_back(size);
            }
        }
    }
    const double median = sizes.empty() ? 1 : sizes[ascending_order(sizes)[sizes.size() / 2]];
    return std::clamp(2 - static_cast<int>(std::floor(std::log10(median))), 2, 12);
}

// Why a search has no gap on an instance.
inline std::string in_place_of_gap(const comparison& compared, std::size_t instance, std::size_t search) {
    const plain_series& series = compared.results().instances[instance].of_search[search];
    std::size_t behind = 0;
    for (const plain_run& run : series.runs) {
        behind += !run.cost.empty() && compared.gap_of(run.cost, instance) == no_gap ? 1 : 0;
    }
    std::string words;
    for (const auto& [count, state] :
         {std::pair{series.errors, " threw"}, {series.infeasible, " infeasible"}, {behind, " behind"}}) {
        if (count > 0) {
            words += (words.empty() ? "" : ", ") + std::to_string(count) + " of " +
                     std::to_string(series.runs.size()) + state;
        }
    }
    return words;
}

// Adds a row with `cell_of(search)` for each search, and sets its least numbers in bold.
inline void add_summary(text_table& table, const std::string& name, std::size_t searches,
                        function_ref<text_table::cell(std::size_t)> cell_of) {
    table_row row{{name}};
    row.resize(table.rows.front().size() - searches);
    double least = no_gap;
    for (std::size_t search = 0; search < searches; ++search) {
        least = std::min(least, row.emplace_back(cell_of(search)).number.value_or(no_gap));
    }
    for (text_table::cell& cell : row) {
        cell.bold = searches > 1 && cell.number == least;
    }
    table.rows.push_back(row);
    ++table.summary_rows;
}

inline table_row header_with_searches(table_row header, const comparison& compared) {
    for (const std::string& name : compared.searches()) {
        header.push_back({name});
    }
    return header;
}

inline std::size_t failed_runs(const comparison& compared, std::size_t search) {
    std::size_t failed = 0;
    for (const plain_instance& instance : compared.results().instances) {
        failed += instance.of_search[search].failed();
    }
    return failed;
}

inline void add_means(text_table& table, const comparison& compared, int decimals) {
    const std::size_t searches = compared.searches().size();
    add_summary(table, "mean " + gap_title(compared), searches, [&](std::size_t search) {
        const std::optional<double> mean = compared.mean_gap(search);
        return mean ? number_cell(*mean, decimals) : text_table::cell{"none"};
    });
    add_summary(table, "mean rank", searches,
                [&](std::size_t search) { return number_cell(compared.friedman().mean_ranks[search], 2); });
    std::size_t failed = 0;
    for (std::size_t search = 0; search < searches; ++search) {
        failed += failed_runs(compared, search);
    }
    if (failed == 0) {
        return;
    }
    add_summary(table, "failed runs", searches, [&](std::size_t search) {
        return number_cell(static_cast<double>(failed_runs(compared, search)), 0);
    });
    // An instance that no run has solved favors no search, so the others still have a fair mean.
    std::vector<std::size_t> solved;
    for (std::size_t instance = 0; instance < compared.instance_count(); ++instance) {
        if (!compared.results().instances[instance].best_found.cost.empty()) {
            solved.push_back(instance);
        }
    }
    if (!solved.empty() && solved.size() < compared.instance_count()) {
        add_summary(table, "mean gap on the " + std::to_string(solved.size()) + " solved", searches,
                    [&](std::size_t search) {
                        double sum = 0;
                        for (const std::size_t instance : solved) {
                            sum += compared.gap(instance, search).value_or(no_gap);
                        }
                        return sum < no_gap ? number_cell(sum / static_cast<double>(solved.size()), decimals)
                                            : text_table::cell{"none"};
                    });
    }
}

inline std::string listed(const std::vector<std::string>& names) {
    std::string words;
    for (std::size_t index = 0; index < names.size(); ++index) {
        words += (index == 0 ? "" : (index + 1 == names.size() ? " and " : ", ")) + names[index];
    }
    return words;
}

inline std::string friedman_sentence(const comparison& compared) {
    const friedman_result& test = compared.friedman();
    const auto searches = static_cast<double>(compared.searches().size());
    // The chance that all instances order the searches alike, if each order is as likely as any other.
    const double least =
        std::pow(std::tgamma(searches + 1), 1 - static_cast<double>(compared.instance_count()));
    if (least >= compared.options().significance) {
        return "Friedman's test of the ranks needs more instances too.";
    }
    return std::string("Friedman's test of the ranks ") +
           (test.p_value < compared.options().significance
                ? "finds that the searches are not all alike"
                : "finds no significant difference among the searches") +
           " (chi-squared = " + fixed_text(test.chi_squared, 2) +
           ", df = " + std::to_string(test.degrees_of_freedom) + ", p = " + p_value_cell(test.p_value).text +
           ")." +
           (compared.instance_count() < 10 ? " On so few instances, that p-value is a rough one." : "");
}

// From the best search down. Those that beat the same others share a sentence.
inline std::vector<std::string> significant_differences(const comparison& compared) {
    const std::vector<std::string>& names = compared.searches();
    const std::vector<std::size_t> order = by_mean_rank(compared);
    std::vector<std::string> beaten(names.size());
    for (std::size_t search = 0; search < names.size(); ++search) {
        std::vector<std::string> losers;
        for (const std::size_t other : order) {
            for (const pair_test& pair : compared.pairs()) {
                if (pair.significant && pair.better == search && pair.worse == other) {
                    losers.push_back(names[other]);
                }
            }
        }
        beaten[search] =
            losers.size() > 2 && losers.size() + 1 == names.size() ? "all the others" : listed(losers);
    }
    std::vector<std::string> sentences;
    for (const std::size_t search : order) {
        if (const std::string losers = beaten[search]; !losers.empty()) {
            std::vector<std::string> winners;
            for (const std::size_t other : order) {
                if (beaten[other] == losers) {
                    winners.push_back(names[other]);
                    beaten[other].clear();
                }
            }
            sentences.push_back(listed(winners) + (winners.size() > 1 ? " are" : " is") +
                                " significantly better than " + losers + '.');
        }
    }
    return sentences;
}

inline std::vector<std::string> findings(const comparison& compared) {
    const std::vector<std::string>& names = compared.searches();
    const std::string level = " at the level " + figure(compared.options().significance);
    if (names.size() < 2) {
        return {"There is only one search, so there is no difference to test."};
    }
    std::vector<std::string> sentences;
    if (compared.instance_count() < compared.instances_needed()) {
        sentences.push_back("There are too few instances to tell which differences are real. On " +
                            counted(compared.instance_count(), "instance") +
                            ", even a search that always wins may be lucky. To compare " +
                            std::to_string(names.size()) + " searches" + level + " takes at least " +
                            std::to_string(compared.instances_needed()) +
                            " instances, and more seeds do not make up for them.");
    } else {
        sentences = significant_differences(compared);
        const auto significant =
            static_cast<std::size_t>(std::count_if(compared.pairs().begin(), compared.pairs().end(),
                                                   [](const pair_test& pair) { return pair.significant; }));
        if (significant < compared.pairs().size()) {
            sentences.push_back(std::string(significant > 0 ? "No other" : "No") +
                                " difference between two searches is significant" + level +
                                ". That does not show them to be equal: more instances may tell them apart.");
        }
    }
    if (names.size() > 2) {
        sentences.push_back(friedman_sentence(compared));
    }
    if (compared.results().setup.stops_at_target()) {
        sentences.emplace_back(
            "The runs were stopped at their targets, so all that got there count as having the target's "
            "cost. The plot of time to target shows which search is quicker.");
    }
    return sentences;
}

} // namespace experiments::detail

/// The mean gap of each search on each instance, and below them the mean gaps and the mean ranks. The best
/// search on an instance is bold. A star marks a best cost that is the best found, if others are best known.
inline text_table gap_table(const comparison& compared) {
    using namespace experiments::detail;
    const plain_results& results = compared.results();
    const auto is_known = [&](const plain_instance& instance) {
        return results.reference(instance, compared.level()).is_best_known;
    };
    const bool any_known = std::any_of(results.instances.begin(), results.instances.end(), is_known);
    const int decimals = decimals_of_gaps(compared);
    text_table table{
        {header_with_searches({{"instance"}, {any_known ? "best known" : "best found"}}, compared)}};
    for (std::size_t index = 0; index < results.instances.size(); ++index) {
        const plain_instance& instance = results.instances[index];
        const reference_cost& best = results.reference(instance, compared.level());
        table_row row{
            {instance.name},
            {.text = best.cost.empty() ? "none" : best.text + (any_known && !best.is_best_known ? "*" : ""),
             .is_figure = true}};
        double first_rank = no_gap;
        for (std::size_t search = 0; search < results.searches.size(); ++search) {
            first_rank = std::min(first_rank, compared.rank(index, search));
        }
        for (std::size_t search = 0; search < results.searches.size(); ++search) {
            const std::optional<double> gap = compared.gap(index, search);
            row.push_back(gap ? number_cell(*gap, decimals)
                              : text_table::cell{in_place_of_gap(compared, index, search)});
            row.back().bold =
                gap && results.searches.size() > 1 && compared.rank(index, search) == first_rank;
        }
        table.rows.push_back(row);
    }
    add_means(table, compared, decimals);
    return table;
}

/// The rank of each search on each instance, and below them the mean ranks.
inline text_table rank_table(const comparison& compared) {
    using namespace experiments::detail;
    const std::size_t searches = compared.searches().size();
    text_table table{{header_with_searches({{"instance"}}, compared)}};
    for (std::size_t instance = 0; instance < compared.instance_count(); ++instance) {
        add_summary(table, compared.results().instances[instance].name, searches, [&](std::size_t search) {
            return text_table::cell{figure(compared.rank(instance, search)), compared.rank(instance, search)};
        });
    }
    table.summary_rows = 0;
    add_summary(table, "mean rank", searches,
                [&](std::size_t search) { return number_cell(compared.friedman().mean_ranks[search], 2); });
    return table;
}

/// Wilcoxon's test of each pair of searches: the instances that the first wins, ties and loses, the smaller
/// sum of ranks, and the p-value before and after Holm's correction.
inline text_table test_table(const comparison& compared) {
    using namespace experiments::detail;
    text_table table{{{{"search"},
                       {"against"},
                       {"wins"},
                       {"ties"},
                       {"losses"},
                       {"W"},
                       {"p"},
                       {"p after Holm"},
                       {"significant"}}},
                     2};
    const bool enough = compared.instance_count() >= compared.instances_needed();
    for (const pair_test& pair : compared.pairs()) {
        table.rows.push_back(
            {{compared.searches()[pair.better]},
             {compared.searches()[pair.worse]},
             number_cell(pair.wins, 0),
             number_cell(static_cast<double>(compared.instance_count()) - pair.test.pairs, 0),
             number_cell(pair.losses, 0),
             {figure(pair.test.positive_ranks), pair.test.positive_ranks},
             p_value_cell(pair.test.p_value),
             p_value_cell(pair.corrected, pair.significant),
             {enough ? (pair.significant ? "yes" : "no") : "too few instances"}});
    }
    return table;
}

/// Says in plain sentences which differences are real, or that there are too few instances to tell.
inline std::string conclusions(const comparison& compared) {
    std::string text;
    for (const std::string& sentence : experiments::detail::findings(compared)) {
        text += io::printable(sentence) + '\n';
    }
    return text;
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
