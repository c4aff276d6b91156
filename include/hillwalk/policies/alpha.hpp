#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <vector>

namespace hillwalk {

/// Chooses the alpha of each construction of a GRASP: how random it is, from 0 (greedy) to 1 (any choice).
template <class Policy>
concept alpha_policy = requires(Policy& policy, random_source<>& random) {
    { policy.next(random) } -> std::convertible_to<double>;
};

/// An alpha policy whose `record` is told the cost, `as_score`, of each feasible local optimum that resulted.
template <class Policy>
concept learning_alpha = alpha_policy<Policy> && requires(Policy& policy) { policy.record(1.0); };

/// Gives every construction of a GRASP the same alpha.
struct fixed_alpha {
    double value = 0.25; ///< From 0 (greedy) to 1 (any choice).

    /// Returns `value`. Throws `invalid_setting` if that is outside its range.
    double next(random_like auto& /*random*/) const {
        detail::check_setting(value >= 0 && value <= 1, "fixed_alpha: the value must lie between 0 and 1");
        return value;
    }
};

/// Draws the alpha of each construction of a GRASP uniformly from a range.
struct drawn_alpha {
    double low = 0;    ///< The least alpha, from 0 (greedy) to `high`.
    double high = 0.5; ///< The greatest alpha, up to 1 (any choice).

    /// Draws an alpha. Throws `invalid_setting` unless 0 <= low <= high <= 1.
    double next(random_like auto& random) const {
        detail::check_setting(0 <= low && low <= high && high <= 1,
                              "drawn_alpha needs 0 <= low <= high <= 1");
        return random.uniform(low, high);
    }
};

/// Reactive GRASP: learns which alpha suits the instance (Prais and Ribeiro 2000). It tries each value once.
/// Then it draws more often those that have led to good solutions, and less often those that have led to
/// infeasible ones.
struct reactive_alpha {
    /// The alphas to choose from, each from 0 (greedy) to 1 (any choice).
    std::vector<double> values{0.02, 0.05, 0.1, 0.2, 0.35, 0.5};
    /// How many times likelier the value with the best mean cost is than that with the worst. At least 1.
    double preference = 20;

    /// What it keeps during one search, as `start` returns it.
    class state {
    public:
        explicit state(const reactive_alpha& settings)
            : values_(settings.values), records_(values_.size()), weights_(values_.size()),
              preference_(settings.preference) {}

        double next(random_like auto& random) {
            last_ = tried_ < values_.size() ? tried_++ : random.weighted(weights());
            ++records_[last_].uses;
            return values_[last_];
        }

        /// Is called only where the construction led to a feasible solution.
        void record(double cost) {
            assert(tried_ > 0 && "a cost is recorded after the value that led to it was drawn");
            track_record& used = records_[last_];
            ++used.successes;
            used.mean = used.successes == 1 ? cost : used.mean + ((cost - used.mean) / used.successes);
        }

    private:
        struct track_record {
            double uses = 0;
            double successes = 0;
            double mean = HUGE_VAL;
        };

        // Ranks decide, not the means themselves, so that one huge cost cannot make all others look alike.
        const std::vector<double>& weights() {
            const auto rivals = static_cast<double>(std::max<std::size_t>(1, records_.size() - 1));
            for (std::size_t index = 0; index < records_.size(); ++index) {
                const track_record& own = records_[index];
                const auto beaten =
                    std::count_if(records_.begin(), records_.end(),
                                  [&](const track_record& other) { return own.mean < other.mean; });
                weights_[index] = std::pow(preference_, static_cast<double>(beaten) / rivals) *
                                  (own.successes + 1) / (own.uses + 1);
            }
            return weights_;
        }

        std::vector<double> values_;
        std::vector<track_record> records_;
        std::vector<double> weights_;
        double preference_;
        std::size_t tried_ = 0;
        std::size_t last_ = 0;
    };

    /// Returns the working state for one search. Throws `invalid_setting` for a setting outside its range.
    state start(run_like auto& /*run*/) const {
        const auto in_range = [](double value) { return value >= 0 && value <= 1; };
        detail::check_setting(!values.empty() && std::all_of(values.begin(), values.end(), in_range),
                              "reactive_alpha needs values, each between 0 and 1");
        detail::check_setting(preference >= 1, "reactive_alpha: the preference must be at least 1");
        return state(*this);
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
