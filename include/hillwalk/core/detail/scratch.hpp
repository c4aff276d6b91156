#pragma once

#include <memory>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// Its address identifies a type. It is not const, so that no linker folds two of them into one.
template <class Type>
inline char type_tag = 0;

// One object of each type, made on first use. A copy starts empty, so two runs never share a buffer.
class scratch {
public:
    scratch() = default;
    scratch(const scratch& /*other*/) {}
    scratch(scratch&&) = default;
    scratch& operator=(const scratch&) = delete;
    scratch& operator=(scratch&&) = default;
    ~scratch() = default;

    template <class Buffer>
    Buffer& get() {
        for (const auto& [tag, buffer] : buffers_) {
            if (tag == &type_tag<Buffer>) {
                return *static_cast<Buffer*>(buffer.get());
            }
        }
        buffers_.emplace_back(&type_tag<Buffer>,
                              owner(new Buffer(), [](void* buffer) { delete static_cast<Buffer*>(buffer); }));
        return *static_cast<Buffer*>(buffers_.back().second.get());
    }

private:
    using owner = std::unique_ptr<void, void (*)(void*)>; // Less code for each type than a `std::shared_ptr`.

    std::vector<std::pair<const char*, owner>> buffers_;
};

} // namespace hillwalk::detail
