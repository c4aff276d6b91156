#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/experiments/tables.hpp>
#include <hillwalk/io/detail/chart.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

// The plots of a comparison, as SVG. A failed run counts in each as one whose gap is infinite.
namespace hillwalk {
namespace experiments::detail {

using io::detail::axis;
using io::detail::axis_scale;
using io::detail::chart;
using plot_points = std::vector<io::detail::point>;

// Interpolates between the two nearest of the sorted values, as R does by default.
inline double quantile(const std::vector<double>& sorted, double share) {
    const double place = share * static_cast<double>(sorted.size() - 1);
    const double below = sorted[static_cast<std::size_t>(std::floor(place))];
    const double above = sorted[static_cast<std::size_t>(std::ceil(place))];
    return above == no_gap ? no_gap : below + ((above - below) * (place - std::floor(place)));
}

// The one that is asked for, or else all that some run has solved.
inline std::vector<std::size_t> plotted_instances(const comparison& compared,
                                                  std::optional<std::size_t> only) {
    check_setting(only.value_or(0) < compared.instance_count(),
                  "a plot was asked for an instance that does not exist");
    std::vector<std::size_t> chosen;
    for (std::size_t index = 0; index < compared.instance_count(); ++index) {
        if (only.value_or(index) == index && !compared.results().instances[index].best_found.cost.empty()) {
            chosen.push_back(index);
        }
    }
    return chosen;
}

inline std::vector<std::string> legend_of(const comparison& compared, std::optional<std::size_t> only) {
    std::vector<std::string> names = compared.searches();
    for (std::size_t search = 0; search < names.size(); ++search) {
        const std::size_t failed = only ? compared.results().instances[*only].of_search[search].failed()
                                        : failed_runs(compared, search);
        names[search] += failed > 0 ? " (" + std::to_string(failed) + " failed)" : "";
    }
    return names;
}

// Logarithmic, since most of the gain comes early. It reaches from `first` to the end of the longest run.
inline axis budget_axis(const comparison& compared, const std::vector<std::size_t>& instances, double first) {
    const budget_measure measure = compared.results().setup.measure;
    const bool counts = measure == budget_measure::iterations || measure == budget_measure::evaluations;
    double last = counts ? 10 : 1e-5;
    for (const std::size_t instance : instances) {
        for (const plain_series& series : compared.results().instances[instance].of_search) {
            for (const plain_run& run : series.runs) {
                last = std::max({last, run.spent, run.course.empty() ? 0 : run.course.back().spent});
            }
        }
    }
    constexpr std::array titles{"seconds", "seconds of processor time", "iterations", "evaluations"};
    return {titles[static_cast<std::size_t>(measure)],
            std::clamp(first * 0.9, counts ? 1 : last / 1e5, last / 5), last, axis_scale::logarithmic};
}

// Takes in the finite gaps and 0. It is logarithmic if the largest would flatten the `typical` ones.
inline axis gap_axis(const comparison& compared, const std::vector<double>& gaps, double typical) {
    double low = 0;
    double high = 0;
    for (const double gap : gaps) {
        low = std::min(low, gap);
        high = gap < no_gap ? std::max(high, gap) : high;
    }
    const double reach = std::max(high, -low);
    if (reach == 0 || reach <= 25 * typical) {
        const double room = reach == 0 ? 1 : (high - low) / 25;
        return {gap_title(compared), low < 0 ? low - room : -room / 2, high + room};
    }
    const double linear_below = std::pow(10, std::floor(std::log10(std::max(typical, reach / 1e3))));
    return {gap_title(compared), (1.2 * low) - (linear_below / 10), (1.2 * high) + (linear_below / 10),
            axis_scale::symmetric_log, linear_below};
}

// The size of gap that a plot must still show clearly: the lower quartile of those that are not 0.
inline double typical_gap(const std::vector<double>& gaps) {
    std::vector<double> sizes;
    for (const double gap : gaps) {
        if (gap != 0 && gap < no_gap) {
            sizes.push_back(std::abs(gap));
        }
    }
    std::sort(sizes.begin(), sizes.end());
    return sizes.empty() ? 0 : quantile(sizes, 0.25);
}

// For each seed, the mean over the instances of the gap that the search had when `spent` was spent. Sorted.
inline std::vector<double> gaps_at(double spent, const comparison& compared,
                                   const std::vector<std::size_t>& instances, std::size_t search) {
    std::vector<double> gaps;
    for (const std::size_t instance : instances) {
        const std::vector<plain_run>& runs = compared.results().instances[instance].of_search[search].runs;
        gaps.resize(instance == instances.front() ? runs.size() : std::min(gaps.size(), runs.size()));
        for (std::size_t seed = 0; seed < gaps.size(); ++seed) {
            const std::vector<plain_point>& course = runs[seed].course;
            const auto later = std::partition_point(
                course.begin(), course.end(), [&](const plain_point& point) { return point.spent <= spent; });
            gaps[seed] += later == course.begin() ? no_gap
                                                  : compared.gap_of((later - 1)->cost, instance) /
                                                        static_cast<double>(instances.size());
        }
    }
    std::sort(gaps.begin(), gaps.end());
    return gaps;
}

// The quartiles over the seeds, from where the median is finite.
struct quartile_curves {
    plot_points lower{};
    plot_points median{};
    plot_points upper{};
};

inline quartile_curves convergence_of(const comparison& compared, const std::vector<std::size_t>& instances,
                                      std::size_t search, const axis& budget) {
    constexpr int steps = 150;
    quartile_curves curves;
    for (int step = 0; step <= steps && !instances.empty(); ++step) {
        const double spent =
            budget.high * std::pow(budget.low / budget.high, 1 - (static_cast<double>(step) / steps));
        const std::vector<double> gaps = gaps_at(spent, compared, instances, search);
        if (quantile(gaps, 0.5) < no_gap) {
            curves.lower.push_back({spent, quantile(gaps, 0.25)});
            curves.median.push_back({spent, quantile(gaps, 0.5)});
            curves.upper.push_back({spent, quantile(gaps, 0.75)});
        }
    }
    return curves;
}

// A few markers along a curve, and one at its end. Each series has them elsewhere, lest they hide each other.
inline void mark_curve(chart& plot, const plot_points& curve, std::size_t series,
                       const std::vector<std::string>& names, std::size_t apart) {
    for (std::size_t index = 0; index < curve.size(); ++index) {
        if ((index + (series * apart / names.size())) % apart == 0 || index + 1 == curve.size()) {
            plot.mark(curve[index], series, names[series]);
        }
    }
}

inline cost_levels median_cost(const plain_instance& instance) {
    std::vector<cost_levels> costs;
    for (const plain_series& series : instance.of_search) {
        for (const plain_run& run : series.runs) {
            if (!run.cost.empty()) {
                costs.push_back(run.cost);
            }
        }
    }
    std::sort(costs.begin(), costs.end());
    return costs[costs.size() / 2];
}

// When each run of each search reached the target, in order. Infinite for one that never did.
inline std::vector<std::vector<double>> times_to_target(const comparison& compared,
                                                        const std::vector<std::size_t>& instances) {
    const plain_results& results = compared.results();
    std::vector<std::vector<double>> times(results.searches.size());
    for (const std::size_t index : instances) {
        const plain_instance& instance = results.instances[index];
        const bool by_gap = instance.target.empty() && compared.options().target_gap;
        const cost_levels target = instance.target.empty() ? median_cost(instance) : instance.target;
        const auto reaches = [&](const plain_point& point) {
            return by_gap ? !improves(*compared.options().target_gap, compared.gap_of(point.cost, index))
                          : !results.is_better(target, point.cost);
        };
        for (std::size_t search = 0; search < times.size(); ++search) {
            for (const plain_run& run : instance.of_search[search].runs) {
                const auto first = std::find_if(run.course.begin(), run.course.end(), reaches);
                times[search].push_back(first == run.course.end() ? no_gap : first->spent);
            }
        }
    }
    for (std::vector<double>& each : times) {
        std::sort(each.begin(), each.end());
    }
    return times;
}

// A box from the lower to the upper quartile, with a bar at the median, over a dot for each run.
inline void draw_box(chart& plot, const std::vector<double>& gaps, double row, std::size_t series) {
    const auto finite =
        static_cast<std::size_t>(std::lower_bound(gaps.begin(), gaps.end(), no_gap) - gaps.begin());
    if (finite == 0) {
        return;
    }
    const double lower = quantile(gaps, 0.25);
    const double upper = quantile(gaps, 0.75);
    const plot_points box{
        {lower, row - 0.3}, {upper, row - 0.3}, {upper, row + 0.3}, {lower, row + 0.3}, {lower, row - 0.3}};
    plot.picture().line(plot.at({gaps.front(), row}), plot.at({gaps[finite - 1], row}),
                        chart::color_of(series), 1);
    plot.area(box, series, 0.2);
    for (std::size_t corner = 1; corner < box.size(); ++corner) {
        plot.picture().line(plot.at(box[corner - 1]), plot.at(box[corner]), chart::color_of(series), 1.2);
    }
    // Of very many runs, evenly spaced ones stand for the others. The golden ratio scatters them in height.
    const std::size_t apart = 1 + (finite / 200);
    for (std::size_t index = (finite - 1) % apart; index < finite; index += apart) {
        const double scatter = std::fmod(0.5 + (0.618034 * static_cast<double>(index)), 1) - 0.5;
        plot.mark({gaps[index], row + (0.44 * scatter)}, series, {}, 2);
    }
    if (const double median = quantile(gaps, 0.5); median < no_gap) {
        plot.picture().line(plot.at({median, row - 0.36}), plot.at({median, row + 0.36}), "#111", 2.2);
    }
}

} // namespace experiments::detail

/// The gap of the best solution against the budget spent: the median over the seeds, in a band from the lower
/// to the upper quartile. Without an `instance`, each seed counts with its mean gap over the instances.
inline std::string convergence_plot(const comparison& compared, std::optional<std::size_t> instance = {}) {
    using namespace experiments::detail;
    const std::vector<std::size_t> instances = plotted_instances(compared, instance);
    const std::vector<std::string> names = legend_of(compared, instance);
    // The plot begins where the first median does.
    double first = no_gap;
    for (std::size_t search = 0; search < names.size(); ++search) {
        const plot_points median =
            convergence_of(compared, instances, search, budget_axis(compared, instances, 0)).median;
        first = median.empty() ? first : std::min(first, median.front().x);
    }
    // More than three decades would leave little room for the end, where the searches differ.
    const axis budget =
        budget_axis(compared, instances, std::max(first, budget_axis(compared, instances, 0).high / 900));
    std::vector<quartile_curves> curves;
    std::vector<double> shown;
    std::vector<double> final_gaps;
    for (std::size_t search = 0; search < names.size(); ++search) {
        const quartile_curves& added =
            curves.emplace_back(convergence_of(compared, instances, search, budget));
        if (!added.median.empty()) {
            shown.insert(shown.end(), {added.median.front().y, added.lower.back().y, added.upper.back().y});
            final_gaps.push_back(added.median.back().y);
        }
    }
    chart plot(budget, gap_axis(compared, shown, typical_gap(final_gaps)), names.size() > 6 ? 400 : 300);
    for (std::size_t search = 0; search < names.size(); ++search) {
        plot_points band = curves[search].lower;
        band.insert(band.end(), curves[search].upper.rbegin(), curves[search].upper.rend());
        plot.area(band, search, names.size() > 6 ? 0.09 : 0.17);
    }
    for (std::size_t search = 0; search < names.size(); ++search) {
        plot.curve(curves[search].median, search);
        mark_curve(plot, curves[search].median, search, names, 30);
    }
    plot.legend(names);
    return plot.finish();
}

/// The time-to-target plot of Aiex, Resende and Ribeiro (2007): of n runs, the i-th to reach the target is
/// drawn at its time and the probability (i - 1/2) / n. Without an `instance`, the runs on all are pooled.
inline std::string time_to_target_plot(const comparison& compared, std::optional<std::size_t> instance = {}) {
    using namespace experiments::detail;
    const std::vector<std::size_t> instances = plotted_instances(compared, instance);
    const std::vector<std::string> names = legend_of(compared, instance);
    const std::vector<std::vector<double>> times = times_to_target(compared, instances);
    double first = no_gap;
    for (const std::vector<double>& each : times) {
        first = each.empty() ? first : std::min(first, each.front());
    }
    const axis budget = budget_axis(compared, instances, first);
    chart plot(budget, {"probability of reaching the target", 0, 1}, names.size() > 6 ? 400 : 300);
    for (std::size_t search = 0; search < names.size(); ++search) {
        plot_points reached;
        plot_points stairs;
        for (const double time : times[search]) {
            if (time < no_gap) {
                stairs.push_back({time, reached.empty() ? 0 : reached.back().y});
                reached.push_back({time, (static_cast<double>(reached.size()) + 0.5) /
                                             static_cast<double>(times[search].size())});
                stairs.push_back(reached.back());
            }
        }
        // A search that never got there lies on the axis.
        if (reached.empty()) {
            stairs.push_back({budget.low, 0});
            reached.push_back({budget.high, 0});
        }
        stairs.push_back({budget.high, reached.back().y});
        plot.curve(stairs, search);
        mark_curve(plot, reached, search, names, 1 + (times[search].size() / (names.size() > 6 ? 6 : 21)));
    }
    plot.legend(names);
    return plot.finish();
}

/// A box plot of the final gaps of each search's runs: on one `instance`, or else on all.
inline std::string spread_plot(const comparison& compared, std::optional<std::size_t> instance = {}) {
    using namespace experiments::detail;
    const std::vector<std::size_t> instances = plotted_instances(compared, instance);
    std::vector<std::string> names = legend_of(compared, instance);
    std::vector<std::vector<double>> gaps(names.size());
    std::vector<double> all;
    std::size_t longest = 0;
    for (std::size_t search = 0; search < names.size(); ++search) {
        for (const std::size_t index : instances) {
            for (const plain_run& run : compared.results().instances[index].of_search[search].runs) {
                gaps[search].push_back(compared.gap_of(run.cost, index));
            }
        }
        std::sort(gaps[search].begin(), gaps[search].end());
        all.insert(all.end(), gaps[search].begin(), gaps[search].end());
        names[search] = io::detail::shortened(io::printable(names[search]), 40);
        longest = std::max(longest, io::detail::length_of(names[search]));
    }
    const auto rows = static_cast<double>(names.size());
    axis across = gap_axis(compared, all, typical_gap(all));
    across.title = "final " + across.title;
    chart plot(across, {.high = rows, .labeled = false}, rows * (rows > 6 ? 32 : 48),
               24 + (chart::letter_width * static_cast<double>(longest)));
    for (std::size_t search = 0; search < names.size(); ++search) {
        const double row = rows - static_cast<double>(search) - 0.5;
        const io::detail::point start = plot.at({across.low, row});
        plot.picture().text({start.x - 8, start.y + 4}, names[search], "end");
        draw_box(plot, gaps[search], row, search);
    }
    return plot.finish();
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
