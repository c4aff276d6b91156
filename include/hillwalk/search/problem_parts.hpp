#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/parts.hpp>
#include <hillwalk/policies/acceptance.hpp>
#include <hillwalk/policies/alpha.hpp>
#include <hillwalk/policies/candidate_list.hpp>
#include <hillwalk/policies/controller.hpp>
#include <hillwalk/policies/elite_returns.hpp>
#include <hillwalk/policies/penalty.hpp>
#include <hillwalk/policies/tenure.hpp>

namespace hillwalk {

/// What a problem offers to the searches, scaled to its data. A search that is built of `parts_of(problem)`
/// runs unchanged on any other problem. The first six have no default.
template <part Construction, part Moves, part Descent, part Shakes, part Kick, part Steps,
          part Penalty = keep_penalty, part Acceptance = metropolis<>, part Alpha = drawn_alpha,
          part Tenure = drawn_tenure, part Candidates = all_moves, part Oscillation = keep_penalty,
          part Returns = no_returns, part Controller = trajectory_controller, part Start = initial_solution,
          part Opening = no_improvement>
struct problem_parts {
    Construction construction; ///< A greedy form, or another randomized construction, for a GRASP.
    Moves moves;               ///< The neighborhood of a tabu search.
    Descent descent;           ///< The local search.
    Shakes shakes;             ///< Random moves that reach further as the strength grows, for a VNS.
    Kick kick;                 ///< The perturbation of an ILS.
    Steps steps;               ///< The moves toward a guiding solution, for path relinking.
    Penalty penalty{};       ///< Prices violations in a search that goes from one local optimum to the next.
    Acceptance acceptance{}; ///< Decides whether such a search goes on from a new local optimum.
    Alpha alpha{};           ///< How random a GRASP makes the greedy form.
    Tenure tenure{};         ///< The tenure of a tabu search.
    Candidates candidates{}; ///< Its candidate list.
    Oscillation oscillation{}; ///< Prices violations in a search that makes one move in each iteration.
    Returns returns{};         ///< When a tabu search goes back to an elite solution.
    Controller controller{};   ///< Retunes an adaptive tabu search.
    Start start{};             ///< Builds the first solution of a search that does not construct.
    Opening opening{};         ///< An improver that runs before any search, such as one that drops vehicles.
    int least_distance = 1;    ///< How far apart elite solutions must be, by the problem's `distance`.
};

/// A problem that names its own parts: its `parts()` returns a `problem_parts`.
template <class Problem>
concept names_its_parts = requires(const Problem& problem) { problem.parts(); };

/// Gives parts to a family of problems that do not name their own. A specialization has a static function
/// `of(problem)`. The library has one for the route models, and one for the car renter.
template <problem_like Problem>
struct usual_parts {};

/// A problem for which `parts_of` has an answer.
template <class Problem>
concept problem_with_parts =
    problem_like<Problem> &&
    (names_its_parts<Problem> || requires(const Problem& problem) { usual_parts<Problem>::of(problem); });

/// The `problem_parts` that a problem names, or else its `usual_parts`.
template <problem_like Problem>
auto parts_of(const Problem& problem) {
    static_assert(problem_with_parts<Problem>,
                  "hillwalk: parts_of needs the problem's 'auto parts() const', which returns a "
                  "hillwalk::problem_parts; for a model of the library, include the header of its parts");
    if constexpr (names_its_parts<Problem>) {
        return problem.parts();
    } else if constexpr (problem_with_parts<Problem>) {
        return usual_parts<Problem>::of(problem);
    }
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
