#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/place.hpp>

#include <algorithm>
#include <vector>

namespace hillwalk::routing::detail {

// Where each customer is. Its route is always right. Its position is only a hint, so that an insertion need
// not renumber the stops behind it.
class whereabouts {
public:
    whereabouts() = default;
    // `nodes` also counts the depots, and in a model with reloads their stops. The entries of those are never
    // read.
    whereabouts(int customers, int nodes) : places_(nodes, place{0, 0}) {
        for (int customer = 1; customer <= customers; ++customer) {
            unassign(customer);
        }
    }

    [[nodiscard]] int route_of(int customer) const { return places_[customer].route; }
    [[nodiscard]] const std::vector<int>& unassigned() const { return unassigned_; }

    [[nodiscard]] bool is_skipped(int customer) const { return places_[customer] == skipped; }

    // Searches outward from the hint, which is seldom far off.
    [[nodiscard]] int position_in(const auto& route, int customer) const {
        const int hint = std::min(places_[customer].position, route.size());
        for (int offset = 0;; ++offset) {
            if (route[std::max(0, hint - offset)] == customer) {
                return hint - offset;
            }
            if (route[std::min(route.end(), hint + offset + 1)] == customer) {
                return hint + offset + 1;
            }
        }
    }

    void unassign(int customer) {
        places_[customer] = {no_route, static_cast<int>(unassigned_.size())};
        unassigned_.push_back(customer);
    }

    void assign(int customer, place at) {
        if (const place before = places_[customer]; before.route == no_route) {
            places_[unassigned_.back()].position = before.position;
            unassigned_[before.position] = unassigned_.back();
            unassigned_.pop_back();
        }
        places_[customer] = at;
    }

    // Leaves an unassigned customer out on purpose; see `solution_extension::is_skipped`.
    void skip(int customer) { assign(customer, skipped); }

    // The next three overwrite entries without regard to what they held. Together they restore a whole state,
    // for a rollback or a copy.
    void mark_skipped(int customer) { places_[customer] = skipped; }
    void renumber(int index, const auto& route, int first, int last) {
        for (int position = first; position < last; ++position) {
            places_[route[position]] = {index, position};
        }
    }
    void reset_unassigned(const std::vector<int>& customers) {
        unassigned_.clear();
        for (const int customer : customers) {
            unassign(customer);
        }
    }

private:
    static constexpr place skipped{no_route, -1};

    std::vector<place> places_; // An unassigned customer's position is its index in `unassigned_`.
    std::vector<int> unassigned_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
