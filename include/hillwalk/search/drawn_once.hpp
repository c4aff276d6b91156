#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>
#include <hillwalk/core/parts.hpp>

#include <concepts>
#include <type_traits>

namespace hillwalk {

/// Randomizes a setting of a search. Each time it starts, it draws a number uniformly, and runs the search
/// that `make` gives for that number.
template <std::invocable<double> Make>
struct drawn_once {
    double low;  ///< The lower end of the range.
    double high; ///< The upper end of the range, at least `low`.
    Make make;   ///< A function from the number to a search.

private:
    using search_type = std::invoke_result_t<const Make&, double>;

public:
    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = edits_in_place<search_type>;

    /// Draws a search and runs it, from scratch or from a given solution. Throws `invalid_setting` if `low`
    /// exceeds `high`.
    template <run_like Run>
        requires construction_for<search_type, Run>
    solution_of<Run> operator()(Run& run) const {
        return detail::built_by(draw(run), run);
    }

    template <run_like Run>
        requires improver_for<search_type, Run>
    void operator()(scored_of<Run>& current, Run& run) const {
        improve_with(draw(run), current, run);
    }

private:
    search_type draw(auto& run) const {
        detail::check_setting(low <= high, "drawn_once needs low <= high");
        return make(run.random().uniform(low, high));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
