#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// All that it takes to compose a search for vehicle routing with simultaneous pickup and delivery:
// the model, its parts, the searches, and `read` for VRPLIB files.

#include <hillwalk/io/read_usual.hpp>
#include <hillwalk/models/vrpspd.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
