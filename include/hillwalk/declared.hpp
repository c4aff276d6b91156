#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

// Declared problems: their terms, their own parts, and `default_search`. Other searches are in search.hpp.

#include <hillwalk/declared/default_moves.hpp>
#include <hillwalk/declared/focused.hpp>
#include <hillwalk/declared/level_by_level.hpp>
#include <hillwalk/declared/orders/parts.hpp>
#include <hillwalk/declared/parts.hpp>
#include <hillwalk/declared/problem.hpp>
#include <hillwalk/declared/row_weights.hpp>
#include <hillwalk/declared/structured_parts.hpp>
#include <hillwalk/declared/terms/along.hpp>
#include <hillwalk/declared/terms/counts.hpp>
#include <hillwalk/declared/terms/item_costs.hpp>
#include <hillwalk/declared/terms/largest.hpp>
#include <hillwalk/declared/terms/left_out.hpp>
#include <hillwalk/declared/terms/nearest_member.hpp>
#include <hillwalk/declared/terms/pairs.hpp>
#include <hillwalk/declared/terms/scopes.hpp>
#include <hillwalk/declared/terms/sums.hpp>
#include <hillwalk/declared/terms/tour_costs.hpp>
#include <hillwalk/declared/weighting.hpp>
#include <hillwalk/encodings.hpp>
#include <hillwalk/recipes/default_search.hpp>
#include <hillwalk/recipes/detail/declared_search.hpp>
#include <hillwalk/recipes/detail/level_search.hpp>
#include <hillwalk/recipes/detail/order_search.hpp>

#include <hillwalk/core/detail/restore_macros.inc>
