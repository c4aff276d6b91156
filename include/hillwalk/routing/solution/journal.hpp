#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk::routing::detail {

// The routes that have changed since a checkpoint, as they were. Its entries are reused, and a copy of it is
// empty and closed.
template <class Route>
class journal {
public:
    struct entry {
        int index = 0;
        int same_front = 0; // How many stops at either end no change has reached.
        int same_back = 0;
        typename Route::content saved{};
    };

    journal() = default;
    journal(const journal& /*other*/) {}
    journal(journal&&) noexcept = default;
    journal& operator=(const journal&) = delete;
    journal& operator=(journal&&) noexcept = default;
    ~journal() = default;

    [[nodiscard]] bool is_open() const { return open_; }
    [[nodiscard]] std::span<const entry> entries() const { return {entries_.data(), count_}; }

    void open() { open_ = true; }

    void close() {
        for (const entry& kept : entries()) {
            entry_of_[kept.index] = 0;
        }
        count_ = 0;
        open_ = false;
    }

    // Call it before the stops from `first` up to `last` are replaced.
    void record(int index, const Route& route, int first, int last) {
        if (std::ssize(entry_of_) <= index || entry_of_[index] == 0) {
            save(index, route);
        }
        entry& kept = entries_[entry_of_[index] - 1];
        kept.same_front = std::min(kept.same_front, first);
        kept.same_back = std::min(kept.same_back, route.end() + 1 - last);
    }

private:
    HILLWALK_NOINLINE void save(int index, const Route& route) {
        if (std::ssize(entry_of_) <= index) {
            entry_of_.resize(index + 1);
        }
        if (count_ == entries_.size()) {
            entries_.emplace_back();
        }
        entry& fresh = entries_[count_++];
        entry_of_[index] = count_;
        fresh.index = index;
        fresh.same_front = fresh.same_back = route.end();
        fresh.saved = route.contents();
    }

    std::vector<entry> entries_;
    std::vector<std::size_t> entry_of_; // Counted from 1; 0 for none.
    std::size_t count_ = 0;
    bool open_ = false;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
