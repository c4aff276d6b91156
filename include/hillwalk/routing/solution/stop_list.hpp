#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/routing/instance.hpp>
#include <hillwalk/routing/place.hpp>

#include <boost/container/small_vector.hpp>

#include <cstddef>
#include <cstring>

namespace hillwalk::routing::detail {

// The stops of a route. Its buffer only ever grows, so that a change is one move of memory and no more.
class stop_list {
public:
    stop_list() = default;
    stop_list(const stop_list&) = default;
    stop_list(stop_list&&) noexcept = default;
    stop_list& operator=(stop_list&&) noexcept = default;
    ~stop_list() = default;

    stop_list& operator=(const stop_list& other) {
        if (this != &other) {
            resize(other.size_);
            std::memcpy(buffer_.data(), other.data(), size_ * sizeof(stop));
        }
        return *this;
    }

    [[nodiscard]] int size() const { return size_; }
    [[nodiscard]] const stop* data() const { return buffer_.data(); }
    const stop& operator[](int position) const { return buffer_[position]; }
    stop& operator[](int position) { return buffer_[position]; }

    // Leaves `count` unset stops in place of those from `first` up to `last`.
    void make_room(int first, int last, int count) {
        const int kept = size_ - last;
        resize(first + count + kept);
        std::memmove(buffer_.data() + first + count, buffer_.data() + last, kept * sizeof(stop));
    }

private:
    static constexpr std::size_t held_inline = 16;

    void resize(int size) {
        if (static_cast<std::size_t>(size) > buffer_.size()) {
            grow(size);
        }
        size_ = size;
    }

    HILLWALK_NOINLINE void grow(int size) { buffer_.resize(size + (size / 2)); }

    boost::container::small_vector<stop, held_inline> buffer_ = decltype(buffer_)(held_inline, {depot, 0});
    int size_ = 2;
};

} // namespace hillwalk::routing::detail

#include <hillwalk/core/detail/restore_macros.inc>
