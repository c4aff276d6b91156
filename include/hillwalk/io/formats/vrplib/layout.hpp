#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/reader.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hillwalk::io::detail {

/// A key and its value, or a section and its rows.
struct entry {
    std::string name{};       ///< In capitals, with underscores between its words.
    std::string_view place{}; ///< The line that names it.
    std::string_view value{};

    [[nodiscard]] bool is_section() const { return name.ends_with("_SECTION"); }
};

/// The entry that `line` begins. Its name is empty if it begins none. The colon is optional after a section
/// or a common key. Before a colon, a name may be typed with blanks, as "Number of vehicles".
HILLWALK_LAZY entry entry_of(std::string_view line) {
    constexpr std::size_t longest_name = 100;
    entry found{.place = line};
    if (line.empty() || !is_letter(line.front())) {
        return found;
    }
    std::string_view rest = line;
    const std::string_view words = take_while(rest, [](char letter) {
        return is_letter(letter) || letter == '_' || letter == '-' || letter == '.' || letter == ' ';
    });
    const bool has_words = rest.starts_with(':') || rest.starts_with('=');
    rest = line;
    found.name = upper_case(
        take_while(rest, [](char letter) { return is_letter(letter) || is_digit(letter) || letter == '_'; }));
    rest = trimmed(rest);
    const bool is_common =
        found.name.find('_') != std::string::npos ||
        is_among(
            found.name,
            "NAME COMMENT TYPE DIMENSION CAPACITY VEHICLES SALESMEN DEPOTS DISTANCE DURATION SCALE EOF") ||
        (found.name == "DEPOT" && is_number(rest));
    if (has_words && !is_among(found.name, "NAME COMMENT")) {
        found.name = upper_case(trimmed(words));
        std::replace_if(
            found.name.begin(), found.name.end(), [](char letter) { return !is_letter(letter); }, '_');
        rest = line.substr(words.size());
    }
    const bool has_colon = rest.starts_with(':') || rest.starts_with('=');
    found.value = trimmed(rest.substr(has_colon ? 1 : 0));
    if ((!has_colon && !is_common) || found.name.size() > longest_name) {
        found.name.clear();
    }
    return found;
}

/// The keys and sections of a file in the manner of TSPLIB, which may come in any order.
class tsplib_layout {
public:
    HILLWALK_LAZY explicit tsplib_layout(reader& input) {
        entry* section = nullptr;
        std::string_view rest = input.text();
        for (auto line = take_line(rest); !line.empty(); line = take_line(rest)) {
            const entry found = entry_of(line);
            if (found.name == "EOF") {
                review_end(input, rest);
                break;
            }
            if (!found.name.empty()) {
                section = add(input, found);
            } else if (section != nullptr) {
                section->value = {section->value.data(), line.data() + line.size()};
            } else if (has("DIMENSION") && line.find_first_of("0123456789") != std::string_view::npos &&
                       (is_number(first_word(line)) || entries_.back().name != "COMMENT")) {
                input.fail(line,
                           "the row % belongs to no section, and is no 'KEY : value'; to keep it as a "
                           "remark, put # in front",
                           {excerpt(line)});
            } else {
                input.warn(line, "ignored the line %", {excerpt(line)});
            }
        }
    }

    /// Null if the file has no such entry.
    [[nodiscard]] const entry* find(std::string_view name) const {
        for (const entry& each : entries_) {
            if (each.name == name) {
                return &each;
            }
        }
        return nullptr;
    }

    [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }

    /// The value of a key, or the rows of a section. Empty if the file has no such entry.
    [[nodiscard]] std::string_view value(std::string_view name) const {
        const entry* const found = find(name);
        return found == nullptr ? std::string_view() : found->value;
    }

    /// The first word of a key's value, in capitals. Empty if the file has no such key.
    [[nodiscard]] std::string choice(std::string_view name) const {
        return upper_case(first_word(value(name)));
    }

    /// Without the quotes that some files put around it.
    [[nodiscard]] std::string name() const {
        const std::string_view text = value("NAME");
        const bool is_quoted = text.size() >= 2 && text.front() == '"' && text.back() == '"';
        return std::string(is_quoted ? text.substr(1, text.size() - 2) : text);
    }

    /// In the order of the file.
    [[nodiscard]] const std::vector<entry>& entries() const { return entries_; }

private:
    static constexpr std::size_t most_entries = 1000;

    HILLWALK_LAZY static void review_end(reader& input, std::string_view rest) {
        const std::string_view first = take_line(rest);
        for (std::string_view line = first; !line.empty(); line = take_line(rest)) {
            const entry found = entry_of(line);
            if (found.is_section() || (!found.name.empty() && is_number(found.value))) {
                input.fail(line, "'%' comes after EOF; move it up, or delete it", {found.name});
            }
        }
        if (!first.empty()) {
            input.warn(first, "ignored all that follows EOF");
        }
    }

    /// Gives the section that the next rows belong to, or null after a key.
    HILLWALK_LAZY entry* add(const reader& input, const entry& found) {
        if (const entry* const earlier = find(found.name)) {
            if (!is_among(found.name, "NAME COMMENT") &&
                (found.is_section() || earlier->value != found.value)) {
                input.fail(found.place, "'%' is given twice", {found.name});
            }
            return nullptr;
        }
        if (entries_.size() == most_entries) {
            input.fail(found.place, "the file has more than % keys", {most_entries});
        }
        entries_.push_back(found);
        return found.is_section() ? &entries_.back() : nullptr;
    }

    std::vector<entry> entries_;
};

/// The next row of a section. Some tools close every section with -1.
HILLWALK_NOINLINE inline std::string_view take_row(std::string_view& rows) {
    const std::string_view row = take_line(rows);
    return row == "-1" ? take_line(rows) : row;
}

HILLWALK_NOINLINE inline std::size_t count_rows(std::string_view rows) {
    std::size_t count = 0;
    while (!take_row(rows).empty()) {
        ++count;
    }
    return count;
}

inline std::size_t words_in_first_row(std::string_view rows) {
    return count_words(take_row(rows));
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
