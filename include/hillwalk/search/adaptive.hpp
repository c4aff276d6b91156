#pragma once

#include <hillwalk/core/detail/visit_at.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/selector.hpp>

#include <cstddef>
#include <tuple>
#include <utility>

namespace hillwalk {

/// Several ruins, or several recreations, as one. A selector chooses among them, and an `lns` rewards it.
///
///     .ruin = adaptive{roulette_selector{}, routing::string_removal{}, routing::random_removal{}}
template <part Selector, part... Operators>
class adaptive {
public:
    explicit adaptive(Selector selector, Operators... operators)
        : selector_(std::move(selector)), operators_(std::move(operators)...) {}

    template <run_like Run>
    struct state {
        static_assert(adaptive_selector<state_of<Selector, Run>>,
                      "hillwalk: adaptive takes a selector first, with 'choose(count, random)' and "
                      "'reward(option, outcome)'");
        state_of<Selector, Run> selector;
        std::tuple<state_of<Operators, Run>...> operators;
        std::size_t last = 0;

        void ruin(solution_of<Run>& solution, Run& run) {
            use(solution, run, [&](auto& chosen) { chosen.ruin(solution, run); });
        }
        bool recreate(solution_of<Run>& solution, Run& run, double ceiling) {
            return use(solution, run,
                       [&](auto& chosen) -> bool { return chosen.recreate(solution, run, ceiling); });
        }
        void reward(outcome result) {
            selector.reward(last, result);
            detail::visit_at(operators, last, [&](auto& chosen) { detail::reward(chosen, result); });
        }

    private:
        template <class Work>
        auto use(const solution_of<Run>& solution, Run& run, Work work) {
            last = selector.choose(sizeof...(Operators), run.random());
            return detail::with_index<sizeof...(Operators)>(last, [&](auto index) {
                using chosen = std::tuple_element_t<index, std::tuple<Operators...>>;
                return observed<chosen>(solution, run, [&] { return work(std::get<index>(operators)); });
            });
        }
    };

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
