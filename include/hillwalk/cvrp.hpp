#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// All that it takes to compose a search for the capacitated vehicle routing problem (CVRP): the model, its
// constructions, moves, ruins and recreations, the searches, and `read` for VRPLIB files.
//
// To follow a CVRP through the code, read these files of routing/ in order: instance.hpp (the data),
// network.hpp (what all solutions share), route.hpp, solution.hpp and model.hpp. The same code serves
// `rich_vrp`, which adds vehicle types, depots, shipments and more. It calls on those additions through
// classes whose names end in `_extension`, and for a CVRP each such call does the plain thing or nothing.

#include <hillwalk/compiled/kernels.hpp>
#include <hillwalk/io/read_usual.hpp>
#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search.hpp>

// A program may link a library in which the model's larger functions, the kernels, are compiled already. This
// keeps them from being compiled again.
#ifdef HILLWALK_COMPILED
namespace hillwalk {
HILLWALK_KERNELS(extern template, cvrp)
} // namespace hillwalk
#endif

#include <hillwalk/core/detail/restore_macros.inc>
