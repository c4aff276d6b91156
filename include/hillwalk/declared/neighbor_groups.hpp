#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/packed_lists.hpp>
#include <hillwalk/declared/term_structure.hpp>
#include <hillwalk/encodings/reassignments.hpp>

#include <memory>
#include <optional>

namespace hillwalk {

/// The reassignments that move an item to the group of an item that it is linked to, by an objective such as
/// `pairs`. Where linked items should stay together, as in a partition of a graph, these moves shift the
/// borders between the groups, and nearly all others are a loss.
class neighbor_groups : public reassignments {
public:
    /// `sample` favors some of the moves that `for_each` lists.
    static constexpr bool lists_samples = false;

    /// Takes the links of the objectives of a declared assignment; see `linking_term`.
    template <declared_problem Problem>
    explicit neighbor_groups(const Problem& problem) {
        detail::packed_lists<int> links;
        links.fill(problem.encoding().size(), [&](auto add) {
            problem.terms().for_each([&]<class Term>(const Term& term) {
                if constexpr (!Term::is_constraint && linking_term<typename Term::term_type>) {
                    term.term.for_each_link([&](int first, int second) {
                        add(first, second);
                        add(second, first);
                    });
                }
            });
        });
        links_ = std::make_shared<const detail::packed_lists<int>>(std::move(links));
    }

    /// Whether the objective draws linked items together: from a random solution, far more of these moves
    /// gain than lose.
    template <declared_problem Problem>
    [[nodiscard]] bool attract(const Problem& problem) const {
        constexpr int draws = 400;
        random_source<> random;
        const auto groups = problem.initial_solution(random);
        int gains = 0;
        int losses = 0;
        for (int draw = 0; draw < draws && groups.size() > 0; ++draw) {
            const int item = random.below(groups.size());
            if (const auto move = toward_link(groups, item, random)) {
                // Against another group, which takes out what the item gains or loses by leaving its own.
                const auto delta = [&](int group) {
                    return problem.terms().template delta<false>(
                        groups.cache, detail::step_of(groups.plain(), reassign_move{item, group}));
                };
                const double lead = delta(detail::other_index(groups.group_count(), move->group, random)) -
                                    delta(move->group);
                gains += lead > 0 ? 1 : 0;
                losses += lead < 0 ? 1 : 0;
            }
        }
        return 4 * gains > 5 * losses;
    }

    /// Draws a move of an item at a border. Now and then it draws any reassignment, which can refill an empty
    /// group.
    std::optional<reassign_move> sample(const problem_like auto& problem, const assignment& groups,
                                        random_like auto& random) const {
        constexpr int most_draws = 24;
        for (int draws = 0; draws < most_draws && groups.size() > 0; ++draws) {
            if (const auto move =
                    toward_link(groups, detail::drawn_item(problem, groups.size(), random), random)) {
                return allows(problem, groups, *move) ? move : std::nullopt;
            }
        }
        return reassignments::sample(problem, groups, random);
    }

    /// Draws the item's move to the group of a linked item, or any move if that is in the same group.
    std::optional<reassign_move> sample_at(const problem_like auto& problem, const assignment& groups,
                                           int item, random_like auto& random) const {
        const auto move = toward_link(groups, item, random);
        return move && allows(problem, groups, *move)
                   ? move
                   : reassignments::sample_at(problem, groups, item, random);
    }

private:
    std::optional<reassign_move> toward_link(const assignment& groups, int item,
                                             random_like auto& random) const {
        const auto others = (*links_)[item];
        const int group = groups[others.empty() ? item : others[random.below(others.size())]];
        return group != groups[item] ? std::optional(reassign_move{item, group}) : std::nullopt;
    }

    std::shared_ptr<const detail::packed_lists<int>> links_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
