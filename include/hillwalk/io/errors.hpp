#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/errors.hpp>

#include <stdexcept>
#include <string>

namespace hillwalk::io {

/// Thrown when a file cannot be read, or does not say what it must. The message is "FILE:LINE: cause".
class read_error : public invalid_instance {
public:
    /// Takes the whole message, and the line that it names.
    read_error(const std::string& message, int line) : invalid_instance(message), line_(line) {}

    /// The line of the fault, counted from 1. It is 0 where the fault is not on one line.
    [[nodiscard]] int line() const { return line_; }

private:
    int line_;
};

/// Thrown when a file cannot be written. What it held before is untouched, unless the message says that it is
/// written.
class write_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
