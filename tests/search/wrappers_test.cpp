#include "support/catch.hpp"
#include "support/toys.hpp"

#include <hillwalk/core/solve.hpp>
#include <hillwalk/search/adaptive.hpp>
#include <hillwalk/search/any_of.hpp>
#include <hillwalk/search/copy_and_evaluate.hpp>
#include <hillwalk/search/descent.hpp>
#include <hillwalk/search/only_improving.hpp>
#include <hillwalk/search/repeat.hpp>
#include <hillwalk/search/sequence.hpp>

#include <algorithm>
#include <array>
#include <optional>
#include <set>
#include <variant>
#include <vector>

namespace hw = hillwalk;
using support::ridge;
using support::strides;

namespace {

// Nothing calls the members of these three types. They are there for the concepts to find.
template <class Tag = void>
struct tracked {
    using solution_type = int;
    using cost_type = int;
    static int evaluate(int at) { return at; }
    static hw::touch_log& touched(int);
    static int item_count();
    static hw::revision revision(int);
};

template <class Tag = void>
struct bare {
    using move_type = int;
    static int delta(const auto&, int, int);
    static void apply(const auto&, int&, int);
};

template <class Tag = void>
struct able : bare<Tag> {
    static constexpr bool resumable = true;
    static constexpr bool estimates = true;
    static constexpr bool lists_samples = false;
    static int kind(int);
    static void for_each(const auto&, int, auto);
    static void for_each_at(const auto&, int, int, auto);
    static void for_each_changed(const auto&, int, hw::revision, auto);
    static void for_each_step(const auto&, int, int, auto);
    static void for_each_step_at(const auto&, int, int, int, auto);
    static std::optional<int> sample(const auto&, int, auto&);
    static std::optional<int> sample_at(const auto&, int, int, auto&);
    static std::optional<int> sample_near(const auto&, int, int, auto&);
    static int delta_bound(const auto&, int, int);
    static bool feasible_after(const auto&, int, int);
    static hw::attribute attribute_count(const auto&, int);
    static void for_each_added(const auto&, int, int, auto);
    static void for_each_dropped(const auto&, int, int, auto);
    static bool changed(const auto&, int, int, hw::revision);
    static hw::revision settled(const auto&, int);
    static void settle(const auto&, int&, hw::revision);
};

template <class Moves, class Problem = tracked<>>
constexpr std::array abilities{hw::enumerable_for<Moves, Problem>,     hw::itemized_for<Moves, Problem>,
                               hw::incremental_for<Moves, Problem>,    hw::guided_for<Moves, Problem>,
                               hw::locally_guided_for<Moves, Problem>, hw::samplable_for<Moves, Problem>,
                               hw::samplable_at_for<Moves, Problem>,   hw::samplable_near_for<Moves, Problem>,
                               hw::bounded_for<Moves, Problem>,        hw::screened_for<Moves, Problem>,
                               hw::attributed_for<Moves, Problem>,     hw::resumable_neighborhood<Moves>};

constexpr auto all = abilities<able<>>;
constexpr auto none = abilities<bare<>>;
static_assert(std::ranges::count(all, false) == 0 && std::ranges::count(none, true) == 0);

static_assert(abilities<hw::only_improving<able<>>> == all && abilities<hw::only_improving<bare<>>> == none);
static_assert(abilities<hw::any_of<able<>, able<>>> == all && abilities<hw::any_of<able<>, bare<>>> == none);
static_assert(abilities<hw::any_of<hw::only_improving<hw::any_of<able<>>>, strides>> == abilities<strides>);
static_assert(abilities<hw::copy_and_evaluate<able<>>> == all);

static_assert(hw::has_kinds<hw::only_improving<able<>>> && !hw::has_kinds<hw::only_improving<bare<>>>);
static_assert(hw::has_kinds<hw::only_improving<hw::any_of<bare<>, bare<>>>>);
static_assert(hw::only_improving<able<>>::estimates && !hw::only_improving<bare<>>::estimates);
static_assert(hw::any_of<bare<>, able<>>::estimates && !hw::copy_and_evaluate<able<>>::estimates);
static_assert(!hw::only_improving<able<>>::lists_samples && hw::only_improving<bare<>>::lists_samples);

// A search that took the parts would bypass the wrapper.
static_assert(hw::has_parts<hw::any_of<strides>> && !hw::has_parts<hw::only_improving<hw::any_of<strides>>> &&
              !hw::has_parts<hw::copy_and_evaluate<hw::any_of<strides>>>);

struct start_at {
    int at;
    int operator()(auto& /*run*/) const { return at; }
};

struct idle_ruin {
    static void ruin(int& /*at*/, auto& /*run*/) {}
};

using ridge_run = hw::run_context<ridge>;
using descent = hw::descent<strides>;
using ruins = hw::state_of<hw::adaptive<hw::roulette_selector, idle_ruin>, ridge_run>;
static_assert(hw::ruin_for<ruins, ridge_run> && !hw::recreation_for<ruins, ridge_run>);
static_assert(hw::edits_in_place<hw::repeat<hw::sequence<descent, descent>>> &&
              !hw::edits_in_place<hw::repeat<hw::sequence<start_at, descent>>>);
static_assert(!hw::construction_for<hw::repeat<descent>, ridge_run>);

// Its only attribute is the parity of the position.
struct parity_strides : strides {
    static hw::attribute attribute_count(const ridge& /*problem*/, int /*at*/) { return 2; }
    static void for_each_added(const ridge& /*problem*/, int /*at*/, int to, auto visit) { visit(to % 2); }
    static void for_each_dropped(const ridge& /*problem*/, int at, int /*to*/, auto visit) { visit(at % 2); }
};

} // namespace

TEST_CASE("only_improving filters every way to list or draw a move") {
    const ridge problem{{3, 1, 5, 7, 4}};
    const hw::only_improving gains{hw::any_of{strides{1}, strides{2}}};
    std::vector<int> listed;
    const auto note = [&](const auto& move) {
        listed.push_back(std::visit([](int to) { return to; }, move));
    };
    gains.for_each(problem, 2, note);
    CHECK(listed == std::vector{1, 0, 4});

    listed.clear();
    gains.for_each_step(problem, 2, 4, note);
    CHECK(listed.empty());

    hw::random_source<> random(1);
    for (int draw = 0; draw < 100; ++draw) {
        if (const auto move = gains.sample(problem, 2, random)) {
            note(*move);
            CHECK(gains.kind(*move) == (listed.back() == 1 ? 0U : 1U));
        }
    }
    CHECK(std::set(listed.begin(), listed.end()) == std::set{0, 1, 4});
}

TEST_CASE("members of an any_of share their attributes only if they have equally many") {
    const ridge problem{{0, 0, 0, 0, 0}};
    const hw::any_of moves{strides{1}, parity_strides{}, strides{2}, parity_strides{}};
    CHECK(moves.attribute_count(problem, 0) == 7);
    std::vector<hw::attribute> added;
    std::vector<hw::attribute> dropped;
    moves.for_each(problem, 0, [&](const auto& move) {
        moves.for_each_added(problem, 0, move, [&](hw::attribute key) { added.push_back(key); });
        moves.for_each_dropped(problem, 0, move, [&](hw::attribute key) { dropped.push_back(key); });
    });
    CHECK(added == std::vector<hw::attribute>{1, 6, 2, 6});
    CHECK(dropped == std::vector<hw::attribute>{0, 5, 0, 5});
}

TEST_CASE("a repeated search begins with its own construction") {
    const hw::repeat search{hw::sequence{start_at{3}, descent{}}};
    CHECK(hw::solve(ridge{{2, 9, 9, 5, 1}}, search, {.iterations = 3}).solution == 4);
}
