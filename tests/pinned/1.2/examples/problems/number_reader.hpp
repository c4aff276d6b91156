#pragma once

#include <hillwalk/io/document.hpp>

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace examples {

/// Reads a file of whole numbers, and fails with its name, the line and the cause.
class number_reader {
public:
    explicit number_reader(hillwalk::io::document file) : file_(std::move(file)) { skip_blanks(); }

    /// `what` completes "... must be a whole number".
    std::int64_t next(const char* what, std::int64_t low, std::int64_t high) {
        line_of_word_ = line_;
        if (rest().empty()) {
            fail(std::string("the file ends where ") + what + " should be");
        }
        const std::string_view word = rest().substr(0, rest().find_first_of(blanks));
        const std::string_view digits = word.substr(word.starts_with('+') ? 1 : 0);
        std::int64_t value = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        // 7.0 is 7, but 7.000 may be seven thousand.
        const std::string_view tail = digits.substr(static_cast<std::size_t>(end - digits.data()));
        if (error != std::errc() || !(tail.empty() || tail == ".0" || tail == ".00") || value < low ||
            value > high) {
            fail(std::string(what) + " is '" + hillwalk::io::printable(word.substr(0, 40)) +
                 "', and must be a whole number from " + std::to_string(low) + " to " + std::to_string(high));
        }
        position_ += word.size();
        skip_blanks();
        return value;
    }

    /// Whatever stands before the next blank.
    std::string_view next_word() {
        line_of_word_ = line_;
        const std::string_view word = rest().substr(0, rest().find_first_of(blanks));
        position_ += word.size();
        skip_blanks();
        return word;
    }

    /// Skips what is left of the line of the last word.
    void skip_line() {
        if (!line_ended()) {
            position_ += std::min(rest().size(), rest().find('\n'));
            skip_blanks();
        }
    }

    [[nodiscard]] std::int64_t letters_left() const { return std::ssize(rest()); }
    [[nodiscard]] bool at_end() const { return rest().empty(); }
    /// Whether the last number read was the last of its line.
    [[nodiscard]] bool line_ended() const { return line_ != line_of_word_ || rest().empty(); }

    /// Counts without reading, so that a wrong size is refused before memory is taken for it.
    [[nodiscard]] std::int64_t words_left() const {
        number_reader ahead = *this;
        std::int64_t count = 0;
        for (; !ahead.rest().empty(); ahead.skip_blanks(), ++count) {
            ahead.position_ += std::min(ahead.rest().size(), ahead.rest().find_first_of(blanks));
        }
        return count;
    }

    /// Fails unless all is read. `expected` says how much the file announced.
    void expect_end(const std::string& expected) {
        line_of_word_ = line_;
        if (!rest().empty()) {
            fail("the file goes on after " + expected);
        }
    }

    [[noreturn]] void fail(const std::string& cause) const {
        throw hillwalk::io::read_error(file_.name() + ":" + std::to_string(line_of_word_) + ": " + cause,
                                       line_of_word_);
    }

private:
    static constexpr std::string_view blanks = " \t\n";

    [[nodiscard]] std::string_view rest() const { return file_.text().substr(position_); }

    // A # begins a comment.
    void skip_blanks() {
        for (bool comment = false; !rest().empty(); ++position_) {
            const char letter = rest().front();
            comment = letter == '#' || (comment && letter != '\n');
            if (!comment && blanks.find(letter) == std::string_view::npos) {
                return;
            }
            line_ += letter == '\n' && rest().size() > 1 ? 1 : 0;
        }
    }

    hillwalk::io::document file_;
    std::size_t position_ = 0;
    int line_ = 1;
    int line_of_word_ = 1;
};

inline constexpr int largest_number = 1'000'000'000;

/// Reads how many of something follow. Each takes a number at least, so a wrong count takes no memory.
inline int read_count(number_reader& input, const char* what, int least = 0) {
    const auto count = static_cast<int>(input.next(what, least, largest_number));
    if (count > input.letters_left()) {
        input.fail(std::string(what) + " is " + std::to_string(count) +
                   ", but the file is too short for so many");
    }
    return count;
}

inline std::vector<int> read_list(number_reader& input, int count, const char* what, int low = 0,
                                  int high = largest_number) {
    std::vector<int> list;
    while (std::ssize(list) < count) {
        list.push_back(static_cast<int>(input.next(what, low, high)));
    }
    return list;
}

} // namespace examples
