#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// All that it takes to compose a search for vehicle routing with simultaneous pickup and delivery:
// the model, its parts, the searches, and `read` for VRPLIB files.

#include <hillwalk/compiled/kernels.hpp>
#include <hillwalk/io/read_usual.hpp>
#include <hillwalk/models/vrpspd.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search.hpp>

#ifdef HILLWALK_COMPILED
namespace hillwalk {
HILLWALK_KERNELS(extern template, vrpspd)
} // namespace hillwalk
#endif

#include <hillwalk/core/detail/restore_macros.inc>
