#pragma once

#include <hillwalk/core/neighborhood.hpp>
#include <hillwalk/testing/report.hpp>

#include <algorithm>
#include <cstddef>
#include <set>
#include <vector>

namespace hillwalk::testing::detail {

// What the moves of one kind say of a solution: it has the attributes that they drop, and lacks those that
// they add.
struct attribute_claims {
    std::set<attribute> present;
    std::set<attribute> absent;

    // The share of the attributes that it calls present which `other` calls absent.
    [[nodiscard]] double denied_by(const attribute_claims& other) const {
        const auto denied =
            std::ranges::count_if(present, [&](attribute key) { return other.absent.contains(key); });
        return static_cast<double>(denied) / static_cast<double>(std::max<std::size_t>(1, present.size()));
    }
};

// The members of an `any_of` that share attributes must agree on which of them the solution has. Some
// neighborhoods name attributes loosely, and contradict even themselves, so only a far greater disagreement
// than that counts.
template <class Problem, class Neighborhood>
void check_shared_attributes(const Problem& problem, const Neighborhood& moves,
                             const solution_of<Problem>& solution,
                             const std::vector<move_of<Neighborhood>>& listed, report& found) {
    constexpr std::size_t most_moves = 5000;
    constexpr double clear_share = 0.25;
    constexpr double times_own = 10;
    constexpr std::size_t fewest_claims = 4;
    std::vector<attribute_claims> kinds;
    for (std::size_t index = 0; index < listed.size(); index += 1 + (listed.size() / most_moves)) {
        const std::size_t kind = moves.kind(listed[index]);
        kinds.resize(std::max(kinds.size(), kind + 1));
        const auto into = [](std::set<attribute>& keys) {
            return [&keys](attribute key) {
                keys.insert(key);
                return true;
            };
        };
        moves.for_each_dropped(problem, solution, listed[index], into(kinds[kind].present));
        moves.for_each_added(problem, solution, listed[index], into(kinds[kind].absent));
    }
    for (std::size_t one = 0; one < kinds.size(); ++one) {
        for (std::size_t other = 0; other < kinds.size(); ++other) {
            const double own =
                std::max(kinds[one].denied_by(kinds[one]), kinds[other].denied_by(kinds[other]));
            if (one != other && kinds[one].present.size() >= fewest_claims) {
                found.expect(kinds[one].denied_by(kinds[other]) < std::max(clear_share, times_own * own),
                             "shared attributes", [&] {
                                 return text("member ", one + 1,
                                             " of the any_of drops attributes that member ", other + 1,
                                             " adds to the same solution, so they do not number them alike. "
                                             "Give them one numbering, or else different attribute_counts");
                             });
            }
        }
    }
}

} // namespace hillwalk::testing::detail
