#pragma once

#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/encodings/detail/splices.hpp>

// What the terms on orders read from a step.
namespace hillwalk::detail {

template <class Encoding>
swap_move move_of_step(const short_step<Encoding, 2>& step) {
    return {step[0].item, step[1].item};
}
template <class Encoding>
block_move move_of_step(const block_step<Encoding>& step) {
    return step.blocks;
}
template <class Encoding>
relocate_move move_of_step(const relocation_step<Encoding>& step) {
    return step.move;
}
template <class Encoding>
segment_move move_of_step(const segment_step<Encoding>& step) {
    return step.move;
}

splices splices_of_step(const auto& step) {
    return splices_of(step.values, move_of_step(step));
}

// A step that moves one item and nothing else.
struct relocation {
    static constexpr int none = -1;

    int item = none;
    int from = 0; // Its list, and its position there.
    int rank = 0;
    int to = 0; // The same after the step.
    int position = 0;
};

template <class Step>
relocation relocation_of([[maybe_unused]] const Step& step) {
    using encoding = std::remove_cvref_t<decltype(step.values)>;
    if constexpr (std::derived_from<Step, relocation_step<encoding>>) {
        const auto [item, list, position] = step.move;
        return {item, step.values[item], step.values.rank_of(item), list, position};
    } else if constexpr (std::derived_from<Step, block_step<encoding>>) {
        const auto [first, middle, end, reverse_left, reverse_right] = step.blocks;
        if (middle - first == 1 && end > middle && !reverse_right) {
            return {step.values[first], 0, first, 0, end - 1};
        }
        if (end - middle == 1 && !reverse_left) {
            return {step.values[middle], 0, middle, 0, first};
        }
    }
    return {};
}

} // namespace hillwalk::detail
