#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>

#include <array>
#include <cassert>
#include <cstddef>
#include <tuple>
#include <utility>

namespace hillwalk {

/// Several ruins, or several recreations, as one: it makes an `lns` adaptive (ALNS). A selector chooses the
/// operator for each use, and learns from how the iteration ends.
///
///     .ruin = adaptive{roulette_selector{}, routing::string_removal{}, routing::random_removal{}}
template <part Selector, part... Operators>
class adaptive {
public:
    /// Whether a rollback can undo its work, as it can if that holds for all its parts; see `edits_in_place`.
    static constexpr bool in_place = (edits_in_place<Operators> && ...);

    /// Takes a selector, such as `roulette_selector`, and the operators that it chooses from.
    explicit adaptive(Selector selector, Operators... operators)
        : selector_(std::move(selector)), operators_(std::move(operators)...) {}

    /// What it keeps during one search, as `start` returns it.
    template <run_like Run>
    struct state {
        static_assert(adaptive_selector<state_of<Selector, Run>>,
                      "hillwalk: adaptive takes a selector first, with 'choose(count, random)' and "
                      "'reward(option, outcome)'");
        state_of<Selector, Run> selector;
        std::tuple<state_of<Operators, Run>...> operators;
        std::array<bool, sizeof...(Operators)> used{}; ///< Since the last reward.

        void ruin(solution_of<Run>& solution, Run& run)
            requires(ruin_for<state_of<Operators, Run>, Run> && ...)
        {
            use(solution, run, operator_role::ruin, [&](auto& chosen) { chosen.ruin(solution, run); });
        }
        bool recreate(solution_of<Run>& solution, Run& run, double ceiling)
            requires(recreation_for<state_of<Operators, Run>, Run> && ...)
        {
            return use(solution, run, operator_role::recreation,
                       [&](auto& chosen) -> bool { return chosen.recreate(solution, run, ceiling); });
        }
        void reward(outcome result) {
            for (std::size_t option = 0; option < used.size(); ++option) {
                if (std::exchange(used[option], false)) {
                    selector.reward(option, result);
                    detail::visit_at(operators, option,
                                     [&](auto& chosen) { detail::reward(chosen, result); });
                }
            }
        }

    private:
        template <class Work>
        auto use(const solution_of<Run>& solution, Run& run, operator_role role, Work work) {
            const std::size_t option = selector.choose(sizeof...(Operators), run.random());
            assert(option < used.size() && "a selector must choose an option below the count");
            used[option] = true;
            return detail::with_index<sizeof...(Operators)>(option, [&](auto index) {
                using chosen = std::tuple_element_t<index, std::tuple<Operators...>>;
                return observed<chosen>(
                    solution, run, [&] { return work(std::get<index>(operators)); }, role);
            });
        }
    };

    /// Returns the working state for one search, in which the parts are started too.
    template <run_like Run>
    state<Run> start(Run& run) const {
        return std::apply(
            [&](const auto&... each) {
                return state<Run>{hillwalk::start(selector_, run), {hillwalk::start(each, run)...}};
            },
            operators_);
    }

private:
    Selector selector_;
    std::tuple<Operators...> operators_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
