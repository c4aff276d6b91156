#pragma once

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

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

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> choices) {
    return std::ranges::find(choices, word) != choices.end();
}

inline std::string upper_case(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    }
    return result;
}

inline std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_space(text.front())) {
        text.remove_prefix(1);
    }
    while (!text.empty() && is_space(text.back())) {
        text.remove_suffix(1);
    }
    return text;
}

inline std::string_view take(std::string_view& text, std::size_t length) {
    const std::string_view start = text.substr(0, length);
    text.remove_prefix(start.size());
    return start;
}

/// Removes the next line that is neither blank nor a `#` comment from `text`. Empty at the end.
inline std::string_view take_line(std::string_view& text) {
    while (!text.empty()) {
        const std::string_view line = trimmed(take(text, text.find('\n')));
        take(text, 1);
        if (!line.empty() && line.front() != '#') {
            return line;
        }
    }
    return text;
}

/// Removes the next word from `text`. Empty at the end.
inline std::string_view take_word(std::string_view& text) {
    take(text, static_cast<std::size_t>(std::ranges::find_if_not(text, is_space) - text.begin()));
    return take(text, static_cast<std::size_t>(std::ranges::find_if(text, is_space) - text.begin()));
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

inline std::size_t count_words(std::string_view text) {
    std::size_t count = 0;
    for (word_stream words(text); !words.next().empty();) {
        ++count;
    }
    return count;
}

inline std::size_t count_lines(std::string_view text) {
    std::size_t count = 0;
    while (!take_line(text).empty()) {
        ++count;
    }
    return count;
}

} // namespace hillwalk::io::detail
