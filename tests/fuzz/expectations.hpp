#pragma once

#include <hillwalk/io/escape.hpp>

#include <stdexcept>
#include <string>

namespace fuzz {

namespace hw = hillwalk;

inline void expect(bool holds, const char* what) {
    if (!holds) {
        throw std::logic_error(what);
    }
}

inline void expect_printable(const std::string& message) {
    expect(message.starts_with("input") && hw::io::printable(message) == message, "a raw message");
}

inline void expect_drawable(const std::string& picture) {
    expect(picture.find("nan\"") == std::string::npos && picture.find("inf\"") == std::string::npos,
           "a picture with a place that is no number");
}

} // namespace fuzz
