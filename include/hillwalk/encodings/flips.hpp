#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/encodings/encoding.hpp>
#include <hillwalk/encodings/subset.hpp>

#include <optional>

namespace hillwalk {

/// Every `flip_move` of a subset. An attribute is an item's being in, or its being out.
struct flips : detail::encoded_moves<flip_move> {
    template <visitor_of<flip_move> Visitor>
    void for_each(const problem_like auto& /*problem*/, const subset& chosen, Visitor visit) const {
        const int size = chosen.size();
        for (int item = 0; item < size && go_on(visit, flip_move{item}); ++item) {
        }
    }

    std::optional<flip_move> sample(const problem_like auto& /*problem*/, const subset& chosen,
                                    random_like auto& random) const {
        if (chosen.size() == 0) {
            return std::nullopt;
        }
        return flip_move{random.below(chosen.size())};
    }

    template <visitor_of<flip_move> Visitor>
    void for_each_at(const problem_like auto& /*problem*/, const subset& /*chosen*/, int item,
                     Visitor visit) const {
        visit(flip_move{item});
    }

    std::optional<flip_move> sample_at(const problem_like auto& /*problem*/, const subset& /*chosen*/,
                                       int item, random_like auto& /*random*/) const {
        return flip_move{item};
    }

    template <visitor_of<flip_move> Visitor>
    void for_each_step(const problem_like auto& /*problem*/, const subset& chosen, const subset& guide,
                       Visitor visit) const {
        for (int item = 0; item < chosen.size(); ++item) {
            if (chosen[item] != guide[item] && !go_on(visit, flip_move{item})) {
                return;
            }
        }
    }

    attribute attribute_count(const problem_like auto& /*problem*/, const subset& chosen) const {
        return detail::placement_count(chosen);
    }

    template <visitor_of<attribute> Visitor>
    void for_each_added(const problem_like auto& /*problem*/, const subset& chosen, flip_move move,
                        Visitor visit) const {
        visit(detail::placement(chosen, move.item, 1 - chosen[move.item]));
    }

    template <visitor_of<attribute> Visitor>
    void for_each_dropped(const problem_like auto& /*problem*/, const subset& chosen, flip_move move,
                          Visitor visit) const {
        visit(detail::placement(chosen, move.item, chosen[move.item]));
    }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
