#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/core/detail/compiler.hpp>

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// For messages about names that a person has typed.
namespace hillwalk {

/// How many letters must be added, dropped or changed to turn `typed` into `name` (Levenshtein 1966). A
/// capital in `typed` counts as its small letter.
inline std::size_t edit_distance(std::string_view typed, std::string_view name) {
    std::vector<std::size_t> row(name.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (const char letter : typed) {
        const int lower = letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
        std::size_t diagonal = row[0]++;
        for (std::size_t index = 1; index < row.size(); ++index) {
            const std::size_t changed =
                diagonal + (letter == name[index - 1] || lower == name[index - 1] ? 0 : 1);
            diagonal = std::exchange(row[index], std::min(std::min(row[index], row[index - 1]) + 1, changed));
        }
    }
    return row.back();
}

/// Ends a sentence about an unknown name: "; did you mean 'tabu'?", or a full stop if there are no names.
inline std::string did_you_mean(std::string_view typed, const std::vector<std::string_view>& names) {
    std::string ending = ".";
    std::size_t least = std::string_view::npos;
    for (const std::string_view name : names) {
        // "tabu-search" is nearer to "tabu" than its length suggests.
        const std::size_t at_most = typed.find(name) == std::string_view::npos ? std::string_view::npos : 2;
        if (const std::size_t edits = std::min(edit_distance(typed, name), at_most); edits < least) {
            least = edits;
            ending = "; did you mean '" + std::string(name) + "'?";
        }
    }
    return ending;
}

/// The same, and then a sentence that lists the names. It guesses none that has little in common with
/// `typed`.
inline std::string offer_names(std::string_view typed, const std::vector<std::string_view>& names) {
    std::vector<std::string_view> near;
    std::string listed;
    for (const std::string_view name : names) {
        if (2 * edit_distance(typed, name) <= std::max(typed.size(), name.size()) ||
            typed.find(name) != std::string_view::npos) {
            near.push_back(name);
        }
        listed += (listed.empty() ? " The choices are: " : ", ") + std::string(name);
    }
    return did_you_mean(typed, near) + listed + (names.empty() ? "" : ".");
}

} // namespace hillwalk

#include <hillwalk/core/detail/restore_macros.inc>
