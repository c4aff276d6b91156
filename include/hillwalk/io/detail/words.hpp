#pragma once

#include <hillwalk/core/detail/compiler.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

// Pieces of a document are views into its text, so that each piece can tell its own line. None of this
// consults the locale.
namespace hillwalk::io::detail {

inline bool is_space(char letter) {
    return letter == ' ' || letter == '\t' || letter == '\n';
}

inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

inline bool is_letter(char letter) {
    return (letter >= 'A' && letter <= 'Z') || (letter >= 'a' && letter <= 'z');
}

/// Whether `word` is one of the words of `list`, which blanks separate.
HILLWALK_NOINLINE inline bool is_among(std::string_view word, std::string_view list) {
    for (auto at = list.find(word); !word.empty() && at != std::string_view::npos;
         at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
            return true;
        }
    }
    return false;
}

HILLWALK_NOINLINE inline std::string upper_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    return result;
}

HILLWALK_NOINLINE inline std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_space(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && is_space(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

inline std::string_view take(std::string_view& text, std::size_t length) {
    const std::string_view start(text.data(), std::min(length, text.size()));
    text.remove_prefix(start.size());
    return start;
}

/// Removes the next line that is neither blank nor a `#` comment from `text`. Empty at the end.
HILLWALK_NOINLINE inline std::string_view take_line(std::string_view& text) {
    while (!text.empty()) {
        const std::string_view line = trimmed(take(text, text.find('\n')));
        take(text, 1);
        if (!line.empty() && line.front() != '#') {
            return line;
        }
    }
    return text;
}

/// Removes the letters from the start of `text` that `belongs` is true of.
inline std::string_view take_while(std::string_view& text, bool (*belongs)(char)) {
    std::size_t length = 0;
    while (length < text.size() && belongs(text[length])) {
        ++length;
    }
    return take(text, length);
}

/// Removes the next word from `text`. Empty at the end.
HILLWALK_NOINLINE inline std::string_view take_word(std::string_view& text) {
    take_while(text, is_space);
    return take_while(text, [](char letter) { return !is_space(letter); });
}

inline std::string_view first_word(std::string_view text) {
    return take_word(text);
}

/// Walks the words of many lines, past comment lines.
class word_stream {
public:
    explicit word_stream(std::string_view text) : rest_(text) {}

    /// Empty at the end.
    std::string_view next() {
        if (line_.empty()) {
            line_ = take_line(rest_);
        }
        return take_word(line_);
    }

private:
    std::string_view rest_;
    std::string_view line_;
};

HILLWALK_NOINLINE inline std::size_t count_words(std::string_view text) {
    std::size_t count = 0;
    for (word_stream words(text); !words.next().empty();) {
        ++count;
    }
    return count;
}

HILLWALK_NOINLINE inline std::size_t count_lines(std::string_view text) {
    std::size_t count = 0;
    while (!take_line(text).empty()) {
        ++count;
    }
    return count;
}

/// As `take_line`, but a last line that says EOF does not count.
HILLWALK_NOINLINE inline std::string_view take_data_line(std::string_view& text) {
    const std::string_view line = take_line(text);
    return line.size() == 3 && upper_case(line) == "EOF" && count_lines(text) == 0 ? take_line(text) : line;
}

inline std::size_t count_data_words(std::string_view text) {
    std::size_t count = 0;
    for (auto line = take_data_line(text); !line.empty(); line = take_data_line(text)) {
        count += count_words(line);
    }
    return count;
}

inline std::size_t count_data_lines(std::string_view text) {
    std::size_t count = 0;
    while (!take_data_line(text).empty()) {
        ++count;
    }
    return count;
}

} // namespace hillwalk::io::detail
