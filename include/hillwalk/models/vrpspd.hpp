#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/model.hpp>
#include <hillwalk/routing/rules/duration.hpp>
#include <hillwalk/routing/rules/pickup_and_delivery.hpp>

namespace hillwalk {

/// Vehicle routing with simultaneous pickup and delivery. Mixed backhauls are a case of it.
struct vrpspd : routing::model<routing::pickup_and_delivery_rule, routing::duration_rule> {
    HILLWALK_LAZY HILLWALK_NOINLINE explicit vrpspd(const routing::instance& data) : model(data) {}
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
