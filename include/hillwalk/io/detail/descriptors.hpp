#pragma once

#include <hillwalk/io/detail/platform.hpp>

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <system_error>

// A path such as /dev/stdout stands for a file that the process already has open, perhaps to append to a log.
// Replacing that file would lose the log, and opening it anew would write at a position of its own.
namespace hillwalk::io::detail {

/// As many links as Linux follows in a row.
inline constexpr int most_links = 40;

#if defined(HILLWALK_POSIX)

/// The descriptor that `path` names, or the standard output or error if that goes to the same file.
HILLWALK_LAZY std::optional<int> descriptor_of(std::filesystem::path path) {
    std::error_code error;
    struct stat file{};
    const bool is_plain_file = ::stat(path.c_str(), &file) == 0 && S_ISREG(file.st_mode);
    for (int links = 0; links < most_links && !error; ++links) {
        const std::string name = path.filename().string();
        int descriptor = 0;
        const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), descriptor);
        if (fault == std::errc{} && *end == '\0' &&
            std::filesystem::equivalent(path.parent_path(), "/dev/fd", error)) {
            return descriptor;
        }
        path = path.parent_path() / std::filesystem::read_symlink(path, error);
    }
    for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
        struct stat stream{};
        if (is_plain_file && ::fstat(descriptor, &stream) == 0 && stream.st_dev == file.st_dev &&
            stream.st_ino == file.st_ino) {
            return descriptor;
        }
    }
    return std::nullopt;
}

/// A stream that writes where `descriptor` does, and that can be closed. Null, with `errno` set, on failure.
inline std::FILE* share_descriptor(int descriptor) {
    const int flags = ::fcntl(descriptor, F_GETFL);
    if (flags == -1 || (flags & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return nullptr;
    }
    const int copy = ::dup(descriptor);
    std::FILE* const stream = copy == -1 ? nullptr : ::fdopen(copy, "wb"); // This "w" truncates nothing.
    if (stream == nullptr && copy != -1) {
        ::close(copy);
    }
    return stream;
}

#else

HILLWALK_LAZY std::optional<int> descriptor_of(const std::filesystem::path& /*path*/) {
    return std::nullopt;
}

inline std::FILE* share_descriptor(int /*descriptor*/) {
    return nullptr;
}

#endif

} // namespace hillwalk::io::detail
