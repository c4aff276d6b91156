#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace hillwalk::detail {

// Many short lists in one block of memory, which is quicker to read than a vector of vectors.
template <class Entry>
class packed_lists {
public:
    // Calls `produce(add)` twice, to count and then to fill. Each time it must `add(list, entry)` the same.
    template <class Produce>
    void fill(std::size_t lists, Produce produce) {
        starts_.assign(lists + 2, 0);
        produce([&](std::size_t list, const Entry& /*entry*/) { ++starts_[list + 2]; });
        for (std::size_t list = 2; list < starts_.size(); ++list) {
            starts_[list] += starts_[list - 1];
        }
        entries_.resize(starts_.back());
        // While a list fills, its cursor moves from its start to the next list's.
        produce([&](std::size_t list, const Entry& entry) { entries_[starts_[list + 1]++] = entry; });
    }

    std::span<const Entry> operator[](std::size_t list) const {
        return {entries_.data() + starts_[list], entries_.data() + starts_[list + 1]};
    }

private:
    std::vector<std::size_t> starts_;
    std::vector<Entry> entries_;
};

} // namespace hillwalk::detail
