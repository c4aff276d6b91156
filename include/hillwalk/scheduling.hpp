#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Schedules: the encoding `tasks` with its terms and parts, and all of declared.hpp. Gantt charts are in
// scheduling/gantt.hpp.

#include <hillwalk/declared.hpp>
#include <hillwalk/recipes/detail/schedule_search.hpp>
#include <hillwalk/scheduling/parts.hpp>
#include <hillwalk/scheduling/tasks.hpp>
#include <hillwalk/scheduling/terms.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
