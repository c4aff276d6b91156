#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/neighborhood.hpp>

#include <cassert>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace hillwalk {

/// Lists the items of a solution, such as customers, that changes have touched since a search asked for it.
/// A descent then looks at those items only. The others have what the literature calls don't-look bits.
///
/// Keep one in the solution, and call `touch` from each change. A copy of a log records nothing, so a search
/// never trusts the log of a solution that was put in another's place.
class touch_log {
public:
    touch_log() = default;
    touch_log(const touch_log& /*other*/) noexcept {}
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
    touch_log& operator=(const touch_log& /*other*/) noexcept {
        stop();
        return *this;
    }
    ~touch_log() = default;

    /// Forgets all items, and records from now on.
    void restart(bool thorough = false) {
        thorough_ = thorough;
        items_.clear();
        readers_.clear();
        recording_ = true;
        ++restarts_;
    }

    /// Records no more. Descents then look at the whole solution again.
    void stop() noexcept { recording_ = false; }
    /// Whether the log has recorded every change since the last `restart`.
    [[nodiscard]] bool recording() const { return recording_; }
    /// Whether the last `restart` asked for the items that a change may affect from afar too, such as all
    /// those of a broken constraint. A tabu search does, since it has no later perturbation to mend what it
    /// overlooks.
    [[nodiscard]] bool thorough() const { return thorough_; }

    /// Notes that a change has touched an item, if the log is recording. Items are numbered from 0.
    void touch(int item) {
        assert(item >= 0 && "items are numbered from 0");
        if (recording_) {
            if (item >= std::ssize(latest_)) {
                latest_.resize(item + 1);
            }
            latest_[item] = items_.size();
            items_.push_back(item);
        }
    }

    /// Makes `next_for` skip an item, because it is again as it was at the restart.
    void withdraw(int item) {
        if (item < std::ssize(latest_)) {
            latest_[item] = SIZE_MAX - 1;
        }
    }

    /// How often the log has been restarted. A reader can tell by it that the record is a new one.
    [[nodiscard]] std::uint64_t restarts() const { return restarts_; }

    /// The touched items, in order. An item that was touched again is listed again.
    [[nodiscard]] const std::vector<int>& items() const { return items_; }

    /// The next item that `reader` has not been given since it was last touched, if there is one. Each
    /// reader, such as each neighborhood of a VND, has its own position in the log. Readers differ by type
    /// and address.
    template <part Reader>
    std::optional<int> next_for(const Reader& reader) {
        for (std::size_t& read = position_of({&detail::type_tag<Reader>, &reader}); read < items_.size();) {
            if (const int item = items_[read++]; latest_[item] + 1 == read) {
                return item;
            }
        }
        return std::nullopt;
    }

private:
    using identity = std::pair<const void*, const void*>;

    std::size_t& position_of(identity reader) {
        for (auto& [known, position] : readers_) {
            if (known == reader) {
                return position;
            }
        }
        return readers_.emplace_back(reader, 0).second;
    }

    std::vector<int> items_;
    std::vector<std::size_t> latest_; // Each item's last position in `items_`.
    std::vector<std::pair<identity, std::size_t>> readers_;
    std::uint64_t restarts_ = 0;
    bool recording_ = false;
    bool thorough_ = false;
};

/// A problem whose solutions have a `touch_log`, which `touched` returns, of items below `item_count()`. The
/// log is no part of a solution's value, so make it a `mutable` member.
template <class Problem>
concept tracked_problem = requires(const Problem& problem, const solution_of<Problem>& solution) {
    { problem.touched(solution) } -> std::same_as<touch_log&>;
    { problem.item_count() } -> std::convertible_to<int>;
};

/// A neighborhood whose `sample_near` draws a move at or near an item, so that the moves of a perturbation
/// fall in one region of the solution.
template <class Neighborhood, class Problem>
concept samplable_near_for =
    tracked_problem<Problem> && requires(const Neighborhood& moves, const Problem& problem,
                                         const solution_of<Problem>& solution, random_source<>& random) {
        {
            moves.sample_near(problem, solution, 0, random)
        } -> std::convertible_to<std::optional<move_of<Neighborhood>>>;
    };

/// A neighborhood for `local_relinking`. Its `for_each_step_at` lists the moves toward a guiding solution
/// that start at one item, and none if the item is already as it is there.
template <class Neighborhood, class Problem>
concept locally_guided_for =
    neighborhood_for<Neighborhood, Problem> && tracked_problem<Problem> &&
    requires(const Neighborhood& moves, const Problem& problem, const solution_of<Problem>& solution,
             detail::any_visitor<move_of<Neighborhood>> visit) {
        moves.for_each_step_at(problem, solution, solution, 0, visit);
    };

namespace detail {

// Whether a search has asked for descents to stay near the changes.
template <class Problem>
bool is_focused([[maybe_unused]] const Problem& problem,
                [[maybe_unused]] const solution_of<Problem>& solution) {
    if constexpr (tracked_problem<Problem>) {
        return problem.touched(solution).recording();
    } else {
        return false;
    }
}

template <class Problem>
void focus([[maybe_unused]] const Problem& problem, [[maybe_unused]] const solution_of<Problem>& solution) {
    if constexpr (tracked_problem<Problem>) {
        problem.touched(solution).restart();
    }
}

template <class Problem>
void end_focus([[maybe_unused]] const Problem& problem,
               [[maybe_unused]] const solution_of<Problem>& solution) {
    if constexpr (tracked_problem<Problem>) {
        problem.touched(solution).stop();
    }
}

} // namespace detail
} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
