#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/policies/controller.hpp>
#include <hillwalk/policies/tabu_memory.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

namespace hillwalk::detail {

template <class Cost>
struct tabu_situation {
    Cost best;
    std::int64_t iteration;
    bool fresh; // The solution is not that of the last iteration with one move applied.
    bool brief; // The last iteration was so short that this one need not read the clock.
};

// Picks one iteration's move out of those that a candidate list shows it: the best allowed one, drawn among
// equals, or the best tabu one if none is allowed.
template <class Neighborhood, class Memory, class Aspiration, class Run>
class tabu_chooser {
    using move_type = move_of<Neighborhood>;
    using cost_type = cost_of<Run>;

public:
    struct choice {
        move_type move;
        cost_type delta;
    };

    tabu_chooser(const Neighborhood& moves, const Memory& memory, const Aspiration& aspiration,
                 const tabu_controls& controls, const scored_of<Run>& current,
                 const tabu_situation<cost_type>& now, Run& run)
        : moves_(moves), memory_(memory), aspiration_(aspiration), controls_(controls), current_(current),
          best_(now.best), iteration_(now.iteration), run_(run), brief_(now.brief),
          weighs_frequency_(controls.frequency.weight != 0) {}

    [[nodiscard]] HILLWALK_FLAT_PART bool hopeless(const move_type& move, const cost_type& bound) const {
        if constexpr (scalar_cost<cost_type>) {
            if (cutoff_ < bound) [[likely]] {
                return true;
            }
        }
        return allowed_ && (weighs_frequency_ ? excess(bound, surcharge(move)) > 0 : chosen_->delta < bound);
    }

    void offer(const move_type& move, const cost_type& delta) {
        if (!hopeless(move, delta)) {
            // From a NaN, or from one infinite cost to another, any move is as good a way out as the next.
            const bool level = is_nan(current_.cost) || (is_nan(delta) && is_forbidden(current_.cost));
            consider(move, level ? cost_type{} : delta);
        }
    }

    // What the choice goes by: the delta with its frequency penalty, or infinity for a move that is not
    // allowed.
    [[nodiscard]] double score(const move_type& move, const cost_type& delta) const {
        if (is_tabu(move, delta) && !aspires(move, delta)) {
            return HUGE_VAL;
        }
        return as_number(delta) + (weighs_frequency_ ? surcharge(move) : 0);
    }

    // Any move whose bound is above it is hopeless.
    [[nodiscard]] const cost_type& cutoff() const { return cutoff_; }

    [[nodiscard]] bool weighs_frequency() const { return weighs_frequency_; }

    [[nodiscard]] bool brief() const { return brief_; }

    [[nodiscard]] bool improving() const {
        return allowed_ && improves(static_cast<cost_type>(current_.cost + chosen_->delta), current_.cost);
    }

    [[nodiscard]] std::optional<choice> chosen() const { return chosen_; }

private:
    [[nodiscard]] double excess(const cost_type& delta, double extra) const {
        return allowed_ ? worsening(delta, chosen_->delta) + extra - allowed_surcharge_ : -1;
    }

    // This and `surcharge` take copies, so that a scan need not keep each move in memory for their sake.
    void consider(move_type move, cost_type delta) {
        if (is_nan(delta)) {
            return;
        }
        if (is_tabu(move, delta) && !aspires(move, delta)) {
            if (!allowed_ && (!chosen_ || delta < chosen_->delta)) {
                chosen_ = {move, delta};
            }
            return;
        }
        const double extra = weighs_frequency_ ? surcharge(move) : 0;
        // Doubles cannot tell large integers apart, so the costs themselves decide where they can.
        const bool better =
            weighs_frequency_ ? excess(delta, extra) < 0 : !allowed_ || delta < chosen_->delta;
        ties_ = better ? 1 : ties_ + 1;
        if (ties_ == 1 || run_.random().below(ties_) == 0) {
            chosen_ = {move, delta};
            allowed_ = true;
            allowed_surcharge_ = extra;
            cutoff_ = weighs_frequency_ ? cutoff_ : delta;
        }
    }

    // Only a move to a feasible solution can aspire: under a low penalty, infeasible ones often cost less
    // than the best solution, and the tabu list would hardly ever hold.
    [[nodiscard]] bool aspires(const move_type& move, const cost_type& delta) const {
        return aspiration_(static_cast<cost_type>(current_.cost + delta), best_) &&
               leads_to_feasible(moves_, run_.problem(), current_.solution, move);
    }

    [[nodiscard]] bool is_tabu(const move_type& move, const cost_type& delta) const {
        int count = 0;
        bool changes_any = false;
        for_each_attribute(move, [&](attribute key, bool adding) {
            count += memory_.is_tabu(key, adding, iteration_) ? 1 : 0;
            changes_any = true;
        });
        // No memory could stop the search from repeating a move that changes no attribute.
        if (!changes_any) {
            return !improves(static_cast<cost_type>(current_.cost + delta), current_.cost);
        }
        std::size_t kind = 0;
        if constexpr (has_kinds<Neighborhood>) {
            kind = std::min<std::size_t>(moves_.kind(move), controls_.tolerances.size() - 1);
        }
        return count > controls_.tolerances[kind];
    }

    [[nodiscard]] double surcharge(move_type move) const {
        double sum = 0;
        if constexpr (frequency_memory<Memory>) {
            const double least = controls_.frequency.least_share;
            for_each_attribute(move, [&](attribute key, bool adding) {
                const double share = memory_.frequency(key, !adding, iteration_);
                const double amount = least > 0 ? static_cast<double>(share >= least) : share;
                sum += adding ? amount : -amount;
            });
        }
        return controls_.frequency.weight * sum;
    }

    template <class Visitor>
    void for_each_attribute(const move_type& move, Visitor visit) const {
        const auto tell = [&](bool adding) {
            return [&visit, adding](attribute key) {
                visit(key, adding);
                return true;
            };
        };
        moves_.for_each_added(run_.problem(), current_.solution, move, tell(true));
        moves_.for_each_dropped(run_.problem(), current_.solution, move, tell(false));
    }

    const Neighborhood& moves_;
    const Memory& memory_;
    const Aspiration& aspiration_;
    const tabu_controls& controls_;
    const scored_of<Run>& current_;
    cost_type best_;
    std::int64_t iteration_;
    Run& run_;
    bool brief_;
    bool weighs_frequency_;
    cost_type cutoff_ = worst_cost<cost_type>; // One comparison with it turns nearly every move down.
    std::optional<choice> chosen_;
    bool allowed_ = false; // Of the chosen move. A tabu one is kept only until there is another.
    double allowed_surcharge_ = 0;
    int ties_ = 0;
};

} // namespace hillwalk::detail
