// Typical mistakes, each with the start of the sentence that must be its first error. After
// "alone:" it must be the only error, in a short output. See check.cmake.

const hw::descent descend{sound_moves{}};

#if defined(NO_COST_TYPE) // a problem needs 'using cost_type
struct problem {
    using solution_type = int;
    int evaluate(int) const;
};
auto cost = hw::solve(problem{}, descend, {.iterations = 5}).cost;

#elif defined(ARGUMENTS_SWAPPED) // a problem needs 'using solution_type
auto result = hw::solve(descend, sound_problem{});

#elif defined(UNSIGNED_COST) // the cost_type must be a signed integer
struct problem : sound_problem {
    using cost_type = std::size_t;
};
auto result = hw::solve(problem{}, descend, {.time = std::chrono::seconds(1), .seed = 2});

#elif defined(EVALUATE_NOT_CONST) // a problem needs 'cost_type evaluate(const solution_type&) const'
struct problem : sound_problem {
    int evaluate(int);
};
auto result = hw::solve(problem{}, descend);

#elif defined(FEASIBLE_NOT_CONST) // a constraint must be declared as 'bool feasible(
struct problem : sound_problem {
    bool feasible(int);
};
auto result = hw::solve(problem{}, descend);

#elif defined(NO_START) // the search has nowhere to start
struct problem : sound_problem {
    int initial_solution() const;
};
auto result = hw::solve(problem{}, descend);

#elif defined(DELTA_MISSPELT) // a neighborhood needs 'cost_type delta(problem, solution, move) const'
struct moves {
    using move_type = int;
    void for_each(const sound_problem&, int, auto) const {}
    int detla(const sound_problem&, int, int) const;
    void apply(const sound_problem&, int&, int) const;
};
auto result = hw::solve(sound_problem{}, hw::descent{moves{}});

#elif defined(APPLY_WITHOUT_PROBLEM) // a neighborhood needs 'void apply(problem, solution, move) const'
struct moves : sound_moves {
    void apply(int&, int) const;
};
auto result = hw::solve(sound_problem{}, hw::vnd{sound_moves{}, moves{}});

#elif defined(FOR_EACH_NOT_CONST) // a descent needs the neighborhood's 'for_each(
struct moves : sound_moves {
    void for_each(const sound_problem&, int, auto) {}
};
auto result = hw::solve(sound_problem{}, hw::descent{moves{}});

#elif defined(ANNEALING_WITHOUT_SAMPLE) // annealing needs the neighborhood's 'sample(
auto result = hw::solve(sound_problem{}, hw::simulated_annealing{sound_moves{}});

#elif defined(SHAKING_WITHOUT_SAMPLE) // random_moves needs the neighborhood's 'sample(
auto result = hw::solve(sound_problem{}, hw::ils{hw::random_moves{sound_moves{}}, descend});

#elif defined(TABU_WITHOUT_ATTRIBUTES) // tabu search needs the neighborhood's 'attribute_count'
auto result = hw::solve(sound_problem{}, hw::tabu{sound_moves{}});

#elif defined(MEMBER_WITHOUT_ATTRIBUTES) // tabu search needs attributes of the any_of's second member
struct moves : sound_moves {
    hw::attribute attribute_count(const sound_problem&, int) const;
    void for_each_added(const sound_problem&, int, int, auto) const {}
    void for_each_dropped(const sound_problem&, int, int, auto) const {}
};
auto result = hw::solve(sound_problem{}, hw::tabu{hw::any_of{moves{}, sound_moves{}, moves{}}});

#elif defined(ILS_WITHOUT_IMPROVE) // ils needs its .improve slot filled
auto result = hw::solve(sound_problem{}, hw::ils{.perturb = sound_shake{}});

#elif defined(VNS_WITHOUT_PERTURB) // vns needs its .perturb slot filled
auto result = hw::solve(sound_problem{}, hw::vns{.improve = descend});

#elif defined(GRASP_WITHOUT_CONSTRUCT) // grasp needs its .construct slot filled
auto result = hw::solve(sound_problem{}, hw::grasp{.improve = descend});

#elif defined(TABU_WITHOUT_MOVES) // tabu needs its .moves slot filled
auto result = hw::solve(sound_problem{}, hw::tabu{.tenure = hw::fixed_tenure{7}});

#elif defined(POOL_WITHOUT_DISTANCE) // an elite pool needs the problem's 'int distance(
auto result = hw::solve(sound_problem{}, hw::grasp{hw::initial_solution{}, descend, hw::elite_pool{}});

#elif defined(RELINKING_WITHOUT_STEPS) // path relinking needs the neighborhood's 'for_each_step(
const hw::black_box problem{hw::permutation(3), [](const hw::permutation& order) { return order[0]; }};
auto result = hw::solve(problem, hw::grasp{.construct = hw::initial_solution{},
                                           .memory = hw::elite_pool{},
                                           .relink = hw::path_relinking{hw::insertions{}}});

#elif defined(NEIGHBORHOOD_AS_SEARCH) // a search must be an improver or a construction
auto result = hw::solve(sound_problem{}, sound_moves{});

#elif defined(NEIGHBORHOOD_AS_IMPROVER) // the .improve slot needs an improver
auto result = hw::solve(sound_problem{}, hw::ils{sound_shake{}, sound_moves{}});

#elif defined(NEIGHBORHOOD_AS_PERTURBATION) // the .perturb slot needs a perturbation
auto result = hw::solve(sound_problem{}, hw::ils{sound_moves{}, descend});

#elif defined(SEARCH_AS_NEIGHBORHOOD) // this slot needs a neighborhood
auto result = hw::solve(sound_problem{}, hw::tabu{descend});

#elif defined(STOP_RULE_AS_ACCEPTANCE) // an acceptance rule needs 'bool accept(
auto result = hw::solve(sound_problem{}, hw::ils{sound_shake{}, descend, hw::iterations{5}});

#elif defined(ACCEPTANCE_AS_STOP_RULE) // the .stop slot needs a stop rule
auto result = hw::solve(sound_problem{}, hw::multi_start{.improve = descend, .stop = hw::always{}});

#elif defined(NUMBER_AS_TENURE) // the .tenure slot needs a policy
auto result = hw::solve(sound_choice{}, hw::tabu{.moves = hw::flips{}, .tenure = 7});

#elif defined(NUMBER_AS_STOP_RULE) // the .stop slot needs a stop rule
auto result = hw::solve(sound_choice{}, hw::tabu{.moves = hw::flips{}, .stop = 1000});

#elif defined(ALPHA_WITHOUT_GREEDY_FORM) // .alpha, .list and .bias need a greedy form
auto result = hw::solve(sound_problem{}, hw::grasp{.construct = hw::initial_solution{}, .alpha = hw::fixed_alpha{}});

#elif defined(NO_RECOMBINATION) // the .recombine slot needs 'std::optional<scored<Problem>> combine(
auto result = hw::solve(sound_choice{}, hw::memetic{.improve = hw::descent{hw::flips{}}});

#elif defined(PLAN_OF_A_NUMBER) // a plan must take a hillwalk::remaining_budget
auto result = hw::solve(sound_problem{}, hw::planned{[](double) { return descend; }});

#elif defined(OBSERVER_OF_NOTHING) // an observer must accept an event
auto result = hw::solve(sound_problem{}, descend, {}, [](int) {});

#elif defined(MOVES_OF_ANOTHER_ENCODING) // these moves are for another encoding
auto result = hw::solve(sound_choice{}, hw::descent{hw::reversals{}});

#elif defined(NO_DELTA_FOR_THIS_MOVE) // the problem needs 'cost_type delta(solution, move) const'
auto result = hw::solve(sound_choice{}, hw::tabu{hw::any_of{hw::flips{}, hw::swaps{}}});

#elif defined(CACHE_WITHOUT_APPLY) // a solution with cached data needs the problem's 'void apply(
struct problem : sound_choice {
    using solution_type = hw::cached<hw::subset, int>;
    solution_type initial_solution(auto&) const { return {}; }
};
auto result = hw::solve(problem{}, hw::descent{hw::flips{}});

#elif defined(MOVE_BEHIND_THE_CACHE) // this would leave the cache stale
void cross(hw::cached<hw::subset, int>& child) {
    child.apply(hw::flip_move{0});
}

#elif defined(GROUP_LOADS_ON_AN_ORDER) // group_loads needs an assignment
#include <hillwalk/declared.hpp>
const hw::declared problem{hw::permutation(3), hw::constraint("load", hw::sums{hw::group_loads{1}, hw::at_most(2)})};

#elif defined(TOUR_ON_A_SUBSET) // tour_costs needs an order
#include <hillwalk/declared.hpp>
const hw::declared problem{hw::subset(3), hw::minimize("length", hw::tour_costs{[](int, int) { return 1; }})};

#elif defined(REALS_CUT_TO_WHOLE_NUMBERS) // on reals, the function of item_costs must take the value as a double
#include <hillwalk/declared.hpp>
const hw::declared problem{hw::reals(3), hw::minimize("sum", hw::item_costs{[](int, int value) { return value; }})};

#elif defined(OBJECTIVE_BESIDE_LEVELS) // where a problem has levels, each objective must stand in one
#include <hillwalk/declared.hpp>
const auto price = hw::minimize("price", hw::item_costs{std::vector{1, 2}});
const hw::declared problem{hw::subset(2), hw::level{price}, price};

#elif defined(DEFAULT_SEARCH_WITHOUT_ENCODING) // default_search needs an encoding
auto search = hw::default_search(sound_problem{});

#elif defined(MODEL_HIDES_EVALUATE) // moves would ignore a derived model's 'evaluate'
struct problem : hw::cvrp {
    double evaluate(const solution_type&) const;
};
extern const problem derived;
auto result = hw::solve(derived, hw::descent{hw::routing::swap{}});

#elif defined(MODEL_HIDES_COST_WITHOUT_ESTIMATES) // moves would ignore a derived model's 'evaluate'
struct problem : hw::cvrp {
    double evaluate(const solution_type&) const;
    static double cached_cost(const auto&);
};
extern const problem derived;
auto result = hw::solve(derived, hw::descent{hw::routing::swap{}});

#elif defined(MODEL_HIDES_FEASIBLE) // moves would ignore a derived model's 'feasible'
struct problem : hw::cvrp {
    bool feasible(const solution_type&) const;
};
extern const problem derived;
auto result = hw::solve(derived, hw::descent{hw::routing::swap{}});

#elif defined(MODEL_HIDES_VEHICLE_COST) // the routing parts would ignore a derived model's
struct problem : hw::cvrp {
    double vehicle_cost() const;
};
extern const problem derived;
auto result = hw::solve(derived, hw::descent{hw::routing::swap{}});

#elif defined(CARS_HIDE_EVALUATE) // the car renter's moves would ignore a derived model's 'evaluate'
struct problem : hw::qcars {
    double evaluate(const solution_type&) const;
};
extern const problem derived;
auto result = hw::solve(derived, hw::descent{hw::car_renter::add_city{}});

#elif defined(BLACK_BOX_HIDES_EVALUATE) // moves would ignore the 'evaluate' or 'cached_cost' of a type that derives from a black_box
#include <hillwalk/encodings/black_box.hpp>
struct problem : hw::black_box<hw::subset, int (*)(const hw::subset&)> {
    int evaluate(const solution_type&) const;
};
extern const problem derived;
auto result = hw::solve(derived, hw::descent{hw::flips{}});

#elif defined(DECLARED_HIDES_FEASIBLE) // moves would ignore the 'feasible' of a type that derives from a declared
#include <hillwalk/declared.hpp>
using base = decltype(hw::declared{hw::subset(3), hw::constraint("few", hw::item_costs{std::vector{1.0, 2.0, 3.0}})});
struct problem : base {
    bool feasible(const solution_type&) const;
};
extern const problem derived;
auto result = hw::solve(derived, hw::descent{hw::flips{}});

#elif defined(ROUTING_MOVES_ON_CARS) // alone: this neighborhood is made for another problem
auto result = hw::solve(cars, hw::tabu{hw::any_of{hw::routing::relocate{}, hw::routing::two_opt{}}});

#elif defined(ROUTING_HYBRID_ON_CARS) // alone: this construction is made for another problem
const hw::ruin_and_recreate kick{hw::routing::string_removal{}, hw::routing::greedy_reinsertion{}};
const hw::ils inner{kick, hw::vnd{hw::routing::relocate{}, hw::routing::swap{}}};
auto result = hw::solve(cars, hw::grasp{hw::routing::savings{}, hw::sequence{inner, inner}});

#elif defined(ROUTING_RUIN_ON_CARS) // alone: this ruin does not fit the problem
auto result = hw::solve(cars, hw::lns{hw::routing::string_removal{}, hw::routing::greedy_reinsertion{}});

#elif defined(ROUTING_IMPROVER_ON_CARS) // alone: a search must be an improver or a construction for this problem
auto result = hw::solve(cars, hw::routing::lin_kernighan{});

#elif defined(OWN_MOVES_ON_ROUTES) // alone: this neighborhood is made for another problem
auto result = hw::solve(routes, descend);

#elif defined(ENCODING_MOVES_ON_ROUTES) // alone: this neighborhood is made for another problem
auto result = hw::solve(routes, hw::simulated_annealing{hw::swaps{}});

#elif defined(RECIPE_WITHOUT_PROBLEM) // alone: a recipe is not yet a search
auto result = hw::solve(routes, hw::recipes::routing_ils{});

#elif defined(RECIPE_IN_A_SLOT) // alone: a recipe is not yet a search
auto result = hw::solve(routes, hw::multi_start{.improve = hw::recipes::routing_ils{}});

#elif defined(RECIPE_AS_ANY_SEARCH) // alone: a recipe is not yet a search
hw::any_search<hw::cvrp> search = hw::recipes::routing_ils{};

#elif defined(WALK_NOT_CONST) // this rule would never be walked
struct rule : hw::routing::capacity_rule {
    hw::routing::route_charge walk(std::span<const hw::routing::stop>);
};
using model = hw::routing::model<rule>;

#elif defined(REAL_DURATION) // the times of a workload are whole numbers
#include <hillwalk/scheduling/workload.hpp>
hw::task task{.duration = 2.75};

#elif defined(REAL_SETUP) // the times of a workload are whole numbers
#include <hillwalk/scheduling/workload.hpp>
hw::workload work{.setup = [](int, int, int) { return 0.9; }};

#elif defined(TASK_OR_LAG) // write .after = {a, b} for two tasks
#include <hillwalk/scheduling/workload.hpp>
hw::task task{.duration = 1, .after = {{3, 5}}};

#else
// A derived model may add members and overloads, and replace those that the parts do call.
struct extended : hw::cvrp {
    using cvrp::evaluate;
    double evaluate(const hw::routing::route_list&) const;
    double typical_leg() const;
};
static_assert(hw::detail::require_problem<extended>());
auto parted = hw::solve(sound_problem{}, hw::multi_start{.improve = sound_decomposition{hw::descent{hw::routing::swap{}}},
                                                         .stop = sound_stop{}});
auto result = hw::solve(sound_problem{}, hw::ils{sound_shake{}, descend});
auto choice = hw::solve(sound_choice{}, hw::descent{hw::flips{}});
#endif
