#pragma once

#include <hillwalk/io/formats/detail/table_columns.hpp>
#include <hillwalk/io/tables/meanings.hpp>
#include <hillwalk/io/tables/units.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// From a column's title to its meaning and its unit.
namespace hillwalk::io::detail {

enum class subject : std::uint8_t { stops, vehicles };

inline std::span<const meaning_entry> meanings_of(subject rows) {
    return rows == subject::stops ? std::span<const meaning_entry>(stop_meanings) : vehicle_meanings;
}

HILLWALK_LAZY meaning_entry entry_for(meaning wanted, subject rows) {
    for (const meaning_entry& each : meanings_of(rows)) {
        if (each.meaning == wanted) {
            return each;
        }
    }
    return {};
}

/// Of two columns with one meaning, the surer one counts.
enum class certainty : std::uint8_t {
    likely, ///< The title has a known one in it.
    known,  ///< The title is a known one.
    plain,  ///< It is one that `read_routing_instance` knows too, and so must mean the same here.
    told    ///< The user has said so.
};

struct title_reading {
    detail::meaning meaning = meaning::unknown;
    detail::certainty certainty = certainty::likely;
    const detail::unit* unit = nullptr;
    std::string kind{}; ///< Of a load. Empty if the title does not say.
};

/// A title such as "Weight in kg" or "Demand (pallets)", taken apart.
struct title_parts {
    std::vector<std::string> all{};   ///< The words before any bracket.
    std::vector<std::string> words{}; ///< The same without a unit.
    std::string unit{};
    std::string aside{}; ///< What the brackets hold, if that is no unit.

    HILLWALK_LAZY explicit title_parts(std::string_view title) {
        constexpr std::size_t longest = 200;
        title = title.substr(0, longest);
        all = words_of(take(title, std::min(title.find_first_of("(["), title.find("\xEF\xBC\x88"))));
        words = all;
        take(title, title.starts_with('\xEF') ? 3 : 0);
        const std::vector<std::string> inside = words_of(title.substr(0, title.find("\xEF\xBC\x89")));
        if (unit_of(joined(inside)) != nullptr) {
            unit = joined(inside);
        } else if (!inside.empty() && unit_of(inside.back()) != nullptr) {
            unit = inside.back();
        } else {
            aside = joined(inside);
            // A lone letter, as the title T or M, could be anything.
            if (!words.empty() && unit_of(words.back()) != nullptr && joined(words).size() > 1) {
                unit = words.back();
                words.pop_back();
                words.resize(words.size() - (!words.empty() && is_among(words.back(), "IN EN EM") ? 1 : 0));
            }
        }
    }
};

HILLWALK_LAZY std::vector<std::string> without(std::vector<std::string> words, std::string_view list) {
    std::erase_if(words, [&](const std::string& word) { return is_among(word, list); });
    return words;
}

/// Where `word` is among the `load_kinds`. Past them if it is not.
HILLWALK_LAZY std::size_t load_kind_index(std::string_view word) {
    std::size_t index = 0;
    while (index < load_kinds.size() && !is_among(word, load_kinds[index])) {
        ++index;
    }
    return index;
}

HILLWALK_LAZY std::string load_kind_of(const unit* measure) {
    return measures(measure, dimension::mass) ? "WEIGHT"
                                              : (measures(measure, dimension::volume) ? "VOLUME" : "");
}

/// What is left of a title when its role is taken away. A unit such as kg tells the kind too.
HILLWALK_LAZY std::string load_kind_of(const title_parts& title) {
    std::vector<std::string> rest = title.words;
    for (const std::string_view list :
         {demand_words, pickup_words, capacity_words, limit_words, filler_words, load_filler_words}) {
        rest = without(rest, list);
    }
    std::string kind = rest.empty() ? title.aside : joined(rest);
    if (const std::size_t index = load_kind_index(kind); index < load_kinds.size()) {
        kind = first_word(load_kinds[index]);
    }
    const std::string by_unit = load_kind_of(unit_of(title.unit));
    return (kind.empty() || kind == "QUANTITY") && !by_unit.empty() ? by_unit : kind;
}

HILLWALK_LAZY title_reading read_load_title(const title_parts& title, subject rows) {
    const std::string kind = load_kind_of(title);
    const unit* const measure = unit_of(title.unit);
    const bool is_known = load_kind_index(kind) < load_kinds.size();
    if (measure != nullptr && load_kind_of(measure).empty()) {
        return {};
    }
    if (rows == subject::vehicles) {
        const bool is_limit = has_word_among(title.words, capacity_words) ||
                              (has_word_among(title.words, limit_words) && (is_known || kind.empty()));
        return is_limit || is_known ? title_reading{meaning::capacity,
                                                    is_limit ? certainty::known : certainty::likely,
                                                    {},
                                                    kind}
                                    : title_reading{};
    }
    // At a stop, "Max weight" is that of the vehicles that it admits.
    if (has_word_among(title.words, "MAX MAXIMUM LIMIT") || has_word_among(title.words, capacity_words)) {
        return {};
    }
    if (has_word_among(title.words, pickup_words) && (is_known || kind.empty())) {
        return {meaning::pickup, certainty::known, {}, kind};
    }
    const bool is_demand = (has_word_among(title.words, demand_words) && kind.empty()) ||
                           has_word_among(title.words, "DEMAND BEDARF DEMANDA");
    return is_demand || is_known ? title_reading{meaning::demand, certainty::known, {}, kind}
                                 : title_reading{};
}

HILLWALK_LAZY meaning meaning_of_key(const std::string& key, subject rows) {
    for (const meaning_entry& each : meanings_of(rows)) {
        if (is_among(key, each.titles)) {
            return each.meaning;
        }
    }
    return meaning::unknown;
}

/// Of vehicles: "Cost per km", "Max hours", "Reload (min)" and "Start time" are told by a unit or by one
/// word.
HILLWALK_LAZY meaning meaning_by_unit(const title_parts& title) {
    const unit* const measure = unit_of(title.unit);
    const bool is_cost = has_word_among(title.words, cost_words);
    if (is_cost && (measures(measure, dimension::length) || has_word_among(title.words, "KM MILE"))) {
        return meaning::distance_cost;
    }
    if (is_cost && !has_word_among(title.words, "FIXED") &&
        (measures(measure, dimension::time) || has_word_among(title.words, "HOURLY STUNDENSATZ"))) {
        return meaning::time_cost;
    }
    if (measures(measure, dimension::time) && is_among(joined(title.words), "MAX MAXIMUM RELOAD")) {
        return title.words[0] == "RELOAD" ? meaning::reload_time : meaning::longest_duration;
    }
    const std::string key = joined(without(without(title.words, filler_words), time_words));
    const bool is_time = has_word_among(title.words, time_words) || measures(measure, dimension::time) ||
                         measures(measure, dimension::clock);
    if ((is_time && is_among(key, earliest_titles)) ||
        is_among(key, "SCHICHTBEGINN SCHICHTSTART DEPARTURE")) {
        return meaning::earliest;
    }
    return (is_time && (is_among(key, latest_titles) || key == "RETURN")) || key == "SCHICHTENDE"
               ? meaning::latest
               : meaning::unknown;
}

/// The unit of a title, if it suits the meaning: in "start_t", the t is no tonne.
HILLWALK_LAZY const unit* unit_for(meaning wanted, subject rows, const title_parts& title) {
    const content cells = entry_for(wanted, rows).content;
    const bool is_time = cells == content::duration || cells == content::time_of_day;
    if (is_time || wanted == meaning::time_cost) {
        const unit* const found =
            unit_of(has_word_among(title.all, "HOURLY STUNDENSATZ") ? "h" : title.unit, dimension::time);
        return measures(found, dimension::time) || measures(found, dimension::clock) ? found : nullptr;
    }
    const bool starts_with_unit =
        wanted == meaning::distance_cost && title.unit.empty() && !title.all.empty();
    const unit* const found = unit_of(starts_with_unit ? title.all[0] : title.unit);
    const bool is_length = wanted == meaning::x || wanted == meaning::y || wanted == meaning::distance_cost;
    return (is_length && measures(found, dimension::length)) ||
                   (cells == content::load && !load_kind_of(found).empty())
               ? found
               : nullptr;
}

HILLWALK_LAZY title_reading guess_meaning(std::string_view text, const title_parts& title, subject rows) {
    constexpr std::array<meaning, column_titles.size()> plain_meanings{
        meaning::id,       meaning::name,      meaning::x,       meaning::y,
        meaning::latitude, meaning::longitude, meaning::demand,  meaning::pickup,
        meaning::earliest, meaning::latest,    meaning::service, meaning::depot};
    if (const auto plain = column_of(text); plain && rows == subject::stops) {
        return {plain_meanings[static_cast<std::size_t>(*plain)], certainty::plain, {}, load_kind_of(title)};
    }
    if (text == "#") {
        return {rows == subject::stops ? meaning::id : meaning::name};
    }
    if (const meaning found = rows == subject::vehicles ? meaning_by_unit(title) : meaning::unknown;
        found != meaning::unknown) {
        return {found, certainty::known};
    }
    for (const auto* words : {&title.all, &title.words}) {
        if (const meaning found = meaning_of_key(joined(*words), rows); found != meaning::unknown) {
            return {found, certainty::known};
        }
    }
    if (title_reading load = read_load_title(title, rows); load.meaning != meaning::unknown) {
        return load;
    }
    const std::vector<std::string> bare = without(title.words, filler_words);
    if (const meaning found = meaning_of_key(joined(bare), rows); found != meaning::unknown) {
        return {found};
    }
    // Beside a word of time, only a time can be meant: "Arrival date" is no date of delivery.
    const meaning found = meaning_of_key(joined(without(bare, time_words)), rows);
    const content cells = entry_for(found, rows).content;
    return {cells == content::duration || cells == content::time_of_day ? found : meaning::unknown};
}

HILLWALK_LAZY title_reading read_title(std::string_view text, subject rows) {
    const title_parts title(text);
    title_reading result = guess_meaning(text, title, rows);
    // The hours of "Opening hours" are no unit.
    const bool is_one_title =
        title.all != title.words && meaning_of_key(joined(title.all), rows) == result.meaning;
    result.unit = is_one_title ? nullptr : unit_for(result.meaning, rows, title);
    return result;
}

/// What the user says that the column `title` holds: a meaning's name or any title of it, perhaps with a
/// unit.
HILLWALK_LAZY title_reading read_told_meaning(std::string_view title, std::string_view told, subject rows) {
    title_reading result = read_title(told, rows);
    const title_parts parts(told);
    for (const meaning_entry& each : meanings_of(rows)) {
        if (key_of(each.name) == joined(parts.words)) {
            result.meaning = each.meaning;
            result.unit = unit_for(each.meaning, rows, parts);
        }
    }
    result.certainty = certainty::told;
    result.unit = result.unit != nullptr ? result.unit : unit_for(result.meaning, rows, title_parts(title));
    result.kind = result.kind.empty() ? load_kind_of(title_parts(title)) : result.kind;
    return result;
}

} // namespace hillwalk::io::detail
