#pragma once

// Types that work. Each mistake derives from one, and hides or adds a member.

#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/models/qcars.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/recipes/routing/ils.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search.hpp>

namespace hw = hillwalk;

struct sound_problem {
    using solution_type = int;
    using cost_type = int;
    static int evaluate(int at) { return at * at; }
    static int initial_solution(auto& /*random*/) { return 3; }
};

struct sound_moves {
    using move_type = int;
    static void for_each(const sound_problem& /*problem*/, int /*at*/, auto visit) { visit(-1); }
    static int delta(const sound_problem& /*problem*/, int at, int by) { return by * ((2 * at) + by); }
    static void apply(const sound_problem& /*problem*/, int& at, int by) { at += by; }
};

struct sound_shake {
    static void perturb(auto& /*current*/, auto& /*run*/, int /*strength*/) {}
};

// A search of the user's may hold parts for another problem, and a policy may have any members.
template <class Search>
struct sound_decomposition {
    Search for_routes;
    void operator()(auto& /*current*/, auto& /*run*/) const {}
};

struct sound_stop {
    int begin = 0;
    bool operator()(const hw::progress& now) const { return now.iterations > begin; }
};

extern const hw::cvrp routes;
extern const hw::qcars cars;

struct sound_choice {
    using solution_type = hw::subset;
    using cost_type = int;
    static int evaluate(const hw::subset& chosen) { return chosen[0]; }
    static int delta(const hw::subset& chosen, hw::flip_move /*move*/) { return 1 - (2 * chosen[0]); }
    static hw::subset initial_solution(auto& /*random*/) { return hw::subset(1); }
};
