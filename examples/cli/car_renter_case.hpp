#pragma once

#include "algorithm.hpp"
#include "answer.hpp"
#include "console.hpp"

#include <hillwalk/io/car_renter.hpp>
#include <hillwalk/io/plot.hpp>

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace cli {

/// A car renter instance, as the commands see it. `routing_case` has the same members.
class car_renter_case {
public:
    using plan = hw::car_renter::itinerary;

    car_renter_case(const hw::io::document& source, const request& asked)
        : asked_(&asked), data_(hw::io::read_car_renter_instance(source, asked.reading)) {}

    [[nodiscard]] const hw::car_renter::instance& data() const { return data_; }
    [[nodiscard]] int stops() const { return data_.cities(); }
    [[nodiscard]] std::string problem() const { return data_.quota_share() < 1 ? "QCaRS" : "CaRS"; }
    [[nodiscard]] static car_renter_algorithms algorithms() { return qcars_algorithms(); }
    /// The format fixes its own costs.
    [[nodiscard]] static std::string rounding() { return "file"; }
    [[nodiscard]] static std::vector<std::pair<std::string, double>> costs_by_rounding(const plan& /*tour*/) {
        return {};
    }
    [[nodiscard]] static std::vector<double> cost_units() { return {1}; }

    [[nodiscard]] std::pair<plan, std::optional<double>> read_plan(const hw::io::document& source) const {
        auto file = hw::io::read_itinerary(source, asked_->reading);
        return {std::move(file.itinerary), file.cost};
    }

    /// The model mends any itinerary.
    static void make_startable(plan& /*tour*/) {}

    [[nodiscard]] answer judge(const plan& tour) const {
        const hw::car_renter::check_result verdict = hw::car_renter::check(data_, tour);
        const double cost = tidy(verdict.cost);
        const std::string lines = hw::io::itinerary_text(tour, cost);
        return {.cost = cost,
                .violations = verdict.violations,
                .summary = "cost " + figure(cost) + ", " + std::to_string(tour.cities.size()) + " of " +
                           std::to_string(data_.cities()) + " cities",
                .file = lines,
                .text = lines,
                .fields = {{"quota", data_.quota_share()},
                           {"bonus", number(tidy(verdict.bonus))},
                           {"cities", tour.cities},
                           {"cars", tour.cars}}};
    }

    /// A tour may skip cities for no other reason than their cost.
    static void explain(const plan& /*tour*/, answer& /*given*/, const stop_request& /*stop*/) {}

    [[nodiscard]] std::string picture(const plan& tour, std::span<const hw::io::cost_sample> history) const {
        return hw::io::plot(data_, tour, history);
    }

private:
    const request* asked_;
    hw::car_renter::instance data_;
};

} // namespace cli
