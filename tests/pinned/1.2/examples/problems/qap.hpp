#pragma once

#include <hillwalk/encodings.hpp>

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace examples {

namespace hw = hillwalk;

class square_matrix {
public:
    explicit square_matrix(int size = 0) : size_(size), entries_(size_ * size_) {}

    [[nodiscard]] int size() const { return static_cast<int>(size_); }
    std::int64_t* operator[](int row) { return entries_.data() + (row * size_); }
    const std::int64_t* operator[](int row) const { return entries_.data() + (row * size_); }

    [[nodiscard]] square_matrix transposed() const {
        square_matrix result(size());
        for (int row = 0; row < size(); ++row) {
            for (int column = 0; column < size(); ++column) {
                result[column][row] = (*this)[row][column];
            }
        }
        return result;
    }

private:
    std::size_t size_;
    std::vector<std::int64_t> entries_;
};

/// The quadratic assignment problem: give facility i the place p[i], so that the sum of
/// flow[i][j] * length[p[i]][p[j]] is least.
class qap {
public:
    /// `cache[i][l]` is what the flows from and to facility i would cost at place l, if the others stayed.
    using solution_type = hw::cached<hw::permutation, square_matrix>;
    using cost_type = std::int64_t;

    qap(square_matrix flow, square_matrix length)
        : flow_(std::move(flow)), length_(std::move(length)), length_to_(length_.transposed()),
          flow_term_(pair_terms(flow_)), length_term_(pair_terms(length_)) {}

    [[nodiscard]] int size() const { return flow_.size(); }

    [[nodiscard]] cost_type evaluate(const hw::permutation& places) const {
        cost_type sum = 0;
        for (int from = 0; from < size(); ++from) {
            for (int to = 0; to < size(); ++to) {
                sum += flow_[from][to] * length_[places[from]][places[to]];
            }
        }
        return sum;
    }

    [[nodiscard]] solution_type with_cache(hw::permutation places) const {
        square_matrix table(size());
        for (int facility = 0; facility < size(); ++facility) {
            add_flows(table, facility, places[facility]);
        }
        return {std::move(places), std::move(table)};
    }

    solution_type initial_solution(auto& random) const {
        return with_cache(hw::permutation(size()).randomized(random));
    }

    [[nodiscard]] cost_type delta(const solution_type& places, hw::swap_move move) const {
        const int here = places[move.first];
        const int there = places[move.second];
        const std::int64_t* const first = places.cache[move.first];
        const std::int64_t* const second = places.cache[move.second];
        // The table has each of the two move while the other stays. The product corrects their own flows.
        return first[there] - first[here] + second[here] - second[there] +
               (flow_term_[move.first][move.second] * length_term_[here][there]);
    }

    void apply(solution_type& places, hw::swap_move move) const {
        const int count = size();
        const std::int64_t* const from_here = length_[places[move.first]];
        const std::int64_t* const from_there = length_[places[move.second]];
        const std::int64_t* const to_here = length_to_[places[move.first]];
        const std::int64_t* const to_there = length_to_[places[move.second]];
        for (int facility = 0; facility < count; ++facility) {
            const std::int64_t sent = flow_[facility][move.first] - flow_[facility][move.second];
            const std::int64_t received = flow_[move.first][facility] - flow_[move.second][facility];
            std::int64_t* const row = places.cache[facility];
            for (int place = 0; place < count && (sent != 0 || received != 0); ++place) {
                row[place] += (sent * (to_there[place] - to_here[place])) +
                              (received * (from_there[place] - from_here[place]));
            }
        }
        places.apply_to_encoding(move);
    }

    /// Adds to a table the flows between every facility and `other`, which stands at `its_place`.
    void add_flows(square_matrix& table, int other, int its_place) const {
        const int count = size();
        for (int facility = 0; facility < count; ++facility) {
            const std::int64_t sent = flow_[facility][other];
            const std::int64_t received = flow_[other][facility];
            std::int64_t* const row = table[facility];
            for (int place = 0; place < count; ++place) {
                row[place] += (sent * length_to_[its_place][place]) + (received * length_[its_place][place]);
            }
        }
    }

private:
    static square_matrix pair_terms(const square_matrix& matrix) {
        square_matrix terms(matrix.size());
        for (int one = 0; one < matrix.size(); ++one) {
            for (int other = 0; other < matrix.size(); ++other) {
                terms[one][other] =
                    matrix[one][one] + matrix[other][other] - matrix[one][other] - matrix[other][one];
            }
        }
        return terms;
    }

    square_matrix flow_;
    square_matrix length_;
    square_matrix length_to_;
    square_matrix flow_term_;
    square_matrix length_term_;
};

/// The greedy form: takes the facilities in a random order, and scores each free place for the next.
struct place_facilities {
    struct builder {
        using element_type = int;
        const qap& problem;
        hw::permutation order;
        hw::permutation places{problem.size()}; ///< The facilities still to come hold the free places.
        square_matrix table{problem.size()};
        int placed = 0;

        void for_each_element(auto visit) const {
            for (int rank = placed; rank < problem.size(); ++rank) {
                const int place = places[order[rank]];
                visit(place, static_cast<double>(table[order[placed]][place]));
            }
        }

        void add(int place) {
            const int facility = order[placed++];
            places.apply(hw::swap_move{facility, places.position_of(place)});
            problem.add_flows(table, facility, place);
        }

        qap::solution_type finish() {
            while (placed < problem.size()) {
                add(places[order[placed]]);
            }
            return {std::move(places), std::move(table)};
        }
    };

    builder begin(auto& run) const {
        return {run.problem(), hw::permutation(run.problem().size()).randomized(run.random())};
    }
};

} // namespace examples
