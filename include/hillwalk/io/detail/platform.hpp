#pragma once

#include <hillwalk/core/detail/compiler.hpp>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

// MinGW has a <unistd.h> too, but not what POSIX promises of it.
#if defined(_WIN32)
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#elif __has_include(<unistd.h>)
#define HILLWALK_POSIX
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#endif

// What the standard library does not offer for files. A function that fails leaves the cause in `errno`.
namespace hillwalk::io::detail {

/// In UTF-8. On Windows, `path.string()` fails on letters that the system's code page lacks.
inline std::string name_of(const std::filesystem::path& path) {
#if defined(_WIN32)
    const std::u8string name = path.u8string();
    return {name.begin(), name.end()};
#else
    return path.string();
#endif
}

/// A file's name without its folder and its extension.
inline std::string stem_of(std::string_view name) {
#if defined(_WIN32)
    name.remove_prefix(name.find_last_of("/\\:") + 1);
#else
    name.remove_prefix(name.find_last_of('/') + 1);
#endif
    const std::size_t dot = name.rfind('.');
    return std::string(dot == 0 ? name : name.substr(0, dot));
}

struct file_closer {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

using open_file = std::unique_ptr<std::FILE, file_closer>;

inline std::FILE* open_to_read(const std::filesystem::path& path) {
#if defined(_WIN32)
    return ::_wfopen(path.c_str(), L"rb");
#else
    return std::fopen(path.c_str(), "rb");
#endif
}

inline std::FILE* open_to_append(const std::filesystem::path& path) {
#if defined(_WIN32)
    return ::_wfopen(path.c_str(), L"ab");
#else
    return std::fopen(path.c_str(), "ab");
#endif
}

/// Fails with `EEXIST` if there is such a file already.
inline std::FILE* open_new(const std::filesystem::path& path) {
#if defined(_WIN32)
    // The older of the two C libraries of Windows ignores the mode "x".
    const int descriptor =
        ::_wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
    return descriptor == -1 ? nullptr : ::_fdopen(descriptor, "wb");
#else
    return std::fopen(path.c_str(), "wbx");
#endif
}

/// Some file systems report a full disk only now. Others, and pipes, cannot be synchronized at all.
inline bool reaches_disk([[maybe_unused]] std::FILE* file) {
#if defined(_WIN32)
    return ::_commit(::_fileno(file)) == 0 || errno == EBADF;
#elif defined(HILLWALK_POSIX)
    return ::fsync(::fileno(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
#else
    return true;
#endif
}

/// A rename changes the folder, so a crash may undo it until the folder too is on the disk. One that may be
/// written but not read cannot be synchronized.
inline bool folder_reaches_disk([[maybe_unused]] const std::filesystem::path& folder) {
#if defined(HILLWALK_POSIX)
    const int descriptor = ::open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (descriptor == -1) {
        return true;
    }
    const int cause = ::fsync(descriptor) == 0 ? 0 : errno;
    ::close(descriptor);
    errno = cause;
    return cause == 0 || cause == EINVAL || cause == ENOTSUP || cause == EBADF;
#else
    return true;
#endif
}

} // namespace hillwalk::io::detail
