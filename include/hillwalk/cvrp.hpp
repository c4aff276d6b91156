#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// All that it takes to compose a search for the capacitated vehicle routing problem:
// the model, its parts, the searches, and `read` for VRPLIB files.

#include <hillwalk/compiled/kernels.hpp>
#include <hillwalk/io/read_usual.hpp>
#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search.hpp>

// In a program that links the model compiled ahead, this keeps its larger functions, the kernels, from being
// compiled again.
#ifdef HILLWALK_COMPILED
namespace hillwalk {
HILLWALK_KERNELS(extern template, cvrp)
} // namespace hillwalk
#endif

#include <hillwalk/core/detail/restore_macros.inc>
