#pragma once

#include <hillwalk/encodings.hpp>

#include <cstdint>
#include <cstdlib>
#include <utility>
#include <vector>

namespace examples {

namespace hw = hillwalk;

/// Splits the vertices of a graph in two, so that the edges between the sides weigh most.
class max_cut {
public:
    /// `cache[vertex]` is what the cut gains if the vertex changes sides.
    using solution_type = hw::cached<hw::subset, std::vector<std::int64_t>>;
    using cost_type = hw::maximized<std::int64_t>;

    struct link {
        int neighbor;
        int weight;
    };

    explicit max_cut(int vertices) : links_(vertices) {}

    /// A loop is never cut, and is left out.
    void add_edge(int one, int other, int weight) {
        if (one != other) {
            links_[one].push_back({other, weight});
            links_[other].push_back({one, weight});
        }
    }

    [[nodiscard]] int size() const { return static_cast<int>(links_.size()); }
    [[nodiscard]] const std::vector<link>& links(int vertex) const { return links_[vertex]; }

    [[nodiscard]] cost_type evaluate(const hw::subset& sides) const {
        std::int64_t cut = 0;
        for (int vertex = 0; vertex < size(); ++vertex) {
            for (const auto [neighbor, weight] : links_[vertex]) {
                cut += sides[vertex] < sides[neighbor] ? weight : 0;
            }
        }
        return cut;
    }

    [[nodiscard]] solution_type with_cache(hw::subset sides) const {
        std::vector<std::int64_t> gains(links_.size());
        for (int vertex = 0; vertex < size(); ++vertex) {
            for (const auto [neighbor, weight] : links_[vertex]) {
                gains[vertex] += sides[vertex] == sides[neighbor] ? weight : -weight;
            }
        }
        return {std::move(sides), std::move(gains)};
    }

    solution_type initial_solution(auto& random) const {
        return with_cache(hw::subset(size()).randomized(random));
    }

    static cost_type delta(const solution_type& sides, hw::flip_move move) { return sides.cache[move.item]; }

    void apply(solution_type& sides, hw::flip_move move) const {
        sides.apply_to_encoding(move);
        sides.cache[move.item] = -sides.cache[move.item];
        const int side = sides[move.item];
        for (const auto [neighbor, weight] : links_[move.item]) {
            // Plus or minus twice the weight, without a branch that could not be predicted.
            sides.cache[neighbor] += std::int64_t{weight} * (2 - (4 * (side ^ sides[neighbor])));
        }
    }

private:
    std::vector<std::vector<link>> links_;
};

/// The greedy form: scores each vertex by how much more it would cut on its better side than on the other.
struct place_vertices {
    struct builder {
        using element_type = int;
        const max_cut& problem;
        hw::permutation order; ///< The vertices that are placed come first.
        hw::subset sides{problem.size()};
        std::vector<std::int64_t> pull = std::vector<std::int64_t>(problem.size()); ///< Toward side 1.
        int placed = 0;

        // Only the most decided vertices have a chance, and a list of all would take most of the time.
        void for_each_element(auto visit) const {
            std::int64_t strongest = -1;
            for (int rank = placed; rank < problem.size(); ++rank) {
                if (const std::int64_t strength = std::abs(pull[order[rank]]); strength > strongest) {
                    strongest = strength;
                    visit(order[rank], -static_cast<double>(strength));
                }
            }
        }

        void add(int vertex) {
            order.apply(hw::swap_move{placed++, order.position_of(vertex)});
            if (pull[vertex] > 0) {
                sides.apply(hw::flip_move{vertex});
            }
            for (const auto [neighbor, weight] : problem.links(vertex)) {
                pull[neighbor] += sides.contains(vertex) ? -weight : weight;
            }
        }

        max_cut::solution_type finish() {
            while (placed < problem.size()) {
                add(order[placed]);
            }
            return problem.with_cache(std::move(sides));
        }
    };

    builder begin(auto& run) const {
        return {run.problem(), hw::permutation(run.problem().size()).randomized(run.random())};
    }
};

} // namespace examples
