#pragma once

#include <hillwalk/io/detail/reader.hpp>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace hillwalk::io::detail {

/// A key and its value, or a section and its rows.
struct entry {
    std::string name{};       ///< In capitals.
    std::string_view place{}; ///< The line that names it.
    std::string_view value{};

    [[nodiscard]] bool is_section() const { return name.ends_with("_SECTION"); }
};

/// The entry that `line` begins, if it begins one. The colon is optional after a section or a common key.
inline std::optional<entry> entry_of(std::string_view line) {
    if (line.empty() || !is_letter(line.front())) {
        return std::nullopt;
    }
    const auto is_name = [](char letter) { return is_letter(letter) || is_digit(letter) || letter == '_'; };
    std::string_view rest = line;
    const auto length = static_cast<std::size_t>(std::ranges::find_if_not(line, is_name) - line.begin());
    entry found{.name = upper_case(take(rest, length)), .place = line};
    rest = trimmed(rest);
    if (rest.starts_with(':') || rest.starts_with('=')) {
        found.value = trimmed(rest.substr(1));
        return found;
    }
    found.value = rest;
    const bool is_key = found.name.find('_') != std::string::npos ||
                        is_one_of(found.name, {"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES",
                                               "SALESMEN", "DEPOTS", "DISTANCE", "DURATION", "SCALE", "EOF"});
    return is_key ? std::optional(found) : std::nullopt;
}

/// The keys and sections of a file in the manner of TSPLIB, which may come in any order.
class tsplib_layout {
public:
    HILLWALK_LAZY explicit tsplib_layout(reader& input) {
        entry* section = nullptr;
        std::string_view rest = input.text();
        for (auto line = take_line(rest); !line.empty(); line = take_line(rest)) {
            const std::optional<entry> found = entry_of(line);
            if (found && found->name == "EOF") {
                if (const auto more = take_line(rest); !more.empty()) {
                    end_at(input, more);
                }
                break;
            }
            if (found) {
                section = add(input, *found);
            } else if (section != nullptr) {
                section->value = {section->value.data(), line.data() + line.size()};
            } else if (entries_.contains("DIMENSION") && is_number(first_word(line))) {
                input.fail(line, "the row " + excerpt(line) + " belongs to no section");
            } else {
                input.warn(line, "ignored the line " + excerpt(line));
            }
        }
    }

    /// Null if the file has no such entry.
    HILLWALK_LAZY [[nodiscard]] HILLWALK_NOINLINE const entry* find(std::string_view name) const {
        const auto found = entries_.find(name);
        return found == entries_.end() ? nullptr : &found->second;
    }

    /// The first word of a key's value, in capitals. Empty if the file has no such key.
    HILLWALK_LAZY [[nodiscard]] std::string choice(std::string_view name) const {
        const entry* const key = find(name);
        return key == nullptr ? "" : upper_case(first_word(key->value));
    }

    /// Without the quotes that some files put around it.
    HILLWALK_LAZY [[nodiscard]] std::string name() const {
        const std::string_view value = find("NAME") == nullptr ? "" : find("NAME")->value;
        const bool is_quoted = value.size() >= 2 && value.front() == '"' && value.back() == '"';
        return std::string(is_quoted ? value.substr(1, value.size() - 2) : value);
    }

    [[nodiscard]] const std::map<std::string, entry, std::less<>>& entries() const { return entries_; }

private:
    static constexpr std::size_t most_entries = 1000;

    HILLWALK_LAZY static void end_at(reader& input, std::string_view more) {
        if (const auto next = entry_of(more); next && next->is_section()) {
            input.fail(more, excerpt(next->name) + " comes after EOF");
        }
        input.warn(more, "ignored all that follows EOF");
    }

    /// Gives the section that the next rows belong to, or null after a key.
    HILLWALK_LAZY entry* add(const reader& input, const entry& found) {
        if (entries_.size() == most_entries) {
            input.fail(found.place, "the file has more than " + std::to_string(most_entries) + " keys");
        }
        const auto [place, is_new] = entries_.emplace(found.name, found);
        const bool may_repeat = is_one_of(found.name, {"NAME", "COMMENT"}) ||
                                (!found.is_section() && place->second.value == found.value);
        if (!is_new && !may_repeat) {
            input.fail(found.place, excerpt(found.name) + " is given twice");
        }
        return found.is_section() ? &place->second : nullptr;
    }

    std::map<std::string, entry, std::less<>> entries_;
};

} // namespace hillwalk::io::detail
