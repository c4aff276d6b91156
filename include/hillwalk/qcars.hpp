#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// All that it takes to compose a search for the quota car renter: the model, its parts, the searches, and
// `read` for its files.

#include <hillwalk/compiled/detail/lists.hpp>
#include <hillwalk/io/car_renter.hpp>
#include <hillwalk/models/qcars.hpp>
#include <hillwalk/search.hpp>

#ifdef HILLWALK_COMPILED
namespace hillwalk {
HILLWALK_CAR_RENTER_READERS(extern template)
HILLWALK_SOLVE(extern template, qcars)
} // namespace hillwalk
#endif

#include <hillwalk/core/detail/restore_macros.inc>
