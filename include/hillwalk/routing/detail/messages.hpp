#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/detail/sentence.hpp>
#include <hillwalk/core/errors.hpp>
#include <hillwalk/routing/instance.hpp>

#include <cmath>
#include <cstddef>
#include <string>

namespace hillwalk::routing::detail {

using hillwalk::figure;
using hillwalk::detail::filling;
using hillwalk::detail::fillings;
using hillwalk::detail::sentence;

/// `value` with three decimals, or as many as it takes to show that it is above `limit`.
inline double shown_above(double value, double limit) {
    for (const double scale : {1e3, 1e6, 1e9}) {
        if (const double shown = std::round(value * scale) / scale; shown > limit) {
            return shown;
        }
    }
    return value;
}

inline std::string figure_above(double value, double limit) {
    return figure(shown_above(value, limit));
}

template <class Error>
[[noreturn]] void refuse(const char* pattern, fillings blanks = {}) {
    throw Error(sentence(pattern, blanks));
}

/// A time that is too late, and its limit.
struct lateness {
    std::string time;
    std::string limit;

    /// They are spelled by the instance's clock, if it has one, and so that they differ.
    lateness(const instance& data, double late, double latest) {
        const bool with_seconds = data.clock && data.clock(late, false) == data.clock(latest, false);
        time = data.clock ? data.clock(late, with_seconds) : figure_above(late, latest);
        limit = data.clock ? data.clock(latest, with_seconds) : figure(latest);
    }
};

HILLWALK_NOINLINE inline std::string node_name(const instance& data, int node) {
    if (node == depot && data.further_depots == 0) {
        return "the depot";
    }
    const char* kind = data.is_depot(node) ? "depot" : "customer";
    if (static_cast<std::size_t>(node) < data.ids.size() && data.ids[node] != figure(node)) {
        return sentence("% % (id %)", {kind, node, data.ids[node]});
    }
    return sentence("% %", {kind, node});
}

HILLWALK_NOINLINE inline std::string type_name(const instance& data, int type) {
    const std::string& name = data.fleet[type].name;
    return sentence(name.empty() ? "vehicle type %" : "vehicle type % (%)", {type, name});
}

/// `what`, such as "demand", and the kind of load that it is of, unless that is the first.
HILLWALK_NOINLINE inline std::string load_name(const instance& data, int kind, const char* what) {
    if (kind == 0) {
        return what;
    }
    const std::string& name = data.further_loads[kind - 1].name;
    return name.empty() ? sentence("% (kind %)", {what, kind}) : sentence("% (%)", {what, name});
}

} // namespace hillwalk::routing::detail
