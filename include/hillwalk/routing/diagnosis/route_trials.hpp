#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/check.hpp>
#include <hillwalk/routing/diagnosis/inspection.hpp>
#include <hillwalk/routing/diagnosis/schedule.hpp>

#include <string>
#include <vector>

namespace hillwalk::routing::detail {

/// Tries out routes for `why_not`: it has the inspection of `check` say what one breaks, and `schedule` what
/// it costs.
class route_trials {
public:
    explicit route_trials(const instance& data)
        : data_(&data), inspection_(data), shipment_at_(shipment_positions(data)) {}

    /// Each is the rest of a sentence about the route.
    std::vector<std::string> faults_of(const std::vector<int>& route, int type) {
        return inspection_.faults_of(route, type);
    }

    [[nodiscard]] route_schedule schedule_of(const std::vector<int>& route, int type) const {
        return drive(*data_, shipment_at_, route, type_at(*data_, type));
    }

    bool may_serve(int type, int customer) {
        return has_skills_for(*data_, type_at(*data_, type), customer) &&
               !inspection_.is_barred(type, customer);
    }

    /// The customer, or both of its shipment in their order.
    [[nodiscard]] std::vector<int> visits_for(int customer) const {
        if (shipment_at_[customer] == no_shipment) {
            return {customer};
        }
        const shipment& goods = data_->shipments[shipment_at_[customer]];
        return {goods.pickup, goods.delivery};
    }

    [[nodiscard]] std::string subject(int customer) const {
        const std::vector<int> visits = visits_for(customer);
        return sentence(visits.size() == 1 ? "%" : "the shipment from % to %",
                        {node_name(*data_, visits.front()), node_name(*data_, visits.back())});
    }

private:
    const instance* data_;
    inspection<check_result> inspection_;
    std::vector<int> shipment_at_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
