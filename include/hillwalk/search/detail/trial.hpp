#pragma once

#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/core/undo.hpp>

#include <optional>
#include <utility>

namespace hillwalk::detail {

// A candidate that is made from the current solution, and then takes its place or is dropped. With `InPlace`
// it is the current solution itself, under a checkpoint; otherwise it is a copy. Descents on it stay near
// what has changed since `begin`.
template <class Problem, bool InPlace>
class trial {
public:
    trial(const Problem& problem, scored<Problem>& current)
        : problem_(problem), current_(current), changes_(problem, current.solution) {}

    scored<Problem>& begin() {
        cost_before_ = current_.cost;
        if constexpr (InPlace) {
            changes_.checkpoint();
        } else {
            copy_ = current_;
        }
        focus(problem_, candidate().solution);
        return candidate();
    }

    [[nodiscard]] const cost_of<Problem>& cost_before() const { return cost_before_; }

    void end(bool accepted) {
        end_focus(problem_, candidate().solution);
        if constexpr (!InPlace) {
            if (accepted) {
                std::swap(current_, *copy_);
            }
        } else if (accepted) {
            changes_.commit();
        } else {
            changes_.rollback();
            current_.cost = cost_before_;
        }
    }

private:
    scored<Problem>& candidate() { return InPlace ? current_ : *copy_; }

    const Problem& problem_;
    scored<Problem>& current_;
    undo<Problem> changes_;
    std::optional<scored<Problem>> copy_;
    cost_of<Problem> cost_before_{};
};

} // namespace hillwalk::detail
