#pragma once

#include <hillwalk/core/detail/compiler.hpp>
#include <hillwalk/core/touch_log.hpp>

#include <concepts>
#include <utility>

// A user's move, ruin or crossover may take a solution as its plain encoding, and change it there. What the
// solution has cached is then out of date. So every encoding notes that it was changed.

namespace hillwalk::detail {

// The base of every encoding. An assignment is a change too, and a copy of the values alone has no cache.
class change_flag {
public:
    change_flag() = default;
    change_flag(const change_flag& /*other*/) noexcept {}
    ~change_flag() = default;

    change_flag&
    operator=(const change_flag& /*other*/) noexcept { // NOLINT(bugprone-unhandled-self-assignment)
        changed_ = true;
        log_.stop();
        return *this;
    }

    /// The items that moves have changed since the log was restarted, for a `local_descent`. Of a
    /// `permutation` it lists elements, and of any other encoding indices.
    [[nodiscard]] touch_log& touched() const { return log_; }

protected:
    void note(int item) const {
        if (log_.recording()) [[unlikely]] {
            record(item);
        }
    }

    mutable bool changed_ = true;

private:
    HILLWALK_NOINLINE void record(int item) const { log_.touch(item); }

    mutable touch_log log_;
};

// An encoding with a cache that is brought up to date when it is next read. Only one thread at a time may use
// the same object.
template <class Encoding, class Cache>
class watched : public Encoding {
public:
    mutable Cache cache{};

    watched() = default;
    watched(Encoding given) : Encoding(std::move(given)) {}
    watched(const watched& other) : Encoding(other), cache(other.cache) { this->changed_ = other.changed_; }
    watched(watched&& other) noexcept
        : Encoding(static_cast<Encoding&&>(other)), cache(std::move(other.cache)) {
        this->changed_ = other.changed_;
    }
    ~watched() = default;

    watched& operator=(const watched& other) { // NOLINT(bugprone-unhandled-self-assignment)
        const bool changed = other.changed_;
        Encoding::operator=(other);
        cache = other.cache;
        this->changed_ = changed;
        return *this;
    }

    watched& operator=(watched&& other) noexcept {
        const bool changed = other.changed_;
        cache = std::move(other.cache);
        Encoding::operator=(static_cast<Encoding&&>(other));
        this->changed_ = changed;
        return *this;
    }

    // New values keep what in the cache does not depend on them, such as penalty weights.
    template <std::same_as<Encoding> Values>
    watched& operator=(Values given) {
        Encoding::operator=(std::move(given));
        return *this;
    }

    [[nodiscard]] const Encoding& plain() const { return *this; }
    [[nodiscard]] bool cache_is_current() const { return !this->changed_; }
    void mark_cache_current() const { this->changed_ = false; }
};

} // namespace hillwalk::detail
