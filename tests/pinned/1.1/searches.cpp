// What release 1.1 added so that a search works in proportion to the change.

#include <hillwalk/core/solve.hpp>
#include <hillwalk/core/touch_log.hpp>
#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/policies/elite_returns.hpp>
#include <hillwalk/policies/queued_moves.hpp>
#include <hillwalk/recipes/papers/adaptive_tabu.hpp>
#include <hillwalk/recipes/papers/push_forward.hpp>
#include <hillwalk/recipes/routing.hpp>
#include <hillwalk/routing/constructions/ordered_insertion.hpp>
#include <hillwalk/routing/moves/swap_star.hpp>
#include <hillwalk/search/adaptive_strength.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/local_relinking.hpp>

#include <cassert>

namespace hw = hillwalk;
namespace routing = hillwalk::routing;
namespace recipes = hillwalk::recipes;

namespace {

using kick = hw::random_moves<routing::relocate>;
using removal = routing::string_removal;

static_assert(hw::tracked_problem<hw::cvrp> && hw::itemized_for<routing::swap_star, hw::cvrp> &&
              hw::samplable_near_for<routing::relocate, hw::cvrp> &&
              hw::locally_guided_for<routing::relinking_steps, hw::cvrp>);
static_assert(hw::edits_in_place<kick> && kick::in_place && hw::no_improvement::in_place &&
              hw::first_improvement::in_place && hw::best_improvement::in_place &&
              hw::descent<routing::swap>::in_place &&
              hw::vnd<hw::first_improvement, routing::swap>::in_place &&
              hw::adaptive_strength<kick>::in_place && hw::drawn_strength<kick>::in_place &&
              hw::in_turn<kick, kick>::in_place && hw::ladder<kick>::in_place &&
              hw::adaptive<hw::roulette_selector, removal>::in_place &&
              hw::ruin_and_recreate<removal, routing::greedy_reinsertion>::in_place);
static_assert(routing::greedy_reinsertion::in_place && routing::regret_reinsertion::in_place &&
              routing::string_removal::in_place && routing::radial_removal::in_place &&
              routing::random_removal::in_place && routing::tail_crossing<removal>::in_place &&
              routing::long_leg_exchange<removal>::in_place && routing::string_exchange<removal>::in_place);

void log_of_touches() {
    hw::touch_log log;
    log.restart();
    log.touch(3);
    log.touch(4);
    assert(!log.thorough() && log.items().size() == 2);
}

void parts(const hw::cvrp& square) {
    const routing::model<routing::capacity_rule, routing::duration_rule>& model = square;
    auto crossed = hw::score(square, square.make_solution({{1, 2, 3, 4}}));
    const auto best = hw::score(square, square.make_solution({{4, 2, 1, 3}}));
    assert(model.item_count() > 4 && model.touched(crossed.solution).items().empty());
    hw::run_context run(square, 1);
    const routing::granular moves = routing::relocate{};
    const hw::any_of either{moves, routing::swap{}};
    moves.sample_near(square, crossed.solution, 1, run.random());
    either.sample_near(square, crossed.solution, 1, run.random());
    const routing::relinking_steps steps;
    steps.for_each_step_at(square, best.solution, best.solution, 1, [](const auto& /*step*/) {
        assert(false);
        return true;
    });
    const hw::local_relinking relink{.steps = steps,
                                     .improve = hw::no_improvement{},
                                     .paths = 1,
                                     .longest = 10,
                                     .margin = 0,
                                     .accept = hw::not_worse{},
                                     .penalty = hw::keep_penalty{},
                                     .polish = hw::no_improvement{}};
    assert(!relink.combine(best, crossed, run));
    const hw::pricing prices(hw::adaptive_penalty{.start_weight = 2}, crossed, run);
    auto other = best;
    prices.reprice(other);
    assert(other.cost == best.cost);

    const hw::ils iterated{
        .perturb = hw::adaptive_strength{.perturbation = kick{}, .strongest = 2, .return_share = 0.3},
        .improve = hw::descent{routing::swap_star{.neighbors = 5}}};
    const hw::sequence built{routing::ordered_insertion{.choices = 2}, iterated};
    assert(hw::solve(square, built, {.iterations = 200}).cost == 14);
    const hw::tabu walks{
        .moves = moves,
        .candidates = hw::queued_moves{.refresh = 2, .local = true},
        .returns = hw::elite_returns{
            .after = 8, .depth = 3, .accept = hw::improving{}, .perturb = hw::no_perturbation{}}};
    assert(hw::solve(square, walks, {.iterations = 200, .initial = crossed.solution}).cost == 14);
    [[maybe_unused]] const hw::no_returns never;
    const auto ignore = [](int /*move*/) {};
    assert(hw::limit_of(ignore) == routing::unlimited);
    assert((routing::exhaustive{.pattern = routing::interchange{}, .opens_route = true}.opens_route));
}

void settings() {
    const recipes::push_forward start{.detour_weight = 1,
                                      .delay_weight = 0,
                                      .leg_credit = 1,
                                      .depot_bonus = 2,
                                      .urgent_seeds = 0,
                                      .calibrate = 0};
    [[maybe_unused]] const recipes::pf pf{.construction = start};
    [[maybe_unused]] const recipes::hta hta{.construction = start};
    [[maybe_unused]] const recipes::basic_htsa<recipes::htsa_variant::plain> htsa{.construction = start};
    [[maybe_unused]] const recipes::routing_grasp grasp{.kicks = 0, .most_kicks = 0};
    [[maybe_unused]] const recipes::routing_grasp_relinking relinking{
        .kicks = 0, .paths = 2, .most_kicks = 0};
    [[maybe_unused]] const recipes::routing_ils ils{.strongest = 2};
    [[maybe_unused]] const recipes::routing_vns vns{.removed = 5, .temperature = 1};
    [[maybe_unused]] const recipes::routing_tabu tabu{.return_after = 0};
    [[maybe_unused]] const recipes::routing_adaptive_tabu adaptive{
        .plain = tabu, .temperature = 1, .removed = 5};
}

} // namespace

int main() {
    log_of_touches();
    parts(hw::cvrp(
        {.distances = routing::distance_table::from_coordinates({{0, 0}, {4, 3}, {4, 0}, {0, 3}, {2, 0}})}));
    settings();
}
