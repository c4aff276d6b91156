#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/pivot.hpp>
#include <hillwalk/search/detail/best_guard.hpp>

#include <array>
#include <cstddef>
#include <numeric>
#include <tuple>
#include <utility>

namespace hillwalk {

/// Variable neighborhood descent: goes through its neighborhoods in order, and back to the first after each
/// gain (Mladenović and Hansen 1997). An improver, which is any search that takes a solution and leaves one
/// that is no worse, may stand in for a neighborhood.
///
///     vnd{a, b, c}.with_pivot(best_improvement{}).in_random_order()
template <part Pivot, part... Stages>
class vnd {
    static_assert(sizeof...(Stages) > 0, "hillwalk: a vnd needs at least one neighborhood");

public:
    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place =
        edits_in_place<Pivot> && ((has_moves<Stages> || edits_in_place<Stages>) && ...);

    /// Takes the neighborhoods in order. Put the cheapest to search first.
    explicit vnd(Stages... stages) : stages_(detail::moved(stages...)) {}

    /// A copy that shuffles the neighborhoods at the start and after each gain: randomized VND, or RVND.
    [[nodiscard]] vnd in_random_order() const {
        vnd changed = *this;
        changed.shuffled_ = true;
        return changed;
    }

    /// A copy with another pivoting rule, such as `best_improvement`. The default is `first_improvement`.
    template <part Other>
    [[nodiscard]] vnd<Other, Stages...> with_pivot(Other pivot) const {
        auto changed = std::make_from_tuple<vnd<Other, Stages...>>(stages_);
        changed.pivot_ = std::move(pivot);
        changed.shuffled_ = shuffled_;
        return changed;
    }

    /// The neighborhoods and improvers, in the order in which they were given.
    [[nodiscard]] const std::tuple<Stages...>& stages() const { return stages_; }

    /// Improves `current` until it is a local optimum of every neighborhood, or the run is interrupted.
    template <run_like Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        detail::descend_without_losing_best(current, run, [&] { descend(current, run); });
    }

private:
    template <part, part...>
    friend class vnd;

    template <class Run>
    void descend(scored_of<Run>& current, Run& run) const {
        std::array<std::size_t, sizeof...(Stages)> order{};
        std::iota(order.begin(), order.end(), 0);
        for (std::size_t next = 0; next < order.size() && !run.interrupted();) {
            if (next == 0 && shuffled_) {
                run.random().shuffle(order);
            }
            const bool gained = detail::visit_at(
                stages_, order[next], [&](const auto& stage) { return pass(stage, current, run); });
            next = gained ? 0 : next + 1;
        }
    }

    template <class Stage, class Run>
    bool pass(const Stage& stage, scored_of<Run>& current, Run& run) const {
        if constexpr (improver_for<Stage, Run>) {
            const nested_scope scope(run);
            const cost_of<Run> before = current.cost;
            improve_with(stage, current, run);
            return improves(current.cost, before);
        } else {
            return observed<Stage>(current.solution, run, [&] { return pivot_.pass(stage, current, run); });
        }
    }

    std::tuple<Stages...> stages_;
    Pivot pivot_{};
    bool shuffled_ = false;
};

template <part... Stages>
vnd(Stages...) -> vnd<first_improvement, Stages...>;

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
