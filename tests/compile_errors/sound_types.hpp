#pragma once

// Types that work. Each mistake derives from one, and hides or adds a member.

#include <hillwalk/recipes/default_search.hpp>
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

struct sound_choice {
    using solution_type = hw::subset;
    using cost_type = int;
    static int evaluate(const hw::subset& chosen) { return chosen[0]; }
    static int delta(const hw::subset& chosen, hw::flip_move /*move*/) { return 1 - (2 * chosen[0]); }
    static hw::subset initial_solution(auto& /*random*/) { return hw::subset(1); }
};
