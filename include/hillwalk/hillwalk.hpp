#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// The searches, the encodings, the models with their recipes, the readers and the plots. declared.hpp and the
// headers in parallel/, observers/, experiments/ and testing/ are included by name.

#include <hillwalk/encodings.hpp>
#include <hillwalk/io/car_renter.hpp>
#include <hillwalk/io/plot.hpp>
#include <hillwalk/io/read.hpp>
#include <hillwalk/io/routes.hpp>
#include <hillwalk/io/save.hpp>
#include <hillwalk/models/cvrp.hpp>
#include <hillwalk/models/qcars.hpp>
#include <hillwalk/models/rich_vrp.hpp>
#include <hillwalk/models/vrpspd.hpp>
#include <hillwalk/models/vrpspdtw.hpp>
#include <hillwalk/models/vrptw.hpp>
#include <hillwalk/recipes/by_name.hpp>
#include <hillwalk/recipes/car_renter.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/recipes/papers.hpp>
#include <hillwalk/recipes/routing.hpp>
#include <hillwalk/routing.hpp>
#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>
#include <hillwalk/search.hpp>

#ifdef HILLWALK_COMPILED
#include <hillwalk/compiled/detail/instances.hpp>
#endif

#include <hillwalk/core/detail/restore_macros.inc>
