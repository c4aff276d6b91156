#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/core/parts.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/policies/tabu_memory.hpp>
#include <hillwalk/policies/tenure.hpp>

#include <cstddef>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// The compiler prints this function's arguments just above the sentence, and so names the member's type too.
template <class Member, class Problem, std::size_t Position>
constexpr bool require_attributes_of_member() {
    constexpr bool fine = attributed_for<Member, Problem>;
    static_assert(fine || Position != 0,
                  "hillwalk: tabu search needs attributes of the any_of's first member");
    static_assert(fine || Position != 1,
                  "hillwalk: tabu search needs attributes of the any_of's second member");
    static_assert(fine || Position != 2,
                  "hillwalk: tabu search needs attributes of the any_of's third member");
    static_assert(fine || Position != 3,
                  "hillwalk: tabu search needs attributes of the any_of's fourth member");
    static_assert(fine || Position != 4,
                  "hillwalk: tabu search needs attributes of the any_of's fifth member");
    static_assert(fine || Position != 5,
                  "hillwalk: tabu search needs attributes of the any_of's sixth member");
    static_assert(fine || Position < 6,
                  "hillwalk: tabu search needs attributes of one of the any_of's members after the sixth");
    return true;
}

template <class Neighborhood, class Problem>
constexpr bool require_attributes() {
    if constexpr (has_parts<Neighborhood> && !attributed_for<Neighborhood, Problem>) {
        using parts = std::remove_cvref_t<decltype(std::declval<const Neighborhood&>().parts())>;
        return []<std::size_t... Positions>(std::index_sequence<Positions...>) {
            return (
                require_attributes_of_member<std::tuple_element_t<Positions, parts>, Problem, Positions>() &&
                ...);
        }(std::make_index_sequence<std::tuple_size_v<parts>>{});
    } else {
        static_assert(
            attributed_for<Neighborhood, Problem>,
            "hillwalk: tabu search needs the neighborhood's 'attribute_count', 'for_each_added' and "
            "'for_each_dropped'");
        return true;
    }
}

// The memory and the tenure of one tabu search.
template <class Memory, class Tenure, class Run>
class tabu_list {
    static_assert(tabu_memory<state_of<Memory, Run>>,
                  "hillwalk: the .memory slot of a tabu search needs 'reset', 'record' and 'is_tabu'");
    static_assert(tenure_policy<state_of<Tenure, Run>>,
                  "hillwalk: the .tenure slot needs a policy, such as hillwalk::fixed_tenure{10}");

public:
    tabu_list(const Memory& memory, const Tenure& tenure, attribute count, Run& run)
        : tenures_(start(tenure, run)), memory_(start(memory, run)), run_(run) {
        memory_.reset(count);
        if constexpr (sized_tenure<state_of<Tenure, Run>>) {
            int items = 0;
            if constexpr (tracked_problem<problem_of<Run>>) {
                items = run.problem().item_count();
            }
            tenures_.fit(count, items);
        }
    }

    [[nodiscard]] const state_of<Memory, Run>& memory() const { return memory_; }

    // Before a move is applied, since only then can the neighborhood name its attributes.
    template <class Neighborhood>
    void note_attributes(const Neighborhood& moves, const move_of<Neighborhood>& move,
                         const solution_of<Run>& solution) {
        const auto note = [this](bool added) {
            return [this, added](attribute key) {
                changes_.push_back({key, added, 0, 0});
                fingerprint_ ^= hashed(key);
                return true;
            };
        };
        changes_.clear();
        moves.for_each_dropped(run_.problem(), solution, move, note(false));
        moves.for_each_added(run_.problem(), solution, move, note(true));
    }

    // After that move is applied.
    void forbid_undoing([[maybe_unused]] const solution_of<Run>& solution, std::int64_t iteration,
                        double tenure_scale) {
        if constexpr (observing_tenure<state_of<Tenure, Run>, solution_of<Run>>) {
            tenures_.observe(solution);
        }
        const auto length = static_cast<int>(tenure_scale * tenures_.next(fingerprint_, run_.random()));
        for (const attribute_change& change : changes_) {
            memory_.record({change.attribute, change.added, iteration, length});
        }
    }

private:
    // The finalizer of SplitMix64. Folded by xor over the changed attributes, it is a hash of the solution.
    static std::uint64_t hashed(std::uint64_t value) {
        value = ((value + 1) ^ (value >> 30U)) * 0xBF58476D1CE4E5B9U;
        value = (value ^ (value >> 27U)) * 0x94D049BB133111EBU;
        return value ^ (value >> 31U);
    }

    state_of<Tenure, Run> tenures_;
    state_of<Memory, Run> memory_;
    Run& run_;
    std::vector<attribute_change> changes_;
    std::uint64_t fingerprint_ = 1;
};

} // namespace hillwalk::detail
