#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/detail/ids.hpp>
#include <hillwalk/io/detail/words.hpp>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

// People spell one word in many ways. These functions take away what does not tell two words apart.
namespace hillwalk::io::detail {

inline std::string lower_case(std::string text) {
    for (char& letter : text) {
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return text;
}

/// The folded words of `text`: "unloadTime_min" has three. A slash is the word PER.
inline std::vector<std::string> words_of(std::string_view text) {
    std::string spaced;
    char last = ' ';
    for (const char letter : text) {
        const bool starts_word = letter >= 'A' && letter <= 'Z' && last >= 'a' && last <= 'z';
        const bool is_ascii = static_cast<unsigned char>(letter) < 0x80;
        spaced += letter == '/' ? " PER" : (starts_word ? " " : "");
        spaced += is_letter(letter) || is_digit(letter) || !is_ascii ? letter : ' ';
        last = letter;
    }
    spaced = folded(spaced);
    std::vector<std::string> words;
    for (std::string_view rest = spaced; !first_word(rest).empty();) {
        words.emplace_back(take_word(rest));
    }
    return words;
}

inline std::string joined(const std::vector<std::string>& pieces, std::string_view between = {}) {
    std::string result;
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        result += index == 0 ? std::string_view() : between;
        result += pieces[index];
    }
    return result;
}

/// "Tail-lift" and "tail lift" both give TAILLIFT.
inline std::string key_of(std::string_view text) {
    return joined(words_of(text));
}

inline bool take_prefix(std::string_view& text, std::string_view prefix) {
    return text.starts_with(prefix) && !take(text, prefix.size()).empty();
}

inline bool has_word_among(const std::vector<std::string>& words, std::string_view list) {
    return std::any_of(words.begin(), words.end(), [&](const auto& word) { return is_among(word, list); });
}

inline bool means_yes(std::string_view cell) {
    return is_among(folded(cell),
                    "1 1.0 YES Y TRUE X JA J WAHR OUI VRAI SI SIM VERDADERO VERDADEIRO VERO WAAR "
                    "TAK \xE2\x9C\x93 \xE2\x9C\x94");
}

/// What people and programs write in a cell that has no value.
inline bool means_nothing(std::string_view cell) {
    return cell.empty() ||
           (!is_digit(cell.back()) &&
            is_among(folded(cell), "- -- \xE2\x80\x93 \xE2\x80\x94 NONE NULL NA N/A KEINE KEIN "
                                   "AUCUN AUCUNE NINGUNO NENHUM NESSUNO GEEN"));
}

inline bool means_no(std::string_view cell) {
    return means_nothing(cell) ||
           is_among(folded(cell), "0 0.0 NO N FALSE NEIN FALSCH NON FAUX NAO FALSO NEE ONWAAR NIE");
}

inline bool means_unlimited(std::string_view cell) {
    return is_among(folded(cell), "INF INFINITY \xE2\x88\x9E UNLIMITED ANY * UNBEGRENZT ILLIMITE ILIMITADO");
}

/// What a fleet's column 'end' holds for a route that does not return.
inline bool means_open_end(std::string_view cell) {
    return is_among(key_of(cell), "NONE OPEN ANYWHERE LASTSTOP NO FALSE KEIN KEINE OFFEN NEIN AUCUN NON "
                                  "NINGUNO NENHUM");
}

/// What its column 'start' holds for a route that begins at its first stop.
inline bool means_free_start(std::string_view cell) {
    return means_open_end(cell) || is_among(key_of(cell), "FIRSTSTOP FREE ANY FREI");
}

/// The items of a cell such as "fridge; tail lift".
inline std::vector<std::string> items_of(std::string_view cell, std::string_view separators) {
    std::vector<std::string> items;
    for (; !cell.empty(); take(cell, 1)) {
        if (const auto item = trimmed(take(cell, cell.find_first_of(separators))); !item.empty()) {
            items.emplace_back(item);
        }
    }
    return items;
}

/// `word` as it is typed in a shell.
inline std::string shell_word(const std::string& word) {
    return word.find_first_of(" ()[]#&;|<>*?$'") == std::string::npos ? word : '"' + word + '"';
}

inline std::string counted(std::size_t count, std::string_view noun) {
    return std::to_string(count) + ' ' + std::string(noun) + (count == 1 ? "" : "s");
}

/// The first few of `names`, for a message.
inline std::string some_of(std::vector<std::string> names, std::size_t most = 6) {
    if (names.size() > most) {
        names[most - 1] = "and " + std::to_string(names.size() - most + 1) + " more";
        names.resize(most);
    }
    return joined(names, ", ");
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
