#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/declared/detail/packed_lists.hpp>
#include <hillwalk/declared/detail/site_table.hpp>
#include <hillwalk/declared/term.hpp>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace hillwalk {

/// The objective on a subset of sites: each client goes to the nearest member. A row is a client, and amounts
/// to its weight times that distance. With no member it is infinitely bad.
///
/// A solution keeps each client's nearest two members, and what each site would gain by entering. A swap is
/// priced from those (Resende and Werneck 2007), in a time that grows only with the clients of the member
/// that leaves.
template <std::copy_constructible Distances>
class nearest_member {
    // A member that is missing is `no_item`, at the distance of the farthest site.
    struct nearest_two {
        int first = no_item;
        int second = no_item;
        double first_distance = 0;
        double second_distance = 0;
    };

    // What is worked out on demand, and holds until the next step is taken.
    struct notes {
        detail::packed_lists<int> clients_of;
        bool has_clients = false;
        int leaving = no_item; // The member of the latest swaps, and how many in a row have had it.
        int repeats = 0;
        std::vector<double> losses; // What its clients lose if a site takes its place.
        double least_sure_loss = 0; // A smaller one may be a rounding error.
        int entering = no_item;
        std::vector<int> won; // The clients to which that site is nearer than their member.
    };

    struct cache {
        std::vector<nearest_two> nearest;
        std::vector<double> gains;
        int members = 0;
        mutable notes noted;
    };

public:
    /// One member can stand in for another; see `interchanging_term`.
    static constexpr bool interchanges = true;

    /// Takes a table `distances[client][site]`. The sites are the items of the subset.
    explicit nearest_member(Distances distances)
        requires detail::number_table<Distances>
        : clients_(static_cast<int>(std::ssize(distances))), distances_(std::move(distances)) {}

    /// The same, with a weight of at least 0 for each client. The distances may then also be a function
    /// `distances(client, site)`.
    template <detail::number_list Weights>
    nearest_member(Distances distances, const Weights& weights)
        : clients_(static_cast<int>(std::ssize(weights))), distances_(std::move(distances)),
          weights_(std::begin(weights), std::end(weights)) {}

    /// Checks the data against the problem's encoding; see `prepared_term_for`.
    template <encoded Encoding>
    void prepare(const Encoding& encoding) {
        static_assert(detail::has_members<Encoding>, "hillwalk: nearest_member needs a subset");
        if constexpr (detail::number_table<Distances>) {
            detail::check_table(distances_.value(), clients_, "client", encoding.size(), "item");
        }
        weights_.resize(clients_, 1);
        for (int client = 0; client < clients_; ++client) {
            if (!(weights_[client] >= 0 && std::isfinite(weights_[client]))) {
                detail::refuse_numbered("the weight of client ", client, " must be finite and not negative");
            }
        }
        if (clients_ > 0 && encoding.size() == 0) {
            throw invalid_instance("it has clients, but the subset has no item to serve them");
        }
        table_.build(clients_, encoding.size(), [&](int client, int site) {
            return weights_[client] * detail::look_up(*distances_, client, site);
        });
        distances_.reset();
    }

    /// Makes the empty subset the worst one still; see `direction_aware_term`.
    void be_maximized() { unserved_ = -HUGE_VAL; }

    /// How many rows the term has; see `term_for`.
    [[nodiscard]] int row_count() const { return clients_; }

    /// What one row amounts to, computed from scratch.
    [[nodiscard]] double amount(const encoded auto& chosen, int client) const {
        for (const int site : table_.nearest_first(client)) {
            if (chosen.contains(site)) {
                return table_.distance(client, site);
            }
        }
        return unserved_;
    }

    /// Makes the cache for a solution.
    template <std::destructible Rows>
    cache start(const encoded auto& chosen, const Rows& /*rows*/) const {
        static_assert(!std::same_as<Rows, detail::constraint_rows>,
                      "hillwalk: nearest_member is an objective; to keep each client within a radius, state "
                      "a cover with sums");
        cache fresh;
        fresh.members = static_cast<int>(std::count(chosen.begin(), chosen.end(), 1));
        fresh.gains.resize(table_.sites());
        for (int client = 0; client < clients_; ++client) {
            fresh.nearest.push_back(looked_up(client, [&](int site) { return chosen.contains(site); }));
            add_gains(fresh, client, fresh.nearest[client].first_distance, 1);
        }
        return fresh;
    }

    /// The change that a step would cause in the sum of the rows' amounts.
    [[nodiscard]] double delta(const cache& kept, const auto& step, const auto& /*rows*/) const {
        const auto [in, out] = exchange_of(step);
        if (in == no_item && out == no_item) {
            return 0;
        }
        if (out == no_item) {
            return kept.members == 0 && clients_ > 0 ? -unserved_ : -kept.gains[in];
        }
        if (in == no_item) {
            double loss = kept.members == 1 && clients_ > 0 ? unserved_ : 0;
            for (const int client : clients_of(kept, out)) {
                loss += kept.nearest[client].second_distance - kept.nearest[client].first_distance;
            }
            return loss;
        }
        return swap_loss(kept, in, out) - kept.gains[in];
    }

    /// Calls `visit(row, before, after)` for each row that a step may change; see `row_listing_term_for`.
    void for_each_touched_row(const cache& kept, const auto& step, auto visit) const {
        const auto [in, out] = exchange_of(step);
        if (out != no_item) {
            for (const int client : clients_of(kept, out)) {
                const nearest_two& own = kept.nearest[client];
                if (in == no_item) {
                    visit(client, own.first_distance,
                          own.second == no_item ? unserved_ : own.second_distance);
                } else {
                    visit(client, own.first_distance,
                          std::min(own.second_distance, table_.distance(client, in)));
                }
            }
        }
        if (in != no_item) {
            for (const int client : won_by(kept, in)) {
                if (out == no_item || kept.nearest[client].first != out) {
                    visit(client, amount_of(kept.nearest[client]), table_.distance(client, in));
                }
            }
        }
    }

    /// Takes a step: updates the cache, and records each row that changes.
    void apply(cache& kept, const auto& step, auto& rows) const {
        const auto [in, out] = exchange_of(step);
        for (int client = 0; client < clients_; ++client) {
            nearest_two& own = kept.nearest[client];
            const bool loses = out != no_item && (own.first == out || own.second == out);
            if (loses || (in != no_item &&
                          (own.second == no_item || table_.distance(client, in) < own.second_distance))) {
                const nearest_two before =
                    std::exchange(own, looked_up(client, [&](int site) { return step.after(site) == 1; }));
                if (own.first_distance != before.first_distance) {
                    add_gains(kept, client, before.first_distance, -1);
                    add_gains(kept, client, own.first_distance, 1);
                }
                if (amount_of(own) != amount_of(before)) {
                    rows.record(client, amount_of(before), amount_of(own));
                }
            }
        }
        kept.members += (in != no_item ? 1 : 0) - (out != no_item ? 1 : 0);
        kept.noted.has_clients = false;
        kept.noted.leaving = kept.noted.entering = no_item;
    }

    /// How many items a row depends on; see `focusing_term_for`.
    [[nodiscard]] int suspect_count(int /*client*/) const { return table_.sites(); }
    /// Only a site that is nearer than the client's member can lower its row.
    [[nodiscard]] int suspect(const cache& kept, const encoded auto& /*chosen*/, int client, int site) const {
        return table_.distance(client, site) < reach_of(kept.nearest[client]) ? site : no_item;
    }

private:
    struct exchange {
        int in = no_item;
        int out = no_item;
    };

    static exchange exchange_of(const auto& step) {
        exchange found;
        for (int index = 0; index < step.size(); ++index) {
            if (const auto [site, from, to] = step[index]; from != to) {
                (to == 1 ? found.in : found.out) = site;
            }
        }
        return found;
    }

    [[nodiscard]] double amount_of(const nearest_two& own) const {
        return own.first == no_item ? unserved_ : own.first_distance;
    }

    // A site that is nearer than this would win the client.
    static double reach_of(const nearest_two& own) {
        return own.first == no_item ? HUGE_VAL : own.first_distance;
    }

    [[nodiscard]] nearest_two looked_up(int client, auto is_member) const {
        const std::span<const int> sites = table_.nearest_first(client);
        const auto first = std::find_if(sites.begin(), sites.end(), is_member);
        const auto second = first == sites.end() ? first : std::find_if(first + 1, sites.end(), is_member);
        const auto site = [&](auto place) { return place == sites.end() ? no_item : *place; };
        const auto distance = [&](auto place) {
            return table_.distance(client, place == sites.end() ? sites.back() : *place);
        };
        return {site(first), site(second), distance(first), distance(second)};
    }

    // Calls `visit(site, distance)` for the sites that are nearer to the client than `reach`.
    void for_each_within(int client, double reach, auto visit) const {
        for (const int site : table_.nearest_first(client)) {
            const double distance = table_.distance(client, site);
            if (!(distance < reach)) {
                return;
            }
            visit(site, distance);
        }
    }

    void add_gains(cache& kept, int client, double present, double sign) const {
        for_each_within(client, present,
                        [&](int site, double distance) { kept.gains[site] += sign * (present - distance); });
    }

    [[nodiscard]] std::span<const int> clients_of(const cache& kept, int member) const {
        if (!kept.noted.has_clients) [[unlikely]] {
            list_clients(kept);
        }
        return kept.noted.clients_of[member];
    }

    HILLWALK_NOINLINE void list_clients(const cache& kept) const {
        kept.noted.clients_of.fill(table_.sites(), [&](auto add) {
            for (int client = 0; client < clients_; ++client) {
                add(kept.nearest[client].first, client);
            }
        });
        kept.noted.has_clients = true;
    }

    [[nodiscard]] std::span<const int> won_by(const cache& kept, int site) const {
        if (std::exchange(kept.noted.entering, site) != site) {
            kept.noted.won.clear();
            for (int client = 0; client < clients_; ++client) {
                if (table_.distance(client, site) < reach_of(kept.nearest[client])) {
                    kept.noted.won.push_back(client);
                }
            }
        }
        return kept.noted.won;
    }

    // What the clients of `out` lose if `in` takes its place. What any of them gain is in the site's gain.
    [[nodiscard]] double swap_loss(const cache& kept, int in, int out) const {
        // So many swaps of one member in a row are a scan, for which one pass finds the losses of all sites.
        constexpr int scan_length = 8;
        notes& noted = kept.noted;
        noted.repeats = std::exchange(noted.leaving, out) == out ? noted.repeats + 1 : 0;
        if (noted.repeats >= scan_length) {
            if (std::exchange(noted.repeats, scan_length + 1) == scan_length) {
                list_losses(kept, out);
            }
            if (noted.losses[in] >= noted.least_sure_loss) {
                return noted.losses[in];
            }
        }
        double loss = 0;
        for (const int client : clients_of(kept, out)) {
            const nearest_two& own = kept.nearest[client];
            loss += std::min(own.second_distance, std::max(own.first_distance, table_.distance(client, in))) -
                    own.first_distance;
        }
        return loss;
    }

    HILLWALK_NOINLINE void list_losses(const cache& kept, int out) const {
        double whole = 0;
        for (const int client : clients_of(kept, out)) {
            whole += kept.nearest[client].second_distance - kept.nearest[client].first_distance;
        }
        // Where a client's second member is out of reach, these differences lose their digits.
        constexpr double doubtful_share = 1e-6;
        kept.noted.least_sure_loss = doubtful_share * whole;
        kept.noted.losses.assign(table_.sites(), whole);
        for (const int client : clients_of(kept, out)) {
            const nearest_two& own = kept.nearest[client];
            for_each_within(client, own.second_distance, [&](int site, double distance) {
                kept.noted.losses[site] -= own.second_distance - std::max(own.first_distance, distance);
            });
        }
    }

    int clients_;
    double unserved_ = HUGE_VAL;         // What a row amounts to if there is no member.
    std::optional<Distances> distances_; // Until the table is built.
    std::vector<double> weights_;
    detail::site_table table_;
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
