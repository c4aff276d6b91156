#pragma once

#include <hillwalk/declared/detail/scales.hpp>
#include <hillwalk/declared/detail/steps.hpp>
#include <hillwalk/encodings/together.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>
#include <variant>

// The steps of a `together`.
namespace hillwalk::detail {

// Calls `visit(index, move)` with the index of a move's member, and the move as that member knows it.
template <std::size_t Member, class Move>
auto with_member_move(const member_move<Member, Move>& whole, auto visit) {
    return visit(std::integral_constant<std::size_t, Member>{}, whole.move);
}

template <class... Moves>
auto with_member_move(const std::variant<Moves...>& any, auto visit) {
    return std::visit([&](const auto& whole) { return with_member_move(whole, visit); }, any);
}

template <class Encoding, class Move>
struct joint_step {
    const Encoding& values;
    Move move;

    // Calls `visit(index, step)` with the index of the member that changes, and that member's own step.
    auto open(auto visit) const {
        return with_member_move(move, [&](auto index, const auto& own) {
            return visit(index, step_of(values.template get<index>(), own));
        });
    }

    [[nodiscard]] int size() const {
        return open([](auto /*index*/, const auto& step) { return step.size(); });
    }
    change<value_of<Encoding>> operator[](int number) const {
        return open([&](auto index, const auto& step) {
            using value_type = value_of<Encoding>;
            const auto [item, from, to] = step[number];
            return change<value_type>{values.first_item(index) + item, static_cast<value_type>(from),
                                      static_cast<value_type>(to)};
        });
    }
};

template <class Encoding, std::size_t... Member>
auto any_probe_move(std::index_sequence<Member...> /*all*/) -> std::variant<
    member_move<Member, decltype(probe_move(std::declval<const Encoding&>().template get<Member>(),
                                            std::declval<random_source<>&>()))>...>;

// Each member is probed equally often, however few items it has.
template <class... Members>
auto probe_move(const together<Members...>& values, random_source<>& random) {
    decltype(any_probe_move<together<Members...>>(std::index_sequence_for<Members...>{})) move;
    int candidates = 0;
    values.for_each_index([&](auto index) {
        if (const auto& member = values.template get<index>();
            member.size() > 0 && random.below(++candidates) == 0) {
            move.template emplace<index>().move = probe_move(member, random);
        }
    });
    return move;
}

} // namespace hillwalk::detail
