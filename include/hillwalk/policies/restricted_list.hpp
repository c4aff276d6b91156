#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/random.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk {

/// One candidate of a greedy step, as an entry of the restricted candidate list (RCL).
struct ranked {
    double score;      ///< What the greedy function says of it. Lower is better.
    std::size_t index; ///< Its position among the candidates, as they were listed.

    // The index breaks ties, so that every standard library sorts alike.
    friend bool operator<(const ranked& left, const ranked& right) {
        return left.score < right.score || (left.score == right.score && left.index < right.index);
    }
};

/// Makes the restricted candidate list (RCL) of a GRASP: it cuts a list that is not empty down to its better
/// part. Alpha 0 keeps only the best, and alpha 1 keeps all.
template <class List>
concept list_restriction = std::invocable<const List&, std::vector<ranked>&, double>;

/// A bias function: it draws the position of one candidate in a restricted candidate list, which it may
/// reorder.
template <class Bias>
concept list_bias = requires(const Bias& bias, std::vector<ranked>& list, random_source<>& random) {
    { bias(list, random) } -> std::convertible_to<std::size_t>;
};

namespace detail {

// The best score, and the worst finite one: an infinite score marks a choice that is not allowed.
inline std::pair<double, double> score_range(const std::vector<ranked>& list) {
    assert(!list.empty() && "there must be a choice");
    const double best = std::min_element(list.begin(), list.end())->score;
    double worst = best;
    for (const ranked& choice : list) {
        worst = choice.score < HUGE_VAL ? std::max(worst, choice.score) : worst;
    }
    return {best, worst};
}

} // namespace detail

/// The cardinality-based restricted candidate list: it keeps a share alpha of the candidates, the best ones.
struct by_count {
    /// Cuts the list down. At least one candidate stays.
    void operator()(std::vector<ranked>& list, double alpha) const {
        assert(!list.empty() && "there must be a choice to keep");
        const auto wanted = static_cast<std::ptrdiff_t>(std::ceil(alpha * static_cast<double>(list.size())));
        const auto kept = std::clamp<std::ptrdiff_t>(wanted, 1, std::ssize(list));
        std::partial_sort(list.begin(), list.begin() + kept, list.end());
        list.erase(list.begin() + kept, list.end());
    }
};

/// The value-based restricted candidate list: it keeps the candidates whose score is at most best + alpha *
/// (worst - best). If the worst are of another scale, so that all which stay lie within the first hundredth
/// of that range, it cuts those down again.
struct by_value {
    /// Cuts the list down. The best candidate always stays.
    void operator()(std::vector<ranked>& list, double alpha) const {
        constexpr double other_scale = 100;
        auto [best, worst] = detail::score_range(list);
        for (bool again = true; again;) {
            const double limit = alpha > 0 && best < worst ? best + (alpha * (worst - best)) : best;
            std::erase_if(list, [&](const ranked& choice) { return choice.score > limit; });
            worst = detail::score_range(list).second;
            // Two candidates may lie close together by chance.
            again = list.size() > 2 && other_scale * (worst - best) < limit - best;
        }
    }
};

/// The bias of the textbook's GRASP: every candidate in the list is equally likely.
struct uniform_bias {
    /// Draws a position in the list.
    std::size_t operator()(std::vector<ranked>& list, random_like auto& random) const {
        return random.below(list.size());
    }
};

namespace detail {

// Presents a function of the position as the weights that `random_source::weighted` takes.
template <class Weight>
struct computed_weights {
    std::size_t count;
    Weight weight;
    [[nodiscard]] std::size_t size() const { return count; }
    double operator[](std::size_t position) const { return weight(position); }
};

} // namespace detail

/// The bias that favors cheap candidates, in inverse proportion to their scores. If any score is not
/// positive, it goes by each one's lead over the worst.
struct roulette_bias {
    /// Draws a position in the list.
    std::size_t operator()(std::vector<ranked>& list, random_like auto& random) const {
        const auto [best, worst] = detail::score_range(list);
        const double floor = best < worst ? (worst - best) / static_cast<double>(list.size()) : 1;
        const auto weight = [&](std::size_t position) {
            return best > 0 ? 1 / list[position].score : std::max(0.0, worst - list[position].score + floor);
        };
        return random.weighted(detail::computed_weights<decltype(weight)>{list.size(), weight});
    }
};

/// The bias that goes by rank: the r-th best candidate has a weight of 1 / r^power (Bresina 1996).
struct rank_bias {
    double power = 1; ///< 0 makes all equally likely, and more is greedier.

    /// Sorts the list, and draws a position in it.
    std::size_t operator()(std::vector<ranked>& list, random_like auto& random) const {
        std::sort(list.begin(), list.end());
        const auto weight = [&](std::size_t rank) { return std::pow(static_cast<double>(rank + 1), -power); };
        return random.weighted(detail::computed_weights<decltype(weight)>{list.size(), weight});
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
