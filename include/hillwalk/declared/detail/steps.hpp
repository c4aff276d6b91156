#pragma once

#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/moves.hpp>

#include <array>
#include <type_traits>
#include <utility>

// Turns each move of an encoding into the changes that terms hear of.
namespace hillwalk {

/// An item goes from one value to another. In a permutation, the item is a position and the value an element.
template <number Value>
struct change {
    int item;   ///< The item, or in an order the position.
    Value from; ///< Its value before the step.
    Value to;   ///< Its value after the step.
};

namespace detail {

// The changes of a move that touches one item or two.
template <class Encoding, int Count>
struct short_step {
    using value_type = value_of<Encoding>;
    static constexpr int fixed_size = Count;

    const Encoding& values;
    std::array<change<value_type>, Count> changes;

    static constexpr int size() { return Count; }
    const change<value_type>& operator[](int index) const { return changes[index]; }
    [[nodiscard]] value_type before(int item) const { return values[item]; }
    [[nodiscard]] value_type after(int item) const {
        for (const auto& each : changes) {
            if (each.item == item) {
                return each.to;
            }
        }
        return values[item];
    }
};

// The changes of a move that shifts or reverses a segment of an order. They are worked out on demand, so that
// a term that looks only at the ends of the blocks takes constant time.
template <class Encoding>
struct block_step {
    using value_type = int;
    static constexpr int fixed_size = 0;

    const Encoding& values;
    block_move blocks;

    [[nodiscard]] int size() const { return blocks.end - blocks.first; }
    change<int> operator[](int index) const {
        const int item = blocks.first + index;
        return {item, before(item), after(item)};
    }
    [[nodiscard]] int before(int item) const { return values[item]; }
    [[nodiscard]] int after(int item) const {
        if (item < blocks.first || item >= blocks.end) {
            return values[item];
        }
        const int offset = item - blocks.first;
        const int beyond_right = offset - (blocks.end - blocks.middle);
        if (beyond_right < 0) {
            return values[blocks.reverse_right ? blocks.end - 1 - offset : blocks.middle + offset];
        }
        return values[blocks.reverse_left ? blocks.middle - 1 - beyond_right : blocks.first + beyond_right];
    }
};

// On `lists`, an item's value is its list. So a move within a list changes a value to itself, or none at all.
template <class Encoding>
struct relocation_step : short_step<Encoding, 1> {
    relocate_move move;
};

template <class Encoding>
struct segment_step {
    using value_type = int;
    static constexpr int fixed_size = 0;

    const Encoding& values;
    segment_move move;

    [[nodiscard]] int size() const {
        return move.one.list == move.other.list ? 0 : move.one.size() + move.other.size();
    }
    change<int> operator[](int index) const {
        const auto& [one, other, reversed] = move;
        if (index < one.size()) {
            return {values.list(one.list)[one.first + index], one.list, other.list};
        }
        return {values.list(other.list)[other.first + index - one.size()], other.list, one.list};
    }
    [[nodiscard]] int before(int item) const { return values[item]; }
    [[nodiscard]] int after(int item) const {
        const auto holds = [&](const list_segment& each) {
            return values[item] == each.list && each.first <= values.rank_of(item) &&
                   values.rank_of(item) < each.end;
        };
        return holds(move.one) ? move.other.list : (holds(move.other) ? move.one.list : values[item]);
    }
};

template <class Step>
struct smoothed_step : Step {};

template <class Step>
inline constexpr bool is_smoothed = false;
template <class Step>
inline constexpr bool is_smoothed<smoothed_step<Step>> = true;

// See member_steps.hpp.
template <class Encoding, class Move>
struct joint_step;

template <joint Encoding, class Move>
joint_step<Encoding, Move> step_of(const Encoding& values, const Move& move) {
    return {values, move};
}

template <decoded Encoding>
auto step_of(const Encoding& values, const move_of<typename Encoding::moves_type>& move) {
    return values.step(move);
}

template <class Encoding>
short_step<Encoding, 1> step_of(const Encoding& values, flip_move move) {
    return {values, {{{move.item, values[move.item], 1 - values[move.item]}}}};
}

template <class Encoding>
short_step<Encoding, 1> step_of(const Encoding& values, reassign_move move) {
    return {values, {{{move.item, values[move.item], move.group}}}};
}

template <class Encoding>
short_step<Encoding, 1> step_of(const Encoding& values, set_move move) {
    return {values, {{{move.item, values[move.item], move.value}}}};
}

template <class Encoding>
short_step<Encoding, 2> step_of(const Encoding& values, swap_move move) {
    const int first = values[move.first];
    const int second = values[move.second];
    return {values, {{{move.first, first, second}, {move.second, second, first}}}};
}

template <class Encoding>
short_step<Encoding, 2> step_of(const Encoding& values, const set_two_move& move) {
    return {values, {step_of(values, move.first)[0], step_of(values, move.second)[0]}};
}

template <class Encoding>
block_step<Encoding> step_of(const Encoding& values, const block_move& move) {
    return {values, move};
}

template <class Encoding>
block_step<Encoding> step_of(const Encoding& values, insert_move move) {
    return {values, as_blocks(move)};
}

template <class Encoding>
block_step<Encoding> step_of(const Encoding& values, reverse_move move) {
    return {values, as_blocks(move)};
}

template <class Encoding>
relocation_step<Encoding> step_of(const Encoding& values, relocate_move move) {
    return {{values, {{{move.item, values[move.item], move.list}}}}, move};
}

template <class Encoding>
segment_step<Encoding> step_of(const Encoding& values, const segment_move& move) {
    return {values, move};
}

template <class Encoding, class Move>
auto step_of(const Encoding& values, const smoothed_move<Move>& move) {
    const Move& plain = move;
    return smoothed_step<decltype(step_of(values, plain))>{step_of(values, plain)};
}

} // namespace detail
} // namespace hillwalk
