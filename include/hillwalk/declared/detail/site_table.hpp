#pragma once

#include <hillwalk/declared/term.hpp>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <span>
#include <string>
#include <vector>

namespace hillwalk::detail {

// The distances from clients to sites, and each client's sites in the order of their distance.
class site_table {
public:
    HILLWALK_NOINLINE void build(int clients, int sites, const auto& distance_of) {
        clients_ = clients;
        sites_ = sites;
        distances_.resize(static_cast<std::size_t>(clients) * sites);
        order_.resize(distances_.size());
        std::vector<double> own(sites);
        for (int client = 0; client < clients; ++client) {
            for (int site = 0; site < sites; ++site) {
                own[site] = distances_[index(client, site)] = distance_of(client, site);
                if (!std::isfinite(own[site])) {
                    throw invalid_instance("the distance from client " + std::to_string(client) +
                                           " to item " + std::to_string(site) +
                                           " is not finite; give a large number for what is out of reach");
                }
            }
            const std::span order(order_.data() + (static_cast<std::size_t>(client) * sites), own.size());
            std::iota(order.begin(), order.end(), 0);
            std::sort(order.begin(), order.end(), [&](int one, int other) {
                return own[one] < own[other] || (own[one] == own[other] && one < other);
            });
        }
    }

    [[nodiscard]] int clients() const { return clients_; }
    [[nodiscard]] int sites() const { return sites_; }
    [[nodiscard]] double distance(int client, int site) const { return distances_[index(client, site)]; }
    [[nodiscard]] std::span<const int> nearest_first(int client) const {
        return {order_.data() + (static_cast<std::size_t>(client) * sites_),
                static_cast<std::size_t>(sites_)};
    }

private:
    // Site by site, because a move asks for the distances of many clients to one site.
    [[nodiscard]] std::size_t index(int client, int site) const {
        return (static_cast<std::size_t>(site) * clients_) + client;
    }

    std::vector<double> distances_;
    std::vector<int> order_;
    int clients_ = 0;
    int sites_ = 0;
};

} // namespace hillwalk::detail
