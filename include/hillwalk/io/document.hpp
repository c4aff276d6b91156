#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/sentence.hpp>
#include <hillwalk/io/detail/decode.hpp>
#include <hillwalk/io/detail/platform.hpp>
#include <hillwalk/io/errors.hpp>
#include <hillwalk/io/escape.hpp>
#include <hillwalk/io/options.hpp>

#include <cerrno>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace hillwalk::io {

/// How the bytes of a file spell its text.
enum class encoding : std::uint8_t {
    utf8,        ///< UTF-8 or ASCII, with no byte-order mark.
    utf8_marked, ///< UTF-8 after a byte-order mark, which spreadsheets save as "CSV UTF-8".
    wide,        ///< UTF-16, which they save as "Unicode text", or UTF-32. Either has a byte-order mark.
    windows_1252 ///< What is none of these is taken for the code page of their plain "CSV".
};

/// The text of a file, however it was saved: as UTF-8, with '\n' at the ends of lines. Every reader takes
/// one.
class document {
public:
    /// Decodes the bytes of a file; `name` is what messages call it. Throws `read_error` if they are not
    /// text.
    HILLWALK_LAZY HILLWALK_NOINLINE document(std::string_view name, std::string bytes)
        : name_(printable(name)), text_(std::move(bytes)) {
        decode();
    }

    /// Reads a file or a pipe to its end. Throws `read_error` if it cannot be read, is too large, or is not
    /// text.
    HILLWALK_LAZY_PUBLIC static document load(const std::filesystem::path& path) {
        document loaded(detail::name_of(path), {});
        loaded.read_bytes(path);
        loaded.decode();
        return loaded;
    }

    /// What messages call the file.
    [[nodiscard]] const std::string& name() const { return name_; }
    /// The content, as UTF-8.
    [[nodiscard]] std::string_view text() const { return text_; }
    /// How the file was saved.
    [[nodiscard]] io::encoding encoding() const { return encoding_; }

private:
    [[noreturn]] void refuse(const char* cause, const char* details = "") const {
        throw read_error(hillwalk::detail::sentence("%: %%", {name_, cause, details}), 0);
    }

    HILLWALK_LAZY void read_bytes(const std::filesystem::path& path) {
        constexpr std::size_t block_size = 65536;
        const char* const too_large = "the file is larger than the limit of 1 GiB";
        std::error_code unknown_size;
        if (std::filesystem::is_directory(path, unknown_size)) {
            refuse("this is a folder, not a file");
        }
        const auto size = std::filesystem::file_size(path, unknown_size);
        if (!unknown_size && size > most_file_bytes) {
            refuse(too_large);
        }
        const detail::open_file file(detail::open_to_read(path));
        text_.reserve(unknown_size ? 0 : size);
        for (std::string block(block_size, '\0');
             file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0;) {
            const std::string_view piece(block.data(), std::fread(block.data(), 1, block_size, file.get()));
            if (text_.size() + piece.size() > most_file_bytes) {
                refuse(too_large);
            }
            text_ += piece;
            // No text has eight zeros in a row, so the rest need not be read.
            if (piece.starts_with(std::string_view("\0\0\0\0\0\0\0\0", 8))) {
                return;
            }
        }
        if (!file || std::ferror(file.get()) != 0) {
            refuse("cannot be read: ", std::generic_category().message(errno).c_str());
        }
    }

    HILLWALK_LAZY void decode() {
        if (starts_with("\x1F\x8B") || starts_with("\3757zXZ") || starts_with("BZh9")) {
            refuse("the file is compressed; unpack it first");
        }
        if (starts_with("PK\x03\x04") || starts_with("\xD0\xCF\x11\xE0")) {
            refuse("this is a spreadsheet or a zip archive; save the table as CSV, or unpack the file");
        }
        const std::string_view mark = text().substr(0, 4);
        const bool is_utf32 =
            mark == std::string_view("\xFF\xFE\0\0", 4) || mark == std::string_view("\0\0\xFE\xFF", 4);
        if (is_utf32 || starts_with("\xFF\xFE") || starts_with("\xFE\xFF")) {
            encoding_ = io::encoding::wide;
            try {
                text_ = is_utf32 ? detail::from_wide<char32_t>(text_) : detail::from_wide<char16_t>(text_);
            } catch (const boost::locale::conv::conversion_error&) {
                refuse("the file has the byte-order mark of UTF-16 or UTF-32, but is damaged");
            }
        } else if (starts_with("\xEF\xBB\xBF")) {
            encoding_ = io::encoding::utf8_marked;
        }
        if (text_.find('\0') != std::string::npos) {
            refuse("this is not a text file: it holds zero bytes. If it is UTF-16 without a byte-order mark, "
                   "save it as UTF-8");
        }
        if (!detail::is_plain_ascii(text_) && detail::normalize(text_) && encoding_ == io::encoding::utf8) {
            encoding_ = io::encoding::windows_1252;
        }
    }

    [[nodiscard]] bool starts_with(const char* bytes) const { return text_.starts_with(bytes); }

    std::string name_;
    std::string text_;
    io::encoding encoding_ = io::encoding::utf8;
};

} // namespace hillwalk::io

#include <hillwalk/core/detail/restore_macros.inc>
