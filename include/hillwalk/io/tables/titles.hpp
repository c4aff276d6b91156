#pragma once
#include <hillwalk/core/detail/hide_macros.inc>

#include <hillwalk/io/tables/meanings.hpp>
#include <hillwalk/io/tables/window_cells.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

// From a column's title to its meaning and its unit. A title counts only as a whole.
namespace hillwalk::io::detail {

enum class subject : std::uint8_t { stops, vehicles };

inline std::span<const meaning_entry> meanings_of(subject rows) {
    return rows == subject::stops ? std::span<const meaning_entry>(stop_meanings) : vehicle_meanings;
}

struct title_reading : meaning_entry {
    const detail::unit* unit = nullptr;
    std::optional<int> zone{}; ///< Of the times that state none.
    std::string kind{};        ///< Of a load. Empty if the title does not say.
    /// What a word such as "pickup" or "max" makes of a load. Unknown if there is no such word.
    detail::meaning role = meaning::unknown;
    bool is_told = false; ///< Whether the user has given the meaning with --column.
    int number = 1;       ///< Which of a stop's windows it is about.

    void set_meaning(detail::meaning wanted, subject rows) {
        static_cast<meaning_entry&>(*this) =
            *std::ranges::find(meanings_of(rows), wanted, &meaning_entry::meaning);
    }
    [[nodiscard]] bool is_time() const {
        return content == content::duration || content == content::time_of_day;
    }
    /// Whether it is a cost for each unit of time.
    [[nodiscard]] bool is_time_rate() const {
        return meaning == meaning::time_cost || meaning == meaning::overtime_cost ||
               meaning == meaning::late_cost;
    }
    /// What follows the name of its meaning, as in "earliest 2".
    [[nodiscard]] std::string suffix() const { return number == 1 ? "" : ' ' + std::to_string(number); }
};

/// A title such as "Weight in kg" or "Demand (pallets)", taken apart.
struct title_parts {
    std::vector<std::string> all{};   ///< Its words, but for brackets that hold only a unit or a time zone.
    std::vector<std::string> words{}; ///< The same without a unit at their end.
    std::string unit{};
    std::optional<int> zone{};

    explicit title_parts(std::string_view title) {
        constexpr std::size_t longest = 200;
        const std::string plain = ascii_forms(title.substr(0, longest));
        const std::size_t bracket = std::min(plain.find_first_of("(["), plain.size());
        std::string_view rest = std::string_view(plain).substr(std::min(bracket + 1, plain.size()));
        const std::string inside = upper_case(trimmed(take(rest, rest.find_first_of(")]"))));
        std::string_view offset = inside;
        zone = take_zone(offset);
        zone = offset.empty() ? zone : std::nullopt;
        unit = unit_of(inside) != nullptr ? key_of(inside) : "";
        const bool is_read =
            zone || !unit.empty() || is_among(key_of(inside), "YPERN YESPERNO EUR USD GBP CHF \u20AC \u00A3");
        all = words_of(is_read ? plain.substr(0, bracket) + std::string(rest) : plain);
        if (all.size() > 3 && joined({all.end() - 3, all.end()}, " ") == "KM PER H") {
            all.resize(all.size() - 2);
            all.back() = "KMH";
        }
        words = unit_of(joined(all)) == nullptr ? all : std::vector{joined(all)}; // As "Cu ft".
        // A lone letter, as the title T or M, could be anything.
        if (unit.empty() && !words.empty() && unit_of(words.back()) != nullptr && joined(words).size() > 1) {
            unit = words.back();
            words.pop_back();
            words.resize(words.size() - (!words.empty() && is_among(words.back(), "IN EN EM") ? 1 : 0));
        }
    }

private:
    /// East Asian keyboards type brackets in a wide form.
    static std::string ascii_forms(std::string_view title) {
        return title.find("\xEF\xBC") == std::string_view::npos ? std::string(title) : folded(title);
    }
};

inline std::vector<std::string> without(std::vector<std::string> words, std::string_view list) {
    std::erase_if(words, [&](const std::string& word) { return is_among(word, list); });
    return words;
}

inline std::vector<std::string> without_fillers(const std::vector<std::string>& words, subject rows) {
    return without(without(words, filler_words), rows == subject::vehicles ? fleet_filler_words : "");
}

/// The word that stands for the kind of load that `word` names. Empty if it names none.
inline std::string load_kind_of(std::string_view word) {
    for (const std::string_view kind : load_kinds) {
        if (is_among(word, kind)) {
            return std::string(first_word(kind));
        }
    }
    return {};
}

inline std::string load_kind_of(const unit* measure) {
    return measures(measure, dimension::mass) ? "WEIGHT"
                                              : (measures(measure, dimension::volume) ? "VOLUME" : "");
}

/// Reads a title as a role and a kind. With other words it stays unknown, and those are its kind.
inline title_reading read_load_title(const title_parts& title, subject rows) {
    const bool of_stops = rows == subject::stops;
    const std::vector<std::string> kept =
        without(without(title.words, of_stops ? demand_words : capacity_words),
                of_stops ? pickup_words : payload_words);
    const meaning role =
        !of_stops ? meaning::capacity
                  : (has_word_among(title.words, pickup_words) ? meaning::pickup : meaning::demand);
    title_reading result;
    result.role = kept.size() < title.words.size() ? role : meaning::unknown;
    std::vector<std::string> rest = without(without_fillers(kept, rows), load_filler_words);
    if (rest.size() > 1 && (is_among(rest[0], number_words) || load_kind_of(rest[0]) == "QUANTITY")) {
        rest.erase(rest.begin());
    }
    if (rest.size() > 1 && load_kind_of(rest.back()) == "QUANTITY") {
        rest.pop_back();
    }
    const std::string listed = load_kind_of(joined(rest));
    const std::string by_unit = load_kind_of(unit_of(title.unit));
    result.kind = listed.empty() ? joined(rest) : listed;
    if ((rest.empty() || listed == "QUANTITY") && !by_unit.empty()) {
        result.kind = by_unit;
    } else if (rest.empty() && !of_stops && has_word_among(title.words, payload_words)) {
        result.kind = "WEIGHT";
    }
    const bool is_whole =
        result.kind.empty() ? result.role != meaning::unknown : !load_kind_of(result.kind).empty();
    if (is_whole && title.unit.empty() == by_unit.empty()) {
        result.set_meaning(role, rows);
    }
    return result;
}

/// The entry that lists these words as a title, or null.
inline const meaning_entry* listed_title(const std::vector<std::string>& words, subject rows) {
    const auto index = [](subject of) {
        std::map<std::string, const meaning_entry*> entries;
        for (const meaning_entry& each : meanings_of(of)) {
            for (const std::string& title :
                 items_of(std::string(each.titles) + ',' + std::string(each.more_titles), ",")) {
                entries.emplace(title == "#" ? title : key_of(title), &each);
            }
        }
        return entries;
    };
    static const std::array indexes{index(subject::stops), index(subject::vehicles)};
    const auto& entries = indexes[rows == subject::stops ? 0 : 1];
    const auto found = entries.find(joined(words));
    return found == entries.end() ? nullptr : found->second;
}

/// The unit that `text` spells, if it suits the meaning.
inline const unit* unit_for(const title_reading& column, std::string_view text) {
    using enum meaning;
    const bool is_time = column.is_time() || column.is_time_rate();
    const bool is_length = column.meaning == x || column.meaning == y || column.meaning == distance_cost ||
                           column.meaning == longest_distance;
    const unit* const found = unit_of(text, is_time ? dimension::time : dimension::none);
    const bool suits = (is_time && measures(found, dimension::time)) ||
                       ((column.is_time() || column.meaning == date) && measures(found, dimension::clock)) ||
                       (column.meaning == speed && measures(found, dimension::speed)) ||
                       (is_length && measures(found, dimension::length)) ||
                       (column.content == content::load && !load_kind_of(found).empty());
    return suits ? found : nullptr;
}

/// The entry for a title with words such as "time" or "window", which only a time can have. Null if none.
inline const meaning_entry* listed_time(const title_parts& title, subject rows) {
    const std::vector<std::string> words = without_fillers(title.words, rows);
    const std::vector<std::string> core = without(words, time_filler_words);
    const meaning_entry* const entry = listed_title(core, rows);
    if (entry == nullptr || entry->content >= content::duration || entry->meaning == meaning::unsupported) {
        return entry;
    }
    // A fleet's "Start time" and "Start (h)" are times, although its "Start" is a depot.
    const bool is_end =
        rows == subject::vehicles && (entry->meaning == meaning::start || entry->meaning == meaning::end);
    return is_end && (core != words || !title.unit.empty())
               ? listed_title({entry->meaning == meaning::start ? "EARLIEST" : "LATEST"}, rows)
               : nullptr;
}

/// Tries the title as it stands, then as a load's, and then without its filler words.
inline title_reading read_unnumbered_title(std::string_view text, subject rows) {
    const title_parts title(text);
    // The lists write "km" and "h" for any unit of length and of time, as in "cost per km".
    std::vector<std::string> with_unit = title.words;
    const unit* const measure = unit_of(title.unit);
    with_unit.emplace_back(
        measures(measure, dimension::length) ? "KM" : (measures(measure, dimension::time) ? "H" : "?"));
    title_reading result = read_load_title(title, rows);
    const meaning_entry* entry = text == "#" ? listed_title({"#"}, rows) : nullptr;
    for (const bool is_exact : {true, false}) {
        for (const auto& words : {with_unit, title.all, title.words}) {
            if (entry == nullptr && (is_exact || result.meaning == meaning::unknown)) {
                entry = listed_title(is_exact ? words : without_fillers(words, rows), rows);
            }
        }
    }
    if (entry == nullptr ? result.meaning == meaning::unknown
                         : entry->meaning == meaning::start || entry->meaning == meaning::end) {
        const meaning_entry* const time = listed_time(title, rows);
        entry = time != nullptr ? time : entry;
    }
    if (entry != nullptr) {
        static_cast<meaning_entry&>(result) = *entry;
    }
    result.zone = title.zone;
    // The hours of "Opening hours" and the min of "tw_min" are no units. Those of "Minutes on site" are.
    const bool has_no_unit = result.content == content::time_of_day && title.all != title.words &&
                             listed_title(without_fillers(title.all, rows), rows) != nullptr;
    if (has_no_unit || result.content == content::text) {
        result.unit = result.meaning == meaning::date ? unit_for(result, title.unit) : nullptr;
        return result;
    }
    result.unit = unit_for(result, title.unit);
    for (const std::string& word : title.words) {
        const bool may_be_unit =
            result.unit == nullptr && result.content != content::time_of_day && word.size() > 1;
        result.unit = may_be_unit ? unit_for(result, word) : result.unit;
    }
    if (result.unit == nullptr && !title.unit.empty()) {
        static_cast<meaning_entry&>(result) = {};
    }
    return result;
}

/// Removes the number from a title such as "Open 2", "TW2 end" or "Second window". Gives 0 if it has none.
inline int take_window_number(std::string& title) {
    constexpr std::array<std::string_view, 3> ordinals{"FIRST 1ST", "SECOND 2ND", "THIRD 3RD"};
    const std::size_t end = std::min(title.find_first_of(" _-"), title.size());
    for (std::size_t index = 0; index < ordinals.size(); ++index) {
        if (is_among(upper_case(title.substr(0, end)), ordinals[index])) {
            title.erase(0, end);
            return static_cast<int>(index) + 1;
        }
    }
    const std::size_t digit = title.find_first_of("0123456789");
    if (digit == std::string::npos || is_digit(title[digit + 1])) {
        return 0;
    }
    return std::exchange(title[digit], ' ') - '0';
}

inline title_reading read_title(std::string_view text, subject rows) {
    title_reading whole = read_unnumbered_title(text, rows);
    std::string rest(whole.meaning == meaning::unknown && rows == subject::stops ? text : "");
    if (const int number = take_window_number(rest); number > 0) {
        title_reading numbered = read_unnumbered_title(rest, rows);
        numbered.number = number;
        if (numbered.meaning >= meaning::earliest && numbered.meaning <= meaning::window) {
            return numbered;
        }
    }
    return whole;
}

/// Gives a column the meaning that the user has `told`: its name or any title of it, perhaps with a unit, a
/// time zone or a kind of load in brackets. Says whether that is one of these rows' meanings.
inline bool tell_meaning(title_reading& column, std::string_view title, std::string_view told, subject rows) {
    const title_parts parts(told);
    const std::string name = key_of(told.substr(0, told.find('(')));
    title_reading said = read_title(told, rows);
    for (const meaning_entry& each : meanings_of(rows)) {
        if (key_of(each.name) == name && (each.content == content::load || joined(parts.all) == name)) {
            static_cast<meaning_entry&>(said) = each;
            said.unit = unit_for(said, parts.unit);
        }
    }
    if (said.meaning == meaning::unknown || said.meaning == meaning::unsupported ||
        (said.unit == nullptr && !parts.unit.empty() && parts.all == parts.words)) {
        return false;
    }
    const unit* const own =
        column.meaning == said.meaning ? column.unit : unit_for(said, title_parts(title).unit);
    said.unit = said.unit != nullptr ? said.unit : own;
    said.zone = said.zone ? said.zone : column.zone;
    said.kind = said.kind.empty() ? column.kind : said.kind;
    said.is_told = true;
    column = said;
    return true;
}

} // namespace hillwalk::io::detail

#include <hillwalk/core/detail/restore_macros.inc>
