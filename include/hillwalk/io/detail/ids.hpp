#pragma once

#include <hillwalk/io/detail/words.hpp>
#include <hillwalk/io/escape.hpp>

#include <algorithm>
#include <string>
#include <string_view>

// A file names a stop by its id. Whoever looks one up tries the id as it stands, and then its `loose_id`.
namespace hillwalk::io::detail {

/// `text` in capitals, and without the accents of the Latin alphabets.
HILLWALK_LAZY std::string folded(std::string_view text) {
    // The letter below each character from U+00C0 to U+017F.
    constexpr char32_t first_accented = 0xC0;
    constexpr std::string_view bases = "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTSAAAAAAACEEEEIIIIDNOOOOO/OUUUUYTY"
                                       "AAAAAACCCCCCCCDDDDEEEEEEEEEEGGGGGGGGHHHHIIIIIIIIIIIIJJKKKLLLLLLL"
                                       "LLLNNNNNNNNNOOOOOOOORRRRRRSSSSSSSSTTTTTTUUUUUUUUUUUUWWYYYZZZZZZS";
    constexpr char32_t first_accent = 0x300;
    constexpr char32_t last_accent = 0x36F;
    constexpr char32_t first_full_width = 0xFF01; // East Asian keyboards type ASCII in a wide form.
    constexpr char32_t last_full_width = 0xFF5E;
    std::string result;
    while (!text.empty()) {
        const std::string_view before = text;
        const char32_t code = take_character(text);
        if (code == U'\u00B0' || code == U'\u00BA') {
            result += ' '; // As in the French for "no."
        } else if (code == U'\u00DF' || code == U'\u00B3') {
            result += code == U'\u00DF' ? "SS" : "3";
        } else if (code >= first_accented && code < first_accented + bases.size()) {
            result += bases[code - first_accented];
        } else if (code >= first_full_width && code <= last_full_width) {
            result += static_cast<char>('!' + (code - first_full_width));
        } else if (code < first_accent || code > last_accent) {
            result += before.substr(0, before.size() - text.size());
        }
    }
    return upper_case(result);
}

/// What is left of an id when a spreadsheet or a person has written it again: "007" and "7.0" are 7. Letter
/// case and accents do not count, nor does the apostrophe that keeps a spreadsheet from seeing a formula.
HILLWALK_LAZY std::string loose_id(std::string_view id) {
    take(id, id.starts_with('\'') ? 1 : 0);
    id.remove_suffix(id.ends_with(".0") ? 2 : 0);
    if (id.find_first_not_of("0123456789") == std::string_view::npos && !id.empty()) {
        take(id, std::min(id.find_first_not_of('0'), id.size() - 1));
    }
    return folded(printable(id));
}

} // namespace hillwalk::io::detail
