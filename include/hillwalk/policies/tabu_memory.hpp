#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>

#include <algorithm>
#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace hillwalk {

/// What a tabu search tells its memory: a move has just added or dropped an attribute.
struct attribute_change {
    hillwalk::attribute attribute; ///< The attribute that has changed.
    bool added;                    ///< True if the move added it, and false if it dropped it.
    std::int64_t iteration;        ///< The iteration of the move, from 0.
    int tenure;                    ///< For how many iterations after this one it should not be undone.
};

/// The tabu list. `reset` comes first, with the number of attributes, and `record` notes each change.
/// `is_tabu` asks whether adding (true) or dropping (false) an attribute is forbidden in an iteration.
template <class Memory>
concept tabu_memory = requires(Memory& memory, attribute key, const attribute_change& change) {
    memory.reset(key);
    memory.record(change);
    { std::as_const(memory).is_tabu(key, true, change.iteration) } -> std::convertible_to<bool>;
};

/// A tabu list with a long-term memory: `frequency` gives the share of the iterations so far in which the
/// solution had an attribute.
template <class Memory>
concept frequency_memory = tabu_memory<Memory> && requires(const Memory& memory, attribute key) {
    { memory.frequency(key, true, std::int64_t{1}) } -> std::convertible_to<double>;
};

/// The default tabu list: a table with an entry for each attribute, so a query takes constant time. Beyond
/// about a million attributes they share entries by a hash, and now and then a move is tabu by mistake.
struct attribute_memory {
    /// Whether it is also tabu to drop an attribute that was just added. It is always tabu to add one that
    /// was just dropped.
    bool protect_added = false;

    /// What it keeps during one search, as `start` returns it.
    class state {
    public:
        explicit state(const attribute_memory& settings) : protect_added_(settings.protect_added) {}

        void reset(attribute count) {
            hashed_ = count > most_entries;
            free_from_.assign(std::min(count, most_entries), 0);
            residence_.assign(free_from_.size(), 0);
        }

        void record(const attribute_change& change) {
            const std::size_t entry = index(change.attribute);
            free_from_[entry] = change.iteration + 1 + (!change.added || protect_added_ ? change.tenure : 0);
            // The residence is the sum of (last iteration - first iteration) over the periods in which the
            // solution had the attribute. For a period that has not ended, `frequency` adds the present
            // iteration.
            residence_[entry] += change.added ? -(change.iteration + 1) : change.iteration + 1;
        }

        [[nodiscard]] bool is_tabu(attribute key, bool adding, std::int64_t iteration) const {
            return (adding || protect_added_) && iteration < free_from_[index(key)];
        }

        [[nodiscard]] double frequency(attribute key, bool present, std::int64_t iteration) const {
            const auto solutions = static_cast<double>(iteration + 1);
            const std::size_t entry = index(key);
            // `present` is only a guess from the move, which may add an attribute that it also drops. Once
            // the attribute has changed, the sign of its residence tells for certain.
            const bool staying = free_from_[entry] == 0 ? present : residence_[entry] <= 0;
            const double stays = static_cast<double>(residence_[entry]) + (staying ? solutions : 0);
            return std::clamp(stays / solutions, 0.0, 1.0);
        }

    private:
        static constexpr unsigned entry_bits = 20;
        static constexpr attribute most_entries = attribute{1} << entry_bits;

        [[nodiscard]] std::size_t index(attribute key) const {
            assert((hashed_ || key < free_from_.size()) && "an attribute must be below the attribute_count");
            return hashed_ ? (key * 0x9E3779B97F4A7C15U) >> (64 - entry_bits) : key;
        }

        std::vector<std::int64_t> free_from_;
        std::vector<std::int64_t> residence_;
        bool protect_added_;
        bool hashed_ = false;
    };

    /// Returns an empty memory for one search.
    state start(run_like auto& /*run*/) const { return state(*this); }
};

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
