#pragma once

#include <hillwalk/core/detail/compiler.hpp>

#include <array>
#include <cassert>
#include <concepts>

namespace hillwalk::routing::detail {

// A list for a rule's summary, which is mostly empty and then costs next to nothing to make or to copy.
// Unlike Boost's static_vector, it puts no loop and no call of memmove into every join.
template <std::semiregular Item, int Capacity>
class short_list {
public:
    // NOLINTBEGIN(cppcoreguidelines-pro-type-member-init,modernize-use-equals-default): unused items stay
    // unset.
    short_list() {}
    short_list(const short_list& other) { *this = other; }
    // NOLINTEND(cppcoreguidelines-pro-type-member-init,modernize-use-equals-default)
    // NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
    short_list& operator=(const short_list& other) {
        size_ = other.size_;
        if (size_ > 0) {
            copy_items(other);
        }
        return *this;
    }
    ~short_list() = default;

    [[nodiscard]] int size() const { return size_; }
    const Item& operator[](int index) const {
        assert(index >= 0 && index < size_ && "the item must exist");
        return items_[index];
    }
    void push_back(const Item& item) {
        assert(size_ < Capacity && "the list must have room");
        items_[size_++] = item;
    }

private:
    HILLWALK_NOINLINE void copy_items(const short_list& other) {
        for (int index = 0; index < size_; ++index) {
            items_[index] = other.items_[index];
        }
    }

    int size_ = 0;
    std::array<Item, Capacity> items_;
};

} // namespace hillwalk::routing::detail
