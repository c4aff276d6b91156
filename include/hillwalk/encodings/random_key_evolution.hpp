#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/shared_sort.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/loop.hpp>
#include <hillwalk/encodings/fixed_items.hpp>
#include <hillwalk/encodings/ordering_problem.hpp>
#include <hillwalk/policies/schedule.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <vector>

namespace hillwalk {
namespace detail {

// A mean and a deviation for the key of each item, and the orders that were drawn from them since the last
// update. An item is one occurrence of an element.
class key_distribution {
public:
    // The occurrences of an element begin evenly spread.
    HILLWALK_LAZY explicit key_distribution(const values<int>& order)
        : means_(order.size()), deviations_(order.size(), 1), keys_(order.size()), sorted_(order.size()),
          order_(order.size()) {
        std::vector<int> counts(order.value_count());
        for (const int element : order) {
            ++counts[element];
        }
        for (int element = 0; element < order.value_count(); ++element) {
            for (int rank = 0; rank < counts[element]; ++rank) {
                means_[elements_.size()] = (rank + 0.5) / counts[element];
                elements_.push_back(element);
            }
        }
    }

    [[nodiscard]] int sample_size() const { return static_cast<int>(ranking_.size()); }

    // `scale` is a factor on all deviations. Each call must be followed by `record`.
    const std::vector<int>& draw(double scale, random_like auto& random) {
        for (std::size_t item = 0; item < keys_.size(); ++item) {
            // The sum of three uniform numbers is near enough to a normal one, and has the variance 1 here.
            constexpr unsigned mask = 1023;
            const unsigned bits = random();
            const double sum = (bits & mask) + ((bits >> 10U) & mask) + ((bits >> 20U) & mask);
            noise_.push_back(static_cast<float>((2 * sum / mask) - 3));
            keys_[item] = {means_[item] + (scale * deviations_[item] * noise_.back()),
                           static_cast<int>(item)};
        }
        sort_keys();
        return order_;
    }

    void record(double cost) { ranking_.emplace_back(std::isnan(cost) ? HUGE_VAL : cost, sample_size()); }

    // Moves each mean to that of the best quarter, and each deviation a little toward theirs.
    HILLWALK_LAZY void update(double scale) {
        constexpr double learning_rate = 0.1;
        constexpr double widest = 10;
        const std::size_t elite = std::max<std::size_t>(1, ranking_.size() / 4);
        sort_by_key(ranking_);
        for (std::size_t item = 0; item < keys_.size(); ++item) {
            double sum = 0;
            double squares = 0;
            for (std::size_t rank = 0; rank < elite; ++rank) {
                const double noise = noise_[(ranking_[rank].second * keys_.size()) + item];
                sum += noise;
                squares += noise * noise;
            }
            const auto count = static_cast<double>(elite);
            means_[item] += scale * deviations_[item] * sum / count;
            deviations_[item] = std::clamp(
                deviations_[item] * (1 + (learning_rate * ((squares / count) - 1))), 1 / widest, widest);
        }
        ranking_.clear();
        noise_.clear();
    }

private:
    // A bucket sort, since a general one would take longer than many a cost function.
    HILLWALK_LAZY void sort_keys() {
        const auto [lowest, highest] = std::minmax_element(keys_.begin(), keys_.end(), by_key{});
        const double low = lowest->first;
        const std::size_t buckets = 4 * keys_.size();
        const double density = static_cast<double>(buckets - 1) / std::max(1e-9, highest->first - low);
        const auto bucket_of = [&](const keyed& key) {
            return static_cast<int>((key.first - low) * density);
        };
        starts_.assign(buckets + 1, 0);
        for (const keyed& key : keys_) {
            ++starts_[bucket_of(key) + 1];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (const keyed& key : keys_) {
            sorted_[starts_[bucket_of(key)]++] = key;
        }
        for (std::size_t next = 1; next < sorted_.size(); ++next) {
            for (std::size_t at = next; at > 0 && sorted_[at].first < sorted_[at - 1].first; --at) {
                std::swap(sorted_[at], sorted_[at - 1]);
            }
        }
        for (std::size_t position = 0; position < order_.size(); ++position) {
            order_[position] = elements_[sorted_[position].second];
        }
    }

    std::vector<int> elements_; // Of the items.
    std::vector<double> means_;
    std::vector<double> deviations_;
    std::vector<float> noise_;   // For each order that was drawn and each item, in deviations.
    std::vector<keyed> ranking_; // The cost and the number of each such order.
    std::vector<keyed> keys_;
    std::vector<keyed> sorted_;
    std::vector<int> starts_;
    std::vector<int> order_;
};

} // namespace detail

/// An evolution strategy on random keys, for an order that a decoder turns into a schedule. There one move
/// may change all that follows it, so that its delta says little. This search learns from many orders at once
/// how early each element should stand. It draws a key for each, sorts by the keys, and moves their means and
/// deviations toward those of the best quarter of a generation. It takes nothing from the given solution, but
/// keeps it unless it finds a better one.
template <stop_rule Stop = budget_share>
struct random_key_evolution {
    /// The orders in a generation, at least 4. With 0, a third of the square root of the evaluations that the
    /// budget allows, from 16 to 1000.
    int population = 0;
    /// When to stop. By default, when the run's budget is spent; see `budget_share`.
    Stop stop{};

    /// The orders that one iteration evaluates.
    static constexpr int orders_per_iteration = 1000;
    /// With the default stop rule and no budget to fill, so many iterations without a new best end the
    /// search.
    static constexpr int patience = 100;

    /// Runs the search, and leaves the best solution in `current`. Throws `invalid_setting` for a population
    /// outside its range.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        static_assert(
            ordering_problem<problem_of<Run>> && !fixing_problem<problem_of<Run>>,
            "hillwalk: random_key_evolution needs a permutation or a multipermutation without fixed "
            "items, and a cost that is one number");
        using encoding = typename solution_of<Run>::encoding_type;
        detail::check_setting(population == 0 || population >= 4,
                              "random_key_evolution needs a population of 0, or at least 4");
        constexpr double first_scale = 0.3; // The first means lie from 0 to 1.
        constexpr double last_scale = 0.1;
        detail::key_distribution keys(current.solution);
        loop steps(current, run, stop, patience);
        while (current.solution.size() > 1 && steps.next()) {
            const double scale = geometric_schedule{}(first_scale, last_scale, steps.budget_used());
            const int size = population > 0 ? population : suited_population(steps);
            for (int left = orders_per_iteration; left > 0 && !run.interrupted(); --left) {
                current.solution = encoding(keys.draw(scale, run.random()));
                current.cost = current_cost(run.problem(), current.solution);
                run.count_evaluations(1);
                steps.offer(current);
                keys.record(as_number(current.cost));
                if (keys.sample_size() >= size) {
                    keys.update(scale);
                }
            }
        }
        steps.finish();
    }

private:
    static int suited_population(const auto& steps) {
        constexpr double fewest = 16;
        constexpr double most = 1000;
        // Until the pace is known. Small generations would let chance fix the order at once.
        constexpr double first = 100;
        const double done = static_cast<double>(steps.iterations()) * orders_per_iteration;
        const double used = steps.budget_used();
        return static_cast<int>(
            std::clamp(done > 0 && used > 0 ? std::sqrt(done / used) / 3 : first, fewest, most));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
