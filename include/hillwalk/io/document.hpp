#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/decode.hpp>
#include <hillwalk/io/detail/platform.hpp>
#include <hillwalk/io/errors.hpp>
#include <hillwalk/io/escape.hpp>
#include <hillwalk/io/options.hpp>

#include <cerrno>
#include <cstddef>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace hillwalk::io {

/// The text of a file, however it was saved: as UTF-8, with '\n' at the ends of lines. Every reader takes
/// one.
class document {
public:
    /// Decodes the bytes of a file; `name` is what messages call it. Throws `read_error` if they are not
    /// text.
    HILLWALK_LAZY document(std::string_view name, std::string bytes) : name_(printable(name)) {
        refuse_archives(bytes);
        content_ = detail::decode(std::move(bytes));
        if (content_.text.find('\0') != std::string::npos) {
            refuse("this is not a text file: it holds zero bytes");
        }
    }

    /// Reads a file or a pipe to its end. Throws `read_error` if it cannot be read, is too large, or is not
    /// text.
    HILLWALK_LAZY_PUBLIC static document load(const std::filesystem::path& path) {
        const std::string name = detail::name_of(path);
        const document empty(name, {});
        const std::string too_large = "the file is larger than the limit of 1 GiB";
        std::error_code unknown_size;
        if (std::filesystem::is_directory(path, unknown_size)) {
            empty.refuse("this is a folder, not a file");
        }
        const auto size = std::filesystem::file_size(path, unknown_size);
        if (!unknown_size && size > most_file_bytes) {
            empty.refuse(too_large);
        }
        const auto close = [](std::FILE* opened) { std::fclose(opened); };
        const std::unique_ptr<std::FILE, decltype(close)> file(detail::open_to_read(path), close);
        std::string bytes;
        bytes.reserve(unknown_size ? 0 : size);
        for (std::string block(block_size, '\0');
             file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0;) {
            const std::string_view piece(block.data(), std::fread(block.data(), 1, block_size, file.get()));
            if (bytes.size() + piece.size() > most_file_bytes) {
                empty.refuse(too_large);
            }
            bytes += piece;
            // No encoding of text has eight zeros in a row, so the rest need not be read.
            if (piece.starts_with(std::string_view("\0\0\0\0\0\0\0\0", 8))) {
                return {name, std::move(bytes)};
            }
        }
        if (!file || std::ferror(file.get()) != 0) {
            empty.refuse("cannot be read: " + std::generic_category().message(errno));
        }
        return {name, std::move(bytes)};
    }

    /// What messages call the file.
    [[nodiscard]] const std::string& name() const { return name_; }
    /// The content, as UTF-8.
    [[nodiscard]] std::string_view text() const { return content_.text; }
    /// Whether some bytes were not UTF-8, and were taken for Windows-1252.
    [[nodiscard]] bool guessed_code_page() const { return content_.guessed_code_page; }

private:
    static constexpr std::size_t block_size = 65536;

    HILLWALK_LAZY [[noreturn]] void refuse(const std::string& cause) const {
        throw read_error(name_ + ": " + cause, 0);
    }

    HILLWALK_LAZY void refuse_archives(std::string_view bytes) const {
        if (bytes.starts_with("\x1F\x8B") ||
            bytes.starts_with("\xFD"
                              "7zXZ") ||
            bytes.starts_with("BZh9")) {
            refuse("the file is compressed; unpack it first");
        }
        if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
            refuse("this is a spreadsheet or a zip archive; save the table as CSV, or unpack the file");
        }
    }

    std::string name_;
    detail::decoded content_;
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
