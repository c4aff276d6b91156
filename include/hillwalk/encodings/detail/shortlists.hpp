#pragma once

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/random.hpp>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk {

/// Gives a number for two indices, of which lower is better.
template <class Score>
concept pair_score = std::is_invocable_r_v<double, Score&, int, int>;

namespace detail {

// For each owner, the few options with the lowest scores, best first. Copies share the lists.
class shortlists {
public:
    template <class Score>
    shortlists(int owners, int options, int wanted, Score& score, bool without_itself)
        : length_(std::max(0, std::min(wanted, options - (without_itself ? 1 : 0)))) {
        check_setting(wanted >= 1, "a candidate list needs a count of at least 1");
        std::vector<int> lists;
        std::vector<std::pair<double, int>> best;
        for (int owner = 0; owner < owners; ++owner) {
            best.clear();
            // Each owner begins elsewhere, so that ties do not all go to the same options.
            for (int turn = 0; turn < options; ++turn) {
                const int option = (owner + turn) % options;
                if (!without_itself || option != owner) {
                    admit(best, score(owner, option), option);
                }
            }
            for (const auto& [ignored, option] : best) {
                lists.push_back(option);
            }
        }
        lists_ = std::make_shared<const std::vector<int>>(std::move(lists));
    }

    [[nodiscard]] int length() const { return length_; }

    [[nodiscard]] int at(int owner, int rank) const {
        const std::size_t index = (static_cast<std::size_t>(owner) * length_) + rank;
        assert(index < lists_->size() && "the candidate lists must be for a solution of this size");
        return (*lists_)[index];
    }

    // Favors the first ranks.
    [[nodiscard]] int drawn(int owner, random_like auto& random) const {
        const double share = random.uniform();
        return at(owner, static_cast<int>(share * (1 + share) / 2 * length_));
    }

private:
    void admit(std::vector<std::pair<double, int>>& best, double score, int option) const {
        if (std::ssize(best) < length_) {
            best.emplace_back(std::isnan(score) ? HUGE_VAL : score, option);
        } else if (score < best.back().first) {
            best.back() = {score, option};
        } else {
            return;
        }
        for (std::size_t rank = best.size() - 1; rank > 0 && best[rank].first < best[rank - 1].first;
             --rank) {
            std::swap(best[rank], best[rank - 1]);
        }
    }

    int length_;
    std::shared_ptr<const std::vector<int>> lists_;
};

} // namespace detail
} // namespace hillwalk
