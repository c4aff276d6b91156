// libFuzzer's entry point. The variable HILLWALK_FUZZ_TARGET names the reader; see `run`.

#include "targets.hpp"

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace {

const fuzz::target& chosen_target() {
    const char* const name = std::getenv("HILLWALK_FUZZ_TARGET");
    for (const fuzz::target& target : fuzz::targets) {
        if (name != nullptr && target.name == name) {
            return target;
        }
    }
    throw std::invalid_argument("set HILLWALK_FUZZ_TARGET to the name of a folder in tests/fuzz/seeds");
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    static const fuzz::target& target = chosen_target();
    static_cast<void>(target.accepts(std::string(bytes, bytes + size)));
    return 0;
}
