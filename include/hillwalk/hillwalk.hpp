#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The searches, the encodings, the models with their recipes, the readers and the plots. declared.hpp and the
// headers in parallel/, observers/, experiments/ and testing/ are included by name.

#include <hillwalk/cvrp.hpp>
#include <hillwalk/encodings.hpp>
#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/io/save.hpp>
#include <hillwalk/qcars.hpp>
#include <hillwalk/recipes/by_name.hpp>
#include <hillwalk/recipes/car_renter.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/routing.hpp>
#include <hillwalk/rich_vrp.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/vrpspd.hpp>
#include <hillwalk/vrpspdtw.hpp>
#include <hillwalk/vrptw.hpp>
#include <hillwalk/workday_vrp.hpp>

#ifdef HILLWALK_COMPILED
namespace hillwalk {
HILLWALK_ROUTES_AND_PLOTS(extern template)
HILLWALK_TUNED_SEARCH(extern template, cvrp)
HILLWALK_TUNED_SEARCH(extern template, vrptw)
HILLWALK_TUNED_SEARCH(extern template, vrpspd)
HILLWALK_TUNED_SEARCH(extern template, vrpspdtw)
HILLWALK_TUNED_SEARCH(extern template, rich_vrp)
HILLWALK_TUNED_SEARCH(extern template, workday_vrp)
HILLWALK_CATALOG(extern template, cvrp)
HILLWALK_CATALOG(extern template, vrptw)
HILLWALK_CATALOG(extern template, vrpspd)
HILLWALK_CATALOG(extern template, vrpspdtw)
HILLWALK_CATALOG(extern template, rich_vrp)
HILLWALK_CATALOG(extern template, workday_vrp)
HILLWALK_CATALOG(extern template, qcars)
} // namespace hillwalk
#endif

#include <hillwalk/core/detail/restore_macros.inc>
