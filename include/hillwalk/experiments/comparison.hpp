#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/experiments/detail/plain_results.hpp>
#include <hillwalk/experiments/report.hpp>
#include <hillwalk/experiments/significance.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace hillwalk {

/// How a `comparison` measures and judges.
struct comparison_options {
    /// The heading of the report.
    std::string title = "A comparison of searches";
    /// A p-value below this is significant. Above 0 and below 1.
    double significance = 0.05;
    /// Whether a gap is a difference of costs, and not a percentage. It always is if some best cost is 0.
    bool absolute = false;
    /// For an instance without a target, the gap that a run must reach in the plot of time to target. By
    /// default the target is the median final cost of all runs on that instance.
    std::optional<double> target_gap{};
    /// The level of a lexicographic cost whose gaps are shown, from 0. By default it is the first on which
    /// some run differs from the best cost. Ranks and tests always heed all levels.
    std::optional<std::size_t> level{};
};

/// Wilcoxon's test of two searches, on their mean gaps on each instance.
struct pair_test {
    std::size_t better = 0;   ///< The number of the search that the test favors.
    std::size_t worse = 0;    ///< That of the other.
    int wins = 0;             ///< The instances on which the first is better.
    int losses = 0;           ///< Those on which it is worse.
    wilcoxon_result test{};   ///< The test of this pair alone.
    double corrected = 1;     ///< Its p-value after Holm's correction for all the pairs.
    bool significant = false; ///< Whether that is below the level, and there are enough instances to tell.
};

/// The gaps, ranks and tests of an experiment's results. Instances and searches are numbered from 0, in the
/// experiment's order.
///
/// A run has *failed* if it threw, or ended infeasible. On an instance, a search with a larger share of
/// failed runs is worse than one with a smaller, whatever their costs, and by more than any difference in
/// cost.
class comparison {
public:
    /// Throws `invalid_setting` for an option outside its range, or if a search has no run on some instance.
    template <cost_like Cost>
    comparison(const experiment_report<Cost>& results, comparison_options options = {})
        : results_(experiments::detail::plain_results_of(results)), options_(std::move(options)) {
        choose_scales();
        rank_searches();
        test_pairs();
    }

    /// The options that it was made with.
    [[nodiscard]] const comparison_options& options() const { return options_; }
    /// The names of the searches.
    [[nodiscard]] const std::vector<std::string>& searches() const { return results_.searches; }
    /// How many instances there are.
    [[nodiscard]] std::size_t instance_count() const { return results_.instances.size(); }
    /// The level of the cost whose gaps are shown. It is 0 unless the cost is lexicographic.
    [[nodiscard]] std::size_t level() const { return level_; }
    /// Whether gaps are differences of costs, and not percentages.
    [[nodiscard]] bool absolute() const { return absolute_[level_]; }

    /// How much worse than the best cost a search is on an instance, as the mean over its runs. It is
    /// negative if the search beats the best known cost. It is empty if a run failed, or is behind on a
    /// higher level.
    [[nodiscard]] std::optional<double> gap(std::size_t instance, std::size_t search) const {
        const experiments::detail::plain_series& series =
            results_.instances.at(instance).of_search.at(search);
        const double mean = series.failed() > 0 ? experiments::detail::no_gap : gap_of(series.mean, instance);
        return std::isfinite(mean) ? std::optional(mean) : std::nullopt;
    }

    /// The mean of its gaps over all instances. Empty if one of them is.
    [[nodiscard]] std::optional<double> mean_gap(std::size_t search) const {
        double sum = 0;
        for (std::size_t instance = 0; instance < instance_count(); ++instance) {
            sum += gap(instance, search).value_or(experiments::detail::no_gap);
        }
        return std::isfinite(sum) ? std::optional(sum / static_cast<double>(instance_count())) : std::nullopt;
    }

    /// A search's rank on an instance, where the best has 1. Searches that tie share the mean of their ranks.
    [[nodiscard]] double rank(std::size_t instance, std::size_t search) const {
        return ranks_.at(instance).at(search);
    }
    /// Friedman's test of those ranks, with each search's mean rank.
    [[nodiscard]] const friedman_result& friedman() const { return friedman_; }
    /// The test of each pair of searches, from the smallest p-value up.
    [[nodiscard]] const std::vector<pair_test>& pairs() const { return pairs_; }

    /// The fewest instances with which a search that wins on all of them is significantly better than
    /// another.
    [[nodiscard]] std::size_t instances_needed() const {
        int count = 1;
        while (static_cast<double>(pairs_.size()) * least_p_value(count) >= options_.significance) {
            ++count;
        }
        return static_cast<std::size_t>(count);
    }

    /// A copy that shows the gaps on another level of the cost. Throws `invalid_setting` if there is none
    /// such.
    [[nodiscard]] comparison on_level(std::size_t other) const {
        comparison copy = *this;
        copy.options_.level = other;
        copy.choose_scales();
        return copy;
    }

    /// The runs, for the tables and plots.
    [[nodiscard]] const experiments::detail::plain_results& results() const { return results_; }

    /// The gap of one cost on an instance. It is infinite if there is no cost, or if it is behind on a higher
    /// level.
    [[nodiscard]] double gap_of(const experiments::detail::cost_levels& cost, std::size_t instance) const {
        const experiments::detail::cost_levels& best =
            results_.reference(results_.instances[instance], level_).cost;
        const std::size_t deciding = cost.empty() ? 0 : results_.deciding_level(cost, best);
        if (cost.empty() || deciding < level_) {
            return experiments::detail::no_gap;
        }
        return deciding > level_ ? 0 : (cost[level_] - best[level_]) * scale(instance, level_);
    }

private:
    // How much worse one search is than another on an instance. A difference of a lower `order` outweighs any
    // of a higher: 0 is for failed runs, and the levels of the cost follow.
    struct difference {
        std::size_t order;
        double amount;
    };

    // The smallest p-value that so many instances allow: the chance that either search wins on all by luck.
    static double least_p_value(int instances) { return std::ldexp(2.0, -instances); }

    [[nodiscard]] double scale(std::size_t instance, std::size_t level) const {
        return absolute_[level]
                   ? 1
                   : 100 / std::abs(results_.reference(results_.instances[instance], level).cost[level]);
    }

    void choose_scales() {
        detail::check_setting(options_.significance > 0 && options_.significance < 1,
                              "comparison: the significance must lie between 0 and 1");
        detail::check_setting(options_.level.value_or(0) < results_.levels,
                              "comparison: the cost has no such level");
        detail::check_setting(std::isfinite(options_.target_gap.value_or(0)),
                              "comparison: the target gap must be finite");
        absolute_.assign(results_.levels, options_.absolute);
        level_ = results_.levels - 1;
        for (const experiments::detail::plain_instance& instance : results_.instances) {
            for (std::size_t level = 0; level < results_.levels; ++level) {
                // One mean cannot mix units, so a single 0 decides for all instances.
                const experiments::detail::cost_levels& best = results_.reference(instance, level).cost;
                absolute_[level] = absolute_[level] || (!best.empty() && detail::ties(best[level], 0.0));
            }
            for (const experiments::detail::plain_series& series : instance.of_search) {
                for (const experiments::detail::plain_run& run : series.runs) {
                    if (!run.cost.empty()) {
                        level_ = std::min(
                            level_, results_.deciding_level(run.cost, results_.reference(instance, 0).cost));
                    }
                }
            }
        }
        level_ = options_.level.value_or(level_);
    }

    [[nodiscard]] difference between(std::size_t instance, std::size_t one, std::size_t other) const {
        const experiments::detail::plain_series& first = results_.instances[instance].of_search[one];
        const experiments::detail::plain_series& second = results_.instances[instance].of_search[other];
        const auto failing = [](const experiments::detail::plain_series& series) {
            return static_cast<double>(series.failed()) / static_cast<double>(series.runs.size());
        };
        if (failing(first) != failing(second) || first.mean.empty()) {
            return {0, failing(first) - failing(second)};
        }
        const std::size_t level = results_.deciding_level(first.mean, second.mean);
        return {level + 1, level < results_.levels
                               ? (first.mean[level] - second.mean[level]) * scale(instance, level)
                               : 0};
    }

    void rank_searches() {
        for (std::size_t instance = 0; instance < instance_count(); ++instance) {
            std::vector<double> beaten_by(searches().size());
            for (std::size_t one = 0; one < beaten_by.size(); ++one) {
                for (std::size_t other = 0; other < beaten_by.size(); ++other) {
                    beaten_by[one] += between(instance, one, other).amount > 0 ? 1 : 0;
                }
            }
            ranks_.push_back(experiments::detail::ranked_values(beaten_by).ranks);
        }
        friedman_ = friedman_test(ranks_);
    }

    // Wilcoxon's test reads only the signs of the differences and the order of their sizes. So each size is
    // replaced by the number of those that it outweighs. Sizes that differ by rounding noise alone tie.
    [[nodiscard]] std::vector<double> signed_sizes(std::size_t one, std::size_t other) const {
        std::vector<difference> all;
        all.reserve(instance_count());
        for (std::size_t instance = 0; instance < instance_count(); ++instance) {
            all.push_back(between(instance, one, other));
        }
        std::vector<double> amounts(all.size());
        std::transform(all.begin(), all.end(), amounts.begin(),
                       [](const difference& each) { return std::abs(each.amount); });
        std::vector<double> sizes(all.size());
        double size = 0;
        const std::vector<std::size_t> ascending = experiments::detail::ascending_order(amounts);
        for (std::size_t order = results_.levels + 1; order-- > 0;) {
            double previous = 0;
            for (const std::size_t index : ascending) {
                if (all[index].order == order && amounts[index] > 0) {
                    size += amounts[index] > previous * (1 + 1e-9) ? 1 : 0;
                    previous = amounts[index];
                    sizes[index] = std::copysign(size, all[index].amount);
                }
            }
        }
        return sizes;
    }

    void test_pairs() {
        std::vector<pair_test> tests;
        std::vector<double> p_values;
        for (std::size_t one = 0; one < searches().size(); ++one) {
            for (std::size_t other = one + 1; other < searches().size(); ++other) {
                const std::vector<double> sizes = signed_sizes(one, other);
                pair_test pair{.better = one, .worse = other, .test = wilcoxon_test(sizes)};
                for (const double size : sizes) {
                    pair.wins += size < 0 ? 1 : 0;
                    pair.losses += size > 0 ? 1 : 0;
                }
                if (pair.test.positive_ranks > pair.test.negative_ranks) {
                    std::swap(pair.better, pair.worse);
                    std::swap(pair.wins, pair.losses);
                    std::swap(pair.test.positive_ranks, pair.test.negative_ranks);
                }
                tests.push_back(pair);
                p_values.push_back(pair.test.p_value);
            }
        }
        const std::vector<double> corrected = holm_correction(p_values);
        for (const std::size_t index : experiments::detail::ascending_order(p_values)) {
            pairs_.push_back(tests[index]);
            pairs_.back().corrected = corrected[index];
        }
        // On few instances with ties, the normal approximation gives p-values that no exact test could.
        const bool enough = instance_count() >= instances_needed();
        for (pair_test& pair : pairs_) {
            pair.significant =
                enough && std::max(pair.corrected, least_p_value(pair.test.pairs)) < options_.significance;
        }
    }

    experiments::detail::plain_results results_;
    comparison_options options_;
    std::size_t level_ = 0;
    std::vector<bool> absolute_; // Of each level.
    std::vector<std::vector<double>> ranks_;
    friedman_result friedman_;
    std::vector<pair_test> pairs_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
