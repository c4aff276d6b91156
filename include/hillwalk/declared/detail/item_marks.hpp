#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace hillwalk::detail {

// Tells which items a pass has met, and forgets them all in constant time.
class item_marks {
public:
    void start_over(int items) {
        met_in_.resize(items);
        ++pass_;
    }
    bool is_new(int item) { return std::exchange(met_in_[item], pass_) != pass_; }

private:
    std::vector<std::uint64_t> met_in_;
    std::uint64_t pass_ = 0;
};

} // namespace hillwalk::detail
