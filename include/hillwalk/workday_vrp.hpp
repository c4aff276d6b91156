#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// All that it takes to compose a search for a driver's working day: the model, its parts, the searches, and
// `read` for every routing format.

#include <hillwalk/compiled/kernels.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/models/workday_vrp.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/search.hpp>

#ifdef HILLWALK_COMPILED
namespace hillwalk {
HILLWALK_GENERAL_READER(extern template)
HILLWALK_KERNELS(extern template, workday_vrp)
} // namespace hillwalk
#endif

#include <hillwalk/core/detail/restore_macros.inc>
