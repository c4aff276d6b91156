#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

// Joins the changes that several islands have made to one solution.
namespace hillwalk::routing::detail {

struct typed_routes {
    route_list routes{};
    type_list types{};

    void add(const typed_routes& from, std::size_t index) {
        routes.push_back(from.routes[index]);
        types.push_back(from.types[index]);
    }

    // Appends each route's stops, and then the number -1 - type.
    HILLWALK_LAZY void write_to(std::vector<int>& numbers) const {
        for (std::size_t index = 0; index < routes.size(); ++index) {
            numbers.insert(numbers.end(), routes[index].begin(), routes[index].end());
            numbers.push_back(-1 - types[index]);
        }
    }

    HILLWALK_LAZY void read_from(std::span<const int> numbers) {
        for (auto first = numbers.begin(); first != numbers.end();) {
            const auto last = std::find_if(first, numbers.end(), [](int number) { return number < 0; });
            routes.emplace_back(first, last);
            types.push_back(-1 - *last);
            first = last + 1;
        }
    }
};

// A variant differs from the original in components: the smallest sets of routes, of both together, that
// share no customer with any other route. Each can be taken from either side, whatever is taken of the
// others. So the result has each changed component of each variant, unless an earlier one has changed one of
// its customers.
class joint_changes {
public:
    joint_changes(const instance& data, typed_routes original)
        : data_(data), original_(std::move(original)), taken_(data.customers() + 1) {}

    HILLWALK_LAZY void add(const typed_routes& variant) {
        leader_.resize(taken_.size());
        std::iota(leader_.begin(), leader_.end(), 0);
        connect(original_);
        connect(variant);

        // These are indexed by a component's leader. A component is unchanged if it is the same single route
        // on both sides.
        std::vector<int> former(taken_.size(), no_index);
        std::vector<bool> wanted(taken_.size());
        for (std::size_t index = 0; index < original_.routes.size(); ++index) {
            const int component = component_of(original_.routes[index]);
            former[component] = static_cast<int>(index);
            wanted[component] = true;
        }
        for (std::size_t index = 0; index < variant.routes.size(); ++index) {
            const int component = component_of(variant.routes[index]);
            const int same = former[component];
            wanted[component] = same == no_index || original_.routes[same] != variant.routes[index] ||
                                original_.types[same] != variant.types[index];
        }
        for (int customer = 1; customer <= data_.customers(); ++customer) {
            if (taken_[customer]) {
                wanted[find(customer)] = false;
            }
        }

        for (int customer = 1; customer <= data_.customers(); ++customer) {
            taken_[customer] = taken_[customer] || wanted[find(customer)];
        }
        for (std::size_t index = 0; index < variant.routes.size(); ++index) {
            if (wanted[component_of(variant.routes[index])]) {
                changed_.add(variant, index);
            }
        }
    }

    HILLWALK_LAZY [[nodiscard]] typed_routes result() const {
        typed_routes all = changed_;
        for (std::size_t index = 0; index < original_.routes.size(); ++index) {
            if (!taken_[first_customer(original_.routes[index])]) {
                all.add(original_, index);
            }
        }
        return all;
    }

private:
    static constexpr int no_index = -1;

    // The other stops are reloads at depots.
    [[nodiscard]] int first_customer(const std::vector<int>& route) const {
        for (const int node : route) {
            if (data_.is_customer(node)) {
                return node;
            }
        }
        return depot;
    }

    int component_of(const std::vector<int>& route) { return find(first_customer(route)); }

    // The components are disjoint sets, with path halving.
    int find(int customer) {
        while (leader_[customer] != customer) {
            customer = leader_[customer] = leader_[leader_[customer]];
        }
        return customer;
    }

    void connect(const typed_routes& side) {
        for (const std::vector<int>& route : side.routes) {
            const int component = component_of(route);
            for (const int node : route) {
                if (data_.is_customer(node)) {
                    leader_[find(node)] = component;
                }
            }
        }
    }

    const instance& data_;
    typed_routes original_;
    typed_routes changed_;
    std::vector<bool> taken_; // For each customer, whether it is in a component that was changed.
    std::vector<int> leader_;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
