#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/descriptors.hpp>
#include <hillwalk/io/detail/platform.hpp>
#include <hillwalk/io/errors.hpp>
#include <hillwalk/io/escape.hpp>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace hillwalk::io {
namespace detail {

/// A file beside its target that takes the target's place once it is whole, and is otherwise removed.
class draft {
public:
    HILLWALK_LAZY explicit draft(const std::filesystem::path& path)
        : name_(printable(name_of(path))), target_(path) {
        namespace fs = std::filesystem;
        std::error_code ignored;
        const fs::file_status status = fs::status(path, ignored);
        if (path.filename().empty() || fs::is_directory(status)) {
            fail(EISDIR);
        }
        if (const auto descriptor = descriptor_of(path)) {
            file_ = share_descriptor(*descriptor);
            if (file_ == nullptr) {
                fail(errno);
            }
            return;
        }
        // Devices and pipes are written in place: a rename would put a plain file where they were.
        if (fs::exists(status) && !fs::is_regular_file(status)) {
            return;
        }
        // A link keeps pointing to the file.
        for (int depth = 0; depth < most_links && fs::is_symlink(target_, ignored); ++depth) {
            target_ = target_.parent_path() / fs::read_symlink(target_, ignored);
        }
        if (fs::exists(status)) {
            open_target(); // A rename alone would replace a read-only file.
            close();
        }
        for (int attempt = 0; file_ == nullptr; ++attempt) {
            const fs::path candidate =
                target_.parent_path() / (".hillwalk-" + std::to_string(attempt) + ".tmp");
            file_ = open_new(candidate);
            if (file_ != nullptr) {
                temporary_ = candidate;
            } else if (errno != EEXIST) {
                fail(errno);
            }
        }
        if (fs::exists(status)) {
            fs::permissions(temporary_, status.permissions(), ignored);
        }
    }

    draft(const draft&) = delete;
    draft& operator=(const draft&) = delete;

    ~draft() {
        close();
        if (!temporary_.empty()) {
            std::error_code ignored;
            std::filesystem::remove(temporary_, ignored);
        }
    }

    HILLWALK_LAZY void publish(std::string_view text) {
        if (file_ == nullptr) {
            open_target();
        } else if (temporary_.empty()) {
            std::fflush(stdout); // What was printed before comes first.
        }
        if ((!text.empty() && std::fwrite(text.data(), 1, text.size(), file_) != text.size()) ||
            std::fflush(file_) != 0 || !reaches_disk(file_) || !close()) {
            fail(errno);
        }
        if (!temporary_.empty()) {
            std::error_code error;
            std::filesystem::rename(temporary_, target_, error);
            if (error) {
                fail(error.default_error_condition().value());
            }
            temporary_.clear();
            if (!folder_reaches_disk(target_.parent_path())) {
                const int cause = errno;
                throw write_error(name_ + ": is written, but may not outlast a crash: " +
                                  std::generic_category().message(cause));
            }
        }
    }

private:
    [[noreturn]] void fail(int code) const {
        throw write_error(name_ + ": cannot be written: " + std::generic_category().message(code));
    }

    void open_target() {
        file_ = open_to_append(target_);
        if (file_ == nullptr) {
            fail(errno);
        }
    }

    bool close() { return file_ == nullptr || std::fclose(std::exchange(file_, nullptr)) == 0; }

    std::string name_;
    std::filesystem::path target_;
    std::filesystem::path temporary_;
    std::FILE* file_ = nullptr;
};

} // namespace detail

/// Throws `write_error` if `save` would fail for want of a folder or of permission. Changes nothing.
inline void require_writable(const std::filesystem::path& path) {
    const detail::draft trial(path);
}

/// Replaces the file in one step, so that it holds either all of `text` or what it held before. Throws
/// `write_error`. A device, a pipe, or an open stream such as /dev/stdout is written to, and not replaced.
inline void save(const std::filesystem::path& path, std::string_view text) {
    detail::draft(path).publish(text);
}

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
